package ppp.internal.screening;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The antenna's way from an update to each epoch after it. A leg begins at the earlier epoch that shares the most
 * satellites with its end. So a satellite that has risen or slipped serves from its second epoch on, and while none has,
 * one leg does it and no noise adds up.
 */
final class Legs {
    private static final int MOST_STARTS = 6;

    /** An epoch at which a leg may begin, and the way to it; null for the update itself. */
    private record Start(ScreenedEpoch epoch, @Nullable Displacement way) {}

    private final List<Start> starts = new ArrayList<>();
    private Start previous;

    Legs(ScreenedEpoch update) {
        previous = new Start(update, null);
        starts.add(previous);
    }

    ScreenedEpoch update() {
        return starts.get(0).epoch();
    }

    /** To be asked for each epoch in turn, until it gives null: that is where nothing shows the way. */
    @SuppressWarnings("ReferenceEquality")
    @Nullable
    Displacement to(SlipDetector.Result next) {
        ScreenedEpoch epoch = next.epoch();
        Start best = previous;
        int most = previous == starts.get(0) ? 0 : epoch.linksWith(previous.epoch());
        for (int i = starts.size() - 1; i >= 0 && previous != starts.get(0); i--) {
            int links = epoch.linksWith(starts.get(i).epoch());
            best = links >= most ? starts.get(i) : best;
            most = Math.max(most, links);
        }
        Displacement leg = best == previous ? null : Displacement.of(Displacement.Source.PHASES, best.epoch(), epoch);
        if (leg == null) {
            best = previous;
            leg = next.step();
        }
        if (leg == null && next.waits()) {
            best = starts.get(0);
            leg = Displacement.of(Displacement.Source.CODES, update(), epoch);
        }
        if (leg == null) {
            return null;
        }
        if (best == previous && starts.get(starts.size() - 1) != previous) {
            starts.add(previous);
            starts.subList(1, Math.max(1, starts.size() - MOST_STARTS)).clear();
        }
        Displacement way = best.way() == null
                ? leg
                : best.way()
                        .then(
                                leg,
                                best.epoch()
                                        .site()
                                        .positionMetres()
                                        .minus(update().site().positionMetres()));
        previous = new Start(epoch, way);
        return way;
    }
}
