package ppp.internal.filter;

/** A sum of squared whitened innovations, which is near their number if the errors are as the filter takes them. */
public record ChiSquare(double sum, long degreesOfFreedom) {
    public static final ChiSquare NONE = new ChiSquare(0, 0);

    public ChiSquare plus(ChiSquare other) {
        return new ChiSquare(sum + other.sum, degreesOfFreedom + other.degreesOfFreedom);
    }

    /** NaN without any. */
    public double perDegree() {
        return sum / degreesOfFreedom;
    }
}
