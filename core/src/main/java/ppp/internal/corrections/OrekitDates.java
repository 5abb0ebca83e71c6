package ppp.internal.corrections;

import org.orekit.time.AbsoluteDate;
import org.orekit.time.ConstantOffsetTimeScale;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScale;
import ppp.internal.gnss.GpsTime;

/** Dates for Orekit's models, on a scale that needs neither data files nor a table of leap seconds. */
final class OrekitDates {
    static final TimeScale GPS = new ConstantOffsetTimeScale("GPS", new TimeOffset(-19, 0)) {};
    private static final AbsoluteDate ORIGIN = new AbsoluteDate(1980, 1, 6, GPS);

    private OrekitDates() {}

    static AbsoluteDate of(GpsTime time) {
        return ORIGIN.shiftedBy(time.nanos() / 1e9);
    }
}
