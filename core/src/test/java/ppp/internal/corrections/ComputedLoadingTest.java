package ppp.internal.corrections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.formats.BlqIndex;
import ppp.internal.input.formats.OceanTideFile;
import ppp.internal.input.formats.ProductCheck;
import ppp.internal.input.text.FileKind;
import ppp.internal.products.Products;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

class ComputedLoadingTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 1);
    private static final String FES2004 = "models/fes2004_Cnm-Snm.dat.gz";

    @TempDir
    Path folder;

    private final Warnings warnings = new Warnings();

    private Products products(Path... files) {
        return new Products(ProductCatalog.of(List.of(files)).forDay(DAY), DAY, warnings);
    }

    private static Site at(double latitudeDegrees, double longitudeDegrees) {
        return Site.atGeodetic(Math.toRadians(latitudeDegrees), Math.toRadians(longitudeDegrees), 0);
    }

    @NeedsOutside
    @Test
    void theMainTideOfAPacificIslandIsTheCheckValue() {
        double[][] table =
                LoadingHarmonics.table(products(TestData.real(FES2004)).oceanTides(), at(27.0675, 142.195));

        assertThat(new double[] {table[0][0], table[1][0], table[2][0]})
                .containsExactly(new double[] {0.01297, 0.00352, 0.00150}, within(1e-5));
        assertThat(new double[] {table[3][0], table[4][0], table[5][0]})
                .containsExactly(new double[] {82.0, -46.8, -37.3}, within(0.1));
    }

    @NeedsOutside
    @Test
    void itAgreesWithThePublishedCoefficientsOfTheIgssSites() throws IOException {
        OceanTideFile model = products(TestData.real(FES2004)).oceanTides();
        String text;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(TestData.real("stations/IGS20_54.BLQ.gz")))) {
            text = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
        DescriptiveStatistics millimetres = new DescriptiveStatistics();
        for (MatchResult entry : Pattern.compile("lon/lat: *(\\S+) +(\\S+).*\\R((?:[^$].*\\R){6})")
                .matcher(text)
                .results()
                .toList()) {
            double[] published = Stream.of(
                            entry.group(3).replace("$", "").strip().split("\\s+", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double[][] ours = LoadingHarmonics.table(
                    model, at(Double.parseDouble(entry.group(2)), Double.parseDouble(entry.group(1))));
            double squares = 0;
            for (int tide = 0; tide < 11; tide++) {
                squares += Math.pow(
                                wave(ours[0][tide], ours[3][tide])
                                        .subtract(wave(published[tide], published[33 + tide]))
                                        .norm(),
                                2)
                        / 2;
            }
            millimetres.addValue(1000 * Math.sqrt(squares));
        }

        assertThat(millimetres.getN()).isEqualTo(1118);
        assertThat(millimetres.getPercentile(50)).isLessThan(0.65);
        assertThat(millimetres.getPercentile(95)).isLessThan(3.2);
    }

    private static Complex wave(double metres, double lagDegrees) {
        return new Complex(0, Math.toRadians(lagDegrees)).exp().multiply(metres);
    }

    /** At the pole, a zonal tide of degree 2 lifts the ground by R h2 / (1 + k2) sqrt(5) C20. */
    @Test
    void aTideOfOneHarmonicLoadsAsItsLoveNumbersSay() throws IOException {
        double[][] calm = LoadingHarmonics.table(products(model("calm", 0)).oceanTides(), at(90, 0));
        double[][] loaded = LoadingHarmonics.table(products(model("tide", 100)).oceanTides(), at(90, 0));

        Complex up = wave(loaded[0][0], loaded[3][0]).subtract(wave(calm[0][0], calm[3][0]));
        assertThat(up.getReal()).isCloseTo(6_378_136 * -0.9946 / (1 - 0.30577) * Math.sqrt(5) * 1e-9, within(1e-6));
        assertThat(up.getImaginary()).isCloseTo(0, within(1e-6));
    }

    @Test
    void aDownloadThatIsCutShortIsRefused() throws IOException {
        Path file = model("model", 100);
        assertThat(ProductCheck.parse(file)).isEqualTo(FileKind.OCEAN_TIDES);

        List<String> lines = Files.readAllLines(file);
        Files.write(file, lines.subList(0, lines.size() - 1));
        assertThatThrownBy(() -> ProductCheck.parse(file)).hasMessageContainingAll(file.toString(), "cut short");
    }

    @Test
    void aWarmCacheSparesTheModelAndADamagedEntryIsComputedAgain() throws IOException {
        Path file = model("model", 100);
        Path cache = folder.resolve("cache");
        Vec3 cold = displacement(cache, file);
        String whole = Files.readString(file);
        Files.writeString(file, whole.replace("M2", "XX"));

        assertThat(cold.norm()).isGreaterThan(0.001);
        assertThat(displacement(cache, file)).isEqualTo(cold);
        assertThatThrownBy(() -> displacement(null, file)).hasMessageContainingAll(file.toString(), "tide M2");

        Files.writeString(file, whole);
        try (Stream<Path> kept = Files.walk(cache)) {
            Path entry = kept.filter(Files::isRegularFile).findAny().orElseThrow();
            Files.writeString(entry, Files.readString(entry).substring(0, 300));
        }
        assertThat(displacement(cache, file)).isEqualTo(cold);
    }

    @ParameterizedTest
    @CsvSource({"60.08, OTHER, true", "60.1, OTHER, false", "60.1, MARK, false"})
    void anEntryWithinTenKilometresGoesFirstWhateverItsName(double latitudeDegrees, String name, boolean taken)
            throws IOException {
        Path entries = Files.writeString(
                folder.resolve("sites.blq"),
                "$$ Ocean loading\n$$ CMC: YES\n" + BlqIndex.text(name, at(latitudeDegrees, 10), new double[6][11]));

        assertThat(displacement(null, model("model", 100), entries).norm() == 0).isEqualTo(taken);
        assertThat(warnings.list().stream().anyMatch(warning -> warning.code().equals("ocean-loading-cmc")))
                .isEqualTo(taken);
    }

    private Vec3 displacement(Path cache, Path... files) {
        Site site = at(60, 10);
        return OceanTideLoading.find(products(files), "MARK", site, cache, warnings)
                .displacementMetres(GpsTime.startOf(DAY), site.positionMetres());
    }

    /** Its only tide is the C20 of M2. */
    private Path model(String name, double coefficient) throws IOException {
        StringBuilder text =
                new StringBuilder(" Changes of Stokes coefficients (unit = 10^-11)\nDoodson name n m C+ S+ C- S-\n");
        for (String tide : OceanTideFile.TIDES) {
            for (int n = 2; n <= 50; n++) {
                for (int m = 0; m <= n; m++) {
                    text.append("255.555 " + tide + " " + n + " " + m + " "
                            + (tide.equals("M2") && n == 2 && m == 0 ? coefficient : 0) + " 0 0 0\n");
                }
            }
        }
        return Files.writeString(folder.resolve(name + ".dat"), text);
    }
}
