package ppp.internal.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.rinex.ObservationEvent;
import ppp.internal.reduction.Reducer;
import ppp.internal.signals.Slots;

/**
 * Chooses the epochs at which the filter updates. Errors last longer than half a minute, so faster updates would cost
 * time and tell next to nothing; the phases carry the position over the epochs between.
 */
final class Thinning {
    private static final long UPDATE_NANOS = Rates.UPDATE_SECONDS * GpsTime.NANOS_PER_SECOND;

    /** A position that has been carried this badly gains from an update of its own. */
    private static final double MOST_CARRIED_SIGMA_METRES = 0.5;

    private final ToLongFunction<GpsTime> sessionNumber;
    private final boolean keepIntermediates;
    private final boolean causal;
    private final GeometryFreeTrend ionosphere = new GeometryFreeTrend();
    private @Nullable Legs legs;
    private GpsTime previousTime = new GpsTime(0);

    Thinning(ToLongFunction<GpsTime> sessionNumber, boolean keepIntermediates, boolean causal) {
        this.causal = causal;
        this.sessionNumber = sessionNumber;
        this.keepIntermediates = keepIntermediates;
    }

    List<UpdateInterval> intervals(List<SlipDetector.Result> epochs) {
        List<UpdateInterval> intervals = new ArrayList<>();
        for (int i = 0; i < epochs.size(); i++) {
            SlipDetector.Result next = epochs.get(i);
            ScreenedEpoch epoch = next.epoch();
            // A final position comes from an update of its own, but a causal epoch cannot know that it is the last.
            boolean closes = !causal
                    && (i + 1 == epochs.size()
                            || sessionNumber.applyAsLong(
                                            epochs.get(i + 1).epoch().time())
                                    != sessionNumber.applyAsLong(epoch.time()));
            Vec3 velocity = next.step() == null
                    ? null
                    : next.step().metres().times(1 / epoch.time().secondsSince(previousTime));
            previousTime = epoch.time();
            Displacement way = legs == null ? null : legs.to(next);
            if (!closes && i > 0 && legs != null && way != null && follows(next, legs.update(), way)) {
                UpdateInterval open = intervals.get(intervals.size() - 1);
                open.intermediates()
                        .add(new UpdateInterval.Intermediate(
                                epoch.time(), way, velocity, keepIntermediates ? ionosphere.between(epoch) : null));
                open.slips().addAll(next.slips());
            } else {
                Displacement sinceLast = way == null || way.source() == Displacement.Source.CODES ? null : way;
                intervals.add(new UpdateInterval(
                        ionosphere.watched(epoch),
                        sinceLast,
                        velocity,
                        new ArrayList<>(),
                        new ArrayList<>(next.slips())));
                legs = new Legs(epoch);
            }
        }
        return intervals;
    }

    private boolean follows(SlipDetector.Result next, ScreenedEpoch update, Displacement way) {
        ScreenedEpoch epoch = next.epoch();
        if (sessionNumber.applyAsLong(epoch.time()) != sessionNumber.applyAsLong(update.time())
                || epoch.has(ObservationEvent.Kind.START_MOVING)
                || epoch.has(ObservationEvent.Kind.NEW_OCCUPATION)) {
            return false;
        }
        // An update on provisional arcs would end the old ones for good.
        return next.waits()
                || (updateNumber(epoch.time()) == updateNumber(update.time())
                        && way.source() != Displacement.Source.CODES
                        && way.covariance().trace() < MOST_CARRIED_SIGMA_METRES * MOST_CARRIED_SIGMA_METRES
                        && (constellations(epoch) & ~constellations(update)) == 0);
    }

    /** A bit for each that has the two satellites which a difference needs. One may be logged at a slower rate. */
    private static int constellations(ScreenedEpoch epoch) {
        int once = 0;
        int twice = 0;
        for (ScreenedSatellite satellite : epoch.satellites()) {
            int bit = satellite.phaseSlots() == Slots.NONE
                    ? 0
                    : 1 << satellite.plan().constellation().ordinal();
            twice |= once & bit;
            once |= bit;
        }
        return twice;
    }

    private static long updateNumber(GpsTime time) {
        return time.plusSeconds(Reducer.TAG_TOLERANCE_SECONDS).nanos() / UPDATE_NANOS;
    }
}
