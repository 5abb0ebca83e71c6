package ppp.app.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Columns for the terminal: the leading ones aligned left, the others right. */
public final class TextTable {
    private final int leftColumns;
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(int leftColumns, String... header) {
        this.leftColumns = leftColumns;
        row(header);
    }

    /** The first line is the header. */
    public static TextTable of(int leftColumns, List<List<String>> lines) {
        TextTable table = new TextTable(leftColumns, lines.get(0).toArray(String[]::new));
        table.rows.addAll(lines.subList(1, lines.size()));
        return table;
    }

    public TextTable row(String... cells) {
        rows.add(List.of(cells));
        return this;
    }

    /** With an empty line after it. */
    public void printApart(PrintWriter out) {
        print(out);
        out.println();
    }

    public void print(PrintWriter out) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append(i < leftColumns ? row.get(i) + padding : padding + row.get(i))
                        .append("  ");
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
