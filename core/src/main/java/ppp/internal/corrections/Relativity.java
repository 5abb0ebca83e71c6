package ppp.internal.corrections;

import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Vec3;
import ppp.internal.products.Orbit;

/** Relativistic terms, as additions to the range. */
public final class Relativity {
    private static final double C = Physics.LIGHT_METRES_PER_SECOND;

    private Relativity() {}

    /** The periodic term of an eccentric orbit, which clock products leave out. */
    public static double clockMetres(Orbit.State state) {
        return 2 * state.positionMetres().dot(state.velocityMetresPerSecond()) / C;
    }

    /** Shapiro's delay in the Earth's field. */
    public static double pathMetres(Vec3 satelliteMetres, Vec3 receiverMetres, double rangeMetres) {
        double radii = satelliteMetres.norm() + receiverMetres.norm();
        return 2 * Physics.EARTH_GM_M3_PER_S2 / (C * C) * Math.log((radii + rangeMetres) / (radii - rangeMetres));
    }
}
