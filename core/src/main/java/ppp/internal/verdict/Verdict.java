package ppp.internal.verdict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import ppp.internal.gnss.Names;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Slips;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;

/**
 * Whether a solution can be relied on, judged from its own evidence and never from a reference.
 *
 * @param level that of the worst of the {@link Solution#mainSessions() main sessions}
 * @param reasons sentences that say why and what would help, the gravest first; never empty
 * @param sessionLevels one for each of the solution's sessions
 */
public record Verdict(Level level, List<String> reasons, List<Level> sessionLevels) {
    /** Codes under a forest miss by a few metres. */
    private static final double ABSURD_CODE_METRES = 50;

    /** From the best to the worst. */
    public enum Level {
        /** The sigmas can be believed, and they are small. */
        GOOD,
        /** Something is known that may make the position worse than a survey needs, or than its sigmas say. */
        CAUTION,
        /** The position should not be used. */
        UNRELIABLE;

        public boolean isWorseThan(Level other) {
            return compareTo(other) > 0;
        }

        @Override
        public String toString() {
            return Names.of(this);
        }
    }

    /** One piece of evidence, and the best level that it allows. */
    record Finding(Level level, String reason) {}

    public static Verdict of(Solution solution) {
        if (solution.sessions().isEmpty()) {
            String reason = neverStandsStill(solution)
                    ? "The antenna never stands still. Use --mode kinematic."
                    : "No epoch could be solved; the warnings say why.";
            return new Verdict(Level.UNRELIABLE, List.of(reason), List.of());
        }
        List<Finding> findings = new ArrayList<>(VerdictOnInputs.findings(solution));
        Level shared = worst(findings);
        List<List<Finding>> ofSessions = solution.sessions().stream()
                .map(session -> findings(session, solution.settings()))
                .toList();
        List<SessionSolution> main = solution.mainSessions();
        for (int kind = 0; kind < ofSessions.get(0).size(); kind++) {
            int own = kind;
            addWorst(main, session -> ofSessions.get(session.index()).get(own), findings);
        }
        int first = main.get(0).index();
        int last = main.get(main.size() - 1).index();
        solution.sessions().stream()
                .filter(session -> session.index() < first || session.index() > last)
                .forEach(
                        remnant -> findings.add(
                                new Finding(
                                        Level.GOOD,
                                        "The session from " + remnant.start()
                                                + " is only what the others left over. It has a verdict of its own, and is not the result.")));
        Slips slips = solution.evidence().slips();
        if (slips.bridgedOutages() > 0) {
            findings.add(new Finding(
                    Level.GOOD,
                    "The ambiguities were carried across " + slips.bridgedOutages() + " of " + slips.outages()
                            + (slips.outages() == 1 ? " outage." : " outages.")));
        }
        Level level = worst(findings);
        if (level == Level.GOOD) {
            findings.add(
                    0,
                    new Finding(
                            level,
                            "The observations fit the model, the antenna is calibrated, and the solution has converged."));
        }
        return new Verdict(
                level,
                findings.stream()
                        .sorted(Comparator.comparing(Finding::level).reversed())
                        .map(Finding::reason)
                        .toList(),
                ofSessions.stream()
                        .map(Verdict::worst)
                        .map(own -> own.isWorseThan(shared) ? own : shared)
                        .toList());
    }

    private static List<Finding> findings(SessionSolution session, SolutionSettings settings) {
        Finding precision = VerdictOnPrecision.finding(session, settings);
        List<Finding> findings =
                new ArrayList<>(VerdictOnFit.findings(session.evidence(), settings.mode(), precision.level()));
        findings.add(precision);
        return findings;
    }

    /** Of one kind of finding, adds the first at the worst level, unless all are good. */
    private static void addWorst(
            List<SessionSolution> sessions, Function<SessionSolution, Finding> kind, List<Finding> findings) {
        SessionSolution worst = Collections.max(
                sessions, Comparator.comparing(session -> kind.apply(session).level()));
        Finding finding = kind.apply(worst);
        long count = sessions.stream()
                .filter(session -> kind.apply(session).level() != Level.GOOD)
                .count();
        if (count > 0) {
            String where =
                    "In " + count + " of " + sessions.size() + " sessions, such as that from " + worst.start() + ": ";
            findings.add(sessions.size() == 1 ? finding : new Finding(finding.level(), where + finding.reason()));
        }
    }

    /** Whether a static solution found no place at which the antenna stood. */
    public static boolean neverStandsStill(Solution solution) {
        return solution.warnings().stream().anyMatch(warning -> warning.code().equals("receiver-moves"));
    }

    /** Whether no system's codes fit the solution even roughly, so that it is not worth writing down. */
    public static boolean isAbsurd(Solution solution) {
        return solution.residualRms().stream()
                        .filter(rms -> !rms.phase() && rms.count() > 0)
                        .mapToDouble(Solution.ResidualRms::metres)
                        .min()
                        .orElse(0)
                > ABSURD_CODE_METRES;
    }

    private static Level worst(List<Finding> findings) {
        return findings.stream()
                .map(Finding::level)
                .max(Comparator.naturalOrder())
                .orElse(Level.GOOD);
    }
}
