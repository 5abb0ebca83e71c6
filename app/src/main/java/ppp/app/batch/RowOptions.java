package ppp.app.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import ppp.app.cli.ModelNames;
import ppp.app.cli.Usage;
import ppp.app.output.Choices;
import ppp.app.run.DataOptions;
import ppp.app.run.FilterOptions;
import ppp.app.run.SolutionOptions;
import ppp.internal.ambiguity.lanes.Fixer;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.ambiguity.lanes.FixingPlan;
import ppp.internal.ambiguity.lanes.LaneForm;
import ppp.internal.combinations.Model;
import ppp.internal.combinations.ModelMatrix;
import ppp.internal.combinations.Variant;
import ppp.internal.evaluation.ErrorLimits;
import ppp.internal.signals.SignalRequest;
import ppp.internal.solution.SolutionSettings;

/** The options that say what a batch compares: a row for each combination of their values that means something else. */
final class RowOptions {

    private static final String LIST_HELP = " A list gives a row for each.";

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            split = ",",
            converter = ModelNames.class,
            completionCandidates = ModelNames.class,
            description = "A list of: ${COMPLETION-CANDIDATES}. Default: uncombined.")
    private List<ModelNames.Named> named = new ArrayList<>();

    @Option(
            names = "--variant",
            paramLabel = "NAME",
            split = ",",
            description = SolutionOptions.VARIANT_HELP + LIST_HELP)
    private List<Variant> variants = new ArrayList<>();

    @Option(names = "--ar", paramLabel = "LEVEL", split = ",", description = SolutionOptions.AR_HELP + LIST_HELP)
    private List<FixingLevel> levels = new ArrayList<>();

    @Option(names = "--fixer", paramLabel = "NAME", split = ",", description = SolutionOptions.FIXER_HELP + LIST_HELP)
    private List<Fixer> fixers = new ArrayList<>();

    @Option(
            names = "--lane-form",
            paramLabel = "NAME",
            split = ",",
            description = SolutionOptions.LANE_FORM_HELP + LIST_HELP)
    private List<LaneForm> laneForms = new ArrayList<>();

    @Mixin
    private FilterOptions filter;

    List<Model> models() {
        return named.isEmpty() ? List.of(Model.UNCOMBINED) : ModelNames.models(named);
    }

    /** After checking that the options go together. */
    List<Row> rows(List<DataOptions.SignalSet> sets, double defaultSessionSeconds, Usage usage) {
        filter.check(models(), once(levels), !fixers.isEmpty(), !variants.isEmpty(), usage);
        Set<Row> rows = new LinkedHashSet<>();
        for (Model model : models()) {
            for (FixingLevel level : orDefault(levels)) {
                for (Fixer fixer : orDefault(fixers)) {
                    for (Variant variant : orDefault(model == Model.WL_EWL ? variants : List.<Variant>of())) {
                        rows.addAll(
                                rows(model, level, standIn(fixer, model, level), variant, sets, defaultSessionSeconds));
                    }
                }
            }
        }
        FilterOptions.checkLaneForm(
                !laneForms.isEmpty(), rows.stream().map(Row::settings).toList(), usage);
        return List.copyOf(rows);
    }

    ErrorLimits limits() {
        return filter.limits();
    }

    private List<Row> rows(
            Model model,
            @Nullable FixingLevel level,
            @Nullable Fixer fixer,
            @Nullable Variant variant,
            List<DataOptions.SignalSet> sets,
            double defaultSessionSeconds) {
        List<Row> rows = new ArrayList<>();
        for (DataOptions.SignalSet set : sets) {
            for (LaneForm form : orDefault(laneForms)) {
                SolutionSettings settings = filter.settings(model, level, fixer, variant, form, defaultSessionSeconds);
                String name = model
                        + suffix(level, levels)
                        + suffix(fixer, fixers)
                        + suffix(variant, variants)
                        + suffix(set, sets, own -> SignalRequest.spelled(own.mostBands()))
                        + suffix(set, sets, own -> Choices.letters(own.systems()))
                        + suffix(settings.laneForm(), laneForms);
                rows.add(new Row(name, settings, set));
            }
        }
        return rows;
    }

    /** The one that stands for all listed fixers that do the same here; null where none has anything to do. */
    private @Nullable Fixer standIn(@Nullable Fixer fixer, Model model, @Nullable FixingLevel level) {
        FixingPlan plan = FixingPlan.of(ModelMatrix.of(model), level, fixer);
        if (once(fixers).size() < 2 || plan.level() == FixingLevel.FULL) {
            return fixer;
        } else if (plan.level() == FixingLevel.OFF || plan.rowsHoldLanes()) {
            return null;
        }
        // The two search wide lanes alike, and part only at the narrow ones.
        return fixer == Fixer.BIE && fixers.contains(Fixer.LAMBDA) ? Fixer.LAMBDA : fixer;
    }

    private static <T> String suffix(@Nullable T value, List<T> given) {
        return suffix(value, given, Object::toString);
    }

    private static <T> String suffix(@Nullable T value, List<T> given, Function<T, String> spelled) {
        return value != null && given.stream().map(spelled).distinct().count() > 1
                ? Row.SEPARATOR + spelled.apply(value)
                : "";
    }

    private static <T extends Enum<T>> List<@Nullable T> orDefault(List<T> given) {
        return given.isEmpty() ? Collections.singletonList(null) : new ArrayList<>(once(given));
    }

    private static <T extends Enum<T>> List<T> once(List<T> given) {
        return given.stream().distinct().sorted().toList();
    }
}
