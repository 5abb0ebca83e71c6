package ppp.app.batch;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import ppp.app.cli.ExitStatus;
import ppp.app.cli.Log;
import ppp.app.cli.Terminal;
import ppp.app.output.BatchComparison;
import ppp.app.output.BatchFolder;
import ppp.app.output.ComparedRow;
import ppp.app.output.CsvWriter;
import ppp.app.output.JsonTree;
import ppp.app.output.MarkerSeries;
import ppp.app.output.StagedFiles;
import ppp.app.output.StationName;
import ppp.app.output.StatisticsJson;
import ppp.app.output.StoredSummary;
import ppp.app.output.Summary;
import ppp.app.output.Tables;
import ppp.app.report.BatchReport;
import ppp.app.run.RequireOption;
import ppp.app.run.WarningPrinter;
import ppp.internal.evaluation.PairedBootstrap;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Warning;

/**
 * Merges stored results into one table and one comparison. It works from the files alone, so a batch that was resumed
 * or split ends exactly as one that ran straight through.
 */
final class Merge {
    private static final int FORMAT_VERSION = 1;

    private final StoredResults stored;
    private final @Nullable Expectations expectations;
    private final RequireOption require;
    private final Verdicts verdicts = new Verdicts();
    private final Pools pools = new Pools();
    private final Markers markers = new Markers();
    private final List<Judged> judged = new ArrayList<>();
    private final Map<String, WarningTally> warnings = new TreeMap<>();
    private final Set<String> uncalibrated = new TreeSet<>();
    private int ownReferences;

    /** What limits need of a job; its row's label is known only when all are read. */
    private record Judged(
            StationName name,
            String row,
            boolean selfJudged,
            Map<String, Double> values,
            List<SessionResult> sessions) {}

    /** A kind of warning over all jobs, which is a note only if it is one in each. */
    private record WarningTally(int jobs, String example, boolean note) {}

    Merge(StoredResults stored, @Nullable Expectations expectations, RequireOption require) {
        this.require = require;
        this.stored = stored;
        this.expectations = expectations;
    }

    /** Writes the merged files and prints the comparison. */
    BatchOutcome into(Path folder, PrintWriter out, PrintWriter err) {
        BatchComparison comparison;
        List<Expectations.Check> checks;
        List<String> names;
        try (StagedFiles files = StagedFiles.in(folder)) {
            files.write(Tables.SESSIONS, this::readResults);
            if (markers.hasFieldBook()) {
                files.write(BatchFolder.POINTS, markers::writePoints);
            }
            if (markers.hasSeries()) {
                files.write(BatchFolder.SERIES, markers::writeSeries);
            }
            comparison = pools.compare();
            files.write(BatchFolder.CONVERGENCE, comparison::writeCurves);
            checks = expectations == null ? List.of() : expectations.check(figures(comparison));
            if (expectations != null) {
                files.write(BatchFolder.JUNIT, writer -> JunitXml.write(checks, stored.missing(), comparison, writer));
            }
            files.write(
                    BatchReport.FILE,
                    writer -> BatchReport.write(
                            comparison,
                            markers.positions(),
                            alarms(checks),
                            reportWarnings(checks, comparison),
                            writer));
            files.write(BatchFolder.COMPARISON, json(comparison)::writeTo);
            names = files.names();
            files.commit(List.of(BatchFolder.JUNIT, BatchFolder.SERIES, BatchFolder.POINTS));
        }
        if (!stored.finished().isEmpty()) {
            ComparisonPrinter.print(markers.positions(), out);
            if (!markers.hasFieldBook() || comparison.byLevel().size() > 1) {
                ComparisonPrinter.print(comparison, out);
            }
            verdicts.print(comparison, out);
        }
        printChecks(checks, out);
        out.println("Results: " + stored.finished().size() + " of "
                + (stored.finished().size() + stored.missing().size()) + " jobs. Written to " + folder + ": "
                + String.join(", ", names));
        out.flush();
        printTroubles(err);
        List<String> objections = new ArrayList<>(verdicts.objections(require, comparison));
        for (SurveyedPoint point : markers.surveyed()) {
            require.objection(point.level())
                    .ifPresent(text -> objections.add(Terminal.printable(point.name()) + ": " + text));
        }
        objections.forEach(objection -> err.println("ppp: " + objection));
        boolean passed = stored.missing().isEmpty()
                && objections.isEmpty()
                && checks.stream().allMatch(Expectations.Check::met);
        Map<String, String> examples = new TreeMap<>();
        warnings.forEach((code, tally) -> examples.put(code, tally.example()));
        return new BatchOutcome(passed ? ExitStatus.SOLVED : ExitStatus.FAILED, comparison, examples);
    }

