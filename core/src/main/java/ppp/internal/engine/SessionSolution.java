package ppp.internal.engine;

import java.util.List;
import ppp.internal.gnss.GpsTime;

/**
 * The solution between two restarts of the filter.
 *
 * @param start the first epoch observed, from which convergence is timed
 * @param lengthSeconds from {@code start} to one sampling interval after the last epoch observed
 * @param forward the forward filter's epochs, which convergence times come from; never empty
 * @param epochs the epochs to report: smoothed if that was asked for, else {@code forward}
 */
public record SessionSolution(
        int index, GpsTime start, double lengthSeconds, List<EpochSolution> forward, List<EpochSolution> epochs) {
    public EpochSolution last() {
        return epochs.get(epochs.size() - 1);
    }
}
