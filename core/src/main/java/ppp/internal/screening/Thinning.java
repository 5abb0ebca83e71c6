package ppp.internal.screening;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.input.rinex.ObservationEvent;
import ppp.internal.reduction.Reducer;

/**
 * Chooses the epochs at which the filter updates. Errors last longer than half a minute, so faster updates would cost
 * time and tell next to nothing; the phases carry the position over the epochs between.
 */
final class Thinning {
    private static final long UPDATE_NANOS = UpdateInterval.SECONDS * GpsTime.NANOS_PER_SECOND;

    /** With fewer of its satellites left than this, an interval ends early. */
    private static final double LEAST_SHARE_KEPT = 0.6;

    private final ToLongFunction<GpsTime> sessionNumber;
    private final boolean keepIntermediates;
    private final boolean causal;
    private final GeometryFreeTrend ionosphere = new GeometryFreeTrend();
    private @Nullable ScreenedEpoch last;

    Thinning(ToLongFunction<GpsTime> sessionNumber, boolean keepIntermediates, boolean causal) {
        this.causal = causal;
        this.sessionNumber = sessionNumber;
        this.keepIntermediates = keepIntermediates;
    }

    List<UpdateInterval> intervals(List<ScreenedEpoch> epochs) {
        List<UpdateInterval> intervals = new ArrayList<>();
        List<UpdateInterval.Intermediate> intermediates = null;
        for (int i = 0; i < epochs.size(); i++) {
            ScreenedEpoch epoch = epochs.get(i);
            // A final position comes from an update of its own, but a causal epoch cannot know that it is the last.
            boolean closes = !causal
                    && (i + 1 == epochs.size()
                            || sessionNumber.applyAsLong(epochs.get(i + 1).time())
                                    != sessionNumber.applyAsLong(epoch.time()));
            ScreenedEpoch from = last;
            Displacement displacement = from == null ? null : Displacement.between(from, epoch);
            if (!closes
                    && intermediates != null
                    && from != null
                    && displacement != null
                    && follows(epoch, from, displacement)) {
                intermediates.add(new UpdateInterval.Intermediate(
                        epoch.time(), displacement, keepIntermediates ? ionosphere.between(epoch) : null));
            } else {
                ScreenedEpoch update = ionosphere.watched(epoch);
                intermediates = new ArrayList<>();
                intervals.add(new UpdateInterval(update, displacement, Collections.unmodifiableList(intermediates)));
                last = epoch;
            }
        }
        return intervals;
    }

    private boolean follows(ScreenedEpoch epoch, ScreenedEpoch from, Displacement displacement) {
        return updateNumber(epoch.time()) == updateNumber(from.time())
                && sessionNumber.applyAsLong(epoch.time()) == sessionNumber.applyAsLong(from.time())
                && !epoch.has(ObservationEvent.Kind.START_MOVING)
                && !epoch.has(ObservationEvent.Kind.NEW_OCCUPATION)
                && displacement.shareKept() >= LEAST_SHARE_KEPT;
    }

    private static long updateNumber(GpsTime time) {
        return time.plusSeconds(Reducer.TAG_TOLERANCE_SECONDS).nanos() / UPDATE_NANOS;
    }
}
