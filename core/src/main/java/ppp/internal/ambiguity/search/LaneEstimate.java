package ppp.internal.ambiguity.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.filter.states.LastingPhaseError;
import ppp.internal.filter.states.StateEstimate;
import ppp.internal.filter.states.StationNoise;
import ppp.internal.gnss.VectorSums;

/**
 * The float solution seen through its lanes, undifferenced and in cycles, to be conditioned on fixes. It is a copy:
 * the filter never learns of them. A lane's variance includes its phases' lasting errors, so a fix is only as tight as
 * those allow.
 */
public final class LaneEstimate {

    private static final int RECEIVER = StateEstimate.RECEIVER_STATES;
    private static final double UNKNOWN_BIAS_VARIANCE = 1e6;

    /** That a lane less its pivot has been given this value. */
    public record Condition(LaneVariable lane, LaneVariable pivot, double cycles) {}

    private final List<LaneVariable> variables;
    private final StateEstimate state;
    private final StationNoise noise;
    private final int count;
    private final double[] cycles;

    /** Per variable: its covariances with the variables and with the receiver's states, and then what it is as a sum of the variables before any condition. */
    private final double[][] rows;

    private final boolean[] settled;

    /** The states have changed by their covariances with the unconditioned variables, times these. */
    private final double[] multipliers;

    private final double[] receiverChange = new double[RECEIVER];
    private final double[][] receiverCovariance = new double[RECEIVER][];
    private final double[][] widening = new double[RECEIVER][RECEIVER];
    private final List<Condition> conditions = new ArrayList<>();
    private final double[] gain;
    private int nextSpare;

    /** With this many spare variables for receiver biases. */
    public LaneEstimate(FloatEpoch epoch, List<LaneVariable> variables, int spares) {
        this.variables = variables;
        state = epoch.state();
        noise = epoch.noise();
        nextSpare = variables.size();
        count = variables.size() + spares;
        cycles = new double[count];
        gain = new double[count + RECEIVER + variables.size()];
        rows = new double[count][gain.length];
        settled = new boolean[count];
        Arrays.fill(settled, nextSpare, count, true);
        multipliers = new double[variables.size()];
        Arrays.setAll(receiverCovariance, i -> Arrays.copyOf(state.covariances(i), RECEIVER));
        double[] withStates = new double[state.size()];
        variables.forEach(variable -> project(variable, withStates));
    }

