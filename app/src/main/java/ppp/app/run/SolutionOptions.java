package ppp.app.run;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import ppp.app.cli.Usage;
import ppp.internal.ambiguity.lanes.Fixer;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.ambiguity.lanes.LaneForm;
import ppp.internal.combinations.Model;
import ppp.internal.combinations.Variant;
import ppp.internal.evaluation.ErrorLimits;
import ppp.internal.solution.SolutionSettings;

/** The options of {@code run} that say how its solution is computed and judged. */
public final class SolutionOptions {
    public static final String VARIANT_HELP =
            "The terms of the wl-ewl range: ${COMPLETION-CANDIDATES}. Default: optimal.";
    public static final String AR_HELP =
            "How far ambiguities are fixed: ${COMPLETION-CANDIDATES}. Default: wl for wl-ewl, otherwise"
                    + " the most that the products allow.";
    public static final String FIXER_HELP =
            "How ambiguities are fixed: ${COMPLETION-CANDIDATES}. Default: bie, or rounding where only wide lanes"
                    + " are fixed.";
    public static final String LANE_FORM_HELP =
            "How wide lanes are averaged: ${COMPLETION-CANDIDATES}. Default: three-codes where every satellite has"
                    + " their biases.";

    @Option(names = "--variant", paramLabel = "NAME", description = VARIANT_HELP)
    private @Nullable Variant variant;

    @Option(names = "--ar", paramLabel = "LEVEL", description = AR_HELP)
    private @Nullable FixingLevel fixing;

    @Option(names = "--fixer", paramLabel = "NAME", description = FIXER_HELP)
    private @Nullable Fixer fixer;

    @Option(names = "--lane-form", paramLabel = "NAME", description = LANE_FORM_HELP)
    private @Nullable LaneForm laneForm;

    @Mixin
    private FilterOptions filter;

    /** The settings of each model, after checking that the options go together. */
    public List<SolutionSettings> settings(List<Model> models, double defaultSessionSeconds, Usage usage) {
        filter.check(models, Stream.ofNullable(fixing).toList(), fixer != null, variant != null, usage);
        List<SolutionSettings> settings = models.stream()
                .map(model -> filter.settings(model, fixing, fixer, variant, laneForm, defaultSessionSeconds))
                .toList();
        FilterOptions.checkLaneForm(laneForm != null, settings, usage);
        return settings;
    }

    public ErrorLimits limits() {
        return filter.limits();
    }
}
