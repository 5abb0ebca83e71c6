package ppp.app.batch;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import ppp.app.output.OutputException;
import ppp.app.output.Tables;
import ppp.internal.evaluation.ErrorCurve;
import ppp.internal.evaluation.ErrorPool;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Vec3;

/** Passes on the errors of a result's {@code epochs.csv}, a line at a time. */
record StoredEpochs(Path folder, StoredSessions stored, boolean smoothed) {
    private static final String FORWARD = "forward_";

    private record Epoch(SessionResult session, double elapsedSeconds, Vec3 errorMetres) {}

    /** The reported errors; none if the file is gone. */
    void addTo(ErrorPool.Epochs pool) {
        read(false, epoch -> pool.add(epoch.session(), epoch.elapsedSeconds(), epoch.errorMetres()));
    }

    /** The forward filter's. False if the file is gone, or holds only smoothed errors, which show no convergence. */
    boolean addTo(ErrorCurve curve) {
        @Nullable Epoch[] previous = {null};
        boolean found = read(true, epoch -> {
            add(curve, previous[0], epoch);
            previous[0] = epoch;
        });
        add(curve, previous[0], null);
        return found;
    }

    private boolean read(boolean forward, Consumer<Epoch> consumer) {
        Path file = folder.resolve(Tables.EPOCHS);
        if (!Files.exists(file)) {
            return false;
        }
        Map<Integer, SessionResult> sessions = new HashMap<>();
        stored.sessions().stream()
                .filter(SessionResult::compared)
                .forEach(session -> sessions.put(session.index(), session));
        try (Reader reader = Files.newBufferedReader(file);
                CSVParser parser = CSVParser.parse(withoutByteOrderMark(reader), StoredSessions.FORMAT)) {
            String prefix = forward && parser.getHeaderNames().contains(FORWARD + "up") ? FORWARD : "";
            if (forward && smoothed && prefix.isEmpty()) {
                return false;
            }
            for (CSVRecord record : parser) {
                epoch(record, sessions.get(Integer.parseInt(record.get("session"))), prefix)
                        .ifPresent(consumer);
            }
            return true;
        } catch (IOException e) {
            throw new InputException(file, "cannot read: " + OutputException.causeOf(e), e);
        } catch (UncheckedIOException | IllegalArgumentException | DateTimeException e) {
            throw new InputException(file, "damaged, or not a table of epochs", e);
        }
    }

    /** A spreadsheet that saved the file has put one there. */
    private static Reader withoutByteOrderMark(Reader reader) throws IOException {
        reader.mark(1);
        if (reader.read() != '\ufeff') {
            reader.reset();
        }
        return reader;
    }

    /** An epoch stands for one sampling interval, so that stations of different rates meet at the curve's times. */
    private void add(ErrorCurve curve, @Nullable Epoch epoch, @Nullable Epoch next) {
        if (epoch != null) {
            double until = epoch.elapsedSeconds() + stored.samplingSeconds();
            if (next != null && next.session().index() == epoch.session().index()) {
                until = Math.min(until, next.elapsedSeconds());
            }
            curve.add(epoch.elapsedSeconds(), until, epoch.errorMetres());
        }
    }

    /** Empty for one that has no error or counts in no session. */
    private static Optional<Epoch> epoch(CSVRecord record, @Nullable SessionResult session, String prefix) {
        Vec3 error = new Vec3(
                StoredSessions.error(record, prefix + "east"),
                StoredSessions.error(record, prefix + "north"),
                StoredSessions.error(record, prefix + "up"));
        boolean moving = record.isMapped("in_motion") && Boolean.parseBoolean(record.get("in_motion"));
        return session == null || moving || Double.isNaN(error.norm())
                ? Optional.empty()
                : Optional.of(new Epoch(
                        session,
                        GpsTime.of(LocalDateTime.parse(record.get("time"))).secondsSince(session.start()),
                        error));
    }
}
