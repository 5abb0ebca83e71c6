package ppp.api;

import java.time.LocalDateTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.SessionSolution;

/** The marker's position at one epoch. */
public final class Position {
    private final EpochSolution epoch;

    private final Vec3 metres;
    private final SessionSolution session;

    Position(EpochSolution epoch, Vec3 metres, SessionSolution session) {
        this.epoch = epoch;
        this.metres = metres;
        this.session = session;
    }

    /** In GPS time. */
    public LocalDateTime time() {
        return epoch.time().toDateTime();
    }

    /** Earth-centred x, y and z. */
    public double[] xyzMetres() {
        return array(metres);
    }

    public double latitudeDegrees() {
        return Math.toDegrees(Site.at(metres).latitudeRadians());
    }

    /** Positive to the east. */
    public double longitudeDegrees() {
        return Math.toDegrees(Site.at(metres).longitudeRadians());
    }

    /** Above the ellipsoid. */
    public double heightMetres() {
        return Site.at(metres).heightMetres();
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

    /** Whether its narrow lanes are fixed. */
    public boolean isFixed() {
        return epoch.status() == FixStatus.FIXED;
    }

    private static double[] array(Vec3 vector) {
        return new double[] {vector.x(), vector.y(), vector.z()};
    }
}
