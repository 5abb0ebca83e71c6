package ppp.internal.geodesy;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.locationtech.proj4j.ProjCoordinate;
import ppp.internal.gnss.Physics;

/**
 * The shifts of latitude and longitude from an old datum to a frame, from a grid in NTv2 or GeoTIFF.
 *
 * @param layers in any order
 */
record ShiftGrid(Path file, End source, End target, List<Layer> layers) {
    /** Shifts change by less than a thousandth of the distance, so each round gains three digits. */
    private static final int ROUNDS = 4;

    /** Ellipsoids in use differ by more, unless they are the same. */
    private static final double SAME_AXIS_METRES = 1;

    /**
     * A datum as the file names it.
     *
     * @param semiMajorMetres NaN if the file does not tell
     */
    record End(String name, double semiMajorMetres) {
        private boolean hasOtherAxis(double metres) {
            return Math.abs(semiMajorMetres - metres) > SAME_AXIS_METRES;
        }

        @Override
        public String toString() {
            return name.isEmpty() ? "an unnamed datum" : name;
        }
    }

    /** The two shifts over one area. */
    record Layer(GridLayer northArcseconds, GridLayer eastArcseconds) {}

    ShiftGrid {
        layers = layers.stream()
                .sorted(Comparator.comparingDouble(
                        layer -> layer.northArcseconds().rowDegrees()))
                .toList();
    }

    static ShiftGrid read(Path file) {
        ByteBuffer bytes = GridFile.map(file, "an NTv2 shift grid or a GeoTIFF");
        return GeoTiff.isOne(bytes) ? GeoTiff.shifts(file, bytes) : Ntv2.read(file, bytes);
    }

    /** NTv2's names are free text, so a name counts against a grid only if it is known as another datum's. */
    boolean leadsFrom(NationalDatum datum, double semiMajorMetres) {
        return !source.hasOtherAxis(semiMajorMetres)
                && !target.hasOtherAxis(Physics.EARTH_RADIUS_METRES)
                && NationalDatum.named(source.name()).map(datum::equals).orElse(true)
                && NationalDatum.named(target.name())
                        .map(end -> end.tie() == NationalDatum.Tie.SAME
                                && (end.frame() == null || end.frame() == datum.frame()))
                        .orElse(true);
    }

    /** The longitude and latitude in the old datum, in degrees; NaN outside the grid. */
    ProjCoordinate toSource(double latitudeDegrees, double longitudeDegrees) {
        ProjCoordinate old = new ProjCoordinate(longitudeDegrees, latitudeDegrees);
        // The shifts are tabulated at the old coordinates, which are the ones sought.
        for (int i = 0; i < ROUNDS && !Double.isNaN(old.x); i++) {
            ProjCoordinate shift = shiftArcseconds(old);
            old = new ProjCoordinate(longitudeDegrees - shift.x / 3600, latitudeDegrees - shift.y / 3600);
        }
        return old;
    }

    /** From the finest layer that has the place. */
    private ProjCoordinate shiftArcseconds(ProjCoordinate degrees) {
        for (Layer layer : layers) {
            double north = layer.northArcseconds().at(degrees.y, degrees.x);
            double east = layer.eastArcseconds().at(degrees.y, degrees.x);
            if (!Double.isNaN(north + east)) {
                return new ProjCoordinate(east, north);
            }
        }
        return new ProjCoordinate(Double.NaN, Double.NaN);
    }

    @Override
    public String toString() {
        return file.getFileName() + ", from " + source + " to " + target;
    }
}
