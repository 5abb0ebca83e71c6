package ppp.internal.integers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.orekit.estimation.measurements.gnss.IntegerLeastSquareSolution;
import org.orekit.estimation.measurements.gnss.LambdaMethod;

class IntegerSearchTest {
    /** Like real ambiguities: three directions are poorly known, the others well. */
    private static double[][] covariance(int size, double looseCycles, double tightCycles, Random random) {
        DMatrixRMaj geometry = new DMatrixRMaj(size, 3);
        Arrays.setAll(geometry.data, i -> looseCycles * random.nextGaussian());
        double[][] covariance =
                CommonOps_DDRM.multTransB(geometry, geometry, null).get2DData();
        for (int i = 0; i < size; i++) {
            covariance[i][i] += tightCycles * tightCycles;
        }
        return covariance;
    }

    private static double distance(double[] floats, double[] integers, DMatrixRMaj weight) {
        double sum = 0;
        for (int i = 0; i < floats.length; i++) {
            for (int j = 0; j < floats.length; j++) {
                sum += (floats[i] - integers[i]) * weight.get(i, j) * (floats[j] - integers[j]);
            }
        }
        return sum;
    }

    @Test
    void findsWhatBruteForceFinds() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int size = 1 + trial % 4;
            double[][] covariance = covariance(size, 0.4, 0.15, random);
            double[] floats = random.doubles(size, -50, 50).toArray();
            DMatrixRMaj weight = new DMatrixRMaj(covariance);
            CommonOps_DDRM.invert(weight);
            double[] all = IntStream.range(0, (int) Math.pow(11, size))
                    .mapToDouble(code -> distance(
                            floats,
                            IntStream.range(0, size)
                                    .mapToDouble(i -> Math.rint(floats[i]) + code / (int) Math.pow(11, i) % 11 - 5)
                                    .toArray(),
                            weight))
                    .sorted()
                    .limit(3)
                    .toArray();
            List<IntegerSearch.Candidate> found =
                    new IntegerSearch(floats, covariance).nearest(3, Double.POSITIVE_INFINITY);
            assertThat(found.stream()
                            .mapToDouble(IntegerSearch.Candidate::distance)
                            .toArray())
                    .containsExactly(all, within(1e-8));
            assertThat(found.stream()
                            .mapToDouble(candidate -> distance(floats, candidate.integers(), weight))
                            .toArray())
                    .containsExactly(all, within(1e-8));
        }
    }

    @Test
    void findsWhatOrekitFinds() {
        Random random = new Random(2);
        for (int size = 2; size <= 20; size++) {
            double[][] covariance = covariance(size, 2, 0.05, random);
            double[] floats = random.doubles(size, 0, 1)
                    .map(noise -> 0.1 * noise + Math.rint(100 * random.nextGaussian()))
                    .toArray();
            IntegerLeastSquareSolution[] expected = new LambdaMethod()
                    .solveILS(2, floats, IntStream.range(0, size).toArray(), MatrixUtils.createRealMatrix(covariance));
            List<IntegerSearch.Candidate> found =
                    new IntegerSearch(floats, covariance).nearest(2, Double.POSITIVE_INFINITY);
            for (int i = 0; i < 2; i++) {
                assertThat(Arrays.stream(found.get(i).integers())
                                .mapToLong(Math::round)
                                .toArray())
                        .containsExactly(expected[i].getSolution());
                assertThat(found.get(i).distance()).isCloseTo(expected[i].getSquaredDistance(), within(1e-5));
            }
        }
    }

    @Test
    void theSuccessRateIsThatOfRoundingInTurn() {
        Random random = new Random(3);
        double[][] covariance = {{0.30, 0.27}, {0.27, 0.29}};
        int right = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            double first = Math.sqrt(0.30) * random.nextGaussian();
            double[] floats = {first, 0.9 * first + Math.sqrt(0.29 - 0.9 * 0.27) * random.nextGaussian()};
            right += Arrays.stream(new IntegerSearch(floats, covariance)
                                    .rounded()
                                    .integers())
                            .allMatch(integer -> integer == 0)
                    ? 1
                    : 0;
        }
        assertThat(right / 20_000.0)
                .isCloseTo(new IntegerSearch(new double[2], covariance).successRate(), within(0.01));
    }

    @Test
    void givesUpWhereNoCandidateStandsOut() {
        double[] halves = new double[40];
        Arrays.fill(halves, 0.5);
        assertThat(new IntegerSearch(halves, covariance(40, 0, 0.1, new Random(4)))
                        .nearest(2, Double.POSITIVE_INFINITY))
                .isEmpty();
    }
}
