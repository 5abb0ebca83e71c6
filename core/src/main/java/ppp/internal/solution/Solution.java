package ppp.internal.solution;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.WarningScale;
import ppp.internal.input.catalog.InputReport;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.reduction.DataSettings;
import ppp.internal.reduction.Explanation;

/**
 * Everything that one set of settings made of a station's observations.
 *
 * @param station the header as used, overrides included
 * @param settings with the fixing level and the fixer that were in effect, never null
 * @param signals per system used, the RINEX names of the codes and phases used
 * @param sessions empty if no epoch could be solved
 * @param residualSamples residuals thinned to a few hundred epochs, for plots
 * @param evidence from all epochs together
 * @param rounding empty unless wide lanes were averaged
 * @param range null unless the model is {@code wl-ewl}
 */
public record Solution(
        StationHeader station,
        SolutionSettings settings,
        String frame,
        List<Path> products,
        Map<GnssSystem, List<String>> signals,
        List<SessionSolution> sessions,
        List<AmbiguityArc> ambiguities,
        List<ResidualRms> residualRms,
        List<Residual> residualSamples,
        @Nullable Explanation explanation,
        Movement movement,
        Evidence evidence,
        DataSettings data,
        List<RoundingSuccess> rounding,
        @Nullable RangeUse range,
        InputReport inputs,
        List<Warning> warnings) {

    private static final double REMNANT_SHARE = 0.1;

    /** Whether no row rests on a later observation. */
    public boolean causal() {
        return data.causal();
    }

    /** The same solution with other warnings. */
    public Solution withWarnings(List<Warning> others) {
        return with(movement, others);
    }

    /** The same solution with other external events. */
    public Solution withEvents(List<Movement.Event> events) {
        return with(new Movement(movement.moved(), movement.inMotion(), events), warnings);
    }

    private Solution with(Movement moves, List<Warning> others) {
        return new Solution(
                station,
                settings,
                frame,
                products,
                signals,
                sessions,
                ambiguities,
                residualRms,
                residualSamples,
                explanation,
                moves,
                evidence,
                data,
                rounding,
                range,
                inputs,
                List.copyOf(others));
    }

    /**
     * The sessions that the result stands for. Where the grid of sessions leaves a few epochs over at either end of the
     * data, those are a session of their own, but neither the headline nor part of the overall verdict.
     */
    public List<SessionSolution> mainSessions() {
        List<SessionSolution> main =
                sessions.stream().filter(session -> !isRemnant(session)).toList();
        return main.isEmpty() ? sessions : main;
    }

    private boolean isRemnant(SessionSolution session) {
        int neighbour = session.index() == 0
                ? 1
                : session.index() == sessions.size() - 1 ? session.index() - 1 : sessions.size();
        return neighbour < sessions.size()
                && sessions.get(neighbour).occupation() == session.occupation()
                && session.lengthSeconds()
                        < REMNANT_SHARE
                                * Math.min(
                                        settings.sessionSeconds(),
                                        sessions.get(neighbour).lengthSeconds());
    }

    /** The session whose final position is the result's. */
    public SessionSolution headline() {
        List<SessionSolution> main = mainSessions();
        return main.get(main.size() - 1);
    }

    /** When a session's final position holds: a static one for the middle of its observations. */
    public GpsTime timeOf(SessionSolution session) {
        GpsTime end = session.last().time();
        return settings.mode() == Mode.STATIC
                ? session.start().plusSeconds(end.secondsSince(session.start()) / 2)
                : end;
    }

    /** The scale of the most precise session, which a fault moves furthest in sigmas. */
    public WarningScale warningScale(boolean downloading) {
        return sessions.stream()
                .map(session -> new WarningScale(
                        session.last()
                                .covariance()
                                .sigmaAlong(
                                        Site.at(session.last().positionMetres()).up()),
                        settings.mode() == Mode.STATIC ? session.lengthSeconds() : 0,
                        downloading))
                .min(Comparator.comparingDouble(WarningScale::sigmaMetres))
                .orElse(WarningScale.USUAL);
    }

    /** The residuals of one system's codes or phases. */
    public record ResidualRms(GnssSystem system, boolean phase, int satellites, long count, double metres) {}
}
