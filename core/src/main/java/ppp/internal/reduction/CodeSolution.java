package ppp.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.RobustStatistics;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;

/**
 * An epoch's position and receiver clocks from its codes alone, good to metres, and how well each code fits them.
 *
 * @param clockMetres per constellation; NaN for one that has no satellite that agrees
 * @param missMetres per range, its residual scaled to the zenith; infinite for one that does not agree at all
 */
record CodeSolution(List<CodeRange> ranges, Vec3 positionMetres, double[] clockMetres, double[] missMetres) {
    /** Residuals beyond this take no part in the fit. */
    private static final double OUTLIER_METRES = 15;

    static final double FAR_METRES = 30;

    private static final int MOST_ITERATIONS = 40;
    /** A step this short leaves an error of micrometres. */
    private static final double CONVERGED_METRES = 30;

    /** Neither multipath nor the noise of a phone reaches this at the zenith. */
    private static final double AGREEING_METRES = 100;

    /** Receivers delay one system against another by microseconds at most. */
    private static final double CLOCKS_APART_METRES = 10_000;

    /** Fits some of the ranges, less their outliers, and holds all against that. Null if no place on Earth results. */
    static @Nullable CodeSolution of(List<CodeRange> all, List<CodeRange> fitted, Vec3 startMetres) {
        return of(all, fitted, startMetres, CodeRange::isNearSurface);
    }

