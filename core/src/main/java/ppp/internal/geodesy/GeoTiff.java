package ppp.internal.geodesy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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

/** One band of one image in PROJ's profile of GeoTIFF, decoded a block at a time. */
final class GeoTiff implements GridLayer.Nodes {
    private static final int BLOCK = 256;
    private static final int MODEL_KEY = 1024;
    private static final int GEOGRAPHIC = 2;
    private static final int RASTER_KEY = 1025;
    private static final int PIXEL_IS_POINT = 2;
    private static final int GEOGRAPHIC_KEY = 2048;
    private static final int VERTICAL_KEY = 4096;
    private static final int USER_DEFINED = 32_767;
    private static final String GEOID_TYPE = "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL";
    private static final String SHIFT_TYPE = "HORIZONTAL_OFFSET";

    private final Path file;
    private final FileDirectory image;
    private final int band;
    private final int rows;
    private final int columns;
    private final double scale;
    private final double offset;
    private final float missing;
    private final Map<Integer, Rasters> blocks = new HashMap<>();

    private GeoTiff(Path file, FileDirectory image, int band) {
        this.band = band;
        this.file = file;
        this.image = image;
        rows = image.getImageHeight().intValue();
        columns = image.getImageWidth().intValue();
        scale = Double.parseDouble(bandItem("role=\"scale\"", "1"));
        offset = Double.parseDouble(bandItem("role=\"offset\"", "0"));
        String noData = text(FieldTagType.GDAL_NODATA).strip();
        missing = noData.isEmpty() || noData.equalsIgnoreCase("nan") ? Float.NaN : Float.parseFloat(noData);
    }

    static boolean isOne(ByteBuffer bytes) {
        return bytes.get(0) == bytes.get(1) && (bytes.get(0) == 'I' || bytes.get(0) == 'M');
    }

    static GeoidGrid geoid(Path file, ByteBuffer bytes) {
        return read(
                file,
                bytes,
                images -> new GeoidGrid(
                        file,
                        images.stream()
                                .map(GeoTiff::heights)
                                .sorted(Comparator.comparingDouble(GridLayer::rowDegrees))
                                .toList(),
                        images.get(0).datum()));
    }

    static ShiftGrid shifts(Path file, ByteBuffer bytes) {
        return read(file, bytes, images -> {
            GeoTiff first = images.get(0);
            // Later images need not repeat what the first says.
            if (!first.item("name=\"TYPE\"", "").equals(SHIFT_TYPE)) {
                throw new InputException(file, "is no shift grid: its type is not " + SHIFT_TYPE);
            }
            return new ShiftGrid(
                    file,
                    end(first.key(GEOGRAPHIC_KEY)),
                    end(first.targetCode()),
                    images.stream().map(image -> image.shiftLayer(first)).toList());
        });
    }

    private static ShiftGrid.End end(int code) {
        return new ShiftGrid.End(
                code == 0 ? "" : EpsgRegistry.geographicName(code).orElse("EPSG:" + code), Double.NaN);
    }

    /** From the first band of each image. Overviews, which have no coordinates, are passed over. */
    private static <T> T read(Path file, ByteBuffer bytes, Function<List<GeoTiff>, T> grid) {
        try {
            List<GeoTiff> images = TiffReader.readTiff(new MappedBytes(bytes)).getFileDirectories().stream()
                    .filter(image -> image.getModelTiepoint() != null && image.getModelPixelScale() != null)
                    .map(image -> new GeoTiff(file, image, 0))
                    .toList();
            if (images.isEmpty()) {
                throw new InputException(file, "is a TIFF image without coordinates");
            }
            return grid.apply(images);
        } catch (RuntimeException e) {
            throw unreadable(file, e);
        }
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

    private GridLayer heights() {
        String type = item("name=\"TYPE\"", GEOID_TYPE);
        String unit = item("role=\"unittype\"", "metre");
        if (!type.equals(GEOID_TYPE)) {
            throw new InputException(file, "is no geoid, but a grid of the type " + type);
        }
        if (!unit.matches("m|metre|meter")) {
            throw new InputException(file, "has its heights in " + unit + ", not in metres");
        }
        return layer();
    }

    private ShiftGrid.Layer shiftLayer(GeoTiff first) {
        GeoTiff north = new GeoTiff(file, image, first.bandOf("latitude_offset", 0));
        GeoTiff east = new GeoTiff(file, image, first.bandOf("longitude_offset", 1));
        for (GeoTiff shift : List.of(north, east)) {
            String unit = shift.bandItem("role=\"unittype\"", "arc-second");
            if (!unit.equals("arc-second")) {
                throw new InputException(file, "has its shifts in " + unit + ", not in arc-seconds");
            }
        }
        double sign = east.item("name=\"positive_value\"", first.item("name=\"positive_value\"", "east"))
                        .equals("west")
                ? -1
                : 1;
        return new ShiftGrid.Layer(north.layer(), east.layer().with((row, column) -> sign * east.value(row, column)));
    }

    private int bandOf(String description, int otherwise) {
        Matcher item =
                Pattern.compile("sample=\"(\\d)\"[^>]*>" + description + "<").matcher(text(FieldTagType.GDAL_METADATA));
        return item.find() ? Integer.parseInt(item.group(1)) : otherwise;
    }

    private GridLayer layer() {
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
        GridLayer layer = new GridLayer(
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

        return GeoidDatum.of(key(GEOGRAPHIC_KEY), key(VERTICAL_KEY), targetCode(), text(FieldTagType.ImageDescription));
    }

    private int targetCode() {
        String target = item("name=\"target_crs_epsg_code\"", "");
        return target.matches("\\d{1,6}") ? Integer.parseInt(target) : 0;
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

    private String bandItem(String attribute, String otherwise) {
        return item("(?=[^>]*sample=\"" + band + "\")[^>]*" + attribute, otherwise);
    }

    private String text(FieldTagType tag) {
        return Objects.requireNonNullElse(image.getStringEntryValue(tag), "");
    }

    @Override
    public double value(int rowFromSouth, int column) {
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
                                    new int[] {band}))
                    .getFirstPixelSample(column - left, row - top);
            return value.floatValue() == missing ? Double.NaN : value.doubleValue() * scale + offset;
        } catch (RuntimeException e) {
            throw unreadable(file, e);
        }
    }
}
