package ppp.internal.geodesy;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Site;

/** The geoid's height above the ellipsoid, from a grid in GeoTIFF or in NOAA's GTX format. */
public final class GeoidGrid {
    private static final int GTX_HEADER_BYTES = 40;
    private static final float GTX_NO_DATA = -88.8888f;

    private final Path file;

    /** The finest first. */
    private final List<GridLayer> layers;

    private final GeoidDatum datum;

    GeoidGrid(Path file, List<GridLayer> layers, GeoidDatum datum) {
        this.datum = datum;
        this.file = file;
        this.layers = layers;
    }

    public static GeoidGrid read(Path file) {
        ByteBuffer bytes = GridFile.map(file, "a GTX geoid grid or a GeoTIFF");
        return GeoTiff.isOne(bytes)
                ? GeoTiff.geoid(file, bytes)
                : new GeoidGrid(file, List.of(gtx(file, bytes)), GeoidDatum.UNNAMED);
    }

    private static GridLayer gtx(Path file, ByteBuffer bytes) {
        int columns = bytes.getInt(GTX_HEADER_BYTES - Integer.BYTES);
        GridLayer layer = new GridLayer(
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getInt(),
                columns,
                (row, column) -> {
                    float metres = bytes.getFloat(GTX_HEADER_BYTES + Float.BYTES * (row * columns + column));
                    return metres == GTX_NO_DATA ? Double.NaN : metres;
                });
        if (!layer.isPlausible()) {
            throw new InputException(
                    file, "not a GTX geoid grid or a GeoTIFF; unpack it, or convert it with 'gdal_translate'");
        }
        long expected = GTX_HEADER_BYTES + (long) Float.BYTES * layer.rows() * columns;
        if (bytes.capacity() != expected) {
            throw new InputException(
                    file,
                    "a GTX grid of " + layer.rows() + " by " + columns + " has " + expected + " bytes, but this has "
                            + bytes.capacity());
        }
        return layer;
    }

    public Path file() {
        return file;
    }

    /** Such as "NAVD88 height (EPSG:5703)"; empty if the grid does not tell. */
    public String heightSystem() {
        return datum.heightSystem();
    }

    /** The frame that a national grid was made for; null for a global grid, and if it is not known. */
    public @Nullable Frame nationalFrame() {
        Frame frame = datum.frame();
        return frame == null || frame.plate() == null ? null : frame;
    }

    /** Whether the grid is known to be for another plate than this frame. */
    public boolean contradicts(Frame frame) {
        Frame own = nationalFrame();
        return own != null && frame.plate() != null && frame.plate() != own.plate();
    }

    GeoidDatum datum() {
        return datum;
    }

    /** NaN outside the grid and beside its gaps. */
    double undulationMetres(Site site) {
        double metres = Double.NaN;
        for (int i = 0; i < layers.size() && Double.isNaN(metres); i++) {
            metres = layers.get(i).at(Math.toDegrees(site.latitudeRadians()), Math.toDegrees(site.longitudeRadians()));
        }
        return metres;
    }

    @Override
    public String toString() {
        return String.valueOf(file.getFileName());
    }
}
