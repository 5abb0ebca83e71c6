package ppp.app.report;

import static ppp.app.report.Table.minutes;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.app.output.BatchComparison;
import ppp.app.output.BatchFolder;
import ppp.app.output.BatchPositions;
import ppp.app.output.Cells;
import ppp.app.output.ComparedRow;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.PairedBootstrap;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.evaluation.TimeStatistics;

/** The comparison of a batch's models: one HTML file that works offline. */
public final class BatchReport {
    public static final String FILE = RunReport.FILE;

    private static final String COMPARISON = "Comparison of models";
    private static final Criterion HEADLINE = Criterion.SPATIAL_5CM;

    private record Measure(
            String name,
            String meaning,
            Function<SessionStatistics, TimeStatistics> statistics,
            Function<SessionResult, @Nullable Double> seconds) {
        int timed(ComparedRow row) {
            return statistics.apply(row.statistics()).sessions();
        }
    }

    private final BatchComparison comparison;
    private final List<ComparedRow> rows;
    private final Page page;
    private final PositionSections positions;

    private BatchReport(BatchComparison comparison, BatchPositions positions, Page page) {
        this.positions = new PositionSections(positions, page);
        this.comparison = comparison;
        this.rows = comparison.byLevel();
        this.page = page;
    }

    /**
     * Writes the report: the answer first, and the warnings last. The writer must encode in UTF-8.
     *
     * @param alarms short sentences on what is grave among the warnings, for the top of the page
     * @param warnings a line for each failed job, and for whatever else a reader must know
     */
    public static void write(
            BatchComparison comparison,
            BatchPositions positions,
            List<String> alarms,
            List<String> warnings,
            Writer out)
            throws IOException {
        boolean ofPoints = positions.pointCount() > 0;
        Page page = Page.begin(ofPoints ? "Results of a batch" : COMPARISON, out);
        BatchReport report = new BatchReport(comparison, positions, page);
        report.overview(alarms);
        if (report.rows.isEmpty()) {
            page.alert("No job has a solution.");
        } else {
            if (ofPoints) {
                report.positions.points();
                report.positions.series();
                page.heading(COMPARISON);
            }
            AccuracySections accuracy = new AccuracySections(comparison, page);
            boolean timed = report.rows.stream().anyMatch(ComparedRow::timed);
            if (timed) {
                report.answer();
            }
            report.remarks();
            report.curves();
            accuracy.accuracy();
            report.differences();
            if (timed) {
                report.times();
            }
            accuracy.bySatellites();
            accuracy.rounding();
            if (!ofPoints) {
                report.positions.series();
            }
            report.stations();
        }
        if (!warnings.isEmpty()) {
            page.heading("Warnings");
            page.list(warnings);
        }
        page.end(report.chartData(), "batch.js");
    }

    /** Those that were timed in any session; without a reference, that is only the first fix. */
    private List<Measure> measures() {
        List<Measure> measures = new ArrayList<>();
        for (Criterion criterion : Criterion.values()) {
            measures.add(new Measure(
                    criterion.toString(),
                    Table.meaning(criterion),
                    statistics -> statistics.convergence(criterion),
                    session -> session.convergenceSeconds().get(criterion)));
        }
        measures.add(new Measure(
                "first fix",
                "the row's level of fixing is reached",
                SessionStatistics::firstFix,
                SessionResult::firstFixSeconds));
        measures.removeIf(measure -> rows.stream().allMatch(row -> measure.timed(row) == 0));
        return measures;
    }

    private void overview(List<String> alarms) throws IOException {
        long stations = rows.stream()
                .flatMap(row -> row.jobs().stream())
                .map(job -> job.name().station())
                .distinct()
                .count();
        page.note("Stations: " + stations + " · rows: " + rows.size() + " · solutions: "
                + rows.stream().mapToInt(row -> row.statistics().count()).sum());
        if (!alarms.isEmpty()) {
            page.alert(String.join(" ", alarms) + " See the warnings at the end.");
        }
    }

    private void answer() throws IOException {
        Table table = Table.styled(
                "answer",
                "Row",
                "median",
                "mean",
                "reached",
                "first fix",
                "east",
                "north",
                "up",
                "wrong fixes",
                "beyond 3 σ");
        for (ComparedRow row : rows) {
            TimeStatistics times = row.statistics().convergence(HEADLINE);
            TimeStatistics fix = row.statistics().firstFix();
            String[] cells = Cells.PAGE.finalErrors(
                    row.statistics(),
                    row.label().text(),
                    minutes(times.medianSeconds()),
                    minutes(times.meanSeconds()),
                    times.reached() + " of " + times.sessions(),
                    fix.reached() == 0 ? "–" : minutes(fix.medianSeconds()));
            table.row(Stream.concat(Stream.of(cells), Cells.PAGE.trust(row.epochs()).stream())
                    .toArray(String[]::new));
        }
        page.table(
                table,
                List.of(
                        new Page.ColumnGroup("", 1),
                        new Page.ColumnGroup("Minutes to 5 cm in 3D", 3),
                        new Page.ColumnGroup("Median", 1),
                        new Page.ColumnGroup("RMS of final errors (m)", 3),
                        new Page.ColumnGroup("Epochs", 2)));
        page.note("A session that never gets there counts with its full length. A wrong fix is a fixed epoch that is"
                + " over 10 cm off horizontally or 25 cm vertically.");
    }

