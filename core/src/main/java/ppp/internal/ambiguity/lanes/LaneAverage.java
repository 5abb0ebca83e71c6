package ppp.internal.ambiguity.lanes;

import ppp.internal.filter.states.Ambiguities;
import ppp.internal.filter.states.StationNoise;
import ppp.internal.screening.Rates;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.Lane;

/**
 * One satellite's lane, free of geometry and ionosphere, averaged along its arc. In cycles, with the receiver's bias.
 */
public final class LaneAverage {

    private static final double OUTLIER_SIGMAS = 5;
    /** The assumed noise counts as this many epochs against the arc's own scatter. */
    private static final double ASSUMED_EPOCHS = 5;

    /** After so many samples refused in a row, it is the average that is wrong. */
    private static final int MOST_REFUSED = 3;

    private final ScreenedSatellite first;
    private double biasVariance;
    private int refusedInARow;
    private double weights;
    private double independentWeights;
    private double mean;
    private double squares;
    private int count;
    private double integer = Double.NaN;

    LaneAverage(ScreenedSatellite first) {
        this.first = first;
    }

    /** Whether the phases have neither slipped nor changed their biases since the average began. */
    boolean continues(ScreenedSatellite satellite, Lane lane, StationNoise noise) {
        return satellite.continues(first, lane.slots())
                && !satellite.isOnAnotherDayThan(first)
                && Ambiguities.gradualSlipVariance(first, satellite, noise) < Ambiguities.HARMLESS_SLIP_M2;
    }

    /** The lasting variance is that of the errors which no averaging removes. */
    void add(double cycles, double variance, double lastingVariance, double intervalSeconds) {
        double miss = cycles - mean;
        boolean stray = count > 0
                && miss * miss
                        > OUTLIER_SIGMAS * OUTLIER_SIGMAS * (variance * scatterFactor() + 1 / independentWeights);
        refusedInARow = stray ? refusedInARow + 1 : 0;
        if (stray && refusedInARow < Math.min(count + 1, MOST_REFUSED)) {
            return;
        }
        if (stray) {
            forget();
        }
        double deviation = cycles - mean;
        weights += 1 / variance;
        biasVariance += (lastingVariance - biasVariance) / (variance * weights);
        independentWeights += (count == 0 ? 1 : Rates.codeWeight(intervalSeconds)) / variance;
        mean += deviation / (variance * weights);
        squares += count == 0 ? 0 : deviation * (cycles - mean) / variance;
        count++;
    }

    private void forget() {
        weights = 0;
        independentWeights = 0;
        squares = 0;
        count = 0;
        refusedInARow = 0;
        integer = Double.NaN;
    }

    private double scatterFactor() {
        return Math.max(1, (ASSUMED_EPOCHS + squares) / (ASSUMED_EPOCHS + count - 1));
    }

    public double meanCycles() {
        return mean;
    }

    /** Allows for correlated noise, for an arc that scatters more than assumed, and for what is left of the biases. A first sample that the second contradicts is in doubt by a cycle. */
    public double variance() {
        return noiseVariance() + biasVariance + (refusedInARow >= count ? 1 : 0);
    }

    public double noiseVariance() {
        return scatterFactor() / independentWeights;
    }

    /** The integer, up to a constant shared by the constellation; NaN while it is not fixed. */
    public double integer() {
        return integer;
    }

    void fix(double cycles) {
        integer = cycles;
    }
}
