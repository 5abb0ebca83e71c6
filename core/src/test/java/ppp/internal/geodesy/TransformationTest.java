package ppp.internal.geodesy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warning;

class TransformationTest {
    /** The station of the worked example in EUREF Technical Note 1, in ITRF2020 at 2010.0. */
    private static final Vec3 BRUSSELS = new Vec3(4027893.6750, 307045.9069, 4919475.1721);

    private static final GpsTime TIME = GpsTime.of(2010, 1, 1, 0, 0, 0);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "ETRF2020, 4027893.9585, 307045.5550, 4919474.9619",
        "ITRF2014, 4027893.6719, 307045.9064, 4919475.1704",
        "ETRF2014, 4027893.9620, 307045.5480, 4919474.9553",
        "ITRF2000, 4027893.6812, 307045.9082, 4919475.1547",
        "ETRF2000, 4027894.0053, 307045.5939, 4919474.9083"
    })
    void reproducesEurefsWorkedExample(Frame frame, double x, double y, double z) {
        Coordinates result = transformation(frame, null, null).of(BRUSSELS, TIME);

        assertThat(result.site().positionMetres().minus(new Vec3(x, y, z)).norm())
                .isLessThan(1.5e-4);
        assertThat(result.frame() + "@" + result.epochYear()).isEqualTo(frame + "@2010.0");
    }

    @Test
    void aVelocityMovesTheExampleToItsPublishedPlaceTenYearsLater() {
        Vec3 velocity = Site.at(BRUSSELS).toLocal(new Vec3(-0.01361, 0.01686, 0.01024));

        Coordinates result = transformation(Frame.ITRF2020, new CoordinateChoice.EpochChange(2020, velocity), null)
                .of(BRUSSELS, TIME);

        assertThat(result.site()
                        .positionMetres()
                        .minus(new Vec3(4027893.5389, 307046.0755, 4919475.2745))
                        .norm())
                .isLessThan(1.5e-4);
        assertThat(result.epochYear()).isEqualTo(2020);
    }

    @ParameterizedTest
    @CsvSource({"NAD83(2011), 1", "nad83-csrs, 1", "gda2020, 1", "ETRF2000, 0", "ITRF2008, 0"})
    void warnsOfAFrameFixedToAnotherPlate(String name, int count) {
        assertThat(transformation(Frame.named(name).orElseThrow(), null, null).warnings(Stream.of(BRUSSELS)))
                .filteredOn(warning -> !warning.code().equals("frame-epoch"))
                .hasSize(count)
                .allMatch(warning -> warning.code().equals("frame-off-plate"));
    }

    @Test
    void coordinatesAwayFromAnOfficialEpochAreSaidToBe() {
        assertThat(transformation(Frame.NAD83_2011, null, null)
                        .officialEpochRemark()
                        .orElseThrow())
                .contains("2010.0", "--velocity");
        assertThat(transformation(Frame.NAD83_2011, new CoordinateChoice.EpochChange(2010, Vec3.ZERO), null)
                        .officialEpochRemark())
                .isEmpty();
        assertThat(transformation(Frame.ITRF2020, null, null).officialEpochRemark())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"83.9, true", "84.1, false", "-79.9, true", "-80.1, false"})
    void utmEndsBeforeThePoles(double latitudeDegrees, boolean exists) {
        assertThat(transformation(null, null, null)
                        .of(at(latitudeDegrees, 5), TIME)
                        .utm()
                        .exists())
                .isEqualTo(exists);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "EPSG:27700 | datum OSGB 1936",
                "2263 | EPSG:6539",
                "epsg:28356 | EPSG:7856",
                "27700 | --datum-grid with OSTN15_NTv2_OSGBtoETRS.gsb",
                "2193 | NZGD2000 needs a deformation model",
                "2100 | no transformation to the datum GGRS87",
                "3994 | true scale",
                "4326 | no map grid",
                "6996 | withdrawn",
                "99999 | not in",
                "PL-2000 | such as EPSG:2177"
            })
    void aGridThatCannotBeReachedIsRefusedByName(String code, String cause) {
        assertThatThrownBy(() -> NationalGrid.named(code, null)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "3812, ETRF2000, ''",
        "3812, ITRF2020, grid-frame",
        "32631, , ''",
        "32631, ETRF2000, grid-frame",
        "2154, ETRF2000, grid-datum",
        "2177, ETRF2000, grid-distorted"
    })
    void aGridOfAnotherFrameOrPlaceIsWarnedOf(String code, Frame frame, String warning) {
        CoordinateChoice choice = new CoordinateChoice(frame, null, null, NationalGrid.named(code, null));
        assertThat(new Transformation(choice, "IGS20", BRUSSELS)
                        .warnings(Stream.of(BRUSSELS)).stream()
                                .map(Warning::code)
                                .collect(Collectors.joining()))
                .isEqualTo(warning);
    }

    @ParameterizedTest
    @CsvSource({
        "3006, ETRF2000, risen",
        "3301, ETRF2000, Estonia",
        "2056, ETRF2000, fixed transformation",
        "8082, NAD83_CSRS, Hudson Bay"
    })
    void aNationalDatumSaysWhatItLeavesUncertain(String code, Frame frame, String words) {
        NationalGrid grid = NationalGrid.named(code, null);

        assertThat(grid.frame()).isEqualTo(frame);
        assertThat(grid.datumRemark().orElseThrow()).contains("national realisation and its epoch", words);
    }

    @Test
    void orbitsOfAnUnknownFrameCannotBeTransformed() {
        assertThat(new Transformation(new CoordinateChoice(Frame.ETRF2000, null, null), "WGS84", BRUSSELS).isPossible())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"6.5, 31N", "9.5, 32N"})
    void aTrackKeepsItsZoneJustBeyondTheEdge(double longitudeDegrees, String zone) {
        assertThat(transformation(null, null, null)
                        .of(at(50, longitudeDegrees), TIME)
                        .utm()
                        .zone())
                .isEqualTo(zone);
    }

    @Test
    void aRegionalGeoidServesOnlyWhereItHasValues() throws IOException {
        Transformation transformation = transformation(null, null, GeoidGrid.read(grid(6)));

        assertThat(transformation.of(at(50.25, -1.5), TIME).orthometricHeightMetres())
                .isCloseTo(100 - 42.0, within(1e-6));
        for (Vec3 uncovered : List.of(at(50.5, -0.5), at(49.9, -1.5), at(50.5, -2.1), at(50.5, 0.1))) {
            assertThat(transformation.of(uncovered, TIME).orthometricHeightMetres())
                    .isNaN();
            assertThat(transformation.warnings(Stream.of(uncovered)))
                    .extracting(Warning::code)
                    .containsExactly("geoid-frame", "geoid-gap");
        }
    }

    @Test
    void aCutOrForeignGridIsRefusedByName() throws IOException {
        Path cut = grid(5);
        Path text = Files.writeString(folder.resolve("grid.txt"), "50.0 358.0 40.0\n".repeat(9));

        assertThatThrownBy(() -> GeoidGrid.read(cut))
                .hasMessage(cut + ": a GTX grid of 2 by 3 has 64 bytes, but this has 60");
        assertThatThrownBy(() -> GeoidGrid.read(text)).hasMessageStartingWith(text + ": not a GTX geoid grid");
    }

    /** From 50 to 51 north and from 358 to 360 east, without data in the north-east corner. */
    private Path grid(int nodes) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(40 + 4 * nodes);
        bytes.putDouble(50).putDouble(358).putDouble(1).putDouble(1).putInt(2).putInt(3);
        bytes.asFloatBuffer().put(new float[] {40, 42, 44, 44, 46, -88.8888f}, 0, nodes);
        return Files.write(folder.resolve("grid.gtx"), bytes.array());
    }

    private static Vec3 at(double latitudeDegrees, double longitudeDegrees) {
        return Site.atGeodetic(Math.toRadians(latitudeDegrees), Math.toRadians(longitudeDegrees), 100)
                .positionMetres();
    }

    private static Transformation transformation(Frame frame, CoordinateChoice.EpochChange change, GeoidGrid geoid) {
        return new Transformation(new CoordinateChoice(frame, change, geoid), "IGS20", BRUSSELS);
    }
}
