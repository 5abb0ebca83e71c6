package ppp.internal.solution;

import org.jspecify.annotations.Nullable;
import ppp.internal.ambiguity.lanes.Fixer;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.ambiguity.lanes.FixingPlan;
import ppp.internal.ambiguity.lanes.LaneForm;
import ppp.internal.combinations.Model;
import ppp.internal.combinations.ModelMatrix;
import ppp.internal.combinations.Variant;
import ppp.internal.screening.Rates;

/**
 * How one solution is computed from the reduced observations.
 *
 * @param carrier false leaves the carrier out of {@code wl-ewl}
 * @param fixing null for the model's default
 * @param fixer null for the model's default
 * @param sessionSeconds the filter restarts at multiples of this from midnight, or from {@code --from}; 0 for never
 * @param updateSeconds the time between full updates; 0 lets the solution choose
 * @param laneForm how wide lanes are averaged; null lets the biases choose
 */
public record SolutionSettings(
        Model model,
        Variant variant,
        boolean carrier,
        @Nullable FixingLevel fixing,
        @Nullable Fixer fixer,
        Mode mode,
        double sessionSeconds,
        boolean smooth,
        double updateSeconds,
        @Nullable LaneForm laneForm) {
    public static SolutionSettings of(Model model) {
        return new SolutionSettings(model, Variant.OPTIMAL, true, null, null, Mode.STATIC, 0, false, 0, null);
    }

    public SolutionSettings withModel(Model chosen) {
        return new SolutionSettings(
                chosen, variant, carrier, fixing, fixer, mode, sessionSeconds, smooth, updateSeconds, laneForm);
    }

    public SolutionSettings withFixing(@Nullable FixingLevel level, @Nullable Fixer method) {
        return new SolutionSettings(
                model, variant, carrier, level, method, mode, sessionSeconds, smooth, updateSeconds, laneForm);
    }

    public SolutionSettings withMode(Mode chosen) {
        return new SolutionSettings(
                model, variant, carrier, fixing, fixer, chosen, sessionSeconds, smooth, updateSeconds, laneForm);
    }

    public SolutionSettings withSessionSeconds(double seconds) {
        return new SolutionSettings(
                model, variant, carrier, fixing, fixer, mode, seconds, smooth, updateSeconds, laneForm);
    }

    public SolutionSettings withRange(Variant chosen, boolean withCarrier) {
        return new SolutionSettings(
                model, chosen, withCarrier, fixing, fixer, mode, sessionSeconds, smooth, updateSeconds, laneForm);
    }

    public SolutionSettings smoothed() {
        return new SolutionSettings(
                model, variant, carrier, fixing, fixer, mode, sessionSeconds, true, updateSeconds, laneForm);
    }

    public SolutionSettings withUpdateSeconds(double seconds) {
        return new SolutionSettings(
                model, variant, carrier, fixing, fixer, mode, sessionSeconds, smooth, seconds, laneForm);
    }

    /** Whether the epochs of a high rate are each an update. */
    public boolean updatesAtEveryEpoch() {
        return mode == Mode.SINGLE_EPOCH || (updateSeconds > 0 && updateSeconds < Rates.UPDATE_SECONDS);
    }

    public FixingPlan fixingPlan() {
        return FixingPlan.of(ModelMatrix.of(model), fixing, fixer);
    }

    public ModelMatrix matrix() {
        return new ModelMatrix(model, variant, carrier, fixingPlan().level() == FixingLevel.FULL);
    }
}
