package ppp.internal.ambiguity.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import ppp.internal.integers.IntegerPosterior;

/** Chooses the narrow lanes that are worth an integer search, and weighs their candidates. */
public final class NarrowLanes {
    /** A lane that is less sure than this even with all others fixed only multiplies the candidates. */
    private static final double MOST_SIGMA_CYCLES = 0.25;

    /** The search grows steeply with the lanes, and the position gains little from more. */
    public static final int MOST = 24;

    /**
     * While a few candidates share the weight, the error is either small or as large as the float solution's. Three
     * sigmas of their spread would not reach the second, so this much of the float variance stays.
     */
    private static final double UNCERTAIN_FLOAT_SHARE = 0.12;

    private NarrowLanes() {}

    /** Null if fewer than so many differences are left to weigh. */
    public static IntegerPosterior.@Nullable Belief<DifferenceSet> weigh(
            LaneEstimate estimate, List<LaneVariable> bestFirst, int fewest) {
        List<LaneVariable> kept = new ArrayList<>(bestFirst.subList(0, Math.min(MOST, bestFirst.size())));
        DifferenceSet set = new DifferenceSet(estimate, kept);
        DMatrixRMaj weights = new DMatrixRMaj(set.size(), set.size());
        if (set.size() < fewest || !CommonOps_DDRM.invertSPD(new DMatrixRMaj(set.covariance), weights)) {
            return null;
        }
        for (int i = 0; i < set.size(); i++) {
            if (weights.get(i, i) * MOST_SIGMA_CYCLES * MOST_SIGMA_CYCLES < 1) {
                int index = set.members.get(i).index();
                kept.removeIf(variable -> variable.index() == index);
            }
        }
        for (boolean reordered = false; ; ) {
            set = new DifferenceSet(estimate, kept);
            IntegerPosterior.Belief<DifferenceSet> belief = set.size() < fewest ? null : IntegerPosterior.of(set);
            if (set.size() < fewest
                    || (belief != null && (reordered || belief.wrongPivots().isEmpty()))) {
                return belief;
            }
            if (belief == null) {
                kept.subList(kept.size() * 3 / 4, kept.size()).clear();
            } else {
                // It stays as a member: its misfit is evidence against the integers that need it to be wrong.
                List<LaneVariable> wrong =
                        belief.wrongPivots().stream().map(set.pivots::get).toList();
                kept.removeAll(wrong);
                kept.addAll(wrong);
                reordered = true;
            }
        }
    }

    /** The lanes whose integers are certain, with their pivots, in the order given. */
    public static List<LaneVariable> certain(
            IntegerPosterior.Belief<DifferenceSet> belief, List<LaneVariable> bestFirst) {
        BitSet indices = new BitSet();
        for (int i = 0; i < belief.set().size(); i++) {
            if (belief.certain()[i]) {
                indices.set(belief.set().members.get(i).index());
                indices.set(belief.set().pivots.get(i).index());
            }
        }
        return bestFirst.stream()
                .filter(variable -> indices.get(variable.index()))
                .toList();
    }

    /** What the candidates' spread adds to the covariance of the receiver's states. Ask before any is conditioned on. */
    public static double[][] spread(IntegerPosterior.Belief<DifferenceSet> belief, int fewest) {
        DifferenceSet set = belief.set();
        DMatrixRMaj gains = set.receiverGains();
        DMatrixRMaj covariance = new DMatrixRMaj(belief.covariance());
        if (IntStream.range(0, set.size()).filter(i -> belief.certain()[i]).count() < fewest) {
            CommonOps_DDRM.addEquals(covariance, UNCERTAIN_FLOAT_SHARE, new DMatrixRMaj(set.covariance));
        }
        DMatrixRMaj moved = CommonOps_DDRM.mult(covariance, gains, null);
        return CommonOps_DDRM.multTransA(gains, moved, null).get2DData();
    }
}
