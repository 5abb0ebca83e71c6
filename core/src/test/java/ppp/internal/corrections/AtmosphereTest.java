package ppp.internal.corrections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.models.earth.troposphere.ViennaACoefficients;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Carrier;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.products.Products;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

class AtmosphereTest {
    private static final GpsTime NOVEMBER = GpsTime.of(2018, 11, 25, 0, 0, 0);
    /** A node of the five-degree grids. */
    private static final Site KENTUCKY = Site.atGeodetic(Math.toRadians(37.5), Math.toRadians(277.5), 0);

    @TempDir
    private Path folder;

    private final Warnings warnings = new Warnings();

    private Products products(GpsTime time) {
        return new Products(ProductCatalog.of(List.of(folder)).forDay(time.date()), time.date(), warnings);
    }

    private Troposphere vmf3() {
        Products products = products(NOVEMBER);
        return new InterpolatedTroposphere(
                new Vmf3(products.vmfGrids(), products.orography(), new StandardTroposphere(), warnings));
    }

    /** TU Wien's values for that node and date everywhere, but for the wet delay. */
    private Path writeGrid(int hour, DoubleUnaryOperator wetByLongitude) throws IOException {
        StringBuilder text = new StringBuilder("""
                ! Version:            1.0
                ! Data_types:         VMF3 (lat lon ah aw zhd zwd)
                ! Epoch:              2018 11 25 %02d 00  0.0
                ! Scale_factor:       1.e+00
                ! Range/resolution:   -87.5 87.5 2.5 357.5 5 5
                """.formatted(hour));
        for (int node = 0; node < 36 * 72; node++) {
            double longitude = 2.5 + 5 * (node % 72);
            text.append(String.format(
                    Locale.ROOT,
                    "%5.1f %5.1f 0.00123462  0.00047101  2.1993  %.4f\n",
                    87.5 - 5 * (node / 72),
                    longitude,
                    wetByLongitude.applyAsDouble(longitude)));
        }
        return Files.writeString(folder.resolve("VMF3_20181125.H%02d".formatted(hour)), text);
    }

    private void writeOrography(String heightMetres) throws IOException {
        Files.writeString(folder.resolve("orography_ell_5x5"), ("%7s\n".formatted(heightMetres)).repeat(36 * 72));
    }

    /** The results of TU Wien's vmf3.m, as Orekit's tests quote them. */
    @ParameterizedTest
    @CsvSource({"5, 10.132802, 10.879154", "38, 1.621024, 1.623023", "85, 1.003810, 1.003816"})
    void vmf3GivesTuWiensMappingFactors(double degrees, double hydrostatic, double wet) throws IOException {
        writeGrid(0, longitude -> 0.069);
        writeOrography("0.00");
        Troposphere.Air air = vmf3().at(KENTUCKY, NOVEMBER);
        TroposphereMapping.Factors factors = air.mapping().at(Math.sin(Math.toRadians(degrees)), 0);
        assertThat(factors.hydrostatic()).isCloseTo(hydrostatic, within(1e-5));
        assertThat(factors.wet()).isCloseTo(wet, within(1e-5));
        assertThat(air.zenith().hydrostaticMetres()).isCloseTo(2.1993, within(1e-6));
        assertThat(air.zenith().wetMetres()).isCloseTo(0.069, within(1e-6));
    }

    @Test
    void vmf3IsInterpolatedInTimeAndAcrossGreenwichAndCarriedToTheSitesHeight() throws IOException {
        writeGrid(0, longitude -> longitude < 180 ? 0.1 : 0.2);
        writeGrid(6, longitude -> 0.3);
        writeOrography("500.00");
        Troposphere model = vmf3();
        GpsTime time = NOVEMBER.plusSeconds(2 * 3600);
        ZenithDelay level =
                model.at(Site.atGeodetic(0.9, Math.toRadians(1.5), 500), time).zenith();
        assertThat(level.wetMetres()).isCloseTo(0.12 + (0.3 - 0.12) / 3, within(1e-6));
        ZenithDelay above =
                model.at(Site.atGeodetic(0.9, Math.toRadians(1.5), 1500), time).zenith();
        // The standard atmosphere loses 11.3 % of its pressure in the first kilometre.
        assertThat(above.hydrostaticMetres() / level.hydrostaticMetres()).isCloseTo(0.887, within(0.001));
        assertThat(above.wetMetres() / level.wetMetres()).isCloseTo(0.607, within(0.001));
        assertThat(warnings.list()).noneMatch(warning -> warning.code().equals("troposphere-fallback"));
    }

    @Test
    void whatVmf3LacksIsReportedAndReplaced() throws IOException {
        writeGrid(0, longitude -> 0.069);
        GpsTime evening = NOVEMBER.plusSeconds(20 * 3600);
        for (GpsTime time : List.of(NOVEMBER, evening)) {
            assertThat(vmf3().at(KENTUCKY, time).zenith())
                    .isEqualTo(new StandardTroposphere().at(KENTUCKY, time).zenith());
        }
        assertThat(warnings.list().toString())
                .contains("orography_ell_5x5", "a neighbouring one stands in", "the usual climate stands in");
    }

    @Test
    void aGridThatIsCutOrDamagedIsNotUsed() throws IOException {
        Path cut = writeGrid(0, longitude -> 0.069);
        Files.write(cut, Files.readAllLines(cut).subList(0, 2000));
        writeGrid(6, longitude -> longitude < 300 ? 0.069 : 69);
        assertThat(products(NOVEMBER).vmfGrids()).isEmpty();
        assertThat(warnings.list().toString()).contains("H00", "cut short", "H06", "line 66");
    }

