package ppp.internal.reduction;

import java.util.List;

/**
 * The strength of an epoch's best signal. Noise grows as the root of the carrier-to-noise ratio falls, so a signal that
 * is far weaker is no better than one from low in the sky, wherever it comes from. That needs no learning.
 */
record SignalLevel(double decibelHertz) {
    /** Signals differ by so much under an open sky. */
    private static final double ORDINARY_SPREAD_DB = 12;

    // Outside this range the file has another unit than dB-Hz.
    private static final double LEAST_BEST_DB = 30;
    private static final double MOST_BEST_DB = 62;

    static SignalLevel of(List<Transmission> transmissions) {
        double best = 0;
        for (Transmission sent : transmissions) {
            best = Math.max(best, strongest(sent));
        }
        return new SignalLevel(best < LEAST_BEST_DB || best > MOST_BEST_DB ? 0 : best);
    }

    /** How much noisier than a strong one a satellite's signals are at least; 1 if the file does not say. */
    double noiseFactor(Transmission sent) {
        double own = strongest(sent);
        double fadeDb = decibelHertz - ORDINARY_SPREAD_DB - own;
        return own > 0 && fadeDb > 0 ? Math.pow(10, fadeDb / 20) : 1;
    }

    private static double strongest(Transmission sent) {
        double strongest = 0;
        for (double strength : sent.strength()) {
            strongest = strength > strongest ? strength : strongest;
        }
        return strongest;
    }
}
