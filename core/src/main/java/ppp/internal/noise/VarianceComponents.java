package ppp.internal.noise;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import ppp.internal.filter.states.ErrorKind;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.filter.states.StateEstimate;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.VectorSums;

/**
 * One step towards the likeliest noise levels. At those, each kind of error's squares sum to what is expected of them,
 * and so do their sums weighted by each trait (Förstner's variance components, with a log-linear model). With
 * the smoother's score r and its covariance N, an error of variance q has the square {@code q r^2} and the expectation
 * {@code q N}, which is its redundancy.
 */
final class VarianceComponents {
    // How far each coefficient is expected to lie from the prior's.
    private static final double LEVEL_SIGMA = 1.5;
    private static final double FADE_SIGMA = 0.1;
    private static final double LOWNESS_SIGMA = 0.7;
    private static final double CONSTELLATION_SIGMA = 0.4;

    /** Only a satellite's own clock, orbit and biases set it apart from the others. */
    private static final Map<ErrorKind, Double> SATELLITE_SIGMAS = Map.of(
            ErrorKind.CODE_BIAS,
            1.5,
            ErrorKind.THIRD_BAND,
            2.0,
            ErrorKind.CODE_MULTIPATH,
            0.7,
            ErrorKind.CLOCK_INTERPOLATION,
            0.7,
            ErrorKind.RANGE,
            0.4,
            ErrorKind.MULTIPATH,
            0.4,
            ErrorKind.PHASE_NOISE,
            0.3);

    /** A square counts up to this many times its expectation, so that a few faults do not set a level. */
    private static final double MOST_RATIO = 30;

    private static final int NEWTON_STEPS = 4;

    /** Errors of like traits, summed. The squares are in units of the usual variance. */
    private static final class Cell {
        final NoiseLevels.@Nullable Traits traits;
        final double[] values = new double[NoiseLevels.TRAITS];
        double squares;
        double redundancy;

        Cell(NoiseLevels.@Nullable Traits traits) {
            this.traits = traits;
            values[NoiseLevels.LEVEL] = 1;
            if (traits != null) {
                values[NoiseLevels.FADE] = traits.fadeDb();
                values[NoiseLevels.LOWNESS] = traits.lowness();
                values[NoiseLevels.FIRST_CONSTELLATION + traits.constellation().ordinal()] = 1;
            }
        }

        /** The squares in units of the variance that these coefficients give. */
        double squaresUnder(double[] coefficients) {
            return squares / factorUnder(coefficients);
        }

        double factorUnder(double[] coefficients) {
            double own = traits == null
                    ? 0
                    : coefficients[NoiseLevels.TRAITS + traits.satellite().index()];
            return Math.exp(VectorSums.dot(values, coefficients, values.length) + own);
        }
    }

    private final NoiseCurve curve;
    private final NoiseLevels used;
    private final Map<ErrorKind, Map<Integer, Cell>> cells = new EnumMap<>(ErrorKind.class);
    private final TimeComponents overTime = new TimeComponents();
    private NoiseLevels usedNow;
    private double wetDelayM2;
    private int updates;

    /** For the errors of a pass that was made with these levels. */
    VarianceComponents(NoiseCurve curve) {
        this.curve = curve;
        used = curve.whole();
        usedNow = used;
    }

    /** The errors that are added next belong to this time. */
    void enter(GpsTime time) {
        overTime.enter(NoiseCurve.cellOf(time));
        usedNow = curve.at(time);
    }

    /** Takes in how large the wet delay and the gradients were after an update. */
    void addTroposphere(GpsTime time, StateEstimate state) {
        enter(time);
        wetDelayM2 += expectedSquare(state, StateEstimate.ZENITH_DELAY);
        overTime.addGradient((expectedSquare(state, StateEstimate.NORTH_GRADIENT)
                        + expectedSquare(state, StateEstimate.EAST_GRADIENT))
                / 2);
        updates++;
    }

    private static double expectedSquare(StateEstimate state, int index) {
        return state.value(index) * state.value(index) + state.covariances(index)[index];
    }

    void add(ErrorKind kind, NoiseLevels.@Nullable Traits traits, double square, double redundancy) {
        if (!(redundancy > 0)) {
            return;
        }
        int fade = traits == null ? 0 : (int) Math.rint(traits.fadeDb() / 2);
        int lowness = traits == null ? 0 : (int) Math.rint(traits.lowness() * 3);
        int key = traits == null ? 0 : (traits.satellite().index() * 64 + fade) * 64 + lowness;
        Map<Integer, Cell> own = cells.computeIfAbsent(kind, unused -> new HashMap<>());
        Cell cell = own.get(key);
        if (cell == null) {
            cell = new Cell(
                    traits == null
                            ? null
                            : new NoiseLevels.Traits(
                                    2.0 * fade, lowness / 3.0, traits.constellation(), traits.satellite()));
            own.put(key, cell);
        }
        double[] whole = used.coefficients()[kind.ordinal()];
        double usual = Math.min(square, MOST_RATIO * redundancy) * factor(usedNow, kind, cell);
        cell.squares +=
                usual * Math.exp(whole[NoiseLevels.LEVEL] - usedNow.coefficients()[kind.ordinal()][NoiseLevels.LEVEL]);
        cell.redundancy += redundancy;
        overTime.add(kind, usual / cell.factorUnder(whole), redundancy);
    }

