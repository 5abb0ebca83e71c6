package ppp.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.combinations.Model;
import ppp.internal.filter.states.Move;
import ppp.internal.gnss.Gaps;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.motion.AntennaState;
import ppp.internal.motion.Jump;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.SolutionSettings;

/**
 * The test for a jump across a gap. No phase links the two sides, so float ambiguities would hide a few centimetres. Each
 * side is therefore solved and fixed on its own, and the jump is the difference of the two positions.
 */
final class GapComparison {
    private static final SolutionSettings SETTINGS = SolutionSettings.of(Model.DUAL_IF);

    /** An hour at 30 s. */
    static final int MOST_EPOCHS = 120;

    /** A side with fewer is not solved well enough to judge by. */
    private static final int FEWEST_EPOCHS = 10;

    /** So many phases carry a position across. */
    private static final int LINKING_SATELLITES = 4;

    private GapComparison() {}

    /** Begins an occupation after each gap in which the antenna moved. */
    static void addMoves(List<ModelledInterval> intervals, List<AntennaState> antenna) {
        List<Integer> starts = new ArrayList<>(List.of(0));
        for (int i = 1; i < intervals.size(); i++) {
            if (intervals.get(i).antenna() != AntennaState.STATIC
                    || intervals.get(i).epoch().linksWith(intervals.get(i - 1).epoch()) < LINKING_SATELLITES) {
                starts.add(i);
            }
        }
        starts.add(intervals.size());

        // The last stretch at this place that was long enough to be solved.
        List<ModelledInterval> before = List.of();
        for (int k = 0; k + 1 < starts.size() && !intervals.isEmpty(); k++) {
            List<ModelledInterval> stretch = intervals.subList(starts.get(k), starts.get(k + 1));
            ModelledInterval first = stretch.get(0);
            before = first.antenna() == AntennaState.STATIC ? before : List.of();
            if (stretch.size() >= FEWEST_EPOCHS) {
                if (!before.isEmpty() && differ(before, stretch.subList(0, Math.min(MOST_EPOCHS, stretch.size())))) {
                    antenna.set(starts.get(k), AntennaState.NEW_OCCUPATION);
                }
                before = stretch.subList(Math.max(0, stretch.size() - MOST_EPOCHS), stretch.size());
            }
        }
    }

    private static boolean differ(List<ModelledInterval> before, List<ModelledInterval> after) {
        EpochSolution first = solved(before);
        EpochSolution second = first == null ? null : solved(after);
        if (first == null || second == null) {
            return false;
        }
        Vec3 apart = second.positionMetres().minus(first.positionMetres());
        // Where the phases only slipped, float solutions know no more than the smoother's test did.
        boolean tells = (first.status() == FixStatus.FIXED && second.status() == FixStatus.FIXED)
                || Gaps.endsArcs(
                        after.get(0).epoch().time().secondsSince(first.time()),
                        after.get(0).epoch().intervalSeconds());
        return tells
                && Jump.of(apart, first.covariance().plus(second.covariance())).separatesOccupations();
    }

    private static @Nullable EpochSolution solved(List<ModelledInterval> intervals) {
        EpochSolver solver = new EpochSolver(SETTINGS, intervals.get(0).noise(), new Warnings());
        solver.keepEndedArcs();
        EpochSolution last = null;
        for (ModelledInterval interval : intervals) {
            EpochSolver.Result result = solver.solve(interval, Move.NONE);
            last = result == null ? last : result.solution();
        }
        EpochSolution joint = solver.concluded();
        return joint == null ? last : joint;
    }
}
