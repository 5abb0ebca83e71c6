package ppp.internal.products;

import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;

/** Positions at even steps, interpolated by a sliding polynomial. */
record EvenArc(GpsTime start, double stepSeconds, double[] xyzMetres) {
    static final int MOST_POINTS = 11;
    private static final double LONGEST_STEP_SECONDS = 1800;

    int count() {
        return xyzMetres.length / 3;
    }

    double lengthSeconds() {
        return (count() - 1) * stepSeconds;
    }

    boolean isUsable() {
        return count() >= points() && stepSeconds <= LONGEST_STEP_SECONDS;
    }

    Vec3 node(int index) {
        return new Vec3(xyzMetres[3 * index], xyzMetres[3 * index + 1], xyzMetres[3 * index + 2]);
    }

    /** No more than the step needs: near an end, each further point amplifies the file's rounding. */
    private int points() {
        return stepSeconds <= 300 ? 8 : MOST_POINTS;
    }

    Orbit.State at(double seconds, double sigmaMetres) {
        int points = points();
        double steps = seconds / stepSeconds;
        int first = Math.max(0, Math.min(count() - points, (int) Math.floor(steps + 1 - points / 2.0)));
        double u = steps - first;
        double[] differences = new double[points];
        double[] result = new double[6];
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < points; i++) {
                differences[i] = xyzMetres[3 * (first + i) + axis];
            }
            for (int order = 1; order < points; order++) {
                for (int i = points - 1; i >= order; i--) {
                    differences[i] -= differences[i - 1];
                }
            }
            // Newton's forward form, with its derivative.
            double value = differences[points - 1];
            double rate = 0;
            for (int i = points - 2; i >= 0; i--) {
                double reciprocal = 1.0 / (i + 1);
                rate = (value + (u - i) * rate) * reciprocal;
                value = differences[i] + (u - i) * value * reciprocal;
            }
            result[axis] = value;
            result[axis + 3] = rate / stepSeconds;
        }
        return new Orbit.State(
                new Vec3(result[0], result[1], result[2]), new Vec3(result[3], result[4], result[5]), sigmaMetres);
    }
}
