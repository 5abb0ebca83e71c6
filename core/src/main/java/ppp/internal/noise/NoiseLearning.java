package ppp.internal.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import ppp.internal.filter.states.ErrorKind;
import ppp.internal.filter.states.Move;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.StrengthProfile;

/** Variance component estimation: passes over a sample of the epochs, until the noise levels settle. */
public final class NoiseLearning {
    /** A long span is sampled in this many short bursts or more, which show fast and slow errors alike. */
    private static final int BURSTS = 100;

    /** Sparser bursts miss what weather does within minutes. A prime, so that they keep no step with the clocks' epochs. */
    private static final int LONGEST_PERIOD = 11;

    private static final int[] BURST_OFFSETS = {0, 1, 4};
    private static final int ROUGH_PERIOD = 8;
    private static final int FEWEST_FOR_BURSTS = 40;
    private static final int MOST_PASSES = 30;

    /** In the logarithm of a variance: a tenth of a sigma. */
    private static final double SETTLED_CHANGE = 0.2;

    /**
     * Far from the priors, the first passes raise every kind of error alike, and only many small steps tell the kinds
     * apart.
     */
    private static final double ROUGH_SETTLED_CHANGE = 0.03;

    private static final double ROUGH_FACTOR = 4;

    /** The levels, and the last pass on the way to them. */
    public record Learned(NoiseCurve curve, ModelPass pass, boolean converged) {}

    private final List<ScreenedEpoch> epochs;
    private final NoiseLevels prior;
    private final IntFunction<Move> moves;

    /** For these epochs, with what the antenna does before each. */
    public NoiseLearning(List<ScreenedEpoch> epochs, NoiseLevels prior, IntFunction<Move> moves) {
        this.epochs = epochs;
        this.prior = prior;
        this.moves = moves;
    }

    /** The epochs that the noise is learned from. */
    public BitSet sample() {
        return bursts(Math.min(LONGEST_PERIOD, (epochs.size() + BURSTS - 1) / BURSTS));
    }

    private BitSet bursts(int period) {
        BitSet sample = new BitSet();
        for (int i = 0; i < epochs.size(); i++) {
            sample.set(i, period <= BURST_OFFSETS.length || Arrays.binarySearch(BURST_OFFSETS, i % period) >= 0);
        }
        sample.set(epochs.size() - 1);
        return sample;
    }

    /**
     * From one epoch to the next, noise and gradual slips both show in the geometry-free phase and in the range at once.
     * So where there is much of either, even a short span is learned in bursts, whose gaps tell the two apart.
     *
     * @param needed epochs that every pass must have
     */
    public Learned learn(NoiseCurve start, BitSet needed) {
        BitSet sample = sample();
        boolean unbroken = sample.cardinality() == epochs.size() && epochs.size() >= FEWEST_FOR_BURSTS;
        NoiseCurve first = start.with(start.whole()
                .with(new StrengthProfile(sample.stream().mapToObj(epochs::get).toList())));
        sample.or(needed);
        Learned learned = settle(first, sample, unbroken);
        if (!unbroken || !isRough(learned.curve().whole())) {
            return learned;
        }
        BitSet bursts = bursts(ROUGH_PERIOD);
        bursts.or(needed);
        return settle(first, bursts, false);
    }

    private Learned settle(NoiseCurve start, BitSet sample, boolean stopIfRough) {
        NoiseCurve used = start;
        NoiseLevels fitted = start.whole();
        for (int passes = 1; ; passes++) {
            ModelPass pass = new ModelPass(epochs, sample, used, false, moves);
            NoiseCurve next = pass.components().improved(prior);
            boolean rough = isRough(next.whole());
            boolean converged = pass.components().change(next) < (rough ? ROUGH_SETTLED_CHANGE : SETTLED_CHANGE);
            if ((stopIfRough && rough) || converged || passes == MOST_PASSES) {

                return new Learned(next, pass, converged);
            }
            used = next.with(hastened(next.whole(), fitted, used.whole()));
            fitted = next.whole();
        }
    }

    /** The same with the third band's level, which the main pair does not show. */
    public NoiseCurve withThirdBand(Learned learned) {
        List<ScreenedEpoch> sampled = sample().stream().mapToObj(epochs::get).toList();
        return learned.curve()
                .with(ThirdBandFit.learned(
                        sampled, learned.pass().carrierRanges(), learned.curve().whole(), prior));
    }

    private static boolean isRough(NoiseLevels levels) {
        return levels.roughness() > ROUGH_FACTOR;
    }

    /** Each pass goes only part of the way, so a level that goes on in the same direction is pushed further. */
    private static NoiseLevels hastened(NoiseLevels next, NoiseLevels fittedBefore, NoiseLevels used) {
        NoiseLevels hastened = next;
        for (ErrorKind kind : ErrorKind.values()) {
            double[] own = next.coefficients()[kind.ordinal()].clone();
            double step = own[NoiseLevels.LEVEL] - used.coefficients()[kind.ordinal()][NoiseLevels.LEVEL];
            double run = own[NoiseLevels.LEVEL] - fittedBefore.coefficients()[kind.ordinal()][NoiseLevels.LEVEL];
            own[NoiseLevels.LEVEL] += step * run > 0 ? 0.5 * run : 0;
            hastened = hastened.with(kind, own);
        }
        return hastened;
    }
}
