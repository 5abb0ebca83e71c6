package ppp.app.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import ppp.app.cli.Usage;
import ppp.internal.ambiguity.lanes.Fixer;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.ambiguity.lanes.FixingPlan;
import ppp.internal.ambiguity.lanes.LaneForm;
import ppp.internal.combinations.Model;
import ppp.internal.combinations.ModelMatrix;
import ppp.internal.combinations.Variant;
import ppp.internal.evaluation.ErrorLimits;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SolutionSettings;

/** The options of {@code run} and {@code batch} that are the same for all of a command's solutions. */
public final class FilterOptions {
    @Option(names = "--no-carrier", description = "Leave the ionosphere-free carrier out of wl-ewl.")
    private boolean noCarrier;

    @Option(names = "--mode", paramLabel = "MODE", description = "${COMPLETION-CANDIDATES}. Default: static.")
    private Mode mode = Mode.STATIC;

    @Option(
            names = "--session",
            paramLabel = "DURATION",
            converter = Converters.Seconds.class,
            description = "Restart the filter at this interval, such as 15m or 1h; 0 for never. Default: never in"
                    + " run, 1h in batch.")
    private @Nullable Double sessionSeconds;

    @Option(names = "--smooth", description = "Add a backward pass. Convergence times stay the forward filter's.")
    private boolean smooth;

    @Option(
            names = "--update-interval",
            paramLabel = "DURATION",
            converter = Converters.IntervalSeconds.class,
            description = "The time between the filter's full updates, such as 30s; less gives one at every epoch."
                    + " Default: 30s, and longer once a solution has settled.")
    private double updateSeconds;

    @Option(
            names = "--converged",
            paramLabel = "H,V",
            converter = Converters.Limits.class,
            description = "The limits in metres of the 'custom' convergence criterion. Default: 0.3,0.6.")
    private ErrorLimits limits = ErrorLimits.DEFAULT;

    /** Refuses options that do not go together. The levels are those given, each once. */
    public void check(
            List<Model> models, List<FixingLevel> levels, boolean fixerGiven, boolean variantGiven, Usage usage) {
        boolean wideLaneModel = models.contains(Model.WL_EWL);
        usage.refuse(variantGiven && !wideLaneModel, "--variant needs --model wl-ewl");
        usage.refuse(noCarrier && !wideLaneModel, "--no-carrier needs --model wl-ewl");
        usage.refuse(
                noCarrier && levels.contains(FixingLevel.FULL),
                "--ar full needs the carrier, which --no-carrier leaves out");
        usage.refuse(fixerGiven && levels.equals(List.of(FixingLevel.OFF)), "--fixer has nothing to do with --ar off");
        usage.refuse(smooth && mode == Mode.SINGLE_EPOCH, "--smooth has nothing to carry back in --mode single-epoch");
        usage.refuse(
                updateSeconds > 0 && mode == Mode.SINGLE_EPOCH,
                "--update-interval has no use in --mode single-epoch, which updates at every epoch");
    }

    /** Null stands for a default. What has no meaning for the model or the level is left out. */
    public SolutionSettings settings(
            Model model,
            @Nullable FixingLevel level,
            @Nullable Fixer fixer,
            @Nullable Variant variant,
            @Nullable LaneForm laneForm,
            double defaultSessionSeconds) {
        boolean ranged = model == Model.WL_EWL;
        boolean averages = FixingPlan.of(ModelMatrix.of(model), level, fixer).needsAverages();
        return new SolutionSettings(
                model,
                ranged && variant != null ? variant : Variant.OPTIMAL,
                !(ranged && noCarrier),
                level,
                level == FixingLevel.OFF ? null : fixer,
                mode,
                sessionSeconds == null ? defaultSessionSeconds : sessionSeconds,
                smooth,
                updateSeconds,
                averages ? laneForm : null,
                null);
    }

    /** Refuses a form of the lanes that none of a command's solutions has a use for. */
    public static void checkLaneForm(boolean given, List<SolutionSettings> settings, Usage usage) {
        usage.refuse(
                given && settings.stream().allMatch(own -> own.laneForm() == null),
                "--lane-form has no use here: no lanes are averaged with --ar off, and uncombined averages them only"
                        + " with --ar wl or --fixer rounding");
    }

    public ErrorLimits limits() {
        return limits;
    }
}
