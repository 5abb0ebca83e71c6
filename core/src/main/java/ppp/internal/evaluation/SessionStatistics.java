package ppp.internal.evaluation;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ppp.internal.gnss.Vec3;

/**
 * Figures over sessions, of one station or of many.
 *
 * @param finalRmsMetres east, north and up
 * @param worstFinalHorizontalMetres the largest of the sessions' final errors
 */
public record SessionStatistics(
        int count,
        Map<Criterion, TimeStatistics> convergence,
        TimeStatistics firstWideLane,
        TimeStatistics firstFix,
        Vec3 finalRmsMetres,
        double worstFinalHorizontalMetres,
        double worstFinalVerticalMetres) {

    /** The statistics of at least one session. Errors and convergence are those of the sessions with a reference. */
    public static SessionStatistics of(List<SessionResult> sessions) {
        return of(sessions, true);
    }

    /** Sessions of single epochs are not {@code timed}: their times and their last epochs mean nothing. */
    public static SessionStatistics of(List<SessionResult> sessions, boolean timed) {
        List<SessionResult> withTimes = timed ? sessions : List.of();
        List<SessionResult> compared =
                withTimes.stream().filter(SessionResult::compared).toList();
        Map<Criterion, TimeStatistics> convergence = new EnumMap<>(Criterion.class);
        for (Criterion criterion : Criterion.values()) {
            convergence.put(
                    criterion,
                    TimeStatistics.of(
                            compared, session -> session.convergenceSeconds().get(criterion)));
        }
        List<Vec3> errors =
                compared.stream().map(SessionResult::finalErrorMetres).toList();
        return new SessionStatistics(
                sessions.size(),
                Collections.unmodifiableMap(convergence),
                TimeStatistics.of(withTimes, SessionResult::firstWideLaneSeconds),
                TimeStatistics.of(withTimes, SessionResult::firstFixSeconds),
                Samples.perComponent(errors, Samples::rms),
                errors.stream().mapToDouble(Reference::horizontal).max().orElse(Double.NaN),
                errors.stream().mapToDouble(error -> Math.abs(error.z())).max().orElse(Double.NaN));
    }

    /** False without a reference, and if each session is its own, which makes its final error zero. */
    public boolean hasFinalErrors() {
        return finalRmsMetres.norm() > 0;
    }

    public TimeStatistics convergence(Criterion criterion) {
        return Objects.requireNonNull(convergence.get(criterion));
    }
}
