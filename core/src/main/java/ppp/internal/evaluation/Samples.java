package ppp.internal.evaluation;

import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.descriptive.rank.Percentile;
import ppp.internal.gnss.Vec3;

/** Figures of a sample; NaN for an empty one. */
final class Samples {
    static final double MEDIAN = 50;
    static final double ONE_SIGMA_PERCENTILE = 68;

    private Samples() {}

    /** Interpolates between ranks, as spreadsheets, R and NumPy do by default. */
    static double percentile(double[] values, double percent) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(values, percent);
    }

    /** The same for a sample that is known only by the value at each rank from 0, which may be infinite. */
    static double percentile(long count, LongToDoubleFunction valueAtRank, double percent) {
        if (count == 0) {
            return Double.NaN;
        }
        double rank = percent * (count - 1) / 100;
        double below = valueAtRank.applyAsDouble((long) rank);
        double above = valueAtRank.applyAsDouble((long) Math.ceil(rank));
        return above == below ? below : below + (rank - Math.floor(rank)) * (above - below);
    }

    static double rms(double[] values) {
        double squares = 0;
        for (double value : values) {
            squares += value * value;
        }
        return Math.sqrt(squares / values.length);
    }

    /** A figure of the absolute values of each component. */
    static Vec3 perComponent(List<Vec3> vectors, ToDoubleFunction<double[]> figure) {
        double[][] components = new double[3][vectors.size()];
        for (int i = 0; i < vectors.size(); i++) {
            components[0][i] = Math.abs(vectors.get(i).x());
            components[1][i] = Math.abs(vectors.get(i).y());
            components[2][i] = Math.abs(vectors.get(i).z());
        }
        return new Vec3(
                figure.applyAsDouble(components[0]),
                figure.applyAsDouble(components[1]),
                figure.applyAsDouble(components[2]));
    }
}
