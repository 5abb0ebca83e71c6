package ppp.internal.geodesy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.proj4j.ProjCoordinate;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Warning;

class ShiftGridTest {
    private static final double AIRY_METRES = 6_377_563.396;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theFinestGridIsInvertedInEitherByteOrder(boolean bigEndian) throws IOException {
        ShiftGrid grid = ShiftGrid.read(write("OSGB36", AIRY_METRES, "ETRS89", bigEndian));

        ProjCoordinate coarse = grid.toSource(51.5 + 2.5 / 3600, -0.5 - 4.5 / 3600);
        ProjCoordinate fine = grid.toSource(50.25 + 11.5 / 3600, -1.75 - 5.5 / 3600);

        assertThat(new double[] {coarse.y, coarse.x, fine.y, fine.x})
                .containsExactly(new double[] {51.5, -0.5, 50.25, -1.75}, within(1e-10));
    }

    @Test
    void aPlaceOutsideHasNoCoordinatesAndAWarning() throws IOException {
        NationalGrid grid = NationalGrid.named("27700", write("OSGB36", AIRY_METRES, "ETRS89", false));
        Site outside = Site.atGeodetic(Math.toRadians(53), Math.toRadians(-1), 0);
        Transformation transformation = new Transformation(
                new CoordinateChoice(grid.frame(), null, null, grid), "IGS20", outside.positionMetres());

        assertThat(grid.project(outside).easting()).isNaN();
        assertThat(transformation.warnings(Stream.of(outside.positionMetres())))
                .extracting(Warning::code)
                .containsExactly("datum-grid-gap", "grid-datum");
    }

    @ParameterizedTest
    @CsvSource({
        "27700, OWN, 6377397.155, ETRS89",
        "28992, DHDN90, 6377397.155, ETRS89",
        "21781, CH1903, 6377397.155, CH1903+",
        "28356, GDA2020, 6378137, GDA94"
    })
    void aGridBetweenOtherDatumsIsRefused(String code, String source, double semiMajorMetres, String target)
            throws IOException {
        Path file = write(source, semiMajorMetres, target, false);

        assertThatThrownBy(() -> NationalGrid.named(code, file))
                .hasMessageStartingWith(file + ": shifts from " + source + " to " + target + ", but");
    }

    @Test
    void aDatumThatTakesNoGridRefusesOne() throws IOException {
        Path file = write("OSGB36", AIRY_METRES, "ETRS89", false);

        assertThatThrownBy(() -> NationalGrid.named("2154", file)).hasMessageContaining("takes no shift grid");
    }

    @Test
    void aFileCutAnywhereIsRefusedByName() throws IOException {
        byte[] whole = Files.readAllBytes(write("OSGB36", AIRY_METRES, "ETRS89", false));
        for (int length = 0; length < whole.length; length += 7) {
            Path cut = Files.write(folder.resolve(length + ".gsb"), Arrays.copyOf(whole, length));

            assertThatThrownBy(() -> ShiftGrid.read(cut))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith(cut.toString());
        }
    }

    /** From 50 to 52 north and 0 to 2 west, with a finer grid in the south-western quarter. */
    private Path write(String source, double semiMajorMetres, String target, boolean bigEndian) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(16 * (11 + 2 * (11 + 9)))
                .order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        records(bytes, 11, 11, 2, "SECONDS", "NTv2.0", source, target, semiMajorMetres, 0.0, 6_378_137.0, 0.0);
        bytes.put(0, "NUM_OREC".getBytes(StandardCharsets.US_ASCII));
        grid(bytes, 0, 1, 1);
        grid(bytes, 1, 0.5, 11);
        return Files.write(folder.resolve("shifts.gsb"), bytes.array());
    }

    /** Three by three nodes, whose shifts grow by an arcsecond with each row and each column. */
    private static void grid(ByteBuffer bytes, double eastDegreesWest, double stepDegrees, float northArcseconds) {
        double step = 3600 * stepDegrees;
        double east = 3600 * eastDegreesWest;
        records(bytes, "GRID", "NONE", "", "", 50 * 3600.0, 50 * 3600 + 2 * step, east, east + 2 * step, step, step, 9);
        for (int node = 0; node < 9; node++) {
            int row = node / 3;
            bytes.putFloat(northArcseconds + row).putFloat(4 + node % 3).putLong(0);
        }
    }

    private static void records(ByteBuffer bytes, Object... values) {
        for (Object value : values) {
            bytes.putLong(0);
            if (value instanceof Integer number) {
                bytes.putInt(number).putInt(0);
            } else if (value instanceof Double number) {
                bytes.putDouble(number);
            } else {
                bytes.put("%-8s".formatted(value).getBytes(StandardCharsets.US_ASCII));
            }
        }
    }
}
