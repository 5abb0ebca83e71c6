package ppp.internal.combinations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.SignalBiases;

/**
 * A model as rows on one satellite's codes and phases. The engine is the same for all models; they differ only here.
 *
 * @param carrier false leaves the carrier out of {@code wl-ewl}
 * @param narrowLanesWanted whether the rows must leave the narrow lanes fixable
 */
public record ModelMatrix(Model model, Variant variant, boolean carrier, boolean narrowLanesWanted) {
    /** A model with its defaults, for a float solution. */
    public static ModelMatrix of(Model model) {
        return new ModelMatrix(model, Variant.OPTIMAL, true, false);
    }

    /**
     * Lanes that promise less than this against the codes alone stay out of the range. They only shift weight between the
     * codes then, which brings out the errors that the codes have in common and costs more than it gains.
     */
    private static final double WORTHWHILE_SIGMA_RATIO = 0.75;

    private static final double[] FLOAT = new double[0];

    /** Whether a row takes the integers of rounded lanes out of its phases. */
    public boolean rowsHoldLanes() {
        return model == Model.WL_EWL;
    }

    /** Whether the rows determine each lane's ambiguity, which ionosphere-free rows do not. */
    public boolean rowsShowLanes() {
        return model == Model.UNCOMBINED;
    }

    /**
     * The rows for what a satellite offers.
     *
     * @param noise the errors that the coefficients are to minimise, the lasting ones included
     */
    public List<ModelRow> rows(SignalBiases biases, UsableSignals available, Noise noise) {
        BandPlan plan = biases.plan();
        // A further band joins a combination only if it cannot spoil it.
        int codes = upToThree(plan, available.codes(), ~biases.unbiasedCodes());
        int phases = upToThree(plan, available.phases(), harmlessPhases(biases));
        List<ModelRow> rows = new ArrayList<>();
        switch (model) {
            case UNCOMBINED -> {
                Combination.ofCodes(plan.bands(), available.codes()).forEach(code -> rows.add(row(plan, code, false)));
                Combination.ofPhases(plan.bands(), available.phases())
                        .forEach(phase -> rows.add(row(plan, phase, true)));
            }
            case DUAL_IF -> addIonosphereFree(rows, plan, plan.pair(codes), plan.pair(phases), noise);
            case TRIPLE_IF -> {
                addIonosphereFree(rows, plan, codes, 0, noise);
                // Other coefficients hold another sum of the three ambiguities, so a change along the arc is as bad as
                // a slip. The carrier's therefore do not follow the learned noise: they are those of equal phases.
                addIonosphereFree(rows, plan, 0, phases, Noise.uniform(plan.size(), 1, 1));
            }
            case MIXED -> addMixed(rows, plan, codes, phases, noise);
            case WL_EWL -> {
                addRanges(rows, plan, codes, available.lanes(), noise);
                addIonosphereFree(rows, plan, 0, carrier ? plan.pair(phases) : 0, noise);
            }
        }
        return rows;
    }

    /**
     * What a pivot lends to another satellite's rows. {@code triple-if} has no second carrier to fall back on, so a
     * third phase must be harmless at both ends of the difference.
     */
    public UsableSignals lent(SignalBiases pivot, UsableSignals signals) {
        return model == Model.TRIPLE_IF
                ? new UsableSignals(
                        signals.codes(),
                        upToThree(pivot.plan(), signals.phases(), harmlessPhases(pivot)),
                        signals.lanes())
                : signals;
    }

    private int harmlessPhases(SignalBiases biases) {
        // In triple-if's one carrier, a band that stays float would keep the narrow lane float too.
        boolean mustBeFixable = model == Model.TRIPLE_IF && narrowLanesWanted && biases.narrowLaneFixable();
        // Nor can that carrier tell a further band's antenna pattern from the range, as two carriers can.
        int uncalibrated = model == Model.TRIPLE_IF ? biases.uncalibratedPhases() : 0;
        return ~biases.driftingPhases() & ~uncalibrated & (mustBeFixable ? biases.biasedPhases() : -1);
    }

