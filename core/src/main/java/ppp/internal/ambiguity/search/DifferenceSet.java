package ppp.internal.ambiguity.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.filter.states.StateEstimate;
import ppp.internal.gnss.Vec3;
import ppp.internal.integers.FloatSet;

/** The between-satellite differences among some lanes: within each family, every member against its first. */
public final class DifferenceSet implements FloatSet {
    public final List<LaneVariable> members = new ArrayList<>();
    public final List<LaneVariable> pivots = new ArrayList<>();
    public final double[] floats;
    public final double[][] covariance;

    private final LaneEstimate estimate;

    public DifferenceSet(LaneEstimate estimate, List<LaneVariable> bestFirst) {
        this(estimate, bestFirst, 0);
    }

    /** As if every lane had an independent bias of this size too. */
    DifferenceSet(LaneEstimate estimate, List<LaneVariable> bestFirst, double biasCycles) {
        this.estimate = estimate;
        Map<Integer, LaneVariable> firsts = new HashMap<>();
        for (LaneVariable variable : bestFirst) {
            LaneVariable pivot = firsts.putIfAbsent(variable.family(), variable);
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
        if (biasCycles > 0) {
            System.arraycopy(covarianceWithBiases(biasCycles), 0, covariance, 0, size());
        }
    }

    public int size() {
        return members.size();
    }

    /** For each difference, how far the receiver's states follow a cycle of it. */
    DMatrixRMaj receiverGains() {
        DMatrixRMaj links = new DMatrixRMaj(size(), StateEstimate.RECEIVER_STATES);
        for (int i = 0; i < size(); i++) {
            for (int state = 0; state < links.numCols; state++) {
                links.set(
                        i,
                        state,
                        estimate.covarianceWithState(members.get(i).index(), state)
                                - estimate.covarianceWithState(pivots.get(i).index(), state));
            }
        }
        DMatrixRMaj gains = links.createLike();
        CommonOps_DDRM.solveSPD(new DMatrixRMaj(covariance), links, gains);
        return gains;
    }

    @Override
    public double[] floats() {
        return floats;
    }

    @Override
    public double[][] covariance() {
        return covariance;
    }

    @Override
    public int[][] families() {
        List<int[]> families = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            int own = i;
            int[] family =
                    IntStream.range(0, size()).filter(j -> related(own, j)).toArray();
            if (family[0] == i) {
                families.add(family);
            }
        }
        return families.toArray(new int[0][]);
    }

    @Override
    public List<Vec3> positionGains() {
        return Stream.of(receiverGains().get2DData())
                .map(FloatEpoch::positionIn)
                .toList();
    }

    /** The lanes on which two integer vectors disagree. If most of a family does, its pivot is the odd one. */
    List<LaneVariable> disputed(double[] first, double[] second) {
        List<LaneVariable> disputed = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            int alike = 0;
            int family = 0;
            for (int j = 0; j < size(); j++) {
                family += related(i, j) ? 1 : 0;
                alike += related(i, j) && first[j] - second[j] == first[i] - second[i] ? 1 : 0;
            }
            LaneVariable odd = family > 1 && alike == family ? pivots.get(i) : members.get(i);
            if (first[i] != second[i] && disputed.stream().noneMatch(known -> known.index() == odd.index())) {
                disputed.add(odd);
            }
        }
        return disputed;
    }

    /**
     * The lane whose own bias best explains the distance to these integers, if that is more than so many sigmas; else
     * null. A product's bias or an antenna entry can be wrong for one satellite.
     */
    @Nullable
    LaneVariable biased(double[] integers, double sigmas) {
        DMatrixRMaj weights = new DMatrixRMaj(size(), size());
        if (!CommonOps_DDRM.invertSPD(new DMatrixRMaj(covariance), weights)) {
            return null;
        }
        LaneVariable worst = null;
        double largest = sigmas;
        double[] pulls = new double[size()];
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j < size(); j++) {
                pulls[i] += weights.get(i, j) * (floats[j] - integers[j]);
            }
        }
        for (int i = 0; i < size(); i++) {
            // A bias of the pivot is in every difference of its family.
            double pivotPull = 0;
            double pivotWeight = 0;
            for (int j = 0; j < size(); j++) {
                for (int k = 0; related(i, j) && k < size(); k++) {
                    pivotWeight += related(i, k) ? weights.get(j, k) : 0;
                }
                pivotPull += related(i, j) ? pulls[j] : 0;
            }
            double own = Math.abs(pulls[i]) / Math.sqrt(weights.get(i, i));
            double pivot = Math.abs(pivotPull) / Math.sqrt(pivotWeight);
            worst = Math.max(own, pivot) <= largest ? worst : pivot > own ? pivots.get(i) : members.get(i);
            largest = Math.max(largest, Math.max(own, pivot));
        }
        return worst;
    }

    private boolean related(int first, int second) {
        return pivots.get(first).index() == pivots.get(second).index();
    }
}
