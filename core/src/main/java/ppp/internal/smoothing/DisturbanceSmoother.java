package ppp.internal.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.filter.FilterJournal;
import ppp.internal.filter.states.ErrorKind;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.filter.states.SparseRow;
import ppp.internal.filter.states.StateEstimate;
import ppp.internal.gnss.VectorSums;

/**
 * Retraces a pass of the filter backwards, exactly. It carries a score {@code r} and its covariance {@code N} back through
 * every change of the states. At any point, with the filter's {@code x} and {@code P} there,
 *
 * <ul>
 *   <li>the smoothed states are {@code x + P r}, with covariance {@code P - P N P};
 *   <li>a disturbance of variance {@code q} is estimated as {@code q r}, whose square is expected to be {@code q^2 N}.
 * </ul>
 *
 * <p>See Koopman (1993), Disturbance smoother for state space models.
 */
public final class DisturbanceSmoother implements FilterJournal {
    /** Hears the estimate of each error, from the last to the first. */
    public interface Listener {
        Listener NONE = (kind, traits, square, redundancy) -> {};

        /**
         * One error, in units of the variance that it was given.
         *
         * @param square its estimate, squared
         * @param redundancy what that square is expected to be, from 0 to 1
         */
        void error(ErrorKind kind, NoiseLevels.@Nullable Traits traits, double square, double redundancy);
    }

    private final List<Runnable> steps = new ArrayList<>();
    private final Listener listener;
    private boolean listening;
    private int mostStates;
    private double[] score = {};
    private double[][] covariance = {};

    /** Room for one update, all zero between two. */
    private double[][] half = {};

    public DisturbanceSmoother(Listener listener) {
        this.listener = listener;
    }

    @Override
    public boolean isListening() {
        return listening;
    }

    /** Nothing is noted before this is asked for, since stretches that only lead to a checkpoint need not be. */
    public void listen(boolean wanted) {
        listening = wanted;
    }

    /** Has this run when the way back reaches the present point of the pass. */
    public void onTheWayBack(Runnable step) {
        if (listening) {
            steps.add(step);
        }
    }

    /** Goes back through what was noted. A stretch that is noted afterwards must end where this one began. */
    public void retrace() {
        score = Arrays.copyOf(score, mostStates);
        double[][] smaller = covariance;
        covariance = new double[mostStates][];
        Arrays.setAll(
                covariance, i -> i < smaller.length ? Arrays.copyOf(smaller[i], mostStates) : new double[mostStates]);
        half = half.length == mostStates ? half : new double[mostStates][mostStates];
        while (!steps.isEmpty()) {
            steps.remove(steps.size() - 1).run();
        }
    }

    /** Begins another way back, from an end after which nothing is known. */
    public void forget() {
        score = new double[0];
        covariance = new double[0][];
    }

    /** On the way back: the score of these states. */
    public Score score(int... indices) {
        double[] values = new double[indices.length];
        double[][] covariances = new double[indices.length][indices.length];
        for (int i = 0; i < indices.length; i++) {
            values[i] = score[indices[i]];
            for (int j = 0; j < indices.length; j++) {
                covariances[i][j] = covariance[indices[i]][indices[j]];
            }
        }
        return new Score(values, covariances);
    }

    /**
     * On the way back: the filter's states of this point, smoothed.
     *
     * @param wanted the states whose covariances will be asked for
     */
    public StateEstimate smoothed(StateEstimate filtered, int... wanted) {
        int size = filtered.size();
        double[][] rows = new double[size][];
        Arrays.setAll(rows, filtered::covariances);
        double[] values = new double[size];
        Arrays.setAll(values, filtered::value);
        VectorSums.addMultiples(values, size, rows, score, size);
        double[][] smoothed = new double[size][0];
        for (int i : wanted) {
            double[] weighted = new double[size];
            VectorSums.addMultiples(weighted, size, covariance, rows[i], size);
            VectorSums.scale(weighted, size, -1);
            smoothed[i] = Arrays.copyOf(rows[i], size);
            VectorSums.addMultiples(smoothed[i], size, rows, weighted, size);
        }
        // What all ambiguities share is vague by many metres, and its rounding errors cancel in differences only if
        // they are symmetric.
        for (int i : wanted) {
            for (int j : wanted) {
                smoothed[i][j] = (smoothed[i][j] + smoothed[j][i]) / 2;
                smoothed[j][i] = smoothed[i][j];
            }
        }
        return new Smoothed(values, smoothed);
    }

