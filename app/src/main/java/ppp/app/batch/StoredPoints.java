package ppp.app.batch;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import ppp.app.output.Point;
import ppp.internal.evaluation.PositionSeries;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;

/** The final positions in a static result's {@code sessions.csv}. */
final class StoredPoints {
    private StoredPoints() {}

    /** The verdict and the frame are the job's, for tables that have none of their own. */
    static List<Point> of(List<CSVRecord> sessions, StoredResults.Result job, String verdict, String frame) {
        return sessions.stream()
                .map(record -> {
                    try {
                        return new Point(
                                job.point().isEmpty() ? record.get("station") : job.point(),
                                job.row(),
                                result(record),
                                cell(record, "frame", frame),
                                Stream.of("grid_crs", "grid_unit", "grid_easting", "grid_northing")
                                        .map(column -> cell(record, column, ""))
                                        .toList(),
                                cell(record, "orthometric_height", ""),
                                cell(record, "verdict", verdict),
                                Point.NO_VISITS);
                    } catch (IllegalArgumentException | DateTimeException e) {
                        throw StoredSessions.damaged(job.folder(), record, e);
                    }
                })
                .toList();
    }

    /** It holds for the middle of its session, and is in the frame that was asked for. */
    private static PositionSeries.Result result(CSVRecord record) {
        GpsTime start = GpsTime.of(LocalDateTime.parse(record.get("start")));
        GpsTime end = GpsTime.of(LocalDateTime.parse(record.get("end")));
        String prefix = cell(record, "transformed_x", "").isEmpty() ? "" : "transformed_";
        return new PositionSeries.Result(
                start.plusSeconds(end.secondsSince(start) / 2),
                vector(record, prefix + "x", prefix + "y", prefix + "z"),
                vector(record, "sigma_east", "sigma_north", "sigma_up"));
    }

    static Vec3 vector(CSVRecord record, String x, String y, String z) {
        return new Vec3(
                StoredSessions.number(record, x), StoredSessions.number(record, y), StoredSessions.number(record, z));
    }

    private static String cell(CSVRecord record, String column, String otherwise) {
        return record.isSet(column) && !record.get(column).isEmpty() ? record.get(column) : otherwise;
    }
}
