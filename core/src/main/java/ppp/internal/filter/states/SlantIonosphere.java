package ppp.internal.filter.states;

import ppp.internal.combinations.ModelRow;
import ppp.internal.gnss.Carrier;
import ppp.internal.reduction.ReducedSatellite;
import ppp.internal.screening.CarriedDelay;
import ppp.internal.screening.ScreenedSatellite;

/** Each satellite's slant delay on L1, wherever a row keeps the ionosphere. */
public final class SlantIonosphere implements StateKind {
    private static final double UNKNOWN_SIGMA_METRES = 30;
    private static final double QUIET_M2_PER_SECOND = 4e-6;
    private static final double UNKNOWN_METRES_PER_SECOND = 0.01;

    private final KalmanState state;
    private final SatelliteKeys keys = new SatelliteKeys();

    public SlantIonosphere(KalmanState state) {
        this.state = state;
    }

    /**
     * Where this update's phases will show the change, the delay may move as far as they do. Elsewhere it follows the
     * delay that the screening has carried along the arc or across a break.
     */
    @Override
    public void predict(Step step) {
        CarriedDelay before = step.before().ionosphere();
        CarriedDelay now = step.now().ionosphere();
        StateKey key = keys.of(step.now());
        if (before != null
                && now != null
                && key.isPresent()
                && (!step.full() || now.varianceM2() != before.varianceM2())
                && !step.now().isOnAnotherDayThan(step.before())) {
            state.shift(key.index, now.metres() - before.metres());
            state.wander(key, QUIET_M2_PER_SECOND * step.seconds() + Math.abs(now.varianceM2() - before.varianceM2()));
            return;
        }
        double rate = Math.max(
                Math.abs(step.now().ionosphereMetresPerSecond()),
                Math.abs(step.before().ionosphereMetresPerSecond()));
        double metres = 2 * step.seconds() * (Double.isNaN(rate) ? UNKNOWN_METRES_PER_SECOND : rate);
        state.wander(key, QUIET_M2_PER_SECOND * step.seconds() + metres * metres);
    }

    @Override
    public void addPartials(SparseRow row, ScreenedSatellite satellite, ModelRow form, int sign) {
        if (form.ionosphere() == 0) {
            return;
        }
        StateKey key = keys.of(satellite);
        if (!key.isPresent()) {
            // A map's errors last for hours, so it enters once, as the prior.
            ReducedSatellite.Ionosphere known = satellite.reduced().ionosphere();
            boolean mapped = !Double.isNaN(known.mapMetres());
            double sigma = mapped ? known.mapSigmaMetres() : UNKNOWN_SIGMA_METRES;
            state.start(key, mapped ? known.mapMetres() : 0, sigma * sigma);
        }
        // Rows are formed at the bands' centres, and a GLONASS channel shifts all its bands in proportion.
        Carrier own = satellite.plan().carrier(0);
        double channel = own.channel() == 0
                ? 1
                : own.ionosphereFactor() / own.band().centre().ionosphereFactor();
        state.addPartial(row, key, sign * form.ionosphere() * channel);
    }
}
