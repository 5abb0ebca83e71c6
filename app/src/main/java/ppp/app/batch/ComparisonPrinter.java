package ppp.app.batch;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import ppp.app.output.Tables;
import ppp.app.output.TextTable;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.Difference;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.evaluation.TimeStatistics;

/** The rows side by side, for the terminal. */
final class ComparisonPrinter {
    private static final Criterion HEADLINE = Criterion.SPATIAL_5CM;

    private static final int MOST_LINES = 40;

    private ComparisonPrinter() {}

    static void print(BatchPositions positions, PrintWriter out) {
        if (positions.pointCount() > 0) {
            printFirst(Point.table(positions.points()), positions.pointCount(), Tables.SESSIONS, out);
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
        boolean compared = rows.stream()
                .anyMatch(row -> row.statistics().convergence(HEADLINE).sessions() > 0);
        if (compared) {
            for (Criterion criterion : Criterion.values()) {
                printTimes(criterion.toString(), rows, statistics -> statistics.convergence(criterion), out);
            }
        }
        if (rows.stream().anyMatch(row -> row.statistics().firstFix().reached() > 0)) {
            List<ComparedRow> fixing = rows.stream()
                    .filter(row -> !row.level().equals(FixingLevel.OFF.toString()))
                    .toList();
            printTimes("First fix", fixing, SessionStatistics::firstFix, out);
        }
        if (rows.stream().anyMatch(row -> row.statistics().hasFinalErrors())) {
            printErrors(rows, out);
        }
        if (compared && rows.size() > 1) {
            printDifferences(comparison, out);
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
        table.print(out);
        out.println();
    }

    /** Each row against the first of its level, and each level's first against the very first. */
    private static void printDifferences(BatchComparison comparison, PrintWriter out) {
        List<ComparedRow> rows = comparison.byLevel();
        Map<String, ComparedRow> firsts = new HashMap<>(Map.of(rows.get(0).level(), rows.get(0)));
        TextTable table =
                new TextTable(2, "Differences in " + HEADLINE + ", minutes", "minus", "mean", "95 % interval", "");
        for (ComparedRow row : rows.subList(1, rows.size())) {
            ComparedRow base = firsts.getOrDefault(row.level(), rows.get(0));
            firsts.putIfAbsent(row.level(), row);
            Difference difference = comparison.difference(row, base, HEADLINE);
            List<String> cells = Cells.TERMINAL.difference(difference);
            table.row(
                    indented(row),
                    Terminal.printable(base.label().text()),
                    cells.get(0),
                    cells.get(1),
                    inWords(difference));
        }
        table.print(out);
        out.println();
    }

    private static String inWords(Difference difference) {
        if (difference.isSignificant()) {
            return difference.meanSeconds() < 0 ? "faster" : "slower";
        }
        return Double.isNaN(difference.lowSeconds()) ? "too few sessions" : "may be chance";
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
        table.print(out);
        out.println();
    }

    private static String indented(ComparedRow row) {
        return "  " + Terminal.printable(row.label().text());
    }
}
