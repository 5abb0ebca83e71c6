package ppp.internal.simulation;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDateTime;
import java.util.Locale;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.GpsTime;

/** Writes the fixed columns of the IGS formats. */
final class Columns {
    private final Writer out;
    private final StringBuilder line = new StringBuilder();

    Columns(Writer out) {
        this.out = out;
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Year, month, day, hour, minute and seconds, for a pattern to lay out. */
    static Object[] fields(GpsTime time) {
        LocalDateTime at = time.toDateTime();
        return new Object[] {
            at.getYear(),
            at.getMonthValue(),
            at.getDayOfMonth(),
            at.getHour(),
            at.getMinute(),
            at.getSecond() + at.getNano() / 1e9
        };
    }

    Columns text(Object text) {
        line.append(text);
        return this;
    }

    /** Aligned right. */
    Columns number(double value, int width, int decimals) {
        String digits = Decimals.format(value, decimals);
        return text(" ".repeat(Math.max(0, width - digits.length()))).text(digits);
    }

    void endLine() throws IOException {
        out.append(line.append('\n'));
        line.setLength(0);
    }

    void header(String content, String label) throws IOException {
        text(content)
                .text(" ".repeat(Math.max(0, 60 - content.length())))
                .text(label)
                .endLine();
    }
}
