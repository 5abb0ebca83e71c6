package ppp.internal.evaluation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import ppp.internal.gnss.LaneKind;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Solution;

/**
 * A solution measured against a reference position.
 *
 * @param customLimits those of {@link Criterion#CUSTOM}
 * @param sessions one for each of the solution's sessions, in their order; never empty
 */
public record EvaluatedSolution(
        Solution solution,
        Reference reference,
        ErrorLimits customLimits,
        List<SessionResult> sessions,
        Statistics statistics) {

    /** Evaluates a solution that has at least one session. */
    public static EvaluatedSolution of(Solution solution, Reference reference, ErrorLimits customLimits) {
        if (solution.sessions().isEmpty()) {
            throw new IllegalArgumentException("a solution without epochs cannot be evaluated");
        }
        List<SessionResult> sessions = new ArrayList<>();
        List<EpochSolution> epochs = new ArrayList<>();
        for (SessionSolution session : solution.sessions()) {
            sessions.add(SessionResult.of(session, solution.settings().fixing(), reference, customLimits));
            epochs.addAll(session.epochs());
        }
        Map<LaneKind, LaneStatistics> lanes = new EnumMap<>(LaneKind.class);
        for (LaneKind kind : LaneKind.values()) {
            lanes.put(kind, LaneStatistics.of(kind, epochs, solution.ambiguities()));
        }
        Map<Window, Accuracy> accuracy = new EnumMap<>(Window.class);
        for (Window window : Window.values()) {
            accuracy.put(window, Accuracy.of(window, solution, sessions, reference));
        }
        Statistics statistics = new Statistics(
                SessionStatistics.of(sessions),
                EpochStatistics.of(solution.sessions(), reference),
                Collections.unmodifiableMap(lanes),
                Collections.unmodifiableMap(accuracy));
        return new EvaluatedSolution(solution, reference, customLimits, List.copyOf(sessions), statistics);
    }

    /** The last epoch of the headline session, which gives the final coordinates. */
    public EpochSolution last() {
        return lastSession().last();
    }

    public SessionSolution lastSession() {
        return solution.headline();
    }

    /** Whether any epoch has a reference point, and so an error. */
    public boolean hasErrors() {
        return statistics.epochs().errors().count() > 0;
    }

    /** Whether the final position is itself the reference, so that its error of zero says nothing. */
    public boolean isOwnReference() {
        return reference.kind() == Reference.Kind.OWN
                && reference.positionMetres().equals(last().positionMetres());
    }
}
