package ppp.internal.verdict;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Solution;

/**
 * How a track's epochs divide, by their own sigmas and status.
 *
 * @param good the share that is within 0.1 m horizontally and 0.2 m vertically at 95 %
 * @param unreliable the share that is not within twenty times as much
 */
public record TrackShares(int epochs, double fixed, double good, double unreliable) {
    /** There must be at least one. */
    public static TrackShares of(List<EpochSolution> epochs) {
        int[] levels = new int[Verdict.Level.values().length];
        int fixed = 0;
        for (EpochSolution epoch : epochs) {
            levels[VerdictOnPrecision.levelOf(epoch).ordinal()]++;
            fixed += epoch.status() == FixStatus.FIXED ? 1 : 0;
        }
        double count = epochs.size();
        return new TrackShares(
                epochs.size(),
                fixed / count,
                levels[Verdict.Level.GOOD.ordinal()] / count,
                levels[Verdict.Level.UNRELIABLE.ordinal()] / count);
    }

    /** Of all sessions; null for a static solution. */
    public static @Nullable TrackShares of(Solution solution) {
        return solution.settings().mode() == Mode.STATIC
                ? null
                : of(solution.sessions().stream()
                        .flatMap(session -> session.epochs().stream())
                        .toList());
    }
}
