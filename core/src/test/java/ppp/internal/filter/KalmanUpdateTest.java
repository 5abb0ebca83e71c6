package ppp.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.filter.states.KalmanState;
import ppp.internal.filter.states.KalmanStateTest;
import ppp.internal.filter.states.SparseRow;
import ppp.internal.gnss.VectorSums;

/** The tuned update against the textbook's, written with EJML. */
class KalmanUpdateTest {
    private static DMatrixRMaj product(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.mult(a, b, null);
    }

    private static DMatrixRMaj positiveDefinite(int size, Random random) {
        DMatrixRMaj root = new DMatrixRMaj(size, size + 3);
        Arrays.setAll(root.data, i -> random.nextGaussian());
        return CommonOps_DDRM.multTransB(root, root, null);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "6, 3", "7, 13", "40, 22", "90, 61"})
    void agreesWithThePlainForm(int states, int measurements) {
        Random random = new Random(states);
        DMatrixRMaj covariance = positiveDefinite(states, random);
        DMatrixRMaj noise = positiveDefinite(measurements, random);
        DMatrixRMaj design = new DMatrixRMaj(measurements, states);
        DMatrixRMaj innovation = new DMatrixRMaj(measurements, 1);
        List<SparseRow> rows = new ArrayList<>();
        for (int i = 0; i < measurements; i++) {
            SparseRow row = new SparseRow();
            innovation.data[i] = random.nextGaussian();
            row.clear(innovation.data[i]);
            for (int k = 0; k < 1 + i % 30; k++) {
                int column = random.nextInt(states);
                double derivative = random.nextGaussian();
                design.add(i, column, derivative);
                row.add(column, derivative, 0);
            }
            rows.add(row);
        }
        DMatrixRMaj cross = CommonOps_DDRM.multTransB(covariance, design, null);
        DMatrixRMaj weight = CommonOps_DDRM.add(product(design, cross), noise, null);
        CommonOps_DDRM.invert(weight);
        DMatrixRMaj gain = product(cross, weight);
        DMatrixRMaj expected = CommonOps_DDRM.subtract(covariance, CommonOps_DDRM.multTransB(gain, cross, null), null);

        KalmanState state = KalmanStateTest.stateOf(covariance.get2DData());
        KalmanUpdate update = new KalmanUpdate();
        assertThat(update.prepare(state, rows, noise::get)).isTrue();
        double[] signature = new double[measurements];
        signature[measurements / 2] = 1;
        double[] whitened = new double[measurements];
        VectorSums.addMultiples(whitened, measurements, update.whitenedUnits(), signature, measurements);
        assertThat(VectorSums.dot(whitened, whitened, measurements))
                .isCloseTo(weight.get(measurements / 2, measurements / 2), within(1e-9));
        assertThat(VectorSums.dot(whitened, update.whitenedInnovations(), measurements))
                .isCloseTo(product(weight, innovation).get(measurements / 2), within(1e-9));
        double[][] weighted = update.weighted();
        for (int i = 0; i < measurements; i++) {
            assertThat(weighted[i][states - 1]).isCloseTo(gain.get(states - 1, i), within(1e-8));
            assertThat(Arrays.copyOfRange(weighted[i], states + 1, states + 1 + measurements))
                    .containsExactly(weight.get2DData()[i], within(1e-8));
        }
        assertThat(update.apply(state)).containsExactly(product(gain, innovation).data, within(1e-8));
        for (int i = 0; i < states; i++) {
            assertThat(Arrays.copyOf(state.covariances(i), states))
                    .containsExactly(expected.get2DData()[i], within(1e-7));
        }
    }
}
