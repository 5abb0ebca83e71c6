package ppp.app.run;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;
import ppp.internal.evaluation.ErrorLimits;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Signal;

/** Reads option values, and says what is expected where one is wrong. */
public final class Converters {
    private static final Pattern LENGTH =
            Pattern.compile("([-+]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:e[-+]?\\d{1,3})?)\\s*(m|cm|mm|ft)?");

    private Converters() {}

    /** A finite number within bounds, with a decimal point or comma. */
    static double number(String text, double least, double most, String expected) {
        double value;
        try {
            value = new BigDecimal(text.strip().replace(',', '.')).doubleValue();
        } catch (NumberFormatException e) {
            throw wrong(text, expected);
        }
        if (value < least || value > most) {
            throw wrong(text, expected);
        }
        return value;
    }

    /** A length in metres, or with its unit. */
    static double metres(String text, double least, double most, String expected) {
        Matcher parts = LENGTH.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw wrong(text, expected);
        }
        if (parts.group(1).matches("[-+]?[1-9]\\d{0,2}[.,]\\d{3}")
                && String.valueOf(parts.group(2)).matches("[cm]m")) {
            String digits = parts.group(1).replaceAll("[.,]", "");
            throw new TypeConversionException(
                    "'" + text + "' is ambiguous, as its mark may part thousands or decimals; type " + digits
                            + parts.group(2) + ", or the length in metres");
        }
        String unitMetres = switch (String.valueOf(parts.group(2))) {
            case "mm" -> "0.001";
            case "cm" -> "0.01";
            case "ft" -> "0.3048";
            default -> "1";
        };
        double metres = new BigDecimal(parts.group(1).replace(',', '.'))
                .multiply(new BigDecimal(unitMetres))
                .doubleValue();
        if (metres < least || metres > most) {
            throw wrong(text, expected);
        }
        return metres;
    }

    /** The numbers of a list. Where semicolons or blanks alone part them, commas are decimal marks. */
    static List<String> items(String text) {
        String list = text.strip();
        String separator = list.contains(";")
                ? ";"
                : list.matches(".*\\d,\\s.*") ? ",\\s" : list.matches(".*\\d\\s+[-+\\d].*") ? "\\s+" : ",";
        // "1.5,2.5, 3.5" has no decimal comma.
        return Stream.of(list.split(list.contains(".") && list.contains(",") ? "[,;]" : separator, -1))
                .map(String::strip)
                .toList();
    }

    static TypeConversionException wrong(String text, String expected) {
        return new TypeConversionException("'" + text + "' is not " + expected);
    }

    /** A duration with its unit, or 0. */
    public static class Seconds implements ITypeConverter<Double> {
        private static final String EXPECTED = "a duration such as 30s, 15m, 1h or 1d";
        private static final double LEAST_SECONDS = 0.001;
        private static final double MOST_SECONDS = 3660 * 86_400.0;

        @Override
        public Double convert(String typed) {
            String text = typed.strip();
            if (!takesBareSeconds() && text.matches("[\\d.]*[1-9][\\d.]*")) {
                throw wrong(text, EXPECTED + "; type " + text + "s, " + text + "m or " + text + "h");
            }
            int end = text.length();
            while (end > 0 && Character.isLetter(text.charAt(end - 1))) {
                end--;
            }
            double unitSeconds = switch (text.substring(end).toLowerCase(Locale.ROOT)) {
                case "" -> text.equals("0") || takesBareSeconds() ? 1 : Double.NaN;
                case "s", "sec" -> 1;
                case "m", "min" -> 60;
                case "h" -> 3600;
                case "d" -> 86_400;
                default -> Double.NaN;
            };
            double seconds;
            try {
                seconds = unitSeconds * number(text.substring(0, end), 0, MOST_SECONDS, EXPECTED);
            } catch (TypeConversionException e) {
                throw wrong(text, EXPECTED);
            }
            if (seconds == 0 || (seconds >= LEAST_SECONDS && seconds <= MOST_SECONDS)) {
                return seconds;
            }
            throw wrong(text, EXPECTED);
        }

        boolean takesBareSeconds() {
            return false;
        }
    }

    /** A sampling interval, which everyone gives in seconds. */
    public static final class IntervalSeconds extends Seconds {
        @Override
        boolean takesBareSeconds() {
            return true;
        }
    }

    static final class MaskDegrees implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return number(text, 0, 89, "an elevation from 0 to 89 degrees");
        }
    }

    public static final class HeightMetres implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return metres(
                    text, -1000, 1000, "an antenna height in metres, such as 1.5, or with its unit, such as 150cm");
        }
    }

    static final class Limits implements ITypeConverter<ErrorLimits> {
        private static final String EXPECTED = "a horizontal and a vertical limit in metres, such as 0.3,0.6";

        @Override
        public ErrorLimits convert(String text) {
            List<String> parts = items(text);
            if (parts.size() != 2) {
                throw wrong(text, EXPECTED);
            }
            return new ErrorLimits(limit(parts.get(0)), limit(parts.get(1)));
        }

        private static double limit(String text) {
            return metres(text, Double.MIN_NORMAL, Double.MAX_VALUE, "a positive limit in metres");
        }
    }

    /** The systems of {@code --systems}; picocli would take a bare set for a repeatable option. */
    public record Systems(Set<GnssSystem> chosen) {}

    public static final class SystemLetters implements ITypeConverter<Systems> {
        @Override
        public Systems convert(String text) {
            try {
                return new Systems(GnssSystem.listed(text));
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    static final class SignalName implements ITypeConverter<Signal> {
        private static final String EXPECTED =
                "a signal such as G1C: system (G, E, C, J or R), RINEX band and attribute";

        @Override
        public Signal convert(String text) {
            String name = text.strip().toUpperCase(Locale.ROOT);
            if (name.length() != 3 || name.charAt(2) < 'A' || name.charAt(2) > 'Z') {
                throw wrong(text, EXPECTED);
            }
            Band band = Band.of(solvable(name.charAt(0), text, EXPECTED), name.charAt(1));
            if (band == null) {
                throw wrong(text, EXPECTED);
            }
            return new Signal(band, name.charAt(2));
        }
    }

    static final class Time implements ITypeConverter<TimeOption> {
        @Override
        public TimeOption convert(String text) {
            return TimeOption.parse(text);
        }
    }

    record SatelliteAtTime(Satellite satellite, TimeOption time) {}

    static final class Explain implements ITypeConverter<SatelliteAtTime> {
        private static final String EXPECTED = "a satellite and a time, such as G05@12:00:00";

        @Override
        public SatelliteAtTime convert(String text) {
            int at = text.indexOf('@');
            Satellite satellite;
            try {
                satellite = Satellite.parse(text.substring(0, Math.max(0, at)).toUpperCase(Locale.ROOT));
            } catch (IllegalArgumentException e) {
                throw wrong(text, EXPECTED);
            }
            solvable(satellite.system().letter(), text, EXPECTED);
            return new SatelliteAtTime(satellite, TimeOption.parse(text.substring(at + 1)));
        }
    }

    private static GnssSystem solvable(char letter, String text, String expected) {
        GnssSystem system = GnssSystem.ofLetter(letter);
        if (system == null || !GnssSystem.SOLVABLE.contains(system)) {
            throw wrong(text, expected);
        }
        return system;
    }
}
