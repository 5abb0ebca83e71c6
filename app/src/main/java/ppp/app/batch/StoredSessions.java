package ppp.app.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import ppp.app.output.Choices;
import ppp.app.output.CsvWriter;
import ppp.app.output.OutputException;
import ppp.app.output.Tables;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Vec3;

/**
 * A result's {@code sessions.csv}, read by its column names so that other releases' files merge too.
 *
 * @param samplingSeconds the time from epoch to epoch in the session with the fewest gaps
 */
record StoredSessions(List<SessionResult> sessions, double samplingSeconds) {
    static final CSVFormat FORMAT = CSVFormat.DEFAULT.builder().setHeader().get();

    /** Returns the sessions of a result, and copies their rows to the merged table. */
    static StoredSessions copy(Path folder, List<CSVRecord> records, Choices choices, CsvWriter merged)
            throws IOException {
        List<SessionResult> sessions = new ArrayList<>();
        double samplingSeconds = Double.POSITIVE_INFINITY;
        // A table without these columns has them from its summary.
        Map<String, String> known = Choices.OPTIONS.stream().collect(Collectors.toMap(Choices::key, choices::get));
        for (CSVRecord record : records) {
            try {
                sessions.add(session(record));
                samplingSeconds = Math.min(samplingSeconds, 60 * number(record, "length") / number(record, "epochs"));
            } catch (IllegalArgumentException | DateTimeException e) {
                throw damaged(folder, record, e);
            }
            for (String column : Tables.SESSION_COLUMNS) {
                copyCell(record.isSet(column) ? record.get(column) : known.getOrDefault(column, ""), merged);
            }
            merged.endRow();
        }
        return new StoredSessions(sessions, samplingSeconds);
    }

    /** A negative number is no formula, and stays as it is. */
    static void copyCell(String cell, CsvWriter csv) {
        if (cell.startsWith("-") && isNumber(cell)) {
            csv.plain(cell);
        } else {
            csv.text(cell);
        }
    }

    static boolean isNumber(String cell) {
        return cell.matches("-?\\d+(\\.\\d+)?");
    }

    static InputException damaged(Path folder, CSVRecord record, RuntimeException cause) {
        return new InputException(
                folder.resolve(Tables.SESSIONS), "line " + (record.getRecordNumber() + 1) + " is damaged", cause);
    }

    static List<CSVRecord> records(Path folder) {
        Path file = folder.resolve(Tables.SESSIONS);
        List<CSVRecord> records;
        try (CSVParser parser = CSVParser.parse(Files.readString(file).replace("\ufeff", ""), FORMAT)) {
            records = parser.getRecords();
        } catch (IOException e) {
            throw new InputException(file, "cannot read: " + OutputException.causeOf(e), e);
        } catch (UncheckedIOException | IllegalArgumentException e) {
            throw new InputException(file, "damaged, or not a table of sessions", e);
        }
        if (records.isEmpty()) {
            throw new InputException(file, "no sessions");
        }
        return records;
    }

    private static SessionResult session(CSVRecord record) {
        if (!record.isConsistent()) {
            throw new IllegalArgumentException("the row and the header differ in length");
        }
        Map<Criterion, Double> convergence = new EnumMap<>(Criterion.class);
        for (Criterion criterion : Criterion.values()) {
            Double seconds = seconds(record, criterion.toString());
            if (seconds != null) {
                convergence.put(criterion, seconds);
            }
        }
        return new SessionResult(
                Integer.parseInt(record.get("session")),
                GpsTime.of(LocalDateTime.parse(record.get("start"))),
                60 * number(record, "length"),
                new Vec3(error(record, "east"), error(record, "north"), error(record, "up")),
                convergence,
                seconds(record, "first_wide_lane"),
                seconds(record, "first_fix"),
                record.isMapped("satellites") ? number(record, "satellites") : Double.NaN);
    }

    private static @Nullable Double seconds(CSVRecord record, String column) {
        return record.get(column).isEmpty() ? null : 60 * number(record, column);
    }

    /** NaN without a reference. */
    static double error(CSVRecord record, String column) {
        return record.get(column).isEmpty() ? Double.NaN : number(record, column);
    }

    static double number(CSVRecord record, String column) {
        double value = Double.parseDouble(record.get(column));
        if (!Double.isFinite(value)) {
            throw new NumberFormatException(column);
        }
        return value;
    }
}
