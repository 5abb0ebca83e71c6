package ppp.app.batch;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import ppp.app.output.BatchFolder;
import ppp.app.output.BatchPositions;
import ppp.app.output.CsvWriter;
import ppp.app.output.MarkerSeries;
import ppp.app.output.Point;
import ppp.app.output.StoredSummary;
import ppp.app.output.Tables;
import ppp.internal.evaluation.PositionSeries;
import ppp.internal.verdict.Verdict;

/** Gathers the static results by marker. It notes only which jobs have them, and reads one series at a time again. */
final class Markers {
    private static final List<String> COLUMNS = List.of(
            "station",
            "time",
            "east",
            "north",
            "up",
            "sigma_east",
            "sigma_north",
            "sigma_up",
            "verdict",
            "row",
            "frame");
    private static final double DAY_SECONDS = 86_400;
    private static final int MOST_POINTS_LISTED = 500;

    /** Of all series together, so that the report stays small. */
    private static final int MOST_POINTS_DRAWN = 50_000;

    /** Neither plates nor antennas move this far. */
    private static final double FARTHEST_METRES = 10;

    private static final Pattern FIRST_MONUMENT = Pattern.compile("^(\\w{4})00[A-Z]{3}$");

    private record Key(String marker, String row) {
        /** ZIMM of an old file is ZIMM00CHE of a new one. */
        static Key of(Point point) {
            return new Key(
                    FIRST_MONUMENT
                            .matcher(point.marker().toUpperCase(Locale.ROOT))
                            .replaceFirst("$1"),
                    point.row());
        }
    }

    private record Job(StoredResults.Result result, String verdict, String frame) {}

    private static final class Sources {
        final List<Job> jobs = new ArrayList<>();
        int results;
    }

    private final Map<Key, Sources> markers =
            new TreeMap<>(Comparator.comparing(Key::marker).thenComparing(Key::row));
    private final List<Point> listed = new ArrayList<>();
    private final List<MarkerSeries> series = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<List<String>, List<SurveyedPoint.Visit>> visits = new LinkedHashMap<>();
    private final List<SurveyedPoint> surveyed = new ArrayList<>();
    private int pointCount;
    private boolean inParts;

    void add(StoredResults.Result result, StoredSummary summary, List<CSVRecord> sessions) {
        if (!summary.isStatic()) {
            return;
        }
        Job job = new Job(result, Verdicts.cell(summary.verdict()), summary.frame());
        List<Point> points = StoredPoints.of(sessions, result, job.verdict, job.frame);
        if (!result.point().isEmpty()) {
            for (int i = 0; i < points.size(); i++) {
                Point point = points.get(i);
                visits.computeIfAbsent(
                                List.of(
                                        point.marker().toUpperCase(Locale.ROOT),
                                        point.row(),
                                        point.grid().get(0)),
                                unused -> new ArrayList<>())
                        .add(new SurveyedPoint.Visit(point, sessions.get(i)));
            }
            return;
        }
        points.stream()
                .collect(Collectors.groupingBy(Key::of, Collectors.counting()))
                .forEach((key, count) -> {
                    Sources sources = markers.computeIfAbsent(key, unused -> new Sources());
                    sources.jobs.add(job);
                    sources.results += count.intValue();
                });
        boolean whole = summary.sessionSeconds() == 0 || summary.sessionSeconds() >= DAY_SECONDS;
        boolean forCoordinates = !summary.independentReference()
                && points.stream().anyMatch(point -> !(point.grid().get(0) + point.orthometricHeight()).isEmpty());
        if (whole || forCoordinates) {
            inParts |= !whole && points.size() > 1;
            points.forEach(this::list);
        }
    }

    private void list(Point point) {
        if (pointCount++ < MOST_POINTS_LISTED) {
            listed.add(point);
        }
    }

    boolean hasFieldBook() {
        return !visits.isEmpty();
    }

