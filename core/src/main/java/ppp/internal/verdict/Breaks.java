package ppp.internal.verdict;

import org.jspecify.annotations.Nullable;
import ppp.internal.solution.Slips;

/** Says why a session's phases break, and what would help. */
final class Breaks {
    private static final double POWER_SAVING_SHARE = 0.5;

    private Breaks() {}

    /** Sentences that name the cause; null if it is nothing but the satellites' own slips. */
    static @Nullable String cause(Slips slips) {
        long lost = slips.outages() - slips.bridgedOutages();
        if (lost > 1 && slips.outageShare() > POWER_SAVING_SHARE) {
            return "All phases restart at nearly every epoch, as they do when a receiver saves power. Switch its power saving (duty cycling) off;"
                    + " on a phone, force full GNSS measurements.";
        }
        if (lost > 0 && 2 * slips.lostInOutages() >= slips.found() - slips.bridged()) {
            return "All signals were lost " + (slips.outages() == 1 ? "once" : slips.outages() + " times")
                    + ", as under a bridge, and " + (lost == 1 ? "one such outage" : lost + " of these outages")
                    + " could not be bridged.";
        }
        if (slips.overruled() > 2 * slips.found() && slips.overruled() > slips.epochs()) {
            return "The receiver flags slips that did not happen, and not all of those flags could be overruled. Check its settings and the converter.";
        }
        return null;
    }
}
