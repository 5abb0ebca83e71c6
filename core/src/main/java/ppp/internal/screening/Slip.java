package ppp.internal.screening;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Names;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Slots;

/**
 * A jump of a satellite's phases, or a flag that says there may be one.
 *
 * @param time the epoch at which it was decided
 * @param slots those in doubt
 * @param cycles per slot, the jump that was found; null if the ambiguities restart
 * @param outage where nearly all satellites' phases broke together, the first epoch after that; else null
 */
public record Slip(
        GpsTime time,
        Satellite satellite,
        BandPlan plan,
        int slots,
        Cause cause,
        long @Nullable [] cycles,
        @Nullable GpsTime outage) {
    /** Satellites come back one by one after an outage. The first may be too few to be bridged, and wait so long for more. */
    public static final double RETURN_SECONDS = 12;

    /** What showed it. */
    public enum Cause {
        FLAG("flagged by the receiver"),
        GAP("after gaps in the phases"),
        GEOMETRY_FREE("found in the geometry-free phase"),
        WIDE_LANE("found in the wide lane");

        private final String words;

        Cause(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return Names.of(this);
        }
    }

    public boolean isBridged() {
        return cycles != null;
    }

    /** Whether the phases proved to have gone on as they were. */
    public boolean isFalseAlarm() {
        return cycles != null && LongStream.of(cycles).allMatch(jump -> jump == 0);
    }

    /** The RINEX names of the phases in doubt. */
    public List<String> phases() {
        return IntStream.range(0, plan.size())
                .filter(slot -> Slots.has(slots, slot))
                .mapToObj(slot -> plan.phases().get(slot).phaseName())
                .toList();
    }

    /** The jump of each of those phases; none unless it is bridged. */
    public List<Long> cyclesOfPhases() {
        long[] jumps = cycles;
        return jumps == null
                ? List.of()
                : IntStream.range(0, plan.size())
                        .filter(slot -> Slots.has(slots, slot))
                        .mapToObj(slot -> jumps[slot])
                        .toList();
    }

    void report(Warnings warnings) {
        if (!isBridged()) {
            warnings.add(
                    "cycle-slip", "cycle slips " + cause.words + ", where ambiguities restart", satellite + " " + time);
        } else if (!isFalseAlarm()) {
            warnings.add(
                    "cycle-slip",
                    "cycle slips whose whole cycles were found, so that the ambiguities go on",
                    satellite + " " + time);
        }
    }
}
