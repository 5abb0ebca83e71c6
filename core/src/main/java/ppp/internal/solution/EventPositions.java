package ppp.internal.solution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.Gaps;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;

/** Places external events on a solution's track. */
public final class EventPositions {
    private EventPositions() {}

    /**
     * The events that lie between two epochs close enough to each other; the others are reported.
     * Where a static antenna stands, its position at any time is the session's final one.
     */
    public static List<Movement.Event> of(
            List<GpsTime> events,
            List<SessionSolution> sessions,
            List<EpochSolution> inMotion,
            Mode mode,
            double intervalSeconds,
            Warnings warnings) {
        List<EpochSolution> track = new ArrayList<>(inMotion);
        for (SessionSolution session : sessions) {
            session.epochs()
                    .forEach(epoch ->
                            track.add(mode == Mode.STATIC ? session.last().at(epoch.time()) : epoch));
        }
        track.sort(Comparator.comparing(EpochSolution::time));
        List<GpsTime> times = track.stream().map(EpochSolution::time).toList();
        List<Movement.Event> placed = new ArrayList<>();
        for (GpsTime time : events.stream().sorted().toList()) {
            int found = Collections.binarySearch(times, time);
            int before = found >= 0 ? found : -found - 2;
            int after = found >= 0 ? found : before + 1;
            if (before < 0
                    || after == track.size()
                    || Gaps.isGap(times.get(after).secondsSince(times.get(before)), intervalSeconds)) {
                warnings.add(
                        "events-unplaced",
                        "external events without a position, as no solved epochs lie around them",
                        time);
            } else {
                placed.add(between(time, track, before, after));
            }
        }
        return placed;
    }

    private static Movement.Event between(GpsTime time, List<EpochSolution> track, int before, int after) {
        EpochSolution first = track.get(before);
        EpochSolution second = track.get(after);
        double seconds = second.time().secondsSince(first.time());
        double share = seconds == 0 ? 0 : time.secondsSince(first.time()) / seconds;
        Vec3 position = first.positionMetres().times(1 - share).plus(share, second.positionMetres());
        boolean stands = first.positionMetres().equals(second.positionMetres());
        if (!stands) {
            // Hermite's cubic leaves the chord by t s (1 - s) ((1 - s) (v0 - v) - s (v1 - v)), where v is the mean
            // velocity.
            position = position.plus(
                    seconds * share * (1 - share),
                    velocityChange(track, after, before)
                            .times(1 - share)
                            .plus(-share, velocityChange(track, after, after + 1)));
        }
        Covariance3 covariance =
                first.covariance().times(1 - share).plus(second.covariance().times(share));
        // A straight line misses a curve by half the change of its steps, times share * (1 - share).
        // The cubic does better on a smooth turn, but not on a jolt, so that stays its sigma.
        double miss = stands ? 0 : share * (1 - share) / 2 * Math.max(bend(track, before), bend(track, after));
        covariance = covariance.plus(new Covariance3(1, 0, 0, 1, 0, 1).times(miss * miss));
        FixStatus status = Collections.min(List.of(first.status(), second.status()));
        boolean lost = status == FixStatus.FIXED && !EpochSolution.isSharp(covariance, Site.at(position));
        return new Movement.Event(time, position, covariance, lost ? FixStatus.WIDE_LANE : status);
    }

    /**
     * The velocity where two steps meet, less the mean of the first; zero where either is unknown. A step has the index of
     * its last epoch.
     */
    private static Vec3 velocityChange(List<EpochSolution> track, int step, int neighbour) {
        if (neighbour < 1 || neighbour >= track.size()) {
            return Vec3.ZERO;
        }
        Vec3 own = track.get(step).velocityMetresPerSecond();
        Vec3 other = track.get(neighbour).velocityMetresPerSecond();
        return own == null || other == null
                ? Vec3.ZERO
                : other.minus(own).times(seconds(track, step) / (seconds(track, step) + seconds(track, neighbour)));
    }

    private static double seconds(List<EpochSolution> track, int step) {
        return track.get(step).time().secondsSince(track.get(step - 1).time());
    }

    /** How much the step after an epoch differs from the one before it; at the track's ends, the step itself. */
    private static double bend(List<EpochSolution> track, int index) {
        Vec3 before = track.get(Math.max(0, index - 1)).positionMetres();
        Vec3 after = track.get(Math.min(track.size() - 1, index + 1)).positionMetres();
        return before.plus(after).plus(-2, track.get(index).positionMetres()).norm();
    }
}
