package ppp.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.Gaps;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.reduction.ReducedEpoch;
import ppp.internal.reduction.ReducedSatellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Slots;

/**
 * Splits each phase into arcs, by the receiver's flag, gaps, the geometry-free phase and the wide lane. Its limits are
 * generous, because a false alarm costs an ambiguity and the filter tests every residual again.
 */
final class SlipDetector {

    private static final double GEOMETRY_FREE_METRES = 0.03;
    private static final double GEOMETRY_FREE_NOISE_METRES = 0.01;
    private static final double FASTEST_IONOSPHERE_METRES_PER_SECOND = 0.01;
    private static final double WIDE_LANE_METRES = 0.6;
    private static final double SIGMAS = 5;

    private enum WideLane {
        STEADY,
        BAD_CODE,
        SLIPPED
    }

    /** A satellite's recent past. */
    private static final class History {
        ReducedSatellite last;
        GpsTime time;
        int[] arcs = {};
        double ionosphereRate = Double.NaN;
        double missVarianceM2;
        double wideLaneMeanMetres;
        int wideLaneCount;
        double suspectMetres = Double.NaN;

        History(ReducedSatellite last, GpsTime time) {
            this.last = last;
            this.time = time;
        }
    }

    private final Warnings warnings;
    private final Map<Satellite, History> histories = new HashMap<>();
    private int arcCount;

    SlipDetector(Warnings warnings) {
        this.warnings = warnings;
    }

    /** Numbers the epoch's arcs and takes out codes that are plainly wrong. */
    List<ScreenedSatellite> screen(ReducedEpoch epoch, CodeNoise noise, double intervalSeconds) {
        List<ScreenedSatellite> screened = new ArrayList<>(epoch.satellites().size());
        for (ReducedSatellite now : epoch.satellites()) {
            screened.add(screen(now, epoch, noise, intervalSeconds));
        }
        return screened;
    }

    private ScreenedSatellite screen(
            ReducedSatellite now, ReducedEpoch epoch, CodeNoise noise, double intervalSeconds) {
        History history = histories.get(now.satellite());
        boolean gap = history != null && Gaps.endsArcs(epoch.time().secondsSince(history.time), intervalSeconds);
        int continuing = Slots.NONE;
        if (history == null || gap || epoch.powerFailure()) {
            history = new History(now, epoch.time());
            histories.put(now.satellite(), history);
        } else {
            continuing = geometryFree(now, history, epoch.time(), unbroken(now, history.last, epoch.time()));
        }
        WideLane wideLane = wideLane(now, history, epoch.time(), continuing, noise);
        int[] arcs = new int[now.plan().size()];
        for (int slot = 0; slot < arcs.length; slot++) {
            arcs[slot] = wideLane != WideLane.SLIPPED && Slots.has(continuing, slot) ? history.arcs[slot] : ++arcCount;
        }
        history.last = now;
        history.arcs = arcs;
        history.time = epoch.time();
        return new ScreenedSatellite(
                wideLane == WideLane.BAD_CODE ? withoutCodes(now) : now, arcs, history.ionosphereRate, 0);
    }

    private static ReducedSatellite withoutCodes(ReducedSatellite satellite) {
        double[] none = new double[satellite.plan().size()];
        Arrays.fill(none, Double.NaN);
        return satellite.with(none, satellite.phaseMetres());
    }

    /** The slots with the same signal and bias as before, no gap and no flag. */
    private int unbroken(ReducedSatellite now, ReducedSatellite last, GpsTime time) {
        int slots = now.phaseSlots()
                & last.phaseSlots()
                & ~(now.biases().biasedPhases() ^ last.biases().biasedPhases());
        for (int slot = 0; slot < now.plan().size(); slot++) {
            if (Slots.has(slots, slot)
                    && !now.plan()
                            .phases()
                            .get(slot)
                            .equals(last.plan().phases().get(slot))) {
                slots &= ~Slots.of(slot);
            }
        }
        if ((slots & now.lostLock()) != 0 && now.lostLock() != Slots.ALL) {
            report("flagged by the receiver", now, time);
        }
        return slots & ~now.lostLock();
    }

