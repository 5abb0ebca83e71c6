package ppp.app.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import ppp.app.cli.Terminal;
import ppp.internal.evaluation.PositionSeries;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;

/**
 * One marker's results in one row of a batch.
 *
 * @param frame several are joined by slashes
 * @param drawn the results that the report plots, which are a part of a long series
 */
public record MarkerSeries(
        String marker, String row, String frame, int results, PositionSeries figures, List<Drawn> drawn) {
    private static final int RATE_DECIMALS = 5;

    /** East, north and up from the mean. */
    public record Drawn(GpsTime time, Vec3 offsetMetres, Vec3 sigmasMetres, String verdict) {}

    /** The header, and a line for each series, in millimetres. */
    public static List<List<String>> table(List<MarkerSeries> all) {
        boolean rows = all.stream().map(MarkerSeries::row).distinct().count() > 1;
        boolean velocities = all.stream().anyMatch(series -> series.figures.velocity() != null);
        List<String> header =
                new ArrayList<>(List.of("Series", "frame", "results", "repeatability east", "north", "up"));
        header.addAll(velocities ? List.of("a year east", "north", "up", "steps") : List.of());
        List<List<String>> lines = new ArrayList<>(List.of(header));
        for (MarkerSeries series : all) {
            int counted = series.figures.counted();
            List<String> cells = new ArrayList<>(List.of(
                    Terminal.printable(series.marker + (rows ? " " + series.row : "")),
                    Terminal.printable(series.frame),
                    (counted < series.results ? counted + " of " : "") + series.results));
            cells.addAll(millimetres(series.figures.repeatabilityMetres()));
            PositionSeries.Velocity velocity = series.figures.velocity();
            if (velocity != null) {
                for (int axis = 0; axis < 3; axis++) {
                    cells.add(millimetres(velocity.metresPerYear()).get(axis) + " +- "
                            + millimetres(velocity.sigmasMetresPerYear()).get(axis));
                }
                cells.add(String.valueOf(velocity.steps().size()));
            }
            cells.addAll(Collections.nCopies(header.size() - cells.size(), ""));
            lines.add(cells);
        }
        return lines;
    }

    private static List<String> millimetres(Vec3 metres) {
        return Stream.of(metres.x(), metres.y(), metres.z())
                .map(value -> Decimals.format(1000 * value, 1))
                .toList();
    }

    /** An entry of {@code series} in {@code comparison.json}. */
    public JsonTree json() {
        PositionSeries.Velocity velocity = figures.velocity();
        return new JsonTree()
                .put("station", marker)
                .put("row", row)
                .put("frame", frame)
                .put("results", results)
                .put("counted", figures.counted())
                .put("mean", new JsonTree().cartesian(figures.mean().positionMetres()))
                .put("repeatability", new JsonTree().local("", figures.repeatabilityMetres()))
                .put(
                        "velocity",
                        velocity == null
                                ? null
                                : rates(
                                                rates(new JsonTree(), "", velocity.metresPerYear()),
                                                "sigma_",
                                                velocity.sigmasMetresPerYear())
                                        .put("steps", velocity.steps()));
    }

    private static JsonTree rates(JsonTree tree, String prefix, Vec3 rates) {
        return tree.number(prefix + "east", rates.x(), RATE_DECIMALS)
                .number(prefix + "north", rates.y(), RATE_DECIMALS)
                .number(prefix + "up", rates.z(), RATE_DECIMALS);
    }
}
