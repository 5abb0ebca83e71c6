package ppp.internal.integers;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.VectorSums;

/**
 * What the data says of a set of lanes' integers, with errors as they really are. Its mean is the best integer
 * equivariant estimate (Teunissen, 2003), and three things keep it from being too sure:
 *
 * <ul>
 *   <li>the weights are Student's, since the variances are themselves uncertain (Teunissen, 2020);
 *   <li>the bias of any one or two satellites, pivots or not, may simply be wrong, and those then say nothing;
 *   <li>the float solution stands for all the candidates that were not listed, and for none of them being true. So a
 *       candidate wins only if it fits far better than some candidate would by chance, which takes redundancy.
 * </ul>
 */
public final class IntegerPosterior<S extends FloatSet> {
    private static final double DEGREES_OF_FREEDOM = 8;
    private static final double WRONG_BIAS_SHARE = 0.04;

    /** Products that have one wrong bias are likely to have more. */
    private static final double SECOND_WRONG_BIAS_SHARE = 0.12;

    private static final double NONE_TRUE_SHARE = 0.005;
    private static final double CERTAIN_SHARE = 0.997;

    /** Candidates are listed as if each lane had this much bias, so that those with a wrong one are among them. */
    private static final double LISTING_SIGMA_CYCLES = 0.08;

    private static final double MOST_BIAS_CYCLES = 0.75;

    /** A fix that is this far off is a wrong one. */
    private static final double ELSEWHERE_METRES = 0.2;

    private static final int MOST_CANDIDATES = 60;
    private static final double LISTING_SPAN = 30;
    private static final int MOST_WRONG_BIASES = 2;

    /** An explanation this much less likely than the best, in the logarithm, is not worth adding. */
    private static final double NEGLIGIBLE = 11;

    /** One explanation: these integers, and the true values of the lanes, which differ where a bias is wrong. */
    private record Explanation(double logWeight, double[] integers, double[] cycles, int[] wrong) {}

    private final S set;
    private final int size;
    /** For each bias, the values that it is in: first the members' own, then those of the pivots that have several. */
    private final int[][] directions;

    private final double[][] weights;
    private final double[][] directionWeights;
    private final double[] logNorms = new double[MOST_WRONG_BIASES + 1];
    private final List<Explanation> explanations = new ArrayList<>();
    private final Set<List<Buffer>> known = new HashSet<>();
    private double bestLogWeight = Double.NEGATIVE_INFINITY;

    private IntegerPosterior(S set, double[][] weights, double logDeterminant) {
        this.set = set;
        this.weights = weights;
        size = weights.length;
        directions = Stream.concat(
                        IntStream.range(0, size).mapToObj(i -> new int[] {i}),
                        Stream.of(set.families()).filter(family -> family.length > 1))
                .toArray(int[][]::new);
        directionWeights = new double[directions.length][directions.length];
        for (int a = 0; a < directions.length; a++) {
            for (int b = 0; b < directions.length; b++) {
                for (int i : directions[a]) {
                    for (int j : directions[b]) {
                        directionWeights[a][b] += weights[i][j];
                    }
                }
            }
        }
        for (int wrong = 0; wrong < logNorms.length; wrong++) {
            int kept = Math.max(0, size - wrong);
            logNorms[wrong] = Gamma.logGamma((DEGREES_OF_FREEDOM + kept) / 2)
                    - Gamma.logGamma(DEGREES_OF_FREEDOM / 2)
                    - kept / 2.0 * Math.log(DEGREES_OF_FREEDOM * Math.PI)
                    - logDeterminant / 2
                    + (wrong > 0 ? Math.log(WRONG_BIAS_SHARE) : 0)
                    + (wrong > 1 ? Math.log(SECOND_WRONG_BIAS_SHARE) : 0)
                    + (directions.length - wrong) * Math.log(1 - WRONG_BIAS_SHARE);
        }
    }

    /**
     * The lanes' mean values and their spread.
     *
     * @param integers the likeliest, and {@code certain} those of them that nearly all explanations share
     * @param wrongPivots one difference of each pivot whose own bias is likely wrong, which leaves none of their differences an integer
     */
    public record Belief<S extends FloatSet>(
            S set,
            double[] cycles,
            double[][] covariance,
            double[] integers,
            boolean[] certain,
            List<Integer> wrongPivots) {}

