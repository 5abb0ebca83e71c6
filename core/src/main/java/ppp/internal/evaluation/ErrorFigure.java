package ppp.internal.evaluation;

import java.util.Locale;
import ppp.internal.gnss.Vec3;

/** The RMS or the 68th percentile of the absolute errors in one component, or of their length. */
public enum ErrorFigure {
    RMS_EAST,
    RMS_NORTH,
    RMS_UP,
    RMS_3D,
    P68_EAST,
    P68_NORTH,
    P68_UP,
    P68_3D;

    public boolean isRms() {
        return compareTo(RMS_3D) <= 0;
    }

    /** The size of an error, east, north and up, in this figure's component. */
    double sizeOf(Vec3 error) {
        return switch (this) {
            case RMS_EAST, P68_EAST -> Math.abs(error.x());
            case RMS_NORTH, P68_NORTH -> Math.abs(error.y());
            case RMS_UP, P68_UP -> Math.abs(error.z());
            case RMS_3D, P68_3D -> error.norm();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
