package ppp.internal.screening;

import ppp.internal.gnss.GpsTime;
import ppp.internal.reduction.Reducer;

/** How often a filter is given each signal, and what weight follows. Errors last, so faster data tells little more. */
public final class Rates {
    /** Between two updates, where the sampling is faster. */
    public static final long UPDATE_SECONDS = 30;

    /** Code errors last about this long. A settled solution takes codes no more often. */
    public static final double CODE_SECONDS = 90;

    /** Code errors this far apart are nearly independent, and so show their true size to the fit of the noise. */
    public static final double FITTED_CODE_SECONDS = 120;

    private Rates() {}

    /** The share of its weight that a code has so long after the one before. */
    public static double codeWeight(double seconds) {
        return Math.min(1, seconds / CODE_SECONDS);
    }

    public static boolean haveElapsed(double seconds, GpsTime from, GpsTime to) {
        return to.secondsSince(from) > seconds - Reducer.TAG_TOLERANCE_SECONDS;
    }
}