    private int geometryFree(ReducedSatellite now, History history, GpsTime time, int slots) {
        BandPlan plan = now.plan();
        int pair = plan.pair(slots);
        double expectedRate = history.ionosphereRate;
        history.ionosphereRate = Double.NaN;
        if (pair == 0) {
            return 0;
        }
        double[] changes = new double[plan.size()];
        for (int slot = 0; slot < plan.size(); slot++) {
            changes[slot] = !Slots.has(slots, slot)
                    ? Double.NaN
                    : now.phaseMetres()[slot]
                            - now.datum().phaseMetres()[slot]
                            - (history.last.phaseMetres()[slot]
                                    - history.last.datum().phaseMetres()[slot]);
        }
        double seconds = time.secondsSince(history.time);
        double ionosphere = plan.phaseIonosphere(changes, pair);
        double spread = Math.abs(plan.carrier(Slots.lowest(pair)).ionosphereFactor()
                - plan.carrier(Slots.highest(pair)).ionosphereFactor());
        double noiseMetres = GEOMETRY_FREE_METRES
                + GEOMETRY_FREE_NOISE_METRES * now.geometry().noiseFactor();
        boolean predicted = !Double.isNaN(expectedRate);
        double missMetres = spread * Math.abs(ionosphere - (predicted ? expectedRate * seconds : 0));
        double limitMetres = predicted
                ? Math.max(noiseMetres, SIGMAS * Math.sqrt(history.missVarianceM2)) * Math.max(1, seconds / 30)
                : noiseMetres + FASTEST_IONOSPHERE_METRES_PER_SECOND * seconds;
        if (predicted) {
            double counted = Math.min(missMetres, limitMetres);
            history.missVarianceM2 += 0.1 * (counted * counted - history.missVarianceM2);
        }
        if (missMetres > limitMetres) {
            report("found in the geometry-free phase", now, time);
            return 0;
        }
        history.ionosphereRate = ionosphere / seconds;
        double range = plan.ionosphereFree(changes, pair);
        int continuing = slots;
        for (int slot = 0; slot < plan.size(); slot++) {
            if (Math.abs(changes[slot] - range + plan.carrier(slot).ionosphereFactor() * ionosphere)
                    > GEOMETRY_FREE_METRES + noiseMetres) {
                report("found in the geometry-free phase", now, time);
                continuing &= ~Slots.of(slot);
            }
        }
        return continuing;
    }

    /** A jump of Melbourne-Wubbena is taken for a bad code at first, and for a slip if it stays. */
    private WideLane wideLane(ReducedSatellite now, History history, GpsTime time, int continuing, CodeNoise noise) {
        if (!Slots.hasAll(continuing, Slots.MAIN_PAIR)
                || now.isOnAnotherDayThan(history.last)
                || !now.biases().sameTrust(history.last.biases())) {
            history.wideLaneCount = 0;
        }
        Band first = now.plan().bands().get(0);
        Band second = now.plan().bands().get(1);
        double metres = now.melbourneWubbenaMetres();
        if (Double.isNaN(metres)) {
            return WideLane.STEADY;
        }
        Constellation constellation = now.plan().constellation();
        double sigmaMetres = 0.5
                * (noise.sigmaMetres(constellation, first) + noise.sigmaMetres(constellation, second))
                * now.geometry().noiseFactor();
        double limitMetres = WIDE_LANE_METRES + SIGMAS * sigmaMetres;
        boolean jumped = history.wideLaneCount > 0 && Math.abs(metres - history.wideLaneMeanMetres) > limitMetres;
        boolean stays = Math.abs(metres - history.suspectMetres) < limitMetres / 2;
        history.suspectMetres = jumped && !stays ? metres : Double.NaN;
        if (jumped && !stays) {
            warnings.add("code-outlier", "codes left out as outliers", now.satellite() + " " + time);
            return WideLane.BAD_CODE;
        }
        if (jumped) {
            report("found in the wide lane", now, time);
            history.wideLaneCount = 0;
        }
        history.wideLaneCount++;
        history.wideLaneMeanMetres += (metres - history.wideLaneMeanMetres) / history.wideLaneCount;
        return jumped ? WideLane.SLIPPED : WideLane.STEADY;
    }

    private void report(String how, ReducedSatellite now, GpsTime time) {
        warnings.add("cycle-slip", "cycle slips " + how + ", where ambiguities restart", now.satellite() + " " + time);
    }
}
