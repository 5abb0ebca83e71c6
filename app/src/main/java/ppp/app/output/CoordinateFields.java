package ppp.app.output;

import org.jspecify.annotations.Nullable;
import ppp.internal.geodesy.CoordinateChoice;
import ppp.internal.geodesy.Coordinates;
import ppp.internal.geodesy.NationalGrid;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

/** Transformed coordinates under the names that the JSON and CSV files share. */
public final class CoordinateFields {
    public static final int DEGREE_DECIMALS = 9;

    /** An hour is 0.0001 of a year. */
    public static final int YEAR_DECIMALS = 4;

    static final String COLUMNS = "frame,epoch,transformed_x,transformed_y,transformed_z,latitude,longitude,height,"
            + "utm_zone,easting,northing,orthometric_height";

    static final String GRID_COLUMNS =
            "grid_crs,grid_easting,grid_northing,grid_unit,scale_factor,combined_factor,convergence";

    private static final int GRID_CELLS = GRID_COLUMNS.split(",", -1).length;

    /** A hundredth of a millimetre in a kilometre. */
    public static final int FACTOR_DECIMALS = 8;

    public static final int CONVERGENCE_DECIMALS = 6;

    private CoordinateFields() {}

    public static JsonTree json(Coordinates coordinates) {
        Site site = coordinates.site();
        return new JsonTree()
                .put("frame", coordinates.frame())
                .number("epoch", coordinates.epochYear(), YEAR_DECIMALS)
                .cartesian(site.positionMetres())
                .number("latitude", Math.toDegrees(site.latitudeRadians()), DEGREE_DECIMALS)
                .number("longitude", Math.toDegrees(site.longitudeRadians()), DEGREE_DECIMALS)
                .metres("height", site.heightMetres())
                .put("utm_zone", coordinates.utm().exists() ? coordinates.utm().zone() : null)
                .metres("easting", coordinates.utm().eastingMetres())
                .metres("northing", coordinates.utm().northingMetres())
                .metres("orthometric_height", coordinates.orthometricHeightMetres())
                .put("grid", json(coordinates.grid()));
    }

    private static @Nullable JsonTree json(NationalGrid.@Nullable Point point) {
        return point == null
                ? null
                : new JsonTree()
                        .put("crs", point.grid())
                        .metres("easting", point.easting())
                        .metres("northing", point.northing())
                        .put("unit", point.grid().unit())
                        .number("scale_factor", point.scaleFactor(), FACTOR_DECIMALS)
                        .number("combined_factor", point.combinedFactor(), FACTOR_DECIMALS)
                        .number("convergence", point.convergenceDegrees(), CONVERGENCE_DECIMALS)
                        .put("name", point.grid().name());
    }

    /** Adds the cells of {@link #GRID_COLUMNS}. */
    static CsvWriter gridCells(Coordinates coordinates, CsvWriter csv) {
        NationalGrid.Point point = coordinates.grid();
        if (point == null) {
            for (int i = 0; i < GRID_CELLS; i++) {
                csv.plain(null);
            }
            return csv;
        }
        return csv.plain(point.grid())
                .metres(point.easting())
                .metres(point.northing())
                .plain(point.grid().unit())
                .number(point.scaleFactor(), FACTOR_DECIMALS)
                .number(point.combinedFactor(), FACTOR_DECIMALS)
                .number(point.convergenceDegrees(), CONVERGENCE_DECIMALS);
    }

    /** A grid's factors in words. */
    public static String factors(NationalGrid.Point point) {
        return (Double.isNaN(point.scaleFactor())
                        ? ""
                        : "scale factor " + Decimals.format(point.scaleFactor(), FACTOR_DECIMALS) + ", combined "
                                + Decimals.format(point.combinedFactor(), FACTOR_DECIMALS) + ", ")
                + "convergence " + Decimals.format(point.convergenceDegrees(), CONVERGENCE_DECIMALS) + " degrees";
    }

    /** Adds the cells of {@link #COLUMNS}. */
    static CsvWriter cells(Coordinates coordinates, CsvWriter csv) {
        Site site = coordinates.site();
        return csv.text(coordinates.frame())
                .number(coordinates.epochYear(), YEAR_DECIMALS)
                .metres(site.positionMetres())
                .number(Math.toDegrees(site.latitudeRadians()), DEGREE_DECIMALS)
                .number(Math.toDegrees(site.longitudeRadians()), DEGREE_DECIMALS)
                .metres(site.heightMetres())
                .plain(coordinates.utm().zone())
                .metres(coordinates.utm().eastingMetres())
                .metres(coordinates.utm().northingMetres())
                .metres(coordinates.orthometricHeightMetres());
    }

    /** The frame and the epoch in words, with the velocity if one moved the position there. */
    public static String datum(Coordinates coordinates, CoordinateChoice choice) {
        String text = coordinates.frame() + " at epoch " + Decimals.format(coordinates.epochYear(), YEAR_DECIMALS);
        CoordinateChoice.EpochChange change = choice.epochChange();
        if (change == null) {
            return text;
        }
        Vec3 velocity = change.metresPerYear();
        return text + ", moved by " + Cells.metres(velocity.x()) + ", " + Cells.metres(velocity.y()) + ", "
                + Cells.metres(velocity.z()) + " m a year east, north, up";
    }
}
