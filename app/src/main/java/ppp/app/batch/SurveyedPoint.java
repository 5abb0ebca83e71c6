package ppp.app.batch;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import ppp.app.output.Cells;
import ppp.app.output.Point;
import ppp.app.output.Tables;
import ppp.internal.evaluation.PositionSeries;
import ppp.internal.evaluation.Visits;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.Vec3;
import ppp.internal.verdict.Verdict;

/** A field book's point: the mean of its visits, as a row of {@code points.csv} and as a line of the list. */
final class SurveyedPoint {
    static final List<String> COLUMNS = Stream.concat(
                    Tables.SESSION_COLUMNS.stream(), Stream.of("row", "visits", "apart_horizontal", "apart_vertical"))
            .toList();

    private static final double CAUTION_SIGMAS = 3;
    private static final double UNRELIABLE_SIGMAS = 6;
    private static final List<String> HORIZONTAL = List.of(
            "east",
            "north",
            "epoch",
            "latitude",
            "longitude",
            "easting",
            "northing",
            "grid_easting",
            "grid_northing",
            "scale_factor",
            "combined_factor",
            "convergence",
            "satellites");
    private static final List<String> VERTICAL = List.of("up", "height", "orthometric_height");

    /** A static session, and its row of {@code sessions.csv}. */
    record Visit(Point point, CSVRecord session) {
        private Verdict.Level level() {
            return Stream.of(Verdict.Level.values())
                    .filter(level -> level.toString().equals(point.verdict()))
                    .findAny()
                    .orElse(Verdict.Level.CAUTION);
        }

        private String cell(String column) {
            return session.isSet(column) ? session.get(column) : "";
        }
    }

    private final List<Visit> counted;
    private final List<Visit> leftOut;
    private final Visits visits;
    private final Visits.Spread spread;

    /** Unreliable visits count only if there are no others. */
    SurveyedPoint(List<Visit> all) {
        List<Visit> trusted = all.stream()
                .filter(visit -> visit.level() != Verdict.Level.UNRELIABLE)
                .toList();
        counted = trusted.isEmpty() ? all : trusted;
        leftOut = all.stream().filter(visit -> !counted.contains(visit)).toList();
        visits =
                new Visits(counted.stream().map(visit -> visit.point().result()).toList());
        spread = visits.spread();
    }

    /** The worst of its visits', or worse if they disagree. */
    Verdict.Level level() {
        Verdict.Level agreement = spread.sigmas() > UNRELIABLE_SIGMAS
                ? Verdict.Level.UNRELIABLE
                : spread.sigmas() > CAUTION_SIGMAS ? Verdict.Level.CAUTION : Verdict.Level.GOOD;
        return counted.stream().map(Visit::level).reduce(agreement, (a, b) -> a.isWorseThan(b) ? a : b);
    }

    String name() {
        Point first = counted.get(0).point();
        return "point " + first.marker() + " (" + first.row() + ")";
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (spread.sigmas() > CAUTION_SIGMAS) {
            warnings.add(name() + " is " + level() + ": its visits in " + distinct(counted, "file", ", ") + " lie "
                    + Cells.metres(spread.horizontalMetres()) + " m apart on the ground and "
                    + Cells.metres(spread.verticalMetres()) + " m in height, which is "
                    + Decimals.format(spread.sigmas(), 1) + " sigmas; check the antenna heights and the point's name");
        }
        if (!leftOut.isEmpty()) {
            warnings.add(name() + " leaves out its unreliable visits in " + distinct(leftOut, "file", ", "));
        }
        return warnings;
    }

    Point point() {
        Map<String, String> cells = cells();
        Function<String, String> cell = column -> cells.getOrDefault(column, "");
        return new Point(
                cell.apply("station"),
                cell.apply("row"),
                visits.mean(),
                cell.apply("frame"),
                Stream.of("grid_crs", "grid_unit", "grid_easting", "grid_northing")
                        .map(cell)
                        .toList(),
                cell.apply("orthometric_height"),
                cell.apply("verdict"),
                Stream.of("visits", "apart_horizontal", "apart_vertical")
                        .map(cell)
                        .toList());
    }

    /** By column. What is neither averaged nor summed is given only where all visits have the same. */
    Map<String, String> cells() {
        Map<String, String> cells = new HashMap<>();
        for (String column : Tables.SESSION_COLUMNS) {
            String first = counted.get(0).cell(column);
            cells.put(
                    column,
                    counted.stream().allMatch(visit -> visit.cell(column).equals(first)) ? first : "");
        }
        HORIZONTAL.forEach(column -> cells.put(column, sum(column, visits.horizontalShares())));
        VERTICAL.forEach(column -> cells.put(column, sum(column, visits.verticalShares())));
        double[] whole = counted.stream().mapToDouble(visit -> 1).toArray();
        List.of("length", "epochs").forEach(column -> cells.put(column, sum(column, whole)));
        if (cells.getOrDefault("utm_zone", "").isEmpty()) {
            cells.putAll(Map.of("easting", "", "northing", ""));
        }
        PositionSeries.Result mean = visits.mean();
        put(cells, mean.positionMetres(), "transformed_x", "transformed_y", "transformed_z");
        put(cells, mean.sigmasMetres(), "sigma_east", "sigma_north", "sigma_up");
        put(cells, meanInOrbitsFrame(), "x", "y", "z");
        cells.putAll(Map.of(
                "station", counted.get(0).point().marker(),
                "row", counted.get(0).point().row(),
                "file", distinct(counted, "file", " "),
                "frame", distinct(counted, "frame", "/"),
                "start",
                        Collections.min(counted.stream()
                                .map(visit -> visit.cell("start"))
                                .toList()),
                "end",
                        Collections.max(
                                counted.stream().map(visit -> visit.cell("end")).toList()),
                "verdict", level().toString(),
                "visits", String.valueOf(counted.size()),
                "apart_horizontal", counted.size() < 2 ? "" : Cells.metres(spread.horizontalMetres()),
                "apart_vertical", counted.size() < 2 ? "" : Cells.metres(spread.verticalMetres())));
        return cells;
    }

    private Vec3 meanInOrbitsFrame() {
        return new Visits(counted.stream()
                        .map(visit -> new PositionSeries.Result(
                                visit.point().result().time(),
                                StoredPoints.vector(visit.session(), "x", "y", "z"),
                                visit.point().result().sigmasMetres()))
                        .toList())
                .mean()
                .positionMetres();
    }

    /** With as many decimals as were stored; empty if any visit has no number there. */
    private String sum(String column, double[] factors) {
        BigDecimal sum = BigDecimal.ZERO;
        int decimals = 0;
        for (int i = 0; i < factors.length; i++) {
            String cell = counted.get(i).cell(column);
            if (!StoredSessions.isNumber(cell)) {
                return "";
            }
            BigDecimal value = new BigDecimal(cell);
            decimals = value.scale();
            sum = sum.add(value.multiply(BigDecimal.valueOf(factors[i])));
        }
        return sum.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    private static void put(Map<String, String> cells, Vec3 metres, String x, String y, String z) {
        cells.putAll(Map.of(x, Cells.metres(metres.x()), y, Cells.metres(metres.y()), z, Cells.metres(metres.z())));
    }

    private static String distinct(List<Visit> visits, String column, String separator) {
        return visits.stream().map(visit -> visit.cell(column)).distinct().collect(Collectors.joining(separator));
    }
}
