package ppp.internal.filter.states;

import java.util.List;
import ppp.internal.combinations.ModelRow;
import ppp.internal.products.CodeBias;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.Slots;

/**
 * The lasting error of each satellite's code on each band: what is left of its bias, which stays, and slow multipath,
 * which does not. One state holds both, and forgets the more slowly the more of it is bias.
 */
public final class CodeBiases implements StateKind {
    /** Of the code's noise. */
    public static final double MULTIPATH_SHARE = 0.35;

    public static final double PUBLISHED_BIAS_METRES = 0.08;
    private static final double MULTIPATH_SECONDS = 600;

    /** The second band's share in the ionosphere-free code's variance, over the first's. */
    private static final double SECOND_BAND_SHARE = 0.35;

    private final KalmanState state;
    private final StationNoise noise;
    private final boolean onePerSatellite;
    private final SatelliteKeys keys = new SatelliteKeys();

    CodeBiases(KalmanState state, StationNoise noise, boolean onePerSatellite) {
        this.state = state;
        this.noise = noise;
        this.onePerSatellite = onePerSatellite;
    }

    /** Even a published bias differs between receivers, which filter signals differently. */
    public static double sigmaMetres(CodeBias bias) {
        return switch (bias.source()) {
            case PRODUCT, CLOCK_SIGNAL -> PUBLISHED_BIAS_METRES;
            case RELATIVE -> 0.15;
            case OTHER_MODE -> 0.4;
            case CHANNEL -> 2.5;
            case UNKNOWN -> 3;
        };
    }

    /** Of the bias and the multipath together. */
    public static double variance(ScreenedSatellite satellite, int slot, StationNoise noise) {
        return biasVariance(satellite, slot, noise) + multipathVariance(satellite, slot, noise);
    }

    private static double biasVariance(ScreenedSatellite satellite, int slot, StationNoise noise) {
        double sigma = sigmaMetres(satellite.biases().codeBiases().get(slot));
        // A phase bias that is derived from the code's carries that code's error, so a large one shows in both.
        double unlike = Slots.has(satellite.biases().derivedPhases(), slot)
                ? Math.max(1, noise.factor(ErrorKind.THIRD_BAND, satellite))
                : 1;
        // The learned part is the receiver's. What a missing bias adds is the satellite's, and the same anywhere.
        return unlike * sigma * sigma
                + PUBLISHED_BIAS_METRES * PUBLISHED_BIAS_METRES * (noise.factor(ErrorKind.CODE_BIAS, satellite) - 1);
    }

    private static double multipathVariance(ScreenedSatellite satellite, int slot, StationNoise noise) {
        double metres = MULTIPATH_SHARE
                * noise.measuredCodeMetres(satellite, slot)
                * satellite.reduced().noiseFactor();
        return metres * metres * noise.factor(ErrorKind.CODE_MULTIPATH, satellite);
    }

    private double share() {
        return onePerSatellite ? 1 + SECOND_BAND_SHARE : 1;
    }

    @Override
    public void predict(Step step) {
        ScreenedSatellite now = step.now();
        // Two days' code biases differ along the ionosphere.
        boolean newDay = now.isOnAnotherDayThan(step.before());
        List<CodeBias> before = step.before().biases().codeBiases();

        for (int slot = 0; slot < before.size(); slot++) {
            StateKey key = keys.of(now, slot);
            if (newDay
                    || now.biases().codeBiases().get(slot).source()
                            != before.get(slot).source()) {
                state.remove(key);
            } else if (key.isPresent()) {
                double multipath = multipathVariance(now, slot, noise);
                double total = multipath + biasVariance(now, slot, noise);
                double persistence = Math.exp(-step.seconds() / MULTIPATH_SECONDS * multipath / total);
                state.scale(key, persistence);
                state.disturb(
                        key,
                        share() * total * (1 - persistence * persistence),
                        ErrorKind.CODE_MULTIPATH,
                        noise.traits(now));
            }
        }
    }

    @Override
    public void addPartials(SparseRow row, ScreenedSatellite satellite, ModelRow form, int sign) {
        double[] coefficients = form.combination().code();
        for (int slot = 0; slot < (onePerSatellite ? 1 : coefficients.length); slot++) {
            if (coefficients[slot] != 0) {
                StateKey key = keys.of(satellite, slot);
                if (!key.isPresent()) {
                    start(key, satellite, slot);
                }
                state.addPartial(row, key, sign * coefficients[slot]);
            }
        }
    }

    private void start(StateKey key, ScreenedSatellite satellite, int slot) {
        double learned = PUBLISHED_BIAS_METRES * PUBLISHED_BIAS_METRES * noise.factor(ErrorKind.CODE_BIAS, satellite);
        state.start(key, 0, share() * (biasVariance(satellite, slot, noise) - learned));
        state.disturb(key, share() * learned, ErrorKind.CODE_BIAS, noise.traits(satellite));
        state.disturb(
                key,
                share() * multipathVariance(satellite, slot, noise),
                ErrorKind.CODE_MULTIPATH,
                noise.traits(satellite));
    }

    /** The estimate; NaN if no row has used the code. */
    public double metres(ScreenedSatellite satellite, int slot) {
        StateKey key = keys.of(satellite, slot);
        return key.isPresent() ? state.value(key.index) : Double.NaN;
    }
}
