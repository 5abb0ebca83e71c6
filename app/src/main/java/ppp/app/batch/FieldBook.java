package ppp.app.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;
import ppp.app.cli.Spreadsheet;
import ppp.app.output.StationName;
import ppp.app.run.Converters;
import ppp.internal.gnss.InputException;

/** A surveyor's notes: on which point each file was logged, and with which antenna at what height. */
final class FieldBook {
    private static final String FILE = "file";
    private static final String POINT = "point";
    private static final String HEIGHT = "antenna_height";
    private static final String SLANT = "slant_height";
    private static final Map<String, String> ALIASES = Map.of(
            "filename",
            FILE,
            "file_name",
            FILE,
            "point_name",
            POINT,
            "point_id",
            POINT,
            "vertical_height",
            HEIGHT,
            "slant",
            SLANT,
            "antenna_type",
            "antenna",
            "antenna_radius",
            "radius",
            "antenna_offset",
            "offset");

    /**
     * One file's setup.
     *
     * @param heightMetres from the point straight up to the antenna reference point
     * @param antennaType null to keep the header's
     */
    record Entry(
            String point, double heightMetres, @Nullable String antennaType) {}

    private final Map<Path, Entry> entries = new LinkedHashMap<>();
    private final List<String> mismatches = new ArrayList<>();

    /** Matches the rows to the files by their stems. */
    FieldBook(Path book, List<Path> files) {
        Map<String, Path> byStem = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        files.forEach(file -> byStem.put(StationName.stemOf(file), file));
        for (Spreadsheet.Row row : Spreadsheet.read(book, List.of(FILE, POINT), ALIASES)) {
            Entry entry = entry(row);
            String name = row.text(FILE).replaceFirst("(?s).*[/\\\\]", "");
            Path file = byStem.getOrDefault(name, byStem.get(StationName.stemOf(name)));
            if (file == null) {
                mismatches.add(book + ": line " + row.line() + ": point " + entry.point() + " has the file '"
                        + row.text(FILE) + "', which is not among the observations");
            } else if (entries.put(file, entry) != null) {
                throw row.fault(name + " is in an earlier row too");
            }
        }
        if (entries.isEmpty()) {
            throw new InputException(
                    book,
                    "names none of the observation files, such as "
                            + files.get(0).getFileName());
        }
        files.stream()
                .filter(file -> !entries.containsKey(file))
                .forEach(file -> mismatches.add(book + ": has no row for " + file + ", which is therefore not solved"));
    }

    private static Entry entry(Spreadsheet.Row row) {
        if (row.text(POINT).isEmpty()) {
            throw row.fault("the point has no name");
        }
        String antenna = row.text("antenna");
        return new Entry(row.text(POINT), heightMetres(row), antenna.isEmpty() ? null : antenna);
    }

    /** A slant height s to a mark at the radius r, and the offset d above the reference point, is sqrt(s^2 - r^2) - d. */
    private static double heightMetres(Spreadsheet.Row row) {
        if (row.text(HEIGHT).isEmpty() == row.text(SLANT).isEmpty()) {
            throw row.fault("give either 'antenna height' or 'slant height', in metres");
        } else if (row.text(SLANT).isEmpty()) {
            if (!(row.text("radius") + row.text("offset")).isEmpty()
                    && !row.cells().containsKey(SLANT)) {
                throw row.fault("a radius or an offset needs the column 'slant height'");
            }
            return metres(row, HEIGHT);
        }
        double slant = metres(row, SLANT);
        double radius = metres(row, "radius");
        if (radius < 0 || radius >= slant) {
            throw row.fault("the radius is not between 0 and the slant height");
        }
        return Math.rint(1e4 * (Math.sqrt(slant * slant - radius * radius) - metres(row, "offset"))) / 1e4;
    }

    private static double metres(Spreadsheet.Row row, String column) {
        try {
            return new Converters.HeightMetres().convert(row.text(column).replace('\u2212', '-'));
        } catch (TypeConversionException e) {
            throw row.fault(column.replace('_', ' ') + ": " + e.getMessage());
        }
    }

    Map<Path, Entry> entries() {
        return entries;
    }

    /** A line for each row without a file, and for each file without a row. */
    List<String> mismatches() {
        return mismatches;
    }
}
