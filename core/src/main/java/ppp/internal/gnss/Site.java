package ppp.internal.gnss;

/** A place on the Earth with its WGS 84 coordinates and local axes, all Earth-fixed. */
public record Site(
        Vec3 positionMetres,
        double latitudeRadians,
        double longitudeRadians,
        double heightMetres,
        Vec3 east,
        Vec3 north,
        Vec3 up) {
    private static final double RADIUS = Physics.EARTH_RADIUS_METRES;
    private static final double ECCENTRICITY2 = Physics.EARTH_FLATTENING * (2 - Physics.EARTH_FLATTENING);

    public static Site at(Vec3 positionMetres) {
        double axial = Math.sqrt(positionMetres.x() * positionMetres.x() + positionMetres.y() * positionMetres.y());
        double normalZ = positionMetres.z();
        double curvatureRadius = RADIUS;
        for (int i = 0; i < 7; i++) {
            double sin = normalZ / Math.max(1e-9, Math.sqrt(axial * axial + normalZ * normalZ));
            curvatureRadius = RADIUS / Math.sqrt(1 - ECCENTRICITY2 * sin * sin);
            normalZ = positionMetres.z() + curvatureRadius * ECCENTRICITY2 * sin;
        }
        double height = Math.sqrt(axial * axial + normalZ * normalZ) - curvatureRadius;
        return withAxes(
                positionMetres, Math.atan2(normalZ, axial), Math.atan2(positionMetres.y(), positionMetres.x()), height);
    }

    public static Site atGeodetic(double latitudeRadians, double longitudeRadians, double heightMetres) {
        double sin = Math.sin(latitudeRadians);
        double curvatureRadius = RADIUS / Math.sqrt(1 - ECCENTRICITY2 * sin * sin);
        double axial = (curvatureRadius + heightMetres) * Math.cos(latitudeRadians);
        Vec3 position = new Vec3(
                axial * Math.cos(longitudeRadians),
                axial * Math.sin(longitudeRadians),
                (curvatureRadius * (1 - ECCENTRICITY2) + heightMetres) * sin);
        return withAxes(position, latitudeRadians, longitudeRadians, heightMetres);
    }

    private static Site withAxes(Vec3 position, double latitude, double longitude, double height) {
        Vec3 east = new Vec3(-Math.sin(longitude), Math.cos(longitude), 0);
        double cos = Math.cos(latitude);
        Vec3 up = new Vec3(cos * east.y(), -cos * east.x(), Math.sin(latitude));
        return new Site(position, latitude, longitude, height, east, up.cross(east), up);
    }

    /** An Earth-fixed vector as east (x), north (y) and up (z). */
    public Vec3 toLocal(Vec3 vector) {
        return new Vec3(east.dot(vector), north.dot(vector), up.dot(vector));
    }

    /** The inverse of {@link #toLocal}. */
    public Vec3 toEarthFixed(Vec3 eastNorthUp) {
        return east.times(eastNorthUp.x()).plus(eastNorthUp.y(), north).plus(eastNorthUp.z(), up);
    }
}
