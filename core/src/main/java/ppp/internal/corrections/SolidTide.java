package ppp.internal.corrections;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.frames.Frame;
import org.orekit.models.earth.displacement.TidalDisplacement;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.TimeStampedPVCoordinates;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;

/** The solid Earth tide of the IERS 2010 conventions, permanent part included, as the ITRF expects. Not thread-safe. */
public final class SolidTide {
    private Vector3D sun = Vector3D.ZERO;
    private Vector3D moon = Vector3D.ZERO;
    private final TidalDisplacement model = new TidalDisplacement(
            Constants.IERS2010_EARTH_EQUATORIAL_RADIUS,
            Constants.JPL_SSD_SUN_EARTH_PLUS_MOON_MASS_RATIO,
            Constants.JPL_SSD_EARTH_MOON_MASS_RATIO,
            (date, frame) -> new TimeStampedPVCoordinates(date, sun, Vector3D.ZERO),
            (date, frame) -> new TimeStampedPVCoordinates(date, moon, Vector3D.ZERO),
            IERSConventions.IERS_2010,
            false);

    public Vec3 displacementMetres(GpsTime time, Vec3 siteMetres) {
        return displacementMetres(time, siteMetres, SunAndMoon.sunMetres(time), SunAndMoon.moonMetres(time));
    }

    Vec3 displacementMetres(GpsTime time, Vec3 siteMetres, Vec3 sunMetres, Vec3 moonMetres) {
        sun = toOrekit(sunMetres);
        moon = toOrekit(moonMetres);
        // Every vector is Earth-fixed already, so the frame is only a label.
        return fromOrekit(model.displacement(SunAndMoon.elements(time), Frame.getRoot(), toOrekit(siteMetres)));
    }

    static Vector3D toOrekit(Vec3 vector) {
        return new Vector3D(vector.x(), vector.y(), vector.z());
    }

    static Vec3 fromOrekit(Vector3D vector) {
        return new Vec3(vector.getX(), vector.getY(), vector.getZ());
    }
}
