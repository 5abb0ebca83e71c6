package ppp.internal.input.text;

import java.nio.file.Path;
import ppp.internal.gnss.Warnings;

/** The warnings about one file. */
public final class FileReport {
    public static final String DAMAGED = "damaged-record";
    public static final String TRUNCATED = "truncated-file";

    public final Path file;

    private final String name;
    private final Warnings warnings;
    private int damagedRecords;

    public FileReport(Path file, Warnings warnings) {
        this.file = file;
        this.name = file.getFileName() + ": ";
        this.warnings = warnings;
    }

    /** The same warnings, for another file. */
    FileReport about(Path other) {
        return new FileReport(other, warnings);
    }

    public void add(String code, String reason) {
        warnings.add(code, name + reason);
    }

    public void add(String code, String reason, Object subject) {
        if (code.equals(DAMAGED)) {
            Limits.check(file, ++damagedRecords, Limits.DAMAGED_RECORDS, "damaged records");
        }
        warnings.add(code, name + reason, subject);
    }

    void damaged(long line) {
        add(DAMAGED, "damaged records were skipped", "line " + line);
    }

    public void truncated() {
        add(TRUNCATED, "the file is cut short; only what precedes the cut was read");
    }
}
