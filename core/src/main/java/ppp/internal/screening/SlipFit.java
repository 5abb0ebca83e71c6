package ppp.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ppp.internal.gnss.Carrier;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.RobustStatistics;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.integers.Gaussian;
import ppp.internal.reduction.ReducedEpoch;
import ppp.internal.reduction.ReducedSatellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Slots;

/**
 * Finds the whole cycles by which phases have jumped between two epochs. On band i, a satellite's phase and code change
 * by
 *
 * <pre>dL = g' dx + dt + e - mu_i dI + lambda_i k_i,    dP = g' dx + dt + e + mu_i dI.</pre>
 *
 * All satellites share the antenna's displacement {@code dx} and the clock {@code dt}. The change of the ionosphere
 * {@code dI} is predicted, and {@code e} is the small change of the satellite's own errors. No bias is in it, so {@code k}
 * is an integer with any products. The changes are jointly normal: conditioning on those that cannot have slipped leaves a
 * float {@code k} and its covariance.
 */
final class SlipFit {
    /** What the two code solutions may leave of the displacement and of the clock. */
    private static final double UNKNOWN_METRES = 50;

    private static final double WET_DELAY_METRES = 0.1;

    // Of a change at the zenith.
    private static final double BAND_NOISE_METRES = 0.002;
    private static final double SYSTEM_CLOCK_METRES = 0.003;

    /** The share of the variance of the ionosphere's prediction that all satellites have in common. */
    private static final double COMMON_IONOSPHERE_SHARE = 0.1;

    private static final double OUTLIER_SIGMAS = 4.5;
    private static final double STORM_SIGMAS = 2.5;
    private static final int MOST_ATTEMPTS = 4;

    /**
     * One satellite's part.
     *
     * @param phaseMetres per slot, the change of the phase; NaN where it cannot be compared
     * @param unknownSlots those that may have slipped
     * @param ionosphereM2 the variance of the predicted change of the delay
     */
    record Change(ArcPoint before, ReducedSatellite now, double[] phaseMetres, int unknownSlots, double ionosphereM2) {}

    /**
     * The cycles that were found on some of a satellite's slots.
     *
     * @param contradicts whether no whole cycles fit its other phases
     */
    record Jump(Satellite satellite, int slots, long[] cycles, boolean contradicts) {}

    private enum Kind {
        PHASE,
        CODE,
        DOPPLER
    }

    /** What all of a satellite's rows have in common. */
    private record Sight(Change change, Vec3 gradient, Vec3 turn, double wetMapping, double rangeM2) {}

    /** A change less its prediction. The slot is negative unless it is a phase that may have slipped. */
    private record Row(Sight sight, Kind kind, int slot, double ionosphereFactor, double metres, double noiseM2) {
        @SuppressWarnings("ReferenceEquality")
        boolean isOf(Sight other, Kind wanted) {
            return sight == other && kind == wanted;
        }
    }

    private final List<Sight> sights = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final double seconds;
    private final double offsetM2;
    private final double[][] covariance;