    private void project(LaneVariable variable, double[] withStates) {
        double[] row = rows[variable.index()];
        cycles[variable.index()] = variable.offsetCycles();
        Arrays.fill(withStates, 0);
        for (int k = 0; k < variable.states().length; k++) {
            cycles[variable.index()] += variable.factors()[k] * state.value(variable.states()[k]);
            VectorSums.addMultiple(
                    withStates, withStates.length, state.covariances(variable.states()[k]), variable.factors()[k]);
        }
        System.arraycopy(withStates, 0, row, count, RECEIVER);
        row[count + RECEIVER + variable.index()] = 1;
        for (int j = 0; j <= variable.index(); j++) {
            LaneVariable other = variables.get(j);
            double covariance = lastingCovariance(variable, other);
            for (int k = 0; k < other.states().length; k++) {
                covariance += other.factors()[k] * withStates[other.states()[k]];
            }
            row[j] = covariance;
            rows[j][variable.index()] = covariance;
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private double lastingCovariance(LaneVariable first, LaneVariable second) {
        if (first.observed() != second.observed()) {
            return 0;
        }
        double covariance = 0;
        for (int slot = 0; slot < Math.min(first.cyclesPerMetre().length, second.cyclesPerMetre().length); slot++) {
            double product = first.cyclesPerMetre()[slot] * second.cyclesPerMetre()[slot];
            covariance += product == 0 ? 0 : product * LastingPhaseError.variance(first.observed(), slot, noise);
        }
        return covariance;
    }

    public List<LaneVariable> variables() {
        return variables;
    }

    /** These lanes by their variance against the best-known half of their family. */
    public List<LaneVariable> bestFirst(List<LaneVariable> chosen) {
        double[] doubt = new double[variables.size()];
        for (LaneVariable own : chosen) {
            // A harmonic mean, which the family's newcomers hardly move.
            double precision = 1e-12;
            int others = 0;
            for (LaneVariable other : chosen) {
                if (other.family() == own.family() && other.index() != own.index()) {
                    precision += 1 / covariance(own.index(), other.index(), own.index(), other.index());
                    others++;
                }
            }
            doubt[own.index()] = others / precision;
        }
        List<LaneVariable> sorted = new ArrayList<>(chosen);
        sorted.sort(Comparator.comparingDouble(variable -> doubt[variable.index()]));
        return sorted;
    }

    public double cycles(int variable) {
        return cycles[variable];
    }

    public double covariance(int first, int second) {
        return rows[first][second];
    }

    /** The covariance of one difference of variables with another. */
    public double covariance(int first, int firstPivot, int second, int secondPivot) {
        return covariance(first, second)
                - covariance(first, secondPivot)
                - covariance(firstPivot, second)
                + covariance(firstPivot, secondPivot);
    }

    double covarianceWithState(int variable, int receiverState) {
        return rows[variable][count + receiverState];
    }

    /** Starts a variable of which nothing is known. */
    public int addUnknown(double roughCycles) {
        cycles[nextSpare] = roughCycles;
        rows[nextSpare][nextSpare] = UNKNOWN_BIAS_VARIANCE;
        settled[nextSpare] = false;
        return nextSpare++;
    }

    /** Spares the work of keeping a variable's covariances up to date. */
    public void settle(int variable) {
        settled[variable] = true;
    }

    /** Takes in that one variable minus another has this value, to within this variance. */
    public void condition(int variable, int pivot, double targetCycles, double variance) {
        System.arraycopy(rows[variable], 0, gain, 0, gain.length);
        VectorSums.addMultiple(gain, gain.length, rows[pivot], -1);
        double total = gain[variable] - gain[pivot] + variance;
        double step = (targetCycles - (cycles[variable] - cycles[pivot])) / total;
        for (int i = 0; i < count; i++) {
            cycles[i] += gain[i] * step;
            if (!settled[i]) {
                VectorSums.addMultiple(rows[i], gain.length, gain, -gain[i] / total);
            }
        }
        for (int i = 0; i < multipliers.length; i++) {
            multipliers[i] += gain[count + RECEIVER + i] * step;
        }
        for (int i = 0; i < RECEIVER; i++) {
            receiverChange[i] += gain[count + i] * step;
            for (int j = 0; j < RECEIVER; j++) {
                receiverCovariance[i][j] -= gain[count + i] * gain[count + j] / total;
            }
        }
    }

    /** Takes in a lane's value against its pivot as exact, which leaves nothing to know of that lane. */
    public void fix(LaneVariable lane, LaneVariable pivot, double targetCycles) {
        settle(lane.index());
        condition(lane.index(), pivot.index(), targetCycles, 0);
        conditions.add(new Condition(lane, pivot, targetCycles));
    }

    /** What has been fixed, in order. */
    public List<Condition> conditions() {
        return conditions;
    }

    public void widenReceiver(double[][] covariance) {
        for (int i = 0; i < RECEIVER; i++) {
            VectorSums.addMultiple(receiverCovariance[i], RECEIVER, covariance[i], 1);
            VectorSums.addMultiple(widening[i], RECEIVER, covariance[i], 1);
        }
    }

    /** All that the receiver's covariance has been widened by. */
    public double[][] widening() {
        return widening;
    }

    /** What the conditions add to every state. */
    public double[] stateChange() {
        double[] change = new double[state.size()];
        for (LaneVariable variable : variables) {
            for (int k = 0; multipliers[variable.index()] != 0 && k < variable.states().length; k++) {
                VectorSums.addMultiple(
                        change,
                        change.length,
                        state.covariances(variable.states()[k]),
                        variable.factors()[k] * multipliers[variable.index()]);
            }
        }
        return change;
    }

    public double[] receiverChange() {
        return receiverChange;
    }

    public double[][] receiverCovariance() {
        return receiverCovariance;
    }
}