    private void remarks() throws IOException {
        List<ComparedRow.Job> jobs =
                rows.stream().flatMap(row -> row.jobs().stream()).toList();
        long own = jobs.stream().filter(ComparedRow.Job::ownReference).count();
        if (own > 0) {
            page.remark("Jobs that are measured from their own final solution, which shows scatter and not accuracy: "
                    + own + " of " + jobs.size() + ".");
        }
        page.paragraph(
                "Unless a row is labelled causal, its noise levels were learned from whole files, which shortens convergence.");
        Optional<String> remark = comparison.levelRemark();
        if (remark.isPresent()) {
            page.remark(remark.get());
        }
    }

    private void curves() throws IOException {
        if (rows.stream().flatMap(row -> row.curve().stream()).anyMatch(point -> point.sessions() > 0)) {
            page.heading("Error against time");
            page.charts("convergence");
            page.note("Percentiles over the sessions, from the forward filter; the numbers are in "
                    + BatchFolder.CONVERGENCE
                    + ". Click a row's name to hide it. Drag to zoom; double-click to zoom out.");
        }
    }

    private void differences() throws IOException {
        if (rows.size() < 2 || !comparison.isTimed()) {
            return;
        }
        page.heading("Are the differences real?");
        page.note("Each row's minutes minus each column's, in the mean over the sessions that both have, with its 95 %"
                + " bootstrap interval. Blue is faster and orange slower; the others may be chance. Of rows that are"
                + " truly equal, about one pair in twenty is coloured too. An interval needs "
                + PairedBootstrap.FEWEST_SESSIONS + " sessions.");
        for (Criterion criterion : Criterion.values()) {
            page.beginFold(criterion + ": " + Table.meaning(criterion), criterion == HEADLINE);
            DifferenceMatrix.write(comparison, new PairedBootstrap.Time(criterion), page);
            page.endFold();
        }
    }

    private void times() throws IOException {
        page.heading("Convergence");
        page.note("In minutes. A session that never gets there counts with its full length.");
        for (Measure measure : measures()) {
            Table table = Table.ofTimes("Row");
            rows.forEach(
                    row -> table.row(row.label().text(), measure.statistics().apply(row.statistics())));
            page.foldedTable(measure.name() + ": " + measure.meaning(), table);
        }
        page.charts("histograms");
    }

    private void stations() throws IOException {
        Table table = Table.of(
                "Station",
                "row",
                "verdict",
                "sessions",
                "median " + Criterion.SPATIAL_5CM,
                "median " + Criterion.H10_V20,
                "RMS east",
                "north",
                "up");
        for (ComparedRow row : rows) {
            for (ComparedRow.Job job : row.jobs()) {
                SessionStatistics statistics = SessionStatistics.of(job.sessions(), row.timed());
                table.row(Cells.PAGE.finalErrors(
                        statistics,
                        job.name().station() + ", "
                                + job.sessions().get(0).start().date(),
                        row.label().text(),
                        job.verdict(),
                        String.valueOf(statistics.count()),
                        minutes(statistics.convergence(Criterion.SPATIAL_5CM).medianSeconds()),
                        minutes(statistics.convergence(Criterion.H10_V20).medianSeconds())));
            }
        }
        page.heading("Stations");
        page.foldedTable("Each station and row, in minutes and metres", table);
    }

    private CharSequence chartData() throws IOException {
        ChartData data = new ChartData();
        JsonWriter json = data.json().beginObject();
        positions.addTo(data);
        data.column("minutes", rows.isEmpty() ? List.of() : rows.get(0).curve(), 4, point -> point.seconds() / 60);
        json.name("rows").beginArray();
        for (ComparedRow row : rows) {
            json.beginObject().name("label").value(row.label().text());
            json.name("level").value(row.level());
            data.column(
                    "horizontal68", row.curve(), 4, point -> point.horizontal().p68Metres());
            data.column(
                    "horizontal95", row.curve(), 4, point -> point.horizontal().p95Metres());
            data.column("vertical68", row.curve(), 4, point -> point.vertical().p68Metres());
            data.column("vertical95", row.curve(), 4, point -> point.vertical().p95Metres());
            json.endObject();
        }
        json.endArray();
        json.name("measures").beginArray();
        for (Measure measure : measures()) {
            json.beginObject().name("name").value(measure.name());
            data.column("sessions", rows, 0, measure::timed);
            json.name("minutes").beginArray();
            for (ComparedRow row : rows) {
                data.numbers(
                        row.sessions().stream()
                                .map(measure.seconds())
                                .filter(Objects::nonNull)
                                .mapToDouble(seconds -> seconds / 60)
                                .toArray(),
                        2);
            }
            json.endArray().endObject();
        }
        json.endArray().endObject();
        return data.text();
    }
}