    /** The roughness multiplies the usual variance of the phases. */
    SlipFit(ArcPoint.Epoch origin, ReducedEpoch epoch, List<Change> changes, CodeNoise noise, double roughness) {
        seconds = epoch.time().secondsSince(origin.time());
        double positionM2 = 0;
        for (Change change : changes) {
            // Each constellation's observations have had their own clock taken out.
            double clockMetres = change.now().tracking().clockMetres()
                    - epoch.clockMetres()
                    - (change.before().observed().reduced().tracking().clockMetres() - origin.clockMetres());
            addRows(change, epoch.time(), clockMetres, noise, roughness);
            positionM2 += noise.positionM2(change.now().plan()) / changes.size();
        }
        // The satellites move meanwhile, so the first code solution's error shows.
        offsetM2 = positionM2;
        covariance = new double[rows.size()][rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = covariance(rows.get(i), rows.get(j));
                covariance[j][i] = covariance[i][j];
            }
            covariance[i][i] += rows.get(i).noiseM2();
        }
    }

    private void addRows(Change change, GpsTime time, double clockMetres, CodeNoise noise, double roughness) {
        ReducedSatellite now = change.now();
        ReducedSatellite before = change.before().observed().reduced();
        BandPlan plan = now.plan();
        double phaseM2 = roughness * Math.pow(now.noiseFactor(), 2);
        double rangeM2 =
                phaseM2 * Math.pow(Displacement.PHASE_CHANGE_METRES, 2) * Math.max(1, seconds / Rates.UPDATE_SECONDS)
                        + Displacement.clockChangeM2(before, now, seconds)
                        + now.datum().varianceM2()
                        - before.datum().varianceM2();
        Sight sight = new Sight(
                change,
                now.geometry().rangeGradient(),
                before.geometry().rangeGradient().minus(now.geometry().rangeGradient()),
                before.geometry().wetMapping() - now.geometry().wetMapping(),
                rangeM2);
        sights.add(sight);

        phaseM2 *= BAND_NOISE_METRES * BAND_NOISE_METRES;
        if (change.unknownSlots() == Slots.NONE) {
            double metres = plan.ionosphereFree(change.phaseMetres(), plan.pair(Slots.present(change.phaseMetres())));
            rows.add(new Row(sight, Kind.PHASE, -1, 0, metres + clockMetres, phaseM2));
            return;
        }
        double ionosphereMetres = change.before().ionosphere().expectedChangeMetres(time);
        for (int slot = 0; slot < Math.min(plan.size(), before.plan().size()); slot++) {
            double factor = plan.carrier(slot).ionosphereFactor();
            add(new Row(
                    sight,
                    Kind.PHASE,
                    Slots.has(change.unknownSlots(), slot) ? slot : -1,
                    -factor,
                    change.phaseMetres()[slot] + clockMetres + factor * ionosphereMetres,
                    phaseM2));
            if (plan.codes().get(slot).equals(before.plan().codes().get(slot)) && !now.isOnAnotherDayThan(before)) {
                add(new Row(
                        sight,
                        Kind.CODE,
                        -1,
                        factor,
                        now.codeMetres()[slot] - before.codeMetres()[slot] + clockMetres - factor * ionosphereMetres,
                        2 * Math.pow(noise.sigmaMetres(now, slot), 2)));
            }
        }
        add(new Row(
                sight,
                Kind.DOPPLER,
                -1,
                0,
                Displacement.dopplerChangeMetres(before, now, seconds),
                Displacement.dopplerChangeM2(now, seconds)));
    }

    private void add(Row row) {
        if (!Double.isNaN(row.metres())) {
            rows.add(row);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private double covariance(Row a, Row b) {
        Sight one = a.sight();
        Sight other = b.sight();
        if ((a.kind() == Kind.DOPPLER) != (b.kind() == Kind.DOPPLER)) {
            return 0;
        }
        double ionosphereM2 = a.ionosphereFactor()
                * b.ionosphereFactor()
                * Math.sqrt(one.change().ionosphereM2() * other.change().ionosphereM2());
        return UNKNOWN_METRES * UNKNOWN_METRES * (one.gradient().dot(other.gradient()) + 1)
                + offsetM2 * one.turn().dot(other.turn())
                + WET_DELAY_METRES * WET_DELAY_METRES * one.wetMapping() * other.wetMapping()
                + (one.change().now().plan().constellation()
                                == other.change().now().plan().constellation()
                        ? SYSTEM_CLOCK_METRES * SYSTEM_CLOCK_METRES
                        : 0)
                + (one == other ? one.rangeM2() + ionosphereM2 : COMMON_IONOSPHERE_SHARE * ionosphereM2);
    }

    /** The jumps that are certain, and that leave every satellite in agreement with the others. */
    List<Jump> jumps() {
        double[] metres = rows.stream().mapToDouble(Row::metres).toArray();
        BitSet known = new BitSet();
        BitSet unknown = new BitSet();
        IntStream.range(0, rows.size()).forEach(i -> (rows.get(i).slot() < 0 ? known : unknown).set(i));
        boolean storm = codesContradictIonosphere(known, metres);
        for (BitSet fault = worstFault(known, metres); !fault.isEmpty(); fault = worstFault(known, metres)) {
            known.andNot(fault);
            unknown.andNot(fault);
        }
        for (int attempt = 0; attempt < MOST_ATTEMPTS && !unknown.isEmpty(); attempt++) {
            int[] indices = unknown.stream().toArray();
            SlipIntegers.Found found = SlipIntegers.of(phases(indices), floatCycles(known, indices, metres));
            double[] cycles = found.cycles();
            BitSet all = (BitSet) known.clone();
            double[] mended = metres.clone();
            for (int i = 0; i < indices.length; i++) {
                all.set(indices[i], !Double.isNaN(cycles[i]));
                mended[indices[i]] -= cycles[i] * carrier(indices[i]).wavelengthMetres();
            }
            BitSet fault = all.equals(known) ? new BitSet() : worstFault(all, mended);
            if (fault.isEmpty()) {
                return jumps(indices, cycles, storm || !found.restFits());
            }
            known.andNot(fault);
            unknown.andNot(fault);
        }
        return jumps(new int[0], new double[0], true);
    }

    private Carrier carrier(int row) {
        return rows.get(row).sight().change().now().plan().carrier(rows.get(row).slot());
    }

    private List<SlipIntegers.Phase> phases(int[] indices) {
        return IntStream.of(indices)
                .mapToObj(i -> new SlipIntegers.Phase(
                        rows.get(i).sight().change().now().satellite(),
                        carrier(i).frequencyHz()))
                .toList();
    }

    private Gaussian floatCycles(BitSet known, int[] unknown, double[] metres) {
        Gaussian changes = new Gaussian(
                new double[rows.size()],
                Stream.of(covariance).map(double[]::clone).toArray(double[][]::new));
        known.stream().forEach(i -> changes.condition(i, metres[i]));
        Gaussian cycles = new Gaussian(new double[unknown.length], new double[unknown.length][unknown.length]);
        for (int i = 0; i < unknown.length; i++) {
            double wavelength = carrier(unknown[i]).wavelengthMetres();
            cycles.mean()[i] = (metres[unknown[i]] - changes.mean()[unknown[i]]) / wavelength;
            for (int j = 0; j < unknown.length; j++) {
                cycles.covariance()[i][j] = changes.covariance()[unknown[i]][unknown[j]]
                        / (wavelength * carrier(unknown[j]).wavelengthMetres());
            }
        }
        return cycles;
    }

    /** A phase that is not among the indices has been left out as faulty. */
    private List<Jump> jumps(int[] indices, double[] cycles, boolean restContradicts) {
        Map<Satellite, Jump> jumps = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (row.slot() >= 0) {
                Satellite satellite = row.sight().change().now().satellite();
                Jump known =
                        jumps.getOrDefault(satellite, new Jump(satellite, Slots.NONE, new long[Slots.MOST], false));
                int at = Arrays.binarySearch(indices, i);
                boolean certain = at >= 0 && !Double.isNaN(cycles[at]);
                known.cycles()[row.slot()] = certain ? Math.round(cycles[at]) : 0;
                jumps.put(
                        satellite,
                        new Jump(
                                satellite,
                                known.slots() | (certain ? Slots.of(row.slot()) : Slots.NONE),
                                known.cycles(),
                                known.contradicts() || at < 0 || (!certain && restContradicts)));
            }
        }
        return List.copyOf(jumps.values());
    }

    /**
     * Tests each of these rows, and each satellite's range and ionosphere. Returns the rows to leave out: a code, a Doppler,
     * or all of a satellite's phases; none if nothing stands out.
     */
    private BitSet worstFault(BitSet chosen, double[] metres) {
        Misfit misfit = Misfit.of(chosen, metres, covariance);
        BitSet fault = new BitSet();
        fault.set(0, rows.size(), misfit == null);
        double largest = OUTLIER_SIGMAS;
        for (int i = chosen.nextSetBit(0); misfit != null && i >= 0; i = chosen.nextSetBit(i + 1)) {
            int own = i;
            Row row = rows.get(i);
            IntPredicate together =
                    j -> j == own || (row.kind() == Kind.PHASE && rows.get(j).isOf(row.sight(), Kind.PHASE));
            double sigmas = misfit.sigmas(j -> j == own ? 1 : 0);
            if (row.kind() == Kind.PHASE && row.ionosphereFactor() != 0) {
                sigmas = Math.max(sigmas, misfit.sigmas(j -> together.test(j) ? 1 : 0));
                sigmas = Math.max(
                        sigmas,
                        misfit.sigmas(j -> together.test(j) ? rows.get(j).ionosphereFactor() : 0));
            }
            if (sigmas > largest) {
                largest = sigmas;
                IntStream.range(0, rows.size()).forEach(j -> fault.set(j, together.test(j)));
            }
        }
        return fault;
    }

    /** A storm that begins within a gap shows on most satellites' codes, though on none of them plainly. */
    private boolean codesContradictIonosphere(BitSet known, double[] metres) {
        Misfit misfit = Misfit.of(known, metres, covariance);
        double[] sigmas = misfit == null
                ? new double[0]
                : sights.stream()
                        .mapToDouble(sight -> misfit.sigmas(j ->
                                rows.get(j).isOf(sight, Kind.CODE) ? rows.get(j).ionosphereFactor() : 0))
                        .filter(own -> own > 0)
                        .toArray();
        return sigmas.length > 0
                && RobustStatistics.SIGMA_PER_MEDIAN * RobustStatistics.median(sigmas)
                        > 1 + STORM_SIGMAS / Math.sqrt(sigmas.length);
    }
}
