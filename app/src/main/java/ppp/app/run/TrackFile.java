package ppp.app.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import ppp.app.cli.Spreadsheet;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;

/** Reads a known track: a table with the columns time, x, y and z, or a solution file of RTKLIB. */
final class TrackFile {
    private static final List<String> COLUMNS = List.of("time", "x", "y", "z");
    private static final Map<String, String> ALIASES = Map.of("gps_time", "time", "gpst", "time");

    private TrackFile() {}

    /** Earth-centred positions in metres by GPS time; empty if the file is neither kind of track. */
    static NavigableMap<GpsTime, Vec3> read(Path file, Spreadsheet sheet) {
        NavigableMap<GpsTime, Vec3> track = new TreeMap<>();
        if (RtklibTrack.isOne(sheet.text())) {
            RtklibTrack.read(file, sheet.text(), track);
        } else {
            TrackTimes times = new TrackTimes();
            sheet.scan(COLUMNS, ALIASES, row -> times.survey(timeOf(row)));
            sheet.scan(COLUMNS, ALIASES, row -> {
                try {
                    add(times.read(timeOf(row)), References.position(row), track);
                } catch (IllegalArgumentException e) {
                    throw row.fault(String.valueOf(e.getMessage()));
                }
            });
        }
        return track;
    }

    /** The date may have a column of its own. */
    static String timeOf(Spreadsheet.Row row) {
        String time = row.text("time");
        return time.matches("\\d\\d?:.*") ? (row.text("date") + " " + time).strip() : time;
    }

    static void add(GpsTime time, Vec3 positionMetres, Map<GpsTime, Vec3> track) {
        if (!References.isOnEarth(positionMetres)) {
            throw new IllegalArgumentException("the position " + References.NOT_ON_EARTH);
        }
        Vec3 earlier = track.put(time, positionMetres);
        if (earlier != null && !earlier.equals(positionMetres)) {
            throw new IllegalArgumentException(time + " is listed twice, with different positions"
                    + (time.secondOfDay() % 60 == 0
                            ? "; if a spreadsheet dropped the seconds, format the column to show them"
                            : ""));
        }
    }
}
