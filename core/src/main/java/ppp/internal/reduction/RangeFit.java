package ppp.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.Vec3;

/**
 * A least-squares fit of a change of position and one clock per constellation to range residuals.
 *
 * @param centredGradients each row's gradient less its constellation's weighted mean, which removes the clock
 * @param clockWeights per constellation, the sum of its rows' weights
 */
public record RangeFit(
        List<Row> rows,
        Vec3 shiftMetres,
        Covariance3 covariance,
        double[] clockMetres,
        double[] residualMetres,
        int redundancy,
        List<Vec3> centredGradients,
        double[] clockWeights) {
    /** One residual, with the change of range per change of position. */
    public record Row(Constellation constellation, Vec3 gradient, double metres, double weight) {}

    /** Null if the rows do not determine a position. */
    public static @Nullable RangeFit of(List<Row> rows) {
        double[] weights = new double[Constellation.values().length];
        double[] clockMetres = new double[weights.length];
        Vec3[] sums = new Vec3[weights.length];
        Arrays.fill(sums, Vec3.ZERO);
        int redundancy = rows.size() - 3;
        for (Row row : rows) {
            int c = row.constellation().ordinal();
            redundancy -= weights[c] == 0 ? 1 : 0;
            weights[c] += row.weight();
            sums[c] = sums[c].plus(row.weight(), row.gradient());
            clockMetres[c] += row.weight() * row.metres();
        }
        List<Vec3> centred = new ArrayList<>(rows.size());
        Covariance3 normal = Covariance3.ZERO;
        Vec3 right = Vec3.ZERO;
        for (Row row : rows) {
            int c = row.constellation().ordinal();
            Vec3 gradient = row.gradient().plus(-1 / weights[c], sums[c]);
            centred.add(gradient);
            normal = normal.plus(row.weight(), gradient);
            right = right.plus(row.weight() * (row.metres() - clockMetres[c] / weights[c]), gradient);
        }
        Covariance3 covariance = redundancy < 0 ? null : normal.inverse();
        if (covariance == null) {
            return null;
        }
        Vec3 shift = covariance.times(right);
        Arrays.setAll(clockMetres, c -> (clockMetres[c] - shift.dot(sums[c])) / weights[c]);
        double[] residuals = new double[rows.size()];
        for (int i = 0; i < residuals.length; i++) {
            Row row = rows.get(i);
            residuals[i] = row.metres()
                    - shift.dot(row.gradient())
                    - clockMetres[row.constellation().ordinal()];
        }
        return new RangeFit(rows, shift, covariance, clockMetres, residuals, redundancy, centred, weights);
    }

    /** What a metre more in a row would add to the shift. */
    public Vec3 gain(int row) {
        return covariance.times(centredGradients.get(row).times(rows.get(row).weight()));
    }

    /** The square of a residual in its own sigmas (Baarda's statistic). */
    public double squaredSigmas(int row) {
        Row own = rows.get(row);
        double leverage = own.weight() / clockWeights[own.constellation().ordinal()]
                + centredGradients.get(row).dot(gain(row));
        return own.weight() * residualMetres[row] * residualMetres[row] / Math.max(0.01, 1 - leverage);
    }

    /** Weighted. */
    public double sumOfSquares() {
        double sum = 0;
        for (int i = 0; i < residualMetres.length; i++) {
            sum += rows.get(i).weight() * residualMetres[i] * residualMetres[i];
        }
        return sum;
    }
}
