package ppp.internal.screening;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.VectorSums;

/** Baarda's test on jointly normal values with a mean of zero: how many sigmas speak for a fault of a given shape. */
record Misfit(int[] used, DMatrixRMaj weights, double[] pulls) {
    /** Of some of the values; null if their covariance is not positive definite. */
    static @Nullable Misfit of(BitSet chosen, double[] values, double[][] covariance) {
        int[] used = chosen.stream().toArray();
        DMatrixRMaj weights = new DMatrixRMaj(used.length, used.length);
        for (int i = 0; i < used.length; i++) {
            for (int j = 0; j < used.length; j++) {
                weights.set(i, j, covariance[used[i]][used[j]]);
            }
        }
        if (used.length > 0 && !CommonOps_DDRM.invertSPD(weights, weights)) {
            return null;
        }
        double[] pulls = new double[used.length];
        for (int i = 0; i < used.length; i++) {
            for (int j = 0; j < used.length; j++) {
                pulls[i] += weights.get(i, j) * values[used[j]];
            }
        }
        return new Misfit(used, weights, pulls);
    }

    /** For a fault that puts so much into each value; 0 if it shows in none. */
    double sigmas(IntToDoubleFunction shape) {
        double[] shares = IntStream.of(used).mapToDouble(shape).toArray();
        double weight = 0;
        for (int i = 0; i < used.length; i++) {
            for (int j = 0; shares[i] != 0 && j < used.length; j++) {
                weight += shares[i] * shares[j] * weights.get(i, j);
            }
        }
        return weight > 0 ? Math.abs(VectorSums.dot(shares, pulls, used.length)) / Math.sqrt(weight) : 0;
    }
}
