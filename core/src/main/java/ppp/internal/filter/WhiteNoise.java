package ppp.internal.filter;

import ppp.internal.combinations.Noise;
import ppp.internal.filter.states.ErrorKind;
import ppp.internal.filter.states.Multipath;
import ppp.internal.filter.states.StationNoise;
import ppp.internal.screening.Rates;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.Slots;

/** The part of each observation's error that is new at every update. */
public final class WhiteNoise {
    public static final double PHASE_AT_ZENITH_METRES = 0.0008;

    private WhiteNoise() {}

    /** Of one code on its own. A weak signal counts for less even before anything has been learned of fades. */
    public static double codeVariance(ScreenedSatellite satellite, int slot, StationNoise noise) {
        double metres = satellite.reduced().noiseFactor() * noise.measuredCodeMetres(satellite, slot);
        return metres * metres * noise.factor(ErrorKind.CODE_NOISE, satellite);
    }

    /** For a satellite that was last used so many seconds ago; infinite if never. */
    public static Noise of(ScreenedSatellite satellite, double seconds, StationNoise noise) {
        double phaseMetres = PHASE_AT_ZENITH_METRES * satellite.geometry().noiseFactor();
        Noise white = Noise.uniform(
                satellite.plan().size(), 0, phaseMetres * Math.sqrt(noise.factor(ErrorKind.PHASE_NOISE, satellite)));
        // A further band's multipath has no state. As white noise it must be larger, to average out no faster.
        double multipath =
                Multipath.bandVariance(satellite, noise) * Math.max(1, Multipath.CORRELATION_SECONDS / seconds);
        for (int slot = 0; slot < satellite.plan().size(); slot++) {
            white.codeVariance()[slot] = codeVariance(satellite, slot, noise) / Rates.codeWeight(seconds);
            white.phaseVariance()[slot] += Slots.has(Slots.MAIN_PAIR, slot) ? 0 : multipath;
        }
        return white;
    }
}
