package ppp.internal.input.rinex;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Signal;

/**
 * One satellite's observations at one epoch. The arrays run parallel to {@code signals}; NaN stands for absent.
 *
 * @param signals the same list instance for a system until the header changes
 * @param lossOfLock bit i is set where the phase of signal i lost lock since the previous epoch
 * @param strength as recorded, which is nearly always in dB-Hz; from the phase's digit where the file has no S column
 * @param halfCycles bit i is set where the phase of signal i may be half a cycle off
 * @param dopplerHz positive while the satellite comes nearer
 */
public record SatelliteObservations(
        Satellite satellite,
        List<Signal> signals,
        double[] codeMetres,
        double[] phaseCycles,
        long lossOfLock,
        double[] strength,
        long halfCycles,
        double[] dopplerHz) {
    public SatelliteObservations with(double[] codes, double[] phases) {
        return new SatelliteObservations(
                satellite, signals, codes, phases, lossOfLock, strength, halfCycles, dopplerHz);
    }

    /** With these losses of lock beside its own. */
    public SatelliteObservations flagged(long more) {
        return new SatelliteObservations(
                satellite, signals, codeMetres, phaseCycles, lossOfLock | more, strength, halfCycles, dopplerHz);
    }

    /** With the values of a record that gives the satellite's other signals; null if both give the same one. */
    @Nullable
    SatelliteObservations completedBy(SatelliteObservations other) {
        double[] codes = codeMetres.clone();
        double[] phases = phaseCycles.clone();
        double[] strengths = strength.clone();
        if (!signals.equals(other.signals) || fill(codes, other.codeMetres) || fill(phases, other.phaseCycles)) {
            return null;
        }
        fill(strengths, other.strength);
        double[] dopplers = dopplerHz.clone();
        fill(dopplers, other.dopplerHz);
        return new SatelliteObservations(
                satellite,
                signals,
                codes,
                phases,
                lossOfLock | other.lossOfLock,
                strengths,
                halfCycles | other.halfCycles,
                dopplers);
    }

    /** True if some value was there already. */
    private static boolean fill(double[] values, double[] others) {
        boolean twice = false;
        for (int i = 0; i < values.length; i++) {
            twice |= !Double.isNaN(values[i] + others[i]);
            values[i] = Double.isNaN(values[i]) ? others[i] : values[i];
        }
        return twice;
    }

    static double[] absent(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
