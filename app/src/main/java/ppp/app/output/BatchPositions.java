package ppp.app.output;

import java.util.List;

/**
 * The coordinates that a batch found.
 *
 * @param points the first of those that are listed
 * @param pointCount how many there are in all
 */
public record BatchPositions(List<Point> points, int pointCount, List<MarkerSeries> series) {
    public static final BatchPositions NONE = new BatchPositions(List.of(), 0, List.of());
}
