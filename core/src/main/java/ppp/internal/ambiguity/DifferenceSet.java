package ppp.internal.ambiguity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The between-satellite differences among some lanes: within each family, every member against its first. */
final class DifferenceSet {
    final List<LaneEstimate.Variable> members = new ArrayList<>();
    final List<LaneEstimate.Variable> pivots = new ArrayList<>();
    final double[] floats;
    final double[][] covariance;

    DifferenceSet(LaneEstimate estimate, List<LaneEstimate.Variable> bestFirst) {
        Map<Integer, LaneEstimate.Variable> firsts = new HashMap<>();
        for (LaneEstimate.Variable variable : bestFirst) {
            LaneEstimate.Variable pivot = firsts.putIfAbsent(variable.family(), variable);
            if (pivot != null) {
                members.add(variable);
                pivots.add(pivot);
            }
        }
        floats = new double[size()];
        covariance = new double[size()][size()];
        for (int i = 0; i < size(); i++) {
            floats[i] = estimate.cycles(members.get(i).index())
                    - estimate.cycles(pivots.get(i).index());
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = estimate.covariance(
                        members.get(i).index(),
                        pivots.get(i).index(),
                        members.get(j).index(),
                        pivots.get(j).index());
                covariance[j][i] = covariance[i][j];
            }
        }
    }

    int size() {
        return members.size();
    }

    /** The lanes on which two integer vectors disagree. If most of a family does, its pivot is the odd one. */
    List<LaneEstimate.Variable> disputed(double[] first, double[] second) {
        List<LaneEstimate.Variable> disputed = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            int alike = 0;
            int family = 0;
            for (int j = 0; j < size(); j++) {
                boolean related = pivots.get(j).index() == pivots.get(i).index();
                family += related ? 1 : 0;
                alike += related && first[j] - second[j] == first[i] - second[i] ? 1 : 0;
            }
            LaneEstimate.Variable odd = family > 1 && alike == family ? pivots.get(i) : members.get(i);
            if (first[i] != second[i] && disputed.stream().noneMatch(known -> known.index() == odd.index())) {
                disputed.add(odd);
            }
        }
        return disputed;
    }
}
