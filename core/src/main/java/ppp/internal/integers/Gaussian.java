package ppp.internal.integers;

import java.util.List;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.VectorSums;

/** Jointly normal values, which change in place as some of them become known. */
public record Gaussian(double[] mean, double[][] covariance) implements FloatSet {
    public void condition(int index, double value) {
        double[] gain = covariance[index].clone();
        VectorSums.addMultiple(mean, mean.length, gain, (value - mean[index]) / gain[index]);
        for (int i = 0; i < mean.length; i++) {
            VectorSums.addMultiple(covariance[i], mean.length, gain, -gain[i] / gain[index]);
        }
    }

    /** Makes one value its difference from another. */
    public void subtract(int index, int other) {
        mean[index] -= mean[other];
        VectorSums.addMultiple(covariance[index], mean.length, covariance[other], -1);
        for (double[] row : covariance) {
            row[index] -= row[other];
        }
    }

    /** A copy of some of the values. */
    public Gaussian of(List<Integer> indices) {
        Gaussian part = new Gaussian(new double[indices.size()], new double[indices.size()][indices.size()]);
        for (int i = 0; i < indices.size(); i++) {
            part.mean[i] = mean[indices.get(i)];
            for (int j = 0; j <= i; j++) {
                part.covariance[i][j] = covariance[indices.get(i)][indices.get(j)];
                part.covariance[j][i] = part.covariance[i][j];
            }
        }
        return part;
    }

    @Override
    public double[] floats() {
        return mean;
    }

    @Override
    public int[][] families() {
        return new int[0][];
    }

    @Override
    public List<Vec3> positionGains() {
        return List.of();
    }
}
