package ppp.internal.reduction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.input.rinex.PendingEvents;
import ppp.internal.input.rinex.SatelliteObservations;

/** Cuts a station's epochs to the span and rate asked for, and hands them on in blocks. */
final class EpochSelection {
    /** Receivers that let their clock run tag an epoch some milliseconds early. */
    static final double TAG_TOLERANCE_SECONDS = 0.02;

    private static final int MOST_EPOCHS = 600;
    private static final int FEWEST_EPOCHS = 20;
    private static final long HOUR_NANOS = 3600 * GpsTime.NANOS_PER_SECOND;

    private static final long CAUSAL_BLOCK_NANOS = HOUR_NANOS / 12;

    private final ObservationSource source;
    private final DataSettings settings;
    private final Map<Satellite, Long> skippedFlags = new HashMap<>();
    private final PendingEvents events = new PendingEvents();
    private boolean skippedPowerFailure;
    private long lastStep = Long.MIN_VALUE;
    private @Nullable ObservationEpoch ahead;
    private boolean ended;
    private int handedOn;

    EpochSelection(ObservationSource source, DataSettings settings) {
        this.source = source;
        this.settings = settings;
    }

    /**
     * Epochs of one day and one set of signals, ending at a whole hour so that an hour is treated alike alone and in a day; empty at the end.
     */
    List<ObservationEpoch> nextBlock() {
        List<ObservationEpoch> block = new ArrayList<>();
        ObservationEpoch epoch = ahead != null ? ahead : next();
        TrackedPhases phases = new TrackedPhases();
        while (epoch != null
                && !phases.changeWith(epoch, FEWEST_EPOCHS)
                && (block.isEmpty() || continues(block, epoch.time()))) {
            block.add(epoch);
            epoch = next();
        }
        ahead = epoch;
        handedOn += block.size();
        return block;
    }

    private boolean continues(List<ObservationEpoch> block, GpsTime time) {
        GpsTime last = block.get(block.size() - 1).time();
        if (settings.causal()) {
            // What is chosen for a block then rests on the epochs before it, so it must be short beside those.
            return block.size() < Math.min(handedOn, MOST_EPOCHS)
                    && last.nanos() / CAUSAL_BLOCK_NANOS == time.nanos() / CAUSAL_BLOCK_NANOS;
        }
        boolean sameHour = last.nanos() / HOUR_NANOS == time.nanos() / HOUR_NANOS;
        return block.size() < MOST_EPOCHS
                && (sameHour || (block.size() < FEWEST_EPOCHS && last.date().equals(time.date())));
    }

    private @Nullable ObservationEpoch next() {
        while (!ended) {
            ObservationEpoch epoch = source.next();
            GpsTime time = epoch == null ? null : epoch.time().plusSeconds(TAG_TOLERANCE_SECONDS);
            ended = time == null || (settings.to() != null && !time.isBefore(settings.to()));
            if (epoch != null
                    && time != null
                    && !ended
                    && (settings.from() == null || !time.isBefore(settings.from()))) {
                long step = settings.intervalSeconds() == 0
                        ? time.nanos()
                        : time.nanos() / Math.max(1, Math.round(settings.intervalSeconds() * 1e9));
                events.addAll(epoch.events());
                if (step != lastStep) {
                    lastStep = step;
                    return withSkippedFlags(epoch).withEvents(events.take());
                }
                skippedPowerFailure |= epoch.powerFailure();
                epoch.satellites().stream()
                        .filter(observed -> observed.lossOfLock() != 0)
                        .forEach(observed ->
                                skippedFlags.merge(observed.satellite(), observed.lossOfLock(), (a, b) -> a | b));
            }
        }
        return null;
    }

    /** A lock lost between two kept epochs is lost all the same. */
    private ObservationEpoch withSkippedFlags(ObservationEpoch epoch) {
        if (skippedFlags.isEmpty() && !skippedPowerFailure) {
            return epoch;
        }
        List<SatelliteObservations> satellites = epoch.satellites().stream()
                .map(observed -> observed.flagged(skippedFlags.getOrDefault(observed.satellite(), 0L)))
                .toList();
        ObservationEpoch flagged = new ObservationEpoch(
                epoch.time(), epoch.header(), epoch.powerFailure() || skippedPowerFailure, satellites, epoch.events());
        skippedFlags.clear();
        skippedPowerFailure = false;
        return flagged;
    }
}
