package ppp.internal.geodesy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.ImageWindow;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TiffReader;
import mil.nga.tiff.util.TiffConstants;
import ppp.internal.gnss.InputException;

/** One image of a geoid in PROJ's profile of GeoTIFF, decoded a block at a time. */
final class GeoTiff implements GeoidLayer.Nodes {
    private static final int BLOCK = 256;
    private static final int MODEL_KEY = 1024;
    private static final int GEOGRAPHIC = 2;
    private static final int RASTER_KEY = 1025;
    private static final int PIXEL_IS_POINT = 2;
    private static final int GEOGRAPHIC_KEY = 2048;
    private static final int VERTICAL_KEY = 4096;
    private static final int USER_DEFINED = 32_767;
    private static final String GEOID_TYPE = "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL";

    private final Path file;
    private final FileDirectory image;
    private final int rows;
    private final int columns;
    private final double scale;
    private final double offsetMetres;
    private final float missing;
    private final Map<Integer, Rasters> blocks = new HashMap<>();

    private GeoTiff(Path file, FileDirectory image) {
        this.file = file;
        this.image = image;
        rows = image.getImageHeight().intValue();
        columns = image.getImageWidth().intValue();
        scale = Double.parseDouble(item("role=\"scale\"", "1"));
        offsetMetres = Double.parseDouble(item("role=\"offset\"", "0"));
        String noData = text(FieldTagType.GDAL_NODATA).strip();
        missing = noData.isEmpty() || noData.equalsIgnoreCase("nan") ? Float.NaN : Float.parseFloat(noData);
    }

    static boolean isOne(ByteBuffer bytes) {
        return bytes.get(0) == bytes.get(1) && (bytes.get(0) == 'I' || bytes.get(0) == 'M');
    }

    /** Overviews, which have no coordinates, are passed over. */
    static GeoidGrid read(Path file, ByteBuffer bytes) {
        GeoidDatum datum = GeoidDatum.UNNAMED;
        List<GeoidLayer> layers = new ArrayList<>();
        try {
            for (FileDirectory image :
                    TiffReader.readTiff(new MappedBytes(bytes)).getFileDirectories()) {
                if (image.getModelTiepoint() != null && image.getModelPixelScale() != null) {
                    GeoTiff tiff = new GeoTiff(file, image);
                    datum = layers.isEmpty() ? tiff.datum() : datum;
                    layers.add(tiff.layer());
                }
            }
        } catch (RuntimeException e) {
            throw unreadable(file, e);
        }
        if (layers.isEmpty()) {
            throw new InputException(file, "is a TIFF image without coordinates");
        }
        layers.sort(Comparator.comparingDouble(GeoidLayer::rowDegrees));
        return new GeoidGrid(file, layers, datum);
    }

    // The library answers damage with any unchecked exception.
    private static InputException unreadable(Path file, RuntimeException cause) {
        return cause instanceof InputException known
                ? known
                : new InputException(
                        file,
                        "is a damaged GeoTIFF, or one of a kind that cannot be read ("
                                + Objects.requireNonNullElse(cause.getMessage(), "it is cut short")
                                + "); 'gdal_translate' rewrites such kinds",
                        cause);
    }

    private GeoidLayer layer() {
        String type = item("name=\"TYPE\"", GEOID_TYPE);
        String unit = item("role=\"unittype\"", "metre");
        if (!type.equals(GEOID_TYPE)) {
            throw new InputException(file, "is no geoid, but a grid of the type " + type);
        }
        if (!unit.matches("m|metre|meter")) {
            throw new InputException(file, "has its heights in " + unit + ", not in metres");
        }
        // The library would decode these to wrong numbers.
        if (image.getReader().getByteOrder() == ByteOrder.BIG_ENDIAN
                && Objects.equals(image.getPredictor(), TiffConstants.PREDICTOR_HORIZONTAL)) {
            throw new InputException(
                    file, "is big-endian with a horizontal predictor; rewrite it with 'gdal_translate'");
        }
        List<Double> tie = image.getModelTiepoint();
        double columnDegrees = image.getModelPixelScale().get(0);
        double rowDegrees = image.getModelPixelScale().get(1);
        double centre = key(RASTER_KEY) == PIXEL_IS_POINT ? 0 : 0.5;
        GeoidLayer layer = new GeoidLayer(
                tie.get(4) - (rows - 1 + centre - tie.get(1)) * rowDegrees,
                tie.get(3) + (centre - tie.get(0)) * columnDegrees,
                rowDegrees,
                columnDegrees,
                rows,
                columns,
                this);
        if (key(MODEL_KEY) != GEOGRAPHIC || !layer.isPlausible()) {
            throw new InputException(file, "is not a grid in degrees of latitude and longitude");
        }
        return layer;
    }

    private GeoidDatum datum() {
        String target = item("name=\"target_crs_epsg_code\"", "");
        return GeoidDatum.of(
                key(GEOGRAPHIC_KEY),
                key(VERTICAL_KEY),
                target.matches("\\d{1,6}") ? Integer.parseInt(target) : 0,
                text(FieldTagType.ImageDescription));
    }

    /** 0 if it is absent, or no code. */
    private int key(int id) {
        List<Integer> keys =
                Objects.requireNonNullElse(image.getIntegerListEntryValue(FieldTagType.GeoKeyDirectory), List.of());
        return IntStream.range(1, keys.size() / 4)
                .filter(i -> keys.get(4 * i) == id)
                .map(i -> keys.get(4 * i + 3))
                .filter(value -> value != USER_DEFINED)
                .findFirst()
                .orElse(0);
    }

    /** Of GDAL's metadata; the first is the first band's. */
    private String item(String attribute, String otherwise) {
        Matcher item =
                Pattern.compile("<Item[^>]*" + attribute + "[^>]*>([^<]*)<").matcher(text(FieldTagType.GDAL_METADATA));
        return item.find() ? item.group(1).strip() : otherwise;
    }

    private String text(FieldTagType tag) {
        return Objects.requireNonNullElse(image.getStringEntryValue(tag), "");
    }

    @Override
    public double metres(int rowFromSouth, int column) {
        // A file's images share their reader.
        synchronized (image.getReader()) {
            return decoded(rowFromSouth, column);
        }
    }

    private double decoded(int rowFromSouth, int column) {
        int row = rows - 1 - rowFromSouth;
        int top = row - row % BLOCK;
        int left = column - column % BLOCK;
        try {
            Number value = blocks.computeIfAbsent(
                            top / BLOCK * columns + left,
                            unused -> image.readRasters(
                                    new ImageWindow(
                                            left, top, Math.min(columns, left + BLOCK), Math.min(rows, top + BLOCK)),
                                    new int[] {0}))
                    .getFirstPixelSample(column - left, row - top);
            return value.floatValue() == missing ? Double.NaN : value.doubleValue() * scale + offsetMetres;
        } catch (RuntimeException e) {
            throw unreadable(file, e);
        }
    }
}
