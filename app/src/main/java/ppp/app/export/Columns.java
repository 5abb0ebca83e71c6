package ppp.app.export;

import ppp.internal.gnss.Decimals;

/** Fields of fixed width, for formats that are read by column. */
final class Columns {
    private Columns() {}

    /** Text from an input file in printable ASCII, cut or padded to the width. */
    static String text(String text, int width) {
        StringBuilder field = new StringBuilder(width);
        for (int i = 0; i < width; i++) {
            char c = i < text.length() ? text.charAt(i) : ' ';
            field.append(c < ' ' || c > '~' ? '?' : c);
        }
        return field.toString();
    }

    /** A blank, then the number aligned right. One that is too long pushes the rest of its line. */
    static StringBuilder number(StringBuilder line, double value, int width, int decimals) {
        String digits = Decimals.format(value, decimals);
        return line.append(" ".repeat(1 + Math.max(0, width - digits.length()))).append(digits);
    }

    static String zeroPadded(long value, int width) {
        String digits = Long.toString(value);
        return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }
}
