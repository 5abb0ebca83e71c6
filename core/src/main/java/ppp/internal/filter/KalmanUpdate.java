package ppp.internal.filter;

import java.util.Arrays;
import java.util.List;
import ppp.internal.filter.states.KalmanState;
import ppp.internal.filter.states.SparseRow;
import ppp.internal.gnss.VectorSums;

/**
 * The measurement update, in a form that can be tested for faults before it is applied.
 *
 * <p>With {@code S = H P H' + R = U' U}, one elimination turns the rows {@code [H P, v, S]} into {@code [W, z, U]}.
 * Then {@code z} is the whitened innovation, {@code x += W' z} and {@code P -= W' W}. Every inner loop adds multiples
 * of rows, which the compiler vectorises. The columns of S are stored backwards, so that the part of a row that is
 * still needed is one stretch from its start.
 */
final class KalmanUpdate {
    /** The covariance of two measurements' noise. */
    interface NoiseCovariance {
        double between(int first, int second);
    }

    /** So many rows of W stay in the first cache while all of P passes by. */
    private static final int BLOCK = 16;

    /** An innovation that is expected to be this large only starts a state, and tests nothing. */
    private static final double VAGUE_METRES = 10;

    private double[][] work = new double[0][0];
    private double[][] sources = new double[0][];
    private double[] factors = new double[0];

    /** The latest geometry's part of {@code H P}. */
    private double[] geometry = new double[0];

    private int states;
    private int measurements;

    /** False if the innovations' covariance is not positive definite. */
    boolean prepare(KalmanState state, List<SparseRow> rows, NoiseCovariance noise) {
        states = state.size();
        measurements = rows.size();
        if (work.length < measurements || (work.length > 0 && work[0].length <= states + measurements)) {
            work = new double[measurements + 16][states + measurements + 48];
        }
        if (factors.length < measurements + states) {
            factors = new double[measurements + states + 48];
            sources = new double[factors.length][];
            geometry = new double[factors.length];
        }
        for (int i = 0; i < measurements; i++) {
            fill(i, state, rows, noise);
            if (!eliminate(i)) {
                return false;
            }
        }
        return true;
    }

    private int column(int measurement) {
        return states + measurements - measurement;
    }

    private void fill(int i, KalmanState state, List<SparseRow> rows, NoiseCovariance noise) {
        SparseRow row = rows.get(i);
        double[] target = work[i];
        for (int k = 0; k < row.count(); k++) {
            sources[k] = state.covariances(row.state(k));
        }
        if (!row.repeatsGeometry()) {
            Arrays.fill(geometry, 0, states, 0);
            VectorSums.addMultiples(geometry, states, sources, row.derivatives(), row.geometryCount());
        }
        System.arraycopy(geometry, 0, target, 0, states);
        VectorSums.addMultiples(target, states, sources, row.derivatives(), row.geometryCount(), row.count());
        target[states] = row.innovation();
        double shared = 0;
        for (int j = i; j < measurements; j++) {
            SparseRow other = rows.get(j);
            shared = j > i && other.repeatsGeometry() ? shared : other.times(target, 0, other.geometryCount());
            target[column(j)] =
                    shared + other.times(target, other.geometryCount(), other.count()) + noise.between(i, j);
        }
    }

    private boolean eliminate(int i) {
        double[] target = work[i];
        int diagonal = column(i);
        for (int k = 0; k < i; k++) {
            factors[k] = -work[k][diagonal];
        }
        VectorSums.addMultiples(target, diagonal + 1, work, factors, i);
        if (!(target[diagonal] > 0)) {
            return false;
        }
        VectorSums.scale(target, diagonal + 1, 1 / Math.sqrt(target[diagonal]));
        return true;
    }

    ChiSquare chiSquare() {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < measurements; i++) {
            if (work[i][column(i)] < VAGUE_METRES) {
                sum += work[i][states] * work[i][states];
                count++;
            }
        }
        return new ChiSquare(sum, count);
    }

    double largestWhitenedInnovation() {
        double largest = 0;
        for (int i = 0; i < measurements; i++) {
            largest = Math.max(largest, Math.abs(work[i][states]));
        }
        return largest;
    }

    /** For each measurement, what a unit of it adds to the whitened innovations: the rows of {@code U^-1}. */
    double[][] whitenedUnits() {
        double[][] units = new double[measurements][measurements];
        for (int i = measurements - 1; i >= 0; i--) {
            units[i][i] = 1;
            substitute(units, i, measurements);
        }
        return units;
    }

    double[] whitenedInnovations() {
        double[] z = new double[measurements];
        Arrays.setAll(z, i -> work[i][states]);
        return z;
    }

    /** One step of the back substitution that multiplies rows by {@code U^-1}. */
    private void substitute(double[][] rows, int i, int length) {
        for (int j = i + 1; j < measurements; j++) {
            factors[j] = -work[i][column(j)];
        }
        VectorSums.addMultiples(rows[i], length, rows, factors, i + 1, measurements);
        VectorSums.scale(rows[i], length, 1 / work[i][column(i)]);
    }

    /** For each measurement, its row of {@code S^-1 [H P, v, I]}: the gain, the weighted innovation and the weights. */
    double[][] weighted() {
        int length = states + 1 + measurements;
        double[][] rows = new double[measurements][length];
        double[][] units = whitenedUnits();
        for (int i = measurements - 1; i >= 0; i--) {
            System.arraycopy(work[i], 0, rows[i], 0, states + 1);
            for (int j = 0; j <= i; j++) {
                rows[i][states + 1 + j] = units[j][i];
            }
            substitute(rows, i, length);
        }
        return rows;
    }

    /** Updates the state, and returns the change of its values. */
    double[] apply(KalmanState state) {
        double[] change = new double[states];
        for (int k = 0; k < measurements; k++) {
            factors[k] = work[k][states];
        }
        VectorSums.addMultiples(change, states, work, factors, measurements);
        for (int i = 0; i < states; i++) {
            state.shift(i, change[i]);
            sources[i] = state.covariances(i);
        }
        for (int first = 0; first < measurements; first += BLOCK) {
            for (int i = 0; i < states; i++) {
                downdate(i, first, Math.min(measurements, first + BLOCK));
            }
        }
        VectorSums.mirror(sources, states);
        return change;
    }

    private void downdate(int i, int first, int end) {
        for (int k = first; k < end; k++) {
            factors[k] = -work[k][i];
        }
        VectorSums.addMultiples(sources[i], i + 1, work, factors, first, end);
    }
}
