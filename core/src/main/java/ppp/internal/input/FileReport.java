package ppp.internal.input;

import java.nio.file.Path;
import ppp.internal.gnss.Warnings;

/** The warnings about one file. */
final class FileReport {
    static final String DAMAGED = "damaged-record";
    static final String TRUNCATED = "truncated-file";

    private final Path file;

    private final String name;
    private final Warnings warnings;
    private int damagedRecords;

    FileReport(Path file, Warnings warnings) {
        this.file = file;
        this.name = file.getFileName() + ": ";
        this.warnings = warnings;
    }

    void add(String code, String reason) {
        warnings.add(code, name + reason);
    }

    void add(String code, String reason, Object subject) {
        if (code.equals(DAMAGED)) {
            Limits.check(file, ++damagedRecords, Limits.DAMAGED_RECORDS, "damaged records");
        }
        warnings.add(code, name + reason, subject);
    }

    void damaged(long line) {
        add(DAMAGED, "damaged records were skipped", "line " + line);
    }

    void truncated() {
        add(TRUNCATED, "the file is cut short; only what precedes the cut was read");
    }
}
