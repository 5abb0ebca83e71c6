package ppp.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import ppp.internal.filter.Findings;
import ppp.internal.filter.states.Move;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.motion.AntennaState;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Evidence;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SolutionSettings;

/** One run of the filter, from a restart to the next. In static mode each occupation in it is a session. */
final class Span {
    /**
     * A stretch of the span that becomes a session.
     *
     * @param afterMove whether the antenna came to this place within the span, or with its first epoch
     */
    record Stay(
            boolean afterMove,
            StationHeader station,
            GpsTime start,
            double lengthSeconds,
            List<EpochSolution> forward,
            List<EpochSolution> epochs,
            Evidence evidence) {}

    /** What the span came to. */
    record Outcome(List<Stay> stays, List<EpochSolution> inMotion) {}

    private final SolutionSettings settings;
    private final boolean causal;
    private final Warnings warnings;
    private final GpsTime start;
    private final List<SolvedInterval> solved = new ArrayList<>();
    /** Each update as it is reported; where the antenna leaves and at the end, with all arcs fixed together. */
    private final List<SolvedInterval> reported = new ArrayList<>();
    /** Where each stay begins among the updates, and its evidence. */
    private final NavigableMap<Integer, EvidenceLog> stays = new TreeMap<>();

    private @Nullable EpochSolver solver;
    private @Nullable SmoothedPass smoothing;
    private boolean standsAtLatest;
    private boolean arrived;
    private boolean lastWasSolved;
    private GpsTime end;
    private double intervalSeconds;

    Span(SolutionSettings settings, boolean causal, GpsTime start, Warnings warnings) {
        this.settings = settings;
        this.causal = causal;
        this.warnings = warnings;
        this.start = start;
        end = start;
    }

    /** Notes an epoch that was observed, whether or not it can be solved. */
    void reach(GpsTime time, double interval) {
        end = time.plusSeconds(interval);
        intervalSeconds = interval;
    }

    /** The number within the span of the stay at the latest epoch, or of the last one before it. */
    int stayNumber() {
        return Math.max(0, stays.size() - 1);
    }

    /** Of the stay at the latest solved epoch; null if the antenna was in motion. */
    @Nullable
    EvidenceLog evidence() {
        return standsAtLatest ? stays.lastEntry().getValue() : null;
    }

    private boolean isStatic() {
        return settings.mode() == Mode.STATIC;
    }

    EpochSolver.@Nullable Result solve(ModelledInterval at) {
        if (solver == null || settings.mode() == Mode.SINGLE_EPOCH) {
            solver = new EpochSolver(settings, at.noise(), warnings);
            // A causal row is the same whether or not it is the last.
            if (isStatic() && !causal) {
                solver.keepEndedArcs();
            }
            smoothing = settings.smooth() && settings.mode() != Mode.SINGLE_EPOCH
                    ? new SmoothedPass(settings, at.noise())
                    : null;
        }
        AntennaState antenna = isStatic() ? at.antenna() : AntennaState.STATIC;
        if (antenna != AntennaState.STATIC) {
            concludeStay();
        }
        // A move before an epoch without a solution must not be lost with it.
        arrived |= antenna == AntennaState.NEW_OCCUPATION;
        Move move = isStatic() ? antenna.move() : Move.TO_ANYWHERE;
        EpochSolver.Result result = solver.solve(at, move);
        if (smoothing != null) {
            smoothing.add(
                    at,
                    move,
                    solver.taken(),
                    result == null ? Findings.NONE : result.findings(),
                    solver.averagesAt(at.epoch()));
        }
        if (result != null) {
            standsAtLatest = antenna != AntennaState.KINEMATIC;
            if (standsAtLatest && (arrived || stays.isEmpty())) {
                stays.put(solved.size(), new EvidenceLog());
                antenna = arrived ? AntennaState.NEW_OCCUPATION : antenna;
                arrived = false;
            }
            solved.add(SolvedInterval.of(result.solution(), antenna, at, lastWasSolved));
            reported.add(solved.get(solved.size() - 1));
        }
        lastWasSolved = result != null;
        return result;
    }

