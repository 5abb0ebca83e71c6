package ppp.internal.geodesy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ppp.internal.gnss.InputException;

/**
 * Reads a binary NTv2 file: records of 16 bytes, of which eleven head the file and eleven each of its grids. Longitudes
 * count westwards, and nodes run from the south-east corner.
 */
final class Ntv2 {
    private static final int RECORD_BYTES = 16;
    private static final int NAME_BYTES = 8;
    private static final int HEADER_RECORDS = 11;
    private static final int HEADER_BYTES = HEADER_RECORDS * RECORD_BYTES;

    private final Path file;
    private final ByteBuffer bytes;

    private Ntv2(Path file, ByteBuffer bytes) {
        this.file = file;
        this.bytes = bytes;
    }

    static ShiftGrid read(Path file, ByteBuffer bytes) {
        bytes.order(bytes.getInt(NAME_BYTES) == HEADER_RECORDS ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return new Ntv2(file, bytes).grid();
    }

    private ShiftGrid grid() {
        if (!text(0).equals("NUM_OREC") || bytes.getInt(value(0, 0)) != HEADER_RECORDS) {
            throw new InputException(file, "not a binary NTv2 shift grid or a GeoTIFF; unpack it, if it is packed");
        }
        require(HEADER_BYTES);
        if (!text(value(0, 3)).equals("SECONDS")) {
            throw new InputException(file, "has its shifts in " + text(value(0, 3)) + ", not in SECONDS");
        }
        List<ShiftGrid.Layer> layers = new ArrayList<>();
        int header = HEADER_BYTES;
        do {
            ShiftGrid.Layer layer = layer(header);
            layers.add(layer);
            header += HEADER_BYTES
                    + RECORD_BYTES
                            * layer.eastArcseconds().rows()
                            * layer.eastArcseconds().columns();
        } while (layers.size() < bytes.getInt(value(0, 2)));
        return new ShiftGrid(
                file,
                new ShiftGrid.End(text(value(0, 5)), bytes.getDouble(value(0, 7))),
                new ShiftGrid.End(text(value(0, 6)), bytes.getDouble(value(0, 9))),
                layers);
    }

    private ShiftGrid.Layer layer(int header) {
        require((long) header + HEADER_BYTES);
        double south = degrees(header, 4);
        double west = -degrees(header, 7);
        double rowDegrees = degrees(header, 8);
        double columnDegrees = degrees(header, 9);
        int rows = (int) Math.round((degrees(header, 5) - south) / rowDegrees) + 1;
        int columns = (int) Math.round((-degrees(header, 6) - west) / columnDegrees) + 1;
        int first = header + HEADER_BYTES;
        GridLayer north = new GridLayer(
                south,
                west,
                rowDegrees,
                columnDegrees,
                rows,
                columns,
                (row, column) -> bytes.getFloat(first + RECORD_BYTES * (row * columns + columns - 1 - column)));
        if (!north.isPlausible() || (long) rows * columns != bytes.getInt(value(header, 10))) {
            throw new InputException(
                    file, "is damaged: the extent of the grid " + text(value(header, 0)) + " does not fit its nodes");
        }
        require(first + (long) RECORD_BYTES * rows * columns);
        return new ShiftGrid.Layer(
                north,
                north.with((row, column) ->
                        -bytes.getFloat(first + RECORD_BYTES * (row * columns + columns - 1 - column) + Float.BYTES)));
    }

    private void require(long length) {
        if (length > bytes.capacity()) {
            throw new InputException(file, "is an NTv2 grid that is cut short");
        }
    }

    /** Where the value of a header's record begins. */
    private static int value(int header, int record) {
        return header + record * RECORD_BYTES + NAME_BYTES;
    }

    private double degrees(int header, int record) {
        return bytes.getDouble(value(header, record)) / 3600;
    }

    private String text(int offset) {
        byte[] letters = new byte[NAME_BYTES];
        bytes.get(offset, letters);
        return new String(letters, StandardCharsets.US_ASCII)
                .replaceAll("[^ -~]", "")
                .strip();
    }
}
