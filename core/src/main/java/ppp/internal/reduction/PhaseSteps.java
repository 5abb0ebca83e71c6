package ppp.internal.reduction;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Gaps;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Satellite;
import ppp.internal.signals.Slots;

/** Follows the ionosphere-free phases from epoch to epoch, and with them how the error of the tags may have changed. */
final class PhaseSteps {
    /** Half the smallest slip of an ionosphere-free phase. */
    private static final double SLIP_METRES = 0.05;

    /** With less, a jump of the tags could be a slip. */
    private static final int JUMP_REDUNDANCY = 3;

    /** One step tells the time to some 0.02 ms. */
    private static final double WHOLE_WITHIN_MILLIS = 0.07;

    /** A satellite's phase since its last slip. */
    static final class Arc {
        ReducedSatellite latest;
        final int pair;
        /** The change since the arc began, without the receiver's clock. */
        double metres;

        Arc(ReducedSatellite first, int pair) {
            latest = first;
            this.pair = pair;
        }
    }

    private record Change(Arc arc, ReducedSatellite now, RangeFit.Row row) {}

    private Map<Satellite, Arc> arcs = new LinkedHashMap<>();
    private @Nullable ReducedEpoch first;
    private @Nullable ReducedEpoch last;
    private double jumpsMillis;
    private double clockMillis;
    private double hours;

    /** False if no arc reaches this epoch, so that a jump of the tags would not show. */
    boolean follow(ReducedEpoch epoch, double intervalSeconds) {
        first = first == null ? epoch : first;
        hours = epoch.time().secondsSince(first.time()) / 3600;
        List<Change> changes = new ArrayList<>();
        if (last != null) {
            if (!Gaps.endsArcs(epoch.time().secondsSince(last.time()), intervalSeconds)) {
                epoch.satellites().forEach(now -> addChange(now, changes));
            }
            step(changes, millis(epoch.clockMetres() - last.clockMetres()));
        }
        last = epoch;
        arcs = new LinkedHashMap<>();
        changes.forEach(change -> arcs.put(change.now().satellite(), change.arc()));
        for (ReducedSatellite now : epoch.satellites()) {
            // A phase that drifts against the clocks would mimic an offset.
            int pair = now.plan().pair(now.phaseSlots() & ~now.biases().driftingPhases());
            if (pair != Slots.NONE) {
                arcs.computeIfAbsent(now.satellite(), unused -> new Arc(now, pair)).latest = now;
            }
        }
        return !changes.isEmpty();
    }

    Collection<Arc> arcs() {
        return arcs.values();
    }

    /** What the tags' error may be made of at the latest epoch, in the order of {@link TagOffset#terms}. */
    double[] shape() {
        return new double[] {1, jumpsMillis, clockMillis, hours};
    }

    double firstClockMillis() {
        return first == null ? 0 : millis(first.clockMetres());
    }

    private static double millis(double metres) {
        return 1000 * metres / Physics.LIGHT_METRES_PER_SECOND;
    }

    private void addChange(ReducedSatellite now, List<Change> changes) {
        Arc arc = arcs.get(now.satellite());
        if (arc != null
                && now.plan().equals(arc.latest.plan())
                && Slots.hasAll(now.phaseSlots() & ~now.flaggedSlots(), arc.pair)
                && !now.isOnAnotherDayThan(arc.latest)) {
            double metres = now.plan().ionosphereFree(now.phaseMetres(), arc.pair)
                    - now.plan().ionosphereFree(arc.latest.phaseMetres(), arc.pair);
            double noise = now.geometry().noiseFactor();
            changes.add(new Change(
                    arc,
                    now,
                    new RangeFit.Row(
                            now.plan().constellation(), now.geometry().rangeGradient(), metres, 1 / (noise * noise))));
        }
    }

    /** Leaves the changes that did not slip. */
    private void step(List<Change> changes, double clockStepMillis) {
        // Whether a clock's jump is in the tags' error too, the phases tell.
        double driftMillis = clockStepMillis - Math.rint(clockStepMillis);
        while (true) {
            List<RangeFit.Row> rows = changes.stream().map(Change::row).toList();
            RangeFit fit = RangeFit.of(rows);
            if (fit == null || fit.redundancy() < 1) {
                changes.clear();
                clockMillis += clockStepMillis;
                return;
            }
            if (worst(rows, fit.residualMetres()) >= 0) {
                TimedFit timed = TimedFit.of(
                        rows,
                        changes.stream()
                                .mapToDouble(change -> change.now().geometry().rangeRateMetresPerSecond())
                                .toArray());
                int slipped = slipped(rows, fit, timed);
                if (slipped >= 0) {
                    changes.remove(slipped);
                    continue;
                }
                jumpsMillis += timed == null ? 0 : jumpMillis(1000 * timed.seconds(), driftMillis);
            }
            for (Change change : changes) {
                change.arc().metres += change.row().metres()
                        - fit.clockMetres()[change.row().constellation().ordinal()];
            }
            clockMillis += driftMillis;
            return;
        }
    }

    /** The row to blame for a misfit; -1 if it takes a jump of the tags to explain it. */
    private static int slipped(List<RangeFit.Row> rows, RangeFit fit, @Nullable TimedFit timed) {
        int suspect = worst(rows, fit.residualMetres());
        List<RangeFit.Row> others = new ArrayList<>(rows);
        others.remove(suspect);
        RangeFit without = RangeFit.of(others);
        return timed == null
                        || timed.redundancy() < JUMP_REDUNDANCY
                        || without == null
                        || worst(others, without.residualMetres()) < 0
                ? suspect
                : worst(rows, timed.residualMetres());
    }

    /** The row that misses most; -1 if none misses by a slip. */
    private static int worst(List<RangeFit.Row> rows, double[] residualMetres) {
        int worst = -1;
        double most = SLIP_METRES * SLIP_METRES;
        for (int i = 0; i < residualMetres.length; i++) {
            double square = residualMetres[i] * residualMetres[i] * rows.get(i).weight();
            worst = square > most ? i : worst;
            most = Math.max(most, square);
        }
        return worst;
    }

    /** Whole milliseconds, beside the clock's drift or alone; else tenths. */
    private static double jumpMillis(double measuredMillis, double driftMillis) {
        for (double millis : new double[] {measuredMillis - driftMillis, measuredMillis}) {
            if (Math.abs(millis - Math.rint(millis)) < WHOLE_WITHIN_MILLIS) {
                return Math.rint(millis);
            }
        }
        return Math.rint(10 * measuredMillis) / 10;
    }
}
