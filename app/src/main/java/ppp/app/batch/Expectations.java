package ppp.app.batch;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ppp.app.cli.Spreadsheet;
import ppp.app.cli.Terminal;
import ppp.app.output.StationName;
import ppp.app.output.StatisticNames;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.Decimals;

/** The limits of an {@code --expect} file. A limit that finds nothing to test fails. */
final class Expectations {
    private static final String EACH = "*";
    private static final String POOLED = "all";
    private static final Set<String> COLUMNS =
            Set.of("station", "model", "statistic", "min", "max", "relative_to", "note");
    private static final Map<String, String> ALIASES = Map.of("minimum", "min", "maximum", "max", "comment", "note");
    private static final int RATIO_DECIMALS = 4;

    /**
     * The statistics of one job, or of all of one model's together.
     *
     * @param name null for all jobs together
     * @param ownReference whether the final errors are measured from the final position itself, and so are zero
     */
    record Figures(
            @Nullable StationName name, String model, String label, boolean ownReference, Map<String, Double> values) {}

    /** One limit held against one set of figures. */
    record Check(String subject, String limit, boolean met, String finding) {
        @Override
        public String toString() {
            return Terminal.printable(subject + ": " + limit + ": " + finding);
        }
    }

    private record Limit(
            String station,
            String model,
            String statistic,
            @Nullable BigDecimal min,
            @Nullable BigDecimal max,
            String relativeTo) {
        boolean covers(Figures figures) {
            StationName name = figures.name();
            boolean stationFits = station.equals(POOLED)
                    ? name == null
                    : name != null && (station.equals(EACH) || name.answersTo(station));
            return stationFits
                    && (model.equals(EACH) ? !figures.model().equals(relativeTo) : model.equals(figures.model()));
        }

        boolean admits(BigDecimal value) {
            return (min == null || value.compareTo(min) >= 0) && (max == null || value.compareTo(max) <= 0);
        }

        String wording() {
            return statistic
                    + (relativeTo.isEmpty() ? "" : " over that of " + relativeTo)
                    + (min == null ? "" : " at least " + min)
                    + (min != null && max != null ? " and" : "")
                    + (max == null ? "" : " at most " + max);
        }
    }

    private final List<Limit> limits;

    private Expectations(List<Limit> limits) {
        this.limits = limits;
    }

    static Expectations read(Path file) {
        Set<String> pooledNames = StatisticNames.pooled();
        Set<String> allNames = StatisticNames.all();
        List<Limit> limits = new ArrayList<>();
        for (Spreadsheet.Row row : Spreadsheet.read(file, List.of("statistic"), ALIASES)) {
            Limit limit = limit(row);
            if (!allNames.contains(limit.statistic())) {
                throw row.fault("no statistic is called '" + limit.statistic()
                        + "'; names are paths below 'statistics' in summary.json, such as convergence.3d_5cm.median");
            } else if (limit.station().equals(POOLED) && !pooledNames.contains(limit.statistic())) {
                throw row.fault(limit.statistic() + " is not pooled over stations; name a station, or * for each");
            }
            limits.add(limit);
        }
        return new Expectations(limits);
    }

    private static Limit limit(Spreadsheet.Row row) {
        row.cells().forEach((column, cell) -> {
            if (!COLUMNS.contains(column) && !cell.isEmpty()) {
                throw row.fault("unknown column '" + column
                        + "'; the columns are station, model, statistic, min, max, relative_to and note");
            }
        });
        BigDecimal min = row.text("min").isEmpty() ? null : row.number("min");
        BigDecimal max = row.text("max").isEmpty() ? null : row.number("max");
        if (min == null && max == null) {
            throw row.fault("neither min nor max is given");
        } else if (min != null && max != null && min.compareTo(max) > 0) {
            throw row.fault("min is above max");
        }
        String station = row.text("station");
        String model = row.text("model");
        String relativeTo = row.text("relative_to");
        return new Limit(
                station.isEmpty() || station.equalsIgnoreCase(POOLED) ? POOLED : station,
                model.isEmpty() || model.equals(EACH) ? EACH : model(row, model),
                row.text("statistic"),
                min,
                max,
                relativeTo.isEmpty() ? "" : model(row, relativeTo));
    }

    private static String model(Spreadsheet.Row row, String text) {
        String model = text.toLowerCase(Locale.ROOT);
        if (StoredResults.rank(model) == Model.values().length) {
            throw row.fault("'" + text + "' is none of the models " + Arrays.toString(Model.values()));
        }
        return model;
    }

    /** Only the values that a limit asks about, so that a large batch need not keep the rest. */
    Map<String, Double> relevant(Map<String, Double> values) {
        Map<String, Double> kept = new HashMap<>();
        for (Limit limit : limits) {
            Double value = values.get(limit.statistic());
            if (value != null) {
                kept.put(limit.statistic(), value);
            }
        }
        return kept;
    }

    List<Check> check(List<Figures> all) {
        List<Check> checks = new ArrayList<>();
        for (Limit limit : limits) {
            List<Figures> covered = all.stream().filter(limit::covers).toList();
            if (covered.isEmpty()) {
                checks.add(new Check(limit.station() + " " + limit.model(), limit.wording(), false, "no such result"));
            }
            covered.forEach(figures -> checks.add(check(limit, figures, all)));
        }
        return checks;
    }

    private static Check check(Limit limit, Figures figures, List<Figures> all) {
        StationName name = figures.name();
        String subject = (name == null ? POOLED : name.fileStem()) + " " + figures.label();
        if (figures.ownReference() && limit.statistic().startsWith("final_error.")) {
            return new Check(subject, limit.wording(), false, "zero by construction; give --reference");
        }
        double value = figures.values().getOrDefault(limit.statistic(), Double.NaN);
        if (!limit.relativeTo().isEmpty()) {
            double base = all.stream()
                    .filter(other ->
                            Objects.equals(other.name(), name) && other.model().equals(limit.relativeTo()))
                    .mapToDouble(other -> other.values().getOrDefault(limit.statistic(), Double.NaN))
                    .findFirst()
                    .orElse(Double.NaN);
            value /= base;
        }
        if (!Double.isFinite(value)) {
            return new Check(subject, limit.wording(), false, "undefined in this result");
        }
        BigDecimal shown = new BigDecimal(Decimals.format(value, RATIO_DECIMALS)).stripTrailingZeros();
        return new Check(subject, limit.wording(), limit.admits(shown), "is " + shown.toPlainString());
    }
}
