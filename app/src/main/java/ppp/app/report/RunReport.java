package ppp.app.report;

import static ppp.app.output.Cells.metres;
import static ppp.app.report.Table.minutes;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import ppp.app.output.Cells;
import ppp.app.output.Comparison;
import ppp.app.output.CoordinateFields;
import ppp.app.output.OccupationTables;
import ppp.app.output.StationResult;
import ppp.app.output.Tables;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.EpochStatistics;
import ppp.internal.evaluation.ErrorLimits;
import ppp.internal.evaluation.EvaluatedSolution;
import ppp.internal.evaluation.LaneStatistics;
import ppp.internal.evaluation.Occupation;
import ppp.internal.evaluation.Reference;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.evaluation.TimeStatistics;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.WarningScale;
import ppp.internal.solution.Evidence;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;

/** The report of one run: one HTML file that works offline. */
public final class RunReport {
    public static final String FILE = "report.html";

    private final StationResult station;
    private final EvaluatedSolution result;
    private final Solution solution;
    private final SolutionSettings settings;
    private final int sessions;
    private final Page page;

    private RunReport(StationResult station, Page page) {
        this.station = station;
        this.page = page;
        result = station.evaluated();
        solution = result.solution();
        settings = solution.settings();
        sessions = result.sessions().size();
    }

    /** The writer must encode in UTF-8. */
    public static void write(StationResult result, Writer out) throws IOException {
        Page page = Page.begin(result.name().station(), out);
        new Certificate(result, page).write();
        RunReport report = new RunReport(result, page);
        report.movement();
        report.warnings();
        if (result.evaluated().hasErrors()) {
            report.errors();
            report.convergence();
        } else {
            report.sigmas();
        }
        report.observations();
        report.noise();
        report.fixing();
        report.inputs();
        page.end(RunCharts.of(result), "run.js");
    }

    private void movement() throws IOException {
        if (Occupation.of(solution).size() > 1) {
            page.heading("Occupations");
            page.paragraph("In "
                    + CoordinateFields.datum(
                            station.coordinates(), station.transformation().choice())
                    + ". Heights are ellipsoidal, and sigmas are in metres at 68 %.");
            for (OccupationTables.Sheet sheet : OccupationTables.of(station)) {
                Table table = Table.styled("dense", sheet.header().toArray(String[]::new));
                sheet.rows().forEach(table::row);
                page.table(table);
            }
        }
        if (settings.mode() == Mode.STATIC && RunCharts.hasTrack(station)) {
            page.heading("Track");
            page.charts("track");
            page.note("Metres from the final position.");
        }
        int events = solution.movement().events().size();
        if (events > 0) {
            page.paragraph("External events with a position in " + Tables.EVENTS + ": " + events + ".");
        }
    }

    private void warnings() throws IOException {
        page.heading("Warnings");
        WarningScale scale = station.warningScale();
        List<Warning> others = new ArrayList<>();
        List<Warning> notes = new ArrayList<>();
        for (Warning warning : scale.worstFirst(solution.warnings())) {
            switch (scale.severity(warning.code())) {
                case SERIOUS -> page.alert(warning.message());
                case WARNING -> others.add(warning);
                case NOTE -> notes.add(warning);
            }
        }
        if (notes.size() == solution.warnings().size()) {
            page.paragraph("None that can move this result by more than its sigma, or that needs action.");
        }
        page.warnings(others);
        if (!notes.isEmpty()) {
            page.subheading("Notes");
            page.warnings(notes);
        }
    }

    private void errors() throws IOException {
        Reference reference = result.reference();
        Vec3 position = reference.positionMetres();
        page.heading(reference.independent() ? "Errors" : "Differences from the final solution");
        page.paragraph("Reference: " + reference.source()
                + (reference.kind() == Reference.Kind.TRACK
                        ? ""
                        : " (" + metres(position.x()) + ", " + metres(position.y()) + ", " + metres(position.z()) + ")")
                + "." + (reference.independent() ? "" : " It is not independent: this shows scatter, not accuracy."));
        EpochStatistics epochs = result.statistics().epochs();
        Map<String, Vec3> rows = Comparison.rows(station);
        rows.put("RMS of all epochs", epochs.rmsMetres());
        rows.put("68 % of all epochs", epochs.percentile68Metres());
        table(rows);
        page.charts("errors");
        page.note("The strip shows the fix status, ▼ convergence by " + Criterion.H10_V20
                + ". Drag to zoom; double-click to zoom out."
                + (epochs.count() > RunCharts.MOST_EPOCHS ? " Thinned: each point is the worst of its stretch." : ""));
        if (settings.mode() != Mode.STATIC) {
            page.subheading("Horizontal errors");
            page.charts("scatter");
        }
    }

    private void sigmas() throws IOException {
        page.heading("Sigmas");
        page.paragraph("Without a reference track there are no errors and no convergence times.");
        table(Comparison.rows(station));
        page.charts("sigmas");
    }

    private void table(Map<String, Vec3> rows) throws IOException {
        Table table = Table.of("Metres", "east", "north", "up");
        rows.forEach(table::row);
        page.table(table);
    }

