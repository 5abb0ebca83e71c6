package ppp.internal.input.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.Packing;
import ppp.internal.input.ProductText;
import ppp.internal.input.Rinex;
import ppp.internal.input.ScratchFiles;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.catalog.ProductFiles;
import ppp.internal.input.text.FileKind;
import ppp.internal.input.text.LineReader;

class ProductFormatsTest extends ScratchFiles {
    /** These have tests of their own. */
    private static final Set<FileKind> GRIDS = Set.of(FileKind.GPT3, FileKind.VMF3, FileKind.OROGRAPHY);

    private static final Satellite G01 = Satellite.parse("G01");
    private static final GpsTime START = Rinex.START;
    private static final double NANOSECOND_METRES = 0.299792458;

    private ProductFiles read(String text) throws IOException {
        ProductFiles files = ProductCatalog.of(List.of(write(text))).forDay(START.date());
        warnings.addAll(files.warnings());
        return files;
    }

    @ParameterizedTest
    @ValueSource(chars = {'a', 'b', 'c', 'd'})
    void orbitsLeaveOutWhatIsAbsent(char version) throws IOException {
        OrbitFile orbits = read(ProductText.orbits(version, 4)).orbits().get(0);

        assertThat(List.of(orbits.centre(), orbits.frame(), orbits.antennaModel()))
                .containsExactly("GRG", "IGS20", "IGS20_2290");

        assertThat(orbits.tracks().keySet()).hasToString("[G01, G02]");
        assertThat(orbits.tracks().get(G01).xyzMetres())
                .startsWith(new double[] {15_000_123.456, -2e7, 9e6}, within(1e-8));
        assertThat(orbits.tracks().get(G01).clockSeconds()[4]).isCloseTo(104.5e-6, within(1e-18));
        OrbitFile.Track gappy = orbits.tracks().get(Satellite.parse("G02"));
        assertThat(gappy.gpsNanos())
                .hasSize(4)
                .startsWith(START.nanos(), START.plusSeconds(43_200).nanos());
        assertThat(gappy.clockSeconds()[0]).isNaN();
        assertThat(warnings.list()).isEmpty();
    }

