package ppp.app.fetch;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/** Turns the table's patterns into addresses. */
final class Addresses {
    static final String LONG_STATION = "{station}";
    static final String SHORT_STATION = "{site}";

    private static final LocalDate FIRST_GPS_DAY = LocalDate.of(1980, 1, 6);
    private static final List<String> SCHEMES = List.of("http", "https", "ftp", "ftps");

    private Addresses() {}

    /** The address of the file that starts at this time. */
    static URI of(String folder, String name, Wanted wanted, LocalDateTime start) {
        return URI.create(expand(folder + (folder.endsWith("/") ? "" : "/") + name, wanted.name(), start));
    }

    /** The pattern itself; throws IllegalArgumentException if it is not that of a folder in an archive. */
    static String checkedFolder(String pattern) {
        URI address = parse(pattern);
        if (address.getHost() == null || !SCHEMES.contains(String.valueOf(address.getScheme()))) {
            throw new IllegalArgumentException(
                    "\"" + pattern + "\" is not an address that starts with http://, https://, ftp:// or ftps://");
        }
        return pattern;
    }

    /** The pattern itself; throws IllegalArgumentException if it is not that of a file's name. */
    static String checkedName(String pattern) {
        parse(pattern);
        if (pattern.contains("/") || pattern.startsWith(".")) {
            throw new IllegalArgumentException("\"" + pattern + "\" is not a file name; a folder goes after \"at\"");
        }
        return pattern;
    }

    /** The address without a user's name and password. */
    static String shown(URI address) {
        return server(address) + address.getRawPath();
    }

    static String server(URI address) {
        return address.getScheme() + "://" + address.getHost() + (address.getPort() < 0 ? "" : ":" + address.getPort());
    }

    static String fileName(URI address) {
        return address.getRawPath().substring(address.getRawPath().lastIndexOf('/') + 1);
    }

    private static URI parse(String pattern) {
        String expanded = expand(pattern, "SAMPLE", FIRST_GPS_DAY.atStartOfDay());
        if (expanded.contains("{")) {
            throw new IllegalArgumentException("\"" + pattern + "\" has an unknown placeholder");
        }
        try {
            return new URI(expanded);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("\"" + pattern + "\" cannot be part of an address: " + e.getReason(), e);
        }
    }

    private static String expand(String pattern, String name, LocalDateTime start) {
        LocalDate day = start.toLocalDate();
        long gpsDays = ChronoUnit.DAYS.between(FIRST_GPS_DAY, day);
        LocalDate sunday = day.minusDays(gpsDays % 7);
        return pattern.replace("{long}", "{line}_{yyyy}{doy}0000_01D")
                .replace("{line}", name)
                .replace("{sunday}", digits(sunday.getYear(), 4) + digits(sunday.getDayOfYear(), 3))
                .replace("{model}", name)
                .replace(LONG_STATION, name)
                .replace(SHORT_STATION, name.toLowerCase(Locale.ROOT))
                .replace("{hh}", digits(start.getHour(), 2))
                .replace("{yyyy}", digits(day.getYear(), 4))
                .replace("{yy}", digits(day.getYear() % 100, 2))
                .replace("{mm}", digits(day.getMonthValue(), 2))
                .replace("{dd}", digits(day.getDayOfMonth(), 2))
                .replace("{doy}", digits(day.getDayOfYear(), 3))
                .replace("{week}", digits(gpsDays / 7, 4))
                .replace("{dow}", digits(gpsDays % 7, 1));
    }

    private static String digits(long value, int width) {
        String text = Long.toString(value);
        return "0".repeat(Math.max(0, width - text.length())) + text;
    }
}
