package ppp.app.output;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ppp.app.cli.Terminal;
import ppp.internal.gnss.Decimals;
import ppp.internal.solution.RoundingSuccess;

/** The shares of the lanes that round to their arc's integer after a few epochs, for the files and for people. */
public final class RoundingTable {
    public static final String TITLE =
            "Lanes that round to their arc's integer after 1 to " + RoundingSuccess.EPOCHS + " epochs, %";

    private RoundingTable() {}

    static List<JsonTree> json(List<RoundingSuccess> lanes) {
        return lanes.stream()
                .map(lane -> new JsonTree()
                        .put("lane", lane.lane())
                        .put("form", lane.form())
                        .put("arcs", lane.arcs())
                        .put("right", lane.right()))
                .toList();
    }

    /** What {@link #json} wrote for one lane. */
    static RoundingSuccess read(JsonElement lane) {
        long arcs = StoredSummary.member(lane, "arcs").getAsLong();
        List<Long> right = StoredSummary.member(lane, "right").getAsJsonArray().asList().stream()
                .map(JsonElement::getAsLong)
                .toList();
        if (right.size() < RoundingSuccess.EPOCHS || right.stream().anyMatch(count -> count < 0 || count > arcs)) {
            throw new JsonParseException("not a count of arcs for each epoch: " + right);
        }
        return new RoundingSuccess(
                StoredSummary.member(lane, "lane").getAsString(),
                StoredSummary.member(lane, "form").getAsString(),
                arcs,
                right);
    }

    /** A header and a line for each lane of each label, of which three columns are words. */
    public static List<List<String>> lines(String heading, Map<String, List<RoundingSuccess>> byLabel) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(Stream.concat(
                        Stream.of(heading, "lane", "form", "arcs"),
                        IntStream.rangeClosed(1, RoundingSuccess.EPOCHS).mapToObj(Integer::toString))
                .toList());
        byLabel.forEach((label, lanes) -> lanes.forEach(lane -> lines.add(Stream.concat(
                        Stream.of(label, lane.lane(), lane.form(), Long.toString(lane.arcs()))
                                .map(Terminal::printable),
                        lane.right().stream()
                                .limit(RoundingSuccess.EPOCHS)
                                .map(right -> Decimals.format(100.0 * right / lane.arcs(), 1)))
                .toList())));
        return lines;
    }
}
