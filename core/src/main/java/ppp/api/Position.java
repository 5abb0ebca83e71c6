package ppp.api;

import java.time.LocalDateTime;
import ppp.internal.geodesy.Coordinates;
import ppp.internal.geodesy.NationalGrid;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.SessionSolution;

/** The marker's position at one epoch. */
public final class Position {
    private final EpochSolution epoch;

    private final Coordinates coordinates;
    private final SessionSolution session;

    Position(EpochSolution epoch, Coordinates coordinates, SessionSolution session) {
        this.epoch = epoch;
        this.coordinates = coordinates;
        this.session = session;
    }

    /** In GPS time. */
    public LocalDateTime time() {
        return epoch.time().toDateTime();
    }

    /** Earth-centred x, y and z. */
    public double[] xyzMetres() {
        return array(coordinates.site().positionMetres());
    }

    public double latitudeDegrees() {
        return Math.toDegrees(coordinates.site().latitudeRadians());
    }

    /** Positive to the east. */
    public double longitudeDegrees() {
        return Math.toDegrees(coordinates.site().longitudeRadians());
    }

    /** Above the ellipsoid. */
    public double heightMetres() {
        return coordinates.site().heightMetres();
    }

    /** Above the geoid; NaN without one, or where it has no values. */
    public double orthometricHeightMetres() {
        return coordinates.orthometricHeightMetres();
    }

    /** The easting and the northing in the grid's own unit; NaN without a grid, or outside its datum's shift grid. */
    public double[] gridCoordinates() {
        NationalGrid.Point point = coordinates.grid();
        return point == null ? new double[] {Double.NaN, Double.NaN} : new double[] {point.easting(), point.northing()};
    }

    /** The marker's name, as the file gives it at this time. */
    public String marker() {
        return session.station().markerName();
    }

    /** Counts the places at which a static antenna stood, from 0. */
    public int occupation() {
        return session.occupation();
    }

    /** Counts the restarts of the solution, at each session and each move, from 0. */
    public int session() {
        return session.index();
    }

    /** The sigmas east, north and up. */
    public double[] sigmaMetres() {
        return array(epoch.covariance().localSigmas(Site.at(epoch.positionMetres())));
    }

    public double zenithDelayMetres() {
        return epoch.troposphere().zenithMetres();
    }

    /** How far its ambiguities are fixed, as in the column {@code status} of {@code epochs.csv}. */
    public String status() {
        return epoch.status().toString();
    }

    /** Whether its narrow lanes are fixed. */
    public boolean isFixed() {
        return epoch.status() == FixStatus.FIXED;
    }

    private static double[] array(Vec3 vector) {
        return new double[] {vector.x(), vector.y(), vector.z()};
    }
}
