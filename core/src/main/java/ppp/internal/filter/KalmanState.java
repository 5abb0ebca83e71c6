package ppp.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A state vector and its covariance, whose states come and go by key. An index holds until a state is removed. */
public final class KalmanState {

    private final Map<StateKey, Integer> indices = new HashMap<>();
    private final List<StateKey> keys = new ArrayList<>();
    private double[] values = new double[32];
    // An array per row: the compiler vectorises loops over those, and not over offsets into one array.
    private double[][] covariance = new double[32][32];

    public int size() {
        return keys.size();
    }

    /** -1 if there is no such state. */
    public int indexOf(StateKey key) {
        Integer index = indices.get(key);
        return index == null ? -1 : index;
    }

    public double value(int index) {
        return values[index];
    }

    /** The state's covariances with all states; the array may be longer than {@link #size()}, and is not a copy. */
    public double[] covariances(int index) {
        return covariance[index];
    }

    double[] values() {
        return values;
    }

    int add(StateKey key, double value, double variance) {
        int index = size();
        if (index == values.length) {
            values = Arrays.copyOf(values, index + 32);
            double[][] old = covariance;
            covariance = new double[values.length][];
            Arrays.setAll(
                    covariance, i -> i < index ? Arrays.copyOf(old[i], values.length) : new double[values.length]);
        }
        keys.add(key);
        indices.put(key, index);
        reset(index, value, variance);
        return index;
    }

    /** Forgets all that is known of a state. */
    void reset(int index, double value, double variance) {
        for (int i = 0; i < size(); i++) {
            covariance[index][i] = 0;
            covariance[i][index] = 0;
        }
        values[index] = value;
        covariance[index][index] = variance;
    }

    void remove(StateKey key) {
        Integer index = indices.remove(key);
        if (index == null) {
            return;
        }
        int last = size() - 1;
        StateKey moved = keys.remove(last);
        if (index != last) {
            keys.set(index, moved);
            indices.put(moved, index);
            values[index] = values[last];
            double[] freed = covariance[index];
            covariance[index] = covariance[last];
            covariance[last] = freed;
            for (int i = 0; i < last; i++) {
                covariance[i][index] = covariance[i][last];
            }
        }
    }

    /** A step of a random walk; nothing happens for index -1. */
    void wander(int index, double variance) {
        if (index >= 0) {
            covariance[index][index] += variance;
        }
    }

    /** A step of a first-order Gauss-Markov process; nothing happens for index -1. */
    void decay(int index, double correlation, double steadyVariance) {
        if (index < 0) {
            return;
        }
        values[index] *= correlation;
        double[] row = covariance[index];
        for (int i = 0; i < size(); i++) {
            row[i] *= correlation;
            covariance[i][index] = row[i];
        }
        row[index] = row[index] * correlation + steadyVariance * (1 - correlation * correlation);
    }
}
