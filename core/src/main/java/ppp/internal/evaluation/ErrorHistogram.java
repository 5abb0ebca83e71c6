package ppp.internal.evaluation;

/**
 * Counts absolute errors in bins that are 1 % wide. Its percentiles are so right to 0.5 %, memory does not grow with the
 * errors, and their order does not matter.
 */
final class ErrorHistogram {
    private static final double SMALLEST_METRES = 1e-4;
    private static final double LARGEST_METRES = 1e3;
    private static final double LOG_BIN_RATIO = Math.log(1.01);
    private static final int BINS = 1 + bin(LARGEST_METRES);

    private final long[] counts = new long[BINS];
    private long count;

    void add(double metres) {
        counts[bin(metres)]++;
        count++;
    }

    long count() {
        return count;
    }

    /** NaN without any error. */
    double percentileMetres(double percent) {
        return Samples.percentile(count, this::metresAt, percent);
    }

    private static int bin(double metres) {
        double bounded = Math.min(LARGEST_METRES, Math.max(SMALLEST_METRES, metres));
        return (int) Math.round(Math.log(bounded / SMALLEST_METRES) / LOG_BIN_RATIO);
    }

    private double metresAt(long rank) {
        int bin = 0;
        for (long seen = counts[0]; seen <= rank; seen += counts[bin]) {
            bin++;
        }
        return SMALLEST_METRES * Math.exp(bin * LOG_BIN_RATIO);
    }
}
