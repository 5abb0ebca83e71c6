package ppp.internal.signals;

import java.util.List;
import ppp.internal.gnss.Signal;

/**
 * What the user asks of the choice of signals.
 *
 * @param named for each system named here, the only signals to use; other systems choose their own
 * @param mostBands each constellation keeps so many bands, the main pair first
 */
public record SignalRequest(List<Signal> named, int mostBands) {
    public static final int ALL_BANDS = Slots.MOST;

    /** A limit of bands as the command line and the files spell it. */
    public static String spelled(int mostBands) {
        return mostBands == ALL_BANDS ? "all" : Integer.toString(mostBands);
    }
}