    /** Gives the latest update the solution with all arcs fixed together, unless the antenna has moved since. */
    private void concludeStay() {
        EpochSolution joint = solver != null && standsAtLatest ? solver.concluded() : null;
        if (joint != null) {
            reported.set(reported.size() - 1, reported.get(reported.size() - 1).with(joint));
        }
        standsAtLatest = false;
    }

    Outcome finish() {
        concludeStay();
        if (smoothing != null) {
            takeSmoothed(smoothing.finish());
        }
        Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>());
        stays.forEach((first, evidence) -> outcome.stays()
                .add(stay(first, Objects.requireNonNullElse(stays.higherKey(first), solved.size()), evidence)));
        for (int i = 0; i < solved.size(); i++) {
            if (isStatic() && stillCount(i) < solved.get(i).intermediates().size()) {
                List<EpochSolution> epochs = reportedEpochs(i);
                outcome.inMotion().addAll(epochs.subList(1 + stillCount(i), epochs.size()));
            }
        }
        return outcome;
    }

    /** An antenna that stands still has one position, and its last epoch there knows it best. */
    private void takeSmoothed(Map<GpsTime, EpochSolution> smoothed) {
        EpochSolution place = null;
        for (int i = reported.size() - 1; i >= 0; i--) {
            SolvedInterval update = reported.get(i);
            EpochSolution own = smoothed.getOrDefault(update.solution().time(), update.solution());
            if (isStatic() && update.antenna() != AntennaState.KINEMATIC && !update.drifts()) {
                place = place != null ? place : own.isBetterThan(update.solution()) ? own : update.solution();
                own = own.placedAs(place);
            }
            reported.set(i, update.with(own));
            place = stays.containsKey(i) ? null : place;
        }
    }

    private Stay stay(int first, int next, EvidenceLog evidence) {
        List<EpochSolution> forward = new ArrayList<>();
        List<EpochSolution> epochs = new ArrayList<>();
        int last = first;
        for (int i = first; i < next; i++) {
            if (solved.get(i).antenna() != AntennaState.KINEMATIC) {
                int own = 1
                        + (isStatic()
                                ? stillCount(i)
                                : solved.get(i).intermediates().size());
                List<EpochSolution> filtered =
                        solved.get(i).epochs(stillCount(i), null).subList(0, own);
                boolean unchanged = smoothing == null
                        && reported.get(i).solution().equals(solved.get(i).solution());
                forward.addAll(filtered);
                epochs.addAll(unchanged ? filtered : reportedEpochs(i).subList(0, own));
                last = i;
            }
        }
        GpsTime from = first == 0 ? start : forward.get(0).time();
        GpsTime to = last + 1 == solved.size()
                ? end
                : forward.get(forward.size() - 1).time().plusSeconds(intervalSeconds);
        return new Stay(
                solved.get(first).antenna() == AntennaState.NEW_OCCUPATION,
                solved.get(last).station(),
                from,
                to.secondsSince(from),
                forward,
                epochs,
                evidence.finish());
    }

    private List<EpochSolution> reportedEpochs(int index) {
        return reported.get(index)
                .epochs(
                        stillCount(index),
                        smoothing != null && index + 1 < reported.size() ? reported.get(index + 1) : null);
    }

    /** How many epochs after an update keep its position; -1 if not even the update belongs to a stay. */
    private int stillCount(int index) {
        SolvedInterval update = solved.get(index);
        if (!isStatic() || update.antenna() == AntennaState.KINEMATIC) {
            return -1;
        }
        boolean leaves =
                !causal && index + 1 < solved.size() && solved.get(index + 1).antenna() != AntennaState.STATIC;
        return leaves ? update.stillCount() : update.intermediates().size();
    }
}
