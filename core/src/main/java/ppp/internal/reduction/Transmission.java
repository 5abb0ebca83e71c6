package ppp.internal.reduction;

import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Satellite;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.products.Clock;
import ppp.internal.products.Orbit;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Slots;

/**
 * A satellite's observations on the slots of its plan, in metres and as observed, and the satellite as it sent them.
 *
 * @param dopplerMetresPerSecond the rate of the range on the first band that has a Doppler; NaN if none has
 * @param offsetSeconds the time of transmission minus the epoch's time tag, according to the code
 */
record Transmission(
        SatelliteObservations observed,
        BandPlan plan,
        double[] codeMetres,
        double[] phaseMetres,
        double[] strength,
        int lostLock,
        int halfCycles,
        double dopplerMetresPerSecond,
        double offsetSeconds,
        Orbit.State state,
        Clock.Value clock) {
    Satellite satellite() {
        return observed.satellite();
    }

    /** Null without two codes. */
    @Nullable
    CodeRange range(SignalLevel level) {
        int pair = plan.pair(Slots.present(codeMetres));
        return pair == Slots.NONE
                ? null
                : CodeRange.of(
                                satellite(),
                                plan.constellation(),
                                state,
                                clock,
                                plan.ionosphereFree(codeMetres, pair),
                                phaseMetres[Slots.lowest(pair)])
                        .weakenedBy(level.noiseFactor(this));
    }
}
