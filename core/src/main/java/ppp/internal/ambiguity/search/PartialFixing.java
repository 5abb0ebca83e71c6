package ppp.internal.ambiguity.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.LaneKind;
import ppp.internal.integers.IntegerSearch;

/** Finds the largest set of one stage's lanes that can be fixed safely, by leaving out the doubtful ones in turn. */
public final class PartialFixing {
    /** A lower bound, from a cautious model, and the ratio test comes on top of it. */
    private static final double LEAST_SUCCESS_RATE = 0.95;
    /** Rounding has no second candidate to compare with, so it asks more of the model. */
    private static final double LEAST_ROUNDING_SUCCESS_RATE = 0.999;

    private static final double LEAST_RATIO = 2;
    /** Over the root of the size: with few lanes beyond the unknowns, a wrong vector fits well by chance more often. */
    private static final double SMALL_SET_RATIO = 7;

    private static final double BIAS_SIGMAS = 4;

    /** Whole arcs show wide lanes so sharply that the receiver's own biases fail them, though the integers are plain. */
    private static final double WIDE_LANE_BIAS_CYCLES = 0.08;

    private static final int MOST_ATTEMPTS = 10;
    /** Each set tried is another chance to pass by luck, so only a few may fail on the data. */
    private static final int MOST_REJECTIONS = 4;

    /** Differences the values to give them, their likeliest integers, and which of those are certain. */
    public record Fix(DifferenceSet set, double[] cycles, double[] integers, boolean[] certain) {
        public static Fix of(DifferenceSet set, double[] integers) {
            boolean[] all = new boolean[set.size()];
            Arrays.fill(all, true);
            return new Fix(set, integers, integers, all);
        }
    }

    private PartialFixing() {}

    /** Null if no set of at least {@code fewest} differences passes. */
    public static @Nullable Fix fix(
            LaneEstimate estimate, List<LaneVariable> bestFirst, int fewest, boolean byRounding) {
        return fix(estimate, bestFirst, fewest, byRounding, 0);
    }

    private static @Nullable Fix fix(
            LaneEstimate estimate, List<LaneVariable> bestFirst, int fewest, boolean byRounding, double biasCycles) {
        List<LaneVariable> remaining = new ArrayList<>(bestFirst);
        int rejections = 0;
        for (int attempt = 0; attempt < MOST_ATTEMPTS && rejections <= MOST_REJECTIONS; attempt++) {
            DifferenceSet set = new DifferenceSet(estimate, remaining, biasCycles);
            if (set.size() < fewest) {
                return null;
            }
            IntegerSearch search = new IntegerSearch(set.floats, set.covariance);
            double successRate = search.successRate();
            int dropped = remaining.size() - 1;
            if (successRate >= (byRounding ? LEAST_ROUNDING_SUCCESS_RATE : LEAST_SUCCESS_RATE)) {
                List<IntegerSearch.Candidate> best =
                        byRounding ? List.of(search.rounded()) : search.nearest(2, Double.POSITIVE_INFINITY);
                LaneVariable biased = best.isEmpty() ? null : biased(set, best.get(0));
                if (biased == null && !best.isEmpty() && passes(best, set.size())) {
                    return Fix.of(set, best.get(0).integers());
                }
                rejections++;
                dropped = biased != null
                        ? worstOf(List.of(biased), remaining)
                        : best.size() < 2
                                ? dropped
                                : worstOf(
                                        set.disputed(
                                                best.get(0).integers(),
                                                best.get(1).integers()),
                                        remaining);
            } else if (successRate < 0.5 && remaining.size() > 2 * (MOST_ATTEMPTS - attempt)) {
                remaining.remove(dropped--);
            }
            remaining.remove(dropped);
        }
        boolean tooSharp = rejections > MOST_REJECTIONS
                && biasCycles == 0
                && areSharpWideLanes(new DifferenceSet(estimate, bestFirst));
        return tooSharp ? fix(estimate, bestFirst, fewest, byRounding, WIDE_LANE_BIAS_CYCLES) : null;
    }

    /** Where most are vaguer than a bias, the misfit has another cause, such as slips. */
    private static boolean areSharpWideLanes(DifferenceSet set) {
        int middle = set.size() / 2;
        return set.members.get(middle).kind() != LaneKind.NL
                && Math.sqrt(set.covariance[middle][middle]) < WIDE_LANE_BIAS_CYCLES;
    }

    /** The lane that stands out from a candidate; null if none does. */
    static @Nullable LaneVariable biased(DifferenceSet set, IntegerSearch.Candidate candidate) {
        // No single lane can stand out by more than all of them together.
        return candidate.distance() < BIAS_SIGMAS * BIAS_SIGMAS ? null : set.biased(candidate.integers(), BIAS_SIGMAS);
    }

    private static boolean passes(List<IntegerSearch.Candidate> best, int size) {
        double distance = best.get(0).distance();
        return best.get(0).agreesWithFloat()
                && (best.size() < 2
                        || best.get(1).distance()
                                >= Math.max(LEAST_RATIO, SMALL_SET_RATIO / Math.sqrt(size)) * distance);
    }

    static int worstOf(List<LaneVariable> disputed, List<LaneVariable> bestFirst) {
        int at = bestFirst.size() - 1;
        while (at > 0 && !contains(disputed, bestFirst.get(at))) {
            at--;
        }
        return at;
    }

    private static boolean contains(List<LaneVariable> variables, LaneVariable wanted) {
        return variables.stream().anyMatch(variable -> variable.index() == wanted.index());
    }
}
