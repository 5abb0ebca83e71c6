package ppp.internal.reduction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * An error of the tags that is too small for the codes to show. Two hours of phases tell it only to 0.03 ms, which is
 * 2 cm of range. But it comes from rounding or from the receiver's clock, so the simplest value that fits is taken.
 *
 * @param terms the factors of {@link PhaseSteps#shape}: a constant in milliseconds, 1 if the jumps count, 1 if it
 *     follows the receiver's clock, and a rate in milliseconds per hour
 * @param cost -2 ln of how likely such a value is beforehand, against whole milliseconds
 */
record TagOffset(double[] terms, double cost) {
    static final int TERMS = 4;
    static final int RATE = 3;
    static final TagOffset NONE = new TagOffset(new double[TERMS], 0);

    private static final double CLOCK_COST = 2;
    private static final double DIGIT_COST = 2 * Math.log(10);
    private static final double RATE_COST = 25;

    /** The likeliest of all. */
    static TagOffset best(TagEvidence evidence, double firstClockMillis) {
        List<TagOffset> candidates = new ArrayList<>();
        for (int jumps = 0; jumps <= 1; jumps++) {
            candidates.addAll(constants(evidence, new double[] {0, jumps, 0, 0}, 0));
            double[] clocked = evidence.withBestConstant(new double[] {0, jumps, 1, 0});
            candidates.addAll(constants(evidence, clocked, CLOCK_COST));
            candidates.add(with(clocked, firstClockMillis + Math.rint(clocked[0] - firstClockMillis), CLOCK_COST));
            candidates.add(new TagOffset(evidence.withBestRate(new double[] {0, jumps, 0, 0}), RATE_COST));
        }
        return likeliest(candidates, evidence);
    }

    /** The likeliest that differs from this one by a constant. */
    TagOffset shiftedToFit(TagEvidence evidence) {
        List<TagOffset> candidates = new ArrayList<>(constants(evidence, terms, 0));
        candidates.add(with(terms, terms[0] + Math.rint(evidence.withBestConstant(terms)[0] - terms[0]), cost));
        return likeliest(candidates, evidence);
    }

    /** Whether three such sigmas tell it from the nearest value that is about as likely. */
    boolean isExactAt(double sigmaMillis) {
        // A whole millisecond lies a quarter from the clock's value on average.
        double apartMillis = cost == 0 ? 1 : cost < DIGIT_COST ? 0.25 : 0.1;
        return 3 * sigmaMillis < apartMillis / 2;
    }

    double millis(double[] shape) {
        return dot(terms, shape);
    }

    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    private static List<TagOffset> constants(TagEvidence evidence, double[] terms, double cost) {
        double millis = evidence.withBestConstant(terms)[0];
        return List.of(
                with(terms, Math.rint(millis), cost),
                with(terms, Math.rint(10 * millis) / 10, cost + DIGIT_COST),
                with(terms, millis, cost + 2 * DIGIT_COST));
    }

    private static TagOffset with(double[] terms, double constantMillis, double cost) {
        double[] changed = terms.clone();
        changed[0] = constantMillis;
        return new TagOffset(changed, cost);
    }

    private static TagOffset likeliest(List<TagOffset> candidates, TagEvidence evidence) {
        double factor = candidates.stream()
                .mapToDouble(offset -> evidence.varianceFactor(offset.terms))
                .min()
                .orElseThrow();
        return candidates.stream()
                .min(Comparator.comparingDouble(offset -> evidence.squares(offset.terms) / factor + offset.cost))
                .orElseThrow();
    }
}
