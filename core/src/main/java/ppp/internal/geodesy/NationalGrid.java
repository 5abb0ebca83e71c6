package ppp.internal.geodesy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.GeocentricConverter;
import org.locationtech.proj4j.proj.Projection;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

/** A map grid of the EPSG registry: the step from a {@link Frame} to its datum, and Proj4J's projection. */
public final class NationalGrid {
    private static final Pattern CODE = Pattern.compile("(?i)(?:EPSG[: ]*)?(\\d{4,6})");
    private static final Pattern CONFORMAL =
            Pattern.compile("\\+proj=(tmerc|utm|lcc|omerc|somerc|merc(?! \\+a=)|sterea|stere) ");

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
    private final NationalDatum datum;
    private final @Nullable ShiftGrid shifts;
    private final CoordinateReferenceSystem system;
    private final Projection projection;
    private final boolean conformal;
    private final String unit;

    private NationalGrid(String code, String name, String parameters, NationalDatum datum, @Nullable ShiftGrid shifts) {
        this.datum = datum;
        this.shifts = shifts;
        this.code = code;
        this.name = name;
        conformal = CONFORMAL.matcher(parameters).find();
        unit = parameters.contains("+units=us-ft") ? "us-ft" : parameters.contains("+units=ft") ? "ft" : "m";
        String tied = datum.tie() == NationalDatum.Tie.HELMERT
                ? parameters.replaceFirst("\\+towgs84=\\S+", "") + " +towgs84=" + datum.definition()
                : parameters;
        // Proj4J's plain series is centimetres off far from the central meridian.
        system = new CRSFactory().createFromParameters(code, tied.replace("+proj=tmerc", "+proj=etmerc"));
        projection = system.getProjection();
        if (shifts != null && !shifts.leadsFrom(datum, projection.getEllipsoid().getA())) {
            throw new InputException(
                    shifts.file(),
                    "shifts from " + shifts.source() + " to " + shifts.target() + ", but " + code
                            + " needs a grid from " + datum + " to " + datum.frame() + ": " + datum.definition());
        }
    }

    /**
     * Such as {@code EPSG:2177}. Throws {@link IllegalArgumentException} with the cause.
     *
     * @param datumGrid for a datum that a shift grid defines; else null
     */
    public static NationalGrid named(String text, @Nullable Path datumGrid) {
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
        // Proj4J passes over that latitude without a word.
        if (lines.get(at).matches(".*\\+proj=merc .*\\+lat_ts=-?[1-9].*")) {
            throw new IllegalArgumentException(
                    code + " is " + name + ": a Mercator grid with a latitude of true scale cannot be projected");
        }
        NationalDatum datum = NationalDatum.ofGrid(name)
                .orElseThrow(() ->
                        new IllegalArgumentException(code + " is " + name + ", and no transformation to the datum "
                                + name.split(" / ", 2)[0] + " is known" + successor(name, lines)));
        String subject = code + " is " + name + ", whose datum " + datum;
        if (datum.tie() == NationalDatum.Tie.DEFORMATION) {
            throw new IllegalArgumentException(subject + " needs a deformation model, and none is built in");
        } else if (datum.tie() == NationalDatum.Tie.GRID && datumGrid == null) {
            throw new IllegalArgumentException(subject + " is defined by a shift grid; give --datum-grid with "
                    + datum.definition() + successor(name, lines));
        } else if (datum.tie() != NationalDatum.Tie.GRID && datumGrid != null) {
            throw new IllegalArgumentException(subject + " takes no shift grid; leave out --datum-grid");
        }
        return new NationalGrid(
                code,
                name,
                lines.get(at).replaceAll("<\\d*>", "").strip(),
                datum,
                datumGrid == null ? null : ShiftGrid.read(datumGrid));
    }

    /** A clause on the same grid in the datum that has replaced its own; empty if there is none. */
    private static String successor(String name, List<String> lines) {
        String newer = name.replaceFirst("^NAD83\\S*", "NAD83(2011)").replaceFirst("^GDA94", "GDA2020");
        int at = newer.equals(name) ? -1 : lines.indexOf("# " + newer);
        return at < 0 ? "" : "; " + newer + " is EPSG:" + lines.get(at + 1).replaceFirst("<(\\d+)>.*", "$1");
    }

    /** The frame that its datum is tied to; null for the orbits' own. */
    public @Nullable Frame frame() {
        return datum.frame();
    }

    /** Null unless a shift grid defines its datum. */
    public @Nullable Path datumGrid() {
        return shifts == null ? null : shifts.file();
    }

    /** How its datum was reached, and what that leaves uncertain; empty if the datum is a frame. */
    Optional<String> datumRemark() {
        if (datum.isFrame()) {
            return Optional.empty();
        }
        String way = shifts != null
                ? " is reached from " + frame() + " by " + shifts
                : datum.tie() == NationalDatum.Tie.HELMERT
                        ? " is reached from " + frame() + " by its fixed transformation"
                        : " is taken as " + frame();
        return Optional.of("the datum of " + name() + way
                + "; the national realisation and its epoch can differ from that frame by a few centimetres, which no sigma holds"
                + (datum.remark().isEmpty() ? "" : "; " + datum.remark()));
    }

    /** Without the heights of a compound system, which a grid does not give. */
    public String name() {
        return name.split(" \\+ ", 2)[0];
    }

    /** {@code m}, {@code ft} or {@code us-ft}. */
    public String unit() {
        return unit;
    }

    /** The factors come from a short step along the meridian, and so include the datum's own scale and turn. */
    Point project(Site site) {
        double latitude = Math.toDegrees(site.latitudeRadians());
        double longitude = Math.toDegrees(site.longitudeRadians());
        ProjCoordinate place = project(latitude, longitude, site.heightMetres());
        ProjCoordinate south = project(latitude - STEP_DEGREES, longitude, site.heightMetres());
        ProjCoordinate north = project(latitude + STEP_DEGREES, longitude, site.heightMetres());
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

    private ProjCoordinate project(double latitudeDegrees, double longitudeDegrees, double heightMetres) {
        ProjCoordinate radians = inDatum(latitudeDegrees, longitudeDegrees, heightMetres);
        if (Double.isNaN(radians.x)) {
            return radians;
        }
        projection.getPrimeMeridian().fromGreenwich(radians);
        try {
            return projection.projectRadians(radians, new ProjCoordinate());
        } catch (Proj4jException beyondIt) {
            return new ProjCoordinate(Double.NaN, Double.NaN);
        }
    }

    /** The longitude and the latitude in radians; NaN outside a shift grid. */
    private ProjCoordinate inDatum(double latitudeDegrees, double longitudeDegrees, double heightMetres) {
        if (datum.tie() == NationalDatum.Tie.HELMERT) {
            Vec3 metres = Site.atGeodetic(
                            Math.toRadians(latitudeDegrees), Math.toRadians(longitudeDegrees), heightMetres)
                    .positionMetres();
            ProjCoordinate place = new ProjCoordinate(metres.x(), metres.y(), metres.z());
            system.getDatum().transformToGeocentricFromWgs84(place);
            new GeocentricConverter(projection.getEllipsoid()).convertGeocentricToGeodetic(place);
            return place;
        }
        ProjCoordinate degrees = shifts == null
                ? new ProjCoordinate(longitudeDegrees, latitudeDegrees)
                : shifts.toSource(latitudeDegrees, longitudeDegrees);
        return new ProjCoordinate(Math.toRadians(degrees.x), Math.toRadians(degrees.y));
    }

    @Override
    public String toString() {
        return code;
    }
}