    private void readResults(Writer mergedSessions) throws IOException {
        CsvWriter csv = new CsvWriter(mergedSessions).header(Tables.SESSION_COLUMNS);
        for (StoredResults.Result result : stored.finished()) {
            StoredSummary summary = StoredSummary.read(result.folder());
            List<CSVRecord> records = StoredSessions.records(result.folder());
            StoredSessions table = StoredSessions.copy(result.folder(), records, summary.choices(), csv);
            List<SessionResult> sessions = table.sessions();
            if (sessions.size()
                    != summary.statistics().getOrDefault("sessions", 0.0).intValue()) {
                throw new InputException(
                        result.folder().resolve(Tables.SESSIONS),
                        "has other sessions than " + Summary.FILE + " counts");
            }
            verdicts.add(result, summary);
            markers.add(result, summary, records);
            boolean own = !summary.independentReference() && sessions.stream().anyMatch(SessionResult::compared);
            boolean selfJudged = own
                    && (sessions.size() == 1
                            || sessions.stream()
                                    .allMatch(session ->
                                            session.finalErrorMetres().norm() == 0));
            pools.add(result, summary, table, own);
            ownReferences += own ? 1 : 0;
            if (expectations != null) {
                judged.add(new Judged(
                        summary.name(),
                        result.row(),
                        selfJudged,
                        expectations.relevant(summary.statistics()),
                        sessions));
            }
            summary.warnings().forEach((code, message) -> {
                String example = result.fileStem() + ": " + message;
                if (code.equals(Warning.RECEIVER_ANTENNA_UNKNOWN)) {
                    uncalibrated.add(example);
                }
                warnings.merge(
                        code,
                        new WarningTally(1, example, summary.notes().contains(code)),
                        (a, b) -> new WarningTally(a.jobs() + 1, a.example(), a.note() && b.note()));
            });
        }
    }

    /** Those of each job, and then of each row. */
    private List<Figures> figures(BatchComparison comparison) {
        List<Figures> figures = new ArrayList<>();
        for (Judged job : judged) {
            figures.add(new Figures(
                    job.name(),
                    comparison.row(job.row()).orElseThrow().label(),
                    job.selfJudged(),
                    job.values(),
                    StatisticsJson.timesByPath(SessionStatistics.of(job.sessions()))));
        }
        for (ComparedRow row : comparison.byLevel()) {
            figures.add(new Figures(
                    null,
                    row.label(),
                    judged.stream()
                            .anyMatch(job -> job.selfJudged()
                                    && job.row().equals(row.label().key())),
                    row.figures().numbers(),
                    StatisticsJson.timesByPath(row.statistics())));
        }
        return figures;
    }

    private JsonTree json(BatchComparison comparison) {
        List<JsonTree> missing = stored.missing().stream()
                .map(job -> new JsonTree()
                        .put("file", job.fileStem())
                        .put("model", job.model())
                        .put("cause", job.cause())
                        .put("row", job.row()))
                .toList();
        List<JsonTree> tallies = new ArrayList<>();
        warnings.forEach((code, tally) -> tallies.add(
                new JsonTree().put("code", code).put("jobs", tally.jobs()).put("example", tally.example())));
        return new JsonTree()
                .put("format_version", FORMAT_VERSION)
                .put("jobs", stored.finished().size())
                .put("jobs_with_own_reference", ownReferences)
                .put("models", comparison.modelsJson())
                .put("failed", missing)
                .put("warnings", tallies)
                .put("verdicts", verdicts.json())
                .put("level_remark", comparison.levelRemark().orElse(null))
                .put(
                        "bootstrap",
                        new JsonTree()
                                .put("resamples", PairedBootstrap.RESAMPLES)
                                .put("seed", PairedBootstrap.SEED))
                .put("differences", comparison.differencesJson())
                .put(
                        "series",
                        markers.positions().series().stream()
                                .map(MarkerSeries::json)
                                .toList());
    }

