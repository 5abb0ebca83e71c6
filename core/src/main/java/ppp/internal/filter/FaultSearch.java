package ppp.internal.filter;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ppp.internal.combinations.Combination;
import ppp.internal.gnss.VectorSums;
import ppp.internal.signals.Slots;

/** Asks of each raw observation how well a fault in it would explain the innovations. */
final class FaultSearch {
    /**
     * A fault in the codes or in the phases of these slots of a satellite.
     *
     * @param sigmas Baarda's statistic: standard normal if there is no fault, and raised for a code that is too long
     */
    record Fault(Contribution satellite, boolean phase, int slots, double sigmas, double metres) {}

    /** A reflection only ever lengthens a code, so a long one is blamed sooner than a short one, and before it. */
    private static final double LATE_CODE_FACTOR = 1.3;

    /** Smaller faults are those of an echo beside the direct signal, which have either sign. */
    private static final double LATE_CODE_METRES = 5;

    private final Differences differences;
    private final double[][] units;
    private final double[] innovations;
    private final double[] signature;
    private double leastSigmas;
    private @Nullable Fault worst;

    private FaultSearch(Differences differences, KalmanUpdate update, double leastSigmas) {
        this.differences = differences;
        units = update.whitenedUnits();
        innovations = update.whitenedInnovations();
        this.leastSigmas = leastSigmas;
        signature = new double[differences.list().size()];
    }

    /** The likeliest fault; null if none reaches so many sigmas. */
    static @Nullable Fault worst(Differences differences, KalmanUpdate update, double leastSigmas) {
        FaultSearch search = new FaultSearch(differences, update, leastSigmas);
        for (Contribution satellite : differences.used()) {
            int slots = satellite.observed.plan().size();
            int[] rows = differences.rowsOf(satellite);
            for (int slot = 0; slot < slots; slot++) {
                search.test(satellite, rows, false, Slots.of(slot));
                search.test(satellite, rows, true, Slots.of(slot));
            }
            // An error of the satellite's clock, or equal slips, show on all bands at once.
            search.test(satellite, rows, false, Slots.first(slots));
            search.test(satellite, rows, true, Slots.first(slots));
        }
        return search.worst;
    }

    private void test(Contribution satellite, int[] rows, boolean phase, int slots) {
        Arrays.fill(signature, 0);
        for (int i : rows) {
            Differences.Difference difference = differences.list().get(i);
            Combination combination = difference.row().combination();
            double[] coefficients = phase ? combination.phase() : combination.code();
            double share = 0;
            for (int slot = 0; slot < coefficients.length; slot++) {
                share += Slots.has(slots, slot) ? coefficients[slot] : 0;
            }
            if (share != 0) {
                VectorSums.addMultiple(signature, signature.length, units[i], difference.sign(satellite) * share);
            }
        }
        double weightedSize = VectorSums.dot(signature, innovations, signature.length);
        double weight = VectorSums.dot(signature, signature, signature.length);
        double sigmas = weight > 0 ? Math.abs(weightedSize) / Math.sqrt(weight) : 0;
        sigmas *= !phase && weightedSize > LATE_CODE_METRES * weight ? LATE_CODE_FACTOR : 1;
        if (sigmas > leastSigmas) {
            worst = new Fault(satellite, phase, slots, sigmas, weightedSize / weight);
            // A model that cannot tell one band's fault from all bands' blames them all, which is tested last.
            leastSigmas = sigmas * (1 - 1e-6);
        }
    }
}
