package ppp.app.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import ppp.app.output.BatchFolder;
import ppp.app.output.BatchPositions;
import ppp.app.output.MarkerSeries;
import ppp.app.output.Point;

/** The list of points and the series, in a batch's report. */
record PositionSections(BatchPositions positions, Page page) {
    private static final int MOST_UNFOLDED_LINES = 25;

    void points() throws IOException {
        List<Point> points = positions.points();
        if (!points.isEmpty()) {
            page.heading("Points");
            table(Point.table(points), "Coordinates");
            page.note(
                    "In degrees and metres, at the middle of each session. The height is above the ellipsoid, and no sigma holds a geoid's own error. "
                            + (points.size() < positions.pointCount()
                                    ? "These are the first " + points.size() + " of the " + positions.pointCount()
                                            + " in "
                                    : "Further forms are in ")
                            + positions.file() + ".");
        }
    }

    void series() throws IOException {
        if (!positions.series().isEmpty()) {
            page.heading("Series");
            table(MarkerSeries.table(positions.series()), "Repeatability and velocity");
            page.note(
                    "In millimetres. The repeatability is the weighted RMS about the mean, or about the velocity's line and steps. A velocity needs a year. Unreliable results are not counted.");
            page.charts("series");
            page.note("From the marker's mean, with bars of one sigma. The numbers are in " + BatchFolder.SERIES
                    + (positions.series().stream()
                                    .anyMatch(series -> series.drawn().size() < series.results())
                            ? ", of which the charts show an even part."
                            : "."));
        }
    }

    private void table(List<List<String>> lines, String subject) throws IOException {
        Table table = new Table(
                "wide",
                lines.get(0),
                lines.stream()
                        .skip(1)
                        .map(line -> line.stream()
                                .map(cell -> cell.replace(" +- ", " ± "))
                                .toList())
                        .toList());
        if (table.rows().size() > MOST_UNFOLDED_LINES) {
            page.table(new Table(table.style(), table.header(), table.rows().subList(0, MOST_UNFOLDED_LINES)));
            page.foldedTable(
                    subject + " of the other " + (table.rows().size() - MOST_UNFOLDED_LINES),
                    new Table(
                            table.style(),
                            table.header(),
                            table.rows()
                                    .subList(MOST_UNFOLDED_LINES, table.rows().size())));
        } else {
            page.table(table);
        }
    }

    void addTo(ChartData data) throws IOException {
        JsonWriter json = data.json().name("series").beginArray();
        for (MarkerSeries series : positions.series()) {
            List<MarkerSeries.Drawn> drawn = series.drawn();
            json.beginObject().name("label").value(series.marker() + ", " + series.row());
            data.column("seconds", drawn, 0, point -> point.time().toDateTime().toEpochSecond(ZoneOffset.UTC));
            data.column("east", drawn, 1, point -> 1000 * point.offsetMetres().x());
            data.column("north", drawn, 1, point -> 1000 * point.offsetMetres().y());
            data.column("up", drawn, 1, point -> 1000 * point.offsetMetres().z());
            data.column(
                    "eastSigma", drawn, 1, point -> 1000 * point.sigmasMetres().x());
            data.column(
                    "northSigma", drawn, 1, point -> 1000 * point.sigmasMetres().y());
            data.column(
                    "upSigma", drawn, 1, point -> 1000 * point.sigmasMetres().z());
            json.name("verdicts").beginArray();
            for (MarkerSeries.Drawn point : drawn) {
                json.value(point.verdict());
            }
            json.endArray().endObject();
        }
        json.endArray();
    }
}
