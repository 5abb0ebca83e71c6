package ppp.internal.screening;

import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Satellite;
import ppp.internal.reduction.ReducedSatellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.SignalBiases;
import ppp.internal.signals.Slots;

/**
 * A satellite's reduced observations after screening: clock jumps and bridged slips are mended, and plainly wrong codes are out.
 *
 * @param arcs a number per slot that changes wherever the phase may have slipped by an unknown amount
 * @param ionosphereMetresPerSecond how fast the phases show the L1 delay changing; NaN on an arc's first epoch
 * @param geometryFreeScatterM2 the running sum of the squares of the geometry-free phase's sudden changes
 * @param slippedCycles per slot, what has been taken out of the phase to bridge its slips
 * @param ionosphere null where no phases have shown it for minutes
 */
public record ScreenedSatellite(
        ReducedSatellite reduced,
        int[] arcs,
        double ionosphereMetresPerSecond,
        double geometryFreeScatterM2,
        long[] slippedCycles,
        @Nullable CarriedDelay ionosphere) {
    /** The same arcs with other observations. */
    public ScreenedSatellite with(ReducedSatellite other) {
        return new ScreenedSatellite(
                other, arcs, ionosphereMetresPerSecond, geometryFreeScatterM2, slippedCycles, ionosphere);
    }

    ScreenedSatellite withTrend(double metresPerSecond, double scatterM2) {
        return new ScreenedSatellite(reduced, arcs, metresPerSecond, scatterM2, slippedCycles, ionosphere);
    }

    /** Whether the phases on these slots are on the same arcs as at another epoch. */
    public boolean continues(ScreenedSatellite other, int slots) {
        for (int slot = 0; slot < arcs.length; slot++) {
            if (Slots.has(slots, slot) && (slot >= other.arcs.length || arcs[slot] != other.arcs[slot])) {
                return false;
            }
        }
        return true;
    }

    /** The two slots, unbroken since an earlier epoch, that best remove the ionosphere; none if there are no two. */
    int pairSince(ScreenedSatellite before) {
        return plan().pair(slotsSharedWith(before) & phaseSlots() & before.phaseSlots());
    }

    /** The slots that are on the same arcs as at another epoch, whether or not they have a phase. */
    int slotsSharedWith(ScreenedSatellite before) {
        int slots = Slots.NONE;
        for (int slot = 0; slot < Math.min(arcs.length, before.arcs.length); slot++) {
            slots |= arcs[slot] == before.arcs[slot] ? Slots.of(slot) : Slots.NONE;
        }
        return slots;
    }

    /** Without the jumps that a change of products made. */
    double[] phaseChangesSince(ScreenedSatellite before) {
        double[] changes = new double[Math.min(arcs.length, before.arcs.length)];
        for (int slot = 0; slot < changes.length; slot++) {
            changes[slot] = phaseMetres()[slot]
                    - datum().phaseMetres()[slot]
                    - (before.phaseMetres()[slot] - before.datum().phaseMetres()[slot]);
        }
        return changes;
    }

    public boolean isOnAnotherDayThan(ScreenedSatellite other) {
        return reduced.isOnAnotherDayThan(other.reduced);
    }

    public Satellite satellite() {
        return reduced.satellite();
    }

    public SignalBiases biases() {
        return reduced.biases();
    }

    public BandPlan plan() {
        return reduced.plan();
    }

    public ReducedSatellite.Geometry geometry() {
        return reduced.geometry();
    }

    public double[] codeMetres() {
        return reduced.codeMetres();
    }

    public double[] phaseMetres() {
        return reduced.phaseMetres();
    }

    public int codeSlots() {
        return reduced.codeSlots();
    }

    public int phaseSlots() {
        return reduced.phaseSlots();
    }

    public ReducedSatellite.Datum datum() {
        return reduced.datum();
    }
}
