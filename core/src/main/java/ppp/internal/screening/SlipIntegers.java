package ppp.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import ppp.internal.gnss.Satellite;
import ppp.internal.integers.Gaussian;
import ppp.internal.integers.IntegerPosterior;
import ppp.internal.integers.IntegerSearch;

/**
 * Turns float slips into integers, as the cascade does with ambiguities: extra-wide lanes first, then wide lanes, then one
 * band. Only what is certain among all candidates is taken.
 */
final class SlipIntegers {
    private static final double EXTRA_WIDE_HZ = 100e6;
    private static final int MOST_WEIGHED = 24;

    /** A value that is less sure than this even with all others known only multiplies the candidates. */
    private static final double MOST_SIGMA_CYCLES = 0.25;

    /** A phase that may have slipped. Those of one satellite follow each other. */
    record Phase(Satellite satellite, double frequencyHz) {}

    private final List<Phase> phases;
    private final Gaussian lanes;

    /** For each phase, the earlier one of its satellite that it forms a lane with; -1 for the first. */
    private final int[] partners;

    private final double[] integers;

    private SlipIntegers(List<Phase> phases, Gaussian cycles) {
        this.phases = phases;
        lanes = cycles;
        partners = new int[phases.size()];
        integers = new double[phases.size()];
        Arrays.fill(integers, Double.NaN);
        for (int i = phases.size() - 1; i >= 0; i--) {
            int own = i;
            partners[i] = IntStream.range(0, i)
                    .filter(j ->
                            phases.get(j).satellite().equals(phases.get(own).satellite()))
                    .boxed()
                    .min(Comparator.comparingDouble(j -> apartHz(own, j)))
                    .orElse(-1);
            if (partners[i] >= 0) {
                lanes.subtract(i, partners[i]);
            }
        }
    }

    /**
     * What was found.
     *
     * @param cycles each phase's whole cycles; NaN where they are in doubt
     * @param restFits whether those in doubt could be any integers at all
     */
    record Found(double[] cycles, boolean restFits) {}

    /** The float values are used up. */
    static Found of(List<Phase> phases, Gaussian cycles) {
        SlipIntegers slips = new SlipIntegers(phases, cycles);
        slips.resolve();
        Gaussian rest = slips.lanes.of(slips.open(i -> true));
        boolean restFits =
                new IntegerSearch(rest.mean(), rest.covariance()).rounded().agreesWithFloat();
        for (int i = 0; i < phases.size(); i++) {
            slips.integers[i] += slips.partners[i] < 0 ? 0 : slips.integers[slips.partners[i]];
        }
        return new Found(slips.integers, restFits);
    }

    private double apartHz(int first, int second) {
        return Math.abs(phases.get(first).frequencyHz() - phases.get(second).frequencyHz());
    }

    /** Noisy codes can leave the wide lanes open, which the single bands then settle through the ionosphere. */
    private void resolve() {
        boolean found = true;
        while (found) {
            found = fix(i -> partners[i] >= 0 && apartHz(i, partners[i]) < EXTRA_WIDE_HZ)
                    || fix(i -> partners[i] >= 0)
                    || fix(i -> true);
        }
    }

    /** Weighs the best of these open values, and takes up the certain ones. True if there were any. */
    private boolean fix(IntPredicate stage) {
        List<Integer> open = candidates(stage);
        IntegerPosterior.Belief<Gaussian> belief = null;
        for (int count = Math.min(open.size(), MOST_WEIGHED); belief == null && count > 0; count = count * 3 / 4) {
            belief = IntegerPosterior.of(lanes.of(open.subList(0, count)));
        }
        boolean found = false;
        for (int i = 0; belief != null && i < belief.certain().length; i++) {
            if (belief.certain()[i]) {

                integers[open.get(i)] = belief.integers()[i];
                lanes.condition(open.get(i), belief.integers()[i]);
                found = true;
            }
        }
        return found;
    }

    private List<Integer> open(IntPredicate stage) {
        return IntStream.range(0, integers.length)
                .filter(i -> Double.isNaN(integers[i]))
                .filter(stage)
                .boxed()
                .toList();
    }

    /** The sharp ones among the open values, satellite by satellite with the best first. */
    private List<Integer> candidates(IntPredicate stage) {
        List<Integer> open = open(stage);
        DMatrixRMaj weights = new DMatrixRMaj(open.size(), open.size());
        if (open.isEmpty()
                || !CommonOps_DDRM.invertSPD(new DMatrixRMaj(lanes.of(open).covariance()), weights)) {
            return List.of();
        }
        Map<Satellite, Double> variances = new HashMap<>();
        List<Integer> sharp = new ArrayList<>();
        for (int i = 0; i < open.size(); i++) {
            variances.merge(phases.get(open.get(i)).satellite(), 1 / weights.get(i, i), Math::max);
            if (weights.get(i, i) * MOST_SIGMA_CYCLES * MOST_SIGMA_CYCLES > 1) {
                sharp.add(open.get(i));
            }
        }
        sharp.sort(Comparator.comparingDouble(
                i -> Objects.requireNonNull(variances.get(phases.get(i).satellite()))));
        return sharp;
    }
}
