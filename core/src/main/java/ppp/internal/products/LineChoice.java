package ppp.internal.products;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ProductFiles;
import ppp.internal.input.catalog.ProductUse;
import ppp.internal.input.formats.AttitudeFile;
import ppp.internal.input.formats.ClockFile;
import ppp.internal.input.formats.LineProduct;
import ppp.internal.input.formats.OrbitFile;
import ppp.internal.input.formats.ProductLine;
import ppp.internal.input.text.TimeSpan;

/** Chooses the product line for one day. The order in which the files come decides nothing. */
final class LineChoice {
    /** One way in which a candidate can be better: the lower its figure. The reason follows "because". */
    private record Criterion(ToLongFunction<Candidate> figure, String reason) {}

    private static final double NEARLY_A_DAY_NANOS = 0.98 * GpsTime.NANOS_PER_DAY;

    private final ProductFiles files;
    private final TimeSpan day;
    private final List<OrbitFile> dayOrbits = new ArrayList<>();
    private final List<ClockFile> dayClocks = new ArrayList<>();
    private final Candidate best;
    private String reason;

    LineChoice(ProductFiles files, LocalDate date) {
        this.files = files;
        day = TimeSpan.ofDay(date);
        for (OrbitFile file : files.orbits()) {
            if (Coverage.of(file).overlapNanos(day) > 0) {
                dayOrbits.add(file);
            }
        }
        for (ClockFile file : files.clocks()) {
            if (Coverage.of(file).overlapNanos(day) > 0) {
                dayClocks.add(file);
            }
        }
        reason = files.use().centre().isEmpty() ? "no other line has orbits for the day" : "--centre asks for it";
        List<Candidate> candidates = candidates();
        best = candidates.isEmpty() ? withoutOrbits() : candidates.size() == 1 ? candidates.get(0) : bestOf(candidates);
    }

    Candidate best() {
        return best;
    }

    String reason() {
        return reason;
    }

    /** The files of the best line, and all biases: those of other lines may still serve codes and wide lanes. */
    ProductFiles chosen() {
        List<AttitudeFile> attitudes = files.attitudes().stream()
                .filter(file -> file.line().fits(best.clockLine()))
                .toList();
        if (attitudes.isEmpty()) {
            // A centre turns the satellites alike in all its lines.
            attitudes = files.attitudes().stream()
                    .filter(file -> file.line().centre().equals(best.clockLine().centre()))
                    .toList();
        }
        return files.withLine(best.orbits(), best.clocks(), files.biases(), attitudes);
    }

    /** Reports what had to be mixed, and the files of this day that were left out. */
    void report(ProductFiles chosen, Warnings warnings) {
        if (best.orbits().isEmpty()) {
            return;
        }
        if (!best.isOneLine()) {
            warnings.add(
                    "mixed-centres",
                    "the orbits are from " + best.line() + " and the clocks from " + best.clockLine()
                            + "; errors of centimetres follow, and no narrow lane is fixed");
        }
        Set<Path> leftOut = paths(List.of(dayOrbits, dayClocks, files.attitudes()));
        leftOut.removeAll(paths(List.of(chosen.orbits(), chosen.clocks(), chosen.attitudes())));
        for (Path file : leftOut) {
            warnings.add(
                    "other-product-line",
                    best.line() + " was taken, because " + reason + "; left out",
                    String.valueOf(file.getFileName()));
        }
    }

    private static Set<Path> paths(List<List<? extends LineProduct>> kinds) {
        Set<Path> paths = new LinkedHashSet<>();
        for (List<? extends LineProduct> kind : kinds) {
            for (LineProduct file : kind) {
                paths.add(file.file());
            }
        }
        return paths;
    }

    /** Why there are no orbits, if that is the doing of {@code --centre}. */
    @Nullable
    Warning unmatchedCentre() {
        if (!best.orbits().isEmpty() || dayOrbits.isEmpty()) {
            return null;
        }
        List<String> lines = byLine(dayOrbits).values().stream()
                .map(group -> group.get(0).line().toString())
                .toList();
        return new Warning(
                "centre-unmatched",
                "--centre " + files.use().centre() + " matches none of the lines at hand",
                lines,
                0);
    }

    private List<Candidate> candidates() {
        List<Candidate> candidates = new ArrayList<>();
        for (List<OrbitFile> group : byLine(dayOrbits).values()) {
            ProductLine line = group.get(0).line();
            if (line.isSelectedBy(files.use().centre())) {
                candidates.addAll(withClocks(new Candidate(line, withNeighbours(group), line, List.of())));
            }
        }
        return candidates;
    }

    /** The day's files in the order in which their records are preferred, then those of the days around it. */
    private List<OrbitFile> withNeighbours(List<OrbitFile> group) {
        List<OrbitFile> orbits = byPreference(group, Coverage::of);
        for (OrbitFile file : files.orbits()) {
            if (Coverage.of(file).overlapNanos(day) <= 0
                    && file.line().fits(group.get(0).line())) {
                orbits.add(file);
            }
        }
        return orbits;
    }

