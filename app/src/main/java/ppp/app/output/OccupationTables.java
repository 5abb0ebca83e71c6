package ppp.app.output;

import static ppp.app.output.Cells.metres;

import java.util.ArrayList;
import java.util.List;
import ppp.app.cli.Terminal;
import ppp.internal.evaluation.Occupation;
import ppp.internal.evaluation.Reference;
import ppp.internal.geodesy.Coordinates;
import ppp.internal.geodesy.NationalGrid;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.SessionSolution;

/** A survey's occupations in the chosen frame, so that the terminal and the report show the same. */
public final class OccupationTables {
    /** Cells under a header. The first three columns hold words, and the others figures. */
    public record Sheet(List<String> header, List<String[]> rows) {}

    private OccupationTables() {}

    /** Times, geodetic coordinates and quality; then the same places on the national or the UTM grid and Earth-centred. */
    public static List<Sheet> of(StationResult result) {
        Sheet geodetic = new Sheet(
                List.of(
                        "Marker",
                        "from",
                        "to",
                        "latitude",
                        "longitude",
                        "height",
                        "sigma h",
                        "sigma v",
                        "status",
                        "verdict"),
                new ArrayList<>());
        boolean geoid = result.transformation().choice().geoid() != null;
        NationalGrid grid = result.transformation().choice().grid();
        Sheet projected = new Sheet(
                List.of(
                        "Marker",
                        "from",
                        grid == null ? "UTM" : "grid",
                        "easting",
                        "northing",
                        "X",
                        "Y",
                        "Z",
                        geoid ? "above geoid" : ""),
                new ArrayList<>());
        for (Occupation occupation : Occupation.of(result.solution())) {
            SessionSolution session = occupation.result();
            String marker = Terminal.printable(result.marker(session));
            Coordinates coordinates = result.coordinates(session);
            Site site = coordinates.site();
            Vec3 sigmas = session.last().covariance().localSigmas(site);
            geodetic.rows.add(new String[] {
                marker,
                occupation.start().toString(),
                occupation.end().toString(),
                Cells.degrees(site.latitudeRadians()),
                Cells.degrees(site.longitudeRadians()),
                metres(site.heightMetres()),
                metres(Reference.horizontal(sigmas)),
                metres(sigmas.z()),
                session.last().status().toString(),
                result.level(session).toString()
            });
            NationalGrid.Point point = coordinates.grid();
            projected.rows.add(new String[] {
                marker,
                occupation.start().toString(),
                point == null
                        ? coordinates.utm().zone()
                        : point.grid() + ", " + point.grid().unit(),
                metres(point == null ? coordinates.utm().eastingMetres() : point.easting()),
                metres(point == null ? coordinates.utm().northingMetres() : point.northing()),
                metres(site.positionMetres().x()),
                metres(site.positionMetres().y()),
                metres(site.positionMetres().z()),
                metres(coordinates.orthometricHeightMetres())
            });
        }
        return List.of(geodetic, projected);
    }
}
