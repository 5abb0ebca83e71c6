package ppp.internal.filter.states;

import java.util.Arrays;

/** A measurement: its few non-zero derivatives, and its innovation, the observed minus the predicted value. */
public final class SparseRow {
    /** The receiver's states and the site's three errors, which begin next. */
    private static final int SHARED_STATES = StateEstimate.RECEIVER_STATES + 3;

    private int count;
    private int[] states = new int[24];
    private double[] derivatives = new double[24];
    private double innovation;

    /** The first entries are those of the geometry, which all of a satellite's rows can share. */
    private int geometryCount;

    private double geometryMetres;
    private boolean repeatsGeometry;

    public void clear(double observed) {
        count = 0;
        geometryCount = 0;
        repeatsGeometry = false;
        innovation = observed;
    }

    /** Ends the geometry's entries of a row that was cleared with nothing observed. */
    public void endGeometry(double observed) {
        geometryCount = count;
        geometryMetres = -innovation;
        innovation += observed;
    }

    /** Begins a row with the geometry of the one before it. */
    public void repeatGeometry(SparseRow before, double observed) {
        if (states.length < before.states.length) {
            states = new int[before.states.length];
            derivatives = new double[states.length];
        }
        count = before.geometryCount;
        geometryCount = count;
        geometryMetres = before.geometryMetres;
        repeatsGeometry = true;
        innovation = observed - geometryMetres;
        System.arraycopy(before.states, 0, states, 0, count);
        System.arraycopy(before.derivatives, 0, derivatives, 0, count);
    }

    public int geometryCount() {
        return geometryCount;
    }

    public boolean repeatsGeometry() {
        return repeatsGeometry;
    }

    /** Adds to a derivative, and takes what the state predicts out of the innovation. */
    public void add(int state, double derivative, double stateValue) {
        innovation -= derivative * stateValue;
        // These come once for each of the two satellites.
        for (int i = geometryCount; state < SHARED_STATES && i < count; i++) {
            if (states[i] == state) {
                derivatives[i] += derivative;
                return;
            }
        }
        if (count == states.length) {
            states = Arrays.copyOf(states, 2 * count);
            derivatives = Arrays.copyOf(derivatives, 2 * count);
        }
        states[count] = state;
        derivatives[count++] = derivative;
    }

    public int count() {
        return count;
    }

    public int state(int entry) {
        return states[entry];
    }

    /** The first {@link #count()} are in use; not a copy. */
    public double[] derivatives() {
        return derivatives;
    }

    public double innovation() {
        return innovation;
    }

    /** Adds a multiple of the derivatives to a full vector. */
    public void addTo(double[] vector, double factor) {
        for (int i = 0; i < count; i++) {
            vector[states[i]] += factor * derivatives[i];
        }
    }

    public SparseRow copy() {
        SparseRow copy = new SparseRow();
        copy.count = count;
        copy.states = states.clone();
        copy.derivatives = derivatives.clone();
        copy.innovation = innovation;
        return copy;
    }

    public double times(double[] vector) {
        return times(vector, 0, count);
    }

    /** Of the entries from one index up to another. */
    public double times(double[] vector, int first, int end) {
        double sum = 0;
        for (int i = first; i < end; i++) {
            sum += derivatives[i] * vector[states[i]];
        }
        return sum;
    }
}
