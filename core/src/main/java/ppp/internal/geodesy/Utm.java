package ppp.internal.geodesy;

import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.proj.ExtendedTransverseMercatorProjection;
import ppp.internal.gnss.Site;

/** One zone of the Universal Transverse Mercator projection, in one hemisphere. */
final class Utm {
    private static final int ZONE_DEGREES = 6;
    private static final int ZONES = 60;
    private static final double SOUTH_RADIANS = Math.toRadians(-80);
    private static final double NORTH_RADIANS = Math.toRadians(84);

    private final int zone;
    private final boolean south;
    private final String name;
    private final ExtendedTransverseMercatorProjection projection = new ExtendedTransverseMercatorProjection();

    /** The zone in which the site lies. The projection is built by hand, which spares Proj4J its registry. */
    Utm(Site site) {
        zone = Math.floorMod((int) Math.floor((Math.toDegrees(site.longitudeRadians()) + 180) / ZONE_DEGREES), ZONES)
                + 1;
        south = site.latitudeRadians() < 0;
        name = zone + (south ? "S" : "N");
        projection.setEllipsoid(Ellipsoid.WGS84);
        projection.setSouthernHemisphere(south);
        projection.setUTMZone(zone);
    }

    /** Whether the site is in this hemisphere, and no more than half a zone beyond this one. */
    boolean reaches(Site site) {
        double meridianDegrees = ZONE_DEGREES * (zone - 0.5) - 180;
        double offDegrees = Math.IEEEremainder(Math.toDegrees(site.longitudeRadians()) - meridianDegrees, 360);
        return south == (site.latitudeRadians() < 0) && Math.abs(offDegrees) <= ZONE_DEGREES;
    }

    Coordinates.Grid project(Site site) {
        if (site.latitudeRadians() < SOUTH_RADIANS || site.latitudeRadians() > NORTH_RADIANS) {
            return Coordinates.Grid.NONE;
        }
        ProjCoordinate grid = projection.projectRadians(
                new ProjCoordinate(site.longitudeRadians(), site.latitudeRadians()), new ProjCoordinate());
        return new Coordinates.Grid(name, grid.x, grid.y);
    }
}
