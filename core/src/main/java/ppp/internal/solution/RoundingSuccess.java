package ppp.internal.solution;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How soon one lane's average, between two satellites, rounds to the integer of its whole arc.
 *
 * @param lane its constellation and bands, such as "GPS L1-L2"
 * @param form as in effect and as the files spell it
 * @param right of the arcs, how many rounded right after 1 to {@link #EPOCHS} epochs
 */
public record RoundingSuccess(String lane, String form, long arcs, List<Long> right) {
    public static final int EPOCHS = 7;

    /** One for each lane and form, in the order of their names. */
    public static List<RoundingSuccess> pooled(Stream<RoundingSuccess> parts) {
        Map<String, RoundingSuccess> pooled = new TreeMap<>();
        parts.forEach(part -> pooled.merge(part.lane + " " + part.form, part, RoundingSuccess::plus));
        return List.copyOf(pooled.values());
    }

    private RoundingSuccess plus(RoundingSuccess other) {
        return new RoundingSuccess(
                lane,
                form,
                arcs + other.arcs,
                IntStream.range(0, EPOCHS)
                        .mapToObj(i -> right.get(i) + other.right.get(i))
                        .toList());
    }
}
