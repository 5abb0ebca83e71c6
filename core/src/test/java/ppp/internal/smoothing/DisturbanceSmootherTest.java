package ppp.internal.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.internal.filter.FilterJournal;
import ppp.internal.filter.states.ErrorKind;
import ppp.internal.filter.states.KalmanState;
import ppp.internal.filter.states.KalmanStateTest;
import ppp.internal.filter.states.SparseRow;
import ppp.internal.filter.states.StateEstimate;
import ppp.internal.gnss.VectorSums;

/** The backward recursion against a dense smoother, which conditions on all observations at once. */
class DisturbanceSmootherTest {
    private static final int NOISES = 160;

    /** Every state and observation as a combination of independent noises of variance 1. */
    private static final class Dense {
        final Random random;
        final List<double[]> states = new ArrayList<>();
        final List<double[]> observations = new ArrayList<>();
        final List<Double> values = new ArrayList<>();
        int noises;

        Dense(long seed) {
            random = new Random(seed);
        }

        double[] noise(double sigma) {
            double[] row = new double[NOISES];
            row[noises++] = sigma;
            return row;
        }

        /** These combinations given the observations so far: their means, and their covariance. */
        StateEstimate given(List<double[]> wanted) {
            DMatrixRMaj own = new DMatrixRMaj(wanted.toArray(double[][]::new));
            DMatrixRMaj covariance = CommonOps_DDRM.multTransB(own, own, null);
            DMatrixRMaj mean = new DMatrixRMaj(wanted.size(), 1);
            if (!observations.isEmpty()) {
                DMatrixRMaj observed = new DMatrixRMaj(observations.toArray(double[][]::new));
                DMatrixRMaj weights = CommonOps_DDRM.multTransB(observed, observed, null);
                CommonOps_DDRM.invert(weights);
                DMatrixRMaj cross = CommonOps_DDRM.multTransB(own, observed, null);
                DMatrixRMaj gain = CommonOps_DDRM.mult(cross, weights, null);
                CommonOps_DDRM.mult(
                        gain,
                        new DMatrixRMaj(
                                values.stream().mapToDouble(Double::doubleValue).toArray()),
                        mean);
                CommonOps_DDRM.multAddTransB(-1, gain, cross, covariance);
            }
            KalmanState estimate = KalmanStateTest.stateOf(covariance.get2DData());
            for (int i = 0; i < wanted.size(); i++) {
                estimate.shift(i, mean.get(i) - estimate.value(i));
            }
            return estimate;
        }

        /** Observes two random sums of the states, and tells the journal what a filter would. */
        void observe(FilterJournal journal) {
            int size = states.size();
            List<SparseRow> rows = List.of(new SparseRow(), new SparseRow());
            List<double[]> all = new ArrayList<>(states);
            for (SparseRow row : rows) {
                double[] observation = noise(0.5);
                for (int i = 0; i < size; i++) {
                    double derivative = random.nextGaussian();
                    row.add(i, derivative, 0);
                    VectorSums.addMultiple(observation, NOISES, states.get(i), derivative);
                }
                all.add(observation);
            }
            StateEstimate predicted = given(all);
            DMatrixRMaj innovationCovariance = new DMatrixRMaj(2, 2);
            DMatrixRMaj right = new DMatrixRMaj(2, size + 3);
            for (int k = 0; k < 2; k++) {
                observations.add(all.get(size + k));
                values.add(2 * random.nextGaussian());
                System.arraycopy(predicted.covariances(size + k), size, innovationCovariance.data, 2 * k, 2);
                System.arraycopy(predicted.covariances(size + k), 0, right.data, k * right.numCols, size);
                right.set(k, size, values.get(values.size() - 1) - predicted.value(size + k));
                right.set(k, size + 1 + k, 1);
            }
            CommonOps_DDRM.invert(innovationCovariance);
            journal.updated(
                    rows, CommonOps_DDRM.mult(innovationCovariance, right, null).get2DData(), List.of());
        }

        /** Starts, removes, scales and mixes states, as the kinds do between two updates. */
        void shuffle(FilterJournal journal) {
            for (int born = states.size() < 4 ? 2 : 1; born > 0; born--) {
                journal.started(states.size());
                states.add(noise(2));
            }
            if (states.size() > 4) {
                int gone = random.nextInt(states.size());
                journal.removed(gone, states.size() - 1);
                states.set(gone, states.get(states.size() - 1));
                states.remove(states.size() - 1);
            }
            states.replaceAll(double[]::clone);
            VectorSums.scale(states.get(0), NOISES, 0.7);
            journal.scaled(0, 0.7);
            VectorSums.addMultiple(states.get(1), NOISES, states.get(0), 0.4);
            journal.added(1, 0, 0.4);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void statesAndDisturbancesAgreeWithADenseSmoother(long seed) {
        Dense dense = new Dense(seed);
        List<double[]> disturbances = new ArrayList<>();
        List<Integer> checked = new ArrayList<>();
        DisturbanceSmoother smoother = new DisturbanceSmoother((kind, traits, square, redundancy) -> {
            StateEstimate expected = dense.given(List.of(disturbances.remove(disturbances.size() - 1)));
            assertThat(square).isCloseTo(expected.value(0) * expected.value(0) / 0.09, within(1e-8));
            assertThat(redundancy).isCloseTo(1 - expected.covariances(0)[0] / 0.09, within(1e-8));
        });
        smoother.listen(true);
        for (int epoch = 0; epoch < 20; epoch++) {
            dense.shuffle(smoother);
            disturbances.add(dense.noise(0.3));
            VectorSums.addMultiple(dense.states.get(1), NOISES, disturbances.get(epoch), 1);
            smoother.disturbed(1, 0.09, ErrorKind.RANGE, null);
            dense.observe(smoother);
            List<double[]> states = List.copyOf(dense.states);
            StateEstimate filtered = dense.given(states);
            smoother.onTheWayBack(() -> {
                assertAlike(
                        smoother.smoothed(
                                filtered, IntStream.range(0, states.size()).toArray()),
                        dense.given(states),
                        1e-8);
                checked.add(states.size());
            });
        }

        smoother.retrace();

        assertThat(checked).hasSize(20);
        assertThat(disturbances).isEmpty();
    }

    static void assertAlike(StateEstimate actual, StateEstimate expected, double tolerance) {
        for (int i = 0; i < expected.size(); i++) {
            assertThat(actual.value(i)).isCloseTo(expected.value(i), within(tolerance));
            assertThat(Arrays.copyOf(actual.covariances(i), expected.size()))
                    .containsExactly(Arrays.copyOf(expected.covariances(i), expected.size()), within(tolerance));
        }
    }
}
