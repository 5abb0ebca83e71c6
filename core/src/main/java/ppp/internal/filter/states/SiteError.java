package ppp.internal.filter.states;

import java.util.List;
import ppp.internal.combinations.ModelRow;
import ppp.internal.gnss.Vec3;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.ScreenedSatellite;

/**
 * What looks like a shift of the antenna and comes and goes within hours: loading that no model was given for, and
 * whatever else makes the parts of a span disagree.
 */
public final class SiteError implements StateKind {
    public static final double HORIZONTAL_METRES = 0.002;
    public static final double VERTICAL_METRES = 0.004;
    private static final double CORRELATION_SECONDS = 7200;

    /** Where motion is modelled or looked for, it must not pass for this error. Loading stays below this factor. */
    private static final double CALM_FACTOR = 4;

    private final KalmanState state;
    private final StationNoise noise;
    private final List<StateKey> keys = List.of(new StateKey(null), new StateKey(null), new StateKey(null));
    private List<Vec3> axes = List.of();
    private boolean calm;

    SiteError(KalmanState state, StationNoise noise) {
        this.state = state;
        this.noise = noise;
    }

    /** Whether these levels leave nothing for {@link #keepCalm} to do. */
    public static boolean isCalm(NoiseLevels levels) {
        return Math.max(levels.factor(ErrorKind.SITE_HORIZONTAL), levels.factor(ErrorKind.SITE_VERTICAL))
                <= CALM_FACTOR;
    }

    /** Holds the error to what a calm site can have, whatever was learned. */
    public void keepCalm() {
        calm = true;
    }

    @Override
    public void predict(ScreenedEpoch epoch, double seconds) {
        axes = List.of(epoch.site().east(), epoch.site().north(), epoch.site().up());
        for (int axis = 0; axis < 3; axis++) {
            StateKey key = keys.get(axis);
            double persistence = key.isPresent() ? Math.exp(-seconds / CORRELATION_SECONDS) : 0;
            if (key.isPresent()) {
                state.scale(key, persistence);
            } else {
                state.start(key, 0, 0);
            }
            ErrorKind kind = axis < 2 ? ErrorKind.SITE_HORIZONTAL : ErrorKind.SITE_VERTICAL;
            double metres = axis < 2 ? HORIZONTAL_METRES : VERTICAL_METRES;
            double factor = Math.min(noise.levels().factor(kind), calm ? CALM_FACTOR : Double.POSITIVE_INFINITY);
            state.disturb(key, metres * metres * factor * (1 - persistence * persistence), kind, null);
        }
    }

    @Override
    public void addPartials(SparseRow row, ScreenedSatellite satellite, ModelRow form, int sign) {
        for (int axis = 0; form.geometry() != 0 && axis < 3; axis++) {
            double derivative = satellite.geometry().rangeGradient().dot(axes.get(axis));
            state.addPartial(row, keys.get(axis), sign * form.geometry() * derivative);
        }
    }
}
