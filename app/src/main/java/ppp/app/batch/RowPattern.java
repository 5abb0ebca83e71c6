package ppp.app.batch;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import ppp.app.cli.Spreadsheet;
import ppp.app.output.Choices;
import ppp.app.output.RowLabel;
import ppp.internal.ambiguity.lanes.Fixer;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.ambiguity.lanes.LaneForm;
import ppp.internal.combinations.Model;
import ppp.internal.combinations.Variant;
import ppp.internal.gnss.GnssSystem;

/**
 * The rows that a limit names: a model or {@code *}, and any values of the options that a batch takes lists for. It is
 * written as a row's name, {@code mixed_full}, or as its label, {@code mixed ar=full}.
 */
record RowPattern(String model, List<String> values) {
    static final RowPattern EACH = new RowPattern("*", List.of());

    static RowPattern read(Spreadsheet.Row row, String column) {
        String text = row.text(column);
        List<String> words = Stream.of(text.toLowerCase(Locale.ROOT)
                        .split(Row.SEPARATOR + "| +((" + String.join("|", Choices.OPTIONS) + ")=)?", -1))
                .map(word -> word.matches("[gecjr]+") ? Choices.letters(GnssSystem.listed(word)) : word)
                .toList();
        RowPattern pattern = text.isEmpty() ? EACH : new RowPattern(words.get(0), words.subList(1, words.size()));
        if (!pattern.model.equals(EACH.model) && StoredResults.rank(pattern.model) == Model.values().length) {
            throw row.fault("'" + text + "' is none of the models " + Arrays.toString(Model.values()));
        }
        List<String> known = Stream.<Object[]>of(
                        FixingLevel.values(), Fixer.values(), Variant.values(), LaneForm.values())
                .flatMap(Stream::of)
                .map(Object::toString)
                .toList();
        for (String value : pattern.values) {
            if (!known.contains(value) && !value.matches("[2-5]|all|[GECJR]+")) {
                throw row.fault(
                        "'" + value + "' in '" + text + "' is no value of --" + String.join(", --", Choices.OPTIONS));
            }
        }
        return pattern;
    }

    boolean matches(RowLabel row) {
        return (model.equals(EACH.model) || model.equals(row.model()))
                && row.values().containsAll(values);
    }

    @Override
    public String toString() {
        return model + values.stream().map(value -> Row.SEPARATOR + value).reduce("", String::concat);
    }
}
