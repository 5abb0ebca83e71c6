package ppp.internal.reduction;

import java.util.ArrayList;
import java.util.List;
import ppp.internal.corrections.Relativity;
import ppp.internal.corrections.Sight;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.products.Clock;
import ppp.internal.products.Orbit;

/**
 * A satellite's ionosphere-free code with the satellite's clock removed.
 *
 * @param state the satellite as it sent the signal
 * @param nearItsPhase whether code and phase have about the same length, as most receivers start them
 * @param leastNoiseFactor what its strength shows
 */
record CodeRange(
        Satellite satellite,
        Constellation constellation,
        Orbit.State state,
        double metres,
        boolean nearItsPhase,
        double leastNoiseFactor) {
    static final double NEAR_SURFACE_METRES = 100_000;
    private static final double NEAR_PHASE_METRES = 2000;

    static CodeRange of(
            Satellite satellite,
            Constellation constellation,
            Orbit.State state,
            Clock.Value clock,
            double codeMetres,
            double phaseMetres) {
        return new CodeRange(
                satellite,
                constellation,
                state,
                codeMetres + clock.seconds() * Physics.LIGHT_METRES_PER_SECOND - Relativity.clockMetres(state),
                Math.abs(codeMetres - phaseMetres) < NEAR_PHASE_METRES,
                1);
    }

    CodeRange weakenedBy(double noiseFactor) {
        return new CodeRange(satellite, constellation, state, metres, nearItsPhase, noiseFactor);
    }

    static boolean isNearSurface(Vec3 positionMetres) {
        return Math.abs(positionMetres.norm() - Physics.EARTH_RADIUS_METRES) < NEAR_SURFACE_METRES;
    }

    /** Observed minus modelled at a position, the receiver's clock still in it. */
    RangeFit.Row rowAt(Vec3 positionMetres) {
        Sight sight = Sight.of(positionMetres, state.positionMetres());
        double sin = isNearSurface(positionMetres)
                ? Math.max(0.03, sight.direction().dot(positionMetres) / positionMetres.norm())
                : 1;
        double troposphere = 2.4 / Math.sqrt(sin * sin + 0.002);
        return new RangeFit.Row(
                constellation,
                sight.direction().times(-1),
                metres - sight.rangeMetres() - troposphere,
                Math.min(2 * sin * sin / (1 + sin * sin), 1 / (leastNoiseFactor * leastNoiseFactor)));
    }

    static List<RangeFit.Row> rowsAt(List<CodeRange> ranges, Vec3 positionMetres) {
        List<RangeFit.Row> rows = new ArrayList<>(ranges.size());
        for (CodeRange range : ranges) {
            rows.add(range.rowAt(positionMetres));
        }
        return rows;
    }
}