    /** Writes {@link BatchFolder#POINTS}, and works out each point's mean. */
    void writePoints(Writer out) throws IOException {
        CsvWriter csv = new CsvWriter(out).header(SurveyedPoint.COLUMNS);
        for (List<SurveyedPoint.Visit> own : visits.values()) {
            SurveyedPoint point = new SurveyedPoint(own);
            Map<String, String> cells = point.cells();
            SurveyedPoint.COLUMNS.forEach(column -> StoredSessions.copyCell(cells.getOrDefault(column, ""), csv));
            csv.endRow();
            surveyed.add(point);
            list(point.point());
            warnings.addAll(point.warnings());
        }
    }

    /** Whole once the points are written. */
    List<SurveyedPoint> surveyed() {
        return surveyed;
    }

    boolean hasSeries() {
        return markers.values().stream().anyMatch(sources -> sources.results > 1);
    }

    /** Writes {@link BatchFolder#SERIES}, and works out each series' figures. */
    void writeSeries(Writer out) throws IOException {
        CsvWriter csv = new CsvWriter(out).header(COLUMNS);
        markers.values().removeIf(sources -> sources.results < 2);
        int stride = 1
                + markers.values().stream().mapToInt(sources -> sources.results).sum() / MOST_POINTS_DRAWN;
        for (Map.Entry<Key, Sources> marker : markers.entrySet()) {
            List<Point> points = marker.getValue().jobs.stream()
                    .flatMap(
                            job -> StoredPoints.of(
                                    StoredSessions.records(job.result.folder()), job.result, job.verdict, job.frame)
                                    .stream())
                    .filter(point -> Key.of(point).equals(marker.getKey()))
                    .sorted(Comparator.comparing(point -> point.result().time()))
                    .toList();
            MarkerSeries own = seriesOf(points, stride);
            series.add(own);
            for (Point point : points) {
                csv.text(own.marker())
                        .plain(point.result().time())
                        .metres(own.figures().offsetMetres(point.result().positionMetres()))
                        .metres(point.result().sigmasMetres())
                        .text(point.verdict())
                        .text(point.row())
                        .text(point.frame())
                        .endRow();
            }
        }
    }

    private MarkerSeries seriesOf(List<Point> points, int stride) {
        List<Point> trusted = points.stream()
                .filter(point -> !point.verdict().equals(Verdict.Level.UNRELIABLE.toString()))
                .toList();
        List<Point> counted = trusted.isEmpty() ? points : trusted;
        PositionSeries figures =
                PositionSeries.of(counted.stream().map(Point::result).toList());
        Point last = points.get(points.size() - 1);
        List<String> frames = points.stream().map(Point::frame).distinct().toList();
        String name = "the series of " + last.marker() + " (" + last.row() + ")";
        if (trusted.isEmpty()) {
            warnings.add(name + " rests on unreliable results alone");
        }
        if (frames.size() > 1) {
            warnings.add(name + " mixes the frames " + String.join(" and ", frames)
                    + ", which may put a step into it; --frame gives all results in one");
        }
        if (counted.stream()
                .anyMatch(point ->
                        figures.offsetMetres(point.result().positionMetres()).norm() > FARTHEST_METRES)) {
            warnings.add(name + " has results over 10 m from their mean; check that they are of one marker");
        }
        List<MarkerSeries.Drawn> drawn = IntStream.iterate(0, i -> i < points.size(), i -> i + stride)
                .mapToObj(points::get)
                .map(point -> new MarkerSeries.Drawn(
                        point.result().time(),
                        figures.offsetMetres(point.result().positionMetres()),
                        point.result().sigmasMetres(),
                        point.verdict().intern()))
                .toList();
        return new MarkerSeries(last.marker(), last.row(), String.join("/", frames), points.size(), figures, drawn);
    }

    /** Whole once the series are written. */
    BatchPositions positions() {
        return new BatchPositions(
                listed, pointCount, series, hasFieldBook() ? BatchFolder.POINTS : Tables.SESSIONS, inParts);
    }

    List<String> warnings() {
        return warnings;
    }
}
