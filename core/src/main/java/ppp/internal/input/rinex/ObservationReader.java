package ppp.internal.input.rinex;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.text.FileReport;

/** One observation file's epochs in strictly increasing time. */
public final class ObservationReader implements ObservationSource {
    /** Headers often round the last epoch up to the end of the hour or day. */
    private static final double EARLY_END_SECONDS = 300;

    private final EpochFeed feed;
    private final EpochBuilder builder;
    private final Warnings warnings;
    private final PendingEvents events = new PendingEvents();

    // One epoch is held back, because only its successor shows that its time tag or its alignment was wrong.
    private @Nullable ObservationEpoch held;
    private long deliveredNanos = Long.MIN_VALUE;

    public ObservationReader(Path file, ObservationSelection selection) {
        warnings = selection.warnings();
        DirectFeed direct = new DirectFeed(file, selection);
        feed = direct;
        builder = direct.builder;
    }

    /** Serves epochs that another parser has read, under a header that describes them. */
    public ObservationReader(Path name, ObservationHeader header, ParsedEpochs epochs, ObservationSelection selection) {
        warnings = selection.warnings();
        builder = new EpochBuilder(new FileReport(name, warnings), header, selection);
        feed = new ParsedFeed(builder, epochs);
        header.reportGaps(builder.report);
    }

    public ObservationHeader header() {
        return builder.header();
    }

    @Override
    public @Nullable ObservationEpoch next() {
        // The events of an epoch that is left out go to the next one that is kept.
        List<ObservationEvent> afterHeld = new ArrayList<>();
        while (true) {
            ObservationEpoch following = feed.next();
            held = feed.spoiltPrevious() ? null : held;
            ObservationEpoch candidate = held;
            if (following == null) {
                held = null;
                ObservationEpoch last = candidate == null ? null : deliverLast(candidate);
                events.addAll(afterHeld);
                events.addAll(builder.takeEvents());
                return last;
            }
            afterHeld.addAll(following.events());
            GpsTime time = following.time();
            if (candidate != null && time.nanos() == candidate.time().nanos()) {
                held = candidate.mergedWith(following, warnings);
            } else if (time.nanos() <= deliveredNanos) {
                reportDisorder(time);
            } else {
                held = following;
                boolean due = candidate != null && candidate.time().isBefore(time);
                List<ObservationEvent> beforeCandidate = due ? events.take() : List.of();
                events.addAll(afterHeld);
                afterHeld.clear();
                if (candidate != null && due) {
                    deliveredNanos = candidate.time().nanos();
                    return candidate.withEvents(beforeCandidate);
                } else if (candidate != null) {
                    reportDisorder(candidate.time());
                }
            }
        }
    }

    /** The events that follow the last epoch. Only once {@link #next} has returned null. */
    public List<ObservationEvent> trailingEvents() {
        return events.take();
    }

    @Override
    public double fractionRead() {
        return feed.fractionRead();
    }

    @Override
    public void close() {
        feed.close();
    }

    private ObservationEpoch deliverLast(ObservationEpoch last) {
        GpsTime announced = header().announcedLast();
        if (announced != null && announced.secondsSince(last.time()) > EARLY_END_SECONDS) {
            builder.report.add(
                    "ends-early", "the epochs end at " + last.time() + ", but the header announces " + announced);
        }
        return last.withEvents(events.take());
    }

    private void reportDisorder(GpsTime time) {
        builder.report.add("epoch-out-of-order", "epochs that repeat or break the order of time were left out", time);
    }
}
