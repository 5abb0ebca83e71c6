package ppp.internal.reduction;

import java.util.List;
import java.util.Set;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.signals.SignalRequest;

/** The default data settings, cut to some systems or a span. */
public final class Selected {
    private Selected() {}

    public static DataSettings systems(Set<GnssSystem> systems) {
        return of(systems, null, null, 0);
    }

    /** Null leaves that end open. */
    public static DataSettings span(GpsTime from, GpsTime to) {
        return of(Set.of(), from, to, 0);
    }

    public static DataSettings of(Set<GnssSystem> systems, GpsTime from, GpsTime to, double intervalSeconds) {
        return new DataSettings(
                systems,
                new SignalRequest(List.of(), SignalRequest.ALL_BANDS),
                from,
                to,
                intervalSeconds,
                DataSettings.DEFAULT_MASK_DEGREES,
                null,
                null,
                false,
                null,
                null,
                false,
                true);
    }
}
