package ppp.app.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import ppp.app.cli.Terminal;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.evaluation.Accuracy;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.Difference;
import ppp.internal.evaluation.ErrorCurve;
import ppp.internal.evaluation.ErrorFigure;
import ppp.internal.evaluation.PairedBootstrap;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.evaluation.Window;
import ppp.internal.solution.RoundingSuccess;

/** A batch's rows side by side, for its files, its report and the terminal. */
public final class BatchComparison {
    private static final String CURVE_COLUMNS =
            "row,model,ar,fixer,variant,minutes,sessions,horizontal_p68,horizontal_p95,vertical_p68,vertical_p95,"
                    + Choices.LATER_COLUMNS;

    /** A row, and one that it is worth holding against. */
    public record Contrast(ComparedRow row, ComparedRow base) {}

    private final List<ComparedRow> rows;
    private final Map<List<String>, PairedBootstrap.Pair> pairs = new HashMap<>();

    /** The rows are in the order of their models. */
    public BatchComparison(List<ComparedRow> rows) {
        this.rows = List.copyOf(rows);
        for (PairedBootstrap.Pair pair :
                PairedBootstrap.of(rows.stream().map(BatchComparison::sample).toList())) {
            pairs.put(keys(rows.get(pair.first()), rows.get(pair.second())), pair);
        }
    }

    /** Of a row by its key; the key itself for a row that has no result. */
    public String labelOf(String key) {
        return row(key).map(row -> row.label().text()).orElse(key);
    }

    public Optional<ComparedRow> row(String key) {
        return rows.stream().filter(row -> row.label().key().equals(key)).findAny();
    }

    /** The order in which people see them: those that can be fairly compared stand together, the most fixed first. */
    public List<ComparedRow> byLevel() {
        return rows.stream()
                .sorted(Comparator.comparingInt(BatchComparison::depth)
                        .reversed()
                        .thenComparing(ComparedRow::level))
                .toList();
    }

    /** Empty if all rows have one and the same level of fixing. */
    public Optional<String> levelRemark() {
        long levels = rows.stream()
                .flatMap(row -> List.of(row.level().split("/", -1)).stream())
                .distinct()
                .count();
        return levels < 2
                ? Optional.empty()
                : Optional.of("The levels of fixing differ: ar=off fixes nothing, ar=wl stops at the wide lanes, and"
                        + " ar=full fixes narrow lanes too. Compare models only at one level, which --ar sets for all."
                        + " A first fix is that of the row's own level.");
    }

    /**
     * The few pairs that answer most questions: each row against the first of its level, each level's first against the
     * very first, and each row against itself with less fixing.
     */
    public List<Contrast> contrasts() {
        List<ComparedRow> ordered = byLevel();
        Map<Set<String>, Contrast> contrasts = new LinkedHashMap<>();
        Map<String, ComparedRow> firsts = new HashMap<>();
        for (ComparedRow row : ordered) {
            Stream.concat(
                            Stream.of(firsts.getOrDefault(row.level(), ordered.get(0))),
                            ordered.stream()
                                    .filter(other -> depth(other) < depth(row) && areAlike(row, other))
                                    .limit(1))
                    .filter(base -> !base.label().equals(row.label()))
                    .forEach(base -> contrasts.putIfAbsent(Set.copyOf(keys(row, base)), new Contrast(row, base)));
            firsts.putIfAbsent(row.level(), row);
        }
        return List.copyOf(contrasts.values());
    }

    private static boolean areAlike(ComparedRow row, ComparedRow other) {
        return row.label().model().equals(other.label().model())
                && Stream.of("variant", "bands", "systems")
                        .allMatch(option -> row.label()
                                .choices()
                                .get(option)
                                .equals(other.label().choices().get(option)));
    }

    /** Those worth showing: they have epochs, and other ones than all. Sessions of ten minutes have only their first. */
    public List<Window> windows() {
        ToLongFunction<Window> epochs = window -> rows.stream()
                .mapToLong(row -> row.errors().accuracy(window).count())
                .sum();
        return Stream.of(Window.values())
                .filter(window -> epochs.applyAsLong(window) > 0)
                .filter(window ->
                        window != Window.ALL || epochs.applyAsLong(window) > epochs.applyAsLong(Window.FIRST_10_MIN))
                .toList();
    }

    /** Whether any row has convergence times. */
    public boolean isTimed() {
        return rows.stream()
                .anyMatch(row ->
                        row.statistics().convergence(Criterion.SPATIAL_5CM).sessions() > 0);
    }