    private static int upToThree(BandPlan plan, int slots, int harmless) {
        int pair = plan.pair(slots);
        return pair == 0 ? slots : pair | Integer.lowestOneBit(slots & harmless & ~pair);
    }

    private static void addIonosphereFree(List<ModelRow> rows, BandPlan plan, int codes, int phases, Noise noise) {
        if (Integer.bitCount(codes) > 1) {
            rows.add(row(plan, Combination.ionosphereFree(Combination.ofCodes(plan.bands(), codes), noise), false));
        }
        if (Integer.bitCount(phases) > 1) {
            rows.add(row(plan, Combination.ionosphereFree(Combination.ofPhases(plan.bands(), phases), noise), true));
        }
    }

    /**
     * Each pair's mix enters as its difference from the pair's phase, scaled to a code's size: the same information,
     * without rows that are all but collinear. Every mix has an ambiguity, so the main pair's code stays beside them.
     */
    private static void addMixed(List<ModelRow> rows, BandPlan plan, int codes, int phases, Noise noise) {
        int main = plan.pair(phases);
        int third = phases & ~main;
        addIonosphereFree(rows, plan, plan.pair(codes), 0, noise);
        for (int pair : main == 0
                ? List.<Integer>of()
                : third == 0 ? List.of(main) : List.of(main, Integer.lowestOneBit(main) | third)) {
            Combination phase = Combination.ionosphereFree(Combination.ofPhases(plan.bands(), pair), noise);
            rows.add(row(plan, phase, true));
            if ((codes & pair) == pair && (plan.pair(codes) == main)) {
                Combination mix = Combination.mixed(plan.bands(), pair, noise);
                double scale = 1 / Arrays.stream(mix.code()).sum();
                rows.add(row(plan, Combination.sum(List.of(mix, phase), new double[] {scale, -scale}), false));
            }
        }
    }

    private void addRanges(List<ModelRow> rows, BandPlan plan, int codes, int lanes, Noise noise) {
        WideLaneRange range = WideLaneRange.of(plan.bands(), plan.lanes(), variant, codes, lanes);
        if (variant != Variant.OPTIMAL || range.lanes().isEmpty() || Integer.bitCount(codes) < 2) {
            addRange(rows, plan, range, noise);
            return;
        }
        WideLaneRange plain = WideLaneRange.of(plan.bands(), plan.lanes(), variant, codes, 0);
        if (range.sigmaMetres(noise) < WORTHWHILE_SIGMA_RATIO * plain.sigmaMetres(noise)) {
            addRange(rows, plan, range, noise);
        }
        // The codes' noise averages out within minutes and the lanes' error does not, so the codes keep a row.
        addRange(rows, plan, plain, noise);
    }

    private static void addRange(List<ModelRow> rows, BandPlan plan, WideLaneRange range, Noise noise) {
        if (range.terms().size() < 2) {
            return;
        }
        double[] weights = Combination.leastNoiseWeights(range.terms(), noise, 1, 0);
        double[] perCycle =
                range.lanes().isEmpty() ? FLOAT : new double[plan.lanes().size()];
        for (int i = 0; i < range.lanes().size(); i++) {
            int lane = range.lanes().get(i);
            perCycle[lane] = weights[i] * plan.lanes().get(lane).wavelengthMetres();
        }
        Combination combination = Combination.sum(range.terms(), weights);
        rows.add(ModelRow.of(combination, false, perCycle, label(plan, combination)));
    }

    private static ModelRow row(BandPlan plan, Combination combination, boolean carrier) {
        return ModelRow.of(combination, carrier, FLOAT, label(plan, combination));
    }

    private static String label(BandPlan plan, Combination combination) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < 2 * plan.size(); i++) {
            int slot = i % plan.size();
            if ((i < plan.size() ? combination.phase() : combination.code())[slot] != 0) {
                names.add(
                        i < plan.size()
                                ? plan.phases().get(slot).phaseName()
                                : plan.codes().get(slot).codeName());
            }
        }
        return String.join("+", names);
    }
}
