package ppp.app.report;

import static ppp.app.output.Cells.metres;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.app.output.Cells;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.TimeStatistics;
import ppp.internal.gnss.Vec3;

/**
 * Cells of plain text.
 *
 * @param style a class of report.css
 */
record Table(String style, List<String> header, List<List<String>> rows) {
    static Table of(String... header) {
        return styled("figures", header);
    }

    /** The first line is the header. */
    static Table ofLines(List<List<String>> lines) {
        return new Table("figures", lines.get(0), lines.subList(1, lines.size()));
    }

    static Table styled(String style, String... header) {
        return new Table(style, List.of(header), new ArrayList<>());
    }

    Table row(String... cells) {
        rows.add(List.of(cells));
        return this;
    }

    /** A row of east, north and up. */
    Table row(String label, Vec3 metres) {
        return row(label, metres(metres.x()), metres(metres.y()), metres(metres.z()));
    }

    /** An empty table for {@link #row(String, TimeStatistics)}. */
    static Table ofTimes(String firstColumn) {
        return of(firstColumn, "mean", "median", "68 %", "≤ 2 min", "≤ 5 min", "≤ 10 min", "reached");
    }

    Table row(String label, TimeStatistics times) {
        return row(Cells.PAGE.times(label, times));
    }

    static String minutes(@Nullable Double seconds) {
        return seconds == null ? "never" : Cells.minutes(seconds);
    }

    /** When a criterion is met, in words. */
    static String meaning(Criterion criterion) {
        return switch (criterion) {
            case SPATIAL_5CM -> "the 3D error stays under 5 cm to the end";
            case H10_V20 -> "under 10 cm horizontally and 20 cm vertically for 20 minutes";
            case H5_10_EPOCHS -> "under 5 cm horizontally for 10 epochs";
            case CUSTOM -> "the limits of --converged hold to the end";
        };
    }
}
