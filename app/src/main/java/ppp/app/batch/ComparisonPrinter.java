package ppp.app.batch;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import ppp.app.cli.Terminal;
import ppp.app.output.BatchComparison;
import ppp.app.output.BatchFolder;
import ppp.app.output.BatchPositions;
import ppp.app.output.Cells;
import ppp.app.output.ComparedRow;
import ppp.app.output.MarkerSeries;
import ppp.app.output.Point;
import ppp.app.output.RoundingTable;
import ppp.app.output.TextTable;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.Difference;
import ppp.internal.evaluation.ErrorFigure;
import ppp.internal.evaluation.PairedBootstrap;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.evaluation.TimeStatistics;
import ppp.internal.evaluation.Window;

/** The rows side by side, for the terminal. */
final class ComparisonPrinter {
    private static final Criterion HEADLINE = Criterion.SPATIAL_5CM;

    private static final int MOST_LINES = 40;

    private ComparisonPrinter() {}

    static void print(BatchPositions positions, PrintWriter out) {
        if (positions.pointCount() > 0) {
            printFirst(Point.table(positions.points()), positions.pointCount(), positions.file(), out);
        }
        if (positions.inParts()) {
            out.println(
                    "These are of parts of files. For one position from each file add --session 0, or give a --field-book.");
            out.println();
        }
        if (!positions.series().isEmpty()) {
            out.println("Repeatability"
                    + (positions.series().stream()
                                    .anyMatch(series -> series.figures().velocity() != null)
                            ? " and velocity"
                            : "")
                    + ", in millimetres:");
            printFirst(
                    MarkerSeries.table(positions.series()), positions.series().size(), BatchFolder.COMPARISON, out);
        }
    }

    private static void printFirst(List<List<String>> lines, int count, String file, PrintWriter out) {
        TextTable.of(1, lines.subList(0, 1 + Math.min(count, MOST_LINES))).print(out);
        if (count > MOST_LINES) {
            out.println("and " + (count - MOST_LINES) + " more, in " + file);
        }
        out.println();
    }

    static void print(BatchComparison comparison, PrintWriter out) {
        List<ComparedRow> rows = comparison.byLevel();
        List<ComparedRow> timed = rows.stream().filter(ComparedRow::timed).toList();
        if (comparison.isTimed()) {
            for (Criterion criterion : Criterion.values()) {
                printTimes(criterion.toString(), timed, statistics -> statistics.convergence(criterion), out);
            }
        }
        if (rows.stream().anyMatch(row -> row.statistics().firstFix().reached() > 0)) {
            List<ComparedRow> fixing = timed.stream()
                    .filter(row -> !row.level().equals(FixingLevel.OFF.toString()))
                    .toList();
            printTimes("First fix", fixing, SessionStatistics::firstFix, out);
        }
        if (rows.stream().anyMatch(row -> row.statistics().hasFinalErrors())) {
            printErrors(rows, out);
        }
        List<Window> windows = comparison.windows().stream()
                .filter(window -> window != Window.AFTER_30_MIN)
                .toList();
        for (Window window : windows) {
            TextTable.of(1, comparison.accuracyLines(window, window.title() + ", m", "  ", Cells.TERMINAL))
                    .printApart(out);
        }
        if (rows.stream()
                .anyMatch(row -> !row.label().choices().laneForm().isEmpty()
                        && !row.rounding().isEmpty())) {
            out.println(RoundingTable.TITLE);
            TextTable.of(3, comparison.roundingLines("  ")).printApart(out);
        }
        if (rows.size() > 1) {
            if (comparison.isTimed()) {
                printDifferences(
                        comparison,
                        "Differences in " + HEADLINE + ", minutes",
                        new PairedBootstrap.Time(HEADLINE),
                        out);
            }
            ErrorFigure figure = comparison.isTimed() ? ErrorFigure.RMS_3D : ErrorFigure.P68_3D;
            for (Window window : windows) {
                printDifferences(
                        comparison,
                        "Differences in " + window + "." + figure + ", m",
                        new PairedBootstrap.Errors(window, figure),
                        out);
            }
        }
        comparison.levelRemark().ifPresent(remark -> {
            Stream.of(remark.split("(?<=\\.) ", -1)).forEach(out::println);
            out.println();
        });
    }

    private static void printErrors(List<ComparedRow> rows, PrintWriter out) {
        TextTable table =
                new TextTable(1, "RMS of final errors, m", "east", "north", "up", "wrong fixes", "beyond 3 sigma");
        for (ComparedRow row : rows) {
            table.row(Stream.concat(
                            Stream.of(Cells.TERMINAL.finalErrors(row.statistics(), indented(row))),
                            Cells.TERMINAL.trust(row.epochs()).stream())
                    .toArray(String[]::new));
        }
        table.printApart(out);
    }

    private static void printDifferences(
            BatchComparison comparison, String title, PairedBootstrap.Measure measure, PrintWriter out) {
        boolean time = measure instanceof PairedBootstrap.Time;
        TextTable table = new TextTable(2, title, "minus", time ? "mean" : "pooled", "95 % interval", "");
        for (BatchComparison.Contrast contrast : comparison.contrasts()) {
            Difference difference = comparison.difference(contrast.row(), contrast.base(), measure);
            List<String> cells = Cells.TERMINAL.difference(difference, measure);
            table.row(
                    indented(contrast.row()),
                    Terminal.printable(contrast.base().label().text()),
                    cells.get(0),
                    cells.get(1),
                    time ? inWords(difference, "faster", "slower") : inWords(difference, "better", "worse"));
        }
        table.printApart(out);
    }

    private static String inWords(Difference difference, String less, String more) {
        if (difference.isSignificant()) {
            return difference.value() < 0 ? less : more;
        }
        return Double.isNaN(difference.low()) ? "too few sessions" : "may be chance";
    }

    private static void printTimes(
            String title, List<ComparedRow> rows, Function<SessionStatistics, TimeStatistics> select, PrintWriter out) {
        String heading = title + ", minutes";
        TextTable table = new TextTable(
                1,
                heading + " ".repeat(Math.max(0, 22 - heading.length())),
                "mean",
                "median",
                "68 %",
                "2 min",
                "5 min",
                "10 min",
                "reached");
        rows.forEach(row -> table.row(Cells.TERMINAL.times(indented(row), select.apply(row.statistics()))));
        table.printApart(out);
    }

    private static String indented(ComparedRow row) {
        return "  " + Terminal.printable(row.label().text());
    }
}
