package ppp.internal.geodesy;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.Projection;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Site;

/** A map projection of the EPSG registry, as Proj4J has it. It only projects: datums are the business of {@link Frame}. */
public final class NationalGrid {
    private static final Pattern CODE = Pattern.compile("(?i)(?:EPSG[: ]*)?(\\d{4,6})");
    private static final Pattern CONFORMAL = Pattern.compile("\\+proj=(tmerc|utm|lcc|omerc|sterea|stere) ");

    private static final double STEP_DEGREES = 1e-4;

    /**
     * A place on the grid, in the grid's own unit.
     *
     * @param scaleFactor from the ellipsoid to the grid; NaN where it differs with the direction
     * @param combinedFactor from the ground to the grid
     * @param convergenceDegrees from true north clockwise to the grid's
     */
    public record Point(
            NationalGrid grid,
            double easting,
            double northing,
            double scaleFactor,
            double combinedFactor,
            double convergenceDegrees) {}

    private final String code;
    private final String name;
    private final Projection projection;
    private final boolean conformal;
    private final String unit;

    private NationalGrid(String code, String name, String parameters) {
        this.code = code;
        this.name = name;
        conformal = CONFORMAL.matcher(parameters).find();
        unit = parameters.contains("+units=us-ft") ? "us-ft" : parameters.contains("+units=ft") ? "ft" : "m";
        // Proj4J's plain series is centimetres off far from the central meridian.
        projection = new CRSFactory()
                .createFromParameters(code, parameters.replace("+proj=tmerc", "+proj=etmerc"))
                .getProjection();
    }

    /** Such as {@code EPSG:2177}. Throws {@link IllegalArgumentException} with the cause. */
    public static NationalGrid named(String text) {
        Matcher number = CODE.matcher(text.strip());
        if (!number.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not an EPSG code such as EPSG:2177");
        }
        String code = "EPSG:" + number.group(1);
        List<String> lines = EpsgRegistry.definitions();
        int at = IntStream.range(1, lines.size())
                .filter(i -> lines.get(i).startsWith("<" + number.group(1) + ">"))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                code
                                        + " is not in this release's copy of the EPSG registry; an older code of the same grid may be"));
        String name = lines.get(at - 1).substring(2);
        if (lines.get(at).matches(".*\\+proj=(longlat|geocent) .*")) {
            throw new IllegalArgumentException(
                    code + " is " + name + ", which is no map grid; --frame gives such coordinates");
        }
        if (name.contains("(deprecated)")) {
            throw new IllegalArgumentException(
                    code + " is " + name + ": the registry has withdrawn it; use the code that replaces it");
        }
        if (Frame.ofDatum(datumOf(name)).isEmpty()) {
            int newer = lines.indexOf("# "
                    + name.replaceFirst("^NAD83\\S*", "NAD83(2011)")
                            .replaceFirst("^GDA94", "GDA2020")
                            .replaceFirst("^WGS 84", "ETRS89"));
            throw new IllegalArgumentException(
                    code + " is " + name + ", and no transformation to the datum " + datumOf(name) + " is known"
                            + (newer < 0 || newer == at - 1
                                    ? ""
                                    : "; " + lines.get(newer).substring(2) + " is EPSG:"
                                            + lines.get(newer + 1).replaceFirst("<(\\d+)>.*", "$1")));
        }
        return new NationalGrid(
                code, name, lines.get(at).replaceAll("<\\d*>", "").strip());
    }

    private static String datumOf(String name) {
        return name.split(" / ", 2)[0];
    }

    /** The usual realisation of its datum. */
    public Frame frame() {
        return Frame.ofDatum(datumOf(name)).orElseThrow();
    }

    /** Without the heights of a compound system, which a grid does not give. */
    public String name() {
        return name.split(" \\+ ", 2)[0];
    }

    /** {@code m}, {@code ft} or {@code us-ft}. */
    public String unit() {
        return unit;
    }

    /** The factors come from a short step along the meridian. */
    Point project(Site site) {
        double latitude = Math.toDegrees(site.latitudeRadians());
        double longitude = Math.toDegrees(site.longitudeRadians());
        ProjCoordinate place = project(latitude, longitude);
        ProjCoordinate south = project(latitude - STEP_DEGREES, longitude);
        ProjCoordinate north = project(latitude + STEP_DEGREES, longitude);
        double eccentricity2 = Physics.EARTH_FLATTENING * (2 - Physics.EARTH_FLATTENING);
        double w2 = 1 - eccentricity2 * Math.pow(Math.sin(site.latitudeRadians()), 2);
        double meridianRadiusMetres = Physics.EARTH_RADIUS_METRES * (1 - eccentricity2) / Math.pow(w2, 1.5);
        double meanRadiusMetres = Physics.EARTH_RADIUS_METRES * Math.sqrt(1 - eccentricity2) / w2;
        double stepMetres = Math.hypot(north.x - south.x, north.y - south.y) / projection.getFromMetres();
        double scale = conformal ? stepMetres / (meridianRadiusMetres * Math.toRadians(2 * STEP_DEGREES)) : Double.NaN;
        return new Point(
                this,
                place.x,
                place.y,
                scale,
                scale * meanRadiusMetres / (meanRadiusMetres + site.heightMetres()),
                Math.toDegrees(Math.atan2(south.x - north.x, north.y - south.y)));
    }

    private ProjCoordinate project(double latitudeDegrees, double longitudeDegrees) {
        try {
            return projection.project(new ProjCoordinate(longitudeDegrees, latitudeDegrees), new ProjCoordinate());
        } catch (Proj4jException beyondIt) {
            return new ProjCoordinate(Double.NaN, Double.NaN);
        }
    }

    @Override
    public String toString() {
        return code;
    }
}
