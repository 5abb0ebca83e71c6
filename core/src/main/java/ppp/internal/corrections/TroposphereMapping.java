package ppp.internal.corrections;

import org.orekit.bodies.GeodeticPoint;
import org.orekit.models.earth.troposphere.GlobalMappingFunctionModel;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TrackingCoordinates;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

/** Orekit's Global Mapping Function for one place and day, tabulated because each call sums spherical harmonics. */
public final class TroposphereMapping {
    private static final int STEPS = 32;
    private static final double SAME_PLACE_METRES = 50_000;
    private static final double HALF_YEAR_SECONDS = 183 * 86_400.0;
    private static final double LOWEST_RADIANS = Math.toRadians(1);

    /** Slant delay per zenith delay; for gradients, per gradient along the azimuth. */
    public record Factors(double hydrostatic, double wet, double gradient) {}

    private final Vec3 place;
    // Reciprocals over the root of the sine of the elevation: nearly polynomials, with most nodes near the horizon.
    private final double[] hydrostatic = new double[STEPS + 1];
    private final double[] wet = new double[STEPS + 1];
    private final double firstRoot = Math.sqrt(Math.sin(LOWEST_RADIANS));

    public TroposphereMapping(Site site, GpsTime time) {
        place = site.positionMetres();
        GlobalMappingFunctionModel model = new GlobalMappingFunctionModel(OrekitDates.GPS);
        // South of the equator Orekit 13.1 shifts the season twice; half a year more undoes one shift.
        AbsoluteDate date = OrekitDates.of(time.plusSeconds(site.latitudeRadians() < 0 ? HALF_YEAR_SECONDS : 0));
        GeodeticPoint seaLevel = new GeodeticPoint(site.latitudeRadians(), site.longitudeRadians(), 0);
        for (int i = 0; i <= STEPS; i++) {
            double root = firstRoot + (1 - firstRoot) * i / STEPS;
            double[] factors = model.mappingFactors(
                    new TrackingCoordinates(0, Math.asin(Math.min(1, root * root)), 0), seaLevel, date);
            hydrostatic[i] = 1 / factors[0];
            wet[i] = 1 / factors[1];
        }
    }

    public boolean serves(Site site) {
        return site.positionMetres().minus(place).norm() < SAME_PLACE_METRES;
    }

    public Factors at(double sinElevation, double heightMetres) {
        double sin = Math.max(sinElevation, firstRoot * firstRoot);
        double position = (Math.sqrt(sin) - firstRoot) / (1 - firstRoot) * STEPS;
        // Niell's height correction, and the gradient mapping of Chen and Herring (1997).
        double perKilometre = 1 / sin
                - (1 + 2.53e-5 / (1 + 5.49e-3 / (1 + 1.14e-3))) / (sin + 2.53e-5 / (sin + 5.49e-3 / (sin + 1.14e-3)));
        double cos = Math.sqrt(Math.max(0, 1 - sin * sin));
        return new Factors(
                1 / cubic(hydrostatic, position) + perKilometre * heightMetres / 1000,
                1 / cubic(wet, position),
                cos / (sin * sin + 0.0032 * cos));
    }

    private static double cubic(double[] table, double position) {
        int i = Math.max(1, Math.min(STEPS - 2, (int) position));
        double u = position - i;
        return u * (u - 1) * ((u + 1) * table[i + 2] - (u - 2) * table[i - 1]) / 6
                + (u + 1) * (u - 2) * ((u - 1) * table[i] - u * table[i + 1]) / 2;
    }
}
