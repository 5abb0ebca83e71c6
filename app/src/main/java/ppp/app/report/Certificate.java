package ppp.app.report;

import static ppp.app.output.Cells.metres;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import ppp.app.cli.Version;
import ppp.app.output.Cells;
import ppp.app.output.CoordinateFields;
import ppp.app.output.StationResult;
import ppp.internal.geodesy.CoordinateChoice;
import ppp.internal.geodesy.Coordinates;
import ppp.internal.geodesy.ErrorEllipse;
import ppp.internal.geodesy.GeoidGrid;
import ppp.internal.geodesy.NationalGrid;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.catalog.FileReading;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Slips;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.internal.verdict.TrackShares;

/** The report's first page. For a point, it is what a surveyor files and signs; for a track, the track and how much of it is good. */
final class Certificate {
    private static final double SIGMAS_FOR_95_PERCENT = 1.96;
    private static final int MOST_PRODUCTS = 6;
    private static final long UNITS_PER_ARCSECOND = 100_000;

    private final StationResult result;
    private final Solution solution;
    private final EpochSolution last;
    private final Page page;

    Certificate(StationResult result, Page page) {
        this.result = result;
        this.page = page;
        solution = result.solution();
        last = result.evaluated().last();
    }

    void write() throws IOException {
        TrackShares shares = TrackShares.of(solution);
        if (shares != null) {
            page.note("Track by Precise Point Positioning");
            page.verdict(result.verdict());
            track(shares);
            facts();
            coordinates();
            return;
        }
        page.note("Position by Precise Point Positioning");
        page.verdict(result.verdict());
        coordinates();
        facts();
        page.endOfSheet("Checked by", "Date", "Signature");
    }

    private void track(TrackShares shares) throws IOException {
        Slips slips = solution.evidence().slips();
        page.heading("Track");
        page.charts("track");
        page.note("Metres from the final position.");
        page.table(Table.styled("facts")
                .row("Epochs", String.valueOf(shares.epochs()))
                .row("Fixed", percent(shares.fixed()))
                .row("Good", percent(shares.good()) + ": within 0.1 m horizontally and 0.2 m vertically at 95 %")
                .row("Unreliable", percent(shares.unreliable()) + ": beyond 2 m horizontally or 4 m vertically")
                .row("Outages bridged", slips.bridgedOutages() + " of " + slips.outages())
                .row("Slips bridged", slips.bridged() + " of " + slips.found()));
    }

    private static String percent(double share) {
        return Decimals.format(100 * share, 1) + " %";
    }

    private void coordinates() throws IOException {
        Coordinates coordinates = result.coordinates();
        CoordinateChoice choice = result.transformation().choice();
        Site site = coordinates.site();
        Covariance3 covariance = last.covariance();
        Vec3 sigmas = covariance.localSigmas(site);
        Vec3 position = site.positionMetres();
        page.heading("Coordinates in " + CoordinateFields.datum(coordinates, choice));
        page.paragraph("The marker's final position" + result.headline() + ". Ambiguities: " + last.status() + ".");
        Table table = Table.styled("position", "", "", "", "95 % (m)")
                .row(
                        "Latitude",
                        sexagesimal(site.latitudeRadians(), "N", "S"),
                        Cells.degrees(site.latitudeRadians()) + "°",
                        bound(sigmas.y()))
                .row(
                        "Longitude",
                        sexagesimal(site.longitudeRadians(), "E", "W"),
                        Cells.degrees(site.longitudeRadians()) + "°",
                        bound(sigmas.x()))
                .row("Ellipsoidal height", metres(site.heightMetres()) + " m", "", bound(sigmas.z()));
        GeoidGrid geoid = result.transformation().choice().geoid();
        if (geoid != null && !Double.isNaN(coordinates.orthometricHeightMetres())) {
            table.row(
                    "Orthometric height" + (geoid.heightSystem().isEmpty() ? "" : ", " + geoid.heightSystem()),
                    metres(coordinates.orthometricHeightMetres()) + " m",
                    "",
                    bound(sigmas.z()) + " and the geoid's error");
        }
        NationalGrid.Point point = coordinates.grid();
        if (point != null) {
            table.row(
                            point.grid() + " easting",
                            metres(point.easting()) + " " + point.grid().unit(),
                            "",
                            bound(sigmas.x()))
                    .row(
                            point.grid() + " northing",
                            metres(point.northing()) + " " + point.grid().unit(),
                            "",
                            bound(sigmas.y()));
        }
        Coordinates.Grid utm = coordinates.utm();
        if (utm.exists()) {
            table.row("UTM " + utm.zone() + " easting", metres(utm.eastingMetres()) + " m", "", bound(sigmas.x()))
                    .row("UTM " + utm.zone() + " northing", metres(utm.northingMetres()) + " m", "", bound(sigmas.y()));
        }
        table.row("X", metres(position.x()) + " m", "", bound(Math.sqrt(covariance.xx())))
                .row("Y", metres(position.y()) + " m", "", bound(Math.sqrt(covariance.yy())))
                .row("Z", metres(position.z()) + " m", "", bound(Math.sqrt(covariance.zz())));
        page.beginRow();
        page.table(table);
        page.ellipse(ErrorEllipse.of(covariance, site));
        page.endRow();
        if (!Double.isNaN(coordinates.orthometricHeightMetres())) {
            page.remark(
                    "The geoid's own error comes on top of the orthometric height's: centimetres for a national model, and decimetres for a global one such as EGM96.");
        }
        Optional<String> epoch = result.transformation().officialEpochRemark();
        if (epoch.isPresent()) {
            page.remark("T" + epoch.get().substring(1) + ".");
        }
        page.note("The uncertainties allow a few millimetres for the orbits' frame and the antenna. They do not cover a"
                + " missing calibration, a wrong antenna height, or errors of a transformation, velocity or geoid.");
    }

