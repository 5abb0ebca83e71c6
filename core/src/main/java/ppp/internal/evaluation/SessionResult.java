package ppp.internal.evaluation;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.SessionSolution;

/**
 * How one session did. It holds no epochs, so a whole network's results fit in memory. Seconds count from {@code start}
 * and come from the forward filter.
 *
 * @param finalErrorMetres east, north and up at the last epoch that has a reference point; NaN if none has
 * @param convergenceSeconds no entry for a criterion that was never met
 * @param firstWideLaneSeconds the first epoch that is not float; null if there is none
 * @param firstFixSeconds the first epoch that reached the fixing level in effect; null if none did
 * @param satellites the mean number used; NaN in a stored result that lacks it
 */
public record SessionResult(
        int index,
        GpsTime start,
        double lengthSeconds,
        Vec3 finalErrorMetres,
        Map<Criterion, Double> convergenceSeconds,
        @Nullable Double firstWideLaneSeconds,
        @Nullable Double firstFixSeconds,
        double satellites) {

    /** Whether there was a reference to measure its errors and its convergence from. */
    public boolean compared() {
        return !Double.isNaN(finalErrorMetres.x());
    }

    static SessionResult of(
            SessionSolution session, @Nullable FixingLevel level, Reference reference, ErrorLimits custom) {
        return new SessionResult(
                session.index(),
                session.start(),
                session.lengthSeconds(),
                reference.finalErrorMetres(session.epochs()),
                Convergence.seconds(session, reference, custom),
                secondsUntil(FixStatus.WIDE_LANE, session),
                secondsUntil(level == FixingLevel.WL ? FixStatus.WIDE_LANE : FixStatus.FIXED, session),
                session.epochs().stream()
                        .mapToInt(EpochSolution::satellites)
                        .average()
                        .orElseThrow());
    }

    private static @Nullable Double secondsUntil(FixStatus stage, SessionSolution session) {
        for (EpochSolution epoch : session.forward()) {
            if (epoch.status().compareTo(stage) >= 0) {
                return epoch.time().secondsSince(session.start());
            }
        }
        return null;
    }
}
