package ppp.internal.combinations;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The one solver behind every combination: least noise under linear conditions. */
public final class LeastNoise {
    private LeastNoise() {}

    /**
     * Minimises {@code a' Q a} subject to {@code A a = b}.
     *
     * @param covariance Q, positive definite
     * @param conditions the rows of A, independent of each other
     * @param targets b
     */
    public static double[] solve(double[][] covariance, double[][] conditions, double[] targets) {
        DMatrixRMaj a = new DMatrixRMaj(conditions);
        DMatrixRMaj spread = solved(new DMatrixRMaj(covariance), CommonOps_DDRM.transpose(a, null));
        DMatrixRMaj multipliers = solved(CommonOps_DDRM.mult(a, spread, null), new DMatrixRMaj(targets));
        return CommonOps_DDRM.mult(spread, multipliers, null).getData();
    }

    private static DMatrixRMaj solved(DMatrixRMaj matrix, DMatrixRMaj rightSide) {
        DMatrixRMaj solution = new DMatrixRMaj(matrix.numCols, rightSide.numCols);
        if (!CommonOps_DDRM.solve(matrix, rightSide, solution)) {
            throw new IllegalArgumentException("these terms cannot meet the combination's conditions");
        }
        return solution;
    }
}