    static @Nullable CodeSolution of(
            List<CodeRange> all, List<CodeRange> fitted, Vec3 startMetres, Predicate<Vec3> possible) {
        List<CodeRange> used = new ArrayList<>(fitted);
        Vec3 position = startMetres;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            List<RangeFit.Row> rows = CodeRange.rowsAt(used, position);
            RangeFit fit = RangeFit.of(rows);
            if (fit == null) {
                return null;
            }
            position = position.plus(fit.shiftMetres());
            if (fit.shiftMetres().norm() < CONVERGED_METRES) {
                double[] misses = new double[rows.size()];
                int worst = 0;
                for (int i = 0; i < misses.length; i++) {
                    misses[i] = Math.abs(fit.residualMetres()[i])
                            * Math.sqrt(rows.get(i).weight());
                    worst = misses[i] > misses[worst] ? i : worst;
                }
                boolean clean = misses[worst] <= OUTLIER_METRES;
                if (clean || fit.redundancy() < 2) {
                    if (!possible.test(position)) {
                        return null;
                    }
                    return (clean && used.size() == all.size()
                                    ? new CodeSolution(all, position, fit.clockMetres(), misses)
                                    : heldAgainst(all, position, fit.clockMetres()))
                            .withOneClock();
                }
                used.remove(worst);
            }
        }
        return null;
    }

    private static CodeSolution heldAgainst(List<CodeRange> all, Vec3 position, double[] clockMetres) {
        List<RangeFit.Row> rows = CodeRange.rowsAt(all, position);
        double[] misses = new double[all.size()];
        CodeSolution solution = new CodeSolution(all, position, clockMetres, misses);
        for (Constellation constellation : Constellation.values()) {
            int[] own = solution.indicesOf(constellation);
            int c = constellation.ordinal();
            if (own.length > 0 && Double.isNaN(clockMetres[c])) {
                clockMetres[c] = RobustStatistics.median(Arrays.stream(own)
                        .mapToDouble(i -> rows.get(i).metres())
                        .toArray());
            }
            for (int i : own) {
                misses[i] = Math.abs(rows.get(i).metres() - clockMetres[c])
                        * Math.sqrt(rows.get(i).weight());
            }
            // Its clock makes one satellite agree whatever the codes are, and chance may add a few.
            if (own.length > 1 && solution.agreeingIn(constellation) < Math.max(2, own.length / 2.0)) {
                solution.disown(constellation);
            }
        }
        return solution;
    }

    /** Codes that are all too long by one amount fit well, but time their satellites wrongly. */
    private CodeSolution withOneClock() {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double metres : clockMetres) {
            least = metres < least ? metres : least;
            most = metres > most ? metres : most;
        }
        if (most - least > CLOCKS_APART_METRES) {
            Constellation trusted = Stream.of(Constellation.values())
                    .filter(constellation -> !Double.isNaN(clockMetres[constellation.ordinal()]))
                    .max(Comparator.<Constellation>comparingInt(c -> Math.min(3, agreeingIn(c)))
                            .thenComparing(this::isNearItsPhases)
                            .thenComparingLong(c -> Stream.of(Constellation.values())
                                    .filter(other -> shareClock(c, other))
                                    .count())
                            .thenComparingDouble(c -> -Math.abs(clockMetres[c.ordinal()])))
                    .orElseThrow();
            Stream.of(Constellation.values())
                    .filter(other -> !shareClock(trusted, other))
                    .forEach(this::disown);
        }
        return this;
    }

    private boolean shareClock(Constellation one, Constellation other) {
        return Math.abs(clockMetres[one.ordinal()] - clockMetres[other.ordinal()]) <= CLOCKS_APART_METRES;
    }

    private boolean isNearItsPhases(Constellation constellation) {
        int[] own = indicesOf(constellation);
        return 2 * Arrays.stream(own).filter(i -> ranges.get(i).nearItsPhase()).count() > own.length;
    }

    private void disown(Constellation constellation) {
        clockMetres[constellation.ordinal()] = Double.NaN;
        Arrays.stream(indicesOf(constellation)).forEach(i -> missMetres[i] = Double.POSITIVE_INFINITY);
    }

    private int[] indicesOf(Constellation constellation) {
        return IntStream.range(0, ranges.size())
                .filter(i -> ranges.get(i).constellation() == constellation)
                .toArray();
    }

    private int agreeingIn(Constellation constellation) {
        return (int)
                Arrays.stream(indicesOf(constellation)).filter(this::agrees).count();
    }

    /** A weak signal that is tens of metres too long has come by a wall. Its phase has too, and follows the mirror image. */
    boolean isReflected(int range) {
        CodeRange own = ranges.get(range);
        return own.leastNoiseFactor() > 1
                && own.rowAt(positionMetres).metres() - clockMetres(own.constellation()) > FAR_METRES;
    }

    boolean agrees(int range) {
        return missMetres[range] < AGREEING_METRES;
    }

    List<CodeRange> agreeing() {
        return IntStream.range(0, ranges.size())
                .filter(this::agrees)
                .mapToObj(ranges::get)
                .toList();
    }

    int disagreeing() {
        int count = 0;
        for (int i = 0; i < missMetres.length; i++) {
            count += agrees(i) ? 0 : 1;
        }
        return count;
    }

    /** The satellites whose codes are tens of metres off, or worse. */
    Set<Satellite> farOff() {
        Set<Satellite> satellites = new HashSet<>();
        for (int i = 0; i < missMetres.length; i++) {
            if (missMetres[i] > FAR_METRES) {
                satellites.add(ranges.get(i).satellite());
            }
        }
        return satellites;
    }

    /** The redundancy, with each code counting less the more it misses. */
    double merit() {
        double merit = redundancy();
        for (int i = 0; i < missMetres.length; i++) {
            merit -= agrees(i) ? Math.min(1, Math.pow(missMetres[i] / FAR_METRES, 2)) : 0;
        }
        return merit;
    }

    /** How many more codes agree than the position and the clocks need. */
    int redundancy() {
        int redundancy = ranges.size() - disagreeing() - 3;
        for (double metres : clockMetres) {
            redundancy -= Double.isNaN(metres) ? 0 : 1;
        }
        return redundancy;
    }

    /** Whether so many codes agree that chance cannot have made them. The more are passed over, the more it takes. */
    boolean isCredible() {
        int passedOver = 0;
        double squares = 0;
        for (int i = 0; i < missMetres.length; i++) {
            passedOver += agrees(i) || Double.isInfinite(missMetres[i]) ? 0 : 1;
            squares += agrees(i) ? missMetres[i] * missMetres[i] : 0;
        }
        if (disagreeing() <= 1) {
            return redundancy() >= disagreeing();
        }
        return redundancy() >= 2 + passedOver / 3
                && (5 * disagreeing() <= ranges.size() || squares < redundancy() * FAR_METRES * FAR_METRES);
    }

    /** The miss that this share of the codes stay under: of all, or of a well-filled constellation if less. */
    double scatterMetres(double share) {
        double scatter = RobustStatistics.quantile(missMetres, share);
        for (Constellation constellation : Constellation.values()) {
            double[] own = Arrays.stream(indicesOf(constellation))
                    .mapToDouble(i -> missMetres[i])
                    .toArray();
            scatter = own.length < 6 ? scatter : Math.min(scatter, RobustStatistics.quantile(own, share));
        }
        return scatter;
    }

    /** The RMS miss of the codes that stay, per degree of freedom. */
    double rmsMetresWithout(Predicate<Satellite> leftOut) {
        double squares = 0;
        int freedom = -4;
        for (int i = 0; i < missMetres.length; i++) {
            if (!leftOut.test(ranges.get(i).satellite())) {
                squares += missMetres[i] * missMetres[i];
                freedom++;
            }
        }
        return Math.sqrt(squares / Math.max(1, freedom));
    }

    /** A constellation's clock, or any other's if it has none of its own. */
    double clockMetres(Constellation constellation) {
        double metres = clockMetres[constellation.ordinal()];
        for (int i = 0; Double.isNaN(metres); i++) {
            metres = clockMetres[i];
        }
        return metres;
    }
}
