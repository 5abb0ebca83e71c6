package ppp.internal.products;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Signal;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.catalog.ProductFiles;
import ppp.internal.input.formats.BiasFile;
import ppp.internal.input.formats.ClockFile;
import ppp.internal.input.formats.ProductLine;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

class BiasesTest {
    private static final LocalDate DAY = LocalDate.of(2024, 2, 4);
    private static final GpsTime START = GpsTime.startOf(DAY);
    private static final GpsTime END = START.plusSeconds(86_400);
    private static final Satellite G08 = Satellite.parse("G08");
    private static final Signal C1W = new Signal(Band.L1, 'W');
    private static final Signal C2W = new Signal(Band.L2, 'W');
    private static final Signal C5Q = new Signal(Band.L5, 'Q');

    private final Warnings warnings = new Warnings();

    private SystemBiases gps(List<ClockFile.WideLaneBias> header, BiasFile... files) {
        ClockFile clocks = new ClockFile(
                Path.of("a.clk"),
                "GRG",
                "",
                Map.of(G08, new ClockFile.Track(new long[] {START.nanos(), END.nanos()}, new double[2], new double[0])),
                header,
                ProductLine.named("GRG0MGXRAP"));
        return new Products(
                        new ProductFiles(
                                List.of(),
                                List.of(clocks),
                                List.of(files),
                                List.of(),
                                List.of(),
                                List.of(),
                                List.of(),
                                List.of()),
                        DAY,
                        warnings)
                .biases(GnssSystem.GPS);
    }

    private static BiasFile differences() {
        return new BiasFile(
                Path.of("a.bsx"),
                "CAS",
                "",
                Map.of(),
                List.of(),
                List.of(
                        new BiasFile.Differential(G08, C1W, C2W, START, END, -2),
                        new BiasFile.Differential(G08, C5Q, C1W, START, END, 0.5)));
    }

    private static BiasFile phases(String name, String centre, BiasFile.Absolute... biases) {
        return new BiasFile(Path.of(name), centre, "IGS20", Map.of(), List.of(biases), List.of());
    }

    private static BiasFile.Absolute phase(Signal signal, double fromSeconds, double toSeconds, double metres) {
        return new BiasFile.Absolute(
                G08, signal, true, START.plusSeconds(fromSeconds), START.plusSeconds(toSeconds), metres, 0);
    }

    @Test
    void aHeaderBiasIsAddedToTheWideLaneAndLeavesTheClockAlone() {
        SystemBiases biases = gps(List.of(new ClockFile.WideLaneBias(G08, Band.L1, Band.L2, -1.25)));
        double first = biases.phaseMetres(G08, Band.L1, START);
        double second = biases.phaseMetres(G08, Band.L2, START);
        assertThat(-(first / Band.L1.centre().wavelengthMetres()
                        - second / Band.L2.centre().wavelengthMetres()))
                .isCloseTo(-1.25, within(1e-12));
        assertThat(2.545728 * first - 1.545728 * second).isCloseTo(0, within(1e-6));
        assertThat(biases.phaseMetres(G08, Band.L5, START)).isNaN();
        assertThat(biases.perFrequencyOffsets()).isFalse();
    }

    @Test
    void differencesBecomeBiasesInTheDatumOfTheClocks() {
        SystemBiases biases = gps(List.of(), differences());
        double first = biases.code(G08, C1W, START).metres();
        assertThat(first - biases.code(G08, C2W, START).metres()).isCloseTo(-2, within(1e-12));
        assertThat(2.545728 * first - 1.545728 * biases.code(G08, C2W, START).metres())
                .isCloseTo(0, within(1e-5));
        assertThat(biases.code(G08, C5Q, START)).isEqualTo(new CodeBias(first + 0.5, CodeBias.Source.PRODUCT));
        assertThat(biases.code(G08, new Signal(Band.L5, 'X'), START).source()).isEqualTo(CodeBias.Source.RELATIVE);
    }

    @Test
    void differencesLeaveTheCodesOfHeaderBiasesUncorrected() {
        SystemBiases biases = gps(List.of(new ClockFile.WideLaneBias(G08, Band.L1, Band.L2, 0.3)), differences());
        assertThat(biases.code(G08, C1W, START).metres()).isCloseTo(0, within(1e-12));
        assertThat(biases.code(G08, C2W, START).metres()).isCloseTo(0, within(1e-12));
        assertThat(biases.code(G08, C5Q, START).metres()).isCloseTo(0.5 - 2 * 0.793270 / 0.646944, within(1e-5));
        assertThat(biases.separatesIonosphere(G08, START)).isFalse();
    }

    @Test
    void anAbsentBiasIsNotZero() {
        SystemBiases biases = gps(
                List.of(),
                phases(
                        "a.bia",
                        "GRG",
                        phase(C2W, 0, 86_400, 0.2),
                        phase(C5Q, 0, 900, 0.01),
                        phase(C5Q, 900, 1800, 0.02)));
        assertThat(biases.phaseMetres(G08, Band.L5, START.plusSeconds(899))).isEqualTo(0.01);
        assertThat(biases.phaseMetres(G08, Band.L5, START.plusSeconds(900))).isEqualTo(0.02);
        assertThat(biases.phaseMetres(G08, Band.L5, START.plusSeconds(3000))).isNaN();
        assertThat(biases.phaseMetres(G08, Band.L1, START)).isNaN();
        assertThat(biases.followsDrift(G08, Band.L5, START)).isTrue();
        assertThat(biases.code(G08, C5Q, START).source()).isEqualTo(CodeBias.Source.UNKNOWN);
        assertThat(biases.code(G08, new Signal(Band.L1, 'C'), START).source()).isEqualTo(CodeBias.Source.OTHER_MODE);
    }

