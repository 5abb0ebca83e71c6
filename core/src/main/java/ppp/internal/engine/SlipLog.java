package ppp.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Gaps;
import ppp.internal.gnss.GpsTime;
import ppp.internal.screening.Slip;
import ppp.internal.screening.UpdateInterval;
import ppp.internal.solution.Slips;

/** Counts slips and outages. */
final class SlipLog {
    private static final int MOST_LISTED = 2000;

    private final List<Slip> first = new ArrayList<>();
    /** For each outage, by how many its bridged slips lead the others. */
    private final Map<GpsTime, Integer> outages = new HashMap<>();

    private @Nullable GpsTime last;
    private long epochs;
    private long lostInOutages;
    private double seconds;
    private double outageSeconds;
    private long found;
    private long bridged;
    private long overruled;

    void add(UpdateInterval interval) {
        double stepSeconds = interval.epoch().intervalSeconds();
        seconds += (1 + interval.intermediates().size()) * stepSeconds;
        epochs += 1 + interval.intermediates().size();
        GpsTime time = interval.epoch().time();
        // A gap that is too long to be bridged has no slips, and is an outage all the same.
        if (last != null
                && Gaps.endsArcs(time.secondsSince(last), stepSeconds)
                && interval.sinceLast() == null
                && interval.slips().isEmpty()) {
            outages.put(time, 0);
            lostInOutages += interval.epoch().satellites().size();
        }
        last = time;
        for (Slip slip : interval.slips()) {
            if (slip.isFalseAlarm()) {
                overruled++;
                continue;
            }
            found++;
            bridged += slip.isBridged() ? 1 : 0;
            if (first.size() < MOST_LISTED) {
                first.add(slip);
            }
            // A storm can make all phases seem to jump at once, but it flags none and loses none.
            if (slip.outage() != null && (slip.cause() == Slip.Cause.FLAG || slip.cause() == Slip.Cause.GAP)) {
                lostInOutages += slip.isBridged() ? 0 : 1;
                outageSeconds += outages.containsKey(slip.outage()) ? 0 : Math.max(stepSeconds, Slip.RETURN_SECONDS);
                outages.merge(slip.outage(), slip.isBridged() ? 1 : -1, Integer::sum);
            }
        }
    }

    Slips finish() {
        return new Slips(
                found,
                bridged,
                overruled,
                outages.size(),
                outages.values().stream().filter(lead -> lead > 0).count(),
                lostInOutages,
                outageSeconds / Math.max(1, seconds),
                epochs,
                List.copyOf(first));
    }
}
