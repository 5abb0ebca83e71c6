package ppp.internal.ambiguity.lanes;

import java.util.Arrays;
import java.util.List;
import ppp.internal.ambiguity.search.LaneEstimate;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.filter.states.StateEstimate;
import ppp.internal.gnss.LaneKind;

/**
 * An epoch's solution after the cascade.
 *
 * @param receiverChange what the fixes add to the receiver's states
 * @param widening what the doubt about the conditions has added to the covariance
 */
public record FixedEpoch(
        double[] receiverChange,
        double[][] receiverCovariance,
        List<LaneValue> lanes,
        List<LaneEstimate.Condition> conditions,
        double[][] widening) {
    /** The float solution as it is, with these lanes to report. */
    public static FixedEpoch unchanged(FloatEpoch epoch, List<LaneValue> lanes) {
        double[][] covariance = new double[StateEstimate.RECEIVER_STATES][];
        Arrays.setAll(covariance, i -> Arrays.copyOf(epoch.state().covariances(i), covariance.length));
        return new FixedEpoch(new double[covariance.length], covariance, lanes, List.of(), new double[0][]);
    }

    static FixedEpoch of(LaneEstimate estimate, List<LaneValue> lanes) {
        return new FixedEpoch(
                estimate.receiverChange().clone(),
                copy(estimate.receiverCovariance()),
                List.copyOf(lanes),
                List.copyOf(estimate.conditions()),
                copy(estimate.widening()));
    }

    private static double[][] copy(double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        Arrays.setAll(copy, i -> matrix[i].clone());
        return copy;
    }

    FixedEpoch with(List<LaneValue> others) {
        return new FixedEpoch(receiverChange, receiverCovariance, List.copyOf(others), conditions, widening);
    }

    /** How many between-satellite differences of a kind are fixed. */
    public int fixedCount(LaneKind kind) {
        int count = 0;
        for (LaneValue value : lanes) {
            count += value.kind() == kind && value.isFixed() && !value.isPivot() ? 1 : 0;
        }
        return count;
    }
}
