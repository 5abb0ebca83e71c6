package ppp.internal.filter;

import java.util.Arrays;

/** A measurement: its few non-zero derivatives, and its innovation, the observed minus the predicted value. */
final class SparseRow {
    int count;
    int[] states = new int[24];
    double[] derivatives = new double[24];
    double innovation;

    void clear(double observed) {
        count = 0;
        innovation = observed;
    }

    /** Adds a derivative, and takes what the state predicts out of the innovation. */
    void add(int state, double derivative, double stateValue) {
        if (count == states.length) {
            states = Arrays.copyOf(states, 2 * count);
            derivatives = Arrays.copyOf(derivatives, 2 * count);
        }
        states[count] = state;
        derivatives[count++] = derivative;
        innovation -= derivative * stateValue;
    }

    double times(double[] vector) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += derivatives[i] * vector[states[i]];
        }
        return sum;
    }
}