    /** Null if the candidates cannot be listed. */
    public static <S extends FloatSet> @Nullable Belief<S> of(S set) {
        int size = set.floats().length;
        DMatrixRMaj inverse = new DMatrixRMaj(size, size);
        CholeskyDecomposition_F64<DMatrixRMaj> root = DecompositionFactory_DDRM.chol(size, true);
        if (size == 0
                || !root.decompose(new DMatrixRMaj(set.covariance()))
                || !CommonOps_DDRM.invertSPD(new DMatrixRMaj(set.covariance()), inverse)) {
            return null;
        }
        List<IntegerSearch.Candidate> candidates = new IntegerSearch(
                        set.floats(), set.covarianceWithBiases(LISTING_SIGMA_CYCLES))
                .nearest(MOST_CANDIDATES, LISTING_SPAN);
        if (candidates.isEmpty()) {
            return null;
        }
        IntegerPosterior<S> posterior =
                new IntegerPosterior<>(set, inverse.get2DData(), Math.log(root.computeDeterminant().real));
        candidates.forEach(candidate -> posterior.explain(candidate.integers()));
        double radius = candidates.size() == MOST_CANDIDATES
                ? candidates.get(MOST_CANDIDATES - 1).distance()
                : candidates.get(0).distance() + LISTING_SPAN;
        // Integers lie one to a unit cube, so the weights beyond a radius sum to about the probability there.
        double unlisted = Beta.regularizedBeta(
                DEGREES_OF_FREEDOM / (DEGREES_OF_FREEDOM + radius), DEGREES_OF_FREEDOM / 2, size / 2.0);
        return posterior.belief(Math.log(unlisted + NONE_TRUE_SHARE));
    }

    /**
     * Adds a candidate with no bias wrong, with each one wrong, and with each two. Two that pull the same way can hide in
     * the height, so that neither stands out alone.
     */
    private void explain(double[] integers) {
        double[] misses = new double[size];
        Arrays.setAll(misses, i -> set.floats()[i] - integers[i]);
        double[] weighted = new double[size];
        VectorSums.addMultiples(weighted, size, weights, misses, size);
        double[] pulls = new double[directions.length];
        for (int a = 0; a < pulls.length; a++) {
            for (int i : directions[a]) {
                pulls[a] += weighted[i];
            }
        }
        double distance = VectorSums.dot(misses, weighted, size);
        add(logWeight(0, distance, 0), integers, new int[0], new double[0]);
        // Two lanes must stay to check the rest.
        for (int a = 0; a < pulls.length && size > 2; a++) {
            double aa = directionWeights[a][a];
            double alone = pulls[a] / aa;
            double left = distance - alone * pulls[a];
            add(logWeight(1, left, Math.log(aa)), integers, new int[] {a}, new double[] {alone});
            for (int b = 0; b < a && size > 3; b++) {
                double ab = directionWeights[a][b];
                double bb = directionWeights[b][b] - ab * ab / aa;
                double second = (pulls[b] - ab * alone) / bb;
                // A bias within its own sigma only repeats the explanation without it.
                if (bb > 1e-6 && second * second * bb > 1 && Math.abs(second) < MOST_BIAS_CYCLES) {
                    add(
                            logWeight(2, left - second * second * bb, Math.log(aa * bb)),
                            integers,
                            new int[] {a, b},
                            new double[] {alone - second * ab / aa, second});
                }
            }
        }
    }

    /** Student's density of the lanes that are kept, times the odds of so many wrong biases. */
    private double logWeight(int wrong, double distance, double logWeights) {
        return logNorms[wrong]
                - logWeights / 2
                - (DEGREES_OF_FREEDOM + size - wrong) / 2 * Math.log1p(Math.max(0, distance) / DEGREES_OF_FREEDOM);
    }

