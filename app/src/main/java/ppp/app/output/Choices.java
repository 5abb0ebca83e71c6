package ppp.app.output;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.signals.SignalRequest;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;

/**
 * What a batch can compare besides the model, as the files spell it. These are texts, because a stored result may come
 * from a release that knows other values. No word is a value of two of them.
 *
 * @param ar as in effect
 * @param fixer as in effect; empty without fixing
 * @param variant empty for a model that has none
 * @param systems empty unless they were chosen
 * @param laneForm empty unless it was chosen
 */
public record Choices(String ar, String fixer, String variant, String bands, String systems, String laneForm) {
    /** The options that set them, in the same order. */
    public static final List<String> OPTIONS = List.of("ar", "fixer", "variant", "bands", "systems", "lane-form");

    static final String LATER_COLUMNS = "bands,systems,lane_form";

    static Choices of(Solution solution) {
        SolutionSettings inEffect = solution.settings();
        return new Choices(
                Objects.toString(inEffect.fixing(), ""),
                inEffect.fixing() == FixingLevel.OFF ? "" : Objects.toString(inEffect.fixer(), ""),
                inEffect.model() == Model.WL_EWL ? inEffect.variant().toString() : "",
                SignalRequest.spelled(solution.data().signals().mostBands()),
                letters(solution.data().systems()),
                Objects.toString(inEffect.laneForm(), ""));
    }

    /** From the value of each of the {@link #OPTIONS}. */
    public static Choices of(UnaryOperator<String> value) {
        List<String> all = OPTIONS.stream().map(value).toList();
        return new Choices(all.get(0), all.get(1), all.get(2), all.get(3), all.get(4), all.get(5));
    }

    public static String letters(Set<GnssSystem> systems) {
        return systems.stream().sorted().map(StatisticsJson::letter).collect(Collectors.joining());
    }

    /** The name of an option's key or column. */
    public static String key(String option) {
        return option.replace('-', '_');
    }

    public String get(String option) {
        return List.of(ar, fixer, variant, bands, systems, laneForm).get(OPTIONS.indexOf(option));
    }

    /** Adds a key for each. */
    public JsonTree addTo(JsonTree tree) {
        OPTIONS.forEach(option -> tree.put(key(option), get(option).isEmpty() ? null : get(option)));
        return tree;
    }

    /** Adds the cells {@code ar}, {@code fixer} and {@code variant}. */
    CsvWriter addTo(CsvWriter csv) {
        return csv.text(ar).text(fixer).text(variant);
    }

    /** Adds the {@link #LATER_COLUMNS}, which stand apart because columns are only added at a table's end. */
    CsvWriter addLaterTo(CsvWriter csv) {
        return csv.text(bands).text(systems).text(laneForm);
    }
}
