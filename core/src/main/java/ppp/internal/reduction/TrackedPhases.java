package ppp.internal.reduction;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import ppp.internal.gnss.Signal;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.SatelliteObservations;

/** The phases that a block's epochs have, to end the block where the receiver turns to other signals. */
final class TrackedPhases {
    /** A signal counts as tracked on so many satellites. */
    private static final int SATELLITES = 3;

    private final Set<Signal> ever = new HashSet<>();
    private final Set<Signal> always = new HashSet<>();
    private int epochs;

    /** Takes in an epoch. True if it tracks a signal that none before had, or lacks one that so many before all tracked. */
    boolean changeWith(ObservationEpoch epoch, int steadyEpochs) {
        IdentityHashMap<List<Signal>, int[]> counts = new IdentityHashMap<>();
        for (SatelliteObservations observed : epoch.satellites()) {
            int[] own = counts.computeIfAbsent(observed.signals(), signals -> new int[signals.size()]);
            for (int i = 0; i < own.length; i++) {
                own[i] += Double.isNaN(observed.phaseCycles()[i]) ? 0 : 1;
            }
        }
        Set<Signal> seen = new HashSet<>();
        Set<Signal> tracked = new HashSet<>();
        counts.forEach((signals, own) -> {
            for (int i = 0; i < own.length; i++) {
                if (own[i] > 0) {
                    seen.add(signals.get(i));
                }
                if (own[i] >= SATELLITES) {
                    tracked.add(signals.get(i));
                }
            }
        });
        boolean changed = (epochs > 0 && !ever.containsAll(tracked))
                || (epochs >= steadyEpochs && !seen.isEmpty() && !seen.containsAll(always));
        ever.addAll(seen);
        if (epochs++ == 0) {
            always.addAll(tracked);
        }
        always.retainAll(tracked);
        return changed;
    }
}
