package ppp.internal.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Warning;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Solution;
import ppp.internal.verdict.Verdict.Finding;
import ppp.internal.verdict.Verdict.Level;

/** What the antenna, its moves and the products say against a solution. */
final class VerdictOnInputs {
    private record Rule(String warningCode, Level level, String reason) {}

    private static final List<Rule> RULES = List.of(
            new Rule(
                    Warning.RECEIVER_ANTENNA_UNKNOWN,
                    Level.CAUTION,
                    "The receiver antenna is not calibrated, so the height may be off by 10 cm or more beyond its sigma."
                            + " Name the antenna with --antenna, or add its calibration to the products."),
            new Rule(
                    "header-changed",
                    Level.CAUTION,
                    "The marker, the receiver, the antenna or its height changes within the data. Check that each"
                            + " header is right, or solve the parts apart with --from and --to."),
            new Rule(
                    "predicted-products",
                    Level.CAUTION,
                    "Orbits or clocks are predicted, which costs decimetres. Solve again once rapid or final products are out."),
            new Rule(
                    "time-tags-mended",
                    Level.GOOD,
                    "The time tags were wrong, and were corrected as the warning says. Check the converter's settings."),
            new Rule(
                    "time-tags-uncertain",
                    Level.CAUTION,
                    "The error of the time tags is known only roughly, which the sigmas do not show. Convert the log again"
                            + " without rounding the tags, or solve a longer span."),
            new Rule(
                    "false-slip-flags",
                    Level.GOOD,
                    "The file flags slips that did not happen, and those flags were overruled. Check the receiver's and the converter's settings."),
            new Rule(
                    "system-codes-bad",
                    Level.GOOD,
                    "One system's codes are faulty and it was left out. Converting the file again may bring it back."),
            new Rule(
                    "epochs-misfit",
                    Level.CAUTION,
                    "Part of the file fits no position and was left out. Check how it was recorded, converted or spliced."),
            new Rule(
                    "broadcast-clocks",
                    Level.CAUTION,
                    "The only satellite clocks are broadcast ones, which cost decimetres. Add precise clocks to the products."),
            new Rule(
                    "antenna-height-odd",
                    Level.CAUTION,
                    "The antenna height is negative or above 5 m. Check its unit and sign, and give it with --antenna-height."),
            new Rule(
                    "phase-sign",
                    Level.GOOD,
                    "Phases had the wrong sign, and were corrected as the warning says. Check the converter's settings."),
            new Rule(
                    "move-found-late",
                    Level.CAUTION,
                    "The antenna moved too little to be noticed at once, so some positions after the move are wrong. Solve without --causal."),
            new Rule(
                    "mixed-centres",
                    Level.CAUTION,
                    "The products are of different lines and do not fit each other. Take orbits, clocks and biases"
                            + " from one product line."));

    private VerdictOnInputs() {}

    static List<Finding> findings(Solution solution) {
        Set<String> codes = solution.warnings().stream().map(Warning::code).collect(Collectors.toSet());
        List<Finding> findings = new ArrayList<>();
        for (Rule rule : RULES) {
            if (codes.contains(rule.warningCode)) {
                findings.add(new Finding(rule.level, rule.reason));
            }
        }
        if (codes.contains("antenna-height-missing")
                && solution.station().antennaOffsetMetres().z() == 0) {
            findings.add(
                    new Finding(
                            Level.CAUTION,
                            "The file gives no antenna height, so the position is the antenna's and not the marker's. Give it with --antenna-height."));
        }
        if (codes.contains("phases-not-integer")) {
            findings.add(notIntegers(solution));
        }
        if (solution.settings().mode() == Mode.STATIC) {
            addMoves(solution, findings);
        }
        return findings;
    }

    private static Finding notIntegers(Solution solution) {
        String cause = " are not whole cycles apart between satellites, as with phones and some converters, so ";
        boolean anyFixed = solution.sessions().stream()
                .flatMap(session -> session.epochs().stream())
                .anyMatch(epoch -> epoch.status() != FixStatus.FLOAT);
        return new Finding(
                Level.CAUTION,
                (anyFixed
                                ? "Some phases" + cause + "only the others are fixed."
                                : "The phases" + cause + "nothing is fixed.")
                        + " A longer span, or another converter, would help.");
    }

    /** A move to a new marker name is a survey; one under the same name may be an accident. */
    private static void addMoves(Solution solution, List<Finding> findings) {
        List<SessionSolution> sessions = solution.sessions();
        List<GpsTime> unannounced = new ArrayList<>();
        for (int i = 1; i < sessions.size(); i++) {
            SessionSolution before = sessions.get(i - 1);
            SessionSolution after = sessions.get(i);
            if (after.occupation() != before.occupation()
                    && after.station().markerName().equals(before.station().markerName())) {
                unannounced.add(after.start());
            }
        }
        int moving = solution.movement().inMotion().size();
        if (!unannounced.isEmpty()) {
            findings.add(new Finding(
                    Level.CAUTION,
                    "The antenna stands at another place from " + unannounced.get(0)
                            + (unannounced.size() > 1 ? ", the first of " + unannounced.size() + " moves" : "")
                            + " under the same marker name. Check which occupation is your mark."));
        } else if (moving > 0) {
            findings.add(new Finding(
                    Level.GOOD,
                    "The antenna was in motion for " + moving
                            + (moving == 1 ? " epoch, which counts" : " epochs, which count")
                            + " in no static position."));
        }
    }
}
