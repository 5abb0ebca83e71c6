package ppp.internal.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import ppp.internal.gnss.GpsTime;

/** The epochs on which a choice for a block may rest: the block itself, or if causal its first and those just before. */
public final class Lookback<T> {
    private final boolean causal;
    private final Function<T, GpsTime> timeOf;
    private final double seconds;
    private final double spacingSeconds;
    private final List<T> recent = new ArrayList<>();

    /** It looks back for so many seconds, at epochs that lie no closer than the spacing. */
    public Lookback(boolean causal, Function<T, GpsTime> timeOf, double seconds, double spacingSeconds) {
        this.spacingSeconds = spacingSeconds;
        this.causal = causal;
        this.timeOf = timeOf;
        this.seconds = seconds;
    }

    /** To be asked once for each block, in order. */
    public List<T> evidenceFor(List<T> block) {
        if (!causal || block.isEmpty()) {
            return block;
        }
        GpsTime now = timeOf.apply(block.get(0));
        // A few epochs stay however old they are, to tell the sampling interval.
        recent.subList(0, Math.max(0, recent.size() - 3))
                .removeIf(epoch -> now.secondsSince(timeOf.apply(epoch)) > seconds);
        List<T> evidence = new ArrayList<>(recent);
        evidence.add(block.get(0));
        for (T epoch : block) {
            if (recent.isEmpty()
                    || timeOf.apply(epoch).secondsSince(timeOf.apply(recent.get(recent.size() - 1)))
                            > spacingSeconds - Reducer.TAG_TOLERANCE_SECONDS) {
                recent.add(epoch);
            }
        }
        return evidence;
    }
}