    private record Smoothed(double[] values, double[][] rows) implements StateEstimate {
        @Override
        public int size() {
            return values.length;
        }

        @Override
        public double value(int index) {
            return values[index];
        }

        @Override
        public double[] covariances(int index) {
            return rows[index];
        }
    }

    @Override
    public void started(int index) {
        mostStates = Math.max(mostStates, index + 1);
        scaled(index, 0);
    }

    @Override
    public void removed(int index, int last) {
        onTheWayBack(() -> {
            if (index != last) {
                add(index, last, 1);
            }
            scale(index, 0);
        });
    }

    @Override
    public void scaled(int index, double factor) {
        onTheWayBack(() -> scale(index, factor));
    }

    @Override
    public void added(int target, int source, double factor) {
        onTheWayBack(() -> add(target, source, factor));
    }

    @Override
    public void disturbed(int index, double variance, ErrorKind kind, NoiseLevels.@Nullable Traits traits) {
        onTheWayBack(() -> listener.error(
                kind, traits, variance * score[index] * score[index], variance * covariance[index][index]));
    }

    @Override
    public void updated(List<SparseRow> rows, double[][] weighted, List<Observation> observations) {
        List<SparseRow> design = rows.stream().map(SparseRow::copy).toList();
        onTheWayBack(() -> retraceUpdate(design, weighted, observations));
    }

    private void scale(int index, double factor) {
        score[index] *= factor;
        VectorSums.scale(covariance[index], mostStates, factor);
        for (double[] row : covariance) {
            row[index] *= factor;
        }
    }

    /** What speaks for a state speaks for those that it was made of. */
    private void add(int target, int source, double factor) {
        score[source] += factor * score[target];
        VectorSums.addMultiple(covariance[source], mostStates, covariance[target], factor);
        for (double[] row : covariance) {
            row[source] += factor * row[target];
        }
    }

    /** With gain K: {@code u = S^-1 v - K' r}, {@code D = S^-1 + K' N K}, {@code r += H' u}, and N to match. */
    private void retraceUpdate(List<SparseRow> design, double[][] weighted, List<Observation> observations) {
        int rows = design.size();
        int states = weighted[0].length - 1 - rows;
        double[] residuals = new double[rows];
        double[][] products = new double[rows][states];
        double[][] spread = new double[rows][rows];
        for (int i = 0; i < rows; i++) {
            residuals[i] = weighted[i][states] - VectorSums.dot(weighted[i], score, states);
            VectorSums.addMultiples(products[i], states, covariance, weighted[i], states);
            for (int j = 0; j <= i; j++) {
                spread[i][j] = weighted[i][states + 1 + j] + VectorSums.dot(products[i], weighted[j], states);
                spread[j][i] = spread[i][j];
            }
        }
        observations.forEach(observation -> report(observation, residuals, spread));
        // N += H' B + B' H with B = D H / 2 - K' N.

        for (int i = 0; i < rows; i++) {
            VectorSums.scale(products[i], states, -1);
            for (int j = 0; j < rows; j++) {
                design.get(j).addTo(products[i], spread[i][j] / 2);
            }
            SparseRow row = design.get(i);
            row.addTo(score, residuals[i]);
            for (int entry = 0; entry < row.count(); entry++) {
                VectorSums.addMultiple(half[row.state(entry)], states, products[i], row.derivatives()[entry]);
            }
        }
        // The form takes N as symmetric, and would amplify what rounding leaves otherwise.
        for (int i = 0; i < states; i++) {
            addLowerPart(i);
        }
        VectorSums.mirror(covariance, states);
        for (int i = 0; i < states; i++) {
            Arrays.fill(half[i], 0, states, 0);
        }
    }

    private void addLowerPart(int i) {
        double[] row = covariance[i];
        double[] own = half[i];
        for (int j = 0; j <= i; j++) {
            row[j] += own[j] + half[j][i];
        }
    }

    private void report(Observation observation, double[] residuals, double[][] spread) {
        double sum = 0;
        double expected = 0;
        for (int i : observation.rows()) {
            sum += residuals[i];
            for (int j : observation.rows()) {
                expected += spread[i][j];
            }
        }
        listener.error(
                observation.kind(),
                observation.traits(),
                observation.variance() * sum * sum,
                observation.variance() * expected);
    }
}
