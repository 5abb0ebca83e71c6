package ppp.internal.input.formats;

import java.util.Locale;
import ppp.internal.gnss.GpsTime;

/** Tells the clocks of the navigation message, which some orbit files carry for want of others, from estimated ones. */
final class BroadcastClocks {
    /** SP3 rounds to a picosecond. The best real clocks depart from a line by five times this within five minutes. */
    private static final double STRAIGHT_SECONDS = 2.5e-12;

    private static final long SHORTEST_STEP_NANOS = 300 * GpsTime.NANOS_PER_SECOND;
    private static final int FEWEST_VALUES = 12;

    /** The rest lie where one message takes over from another. */
    private static final double STRAIGHT_SHARE = 0.6;

    private BroadcastClocks() {}

    static boolean areAnnouncedBy(String comment) {
        return comment.toUpperCase(Locale.ROOT).contains("CLK:BRD");
    }

    /**
     * Whether a clock runs in straight pieces, as a polynomial does and no real clock. Predictions are smooth too, and do
     * not count. Nor does one straight line, which no message lasts for.
     */
    static boolean isPiecewiseStraight(ClockFile.Track track) {
        long[] nanos = track.gpsNanos();
        double[] seconds = track.clockSeconds();
        int count = 0;
        int straight = 0;
        for (int i = 2; i < nanos.length; i++) {
            long step = nanos[i] - nanos[i - 1];
            boolean observed = track.ageSeconds().length == 0 || track.ageSeconds()[i] == 0;
            if (observed && step >= SHORTEST_STEP_NANOS && step == nanos[i - 1] - nanos[i - 2]) {
                count++;
                straight += Math.abs(seconds[i] - 2 * seconds[i - 1] + seconds[i - 2]) < STRAIGHT_SECONDS ? 1 : 0;
            }
        }
        return count >= FEWEST_VALUES && straight > STRAIGHT_SHARE * count && straight < count;
    }
}
