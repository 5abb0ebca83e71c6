package ppp.app.experiments;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ppp.app.batch.BatchCommand;
import ppp.app.batch.BatchOutcome;
import ppp.app.cli.ExitStatus;
import ppp.app.cli.Shell;
import ppp.app.cli.Terminal;
import ppp.app.output.BatchComparison;
import ppp.app.output.Cells;
import ppp.app.output.ComparedRow;
import ppp.app.output.RoundingTable;
import ppp.app.output.TextTable;
import ppp.internal.ambiguity.lanes.LaneForm;
import ppp.internal.evaluation.Accuracy;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.ErrorFigure;
import ppp.internal.evaluation.PairedBootstrap;
import ppp.internal.evaluation.TimeStatistics;
import ppp.internal.evaluation.Window;
import ppp.internal.gnss.Decimals;
import ppp.internal.solution.RoundingSuccess;

/** The four papers' main comparisons as ordinary batches. Each table has the published figures in brackets. */
final class StationExperiments {
    private static final List<ErrorFigure> RMS =
            List.of(ErrorFigure.RMS_EAST, ErrorFigure.RMS_NORTH, ErrorFigure.RMS_UP);
    private static final List<ErrorFigure> P68 =
            List.of(ErrorFigure.P68_EAST, ErrorFigure.P68_NORTH, ErrorFigure.P68_UP);

    /** What the data cannot show, by the warning that tells of it. */
    private static final List<Map.Entry<String, String>> LIMITS = List.of(
            Map.entry("no-phase-biases", "What fixing gains. Without phase biases, the fixed rows are float too."),
            Map.entry("third-band-missing", "What a third band gains, in a system that has none."),
            Map.entry(
                    "third-band-unbiased",
                    "What three codes and the extra-wide lane gain, where the third band has no biases. 'ppp fetch --model"
                            + " wl-ewl' looks for products that have them, and 'ppp biases --only-missing' estimates them."),
            Map.entry("system-unused", "What GPS and Galileo give together."),
            Map.entry(
                    "sparse-clocks",
                    "Convergence as fast as with 30 s clocks. The starts were spread between the clocks' values."),
            Map.entry(
                    "favourable-starts",
                    "Convergence from any start, since the files themselves begin on a clock's value."));

    private final List<String> inputs;
    private final Path folder;
    private final PrintWriter out;
    private final PrintWriter err;
    private final Map<String, String> warnings = new HashMap<>();
    private boolean ownReferences;
    private int status = ExitStatus.SOLVED;

    /**
     * Solves nothing yet.
     *
     * @param inputs the arguments that all batches share
     * @param folder gets a subfolder for each batch
     */
    StationExperiments(List<String> inputs, Path folder, PrintWriter out, PrintWriter err) {
        this.inputs = inputs;
        this.folder = folder;
        this.out = out;
        this.err = err;
    }

    /** Returns the worst exit status of the batches. */
    int all() {
        // These come first, since they have no starts and so can tell how to choose those of the others.
        BatchComparison singleEpochs = solveSingleEpochs();
        floatModels();
        wideLanes();
        cascade();
        nested(singleEpochs);
        printLimits();
        return status;
    }

    /** Only those of the paper on CNES's biases. */
    int nested() {
        nested(solveSingleEpochs());
        return status;
    }

    private BatchComparison solveSingleEpochs() {
        return batch("single-epoch", "--systems GE --ar off,wl --fixer bie --mode single-epoch --session 0");
    }

    private void floatModels() {
        BatchComparison batch = batch(
                "float",
                "--model dual-if,triple-if,mixed,uncombined --ar off --systems G/GE --bands 3 --elevation-mask 10"
                        + session(1, 30));
        TextTable table = new TextTable(
                1, "", "3d_5cm, mean min", "then RMS east, m", "north", "up", "min against dual-if", "95 % interval");
        for (String systems : List.of("G", "GE")) {
            List<Published.Line> lines = Published.FLOAT_MODELS.stream()
                    .map(line -> new Published.Line(
                            line.row() + "_" + systems,
                            line.label() + ", " + systems,
                            systems.equals("G") ? line.figures() : ""))
                    .toList();
            add(
                    table,
                    batch,
                    lines,
                    row -> Stream.concat(
                            timeAndMetres(row, Criterion.SPATIAL_5CM, Window.AFTER_CONVERGENCE, RMS, 3),
                            minutesAgainst(lines.get(0).row(), row, batch)));
        }
        show("Deo and El-Mowafy, float models: hourly static solutions (table 5, simulated GPS)", table);
    }

    private void wideLanes() {
        BatchComparison batch = batch(
                "wide-lanes",
                "--model wl-ewl --no-carrier --ar off,wl --variant phase-only,one-lane-two-codes --lane-form mw,three-codes"
                        + " --mode kinematic --elevation-mask 10" + session(1, 30));
        // Where mw stands in for three codes, both rows have the same line.
        List<RoundingSuccess> lanes = Stream.of(LaneForm.values())
                .flatMap(form -> batch.row("wl-ewl_wl_phase-only_" + form).stream()
                        .flatMap(row -> row.rounding().stream())
                        .filter(lane -> lane.form().equals(form.toString())))
                .toList();
        List<List<String>> lines =
                new ArrayList<>(RoundingTable.lines("", Map.of("here", RoundingSuccess.pooled(lanes.stream()))));
        lines.addAll(Published.ROUNDING);
        show(
                "Deo and El-Mowafy, wide lanes (table 4, simulated at 15 s). " + RoundingTable.TITLE,
                TextTable.of(3, lines));
        TextTable table = new TextTable(1, "", "RMS east, m", "north", "up");
        add(table, batch, Published.RANGES, row -> metres(row, Window.ALL, RMS, 2));
        show("Deo and El-Mowafy, wide lanes: kinematic from the range alone (table 6, simulated GPS)", table);
    }

