package ppp.app.run;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;

/**
 * The times of one track, as spreadsheets write them. Whether 03/04/2021 has the day or the month first, only the
 * track's other dates can tell.
 */
final class TrackTimes {
    private static final Pattern TIME =
            Pattern.compile("(.+?)(?:T|,?\\s+)(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))?\\s*([AP]M)?");
    private static final Pattern NUMBERS = Pattern.compile("(\\d+)([-/.]) ?(\\d\\d?)[-/.] ?(\\d+)\\.?");
    private static final Pattern DAY_MONTH = Pattern.compile("(\\d\\d?)[-. ]+([A-Z]{3})[A-Z]*[-., ]+(\\d{4}|\\d\\d)");
    private static final Pattern MONTH_DAY = Pattern.compile("([A-Z]{3})[A-Z]*[. ]+(\\d\\d?),? +(\\d{4})");

    /** Days since 1899-12-30, as a cell shows them that has lost its format. */
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}(?:[.,](\\d+))?");

    /** So many decimals of a day tell the millisecond, and the second. */
    private static final int MILLISECOND_DECIMALS = 8;

    private static final int SECOND_DECIMALS = 5;

    private static final List<String> MONTHS =
            List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

    private boolean dayFirst;
    private boolean monthFirst;
    private int serialDecimals;

    /** To be shown each time of the track before any is read. */
    void survey(String text) {
        Matcher serial = SERIAL.matcher(text);
        if (serial.matches() && serial.group(1) != null) {
            serialDecimals = Math.max(serialDecimals, serial.group(1).length());
        }
        Matcher time = TIME.matcher(plain(text));
        Matcher date = NUMBERS.matcher(time.matches() ? time.group(1) : "");
        if (date.matches() && date.group(1).length() <= 2) {
            dayFirst |= number(date, 1) > 12;
            monthFirst |= number(date, 3) > 12;
        }
    }

    /** Throws {@link IllegalArgumentException} with the cause. */
    GpsTime read(String text) {
        String plain = plain(text);
        if (SERIAL.matcher(plain).matches()) {
            return GpsTime.of(LocalDateTime.of(1899, 12, 30, 0, 0).plus(serial(plain)));
        }
        Matcher time = TIME.matcher(plain);
        try {
            LocalDate date = time.matches() ? date(time.group(1), text) : null;
            double seconds = date == null || time.group(4) == null
                    ? 0
                    : Double.parseDouble(time.group(4).replace(',', '.'));
            if (date != null && seconds <= 60) {
                int hour = time.group(5) == null
                        ? number(time, 2)
                        : number(time, 2) % 12 + (time.group(5).equals("PM") ? 12 : 0);
                return GpsTime.of(date.atTime(hour, number(time, 3))).plusSeconds(seconds);
            }
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("the time '" + text + "' does not exist", e);
        }
        throw new IllegalArgumentException("'" + text + "' is not a GPS time such as 2021-09-22T06:30:00");
    }

    /** A cell drops its last zeros, so the longest time shows how the track was rounded. */
    private Duration serial(String text) {
        double seconds = Double.parseDouble(text.replace(',', '.')) * 86_400;
        if (serialDecimals >= MILLISECOND_DECIMALS) {
            return Duration.ofMillis(Math.round(1000 * seconds));
        }
        double roundingSeconds = serialDecimals < SECOND_DECIMALS ? 0 : 43_200 / Math.pow(10, serialDecimals);
        if (Math.abs(seconds - Math.rint(seconds)) > roundingSeconds + 1e-4) {
            throw new IllegalArgumentException(
                    "the time '" + text
                            + "' is no whole second, and has too few decimals for a fraction; format the column as a date and time");
        }
        return Duration.ofSeconds(Math.round(seconds));
    }

    private @Nullable LocalDate date(String date, String text) {
        Matcher named = DAY_MONTH.matcher(date);
        if (named.matches()) {
            int year = number(named, 3);
            return LocalDate.of(
                    year < 80 ? year + 2000 : year < 100 ? year + 1900 : year,
                    MONTHS.indexOf(named.group(2)) + 1,
                    number(named, 1));
        }
        named = MONTH_DAY.matcher(date);
        if (named.matches()) {
            return LocalDate.of(number(named, 3), MONTHS.indexOf(named.group(1)) + 1, number(named, 2));
        }
        Matcher parts = NUMBERS.matcher(date);
        if (!parts.matches() || parts.group(1).length() + parts.group(4).length() > 6) {
            return null;
        }
        int first = number(parts, 1);
        int second = number(parts, 3);
        if (parts.group(1).length() == 4) {
            return LocalDate.of(first, second, number(parts, 4));
        }
        // No country writes the month first with points.
        boolean dotted = parts.group(2).equals(".") && !monthFirst;
        if (parts.group(4).length() != 4 || !(dotted || first == second || dayFirst != monthFirst)) {
            throw new IllegalArgumentException(
                    "the date in '" + text + "' can be read in more than one way; write it as 2021-09-22");
        }
        return dotted || dayFirst
                ? LocalDate.of(number(parts, 4), second, first)
                : LocalDate.of(number(parts, 4), first, second);
    }

    private static String plain(String text) {
        return text.toUpperCase(Locale.ROOT).replace('\u202f', ' ');
    }

    private static int number(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }
}
