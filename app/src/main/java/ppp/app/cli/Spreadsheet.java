package ppp.app.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import ppp.internal.gnss.InputException;

/**
 * A table as people and spreadsheets save it: in UTF-8, UTF-16 or a Windows code page, with commas, semicolons or tabs,
 * decimal points or commas, a title above the header, and empty rows or {@code #} comments anywhere.
 */
public final class Spreadsheet {

    private static final int MOST_ROWS_ABOVE_HEADER = 1000;
    private static final String DELIMITERS = ",;\t|";

    /** One row below the header. */
    public record Row(Path file, long line, Map<String, String> cells) {
        /** Empty if the row or the table has no such cell. */
        public String text(String column) {
            return cells.getOrDefault(column, "");
        }

        /** The cell's number, with as many decimals as were written. */
        public BigDecimal number(String column) {
            try {
                return new BigDecimal(plainNumber(text(column)));
            } catch (NumberFormatException e) {
                throw fault(column + " is '" + text(column) + "', which is not a number");
            }
        }

        public InputException fault(String cause) {
            return new InputException(file, "line " + line + ": " + cause);
        }
    }

    private final Path file;
    private final String text;

    private Spreadsheet(Path file, String text) {
        this.file = file;
        this.text = text;
    }

    /** Reads the file's text, which may then be searched for more than one header. */
    public static Spreadsheet open(Path file) {
        return new Spreadsheet(file, TextFile.read(file));
    }

    /**
     * Reads the rows below the first one that names all required columns.
     *
     * @param aliases other headings that people use, each with the column it means
     */
    public static List<Row> read(Path file, List<String> required, Map<String, String> aliases) {
        List<Row> rows = new ArrayList<>();
        open(file).require(required, aliases, rows::add);
        return rows;
    }

    /** The whole file, decoded. */
    public String text() {
        return text;
    }

    /** As {@link #scan}, where a table without these columns is an error. */
    public void require(List<String> required, Map<String, String> aliases, Consumer<Row> action) {
        if (!scan(required, aliases, action)) {
            throw new InputException(file, "no header row with the columns " + String.join(", ", required));
        }
    }

    /** Hands over one row at a time, so that a long table is never held whole. False if no header has the columns. */
    public boolean scan(List<String> required, Map<String, String> aliases, Consumer<Row> action) {
        for (int i = 0; i < DELIMITERS.length(); i++) {
            if (scan(DELIMITERS.charAt(i), required, aliases, action)) {
                return true;
            }
        }
        return false;
    }

    private boolean scan(char delimiter, List<String> required, Map<String, String> aliases, Consumer<Row> action) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setCommentMarker('#')
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<String> columns = List.of();
        int rows = 0;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream()
                        .map(cell -> cell.replace('\u00a0', ' ').strip())
                        .toList();
                if (cells.stream().allMatch(String::isEmpty) || cells.get(0).startsWith("#")) {
                    continue;
                }
                if (!columns.isEmpty()) {
                    action.accept(row(parser.getCurrentLineNumber(), columns, cells));
                    rows++;
                } else if (record.getRecordNumber() > MOST_ROWS_ABOVE_HEADER) {
                    return false;
                } else {
                    columns = header(cells, required, aliases);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            if (!columns.isEmpty()) {
                throw new InputException(
                        file,
                        "damaged table: "
                                + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                        e);
            }
        }
        if (!columns.isEmpty() && rows == 0) {
            throw new InputException(file, "no rows below the header");
        }
        return !columns.isEmpty();
    }

    /** The columns that these cells name; empty unless the required ones are among them. */
    private List<String> header(List<String> cells, List<String> required, Map<String, String> aliases) {
        List<String> columns = cells.stream()
                .map(Spreadsheet::columnName)
                .map(name -> aliases.getOrDefault(name, name))
                .toList();
        if (!columns.containsAll(required)) {
            return List.of();
        }
        for (String column : columns) {
            boolean known = required.contains(column) || aliases.containsValue(column);
            if (known && Collections.frequency(columns, column) > 1) {
                throw new InputException(file, "two columns mean '" + column + "'; rename one");
            }
        }
        return columns;
    }

    private Row row(long line, List<String> columns, List<String> cells) {
        Row row = new Row(file, line, new LinkedHashMap<>());
        for (int i = 0; i < cells.size(); i++) {
            if (i < columns.size()) {
                row.cells().put(columns.get(i), cells.get(i));
            } else if (!cells.get(i).isEmpty()) {
                throw row.fault("more cells than the header has columns; quote numbers that hold a comma");
            }
        }
        return row;
    }

    /** In lower case, with underscores for blanks and without a unit of metres. */
    private static String columnName(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceFirst("\\s*(\\(m\\)|\\[m]|[_/ ]m)$", "")
                .replaceAll("[\\s-]+", "_");
    }

    /** Without grouping, and with a decimal point. A lone point or comma is the decimal mark. */
    private static String plainNumber(String cell) {
        String text = cell.replace('\u2212', '-').replaceAll("[ '\u2019\u202f]", "");
        int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        if (mark < 0) {
            return text;
        }
        boolean groupsOnly = text.indexOf(text.charAt(mark)) < mark;
        String whole = groupsOnly ? text : text.substring(0, mark);
        if (!whole.matches("[+-]?(\\d*|\\d{1,3}([.,]\\d{3})+)")) {
            throw new NumberFormatException(cell);
        }
        return whole.replaceAll("[.,]", "") + (groupsOnly ? "" : "." + text.substring(mark + 1));
    }
}
