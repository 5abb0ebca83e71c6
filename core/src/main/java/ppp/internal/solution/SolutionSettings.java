package ppp.internal.solution;

import org.jspecify.annotations.Nullable;
import ppp.internal.ambiguity.lanes.Fixer;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.ambiguity.lanes.FixingPlan;
import ppp.internal.ambiguity.lanes.LaneForm;
import ppp.internal.combinations.Model;
import ppp.internal.combinations.ModelMatrix;
import ppp.internal.combinations.Variant;
import ppp.internal.filter.FloatFilter;
import ppp.internal.gnss.Vec3;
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
 * @param heldMetres the known position of a static marker, in the orbits' frame; null to estimate it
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
        @Nullable LaneForm laneForm,
        @Nullable Vec3 heldMetres) {
    private static final double HELD_SIGMA_METRES = 1e-5;

    public static SolutionSettings of(Model model) {
        return new SolutionSettings(model, Variant.OPTIMAL, true, null, null, Mode.STATIC, 0, false, 0, null, null);
    }

    public SolutionSettings withModel(Model chosen) {
        return new SolutionSettings(
                chosen,
                variant,
                carrier,
                fixing,
                fixer,
                mode,
                sessionSeconds,
                smooth,
                updateSeconds,
                laneForm,
                heldMetres);
    }

    public SolutionSettings withFixing(@Nullable FixingLevel level, @Nullable Fixer method) {
        return new SolutionSettings(
                model,
                variant,
                carrier,
                level,
                method,
                mode,
                sessionSeconds,
                smooth,
                updateSeconds,
                laneForm,
                heldMetres);
    }

    public SolutionSettings withMode(Mode chosen) {
        return new SolutionSettings(
                model,
                variant,
                carrier,
                fixing,
                fixer,
                chosen,
                sessionSeconds,
                smooth,
                updateSeconds,
                laneForm,
                heldMetres);
    }

    public SolutionSettings withSessionSeconds(double seconds) {
        return new SolutionSettings(
                model, variant, carrier, fixing, fixer, mode, seconds, smooth, updateSeconds, laneForm, heldMetres);
    }

    public SolutionSettings withRange(Variant chosen, boolean withCarrier) {
        return new SolutionSettings(
                model,
                chosen,
                withCarrier,
                fixing,
                fixer,
                mode,
                sessionSeconds,
                smooth,
                updateSeconds,
                laneForm,
                heldMetres);
    }

    public SolutionSettings smoothed() {
        return new SolutionSettings(
                model,
                variant,
                carrier,
                fixing,
                fixer,
                mode,
                sessionSeconds,
                true,
                updateSeconds,
                laneForm,
                heldMetres);
    }

    public SolutionSettings withUpdateSeconds(double seconds) {
        return new SolutionSettings(
                model, variant, carrier, fixing, fixer, mode, sessionSeconds, smooth, seconds, laneForm, heldMetres);
    }

    public SolutionSettings heldAt(Vec3 positionMetres) {
        return new SolutionSettings(
                model,
                variant,
                carrier,
                fixing,
                fixer,
                mode,
                sessionSeconds,
                smooth,
                updateSeconds,
                laneForm,
                positionMetres);
    }

    /** Tells a new filter what is known of the marker. */
    public void prepare(FloatFilter filter) {
        if (mode != Mode.STATIC) {
            filter.keepSiteCalm();
        } else if (heldMetres != null) {
            filter.holdAt(heldMetres, HELD_SIGMA_METRES);
        }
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
