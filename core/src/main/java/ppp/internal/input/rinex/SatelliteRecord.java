package ppp.internal.input.rinex;

import java.util.Arrays;
import ppp.internal.gnss.Satellite;
import ppp.internal.input.text.DamagedRecord;

/** One satellite's line of an epoch, column by column, before its values are given to signals. It is reused. */
final class SatelliteRecord {

    private static final double LEAST_CODE_METRES = 1e7;
    private static final double MOST_CODE_METRES = 6e7;
    private static final double MOST_STRENGTH = 1000;

    Satellite satellite;
    SignalLayout layout;

    /** Zero where absent. */
    double[] values = {};

    /** Two for each column, each a digit or a blank: the loss-of-lock indicator and the strength. */
    byte[] flags = {};

    /** Whether its line goes on beyond the last column. */
    boolean overlong;

    SatelliteRecord(Satellite satellite, SignalLayout layout) {
        this.satellite = satellite;
        this.layout = layout;
    }

    void reset(Satellite other, SignalLayout otherLayout) {
        satellite = other;
        layout = otherLayout;
        if (values.length < layout.columns) {
            values = new double[layout.columns];
            flags = new byte[2 * layout.columns];
        }
        Arrays.fill(values, 0);
        overlong = false;
    }

    /** Takes a value with its loss-of-lock indicator and its strength, each a digit or a blank. */
    void put(int column, double value, int indicator, int strength) {
        DamagedRecord.unless(
                value == 0 || !layout.phase[column] || indicator == ' ' || (indicator >= '0' && indicator <= '9'));
        values[column] = value;
        flags[2 * column] = (byte) indicator;
        flags[2 * column + 1] = (byte) strength;
    }

    /** Whether each value can be what its column is said to hold. Phases and Dopplers can be anything. */
    boolean fitsItsColumns() {
        boolean fits = !overlong;
        for (int column : layout.neededColumns) {
            double value = values[column] / layout.divisors[column];
            fits &= value == 0
                    || layout.phase[column]
                    || layout.doppler[column]
                    || (layout.strength[column]
                            ? value > 0 && value < MOST_STRENGTH
                            : value > LEAST_CODE_METRES && value < MOST_CODE_METRES);
        }
        return fits;
    }
}
