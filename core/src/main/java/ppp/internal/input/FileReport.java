package ppp.internal.input;

import java.nio.file.Path;
import ppp.internal.gnss.Warnings;

/** The warnings about one file. */
final class FileReport {
    static final String DAMAGED = "damaged-record";
    static final String TRUNCATED = "truncated-file";

    /** Reporting costs more than reading, and a file of noise must not take minutes. */
    private static final int REPORTED_LINES = 100_000;

    private final String name;
    private final Warnings warnings;
    private int damagedLines;

    FileReport(Path file, Warnings warnings) {
        this.name = file.getFileName() + ": ";
        this.warnings = warnings;
    }

    void add(String code, String reason) {
        warnings.add(code, name + reason);
    }

    void add(String code, String reason, Object subject) {
        warnings.add(code, name + reason, subject);
    }

    void damaged(long line) {
        if (damagedLines < REPORTED_LINES) {
            damagedLines++;
            add(DAMAGED, "damaged records were skipped", "line " + line);
        }
    }

    void truncated() {
        add(TRUNCATED, "the file is cut short; only what precedes the cut was read");
    }
}
