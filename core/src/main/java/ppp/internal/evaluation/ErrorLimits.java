package ppp.internal.evaluation;

import ppp.internal.gnss.Vec3;

/** A horizontal and a vertical bound on the position error. */
public record ErrorLimits(double horizontalMetres, double verticalMetres) {
    /** The limits of {@link Criterion#CUSTOM} where none are given. */
    public static final ErrorLimits DEFAULT = new ErrorLimits(0.3, 0.6);

    boolean holdFor(Vec3 eastNorthUp) {
        return Reference.horizontal(eastNorthUp) < horizontalMetres && Math.abs(eastNorthUp.z()) < verticalMetres;
    }
}
