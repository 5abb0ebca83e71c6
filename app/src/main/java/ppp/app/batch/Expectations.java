package ppp.app.batch;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ppp.app.cli.Spreadsheet;
import ppp.app.cli.Terminal;
import ppp.app.output.Choices;
import ppp.app.output.RowLabel;
import ppp.app.output.StationName;
import ppp.app.output.StatisticNames;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.Names;

/** The limits of an {@code --expect} file. A limit that finds nothing to test fails. */
final class Expectations {
    private static final String EACH = "*";
    private static final String POOLED = "all";
    private static final Set<String> COLUMNS =
            Set.of("station", "model", "statistic", "min", "max", "relative_to", "note");
    private static final Map<String, String> ALIASES =
            Map.of("site", "station", "minimum", "min", "maximum", "max", "comment", "note");
    private static final int RATIO_DECIMALS = 4;

    /** One limit held against one set of figures. */
    record Check(String subject, String limit, boolean met, String finding) {
        @Override
        public String toString() {
            return Terminal.printable(subject + ": " + limit + ": " + finding);
        }
    }

    private record Limit(
            String station,
            RowPattern rows,
            String statistic,
            @Nullable BigDecimal min,
            @Nullable BigDecimal max,
            @Nullable RowPattern relativeTo) {
        boolean covers(Figures figures) {
            StationName name = figures.name();
            boolean stationFits = station.equals(POOLED)
                    ? name == null
                    : name != null && (station.equals(EACH) || name.answersTo(station));
            boolean isBase = relativeTo != null && !relativeTo.equals(rows) && relativeTo.matches(figures.row());
            return stationFits && rows.matches(figures.row()) && !isBase;
        }

        String wording() {
            return statistic
                    + (relativeTo == null ? "" : " over that of " + relativeTo)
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
            String path = Figures.reportedAs(limit.statistic());
            if (!allNames.contains(path)) {
                throw row.fault("no statistic is called '" + limit.statistic()
                        + "'; names are paths below 'statistics' in summary.json, such as convergence.3d_5cm.median");
            } else if (limit.station().equals(POOLED) && !pooledNames.contains(path)) {
                throw row.fault(limit.statistic() + " is not pooled over stations; name a station, or * for each");
            }
            limits.add(limit);
        }
        return new Expectations(limits);
    }

    private static Limit limit(Spreadsheet.Row row) {
        row.cells().forEach((column, cell) -> {
            // A limit in a misspelt column would never be held.
            if (!COLUMNS.contains(column)
                    && !cell.isEmpty()
                    && COLUMNS.stream()
                            .anyMatch(known -> !known.equals("note")
                                    && !row.cells().containsKey(known)
                                    && resembles(column, known))) {
                throw row.fault(
                        "unknown column '" + column
                                + "'; the columns are station, model, statistic, min, max and relative_to, and others must not resemble them");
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
        RowPattern relativeTo = row.text("relative_to").isEmpty() ? null : RowPattern.read(row, "relative_to");
        if (RowPattern.EACH.equals(relativeTo)) {
            throw row.fault("relative_to names every row; give a model, or a level such as *_off");
        }
        return new Limit(
                station.isEmpty() || station.equalsIgnoreCase(POOLED) ? POOLED : station,
                RowPattern.read(row, "model"),
                row.text("statistic"),
                min,
                max,
                relativeTo);
    }

    private static boolean resembles(String column, String known) {
        return column.startsWith(known + "_") || Names.distance(column, known) <= known.length() / 3;
    }

    /** Only the values that a limit asks about, so that a large batch need not keep the rest. */
    Map<String, Double> relevant(Map<String, Double> values) {
        Map<String, Double> kept = new HashMap<>();
        for (Limit limit : limits) {
            String path = Figures.reportedAs(limit.statistic());
            Double value = values.get(path);
            if (value != null) {
                kept.put(path, value);
            }
        }
        return kept;
    }

    List<Check> check(List<Figures> all) {
        List<Check> checks = new ArrayList<>();
        for (Limit limit : limits) {
            List<Figures> covered = all.stream().filter(limit::covers).toList();
            if (covered.isEmpty()) {
                checks.add(new Check(limit.station() + " " + limit.rows(), limit.wording(), false, "no such result"));
            }
            covered.forEach(figures -> checks.add(check(limit, figures, all)));
        }
        return checks;
    }

    private static Check check(Limit limit, Figures figures, List<Figures> all) {
        StationName name = figures.name();
        String subject =
                (name == null ? POOLED : name.fileStem()) + " " + figures.row().text();
        if (figures.ownReference() && limit.statistic().startsWith("final_error.")) {
            return new Check(subject, limit.wording(), false, "zero by construction; give --reference");
        }
        Figures.Range range = figures.range(limit.statistic());
        RowPattern relativeTo = limit.relativeTo();
        if (relativeTo != null) {
            range = range.over(all.stream()
                    .filter(other -> Objects.equals(other.name(), name) && relativeTo.matches(other.row()))
                    .max(likenessTo(figures.row()))
                    .map(base -> base.range(limit.statistic()))
                    .orElse(new Figures.Range(Double.NaN, Double.NaN, "")));
        }
        if (!Double.isFinite(range.least())) {
            return new Check(subject, limit.wording(), false, "undefined in this result");
        }
        BigDecimal least = shown(range.least());
        BigDecimal most = Double.isFinite(range.most()) ? shown(range.most()) : null;
        BigDecimal min = limit.min();
        BigDecimal max = limit.max();
        boolean met = (min == null || least.compareTo(min) >= 0)
                && (max == null || (most != null && most.compareTo(max) <= 0));
        String doubt = most != null && most.compareTo(least) == 0
                ? ""
                : (most == null ? " or more" : " to " + most.toPlainString()) + ", as " + range.shortfall();
        String advice = !met && most == null && limit.statistic().endsWith(".mean")
                ? "; mean_capped counts those at their length"
                : "";
        return new Check(subject, limit.wording(), met, "is " + least.toPlainString() + doubt + advice);
    }

    /** Of several rows that could be the base of a ratio, the fair one differs from the row in the least. */
    private static Comparator<Figures> likenessTo(RowLabel row) {
        Comparator<Figures> likeness =
                Comparator.comparing(other -> other.row().model().equals(row.model()));
        for (String option : Choices.OPTIONS) {
            likeness = likeness.thenComparing(other ->
                    other.row().choices().get(option).equals(row.choices().get(option)));
        }
        return likeness;
    }

    private static BigDecimal shown(double value) {
        return new BigDecimal(Decimals.format(value, RATIO_DECIMALS)).stripTrailingZeros();
    }
}
