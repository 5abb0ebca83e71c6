package ppp.app.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.Vec3;

/** Writes CSV a cell at a time. Cells that are absent or not finite stay empty. */
public final class CsvWriter {
    /** A tenth of a millimetre. */
    static final int METRE_DECIMALS = 4;

    private static final int MINUTE_DECIMALS = 2;
    private static final String FORMULA_STARTS = "=+-@";

    private final Writer out;
    private final StringBuilder row = new StringBuilder();

    public CsvWriter(Writer out) {
        this.out = out;
    }

    public CsvWriter header(List<String> columns) throws IOException {
        columns.forEach(this::plain);
        endRow();
        return this;
    }

    /** A value of the program's own, whose text needs no protection. */
    public CsvWriter plain(@Nullable Object value) {
        row.append(value == null ? "" : value).append(',');
        return this;
    }

    /** Text from outside: quoted where needed, and led by an apostrophe if a spreadsheet would run it. */
    public CsvWriter text(String text) {
        String stripped = text.stripLeading();
        boolean formula = !stripped.isEmpty() && FORMULA_STARTS.indexOf(stripped.charAt(0)) >= 0;
        String safe = formula ? "'" + text : text;
        boolean quoted = false;
        for (int i = 0; i < safe.length(); i++) {
            char c = safe.charAt(i);
            quoted |= c == ',' || c == '"' || c == ';' || c < ' ';
            // A spreadsheet set to semicolons or tabs would start a new cell here, quotes or not.
            if ((c == ';' || c < ' ') && i + 1 < safe.length() && FORMULA_STARTS.indexOf(safe.charAt(i + 1)) >= 0) {
                safe = safe.substring(0, i + 1) + "'" + safe.substring(i + 1);
            }
        }
        return plain(quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe);
    }

    public CsvWriter number(double value, int decimals) {
        Decimals.append(row, value, decimals).append(',');
        return this;
    }

    public CsvWriter metres(double value) {
        return number(value, METRE_DECIMALS);
    }

    /** Three cells. */
    public CsvWriter metres(Vec3 vector) {
        return metres(vector.x()).metres(vector.y()).metres(vector.z());
    }

    public CsvWriter minutes(@Nullable Double seconds) {
        return seconds == null ? plain(null) : number(seconds / 60, MINUTE_DECIMALS);
    }

    public void endRow() throws IOException {
        row.setCharAt(row.length() - 1, '\n');
        out.append(row);
        row.setLength(0);
    }
}