    private void noise() throws IOException {
        Evidence evidence = solution.evidence();
        if (evidence.noise().isEmpty()) {
            return;
        }
        page.heading("Noise levels");
        page.paragraph(
                (solution.causal()
                                ? "These were learned as the observations came, so no position rests on a later one."
                                : "These were learned from all the observations, later ones too, which shortens convergence; --causal avoids that.")
                        + " They change with time, and the table gives their RMS. The usual level is that of a clean reference station.");
        Table table = Table.of("Millimetres", "learned", "usual");
        for (Evidence.Level level : evidence.noise()) {
            table.row(
                    level.label(),
                    Decimals.format(1000 * level.metres(), 1),
                    Decimals.format(1000 * level.usualMetres(), 1));
        }
        page.table(table);
        page.table(Table.styled("facts")
                .row("Codes rejected or weighted down", Decimals.format(100 * evidence.rejectedCodeShare(), 1) + " %")
                .row("Phases rejected or weighted down", Decimals.format(100 * evidence.rejectedPhaseShare(), 1) + " %")
                .row("Slips per satellite and hour", Decimals.format(evidence.slipsPerSatelliteHour(), 1))
                .row("Sigmas raised for a poor fit, times", Decimals.format(evidence.sigmaFactor(), 2)));
    }

    private void convergence() throws IOException {
        page.heading("Convergence");
        SessionStatistics statistics = result.statistics().sessions();
        boolean fixing = settings.fixing() != FixingLevel.OFF;
        Table table = sessions > 1 ? Table.ofTimes("Minutes until") : Table.of("Until", "minutes");
        Map<String, TimeStatistics> rows = new LinkedHashMap<>();
        for (Criterion criterion : Criterion.values()) {
            rows.put(criterion + ": " + meaning(criterion), statistics.convergence(criterion));
        }
        if (fixing) {
            rows.put("first fix", statistics.firstFix());
        }
        rows.forEach((label, times) -> {
            if (sessions > 1) {
                table.row(label, times);
            } else {
                table.row(label, minutes(times.reached() == 0 ? null : times.meanSeconds()));
            }
        });
        page.table(table);
        if (sessions > 1) {
            page.note("From the forward filter. A session that never gets there counts with its full length."
                    + (sessions > RunCharts.MOST_CURVES ? " " + RunCharts.MOST_CURVES + " sessions are drawn." : ""));
            page.charts("overlay");
            page.foldedTable("Each session", sessionTable());
        }
    }

    private String meaning(Criterion criterion) {
        ErrorLimits limits = result.customLimits();
        return criterion == Criterion.CUSTOM
                ? "under " + limits.horizontalMetres() + " m horizontally and " + limits.verticalMetres()
                        + " m vertically to the end"
                : Table.meaning(criterion);
    }

    private Table sessionTable() {
        Table table = Table.of(
                "Start",
                "east (m)",
                "north (m)",
                "up (m)",
                Criterion.SPATIAL_5CM + " (min)",
                Criterion.H10_V20 + " (min)",
                "first fix (min)");
        for (SessionResult session : result.sessions()) {
            Vec3 error = session.finalErrorMetres();
            table.row(
                    session.start().toString(),
                    metres(error.x()),
                    metres(error.y()),
                    metres(error.z()),
                    minutes(session.convergenceSeconds().get(Criterion.SPATIAL_5CM)),
                    minutes(session.convergenceSeconds().get(Criterion.H10_V20)),
                    minutes(session.firstFixSeconds()));
        }
        return table;
    }

    private void observations() throws IOException {
        page.heading("Troposphere");
        page.charts("troposphere");
        page.heading("Satellites");
        page.charts("satellites");
        if (solution.residualSamples().isEmpty()) {
            return;
        }
        page.subheading("Sky plot");
        page.charts("sky");
        page.heading("Residuals");
        Table table = Table.of("Observations", "satellites", "count", "RMS (m)");
        for (Solution.ResidualRms rms : solution.residualRms()) {
            table.row(
                    rms.system().label() + (rms.phase() ? " phase" : " code"),
                    String.valueOf(rms.satellites()),
                    String.valueOf(rms.count()),
                    metres(rms.metres()));
        }
        page.table(table);
        page.charts("residuals");
        page.note("The charts show a sample of the float solution's residuals; --residuals writes them all.");
    }

    private void fixing() throws IOException {
        Optional<String> range = station.range();
        if (range.isPresent()) {
            page.heading("The range");
            page.paragraph("Variant " + range.get() + ". The sigmas are means, for a satellite at 30 degrees.");
        }
        if (solution.ambiguities().isEmpty()) {
            return;
        }
        page.heading("Ambiguity fixing");
        Table table = Table.of(
                "Lane",
                "epochs with a fix",
                "time fixed",
                "long arcs fixed",
                "at once",
                "in 10 min",
                "arcs without biases");
        Cells.PAGE.fixing("", result.statistics()).forEach(table::row);
        page.table(table);
        page.note("Time is summed over the satellites that have biases. Long arcs last "
                + LaneStatistics.LONG_ARC_MINUTES + " minutes or more, and the two shares beside them are theirs.");
        page.charts("arcs");
        page.note("A stripe for each satellite and kind of lane, coloured as fixed from its arc's first fix on.");
    }

    private void inputs() throws IOException {
        page.heading("Inputs");
        Table table = Table.styled("facts")
                .row(
                        "Fixing",
                        settings.fixing() + (settings.fixing() == FixingLevel.OFF ? "" : ", " + settings.fixer()));
        new TreeMap<>(solution.signals())
                .forEach((system, names) -> table.row(system.label(), String.join(" ", names)));
        station.productLines().forEach(line -> table.row("Product line", line));
        String label = "Products";
        for (Path product : solution.products()) {
            table.row(label, String.valueOf(product.getFileName()));
            label = "";
        }
        page.table(table);
    }
}