    private void cascade() {
        BatchComparison batch = batch(
                "cascade",
                "--bands 2,3 --ar off,wl,full --fixer lambda --mode kinematic --elevation-mask 10" + session(1, 30));
        TextTable table = new TextTable(1, "", "h10_v20, mean min", "first 10 min: RMS east, m", "north", "up");
        add(
                table,
                batch,
                Published.WIDE_LANES_FIXED,
                row -> timeAndMetres(row, Criterion.H10_V20, Window.FIRST_10_MIN, RMS, 2));
        show("Geng et al.: hourly kinematic solutions (table 3, four systems)", table);
        table = new TextTable(1, "", "first fix, mean min", "within 2 min, %", "within 10 min, %");
        add(table, batch, Published.NARROW_LANES_FIXED, row -> {
            TimeStatistics fix = row.statistics().firstFix();
            return Stream.of(
                    Cells.minutes(fix.meanSeconds()),
                    Decimals.format(100 * fix.shareWithin2Minutes(), 1),
                    Decimals.format(100 * fix.shareWithin10Minutes(), 1));
        });
        show("Geng et al.: narrow lanes fixed (table 4 and figure 7)", table);
    }

    private void nested(BatchComparison singleEpochs) {
        BatchComparison batch =
                batch("kinematic", "--systems GE --ar off,full --fixer bie --mode kinematic" + session(3, 90));
        TextTable table = new TextTable(1, "", "h5_10_epochs, mean min", "after 30 min: 68 % east, m", "north", "up");
        add(
                table,
                batch,
                Published.KINEMATIC,
                row -> timeAndMetres(row, Criterion.H5_10_EPOCHS, Window.AFTER_30_MIN, P68, 4));
        show("CNES's biases: kinematic solutions of three hours, GPS and Galileo (tables 2 and 3)", table);
        table = new TextTable(1, "", "68 % east, m", "north", "up");
        add(table, singleEpochs, Published.SINGLE_EPOCHS, row -> metres(row, Window.ALL, P68, 2));
        show("CNES's biases: single epochs, GPS and Galileo (table 4)", table);
    }

    /** With sparse clocks each session is a little longer, so that a day's starts spread between their values. */
    private String session(int hours, int stepSeconds) {
        return " --session "
                + (warnings.containsKey("sparse-clocks") ? (3600 * hours + stepSeconds) + "s" : hours + "h");
    }

    private BatchComparison batch(String name, String options) {
        List<String> arguments = new ArrayList<>(List.of(options.split(" ", -1)));
        arguments.add("--out=" + folder.resolve(name));
        arguments.addAll(inputs);
        err.println(Terminal.printable(
                arguments.stream().map(Shell::quoted).collect(Collectors.joining(" ", "ppp batch ", ""))));
        BatchOutcome outcome = BatchCommand.run(arguments, new PrintWriter(Writer.nullWriter()), err);
        status = Math.max(status, outcome.status());
        outcome.warnings().forEach(warnings::putIfAbsent);
        ownReferences |= outcome.comparison().byLevel().stream()
                .flatMap(row -> row.jobs().stream())
                .anyMatch(ComparedRow.Job::ownReference);
        return outcome.comparison();
    }

    private static void add(
            TextTable table,
            BatchComparison batch,
            List<Published.Line> lines,
            Function<ComparedRow, Stream<String>> figures) {
        for (Published.Line line : lines) {
            List<String> ours = batch.row(line.row()).stream().flatMap(figures).toList();
            table.row(line.beside(ours).toArray(String[]::new));
        }
    }

    /** The mean difference in {@code 3d_5cm} and its interval; nothing for the base itself. */
    private static Stream<String> minutesAgainst(String base, ComparedRow row, BatchComparison batch) {
        PairedBootstrap.Measure time = new PairedBootstrap.Time(Criterion.SPATIAL_5CM);
        return batch.row(base).stream()
                .filter(other -> !row.label().key().equals(base))
                .flatMap(other -> Cells.TERMINAL.difference(batch.difference(row, other, time), time).stream());
    }

    private static Stream<String> timeAndMetres(
            ComparedRow row, Criterion criterion, Window window, List<ErrorFigure> figures, int decimals) {
        return Stream.concat(
                Stream.of(Cells.minutes(row.statistics().convergence(criterion).meanSeconds())),
                metres(row, window, figures, decimals));
    }

    private static Stream<String> metres(ComparedRow row, Window window, List<ErrorFigure> figures, int decimals) {
        Accuracy accuracy = row.errors().accuracy(window);
        return figures.stream().map(figure -> Decimals.format(accuracy.metres(figure), decimals));
    }

    private void show(String title, TextTable table) {
        out.println("\n" + title);
        table.print(out);
        out.flush();
    }

    private void printLimits() {
        out.println("\nWhat this data cannot show:");
        out.println(
                "- Whether a difference holds at other stations and on other days. The intervals are in each batch's report.html, under "
                        + Terminal.printable(folder.toString()) + ".");
        if (ownReferences) {
            out.println(
                    "- Accuracy, where errors are measured from the station's own static solution. Give --reference.");
        }
        for (Map.Entry<String, String> limit : LIMITS) {
            if (warnings.containsKey(limit.getKey())) {
                out.println("- " + limit.getValue() + "\n  First in "
                        + Terminal.printable(warnings.getOrDefault(limit.getKey(), "")));
            }
        }
    }
}
