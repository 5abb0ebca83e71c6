package ppp.internal.solution;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.LaneKind;
import ppp.internal.gnss.Satellite;

/**
 * One lane of one satellite along one unbroken arc.
 *
 * @param lane its bands, such as "E5b-E5a" or "L1"
 * @param pivot the satellite that the values are differenced against
 * @param floatCycles the float value at the last epoch at which it was fixed, or else at the arc's end
 * @param integer null if never fixed
 * @param fixedAt the first epoch at which it was fixed; null if never
 * @param fixable whether its biases are known
 * @param epochs how many solved epochs it has
 * @param fixedEpochs at how many of them it was fixed
 * @param bridgedAt the times of the slips that it was carried across
 */
public record AmbiguityArc(
        int session,
        Satellite satellite,
        LaneKind kind,
        String lane,
        Satellite pivot,
        GpsTime start,
        GpsTime end,
        double floatCycles,
        double sigmaCycles,
        @Nullable Long integer,
        @Nullable GpsTime fixedAt,
        boolean fixable,
        int epochs,
        int fixedEpochs,
        List<GpsTime> bridgedAt) {}
