package ppp.app.run;

import static ppp.app.output.Cells.metres;
import static ppp.app.output.Cells.minutes;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import ppp.app.cli.Terminal;
import ppp.app.output.Cells;
import ppp.app.output.Comparison;
import ppp.app.output.RoundingTable;
import ppp.app.output.StationResult;
import ppp.app.output.TextTable;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.ErrorLimits;
import ppp.internal.evaluation.EvaluatedSolution;
import ppp.internal.evaluation.LaneStatistics;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.evaluation.TimeStatistics;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.reduction.Explanation;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;

/** A run's result as a few short tables. */
final class ResultPrinter {
    private final StationResult station;
    private final EvaluatedSolution result;
    private final Solution solution;
    private final SessionStatistics sessions;
    private final PrintWriter out;

    ResultPrinter(StationResult station, PrintWriter out) {
        this.station = station;
        this.result = station.evaluated();
        this.solution = result.solution();
        this.sessions = result.statistics().sessions();
        this.out = out;
    }

    void print() {
        printHeading();
        out.println();
        new PositionPrinter(station, out).print();
        out.println();
        printErrors();
        printTimes();
        if (solution.settings().fixing() != FixingLevel.OFF) {
            out.println();
            printFixing();
        }
        if (solution.settings().laneForm() != null && !solution.rounding().isEmpty()) {
            out.println("\n" + RoundingTable.TITLE);
            TextTable.of(3, RoundingTable.lines("", Map.of("", solution.rounding())))
                    .print(out);
        }
        station.range().ifPresent(range -> out.println("\nRange: " + range));
        Explanation explanation = solution.explanation();
        if (explanation != null) {
            out.println();
            printExplanation(explanation);
        }
    }

    private void printHeading() {
        SolutionSettings settings = solution.settings();
        String systems = solution.signals().keySet().stream()
                .sorted()
                .map(GnssSystem::label)
                .collect(Collectors.joining(" + "));
        out.println(Terminal.printable(station.name().station()) + ": " + settings.model() + ", " + settings.mode()
                + (settings.smooth() ? ", smoothed" : "") + (solution.causal() ? ", causal" : "") + ", fixing "
                + settings.fixing() + ", " + systems);
        out.println(station.span());
        solution.sessions().stream()
                .map(session -> antenna(session.station()))
                .distinct()
                .forEach(out::println);
        station.productLines().forEach(line -> out.println("Products: " + Terminal.printable(line)));
    }

    private String antenna(StationHeader header) {
        String type = header.antennaType().isBlank()
                ? "not named"
                : header.antennaType().replaceAll("\\s+", " ");
        boolean individual = solution.warnings().stream()
                .anyMatch(warning -> warning.code().equals("antenna-individual")
                        && warning.message().contains(header.antennaSerial()));
        return Terminal.printable(
                "Antenna: " + type + (individual ? " " + header.antennaSerial() + ", individually calibrated" : "")
                        + ", " + Decimals.format(header.antennaOffsetMetres().z(), 4) + " m above the marker");
    }

    private void printErrors() {
        out.println("Reference: " + Terminal.printable(result.reference().source()));
        TextTable table = new TextTable(1, "Metres", "east", "north", "up");
        Comparison.rows(station)
                .forEach((label, values) ->
                        table.row("  " + label, metres(values.x()), metres(values.y()), metres(values.z())));
        table.print(out);
    }

    private void printTimes() {
        Map<String, TimeStatistics> rows = new LinkedHashMap<>();
        if (result.hasErrors()) {
            sessions.convergence().forEach((criterion, times) -> rows.put(label(criterion), times));
        }
        if (solution.settings().fixing() != FixingLevel.OFF) {
            rows.put("first fix", sessions.firstFix());
        }
        if (rows.isEmpty()) {
            return;
        }
        out.println();
        String title = result.hasErrors() ? "Convergence" : "Time";
        boolean single = sessions.count() == 1;
        TextTable table = single
                ? new TextTable(1, title, "minutes")
                : new TextTable(1, title + ", minutes", "mean", "median", "68 %", "reached");
        rows.forEach((label, times) -> {
            if (single) {
                table.row("  " + label, times.reached() == 0 ? "never" : minutes(times.meanSeconds()));
            } else {
                table.row(
                        "  " + label,
                        minutes(times.meanSeconds()),
                        minutes(times.medianSeconds()),
                        minutes(times.percentile68Seconds()),
                        times.reached() + " of " + times.sessions());
            }
        });
        table.print(out);
    }

    private String label(Criterion criterion) {
        ErrorLimits limits = result.customLimits();
        return criterion == Criterion.CUSTOM
                ? criterion + " (" + limits.horizontalMetres() + ", " + limits.verticalMetres() + " m)"
                : criterion.toString();
    }

    private void printFixing() {
        TextTable table = new TextTable(
                1,
                "Fixing",
                "epochs",
                "time",
                "arcs of " + LaneStatistics.LONG_ARC_MINUTES + "+ min",
                "at once",
                "in 10 min",
                "no biases");
        Cells.TERMINAL.fixing("  ", result.statistics()).forEach(table::row);
        table.print(out);
    }

    private void printExplanation(Explanation explanation) {
        out.println(explanation.satellite() + " at " + explanation.time() + ", elevation "
                + Decimals.format(explanation.elevationDegrees(), 2) + ", azimuth "
                + Decimals.format(explanation.azimuthDegrees(), 2) + " degrees");
        TextTable table = new TextTable(2, "Signal", "Term", "metres");
        for (Explanation.Term term : explanation.terms()) {
            table.row(term.observable().isEmpty() ? "all" : term.observable(), term.name(), metres(term.metres()));
        }
        table.print(out);
    }
}
