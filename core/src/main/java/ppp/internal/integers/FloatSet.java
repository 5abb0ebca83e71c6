package ppp.internal.integers;

import java.util.List;
import ppp.internal.gnss.Vec3;

/** Float estimates of integers, in cycles. */
public interface FloatSet {
    double[] floats();

    double[][] covariance();

    /** Where the values are differences: for each pivot, those that it is in. */
    int[][] families();

    /** For each value, how far the position follows a cycle of it; empty where that does not matter. */
    List<Vec3> positionGains();

    /** As if every member and every pivot had an independent bias of this size. */
    default double[][] covarianceWithBiases(double sigmaCycles) {
        double[][] wider = new double[floats().length][];
        for (int i = 0; i < wider.length; i++) {
            wider[i] = covariance()[i].clone();
            wider[i][i] += sigmaCycles * sigmaCycles;
        }
        for (int[] family : families()) {
            for (int i : family) {
                for (int j : family) {
                    wider[i][j] += sigmaCycles * sigmaCycles;
                }
            }
        }
        return wider;
    }
}