    /** A later issue first where a line is reissued; else the day's own file, whose clocks go with its orbits. */
    private <T extends LineProduct> List<T> byPreference(List<T> group, Function<T, Coverage> coverage) {
        List<T> ordered = new ArrayList<>(group);
        if (ordered.size() > 1) {
            boolean reissued = group.get(0).line().isReissued();
            ordered.sort(Comparator.<T>comparingLong(
                            file -> reissued ? 0 : -coverage.apply(file).overlapNanos(day))
                    .thenComparingLong(file -> -coverage.apply(file).all().firstNanos()));
        }
        return ordered;
    }

    private List<Candidate> withClocks(Candidate bare) {
        Map<String, List<ClockFile>> groups = byLine(dayClocks);
        groups.values().removeIf(group -> !servesSpan(group));
        List<ClockFile> own = groups.get(bare.line().key());
        List<Candidate> fitting = new ArrayList<>();
        List<Candidate> foreign = new ArrayList<>();
        for (List<ClockFile> group : own == null ? groups.values() : List.of(own)) {
            ProductLine clockLine = group.get(0).line();
            Candidate candidate =
                    new Candidate(bare.line(), bare.orbits(), clockLine, byPreference(group, Coverage::of));
            if (candidate.isOneLine()) {
                fitting.add(candidate);
            } else if (clockLine.isSelectedBy(files.use().centre())
                    && dayOrbits.stream().noneMatch(file -> file.line().fits(clockLine))) {
                foreign.add(candidate);
            }
        }
        if (!fitting.isEmpty()) {
            return fitting;
        }
        // Clocks that come without their own orbits were meant for these, unless these can be fixed without them.
        return foreign.isEmpty()
                        || (!bare.hasOnlyBroadcastClocks()
                                && bare.hasPhaseBiases(
                                        files.biases(), day, files.use().systems())
                                && bare.missingNanos(needed(), false) == 0)
                ? List.of(bare)
                : foreign;
    }

    private boolean servesSpan(List<ClockFile> group) {
        for (ClockFile file : group) {
            Coverage coverage = Coverage.of(file);
            if (coverage.overlapNanos(day) > NEARLY_A_DAY_NANOS || coverage.overlapNanos(needed()) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** The part of the day that is to be solved, and at least a second of it. */
    private TimeSpan needed() {
        TimeSpan span = files.use().span().within(day);
        return span.isEmpty()
                ? day
                : new TimeSpan(
                        span.firstNanos(), Math.max(span.lastNanos(), span.firstNanos() + GpsTime.NANOS_PER_SECOND));
    }

    private Candidate bestOf(List<Candidate> candidates) {
        TimeSpan span = candidates.stream().allMatch(one -> one.missingNanos(day, true) == 0) ? day : needed();
        List<Candidate> left = candidates;
        for (Criterion criterion : criteria(span)) {
            long least = left.stream().mapToLong(criterion.figure()).min().orElseThrow();
            left = left.stream()
                    .filter(one -> criterion.figure().applyAsLong(one) == least)
                    .toList();
            if (left.size() == 1) {
                reason = criterion.reason();
                return left.get(0);
            }
        }
        reason = "no other line is better, and its name comes first";
        return left.get(0);
    }

    private List<Criterion> criteria(TimeSpan span) {
        List<Criterion> criteria = new ArrayList<>(List.of(
                new Criterion(
                        one -> one.missingNanos(span, true), "its observed orbits and clocks cover the most time"),
                new Criterion(one -> one.missingNanos(span, false), "its orbits and clocks cover the most time"),
                new Criterion(one -> one.isOneLine() ? 0 : 1, "it has clocks of its own")));
        for (LineMerit merit : LineMerit.values()) {
            criteria.add(new Criterion(one -> has(one, merit) ? 0 : 1, merit.reason));
        }
        criteria.addAll(List.of(
                new Criterion(
                        one -> one.line().solutionRank(),
                        "final products come before rapid ones, and rapid before ultra-rapid"),
                new Criterion(one -> one.line().isReissued() ? -one.latestStartNanos() : 0, "it was issued last"),
                new Criterion(one -> one.line().campaign().isEmpty() ? 1 : 0, "the other files do not tell their line"),
                new Criterion(one -> -one.satellites(files.use().systems()), "it has the most satellites")));
        return criteria;
    }

    private boolean has(Candidate one, LineMerit merit) {
        ProductUse use = files.use();
        return switch (merit) {
            case PHASE_BIASES -> one.hasPhaseBiases(files.biases(), day, use.systems());
            case THIRD_BAND -> use.wantsThirdBand() && one.hasThirdBand(files.biases(), day, use.systems());
            case FINAL_OR_RAPID -> !one.line().isReissued();
            case CLOCK_FILE -> !one.clocks().isEmpty();
        };
    }

    /** Nothing can be solved, but biases can still be looked up. */
    private Candidate withoutOrbits() {
        List<ClockFile> clocks = byLine(dayClocks).values().stream().findFirst().orElse(List.of());
        ProductLine line = clocks.isEmpty()
                ? new ProductLine("", "", "", "")
                : clocks.get(0).line();
        return new Candidate(line, List.of(), line, clocks);
    }

    private static <T extends LineProduct> Map<String, List<T>> byLine(List<T> all) {
        Map<String, List<T>> groups = new TreeMap<>();
        for (T file : all) {
            groups.computeIfAbsent(file.line().key(), key -> new ArrayList<>()).add(file);
        }
        return groups;
    }
}
