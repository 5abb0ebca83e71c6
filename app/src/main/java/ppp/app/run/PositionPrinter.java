package ppp.app.run;

import static ppp.app.output.Cells.metres;

import java.io.PrintWriter;
import ppp.app.cli.Terminal;
import ppp.app.output.Cells;
import ppp.app.output.CoordinateFields;
import ppp.app.output.OccupationTables;
import ppp.app.output.StationResult;
import ppp.app.output.TextTable;
import ppp.internal.evaluation.Occupation;
import ppp.internal.geodesy.CoordinateChoice;
import ppp.internal.geodesy.Coordinates;
import ppp.internal.geodesy.GeoidGrid;
import ppp.internal.geodesy.NationalGrid;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.EpochSolution;

/** The part of a run's terminal output that a surveyor takes away: position, verdict and occupations. */
final class PositionPrinter {
    private static final int LINE_WIDTH = 100;

    private final StationResult result;
    private final PrintWriter out;

    PositionPrinter(StationResult result, PrintWriter out) {
        this.result = result;
        this.out = out;
    }

    void print() {
        printPosition();
        printVerdict();
        if (Occupation.of(result.solution()).size() > 1) {
            out.println();
            printOccupations();
        }
    }

    private void printPosition() {
        EpochSolution last = result.evaluated().last();
        Coordinates coordinates = result.coordinates();
        CoordinateChoice choice = result.transformation().choice();
        out.println(Terminal.printable("Final position" + result.headline() + " ("
                + result.solution().frame() + ", " + last.status() + ") at epoch "
                + Decimals.format(
                        Coordinates.yearOf(result.timeOf(result.evaluated().lastSession())),
                        CoordinateFields.YEAR_DECIMALS)));
        printSite(Site.at(last.positionMetres()));
        if (choice.frame() != null || choice.epochChange() != null) {
            out.println(Terminal.printable("In " + CoordinateFields.datum(coordinates, choice)));
            printSite(coordinates.site());
        }
        Coordinates.Grid utm = coordinates.utm();
        if (utm.exists()) {
            line("UTM " + utm.zone(), metres(utm.eastingMetres()) + " E  " + metres(utm.northingMetres()) + " N");
        }
        NationalGrid.Point point = coordinates.grid();
        if (point != null) {
            line(
                    point.grid().toString(),
                    metres(point.easting()) + " E  " + metres(point.northing()) + " N "
                            + point.grid().unit() + " (" + point.grid().name() + ")");
            line("", CoordinateFields.factors(point));
        }
        GeoidGrid geoid = choice.geoid();
        if (geoid != null && !Double.isNaN(coordinates.orthometricHeightMetres())) {
            line(
                    "above the geoid",
                    metres(coordinates.orthometricHeightMetres()) + (" m " + geoid.heightSystem()).stripTrailing()
                            + " (" + geoid + ", whose own error is in no sigma)");
        }
        if (result.solution().warnings().stream().anyMatch(WarningPrinter::isUncalibrated)) {
            out.println("  THE RECEIVER ANTENNA IS NOT CALIBRATED: the height may be off by 10 cm or more.");
        }
    }

    private void printSite(Site site) {
        Vec3 position = site.positionMetres();
        line("X, Y, Z", metres(position.x()) + "  " + metres(position.y()) + "  " + metres(position.z()) + " m");
        line(
                "lat, lon, height",
                Cells.degrees(site.latitudeRadians()) + "  " + Cells.degrees(site.longitudeRadians()) + "  "
                        + metres(site.heightMetres()) + " m");
    }

    private void line(String label, String values) {
        out.println("  " + label + " ".repeat(18 - label.length()) + Terminal.printable(values));
    }

    private void printVerdict() {
        out.println("Verdict: " + result.verdict().level());
        for (String reason : result.verdict().reasons()) {
            String rest = "  - " + Terminal.printable(reason);
            for (int cut = rest.lastIndexOf(' ', LINE_WIDTH);
                    rest.length() > LINE_WIDTH && cut > 4;
                    cut = rest.lastIndexOf(' ', LINE_WIDTH)) {
                out.println(rest.substring(0, cut));
                rest = "   " + rest.substring(cut);
            }
            out.println(rest);
        }
    }

    private void printOccupations() {
        out.println(Terminal.printable("Occupations in "
                + CoordinateFields.datum(
                        result.coordinates(), result.transformation().choice())));
        for (OccupationTables.Sheet sheet : OccupationTables.of(result)) {
            TextTable table = new TextTable(3, sheet.header().toArray(String[]::new));
            sheet.rows().forEach(table::row);
            table.print(out);
        }
    }
}
