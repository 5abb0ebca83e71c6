package ppp.internal.noise;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import ppp.internal.combinations.UsableSignals;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.filter.FloatFilter;
import ppp.internal.filter.states.Move;
import ppp.internal.gnss.GpsTime;
import ppp.internal.screening.Rates;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.Slots;
import ppp.internal.smoothing.DisturbanceSmoother;
import ppp.internal.smoothing.Score;

/** One pass of the small filter over some epochs, there and back, and what it says of the noise and of moves. */
public final class ModelPass {

    /**
     * What speaks for a jump of the antenna between two epochs at which it stands.
     *
     * @param allowedM2 the variance along each axis with which the pass let it jump
     * @param score of the position, and then of each satellite's ambiguity
     */
    public record Step(int from, int to, double allowedM2, Score score) {}

    private final VarianceComponents components;
    private final DisturbanceSmoother smoother;
    private final FloatFilter filter;
    private final List<Step> steps = new ArrayList<>();
    private final Map<GpsTime, List<CarrierRange>> carrierRanges = new HashMap<>();
    private @Nullable Score drift;
    private int lastStanding = -1;
    private double allowedM2;

    /**
     * Makes the pass.
     *
     * @param calmSite whether a slow move must not hide among the site's errors
     * @param moves what the antenna does before each epoch of the sample
     */
    public ModelPass(
            List<ScreenedEpoch> epochs, BitSet sample, NoiseCurve curve, boolean calmSite, IntFunction<Move> moves) {
        components = new VarianceComponents(curve);
        smoother = new DisturbanceSmoother(components::add);
        smoother.listen(true);
        filter = FloatFilter.learning(curve.at(epochs.get(0).time()), smoother);
        if (calmSite) {
            filter.keepSiteCalm();
        }
        GpsTime lastCodes = null;
        for (int previous = -1, i = sample.nextSetBit(0); i >= 0; previous = i, i = sample.nextSetBit(i + 1)) {
            ScreenedEpoch epoch = epochs.get(i);
            boolean codes = lastCodes == null || Rates.haveElapsed(Rates.FITTED_CODE_SECONDS, lastCodes, epoch.time());
            lastCodes = codes ? epoch.time() : lastCodes;
            Move move = moves.apply(i);
            filter.predict(
                    mainPairs(epoch, i - previous),
                    curve.at(epoch.time()),
                    move,
                    codes ? UsableSignals.MAIN_PAIR : UsableSignals.MAIN_PHASES);
            allowedM2 += move.jumpM2();
            if (previous < 0) {
                int[] velocity = filter.driftIndices();
                smoother.onTheWayBack(() -> drift = smoother.score(velocity));
            }
            if (filter.test().solvable()) {
                update(i, epoch.time(), move);
            }
            smoother.onTheWayBack(() -> components.enter(epoch.time()));
        }
        smoother.retrace();
        Collections.reverse(steps);
    }

    private void update(int index, GpsTime time, Move move) {
        if (!move.underWay()) {
            int from = lastStanding;
            double allowed = allowedM2;
            int[] states = filter.positionAndAmbiguityIndices();
            if (from >= 0 && Double.isFinite(allowed)) {
                smoother.onTheWayBack(() -> steps.add(new Step(from, index, allowed, smoother.score(states))));
            }
            lastStanding = index;
            allowedM2 = 0;
        }
        FloatEpoch updated = filter.update();
        components.addTroposphere(time, updated.state());
        carrierRanges.put(time, CarrierRange.of(updated));
    }

    private static ScreenedEpoch mainPairs(ScreenedEpoch epoch, int step) {
        List<ScreenedSatellite> satellites = new ArrayList<>(epoch.satellites().size());
        for (ScreenedSatellite satellite : epoch.satellites()) {
            if (Slots.hasAll(satellite.phaseSlots(), Slots.MAIN_PAIR)) {
                satellites.add(satellite);
            }
        }
        return epoch.with(satellites, step * Math.max(Rates.UPDATE_SECONDS, epoch.intervalSeconds()));
    }

    /** In order of time; none where the antenna could jump anywhere. */
    public List<Step> steps() {
        return steps;
    }

    /** The score of a steady velocity. */
    public Score drift() {
        return Objects.requireNonNull(drift);
    }

    Map<GpsTime, List<CarrierRange>> carrierRanges() {
        return carrierRanges;
    }

    VarianceComponents components() {
        return components;
    }
}
