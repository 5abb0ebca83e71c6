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
 */
public record SatelliteObservations(
        Satellite satellite,
        List<Signal> signals,
        double[] codeMetres,
        double[] phaseCycles,
        long lossOfLock,
        double[] strength) {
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
        return new SatelliteObservations(satellite, signals, codes, phases, lossOfLock | other.lossOfLock, strengths);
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