    private static double factor(NoiseLevels levels, ErrorKind kind, Cell cell) {
        return cell.traits == null ? levels.factor(kind) : levels.factor(kind, cell.traits);
    }

    /** The levels that fit the pass better than those it was made with, drawn towards the prior's where it says little. */
    NoiseCurve improved(NoiseLevels prior) {
        double[][] coefficients = new double[ErrorKind.values().length][];
        double[] shrinkage = new double[coefficients.length];
        for (ErrorKind kind : ErrorKind.values()) {
            coefficients[kind.ordinal()] = coefficients(kind, prior);
            double before = squaresUnder(kind, used.coefficients()[kind.ordinal()]);
            shrinkage[kind.ordinal()] = before > 0 ? squaresUnder(kind, coefficients[kind.ordinal()]) / before : 1;
        }
        return new NoiseCurve(
                new NoiseLevels(
                        used.strengths(),
                        coefficients,
                        Math.max(NoiseLevels.USUAL.wetDelaySigmaMetres(), Math.sqrt(wetDelayM2 / Math.max(1, updates))),
                        used.gradientSigmaMetres(),
                        used.driftMetresPerSecond()),
                overTime.departures(curve, shrinkage));
    }

    private double squaresUnder(ErrorKind kind, double[] coefficients) {
        return cells.getOrDefault(kind, Map.of()).values().stream()
                .mapToDouble(cell -> cell.squaresUnder(coefficients))
                .sum();
    }

    double[] coefficients(ErrorKind kind, NoiseLevels prior) {
        double[] own = used.coefficients()[kind.ordinal()].clone();
        Collection<Cell> all = cells.getOrDefault(kind, Map.of()).values();
        for (int step = 0; step < NEWTON_STEPS; step++) {
            improveTraits(own, prior.coefficients()[kind.ordinal()], all);
        }
        Double sigma = SATELLITE_SIGMAS.get(kind);
        if (sigma != null) {
            improveSatellites(own, sigma, all);
        }
        return own;
    }

    private static double sigmaOf(int trait) {
        return switch (trait) {
            case NoiseLevels.LEVEL -> LEVEL_SIGMA;
            case NoiseLevels.FADE -> FADE_SIGMA;
            case NoiseLevels.LOWNESS -> LOWNESS_SIGMA;
            default -> CONSTELLATION_SIGMA;
        };
    }

    private static void improveTraits(double[] coefficients, double[] prior, Collection<Cell> cells) {
        int size = NoiseLevels.TRAITS;
        DMatrixRMaj curvature = new DMatrixRMaj(size, size);
        DMatrixRMaj slope = new DMatrixRMaj(size, 1);
        for (int i = 0; i < size; i++) {
            double weight = 1 / (sigmaOf(i) * sigmaOf(i));
            curvature.set(i, i, weight);
            slope.data[i] = (prior[i] - coefficients[i]) * weight;
        }
        for (Cell cell : cells) {
            double squares = cell.squaresUnder(coefficients);
            for (int i = 0; i < size; i++) {
                slope.data[i] += cell.values[i] * (squares - cell.redundancy) / 2;
                for (int j = 0; cell.values[i] != 0 && j < size; j++) {
                    // The mean of the observed and the expected curvature keeps a step from overshooting.
                    curvature.data[i * size + j] += cell.values[i] * cell.values[j] * (squares + cell.redundancy) / 4;
                }
            }
        }
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        if (CommonOps_DDRM.solve(curvature, slope, step)) {
            VectorSums.addMultiple(coefficients, size, step.data, 1);
        }
    }

    private static void improveSatellites(double[] coefficients, double sigma, Collection<Cell> cells) {
        double[] squares = new double[Satellite.INDEX_LIMIT];
        double[] redundancies = new double[Satellite.INDEX_LIMIT];
        for (Cell cell : cells) {
            int index = Objects.requireNonNull(cell.traits).satellite().index();
            squares[index] += cell.squaresUnder(coefficients);
            redundancies[index] += cell.redundancy;
        }
        double weight = 1 / (sigma * sigma);
        for (int i = 0; i < squares.length; i++) {
            double slope = (squares[i] - redundancies[i]) / 2 - weight * coefficients[NoiseLevels.TRAITS + i];
            coefficients[NoiseLevels.TRAITS + i] += slope / ((squares[i] + redundancies[i]) / 4 + weight);
        }
    }

    /** The largest change of any kind's log variance that other levels would make, as a mean over its errors. */
    double change(NoiseCurve nextCurve) {
        NoiseLevels next = nextCurve.whole();
        double largest = nextCurve.largestDepartureFrom(curve) / 2;
        for (Map.Entry<ErrorKind, Map<Integer, Cell>> own : cells.entrySet()) {
            double sum = 0;
            double redundancy = 0;
            for (Cell cell : own.getValue().values()) {
                sum += cell.redundancy * Math.log(factor(next, own.getKey(), cell) / factor(used, own.getKey(), cell));
                redundancy += cell.redundancy;
            }
            largest = Math.max(largest, Math.abs(sum) / redundancy);
        }
        return largest;
    }
}
