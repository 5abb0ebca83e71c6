package ppp.app.run;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ppp.app.cli.Spreadsheet;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Vec3;

/** Reads the times of photos from DJI's {@code .MRK}, or from a table. */
final class EventFile {
    private static final Pattern WEEK = Pattern.compile("\\A\\s*\\d+\\s+\\S+\\s+\\[-?\\d+]");
    private static final Pattern MRK_LINE = Pattern.compile(
            "(\\d{1,9})\\s+(-?\\d{1,6}(?:\\.\\d+)?)\\s+\\[(-?\\d{1,4})]\\s+(-?\\d{1,5}),N\\s+(-?\\d{1,5}),E\\s+(-?\\d{1,5}),V(?:\\s.*)?");
    private static final LocalDate FIRST_GPS_WEEK = LocalDate.of(1980, 1, 6);
    private static final Map<String, String> ALIASES =
            Map.of("gps_time", "time", "photo", "name", "photo_name", "name", "photo_number", "number");

    /**
     * One photo.
     *
     * @param name may be empty
     * @param cameraMetres east, north and up from the antenna's phase centre; null to give the marker
     */
    record Mark(
            GpsTime time,
            @Nullable Integer number,
            String name,
            @Nullable Vec3 cameraMetres) {}

    private EventFile() {}

    static List<Mark> read(Path file) {
        Spreadsheet sheet = Spreadsheet.open(file);
        return WEEK.matcher(sheet.text()).find()
                ? mrk(file, sheet.text().lines().toList())
                : table(sheet);
    }

    private static List<Mark> mrk(Path file, List<String> lines) {
        List<Mark> marks = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher line = MRK_LINE.matcher(lines.get(i).strip());
            if (line.matches()) {
                GpsTime week = GpsTime.startOf(FIRST_GPS_WEEK.plusWeeks(Integer.parseInt(line.group(3))));
                // V counts downwards.
                Vec3 millimetres = new Vec3(
                        Integer.parseInt(line.group(5)),
                        Integer.parseInt(line.group(4)),
                        -Integer.parseInt(line.group(6)));
                marks.add(new Mark(
                        week.plusSeconds(Double.parseDouble(line.group(2))),
                        Integer.valueOf(line.group(1)),
                        "",
                        millimetres.times(1e-3)));
            } else if (!lines.get(i).isBlank()) {
                throw new InputException(
                        file, "line " + (i + 1) + ": not a photo's number, second, [week] and offsets N, E and V");
            }
        }
        return marks;
    }

    private static List<Mark> table(Spreadsheet sheet) {
        List<Spreadsheet.Row> rows = new ArrayList<>();
        sheet.require(List.of("time"), ALIASES, rows::add);
        TrackTimes times = new TrackTimes();
        rows.forEach(row -> times.survey(TrackFile.timeOf(row)));
        return rows.stream()
                .map(row -> {
                    try {
                        return new Mark(
                                times.read(TrackFile.timeOf(row)),
                                row.text("number").isEmpty()
                                        ? null
                                        : row.number("number").intValueExact(),
                                row.text("name"),
                                null);
                    } catch (ArithmeticException e) {
                        throw row.fault("number is '" + row.text("number") + "', which is not a whole number");
                    } catch (IllegalArgumentException e) {
                        throw row.fault(String.valueOf(e.getMessage()));
                    }
                })
                .toList();
    }
}
