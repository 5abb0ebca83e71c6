package ppp.internal.input.text;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Warnings;

/** Steps through a file's lines, whatever ends them. It is itself the current line. */
public final class LineReader extends Line implements AutoCloseable {
    public final Path file;
    public final FileReport report;

    private final @Nullable Unpacker source;
    private int position;
    private int filled;
    private long discardedBytes;
    private long number;
    private boolean exhausted;
    private boolean afterReturn;
    private boolean terminated = true;
    private boolean held;

    public LineReader(Path file, Warnings warnings) {
        super(new byte[2 * Limits.LINE_BYTES]);
        this.file = file;
        report = new FileReport(file, warnings);
        source = new Unpacker(file, report);
    }

    /** Reads an excerpt of a file, which starts at the given line. */
    public LineReader(Path file, byte[] excerpt, long firstLine) {
        super(excerpt);
        this.file = file;
        report = new FileReport(file, new Warnings());
        source = null;
        filled = excerpt.length;
        number = firstLine - 1;
        exhausted = true;
    }

    /** What the file holds. Only before the first line is read. */
    public FileKind kind() {
        require(FileKind.HEAD_BYTES);
        return FileKind.ofHead(
                new String(bytes, 0, Math.min(filled, FileKind.HEAD_BYTES), StandardCharsets.ISO_8859_1));
    }

    public boolean isArchive() {
        return source != null && source.isArchive();
    }

    public void expect(FileKind expected) {
        FileKind found = kind();
        if (found != expected) {
            throw wrongKind(expected.label());
        }
    }

    public InputException wrongKind(String expected) {
        FileKind found = kind();
        if (found == FileKind.WEB_PAGE) {
            return refusal("is an HTML page, probably a login or error page saved by a download, not " + expected);
        }
        if (found != FileKind.UNKNOWN) {
            return refusal("holds " + found.label() + ", not " + expected);
        }
        String advice = RawLog.advice(file, Arrays.copyOf(bytes, Math.min(filled, 2 * FileKind.HEAD_BYTES)));
        if (advice != null) {
            return refusal(advice);
        }
        if (source != null && source.endsInCut()) {
            return refusal("is an archive that is cut short before any usable content");
        }
        return refusal(filled == 0 ? "is empty" : "is in no known format; expected " + expected);
    }

    public boolean next() {
        cursor = 0;
        if (held) {
            held = false;
            return true;
        }
        if (afterReturn) {
            skipLineFeed();
        }
        int stop = endOfLine(bytes, position, filled);
        while (stop == filled && !exhausted && stop - position <= Limits.LINE_BYTES) {
            int scanned = stop - position;
            require(scanned + 1);
            stop = endOfLine(bytes, position + scanned, filled);
        }
        if (stop - position > Limits.LINE_BYTES) {
            throw refusal("line " + (number + 1) + " exceeds the limit of " + Limits.LINE_BYTES + " bytes");
        }
        start = position;
        if (stop == filled && (stop == position || (source != null && source.isCut()))) {
            end = start;
            return false;
        }
        terminated = stop < filled;
        afterReturn = terminated && bytes[stop] == '\r';
        position = terminated ? stop + 1 : stop;
        while (stop > start && (bytes[stop - 1] & 0xff) <= ' ') {
            stop--;
        }
        end = stop;
        number++;
        return true;
    }

    public boolean nextFilled() {
        while (next()) {
            if (end > start) {
                return true;
            }
        }
        return false;
    }

    /** Steps to the next line of a header; false at its end. */
    public boolean nextInHeader() {
        if (!nextFilled()) {
            throw refusal("ends before END OF HEADER");
        }
        return !isLabelled("END OF HEADER");
    }

    /** Passes over the rest, since a compressed file shows damage only by the checksum at its end. */
    public void finish() {
        if (source != null) {
            source.skip(Long.MAX_VALUE);
        }
    }

    /** Makes {@link #next} deliver the current line once more. */
    public void hold() {
        held = true;
    }

    public long lineNumber() {
        return number;
    }

    /** Where the current line starts in the unpacked text. */
    public long offset() {
        return discardedBytes + start;
    }

    /** False for a last line without a line end, which may have been cut anywhere. */
    public boolean isTerminated() {
        return terminated;
    }

    public double fractionRead() {
        return source == null ? 1 : source.fractionRead();
    }

    public void reportDamage() {
        reportDamage(number);
    }

    /** Damage in a last line without a line end is taken for a cut. */
    public void reportDamage(long line) {
        if (terminated) {
            report.damaged(line);
        } else {
            report.truncated();
        }
    }

    public InputException refusal(String cause) {
        return new InputException(file, cause);
    }

    /** For a line that the rest cannot do without. */
    public InputException damagedBeyondUse(String what) {
        return refusal("line " + number + ": " + what + " is damaged");
    }

    @Override
    public void close() {
        if (source != null) {
            source.close();
        }
    }

    private static int endOfLine(byte[] text, int from, int to) {
        for (int i = from; i < to; i++) {
            byte b = text[i];
            if (b <= '\r' && (b == '\n' || b == '\r')) {
                return i;
            }
        }
        return to;
    }

    // A file converted to CRLF twice ends its lines with CR CR LF.
    private void skipLineFeed() {
        afterReturn = false;
        require(2);
        if (position < filled && bytes[position] == '\n') {
            position++;
        } else if (position + 1 < filled && bytes[position] == '\r' && bytes[position + 1] == '\n') {
            position += 2;
        }
    }

    private void require(int count) {
        while (filled - position < count && !exhausted && source != null) {
            System.arraycopy(bytes, position, bytes, 0, filled - position);
            discardedBytes += position;
            filled -= position;
            position = 0;
            int read = source.read(bytes, filled, bytes.length - filled);
            exhausted = read < 0;
            filled += Math.max(0, read);
        }
    }
}
