package ppp.internal.reduction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.RobustStatistics;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;

/** Finds, epoch after epoch, the position that most codes agree on, however wrong the others are. */
final class CodeSolver {
    private static final int DRAWS = 100;
    private static final int SMALLEST_SET = 4;
    /** Where the codes stay noisy or nothing fits, the costly search is repeated only this often. */
    private static final double SEARCH_AGAIN_SECONDS = 30;

    /** So many epochs that fail are tried in orbit. */
    private static final int ORBIT_TRIALS = 21;

    private Vec3 lastPosition = Vec3.ZERO;
    private Set<Satellite> suspects = Set.of();
    private GpsTime lastThoroughSearch = new GpsTime(0);
    private boolean contradicted;
    private final List<Double> failedHeightsMetres = new ArrayList<>();

    /** Whether there are enough ranges for a failure to mean that they contradict each other. */
    static boolean areRedundant(List<CodeRange> ranges) {
        return ranges.size()
                        - ranges.stream()
                                .map(CodeRange::constellation)
                                .distinct()
                                .count()
                > 3;
    }

    /** Null if the codes are too few, or contradict each other. */
    @Nullable
    CodeSolution solve(GpsTime time, List<CodeRange> ranges) {
        List<CodeRange> trusted = suspects.isEmpty()
                ? ranges
                : ranges.stream()
                        .filter(range -> !suspects.contains(range.satellite()))
                        .toList();
        CodeSolution solution = CodeSolution.of(ranges, trusted, lastPosition);
        solution = solution != null && solution.isCredible() ? solution : null;
        if (solution == null || !suspects.containsAll(solution.farOff())) {
            boolean thorough = (solution == null && !contradicted)
                    || time.secondsSince(lastThoroughSearch) >= SEARCH_AGAIN_SECONDS;
            lastThoroughSearch = thorough ? time : lastThoroughSearch;
            solution = better(solution, search(ranges, lastPosition, thorough ? DRAWS : 0));
        }
        // Four codes fit any time and any fault, so they are believed only while more have not failed.
        if (solution == null || (solution.redundancy() == 0 && contradicted)) {
            contradicted |= areRedundant(ranges);
            if (failedHeightsMetres.size() < ORBIT_TRIALS && areRedundant(ranges)) {
                CodeSolution aloft = CodeSolution.of(ranges, ranges, Vec3.ZERO, position -> true);
                failedHeightsMetres.add(
                        aloft == null
                                        || aloft.redundancy() < 1
                                        || !aloft.farOff().isEmpty()
                                ? 0
                                : aloft.positionMetres().norm() - Physics.EARTH_RADIUS_METRES);
            }
            return null;
        }
        contradicted = false;
        lastPosition = solution.positionMetres();
        suspects = solution.farOff();
        return solution;
    }

    /** The median height of the first epochs that gave no place on Earth; 0 unless most of them fit one in orbit. */
    double orbitHeightMetres() {
        double metres = failedHeightsMetres.isEmpty()
                ? 0
                : RobustStatistics.median(failedHeightsMetres.stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
        return metres > CodeRange.NEAR_SURFACE_METRES ? metres : 0;
    }

    private static @Nullable CodeSolution better(@Nullable CodeSolution one, @Nullable CodeSolution other) {
        return one == null || (other != null && other.merit() > one.merit()) ? other : one;
    }

    /** The best of fitting all ranges, each constellation, and so many sets of four drawn from one. */
    static @Nullable CodeSolution search(List<CodeRange> ranges, Vec3 startMetres, int draws) {
        CodeSolution best = refined(ranges, ranges, startMetres);
        if (best != null && best.merit() > 2 && 5 * best.farOff().size() < ranges.size()) {
            return best;
        }
        List<List<CodeRange>> groups = byConstellation(ranges);
        Random random = new Random(1);
        for (int i = 0; i < groups.size() + draws && !groups.isEmpty(); i++) {
            List<CodeRange> set = new ArrayList<>(groups.get(i % groups.size()));
            if (i >= groups.size()) {
                Collections.shuffle(set, random);
                set = set.subList(0, SMALLEST_SET);
            }
            best = better(best, refined(ranges, set, startMetres));
        }
        return best;
    }

    /** The ranges of each constellation that can give a position alone. */
    static List<List<CodeRange>> byConstellation(List<CodeRange> ranges) {
        return Stream.of(Constellation.values())
                .map(constellation -> ranges.stream()
                        .filter(range -> range.constellation() == constellation)
                        .toList())
                .filter(group -> group.size() >= SMALLEST_SET)
                .toList();
    }

    private static @Nullable CodeSolution refined(List<CodeRange> ranges, List<CodeRange> set, Vec3 startMetres) {
        CodeSolution first = CodeSolution.of(ranges, set, startMetres);
        CodeSolution second = first == null || (first.disagreeing() == 0 && set.size() == ranges.size())
                ? first
                : CodeSolution.of(ranges, first.agreeing(), first.positionMetres());
        return second != null && second.isCredible() ? second : null;
    }
}
