package ppp.internal.engine;

import java.util.ArrayList;
import java.util.List;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Warnings;
import ppp.internal.motion.AntennaState;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.EventPositions;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Movement;
import ppp.internal.solution.SessionSolution;

/** Gathers the spans' outcomes into a solution's sessions, occupations and epochs in motion. */
final class Sessions {
    private final List<SessionSolution> sessions = new ArrayList<>();
    private final List<EpochSolution> inMotion = new ArrayList<>();
    private final List<GpsTime> events = new ArrayList<>();
    private final Warnings warnings;
    private final Mode mode;
    private boolean moved;
    private int occupation;
    private double intervalSeconds;

    Sessions(Mode mode, Warnings warnings) {
        this.mode = mode;
        this.warnings = warnings;
    }

    int count() {
        return sessions.size();
    }

    void note(ModelSource.Block block) {
        events.addAll(block.screened().events());
        intervalSeconds = Math.max(intervalSeconds, block.screened().intervalSeconds());
        moved |= block.intervals().stream().anyMatch(interval -> interval.antenna() != AntennaState.STATIC);
    }

    void add(Span.Outcome outcome) {
        for (Span.Stay stay : outcome.stays()) {
            if (stay.afterMove()) {
                GpsTime left = sessions.isEmpty()
                        ? null
                        : sessions.get(sessions.size() - 1).last().time();
                occupation += left == null ? 0 : 1;
                reportMove(left == null ? "until " + stay.start() : left + " to " + stay.start());
            }
            sessions.add(new SessionSolution(
                    sessions.size(),
                    occupation,
                    stay.station(),
                    stay.start(),
                    stay.lengthSeconds(),
                    stay.forward(),
                    stay.epochs(),
                    stay.evidence()));
        }
        inMotion.addAll(outcome.inMotion());
    }

    private void reportMove(String when) {
        warnings.add("antenna-moved", "the antenna moved, and each place at which it stood is solved on its own", when);
    }

    List<SessionSolution> list() {
        return sessions;
    }

    Movement finish() {
        int still =
                sessions.stream().mapToInt(session -> session.epochs().size()).sum();
        if (!inMotion.isEmpty() && still > 0) {
            GpsTime left = sessions.get(sessions.size() - 1).last().time();
            if (left.isBefore(inMotion.get(inMotion.size() - 1).time())) {
                reportMove("from " + left);
            }
        }
        if (inMotion.size() > still) {
            warnings.add(
                    "receiver-moves",
                    "the antenna " + (still == 0 ? "never stands still" : "moves most of the time")
                            + ", which a static solution is not meant for; use --mode kinematic");
        }
        return new Movement(
                moved,
                List.copyOf(inMotion),
                events.isEmpty()
                        ? List.of()
                        : EventPositions.of(events, sessions, inMotion, mode, intervalSeconds, warnings));
    }
}
