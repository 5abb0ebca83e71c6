package ppp.app.output;

import java.util.List;
import java.util.stream.Stream;

/**
 * What tells one row of a comparison from the others.
 *
 * @param key its name in {@code comparison.json}: that of its jobs' folders, and the batch folder if that is not enough
 * @param text for people, always with the level of fixing
 * @param choices where its jobs differ, as the default level does with their products, all values joined by slashes
 */
public record RowLabel(String key, String text, String model, Choices choices) {
    /** Every value of its choices. */
    public List<String> values() {
        return Choices.OPTIONS.stream()
                .map(choices::get)
                .flatMap(joined -> Stream.of(joined.split("/", -1)))
                .filter(value -> !value.isEmpty())
                .toList();
    }
}
