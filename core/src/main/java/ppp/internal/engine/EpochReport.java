package ppp.internal.engine;

import java.util.Arrays;
import ppp.internal.ambiguity.lanes.Cascade;
import ppp.internal.ambiguity.lanes.FixedEpoch;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.filter.states.ErrorKind;
import ppp.internal.filter.states.StateEstimate;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.LaneKind;
import ppp.internal.gnss.Vec3;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;

/** Turns an epoch's float solution and its fixes into the position that is reported. */
final class EpochReport {
    /** East, north and up: what frame, antenna and loading put into a whole solution, so that no residual shows it. */
    private static final Vec3 UNSEEN_WHEN_FIXED_METRES = new Vec3(0.0015, 0.0015, 0.005);

    /** Float ambiguities absorb more of such errors. */
    private static final Vec3 UNSEEN_WHEN_FLOAT_METRES = new Vec3(0.004, 0.004, 0.007);

    private EpochReport() {}

    static EpochSolution of(ScreenedEpoch epoch, FloatEpoch floating, FixedEpoch fixed) {
        return of(epoch, floating, fixed, floating.satellites().size(), fixed.fixedCount(LaneKind.NL));
    }

    static EpochSolution of(
            ScreenedEpoch epoch, FloatEpoch floating, FixedEpoch fixed, int satellites, int narrowLanes) {
        Vec3 position = floating.positionMetres().plus(FloatEpoch.positionIn(fixed.receiverChange()));
        int wideLanes = fixed.fixedCount(LaneKind.WL);
        boolean enough = narrowLanes >= Cascade.FEWEST_NARROW_LANES;
        Covariance3 covariance = Covariance3.of(fixed.receiverCovariance())
                .plus(epoch.site(), enough ? UNSEEN_WHEN_FIXED_METRES : unseenWhenFloatMetres(floating));
        FixStatus status = enough && EpochSolution.isSharp(covariance, epoch.site())
                ? FixStatus.FIXED
                : wideLanes > 0 ? FixStatus.WIDE_LANE : FixStatus.FLOAT;
        return new EpochSolution(
                epoch.time(),
                position,
                covariance,
                troposphere(epoch, position, floating, fixed),
                satellites,
                status,
                fixed.fixedCount(LaneKind.EWL),
                wideLanes,
                narrowLanes);
    }

    /**
     * A phase that follows an echo for a while changes as if the antenna stood at the reflector. Float ambiguities let
     * that pull the whole solution, in proportion to the echoes' power.
     */
    private static Vec3 unseenWhenFloatMetres(FloatEpoch floating) {
        return UNSEEN_WHEN_FLOAT_METRES.times(
                Math.max(1, floating.noise().levels().factor(ErrorKind.MULTIPATH)));
    }

    private static EpochSolution.Troposphere troposphere(
            ScreenedEpoch epoch, Vec3 position, FloatEpoch floating, FixedEpoch fixed) {
        double[] metres = new double[StateEstimate.RECEIVER_STATES];
        double[] sigmas = new double[metres.length];
        Arrays.setAll(metres, i -> floating.state().value(i) + fixed.receiverChange()[i]);
        Arrays.setAll(sigmas, i -> Math.sqrt(Math.max(0, fixed.receiverCovariance()[i][i])));
        double aboveMetres = epoch.site().up().dot(position.minus(epoch.site().positionMetres()));
        return new EpochSolution.Troposphere(
                epoch.zenith().totalMetres(aboveMetres) + metres[StateEstimate.ZENITH_DELAY],
                sigmas[StateEstimate.ZENITH_DELAY],
                metres[StateEstimate.NORTH_GRADIENT]
                        + epoch.zenith().gradientMetres().y(),
                metres[StateEstimate.EAST_GRADIENT]
                        + epoch.zenith().gradientMetres().x(),
                sigmas[StateEstimate.NORTH_GRADIENT],
                sigmas[StateEstimate.EAST_GRADIENT],
                epoch.zenith().hydrostaticMetres() + epoch.zenith().hydrostaticPerMetre() * aboveMetres);
    }
}
