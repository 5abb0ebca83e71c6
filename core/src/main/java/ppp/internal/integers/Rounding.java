package ppp.internal.integers;

import org.hipparchus.special.Erf;

/** How likely rounding is to give the right integer. */
public final class Rounding {
    /** Below this the failure rate is under 1e-9. */
    private static final double CERTAIN_SIGMA_CYCLES = 0.08;

    private Rounding() {}

    /** The success rate of an unbiased estimate: {@code 2 Phi(1 / (2 sigma)) - 1}. */
    public static double successRate(double sigmaCycles) {
        return sigmaCycles < CERTAIN_SIGMA_CYCLES ? 1 : Erf.erf(1 / (2 * Math.sqrt(2) * sigmaCycles));
    }

    /** How many independent epochs must be averaged to reach a success rate. */
    public static long epochsNeeded(double sigmaCycles, double successRate) {
        double ratio = 2 * Math.sqrt(2) * Erf.erfInv(successRate) * sigmaCycles;
        return Math.max(1, (long) Math.ceil(ratio * ratio));
    }

    /** The logarithm of the odds for the nearest integer against the next, given the distance to the nearest. */
    public static double logOdds(double fractionCycles, double varianceCycles2) {
        return (1 - 2 * Math.abs(fractionCycles)) / (2 * varianceCycles2);
    }
}
