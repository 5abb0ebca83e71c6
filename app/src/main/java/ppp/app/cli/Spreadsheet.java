package ppp.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import ppp.app.output.OutputException;
import ppp.internal.gnss.InputException;

/**
 * A table as people and spreadsheets save it: in UTF-8, UTF-16 or a Windows code page, with commas, semicolons or tabs,
 * decimal points or commas, a title above the header, and empty rows or {@code #} comments anywhere.
 */
public final class Spreadsheet {
    private static final int LARGEST_BYTES = 16 << 20;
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

    private record Line(long number, List<String> cells) {}

    private Spreadsheet() {}

    /**
     * Reads the rows below the first one that names all required columns.
     *
     * @param aliases other headings that people use, each with the column it means
     */
    public static List<Row> read(Path file, List<String> required, Map<String, String> aliases) {
        String text = decode(file);
        InputException fault = null;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            List<Line> lines = new ArrayList<>();
            String damage = split(text, DELIMITERS.charAt(i), lines);
            for (int header = 0; header < lines.size(); header++) {
                List<String> columns = lines.get(header).cells().stream()
                        .map(Spreadsheet::columnName)
                        .map(name -> aliases.getOrDefault(name, name))
                        .toList();
                if (!columns.containsAll(required)) {
                    continue;
                }
                if (damage == null) {
                    return rows(
                            file,
                            columns,
                            Stream.concat(required.stream(), aliases.values().stream())
                                    .toList(),
                            lines.subList(header + 1, lines.size()));
                }
                fault = new InputException(file, "damaged table: " + damage);
            }
        }
        throw fault != null
                ? fault
                : new InputException(file, "no header row with the columns " + String.join(", ", required));
    }

    private static List<Row> rows(Path file, List<String> columns, List<String> known, List<Line> lines) {
        for (String column : known) {
            if (Collections.frequency(columns, column) > 1) {
                throw new InputException(file, "two columns mean '" + column + "'; rename one");
            }
        }
        List<Row> rows = new ArrayList<>();
        for (Line line : lines) {
            Map<String, String> cells = new LinkedHashMap<>();
            Row row = new Row(file, line.number(), cells);
            for (int i = 0; i < line.cells().size(); i++) {
                String cell = line.cells().get(i);
                if (i < columns.size()) {
                    cells.put(columns.get(i), cell);
                } else if (!cell.isEmpty()) {
                    throw row.fault("more cells than the header has columns; quote numbers that hold a comma");
                }
            }
            rows.add(row);
        }
        if (rows.isEmpty()) {
            throw new InputException(file, "no rows below the header");
        }
        return rows;
    }

    /** Adds the lines that hold something, and returns what stopped the parser, if anything did. */
    private static @Nullable String split(String text, char delimiter, List<Line> lines) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setCommentMarker('#')
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream()
                        .map(cell -> cell.replace('\u00a0', ' ').strip())
                        .toList();
                if (cells.stream().anyMatch(cell -> !cell.isEmpty())
                        && !cells.get(0).startsWith("#")) {
                    lines.add(new Line(parser.getCurrentLineNumber(), cells));
                }
            }
            return null;
        } catch (IOException | UncheckedIOException e) {
            return String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
        }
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

    private static String decode(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(LARGEST_BYTES + 1);
        } catch (IOException e) {
            throw new InputException(file, "cannot read: " + OutputException.causeOf(e), e);
        }
        if (bytes.length > LARGEST_BYTES) {
            throw new InputException(file, "a table may have at most " + (LARGEST_BYTES >> 20) + " MB");
        }
        if (bytes.length >= 2 && bytes[0] == 'P' && bytes[1] == 'K' && bytes.length > 2 && bytes[2] == 3) {
            throw new InputException(file, "a workbook or zip archive; save the table as CSV");
        }
        return new String(bytes, charsetOf(bytes)).replace("\ufeff", "").replace("\u001a", "");
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xff || bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xfe || bytes[0] == 0)) {
            return StandardCharsets.UTF_16BE;
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException legacy) {
            // Names and numbers are ASCII, which every code page shares.
            return StandardCharsets.ISO_8859_1;
        }
    }
}