    /** Orekit's test case: Vienna on 2 August 2012, on every third node of the grid. */
    @Test
    @NeedsOutside
    void gpt3GivesOrekitsPublishedValues() throws IOException {
        List<String> lines;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(TestData.real("models/gpt3_5.grd.gz")))) {
            lines = new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .toList();
        }
        Files.write(
                folder.resolve("gpt3_15.grd"),
                IntStream.rangeClosed(0, 36 * 72)
                        .filter(line -> line == 0 || ((line - 1) / 72 % 3 == 1 && (line - 1) % 3 == 1))
                        .mapToObj(lines::get)
                        .toList());
        GpsTime time = GpsTime.of(2012, 8, 2, 0, 0, 0);
        Site vienna = Site.atGeodetic(Math.toRadians(48.20), Math.toRadians(16.37), 156);
        Troposphere.Air air = new Gpt3(products(time).gpt3()).at(vienna, time);
        // The published 1000.72 and 16.38 hPa were interpolated first and then carried to the site's height. Orekit now
        // carries each node, as TU Wien does; recomputed from the four nodes, that gives 1000.400 and 16.640 hPa.
        assertThat(air.zenith().hydrostaticMetres() / ZenithDelay.metresPerHectopascal(vienna.latitudeRadians(), 156))
                .isCloseTo(1000.400, within(0.001));
        // Askne and Nordius, with the published mean temperature of 282.56 K and decrease factor of 3.1055.
        assertThat(air.zenith().wetMetres())
                .isCloseTo(1e-6 * (16.5203 + 377_600 / 282.56) * 287.0464 / 9.80665 * 16.640 / 4.1055, within(2e-5));
        assertThat(air.zenith().gradientMetres().y()).isCloseTo(-0.230078e-3, within(1e-7));
        assertThat(air.zenith().gradientMetres().x()).isCloseTo(0.006131e-3, within(1e-7));
        TroposphereMapping.Factors published = Vmf3.mapping(new ViennaACoefficients(0.0012594, 0.0005648), vienna, time)
                .at(0.1, 0);
        assertThat(air.mapping().at(0.1, 0).hydrostatic()).isCloseTo(published.hydrostatic(), within(1e-4));
        assertThat(air.mapping().at(0.1, 0).wet()).isCloseTo(published.wet(), within(1e-4));
    }

    @Test
    @NeedsOutside
    void gpt3ServesThePolesAndAClimbingVehicle() throws IOException {
        Files.copy(TestData.real("models/gpt3_5.grd.gz"), folder.resolve("gpt3_5.grd.gz"));
        Gpt3 exact = new Gpt3(products(NOVEMBER).gpt3());
        assertThat(exact.at(Site.atGeodetic(-Math.PI / 2, 0, 2800), NOVEMBER)
                        .zenith()
                        .hydrostaticMetres())
                .isCloseTo(1.55, within(0.02));
        assertThat(exact.at(Site.atGeodetic(Math.PI / 2, -3, 0), NOVEMBER)
                        .zenith()
                        .hydrostaticMetres())
                .isCloseTo(2.31, within(0.02));
        assertAClimbIsInterpolated(exact);
    }

    static void assertAClimbIsInterpolated(Gpt3 exact) {
        Troposphere quick = new InterpolatedTroposphere(exact);
        for (int i = 0; i < 40; i++) {
            Site site = Site.atGeodetic(0.8, -0.001 + 5e-5 * i, 7 * i);
            GpsTime time = NOVEMBER.plusSeconds(1000 * i);
            assertThat(quick.at(site, time).zenith().totalMetres(0))
                    .isCloseTo(exact.at(site, time).zenith().totalMetres(0), within(1e-4));
        }
    }

    @Test
    void theSecondOrderIsThatOfTheIersConventions() {
        Site site = Site.atGeodetic(Math.toRadians(52), Math.toRadians(17), 0);
        PiercePoint overhead = PiercePoint.of(site.positionMetres(), site.up(), 6_821_000);
        Vec3 field = site.toLocal(SecondOrderIonosphere.fieldTesla(overhead.positionMetres()));
        // Over Poland the field points north and steeply down, with four fifths of its 50 microtesla on the ground.
        assertThat(field.norm()).isCloseTo(41e-6, within(2e-6));
        assertThat(Math.toDegrees(Math.atan2(-field.z(), field.y()))).isCloseTo(67, within(3.0));
        SecondOrderIonosphere delay = SecondOrderIonosphere.of(overhead, 100, site.up());
        for (Carrier carrier : List.of(Band.L1.centre(), Band.L5.centre())) {
            double metres = 1.1284e12 * 1e18 * -field.z() / Math.pow(carrier.frequencyHz(), 3);
            assertThat(delay.phaseMetres(carrier)).isCloseTo(-metres, within(2e-5));
            assertThat(delay.codeMetres(carrier)).isCloseTo(2 * metres, within(4e-5));
        }
    }

    /** The node at 47.5 north and 82.5 east is one of both grids, and the files hold these values for it. */
    @NeedsOutside
    @ParameterizedTest
    @ValueSource(strings = {"5x5", "1x1"})
    void realVmf3GridsAreRead(String step) {
        Products products = new Products(
                ProductCatalog.of(List.of(TestData.real("models/vmf3-" + step))).forDay(NOVEMBER.date()),
                NOVEMBER.date(),
                warnings);
        ZenithDelay zenith = new Vmf3(products.vmfGrids(), products.orography(), new StandardTroposphere(), warnings)
                .at(Site.atGeodetic(Math.toRadians(47.5), Math.toRadians(82.5), 976.24), NOVEMBER)
                .zenith();

        assertThat(zenith.hydrostaticMetres()).isCloseTo(2.0722, within(0.001));
        assertThat(zenith.wetMetres()).isCloseTo(0.0157, within(0.001));
        assertThat(warnings.list()).isEmpty();
    }
}
