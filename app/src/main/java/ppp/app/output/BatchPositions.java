package ppp.app.output;

import java.util.List;

/**
 * The coordinates that a batch found.
 *
 * @param points the first of those that are listed
 * @param pointCount how many there are in all
 * @param file the table that has them all
 * @param inParts whether they are of parts of files, and not of whole ones
 */
public record BatchPositions(
        List<Point> points, int pointCount, List<MarkerSeries> series, String file, boolean inParts) {
    public static final BatchPositions NONE = new BatchPositions(List.of(), 0, List.of(), Tables.SESSIONS, false);
}
