package ppp.internal.screening;

import java.util.Map;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.reduction.ReducedSatellite;
import ppp.internal.signals.Slots;

/**
 * A satellite at an epoch at which it had two phases or more, as later epochs are compared with it.
 *
 * @param phaseMetres per slot, without slips and without the products' jumps. A phase that is briefly absent follows the others
 * @param epoch all satellites that have a point at the same time
 */
record ArcPoint(ScreenedSatellite observed, double[] phaseMetres, CarriedDelay ionosphere, Epoch epoch) {
    /** An epoch's points, and the receiver's clock that all its constellations are counted from. */
    record Epoch(GpsTime time, double clockMetres, Map<Satellite, ArcPoint> points) {}

    long[] slippedCycles() {
        return observed.slippedCycles();
    }

    GpsTime time() {
        return epoch.time();
    }

    /** The slots of a later epoch that have the same signals and biases. */
    int comparableSlots(ReducedSatellite now) {
        int slots = now.phaseSlots()
                & Slots.present(phaseMetres)
                & ~(now.biases().biasedPhases() ^ observed.biases().biasedPhases());
        for (int slot = 0; slot < now.plan().size(); slot++) {
            if (Slots.has(slots, slot)
                    && !(now.plan()
                                    .phases()
                                    .get(slot)
                                    .equals(observed.plan().phases().get(slot))
                            && now.plan().carrier(slot).equals(observed.plan().carrier(slot)))) {
                slots &= ~Slots.of(slot);
            }
        }
        return slots;
    }

    /** How the phases of these slots have changed since, if so many cycles are taken out of them; NaN on the others. */
    double[] changesTo(ReducedSatellite now, long[] cycles, int slots) {
        double[] changes = new double[now.plan().size()];
        for (int slot = 0; slot < changes.length; slot++) {
            changes[slot] = !Slots.has(slots, slot)
                    ? Double.NaN
                    : now.phaseMetres()[slot]
                            - cycles[slot] * now.plan().carrier(slot).wavelengthMetres()
                            - now.datum().phaseMetres()[slot]
                            - phaseMetres[slot];
        }
        return changes;
    }
}
