package ppp.app.run;

import java.io.PrintWriter;
import java.util.List;
import ppp.app.cli.Terminal;
import ppp.internal.gnss.Warning;

/** Warnings for standard error. */
public final class WarningPrinter {
    private static final String RULE = "!".repeat(78);
    private static final int SUBJECTS_SHOWN = 16;

    private WarningPrinter() {}

    /** The gravest comes last, where the eye rests, and in a frame. */
    public static void print(List<Warning> warnings, PrintWriter err) {
        for (Warning warning : warnings) {
            if (!isGrave(warning)) {
                err.println("warning: " + Terminal.printable(shortened(warning).message()));
            }
        }
        List<String> grave = warnings.stream()
                .filter(WarningPrinter::isGrave)
                .map(Warning::message)
                .toList();
        if (!grave.isEmpty()) {
            printUncalibrated(grave, err);
        }
    }

    /** Frames lines about receiver antennas without a calibration. */
    public static void printUncalibrated(List<String> lines, PrintWriter err) {
        err.println(RULE);
        err.println("WARNING: UNCALIBRATED RECEIVER ANTENNA. The height may be off by 10 cm or more.");
        lines.forEach(line -> err.println(Terminal.printable(line)));

        err.println(RULE);
    }

    static boolean isGrave(Warning warning) {
        return warning.code().equals(Warning.RECEIVER_ANTENNA_UNKNOWN);
    }

    private static Warning shortened(Warning warning) {
        int hidden = Math.max(0, warning.subjects().size() - SUBJECTS_SHOWN);
        return new Warning(
                warning.code(),
                warning.reason(),
                warning.subjects().subList(0, warning.subjects().size() - hidden),
                warning.omittedSubjects() + hidden);
    }
}
