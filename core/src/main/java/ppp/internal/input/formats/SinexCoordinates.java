package ppp.internal.input.formats;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.text.DamagedRecord;
import ppp.internal.input.text.Dates;
import ppp.internal.input.text.FileKind;
import ppp.internal.input.text.Limits;
import ppp.internal.input.text.LineReader;
import ppp.internal.input.text.TimeSpan;

/** The estimated station positions of a SINEX file. */
public final class SinexCoordinates {

    private static final List<String> PARAMETERS = List.of("STAX", "STAY", "STAZ", "VELX", "VELY", "VELZ");

    /** A site has a new solution after each jump in its position. */
    private static final class SiteSolution {
        final double[] values = {Double.NaN, Double.NaN, Double.NaN, 0, 0, 0};
        long epochNanos;
        long startNanos = Long.MIN_VALUE;
        boolean damaged;

        boolean isComplete() {
            return !damaged && !Double.isNaN(values[0] + values[1] + values[2]);
        }
    }

    private final Map<String, Map<String, SiteSolution>> sites = new TreeMap<>();
    private int solutions;
    private long firstNanos = Long.MAX_VALUE;
    private long lastNanos = Long.MIN_VALUE;

    private SinexCoordinates() {}

    /** Reads a file that must be whole and sound. */
    public static SinexCoordinates read(Path file) {
        return (SinexCoordinates) ProductCheck.readSound(file, FileKind.COORDINATES);
    }

    static Product read(LineReader lines) {
        SinexCoordinates coordinates = new SinexCoordinates();
        String block = "";
        while (lines.nextFilled()) {
            try {
                if (lines.at(0) == '+' || lines.at(0) == '-') {
                    block = lines.at(0) == '+' ? lines.nextWord() : "";
                } else if (lines.at(0) != '*' && block.equals("+SOLUTION/ESTIMATE")) {
                    coordinates.readEstimate(lines);
                } else if (lines.at(0) != '*' && block.equals("+SOLUTION/EPOCHS")) {
                    SiteSolution solution = coordinates.solution(lines, 1);
                    lines.cursor = 15;
                    solution.startNanos = Dates.nextSinex(lines, Long.MIN_VALUE);
                }
            } catch (DamagedRecord e) {
                lines.reportDamage();
            }
        }
        if (!block.isEmpty()) {
            lines.report.truncated();
        }
        if (coordinates.siteCount() == 0) {
            throw lines.refusal("holds no readable station position in SOLUTION/ESTIMATE");
        }
        return new Product(coordinates, new TimeSpan(coordinates.firstNanos, coordinates.lastNanos));
    }

    /**
     * The marker's position by the solution in force at this time, moved there by its velocity if it has one.
     *
     * @param siteCode a name whose first four characters count, in any letter case
     */
    public @Nullable Vec3 position(String siteCode, GpsTime time) {
        String code = siteCode.substring(0, Math.min(4, siteCode.length())).strip();
        SiteSolution best = null;
        for (SiteSolution solution :
                sites.getOrDefault(code.toUpperCase(Locale.ROOT), Map.of()).values()) {
            if (best == null || fitsBetter(solution, best, time.nanos())) {
                best = solution;
            }
        }
        if (best == null || !best.isComplete()) {
            return null;
        }
        double[] v = best.values;
        double years = time.secondsSince(new GpsTime(best.epochNanos)) / GpsTime.SECONDS_PER_YEAR;
        return new Vec3(v[0], v[1], v[2]).plus(years, new Vec3(v[3], v[4], v[5]));
    }

    /** The latest that has begun, or else the earliest. */
    private static boolean fitsBetter(SiteSolution one, SiteSolution other, long nanos) {
        if (one.startNanos <= nanos) {
            return other.startNanos > nanos || one.startNanos >= other.startNanos;
        }
        return one.startNanos < other.startNanos;
    }

    public int siteCount() {
        return (int) sites.values().stream()
                .filter(site -> site.values().stream().anyMatch(SiteSolution::isComplete))
                .count();
    }

    private void readEstimate(LineReader lines) {
        int parameter = PARAMETERS.indexOf(lines.text(7, 13));
        if (parameter < 0) {
            return;
        }
        SiteSolution solution = solution(lines, 14);
        boolean damagedBefore = solution.damaged;
        solution.damaged = true;
        lines.cursor = 26;
        long nanos = Dates.nextSinex(lines, 0);
        double value = lines.number(46, 68);
        DamagedRecord.unless(lines.length() >= 68 && Math.abs(value) < (parameter < 3 ? 1e7 : 1e3));
        solution.damaged = damagedBefore;
        solution.values[parameter] = value;
        if (parameter < 3) {
            solution.epochNanos = nanos;
            firstNanos = Math.min(firstNanos, nanos);
            lastNanos = Math.max(lastNanos, nanos);
        }
    }

    /** By the site code, point code and solution number that start at this column. */
    private SiteSolution solution(LineReader lines, int column) {
        Map<String, SiteSolution> site = sites.computeIfAbsent(
                lines.text(column, column + 4).toUpperCase(Locale.ROOT), code -> new LinkedHashMap<>());
        String key = lines.text(column + 5, column + 7)
                + ' '
                + lines.text(column + 8, column + 12).replaceFirst("^0+", "");
        return site.computeIfAbsent(key, unused -> {
            Limits.check(lines.file, ++solutions, Limits.ENTRIES, "station solutions");
            return new SiteSolution();
        });
    }
}
