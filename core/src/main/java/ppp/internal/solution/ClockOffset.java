package ppp.internal.solution;

/** The receiver's clock against the time scale of the products. */
public record ClockOffset(double nanoseconds, double sigmaNanoseconds) {
    public static final ClockOffset UNKNOWN = new ClockOffset(Double.NaN, Double.NaN);

    public boolean isKnown() {
        return !Double.isNaN(nanoseconds);
    }
}
