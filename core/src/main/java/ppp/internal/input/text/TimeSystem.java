package ppp.internal.input.text;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import ppp.internal.gnss.GpsTime;

/** The time scales in which files are written. */
public enum TimeSystem {
    /** Also Galileo, QZSS and NavIC time, whose nanoseconds from it go into the clock estimates. */
    GPS,
    BEIDOU,
    TAI,
    UTC;

    /** The months, as yyyymm, at whose start UTC fell another second behind GPS time. */
    private static final int[] LEAP_MONTHS = {
        198107, 198207, 198307, 198507, 198801, 199001, 199101, 199207, 199307, 199407, 199601, 199707, 199901, 200601,
        200901, 201207, 201507, 201701
    };

    /** By a name or system letter in the current line; blank means GPS. */
    public static TimeSystem named(String name, LineReader line) {
        return switch (name.toUpperCase(Locale.ROOT)) {
            case "",
                    "CCC",
                    "GPS",
                    "GAL",
                    "GST",
                    "QZS",
                    "IRN",
                    "GPST",
                    "GALILEO",
                    "QZSS",
                    "IRNSS",
                    "NAVIC",
                    "G",
                    "E",
                    "J",
                    "I" -> GPS;
            case "BDT", "BDS", "BEIDOU", "C" -> BEIDOU;
            case "TAI" -> TAI;
            case "UTC", "GLO", "GLONASS", "GLONASST", "R" -> UTC;
            default -> throw line.refusal("line " + line.lineNumber() + ": unknown time system " + name);
        };
    }

    public long toGps(long nanos) {
        return toGps(nanos, 0);
    }

    /** A file's own count of leap seconds serves for dates after the last one known here. */
    public long toGps(long nanos, int statedLeapSeconds) {
        if (this == GPS) {
            return nanos;
        }
        int seconds = this == BEIDOU ? 14 : -19;
        if (this == UTC) {
            LocalDate date = new GpsTime(nanos).date();
            int found = Arrays.binarySearch(LEAP_MONTHS, date.getYear() * 100 + date.getMonthValue());
            seconds = Math.abs(found + 1);
            seconds = seconds == LEAP_MONTHS.length ? Math.max(seconds, statedLeapSeconds) : seconds;
        }
        return nanos + seconds * GpsTime.NANOS_PER_SECOND;
    }
}
