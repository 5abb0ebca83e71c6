package ppp.internal.evaluation;

/**
 * One way of solving minus another over the same sessions: in seconds of the mean time to converge, or in metres of an
 * accuracy.
 *
 * @param value NaN without a common session
 * @param low the start of the 95 % interval; NaN if the sessions are too few for one
 * @param isSignificant whether the interval leaves out zero
 * @param bothReached in how many of the sessions both converged, or both have epochs in the window
 */
public record Difference(double value, double low, double high, boolean isSignificant, int bothReached) {
    /** That of the other from the one. */
    public Difference reversed() {
        return new Difference(-value, -high, -low, isSignificant, bothReached);
    }
}
