package ppp.internal.corrections;

import org.orekit.data.BodiesElements;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Vec3;

/**
 * The Sun and the Moon, Earth-fixed, from the leading terms of their series (Meeus, Astronomical Algorithms, chapters
 * 25 and 47). That is good to a few hundredths of a degree: under 0.5 mm of tide.
 */
public final class SunAndMoon {
    private static final double CENTURY_SECONDS = 36_525 * 86_400.0;
    private static final double TERRESTRIAL_MINUS_GPS_SECONDS = 51.184;
    /** Within 18 s since 1980, and each 10 s of error moves the tide by 0.3 mm at most. */
    private static final double GPS_MINUS_UT_SECONDS = 18;

    private static final double OBLIQUITY_RADIANS = Math.toRadians(23.437);
    private static final double ASTRONOMICAL_UNIT_METRES = 1.495978707e11;

    /** Degrees at J2000 and per century of Delaunay's arguments l, l', F, D and the node. */
    private static final double[][] DELAUNAY = {
        {134.96340251, 477_198.8675605},
        {357.52910918, 35_999.0502911},
        {93.27209062, 483_202.0174577},
        {297.85019547, 445_267.1114469},
        {125.04455501, -1934.1362620}
    };

    private SunAndMoon() {}

    private static double centuries(GpsTime time) {
        return (time.modifiedJulianDate() - 51_544.5) / 36_525 + TERRESTRIAL_MINUS_GPS_SECONDS / CENTURY_SECONDS;
    }

    private static double argument(int index, double centuries) {
        return Math.toRadians((DELAUNAY[index][0] + DELAUNAY[index][1] * centuries) % 360);
    }

    private static double rate(int index) {
        return Math.toRadians(DELAUNAY[index][1]) / CENTURY_SECONDS;
    }

    private static double siderealRadians(GpsTime time) {
        double days = time.modifiedJulianDate() - 51_544.5 - GPS_MINUS_UT_SECONDS / 86_400;
        return Math.toRadians((280.46061837 + 360.98564736629 * days) % 360);
    }

    /** The tidal arguments as Orekit's models take them; those models use no planet. */
    static BodiesElements elements(GpsTime time) {
        double t = centuries(time);
        return new BodiesElements(
                OrekitDates.of(time),
                t,
                siderealRadians(time) + Math.PI,
                Physics.EARTH_RATE_RADIANS_PER_SECOND,
                argument(0, t),
                rate(0),
                argument(1, t),
                rate(1),
                argument(2, t),
                rate(2),
                argument(3, t),
                rate(3),
                argument(4, t),
                rate(4),
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0);
    }

    public static Vec3 sunMetres(GpsTime time) {
        double t = centuries(time);
        double anomaly = argument(1, t);
        double longitude = argument(2, t)
                + argument(4, t)
                - argument(3, t)
                + Math.toRadians(1.9146 * Math.sin(anomaly) + 0.02 * Math.sin(2 * anomaly));
        double distance = 1.00014 - 0.016708 * Math.cos(anomaly) - 0.00014 * Math.cos(2 * anomaly);
        return earthFixed(time, longitude, 0, distance * ASTRONOMICAL_UNIT_METRES);
    }

    public static Vec3 moonMetres(GpsTime time) {
        double t = centuries(time);
        double l = argument(0, t);
        double s = argument(1, t);
        double f = argument(2, t);
        double d = argument(3, t);
        double longitudeDegrees = 6.2888 * Math.sin(l)
                + 1.2740 * Math.sin(2 * d - l)
                + 0.6583 * Math.sin(2 * d)
                + 0.2136 * Math.sin(2 * l)
                - 0.1851 * Math.sin(s)
                - 0.1143 * Math.sin(2 * f)
                + 0.0588 * Math.sin(2 * d - 2 * l)
                + 0.0571 * Math.sin(2 * d - s - l)
                + 0.0533 * Math.sin(2 * d + l)
                + 0.0458 * Math.sin(2 * d - s)
                - 0.0409 * Math.sin(s - l)
                - 0.0347 * Math.sin(d)
                - 0.0304 * Math.sin(s + l);
        double latitudeDegrees = 5.1281 * Math.sin(f)
                + 0.2806 * Math.sin(l + f)
                + 0.2777 * Math.sin(l - f)
                + 0.1732 * Math.sin(2 * d - f)
                + 0.0554 * Math.sin(2 * d - l + f)
                + 0.0463 * Math.sin(2 * d - l - f)
                + 0.0326 * Math.sin(2 * d + f);
        double kilometres = 385_000.6
                - 20_905.4 * Math.cos(l)
                - 3699.1 * Math.cos(2 * d - l)
                - 2956.0 * Math.cos(2 * d)
                - 569.9 * Math.cos(2 * l)
                + 246.2 * Math.cos(2 * d - 2 * l)
                - 204.6 * Math.cos(2 * d - s)
                - 170.7 * Math.cos(2 * d + l)
                - 152.1 * Math.cos(2 * d - s - l);
        return earthFixed(
                time,
                f + argument(4, t) + Math.toRadians(longitudeDegrees),
                Math.toRadians(latitudeDegrees),
                1000 * kilometres);
    }

    private static Vec3 earthFixed(GpsTime time, double eclipticLongitude, double eclipticLatitude, double metres) {
        double x = Math.cos(eclipticLatitude) * Math.cos(eclipticLongitude);
        double y = Math.cos(eclipticLatitude) * Math.sin(eclipticLongitude);
        double z = Math.sin(eclipticLatitude);
        double cos = Math.cos(OBLIQUITY_RADIANS);
        double sin = Math.sin(OBLIQUITY_RADIANS);
        return new Vec3(x, cos * y - sin * z, sin * y + cos * z).times(metres).rotatedAboutZ(-siderealRadians(time));
    }
}
