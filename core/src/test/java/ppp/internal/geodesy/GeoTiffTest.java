package ppp.internal.geodesy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FieldType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TIFFImage;
import mil.nga.tiff.TiffWriter;
import mil.nga.tiff.util.TiffConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warning;

class GeoTiffTest {
    private static final String SCALED =
            "<Item name=\"OFFSET\" sample=\"0\" role=\"offset\">40</Item><Item name=\"SCALE\" sample=\"0\" role=\"scale\">0.001</Item>";
    private static final int AREA = 1;
    private static final int POINT = 2;

    @TempDir
    Path folder;

    @Test
    void scaleOffsetAndMissingValuesAreHonoured() throws IOException {
        GeoidGrid grid = GeoidGrid.read(write(SCALED, POINT));

        assertThat(grid.undulationMetres(at(50.75, 10.5))).isCloseTo(40 + 0.75 * -1.5 + 0.25 * 2.5, within(1e-6));
        assertThat(grid.undulationMetres(at(50.5, 11.5))).isNaN();
        assertThat(grid.undulationMetres(at(51.1, 10.5))).isNaN();
    }

    @Test
    void theValueOfAnAreaStandsAtItsCentre() throws IOException {
        assertThat(GeoidGrid.read(write(SCALED, AREA)).undulationMetres(at(50.5, 10.5)))
                .isCloseTo(38, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<Item name=\"TYPE\">HORIZONTAL_OFFSET</Item> | is no geoid",
                "<Item role=\"unittype\">US survey foot</Item> | not in metres"
            })
    void anotherKindOfGridIsRefused(String item, String cause) throws IOException {
        Path file = write(item, POINT);

        assertThatThrownBy(() -> GeoidGrid.read(file)).hasMessageContainingAll(file.toString(), cause);
    }

    @Test
    void aGeoidIsNoShiftGrid() throws IOException {
        Path file = write(SCALED, POINT);

        assertThatThrownBy(() -> ShiftGrid.read(file)).hasMessageStartingWith(file + ": is no shift grid");
    }

    @Test
    void aFileCutAnywhereIsRefusedByName() throws IOException {
        Path file = write(SCALED, POINT);
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length < whole.length; length += 7) {
            Path cut = Files.write(folder.resolve(length + ".tif"), Arrays.copyOf(whole, length));

            assertThatThrownBy(() -> GeoidGrid.read(cut).undulationMetres(at(50.5, 10.5)))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith(cut.toString());
        }
    }

    /** Heights in Colorado are 0.85 m apart in IGS20 and NAD83. */
    @ParameterizedTest
    @CsvSource({
        "6318, 6319, 5703, , NAD83_2011, NAVD88 height (EPSG:5703)",
        "6318, 5703, 0, ITRF2014, NAD83_2011, NAVD88 height (EPSG:5703)",
        "8252, 0, 6647, , NAD83_CSRS, (EPSG:6647)",
        "4326, 4979, 5773, NAD83_2011, ITRF2020, EGM96 geoid height (EPSG:5773)"
    })
    void theHeightIsTakenInTheGridsOwnFrame(
            int geographic, int vertical, int target, Frame chosen, Frame own, String heights) throws IOException {
        String items = SCALED + (target == 0 ? "" : "<Item name=\"target_crs_epsg_code\">" + target + "</Item>");
        GeoidGrid grid = GeoidGrid.read(write(items, POINT, 40, -105, geographic, vertical));
        Vec3 place = at(40, -104.5).positionMetres();
        GpsTime time = GpsTime.of(2024, 2, 4, 0, 0, 0);
        Transformation transformation = new Transformation(new CoordinateChoice(chosen, null, grid), "IGS20", place);
        Site inOwn = new Transformation(new CoordinateChoice(own, null, null), "IGS20", place)
                .of(place, time)
                .site();

        assertThat(inOwn.heightMetres()).isCloseTo(own == Frame.ITRF2020 ? 0 : 0.85, within(0.05));
        assertThat(transformation.of(place, time).orthometricHeightMetres())
                .isCloseTo(inOwn.heightMetres() - 38.5, within(0.001));
        assertThat(grid.heightSystem()).endsWith(heights);
        assertThat(grid.contradicts(Frame.ETRF2000)).isEqualTo(own != Frame.ITRF2020);
        assertThat(transformation.warnings(Stream.empty()))
                .extracting(Warning::code)
                .doesNotContain("geoid-frame");
    }

    @ParameterizedTest
    @CsvSource({"0, names no frame", "4283, 'is for GDA94, to which no transformation is known'"})
    void aGridWithoutAKnownFrameGetsARemark(int geographic, String words) throws IOException {
        CoordinateChoice choice =
                new CoordinateChoice(null, null, GeoidGrid.read(write(SCALED, POINT, 51, 10, geographic, 0)));

        assertThat(new Transformation(choice, "IGS20", at(50.5, 10.5).positionMetres()).warnings(Stream.empty()))
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains(words, "the height in IGS20");
    }

    @Test
    void aFileLargerThanTheHeapIsRead() throws IOException {
        Path file = write(SCALED, AREA);
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(1_500_000_000);
        }

        assertThat(GeoidGrid.read(file).undulationMetres(at(50.5, 10.5))).isCloseTo(38, within(1e-6));
    }

    private Path write(String items, int rasterType) throws IOException {
        return write(items, rasterType, 51, 10, 0, 0);
    }

    /** Two rows of three whole numbers, a degree apart from this north-west corner. */
    private Path write(
            String items, int rasterType, double northDegrees, double westDegrees, int geographic, int vertical)
            throws IOException {
        short[] values = {-2000, -1000, 0, 2000, 3000, -32_768};
        Rasters rasters = new Rasters(3, 2, 1, FieldType.SSHORT);
        for (int i = 0; i < values.length; i++) {
            rasters.setFirstPixelSample(i % 3, i / 3, values[i]);
        }
        FileDirectory image = new FileDirectory();
        image.setImageWidth(3);
        image.setImageHeight(2);
        image.setBitsPerSample(16);
        image.setSamplesPerPixel(1);
        image.setRowsPerStrip(2);
        image.setCompression(TiffConstants.COMPRESSION_NO);
        image.setPlanarConfiguration(TiffConstants.PLANAR_CONFIGURATION_CHUNKY);
        image.setSampleFormat(TiffConstants.SAMPLE_FORMAT_SIGNED_INT);
        image.setModelPixelScale(List.of(1.0, 1.0, 0.0));
        image.setModelTiepoint(List.of(0.0, 0.0, 0.0, westDegrees, northDegrees, 0.0));
        image.setUnsignedIntegerListEntryValue(
                FieldTagType.GeoKeyDirectory,
                List.of(
                        1,
                        1,
                        1,
                        4,
                        1024,
                        0,
                        1,
                        2,
                        1025,
                        0,
                        1,
                        rasterType,
                        2048,
                        0,
                        1,
                        geographic,
                        4096,
                        0,
                        1,
                        vertical));
        image.setStringEntryValue(FieldTagType.GDAL_METADATA, "<GDALMetadata>" + items + "</GDALMetadata>");
        image.setStringEntryValue(FieldTagType.GDAL_NODATA, "-32768");
        image.setWriteRasters(rasters);
        return Files.write(folder.resolve("geoid.tif"), TiffWriter.writeTiffToBytes(new TIFFImage(image)));
    }

    private static Site at(double latitudeDegrees, double longitudeDegrees) {
        return Site.atGeodetic(Math.toRadians(latitudeDegrees), Math.toRadians(longitudeDegrees), 0);
    }
}
