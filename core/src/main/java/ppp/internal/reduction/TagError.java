package ppp.internal.reduction;

import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.GpsTime;
import ppp.internal.input.orekit.Need;
import ppp.internal.input.text.TimeSystem;

/**
 * Time tags that are wrong although the codes are right.
 *
 * @param seconds what must be added to the tag
 */
record TagError(GpsTime tag, double seconds) {
    private static final double LONGEST_MENDED_SECONDS = Need.MARGIN_NANOS / 1e9;
    private static final int BEIDOU_SECONDS = 14;
    private static final int TAI_SECONDS = -19;
    private static final int ROLLOVER_WEEKS = 1024;

    static final double ROLLOVER_SECONDS = ROLLOVER_WEEKS * 7 * 86_400.0;

    static double leapSeconds(GpsTime time) {
        return (TimeSystem.UTC.toGps(time.nanos()) - time.nanos()) / 1e9;
    }

    /** A larger error changes which hours and products the user meant, and a fraction is known only roughly. */
    boolean canBeMended() {
        return seconds == Math.rint(seconds) && Math.abs(seconds) <= LONGEST_MENDED_SECONDS;
    }

    /** Such as "the time tags are 18 s early, so they are in UTC and not in GPS time". */
    String diagnosis() {
        double leap = leapSeconds(tag.plusSeconds(seconds));
        boolean inUtc = (seconds - leap) % 900 == 0;
        double rest = inUtc ? seconds - leap : seconds;
        String amount = "the time tags are " + (inUtc && rest != 0 ? "in UTC and " + offBy(rest) : offBy(seconds));
        if (rest == 0) {
            return amount + ", so they are in UTC and not in GPS time";
        }
        if (seconds == -leap) {
            return amount + ", as when tags in GPS time are declared to be in UTC or GLONASS time";
        }
        if (seconds == BEIDOU_SECONDS || seconds == TAI_SECONDS) {
            return amount + ", so they are in " + (seconds > 0 ? "BeiDou time" : "TAI") + " and not in GPS time";
        }
        if (rest == ROLLOVER_SECONDS) {
            return amount + ", as after a rollover of the GPS week";
        }
        return amount + (rest % 900 == 0 && rest % 86_400 != 0 ? ", as in a local time" : "");
    }

    /** The same for an error of milliseconds, which may vary. */
    static String diagnosis(double leastMillis, double mostMillis) {
        String least = offByMillis(leastMillis);
        String most = offByMillis(mostMillis);
        return "the time tags are " + (least.equals(most) ? least : "between " + least + " and " + most)
                + " for their ranges, as when a converter rounds them";
    }

    private static String offByMillis(double millis) {
        return Decimals.format(Math.abs(millis), 2) + (millis >= 0 ? " ms early" : " ms late");
    }

    private static String offBy(double seconds) {
        double size = Math.abs(seconds);
        String amount;
        if (size == ROLLOVER_SECONDS) {
            amount = ROLLOVER_WEEKS + " weeks";
        } else if (size % 86_400 == 0) {
            amount = counted(size / 86_400, "day");
        } else if (size % 3600 == 0) {
            amount = counted(size / 3600, "hour");
        } else if (size % 60 == 0) {
            amount = counted(size / 60, "minute");
        } else {
            amount = Decimals.format(size, size == Math.rint(size) ? 0 : 2) + " s";
        }
        return amount + (seconds > 0 ? " early" : " late");
    }

    private static String counted(double count, String unit) {
        return Math.round(count) + " " + unit + (count == 1 ? "" : "s");
    }

    String refusal() {
        GpsTime right = tag.plusSeconds(seconds);
        return "the ranges do not fit the orbits of " + (right.date().equals(tag.date()) ? "that time" : tag.date())
                + ": " + diagnosis() + ". The epoch tagged " + tag + " was observed at " + right
                + " GPS time; correct the tags";
    }
}