    /** A header and a line for each row. Where no other table has the wrong fixes, they stand here. */
    public List<List<String>> accuracyLines(Window window, String heading, String indent, Cells cells) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(Stream.of(
                        List.of(heading),
                        Stream.of(ErrorFigure.values()).map(Cells::heading).toList(),
                        isTimed() ? List.of("epochs") : List.of("epochs", "wrong fixes", "beyond 3 sigma"))
                .flatMap(List::stream)
                .toList());
        for (ComparedRow row : byLevel()) {
            Accuracy accuracy = row.errors().accuracy(window);
            lines.add(Stream.of(
                            List.of(indent + Terminal.printable(row.label().text())),
                            cells.accuracy(accuracy),
                            List.of(Long.toString(accuracy.count())),
                            isTimed() ? List.<String>of() : cells.trust(row.epochs()))
                    .flatMap(List::stream)
                    .toList());
        }
        return lines;
    }

    /** As {@link RoundingTable#lines} has them. */
    public List<List<String>> roundingLines(String indent) {
        Map<String, List<RoundingSuccess>> byLabel = new LinkedHashMap<>();
        byLevel().forEach(row -> byLabel.put(indent + row.label().text(), row.rounding()));
        return RoundingTable.lines(indent + "Row", byLabel);
    }

    /** One row's figure minus another's. */
    public Difference difference(ComparedRow row, ComparedRow other, PairedBootstrap.Measure measure) {
        Difference stored =
                Objects.requireNonNull(pair(row, other).differences().get(measure));
        return pairs.containsKey(keys(row, other)) ? stored : stored.reversed();
    }

    /** How many sessions with a reference two rows both have. */
    public int commonSessions(ComparedRow row, ComparedRow other) {
        return pair(row, other).sessions();
    }

    /** The content of {@code models} in {@code comparison.json}. */
    public JsonTree modelsJson() {
        JsonTree models = new JsonTree();
        for (ComparedRow row : rows) {
            RowLabel label = row.label();
            JsonTree tree = StatisticsJson.of(row.statistics(), row.epochs(), row.errors())
                    .put("label", label.text())
                    .put("model", label.model());
            StatisticsJson.withWindows(label.choices().addTo(tree), row.errors()::accuracy);
            models.put(label.key(), tree.put("rounding", RoundingTable.json(row.rounding())));
        }
        return models;
    }

    /** The content of {@code differences} in {@code comparison.json}. */
    public List<JsonTree> differencesJson() {
        List<JsonTree> trees = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            ComparedRow first = rows.get(i);
            for (ComparedRow second : rows.subList(i + 1, rows.size())) {
                JsonTree convergence = new JsonTree();
                for (Criterion criterion : Criterion.values()) {
                    convergence.put(
                            criterion.toString(),
                            StatisticsJson.ofTimes(difference(first, second, new PairedBootstrap.Time(criterion))));
                }
                JsonTree tree = new JsonTree()
                        .put("first", first.label().key())
                        .put("second", second.label().key())
                        .put("same_level", first.level().equals(second.level()))
                        .put("sessions", commonSessions(first, second))
                        .put("convergence", convergence);
                for (Window window : Window.values()) {
                    JsonTree figures = new JsonTree();
                    for (ErrorFigure figure : ErrorFigure.values()) {
                        figures.put(
                                figure.toString(),
                                StatisticsJson.ofErrors(
                                        difference(first, second, new PairedBootstrap.Errors(window, figure))));
                    }
                    tree.put(window.toString(), figures);
                }
                trees.add(tree);
            }
        }
        return trees;
    }

    /** Writes {@link BatchFolder#CONVERGENCE}. */
    public void writeCurves(Writer out) throws IOException {
        CsvWriter csv = new CsvWriter(out).header(List.of(CURVE_COLUMNS.split(",", -1)));
        for (ComparedRow row : rows) {
            RowLabel label = row.label();
            for (ErrorCurve.Point point : row.curve()) {
                if (point.sessions() > 0) {
                    label.choices()
                            .addTo(csv.text(label.key()).text(label.model()))
                            .minutes(point.seconds())
                            .plain(point.sessions())
                            .metres(point.horizontal().p68Metres())
                            .metres(point.horizontal().p95Metres())
                            .metres(point.vertical().p68Metres())
                            .metres(point.vertical().p95Metres());
                    label.choices().addLaterTo(csv).endRow();
                }
            }
        }
    }

    private PairedBootstrap.Pair pair(ComparedRow row, ComparedRow other) {
        return Objects.requireNonNull(pairs.getOrDefault(keys(row, other), pairs.get(keys(other, row))));
    }

    private static List<String> keys(ComparedRow first, ComparedRow second) {
        return List.of(first.label().key(), second.label().key());
    }

    private static PairedBootstrap.Row sample(ComparedRow row) {
        Map<String, List<SessionResult>> sessions = new HashMap<>();
        row.jobs().forEach(job -> sessions.put(job.name().fileStem(), job.sessions()));
        return new PairedBootstrap.Row(sessions, row.timed(), row.errors());
    }

    private static int depth(ComparedRow row) {
        int depth = 0;
        for (FixingLevel level : FixingLevel.values()) {
            depth = row.label().values().contains(level.toString()) ? level.ordinal() : depth;
        }
        return depth;
    }
}