    private static void printChecks(List<Expectations.Check> checks, PrintWriter out) {
        if (checks.isEmpty()) {
            return;
        }
        for (Expectations.Check check : checks) {
            out.println((check.met() ? "met     " : "MISSED  ") + check);
        }
        out.println("Limits: " + checks.stream().filter(Expectations.Check::met).count() + " of " + checks.size()
                + " met.");
    }

    private void printTroubles(PrintWriter err) {

        if (!uncalibrated.isEmpty()) {
            WarningPrinter.printUncalibrated(List.copyOf(uncalibrated), err);
        }
        ordinaryWarnings().forEach(warning -> err.println("warning: " + Terminal.printable(warning)));
        List<String> notes = kinds(true);
        if (Log.isOn()) {
            notes.forEach(note -> err.println("note: " + Terminal.printable(note)));
        } else if (!notes.isEmpty()) {
            err.println(WarningPrinter.countOfNotes(notes.size(), BatchFolder.COMPARISON));
        }
        stored.missing().forEach(job -> err.println("ppp: " + job));
    }

    /** In a few words each, what a reader must know before the figures. */
    private List<String> alarms(List<Expectations.Check> checks) {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("Jobs without a result", (long) stored.missing().size());
        counts.put("Unreliable jobs", verdicts.unreliable());
        counts.put(
                "Points with a warning on their visits",
                markers.surveyed().stream()
                        .filter(point -> !point.warnings().isEmpty())
                        .count());
        WarningTally favoured = warnings.get("favourable-starts");
        counts.put(
                "Jobs whose sessions start on a value of sparse clocks, and so converge sooner",
                favoured == null ? 0L : favoured.jobs());
        counts.put(
                "Limits missed", checks.stream().filter(check -> !check.met()).count());
        counts.values().removeIf(count -> count == 0);
        return counts.entrySet().stream()
                .map(count -> count.getKey() + ": " + count.getValue() + ".")
                .toList();
    }

    private List<String> reportWarnings(List<Expectations.Check> checks, BatchComparison comparison) {
        List<String> lines = new ArrayList<>();
        stored.missing().forEach(job -> lines.add("Failed: " + job));
        checks.stream().filter(check -> !check.met()).forEach(check -> lines.add("Limit missed: " + check));
        lines.addAll(verdicts.doubts(comparison));
        uncalibrated.forEach(line -> lines.add("Uncalibrated receiver antenna: " + line));
        lines.addAll(ordinaryWarnings());
        kinds(true).forEach(note -> lines.add("Note: " + note));
        return lines;
    }

    /** One line for each kind of note, or of the other warnings; each job's own are in its summary. */
    private List<String> kinds(boolean notes) {
        List<String> lines = new ArrayList<>();
        warnings.forEach((code, tally) -> {
            if (tally.note() == notes && !code.equals(Warning.RECEIVER_ANTENNA_UNKNOWN)) {
                lines.add(code + " in " + jobs(tally.jobs()) + ", first in " + tally.example());
            }
        });
        return lines;
    }

    private List<String> ordinaryWarnings() {
        List<String> lines = new ArrayList<>(kinds(false));
        lines.addAll(markers.warnings());
        if (ownReferences > 0) {
            lines.add("in " + jobs(ownReferences)
                    + ", errors are measured from the final static solution of the same observations");
        }
        if (pools.jobsWithoutCurve() > 0) {
            lines.add(BatchFolder.CONVERGENCE + " and its chart leave out " + jobs(pools.jobsWithoutCurve()) + " whose "
                    + Tables.EPOCHS
                    + " is gone or has only smoothed errors; the accuracy leaves out those whose file is gone");
        }
        return lines;
    }

    private static String jobs(int count) {
        return count + (count == 1 ? " job" : " jobs");
    }
}