    private void add(double logWeight, double[] integers, int[] wrong, double[] biasCycles) {
        if (wrong.length > 0
                && (logWeight < bestLogWeight - NEGLIGIBLE || Math.abs(biasCycles[0]) >= MOST_BIAS_CYCLES)) {
            return;
        }
        double[] cycles = integers.clone();
        double[] nearest = integers.clone();
        for (int k = 0; k < wrong.length; k++) {
            for (int i : directions[wrong[k]]) {
                cycles[i] += biasCycles[k];
                nearest[i] += Math.rint(biasCycles[k]);
            }
        }
        // Beyond half a cycle it is the next candidate that has the wrong bias, whether or not that was listed.
        if (known.add(List.of(IntBuffer.wrap(wrong), DoubleBuffer.wrap(nearest)))) {
            bestLogWeight = Math.max(bestLogWeight, logWeight);
            explanations.add(new Explanation(logWeight, nearest, cycles, wrong));
        }
    }

    private Belief<S> belief(double floatLogWeight) {
        double top = Math.max(bestLogWeight, floatLogWeight);
        Explanation likeliest = Collections.max(explanations, Comparator.comparingDouble(Explanation::logWeight));
        double[] best = likeliest.integers();
        double total = Math.exp(floatLogWeight - top);
        double[] mean = new double[size];
        double[][] spread = new double[size][size];
        double[] agreeing = new double[size];
        double[] wrongWeights = new double[directions.length];
        accumulate(set.floats(), best, total, mean, spread);
        for (int i = 0; i < size; i++) {
            VectorSums.addMultiple(spread[i], size, set.covariance()[i], total);
        }
        for (Explanation explanation : explanations) {
            if (explanation.logWeight() > top - NEGLIGIBLE) {
                double weight = Math.exp(explanation.logWeight() - top);
                total += weight;
                accumulate(explanation.cycles(), best, weight, mean, spread);
                for (int i = 0; i < size; i++) {
                    agreeing[i] += explanation.integers()[i] == best[i] ? weight : 0;
                }
                for (int a : explanation.wrong()) {
                    wrongWeights[a] += weight;
                }
            }
        }
        // A wrong bias is only as well known as the other lanes tell it.
        for (int a = 0; a < directions.length; a++) {
            for (int i : directions[a]) {
                for (int j : directions[a]) {
                    spread[i][j] += wrongWeights[a] / directionWeights[a][a];
                }
            }
        }
        boolean placed = weightElsewhere(likeliest.cycles(), top) < (1 - CERTAIN_SHARE) * total;
        boolean[] certain = new boolean[size];
        double[] cycles = new double[size];
        for (int i = 0; i < size; i++) {
            certain[i] = placed && agreeing[i] > CERTAIN_SHARE * total && wrongWeights[i] < total / 2;
            cycles[i] = best[i] + mean[i] / total;
            for (int j = 0; j < size; j++) {
                spread[i][j] = spread[i][j] / total - mean[i] * mean[j] / (total * total);
            }
        }
        List<Integer> wrongPivots = new ArrayList<>();
        for (int a = size; a < directions.length; a++) {
            if (wrongWeights[a] > total / 2) {
                wrongPivots.add(directions[a][0]);
                Arrays.stream(directions[a]).forEach(i -> certain[i] = false);
            }
        }
        return new Belief<>(set, cycles, spread, best, certain, wrongPivots);
    }

    /** Of the explanations that put the antenna elsewhere than the best does. They may share most of its integers. */
    private double weightElsewhere(double[] best, double top) {
        List<Vec3> gains = set.positionGains();
        double weight = 0;
        for (Explanation explanation : explanations) {
            Vec3 change = Vec3.ZERO;
            for (int i = 0; i < gains.size(); i++) {
                double offset = explanation.cycles()[i] - best[i];
                change = offset == 0 ? change : change.plus(offset, gains.get(i));
            }
            weight += change.norm() > ELSEWHERE_METRES ? Math.exp(explanation.logWeight() - top) : 0;
        }
        return weight;
    }

    /** Sums values and their products, counted from the best integers. */
    private void accumulate(double[] cycles, double[] best, double weight, double[] sum, double[][] products) {
        double[] offsets = new double[size];
        Arrays.setAll(offsets, i -> cycles[i] - best[i]);
        VectorSums.addMultiple(sum, size, offsets, weight);
        for (int i = 0; i < size; i++) {
            if (offsets[i] != 0) {
                VectorSums.addMultiple(products[i], size, offsets, weight * offsets[i]);
            }
        }
    }
}
