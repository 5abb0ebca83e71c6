package ppp.internal.input.rinex;

import org.jspecify.annotations.Nullable;

/** Gives a record's columns to their signals. */
final class SignalSorter {
    private static final int LOST_LOCK = 1;
    private static final int HALF_CYCLE = 2;

    private SignalSorter() {}

    /** Null for a record without any code or phase. */
    static @Nullable SatelliteObservations sort(SatelliteRecord record) {
        SignalLayout layout = record.layout;
        double[] codes = SatelliteObservations.absent(layout.signals.size());
        double[] phases = codes.clone();
        double[] strengths = codes.clone();
        double[] dopplers = codes.clone();
        long lossOfLock = 0;
        long halfCycles = 0;
        boolean filled = false;
        for (int column : layout.neededColumns) {
            double value = record.values[column] / layout.divisors[column];
            if (value == 0) {
                continue;
            }
            long targets = layout.targets[column];
            if (layout.phase[column]) {
                int indicator = record.flags[2 * column];
                int digit = record.flags[2 * column + 1] - '0';
                if (digit >= 1 && digit <= 9) {
                    // Each digit stands for a step of 6 dB-Hz, of which this is the middle.
                    fill(strengths, targets & ~layout.withStrength, 6 * digit + 3);
                }
                lossOfLock |= (indicator & LOST_LOCK) != 0 ? targets : 0;
                halfCycles |= (indicator & HALF_CYCLE) != 0 ? targets : 0;
            }
            double[] values = layout.phase[column]
                    ? phases
                    : layout.strength[column] ? strengths : layout.doppler[column] ? dopplers : codes;
            fill(values, targets, value);
            filled |= !layout.strength[column] && !layout.doppler[column];
        }

        return filled
                ? new SatelliteObservations(
                        record.satellite, layout.signals, codes, phases, lossOfLock, strengths, halfCycles, dopplers)
                : null;
    }

    private static void fill(double[] values, long targets, double value) {
        for (long rest = targets; rest != 0; rest &= rest - 1) {
            values[Long.numberOfTrailingZeros(rest)] = value;
        }
    }
}
