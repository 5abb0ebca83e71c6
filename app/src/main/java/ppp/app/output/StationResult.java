package ppp.app.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import ppp.internal.evaluation.EvaluatedSolution;
import ppp.internal.evaluation.Occupation;
import ppp.internal.geodesy.Coordinates;
import ppp.internal.geodesy.Transformation;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.WarningScale;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.products.Antenna;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Solution;
import ppp.internal.verdict.Verdict;

/**
 * All that the terminal and the files say about one solution.
 *
 * @param antennas the calibration of a receiver antenna by its type, looked up only for the formats that list it
 */
public record StationResult(
        EvaluatedSolution evaluated,
        StationName name,
        Verdict verdict,
        WarningScale warningScale,
        Transformation transformation,
        Function<StationHeader, Antenna> antennas) {

    /**
     * An epoch among all that were solved.
     *
     * @param session its own; of an epoch in motion the one before it, or else the first
     * @param forward the same epoch as the forward filter had it; of an epoch in motion, itself
     */
    public record Entry(EpochSolution epoch, SessionSolution session, boolean inMotion, EpochSolution forward) {}

    public Solution solution() {
        return evaluated.solution();
    }

    /** The sessions' epochs and those in motion between them, in order of time. */
    public List<Entry> timeline() {
        List<Entry> entries = new ArrayList<>();
        NavigableMap<GpsTime, SessionSolution> byStart = new TreeMap<>();
        for (SessionSolution session : solution().sessions()) {
            byStart.put(byStart.isEmpty() ? new GpsTime(Long.MIN_VALUE) : session.start(), session);
            for (int i = 0; i < session.epochs().size(); i++) {
                entries.add(new Entry(
                        session.epochs().get(i),
                        session,
                        false,
                        session.forward().get(i)));
            }
        }
        for (EpochSolution epoch : solution().movement().inMotion()) {
            entries.add(new Entry(
                    epoch,
                    Objects.requireNonNull(byStart.floorEntry(epoch.time())).getValue(),
                    true,
                    epoch));
        }
        entries.sort(Comparator.comparing(entry -> entry.epoch.time()));
        return entries;
    }

    /** From the first observation to the last epoch solved, with their number, in words. */
    public String span() {
        List<EpochSolution> moving = solution().movement().inMotion();
        GpsTime first = evaluated.sessions().get(0).start();
        GpsTime last = solution()
                .sessions()
                .get(evaluated.sessions().size() - 1)
                .last()
                .time();
        if (!moving.isEmpty()) {
            first = Collections.min(List.of(first, moving.get(0).time()));
            last = Collections.max(List.of(last, moving.get(moving.size() - 1).time()));
        }
        int sessions = evaluated.sessions().size();
        return first + " to " + last + " GPS time, "
                + evaluated.statistics().epochs().count() + " epochs"
                + (sessions > 1 ? " in " + sessions + " sessions" : "")
                + (moving.isEmpty() ? "" : " and " + moving.size() + " in motion");
    }

    /** Each product line that was taken, and why. */
    public List<String> productLines() {
        return solution().inputs().lines().stream()
                .map(taken -> taken.line() + ", because " + taken.reason())
                .distinct()
                .toList();
    }

    /** Which position the headline is, to follow "Final position"; empty if there is only one. */
    public String headline() {
        int occupations = Occupation.of(solution()).size();
        if (occupations > 1) {
            return " of the last of " + occupations + " occupations, " + marker(evaluated.lastSession());
        }
        return solution().movement().moved() && solution().settings().mode() != Mode.STATIC
                ? " of the track"
                : evaluated.lastSession().index() + 1 < evaluated.sessions().size()
                        ? " of the last full session"
                        : evaluated.sessions().size() > 1 ? " of the last session" : "";
    }

    /** The name of the marker that a session stood on. */
    public String marker(SessionSolution session) {
        String marker = session.station().markerName().strip();
        return marker.isEmpty() ? name.station() : marker;
    }

    public Verdict.Level level(SessionSolution session) {
        return verdict.sessionLevels().get(session.index());
    }

    /** When a session's final position holds: a static one for the middle of its observations. */
    public GpsTime timeOf(SessionSolution session) {
        return solution().timeOf(session);
    }

    /** A session's final position. */
    public Coordinates coordinates(SessionSolution session) {
        return transformation.of(session.last().positionMetres(), timeOf(session));
    }

    /** The headline position. */
    public Coordinates coordinates() {
        return coordinates(evaluated.lastSession());
    }

    /** What the range of {@code wl-ewl} was made of, in words. */
    public Optional<String> range() {
        return Optional.ofNullable(solution().range())
                .map(range -> solution().settings().variant() + ", fixed lanes in "
                        + Decimals.format(100 * range.lanesUsedShare(), 0) + " % of the ranges; sigma "
                        + Decimals.format(range.sigmaMetres(), 2)
                        + " m, from the codes alone " + Decimals.format(range.codesSigmaMetres(), 2) + " m");
    }
}