    @Test
    void aBiasThatIsHeldForHoursFollowsNoDrift() {
        SystemBiases biases = gps(
                List.of(),
                phases(
                        "a.bia",
                        "GRG",
                        phase(C2W, 0, 86_400, 0.2),
                        phase(C5Q, 0, 900, 0.01),
                        phase(C5Q, 900, 2400, 0.02),
                        phase(C5Q, 2400, 3600, 0.02)));
        assertThat(biases.followsDrift(G08, Band.L5, START.plusSeconds(600))).isTrue();
        assertThat(biases.followsDrift(G08, Band.L5, START.plusSeconds(1000))).isFalse();
    }

    @Test
    void aPhaseBiasIsThatOfTheCodesTrackingModeIfItHasOne() {
        Signal c5x = new Signal(Band.L5, 'X');
        SystemBiases biases = gps(
                List.of(),
                phases(
                        "a.bia",
                        "GRG",
                        phase(c5x, 0, 86_400, 0.4),
                        phase(C5Q, 0, 86_400, 0.1),
                        phase(C2W, 0, 86_400, 0.2)));
        assertThat(biases.phaseMetres(G08, C5Q, START)).isEqualTo(0.1);
        assertThat(biases.phaseMetres(G08, c5x, START)).isEqualTo(0.4);
        assertThat(biases.phaseMetres(G08, new Signal(Band.L2, 'L'), START)).isEqualTo(0.2);
    }

    @Test
    void anotherCentresBiasesFixNoNarrowLaneUnlessNamedAfterTheseClocks() {
        assertThat(gps(List.of(), phases("GRG0MGXRAP_ABS.BIA", "CNE", phase(C1W, 0, 86_400, 0.1)))
                        .allowsNarrowLanes())
                .isTrue();
        assertThat(warnings.list()).isEmpty();
        assertThat(gps(List.of(), phases("a.bia", "COD", phase(C1W, 0, 86_400, 0.1)))
                        .allowsNarrowLanes())
                .isFalse();
        assertThat(warnings.list()).extracting(Warning::code).containsExactly("mixed-centres");
    }

    @ParameterizedTest
    @CsvSource({
        "WUM0MGXRAP_20230320000_01D_01D_OSB.BIA.gz, 2023-02-01, E11, E6, true",
        "GFZ0MGXRAP_20240350000_01D_01D_OSB.BIA.gz, 2024-02-04, C06, B3I, true",
        "WHU0MGXFIN_20200010000_01D_01D_ABS.BIA.Z, 2020-01-01, G08, L2, false"
    })
    @NeedsOutside
    void publishedFilesGiveTheirPhaseBiases(
            String file, LocalDate day, String name, Band band, boolean perFrequencyOffsets) {
        Satellite satellite = Satellite.parse(name);
        SystemBiases biases = new Products(
                        ProductCatalog.of(List.of(TestData.real("formats/" + file)))
                                .forDay(day),
                        day,
                        warnings)
                .biases(satellite.system());
        assertThat(biases.phaseMetres(satellite, band, GpsTime.startOf(day).plusSeconds(40_000)))
                .isBetween(-50.0, 50.0)
                .isNotZero();
        assertThat(biases.perFrequencyOffsets()).isEqualTo(perFrequencyOffsets);
    }

    @ParameterizedTest
    @CsvSource({
        "BLOCK IIR-M, GPS_IIR",
        "BLOCK IIIA, GPS_III",
        "BEIDOU-2G, GEOSTATIONARY",
        "BEIDOU-3G-CAST, GEOSTATIONARY",
        "QZSS-3G, GEOSTATIONARY",
        "BEIDOU-3SM-CAST, BEIDOU_3_CAST",
        "BEIDOU-3M-SECM, BEIDOU_3_SECM",
        "BEIDOU-3SI-SECM, BEIDOU_3_IGSO",
        "BEIDOU-2I, BEIDOU_2_IGSO",
        "GALILEO-3, OTHER"
    })
    void blocksAreKnownByName(String name, Block block) {
        assertThat(Block.of(name)).isEqualTo(block);
    }

    @ParameterizedTest
    @CsvSource({"2026-02-07, B1I, B3I", "2026-02-08, B1C, B2A"})
    void beidou3ClocksChangedTheirBands(LocalDate day, Band first, Band second) {
        Products products = new Products(ProductCatalog.of(List.of()).forDay(day), day, warnings);

        assertThat(products.biases(Constellation.BEIDOU_3).clockBands()).containsExactly(first, second);
        assertThat(products.biases(Constellation.BEIDOU_2).clockBands()).containsExactly(Band.B1I, Band.B3I);
    }
}
