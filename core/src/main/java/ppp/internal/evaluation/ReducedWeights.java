package ppp.internal.evaluation;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** The weight matrix P of a series, from which an unknown with the column c is eliminated by {@code P - P c c' P / c' P c}. */
final class ReducedWeights {
    /** Of its diagonal, what rounding leaves of a column that is eliminated already. */
    private static final double NEGLIGIBLE_SHARE = 1e-7;

    /** A shift of the values from one index until before another, and what it takes from their weighted squares. */
    record Offset(int from, int to, double squares) {}

    private final DMatrixRMaj weights;
    private final double logDeterminant;

    ReducedWeights(DMatrixRMaj covariance) {
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(true);
        if (!cholesky.decompose(covariance.copy())) {
            throw new IllegalArgumentException("the covariance is not positive definite");
        }
        DMatrixRMaj root = cholesky.getT(null);
        logDeterminant = IntStream.range(0, root.numRows)
                .mapToDouble(i -> 2 * Math.log(root.get(i, i)))
                .sum();
        TriangularSolver_DDRM.invertLower(root.data, root.numRows);
        weights = CommonOps_DDRM.multTransA(root, root, null);
    }

    private ReducedWeights(ReducedWeights other) {
        weights = other.weights.copy();
        logDeterminant = other.logDeterminant;
    }

    ReducedWeights copy() {
        return new ReducedWeights(this);
    }

    /** Of the covariance. */
    double logDeterminant() {
        return logDeterminant;
    }

    /** Returns the weight that the unknown had. */
    double eliminate(double[] column) {
        double weight = product(column, column);
        DMatrixRMaj weighted = weighted(column);
        VectorVectorMult_DDRM.rank1Update(-1 / weight, weights, weighted, weighted);
        return weight;
    }

    double product(double[] left, double[] right) {
        return CommonOps_DDRM.dot(new DMatrixRMaj(left), weighted(right));
    }

    /** Of one value, or of all from one on. */
    Offset likeliestOffset(double[] values) {
        DMatrixRMaj weighted = weighted(values);
        int count = values.length;
        double negligible = NEGLIGIBLE_SHARE * CommonOps_DDRM.trace(weights);
        Offset best = new Offset(0, 0, 0);
        double tailSum = 0;
        double tailWeight = 0;
        for (int i = count - 1; i >= 0; i--) {
            tailSum += weighted.get(i);
            for (int j = i; j < count; j++) {
                tailWeight += (j == i ? 1 : 2) * weights.get(i, j);
            }
            double alone = weights.get(i, i) > negligible ? Math.pow(weighted.get(i), 2) / weights.get(i, i) : 0;
            double onwards = i > 1 && tailWeight > negligible ? tailSum * tailSum / tailWeight : 0;
            if (Math.max(alone, onwards) > best.squares) {
                best = new Offset(i, onwards > alone ? count : i + 1, Math.max(alone, onwards));
            }
        }
        return best;
    }

    private DMatrixRMaj weighted(double[] column) {
        return CommonOps_DDRM.mult(weights, new DMatrixRMaj(column), null);
    }
}
