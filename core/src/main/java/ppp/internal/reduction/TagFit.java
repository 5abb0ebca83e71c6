package ppp.internal.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.Vec3;

/**
 * A small float solution whose only result is how well each {@link TagOffset} fits. It keeps normal equations, from
 * which every other unknown is eliminated once it has ended. Its weights are meant for an epoch every two minutes, and
 * are low enough to allow for errors that last.
 */
final class TagFit {
    static final double STEP_SECONDS = 120;

    private static final double PHASE_SIGMA_METRES = 0.008;
    /** So weak that only files of minutes rest on the codes, whose biases may be unknown. */
    private static final double CODE_SIGMA_METRES = 3;

    private static final double WET_SIGMA_METRES = 0.3;
    private static final double WET_STEP_METRES = 0.001;
    private static final double GRADIENT_SIGMA_METRES = 0.001;
    private static final double GRADIENT_STEP_METRES = 0.0001;

    // The unknowns. The observation itself is one more column.
    private static final int OBSERVED = TagOffset.TERMS;
    private static final int WET = OBSERVED + 1;
    private static final int GRADIENTS = WET + 1;
    private static final int POSITION = GRADIENTS + 2;
    private static final int PHASE_CLOCKS = POSITION + 3;
    private static final int CODE_CLOCKS = PHASE_CLOCKS + Constellation.values().length;
    private static final int AMBIGUITIES = CODE_CLOCKS + Constellation.values().length;

    private final boolean still;
    private final double[][] normal =
            new double[AMBIGUITIES + Reducer.MOST_SATELLITES][AMBIGUITIES + Reducer.MOST_SATELLITES];
    private final Map<PhaseSteps.Arc, Integer> columns = new LinkedHashMap<>();
    private final BitSet taken = new BitSet();
    private @Nullable Vec3 originMetres;
    private int redundancy;

    /** For an antenna that stands still, or for any. */
    TagFit(boolean still) {
        this.still = still;
        taken.set(0, AMBIGUITIES);
    }

    void add(Vec3 positionMetres, Collection<PhaseSteps.Arc> arcs, double[] shape) {
        if (originMetres == null) {
            originMetres = positionMetres;
            normal[WET][WET] = weight(WET_SIGMA_METRES);
            normal[GRADIENTS][GRADIENTS] = weight(GRADIENT_SIGMA_METRES);
            normal[GRADIENTS + 1][GRADIENTS + 1] = weight(GRADIENT_SIGMA_METRES);
        }
        endAllBut(arcs);
        Vec3 movedMetres = still ? positionMetres.minus(originMetres) : Vec3.ZERO;
        for (PhaseSteps.Arc arc : arcs) {
            addRows(arc, movedMetres, shape);
        }
        redundancy += Math.max(0, arcs.size() - (still ? 1 : 4));
        for (int column = still ? PHASE_CLOCKS : POSITION; column < AMBIGUITIES; column++) {
            loosen(column, 0);
        }
        loosen(WET, weight(WET_STEP_METRES));
        loosen(GRADIENTS, weight(GRADIENT_STEP_METRES));
        loosen(GRADIENTS + 1, weight(GRADIENT_STEP_METRES));
    }

    /** What the epochs since the last call tell. */
    TagEvidence take() {
        endAllBut(List.of());
        for (int column = WET; column < AMBIGUITIES; column++) {
            loosen(column, 0);
        }
        double[][] left = new double[WET][WET];
        for (int i = 0; i < WET; i++) {
            for (int j = 0; j < WET; j++) {
                left[i][j] = normal[i][j];
                normal[i][j] = 0;
            }
        }
        TagEvidence evidence = new TagEvidence(left, Math.max(0, redundancy));
        originMetres = null;
        redundancy = 0;
        return evidence;
    }

    private void endAllBut(Collection<PhaseSteps.Arc> arcs) {
        for (PhaseSteps.Arc arc : new ArrayList<>(columns.keySet())) {
            if (!arcs.contains(arc)) {
                int column = Objects.requireNonNull(columns.remove(arc));
                loosen(column, 0);
                taken.clear(column);
                redundancy--;
            }
        }
    }

    private void addRows(PhaseSteps.Arc arc, Vec3 movedMetres, double[] shape) {
        ReducedSatellite satellite = arc.latest;
        ReducedSatellite.Geometry geometry = satellite.geometry();
        int ambiguity = columns.computeIfAbsent(arc, unused -> taken.nextClearBit(0));
        taken.set(ambiguity);
        double[] row = new double[PHASE_CLOCKS];
        for (int i = 0; i < TagOffset.TERMS; i++) {
            row[i] = geometry.rangeRateMetresPerSecond() * shape[i] / 1000;
        }
        row[WET] = geometry.wetMapping();
        row[GRADIENTS] = geometry.northMapping();
        row[GRADIENTS + 1] = geometry.eastMapping();
        row[POSITION] = geometry.rangeGradient().x();
        row[POSITION + 1] = geometry.rangeGradient().y();
        row[POSITION + 2] = geometry.rangeGradient().z();
        ReducedSatellite.ProductErrors errors = satellite.productErrors();
        double productsM2 = errors.clock().varianceM2()
                + Math.pow(errors.clock().predictionSigmaMetres(), 2)
                + Math.pow(errors.orbitSigmaMetres(), 2);
        int clock = satellite.plan().constellation().ordinal();
        double moved = geometry.rangeGradient().dot(movedMetres);
        row[OBSERVED] = arc.metres + moved;
        addRow(row, PHASE_SIGMA_METRES * geometry.noiseFactor(), productsM2, PHASE_CLOCKS + clock, ambiguity);
        row[OBSERVED] = satellite.plan().ionosphereFree(satellite.codeMetres(), arc.pair) + moved;
        if (!Double.isNaN(row[OBSERVED])) {
            addRow(row, CODE_SIGMA_METRES * geometry.noiseFactor(), productsM2, CODE_CLOCKS + clock);
        }
    }

    /** A row that also has ones in some further columns. */
    private void addRow(double[] row, double sigmaMetres, double productsM2, int... ones) {
        double weight = 1 / (sigmaMetres * sigmaMetres + productsM2);
        for (int i = 0; i < row.length + ones.length; i++) {
            double[] sums = normal[i < row.length ? i : ones[i - row.length]];
            double factor = i < row.length ? weight * row[i] : weight;
            for (int j = 0; j < row.length; j++) {
                sums[j] += factor * row[j];
            }
            for (int column : ones) {
                sums[column] += factor;
            }
        }
    }

    /** Lets an unknown take a random step of this weight: N -= n n' / (n_k + w). A weight of 0 eliminates it. */
    private void loosen(int k, double weight) {
        double[] own = normal[k].clone();
        int size = taken.length();
        for (int i = 0; i < size; i++) {
            // What few satellites leave undetermined is rounding noise.
            double factor = own[k] + weight < 1e-6 ? 0 : own[i] / (own[k] + weight);
            for (int j = 0; factor != 0 && j < size; j++) {
                normal[i][j] -= factor * own[j];
            }
        }
        for (int i = 0; weight == 0 && i < size; i++) {
            normal[i][k] = 0;
            normal[k][i] = 0;
        }
    }

    private static double weight(double sigmaMetres) {
        return 1 / (sigmaMetres * sigmaMetres);
    }
}
