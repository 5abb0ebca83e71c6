package ppp.app.output;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ppp.app.cli.Terminal;
import ppp.internal.evaluation.PositionSeries;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

/**
 * A static session's final position, or the mean of a field book's point, as a batch lists it.
 *
 * @param row the name of its row in the comparison
 * @param grid its code, unit, easting and northing as stored; four empty cells without {@code --crs}
 * @param orthometricHeight as stored; empty without {@code --geoid}
 * @param visits their number, and how far they lie apart on the ground and in height; three empty cells without a field book
 */
public record Point(
        String marker,
        String row,
        PositionSeries.Result result,
        String frame,
        List<String> grid,
        String orthometricHeight,
        String verdict,
        List<String> visits) {
    public static final List<String> NO_VISITS = List.of("", "", "");

    private static final List<String> COLUMNS = List.of(
            "Point",
            "time",
            "row",
            "frame",
            "latitude",
            "longitude",
            "grid",
            "unit",
            "easting",
            "northing",
            "height",
            "above geoid",
            "sigma east",
            "north",
            "up",
            "verdict",
            "visits",
            "apart h",
            "apart v");
    private static final int ROW_COLUMN = 2;

    /** The header, and a line for each point. Columns that would say nothing are left out. */
    public static List<List<String>> table(List<Point> points) {
        List<List<String>> lines = points.stream().map(Point::cells).toList();
        boolean oneRow = points.stream().map(Point::row).distinct().count() == 1;
        int[] shown = IntStream.range(0, COLUMNS.size())
                .filter(column -> column == ROW_COLUMN
                        ? !oneRow
                        : lines.stream().anyMatch(line -> !line.get(column).isEmpty()))
                .toArray();
        return Stream.concat(Stream.of(COLUMNS), lines.stream())
                .map(line -> IntStream.of(shown)
                        .mapToObj(line::get)
                        .map(Terminal::printable)
                        .toList())
                .toList();
    }

    private List<String> cells() {
        Site site = Site.at(result.positionMetres());
        Vec3 sigmas = result.sigmasMetres();
        boolean onGrid = !grid.get(0).isEmpty();
        List<String> cells = new ArrayList<>(List.of(
                marker,
                result.time().toDateTime().truncatedTo(ChronoUnit.MINUTES).toString(),
                row,
                frame,
                onGrid ? "" : Cells.degrees(site.latitudeRadians()),
                onGrid ? "" : Cells.degrees(site.longitudeRadians())));
        cells.addAll(grid);
        cells.addAll(List.of(
                Cells.metres(site.heightMetres()),
                orthometricHeight,
                Cells.metres(sigmas.x()),
                Cells.metres(sigmas.y()),
                Cells.metres(sigmas.z()),
                verdict));
        cells.addAll(visits);
        return cells;
    }
}