    private void facts() throws IOException {
        StationHeader station = result.evaluated().lastSession().station();
        SolutionSettings settings = solution.settings();
        CoordinateChoice choice = result.transformation().choice();
        Vec3 offset = station.antennaOffsetMetres();
        Table table = Table.styled("facts")
                .row("Marker", (station.markerName() + " " + station.markerNumber()).strip())
                .row("Receiver", station.receiverType())
                .row("Antenna", station.antennaType().isBlank() ? "not named" : station.antennaType())
                .row(
                        "Antenna height",
                        metres(offset.z()) + " m from the marker to the reference point; " + metres(offset.x())
                                + " m east, " + metres(offset.y()) + " m north")
                .row("Observations", observations())
                .row("Span", result.span())
                .row(
                        "Solution",
                        settings.model() + ", " + settings.mode() + (settings.smooth() ? ", smoothed" : "")
                                + (result.solution().causal() ? ", causal" : "") + "; "
                                + solution.signals().keySet().stream()
                                        .sorted()
                                        .map(GnssSystem::label)
                                        .collect(Collectors.joining(", ")))
                .row("Products", products());
        if (choice.frame() != null || choice.epochChange() != null) {
            Vec3 position = last.positionMetres();
            table.row(
                    "As solved",
                    "X " + metres(position.x()) + ", Y " + metres(position.y()) + ", Z " + metres(position.z())
                            + " m in " + solution.frame() + " at "
                            + result.timeOf(result.evaluated().lastSession()));
        }
        NationalGrid.Point point = result.coordinates().grid();
        if (point != null) {
            table.row("Grid", point.grid().name() + "; " + CoordinateFields.factors(point));
        }
        if (choice.geoid() != null) {
            table.row("Geoid", String.valueOf(choice.geoid()));
        }
        page.heading("Station and data");
        page.table(table.row("Program", "ppp " + Version.number()));
    }

    /** All of a few files, and the first and the last of many. */
    private String observations() {
        List<String> names = solution.inputs().files().stream()
                .map(FileReading::file)
                .filter(file -> !solution.products().contains(file))
                .map(file -> String.valueOf(file.getFileName()))
                .sorted()
                .toList();
        return names.size() <= MOST_PRODUCTS
                ? String.join(", ", names)
                : names.size() + " files, from " + names.get(0) + " to " + names.get(names.size() - 1);
    }

    private String products() {
        int more = solution.products().size() - MOST_PRODUCTS;
        return solution.products().stream()
                        .limit(MOST_PRODUCTS)
                        .map(file -> String.valueOf(file.getFileName()))
                        .collect(Collectors.joining(", "))
                + (more > 0 ? " and " + more + " more, listed under Inputs" : "");
    }

    private static String bound(double sigmaMetres) {
        return "± " + metres(SIGMAS_FOR_95_PERCENT * sigmaMetres);
    }

    /** Rounded as a whole, so that the seconds never read 60. */
    private static String sexagesimal(double radians, String positive, String negative) {
        long units = Math.round(Math.abs(Math.toDegrees(radians)) * 3600 * UNITS_PER_ARCSECOND);
        long minutes = units / (60 * UNITS_PER_ARCSECOND);
        double seconds = (double) (units % (60 * UNITS_PER_ARCSECOND)) / UNITS_PER_ARCSECOND;
        return minutes / 60 + "° " + (minutes % 60 < 10 ? "0" : "") + minutes % 60 + "′ " + (seconds < 10 ? "0" : "")
                + Decimals.format(seconds, 5) + "″ " + (radians < 0 ? negative : positive);
    }
}
