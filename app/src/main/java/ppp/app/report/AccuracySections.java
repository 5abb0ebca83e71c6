package ppp.app.report;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import ppp.app.output.BatchComparison;
import ppp.app.output.Cells;
import ppp.app.output.ComparedRow;
import ppp.app.output.RoundingTable;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.ErrorFigure;
import ppp.internal.evaluation.PairedBootstrap;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.evaluation.TimeStatistics;
import ppp.internal.evaluation.Window;

/** What a batch's report says of the epochs' errors, of the number of satellites, and of rounding. */
record AccuracySections(BatchComparison comparison, Page page) {
    /** As in tables 3 and 4 of Geng et al. */
    private static final int SATELLITES_PER_BIN = 2;

    void accuracy() throws IOException {
        List<Window> windows = comparison.windows();
        if (windows.isEmpty()) {
            return;
        }
        boolean several = comparison.byLevel().size() > 1;
        page.heading("Accuracy");
        page.note("The RMS and the 68th percentile of the absolute errors, over the epochs of all a row's sessions."
                + (several
                        ? " Under each difference is its 95 % bootstrap interval; blue is better, orange worse, and the others may be chance."
                        : ""));
        for (Window window : windows) {
            page.beginFold(window.title(), window == headline());
            page.table(Table.ofLines(comparison.accuracyLines(window, "Metres", "", Cells.PAGE)));
            if (window == Window.AFTER_CONVERGENCE) {
                page.note("From " + Criterion.SPATIAL_5CM
                        + " on. A row that converges later has fewer epochs here, and not larger errors.");
            }
            if (several) {
                DifferenceMatrix.write(comparison, window, page);
                page.beginFold("Every pair, in the 3D RMS", false);
                DifferenceMatrix.write(comparison, new PairedBootstrap.Errors(window, ErrorFigure.RMS_3D), page);
                page.endFold();
            }
            page.endFold();
        }
    }

    /** Where rows differ most. */
    private Window headline() {
        return comparison.isTimed() ? Window.FIRST_10_MIN : Window.ALL;
    }

    void bySatellites() throws IOException {
        Table table = Table.of(
                "Row",
                "satellites",
                "sessions",
                Criterion.SPATIAL_5CM.toString(),
                Criterion.H10_V20.toString(),
                "first fix",
                "east",
                "north",
                "up");
        for (ComparedRow row : comparison.byLevel()) {
            Map<Long, List<SessionResult>> bins = row.sessions().stream()
                    .filter(session -> !Double.isNaN(session.satellites()))
                    .collect(Collectors.groupingBy(
                            session -> Math.round(session.satellites()) / SATELLITES_PER_BIN * SATELLITES_PER_BIN,
                            TreeMap::new,
                            Collectors.toList()));
            bins.forEach((least, sessions) -> {
                SessionStatistics statistics = SessionStatistics.of(sessions, row.timed());
                List<String> errors = Cells.PAGE.accuracy(row.errors().accuracy(headline(), sessions));
                table.row(
                        row.label().text(),
                        least + "–" + (least + SATELLITES_PER_BIN - 1),
                        String.valueOf(sessions.size()),
                        mean(statistics.convergence(Criterion.SPATIAL_5CM)),
                        mean(statistics.convergence(Criterion.H10_V20)),
                        row.statistics().firstFix().reached() == 0 ? "–" : mean(statistics.firstFix()),
                        errors.get(0),
                        errors.get(1),
                        errors.get(2));
            });
        }
        if (!table.rows().isEmpty()) {
            page.heading("By the number of satellites");
            page.beginFold("Sessions by their mean number of satellites", false);
            page.table(
                    table,
                    List.of(
                            new Page.ColumnGroup("", 3),
                            new Page.ColumnGroup("Mean minutes", 3),
                            new Page.ColumnGroup(headline().title() + ", RMS (m)", 3)));
            page.endFold();
        }
    }

    private static String mean(TimeStatistics times) {
        return times.sessions() == 0 ? "–" : Cells.minutes(times.meanSeconds());
    }

    void rounding() throws IOException {
        List<List<String>> lines = comparison.roundingLines("");
        if (lines.size() > 1) {
            page.heading("Rounding");
            page.foldedTable(RoundingTable.TITLE, Table.ofLines(lines));
        }
    }
}