    @Test
    void positionsUnderADamagedEpochOrInAManoeuvreAreLeftOut() throws IOException {
        String text = editLine(ProductText.orbits('d', 4), 14, line -> "*  2024  2  4  x");
        text = editLine(text, 20, line -> line + " ".repeat(18) + "M");

        assertThat(read(text).orbits().get(0).tracks().get(G01).gpsNanos()).hasSize(3);
        assertThat(warning("damaged-record")).endsWith("line 14");
        assertThat(warning("orbit-manoeuvre")).endsWith("G01");
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.00, 3.00, 3.04})
    void clocksAndWideLaneBiases(double version) throws IOException {
        ClockFile clocks = read(ProductText.clocks(version, 4, 2)).clocks().get(0);

        assertThat(List.of(clocks.centre(), clocks.antennaModel())).containsExactly("COD", "IGS20_2290");
        assertThat(clocks.tracks().keySet()).hasToString("[G01, E01]");
        assertThat(clocks.tracks().get(G01).gpsNanos())
                .containsExactly(START.nanos(), START.plusSeconds(21_600).nanos());
        assertThat(clocks.tracks().get(G01).clockSeconds()).containsExactly(-0.884707516310e-3, -0.884707516311e-3);
        assertThat(clocks.wideLaneBiases())
                .containsExactly(
                        new ClockFile.WideLaneBias(G01, Band.L1, Band.L2, -1.103),
                        new ClockFile.WideLaneBias(Satellite.parse("E01"), Band.E1, Band.E5A, -0.44));
        assertThat(warnings.list()).isEmpty();
    }

    @Test
    void clocksOutOfOrderAreSorted() throws IOException {
        String text = ProductText.clocks(3, 4, 3).replace("04 00 00", "04 18 00");

        assertThat(read(text).clocks().get(0).tracks().get(G01).clockSeconds())
                .containsExactly(-0.884707516311e-3, -0.884707516312e-3, -0.884707516310e-3);
    }

    @Test
    void aClockThatLostItsExponentIsNotUsed() throws IOException {
        String text = ProductText.clocks(3, 4, 2);
        ClockFile clocks = read(text.substring(0, text.length() - 5)).clocks().get(0);

        assertThat(clocks.tracks().get(Satellite.parse("E01")).clockSeconds()).containsExactly(0.25e-4);
        assertThat(warning("truncated-file")).isNotEmpty();
    }

    @Test
    void biasesBecomeMetresAtTheMiddleOfTheirInterval() throws IOException {
        BiasFile biases = read(ProductText.BIASES).biases().get(0);
        List<BiasFile.Absolute> all = biases.absolute();

        assertThat(biases.antennaModel()).isEqualTo("IGS20_2290");
        assertThat(biases.clockBands()).isEqualTo(Map.of(GnssSystem.GPS, List.of(Band.L1, Band.L2)));
        assertThat(all).extracting(BiasFile.Absolute::satellite).containsOnly(G01);
        assertThat(all).extracting(BiasFile.Absolute::phase).containsExactly(false, true, true, true);
        assertThat(all.get(0).metres()).isCloseTo(2.99792458, within(1e-12));
        assertThat(all.get(1).metres()).isCloseTo(-0.25 * 0.190293673, within(1e-9));
        assertThat(all.get(1).end()).isEqualTo(START.plusSeconds(86_400));
        assertThat(all.get(2).metres()).isCloseTo(NANOSECOND_METRES, within(1e-12));
        assertThat(all.get(2).slopeMetresPerSecond()).isCloseTo(1e-4 * NANOSECOND_METRES, within(1e-15));
        BiasFile.Absolute open = all.get(3);
        assertThat(open.start()).isEqualTo(START);
        assertThat(open.end().date().getYear()).isGreaterThan(2100);
        double atStart =
                open.metres() - open.slopeMetresPerSecond() * open.end().secondsSince(START) / 2;
        assertThat(atStart).isCloseTo(2 * NANOSECOND_METRES, within(1e-8));
        assertThat(biases.differential()).singleElement().satisfies(bias -> {
            assertThat(bias.first() + " " + bias.second()).isEqualTo("E1C E5Q");
            assertThat(bias.metres()).isCloseTo(-5 * NANOSECOND_METRES, within(1e-12));
        });
        assertThat(warnings.list()).hasSize(1);
        assertThat(warning("bias-not-finite")).endsWith("G02");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.3, 1.4})
    void antennasByDateAndByType(double version) throws IOException {
        AntennaFile antennas = read(ProductText.antennas(version)).antennas().get(0);

        assertThat(antennas.satellite(G01, GpsTime.of(2010, 1, 1, 0, 0, 0))).isNull();
        assertThat(antennas.satellite(G01, GpsTime.of(2023, 12, 31, 23, 59, 30)).svn())
                .isEqualTo("G063");
        AntennaFile.SatelliteEntry entry = antennas.satellite(G01, START);
        assertThat(List.of(entry.block(), entry.model())).containsExactly("BLOCK FUTURE", "IGS20_2290");
        assertThat(entry.patterns().get("G09").offsetMetres()).isEqualTo(new Vec3(0.001, -0.002, 0.09));
        assertThat(entry.patterns().get("G01").variationMetres(Math.toRadians(2.5), 1))
                .isCloseTo(0.0035, within(1e-12));
        assertThat(antennas.receiver("TEST_ANT", "NONE")).isEmpty();
        assertThat(antennas.receiver("TEST_ANT", "DOME")).containsOnlyKeys("G01");
        AntennaPattern pattern = antennas.receiver("TEST_ANT", "DOME").get("G01");
        assertThat(pattern.offsetMetres()).isEqualTo(new Vec3(-0.002, 0.001, 0.09));
        assertThat(pattern.variationMetres(Math.toRadians(7.5), Math.toRadians(-45)))
                .isCloseTo(0.00675, within(1e-12));
        assertThat(pattern.variationMetres(Math.toRadians(80), Math.PI)).isCloseTo(0.024, within(1e-12));
    }

    @Test
    void aDamagedCalibrationIsRefusedOnlyWhenItIsNeeded() throws IOException {
        AntennaFile antennas = read(edit(ProductText.antennas(1.4), "   12.00", "   1?.00"))
                .antennas()
                .get(0);

        assertThat(antennas.satellite(G01, START)).isNotNull();
        assertThatThrownBy(() -> antennas.receiver("TEST_ANT", "DOME"))
                .hasMessageEndingWith("line 47: the antenna calibration is damaged");
        assertThatThrownBy(() -> ProductCheck.parse(antennas.file())).hasMessageEndingWith("is damaged at line 47");
    }

    @Test
    void attitudePolesAndLoading() throws IOException {
        AttitudeFile attitude = read(ProductText.ATTITUDE).attitudes().get(0);
        assertThat(attitude.intervalSeconds()).isEqualTo(30);
        assertThat(attitude.tracks().get(G01).quaternions()).containsExactly(0.5, -0.5, 0.5, 0.5, 0.6, 0, 0, -0.8);

        EarthRotationFile.Pole pole =
                read(ProductText.POLES).earthRotation().get(0).poles().get(1);
        assertThat(new double[] {pole.modifiedJulianDate(), pole.xArcSeconds(), pole.yArcSeconds()})
                .containsExactly(new double[] {60_345.5, 0.059, -0.2135}, within(1e-12));

        OceanLoadingFile loading = read(ProductText.LOADING).oceanLoading().get(0);
        Site site = Site.atGeodetic(Math.toRadians(52.05), Math.toRadians(17), 0);
        assertThat(loading.near(Site.atGeodetic(Math.toRadians(52.1), Math.toRadians(17), 0), "TEST"))
                .isNull();
        assertThat(loading.near(site, "TEST").getWestAmplitude(2, 1)).isEqualTo(0.0015);
        assertThat(loading.near(site, "else").getSiteLocation().getLatitude())
                .isEqualTo(Math.toRadians(52), within(1e-12));
        assertThat(warnings.list()).isEmpty();
    }

    @Test
    void ionosphereMapsTurnWithTheSun() throws IOException {
        IonosphereFile maps = IonexReader.read(write(ProductText.ionosphere()));
        double north = Math.toRadians(30);

        assertThat(maps.shellRadiusMetres()).isEqualTo(6_821_000);
        assertThat(maps.verticalContent(START, 0, Math.PI / 4)).isCloseTo(25, within(1e-5));
        assertThat(maps.verticalContent(START.plusSeconds(10_800), north, Math.PI / 4))
                .isCloseTo(50, within(1e-5));
        assertThat(maps.verticalContent(START, 0, 3)).isNaN();
        assertThat(maps.verticalContent(START.plusSeconds(30_000), 0, 0)).isNaN();
        assertThat(maps.verticalContentRms(START, 0, 0)).isNaN();
    }

    @Test
    void coordinatesComeFromTheSolutionInForce() throws IOException {
        SinexCoordinates coordinates = SinexCoordinates.read(write(ProductText.COORDINATES));

        assertThat(coordinates.position("test00xyz", GpsTime.of(2018, 1, 1, 0, 0, 0)))
                .isEqualTo(new Vec3(3.7e6, 1.1e6, 5e6));
        Vec3 moved = coordinates.position("TEST", GpsTime.of(2024, 1, 1, 0, 0, 0));
        assertThat(moved.minus(new Vec3(3_700_000.92, 1_100_000.04, 5e6)).norm())
                .isLessThan(1e-8);
        assertThat(coordinates.position("ELSE", START)).isNull();
    }

    @Test
    void antexOfALaterVersionIsRefusedByItsNumber() throws IOException {
        Path file = write(ProductText.antennas(2.0));

        assertThatThrownBy(() -> ProductCheck.parse(file)).hasMessageContaining("ANTEX version 2.0");
    }

    @Test
    void appliedAntennaOffsetsAreKnownInEachCentresWords() throws IOException {
        String keyword = ProductText.BIASES
                .lines()
                .filter(line -> line.contains("APC_MODEL"))
                .findFirst()
                .orElseThrow();

        assertThat(Stream.of(
                                " SATELLITE_ANTENNA_PCC_APPLIED_TO_MW_LC  YES",
                                " SATELLITE_ANTENNA_PCC_APPLIED_TO_MW_LC  NO",
                                " ANTENNA_PHASE_CENTER_ON_WIDE-LANE  YES",
                                " APC_MODEL  NOT_APPLIED",
                                "* APC_MODEL IGS20_2290.ATX")
                        .map(line -> antennaModelOf(edit(ProductText.BIASES, keyword, line))))
                .containsExactly("UNNAMED", "", "UNNAMED", "", "IGS20_2290");
    }

    private static String antennaModelOf(String biases) {
        try (LineReader lines = new LineReader(Path.of("biases"), bytes(biases), 1)) {
            return ((BiasFile) Product.read(FileKind.BIASES, lines).content()).antennaModel();
        }
    }

    @Test
    void theCheckPassesWholeProductsAndRefusesCutOnesAndWebPages() throws IOException {
        Set<FileKind> passed = EnumSet.noneOf(FileKind.class);
        for (String text : ProductText.everyFormat().subList(4, 14)) {
            passed.add(ProductCheck.parse(write(text)));
            Path cut = write(text.substring(0, text.length() - (text.equals(ProductText.POLES) ? 18 : 95)));
            assertThatThrownBy(() -> ProductCheck.parse(cut), text).isInstanceOf(InputException.class);
        }
        passed.addAll(GRIDS);
        // ComputedLoadingTest has the tide model, which is large.
        passed.add(FileKind.OCEAN_TIDES);
        assertThat(passed).isEqualTo(EnumSet.range(FileKind.ORBITS, FileKind.COORDINATES));
        Path page = write(Packing.GZIP.pack(bytes(ProductText.LOGIN_PAGE)));
        assertThatThrownBy(() -> ProductCheck.parse(page)).hasMessageContaining("HTML page");
    }
}
