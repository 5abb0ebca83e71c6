package ppp.app.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.app.Ppp;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** WTZR's first minutes, downloaded from archives on loopback that are laid out like the public ones. */
@NeedsOutside
class ExtrasTest {
    private static final String VIENNA = "vmf.geo.tuwien.ac.at";
    private static final String GRIDS = VIENNA + "/trop_products/GRID/5x5/VMF3/VMF3_OP/2020/";
    private static final int NODES = 36 * 72;

    @TempDir
    Path folder;

    @AutoClose
    private PublicLayout archives;

    @BeforeEach
    void publishTheProducts() throws IOException {
        archives = new PublicLayout(folder);
        try (Stream<Path> products = Files.list(TestData.real("stations/2020-177/products"))) {
            for (Path product : products.toList()) {
                String name = product.getFileName().toString();
                archives.publish(
                        name.startsWith("GRG")
                                ? "igs.ign.fr/pub/igs/products/mgex/2111/"
                                : "files.igs.org/pub/station/general/pcv_archive/",
                        Map.of(name.replace("antennas", "igs14_2108"), Files.readAllBytes(product)));
            }
        }
    }

    @Test
    void missingExtrasFailNothingAndTheNextRunUsesThoseThatHaveCome() throws IOException {
        archives.publish(VIENNA + "/codes/", Map.of("gpt3_5.grd", bytes("<html>maintenance</html>")));
        assertThat(run().err())
                .contains("will do without what no archive gave: the GPT3 grid, VMF3 grids")
                .containsOnlyOnce("add fes2004_Cnm-Snm.dat or a BLQ file from http");

        archives.publish(VIENNA + "/codes/", Map.of("gpt3_5.grd", real("models/gpt3_5.grd.gz")));
        archives.publish(
                VIENNA + "/station_coord_files/", Map.of("orography_ell_5x5", bytes("500.00\n".repeat(NODES))));
        for (int hour = 0; hour <= 24; hour += 6) {
            LocalDateTime time = LocalDateTime.of(2020, 6, 25, 0, 0).plusHours(hour);
            archives.publish(
                    GRIDS, Map.of(String.format(Locale.ROOT, "VMF3_%1$tY%1$tm%1$td.H%1$tH", time), grid(time)));
        }
        archives.publish(
                "www.aiub.unibe.ch/download/BSWUSER54/REF/", Map.of("FES2014b.BLQ", real("stations/IGS20_54.BLQ.gz")));
        Ppp fetch = Ppp.run("fetch", observations(), "--refresh", options()).expect(0);

        assertThat(fetch.out()).contains("gpt3_5.grd", "VMF3_20200625.H18", "VMF3_20200626.H00");
        run();
        assertThat(summary()).doesNotContain("no-ocean-loading", "troposphere-fallback");
        assertThat(JsonParser.parseString(summary())
                        .getAsJsonObject()
                        .get("inputs")
                        .toString())
                .contains("FES2014b.BLQ", "VMF3_20200625.H00", "orography_ell_5x5");
    }

    @Test
    void theTideModelIsFetchedOnceAndTheSitesCoefficientsAreKept() throws IOException {
        archives.publish(
                "iers-conventions.obspm.fr/content/chapter6/additional_info/tidemodels/",
                Map.of("fes2004_Cnm-Snm.dat", real("models/fes2004_Cnm-Snm.dat.gz")));
        run();
        String first = Files.readString(folder.resolve("out/epochs.csv"));
        assertThat(summary()).contains("fes2004_Cnm-Snm.dat").doesNotContain("no-ocean-loading");
        try (Stream<Path> kept = Files.walk(folder.resolve("cache/v1/sites"))) {
            assertThat(kept.filter(Files::isRegularFile)).hasSize(1);
        }

        assertThat(run().err()).doesNotContain("fes2004");
        assertThat(folder.resolve("out/epochs.csv")).hasContent(first);
    }

    private Ppp run() {
        return Ppp.run(
                        "run",
                        observations(),
                        options(),
                        List.of("--download", "--to", "00:05", "--no-report", "--out", folder.resolve("out")))
                .expect(0);
    }

    private String summary() throws IOException {
        return Files.readString(folder.resolve("out/summary.json"));
    }

    private List<Object> options() {
        return List.of("--archives", archives.file, "--cache", folder.resolve("cache"));
    }

    private static Path observations() {
        return TestData.real("stations/2020-177/WTZR00DEU_R_20201770000_01D_30S_MO_120epoch.rnx.gz");
    }

    /** The same weather everywhere. */
    private static byte[] grid(LocalDateTime time) {
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "! Version: 1.0\n! Data_types: VMF3 (lat lon ah aw zhd zwd)\n! Epoch: %1$tY %1$tm %1$td %1$tH 00 0.0\n",
                time));
        for (int node = 0; node < NODES; node++) {
            int row = node / 72;
            text.append(87.5 - 5 * row).append(' ').append(2.5 + 5 * (node % 72));
            text.append(" 0.00125 0.00055 2.18 0.12\n");
        }
        return bytes(text.toString());
    }

    private static byte[] real(String file) throws IOException {
        return Files.readAllBytes(TestData.real(file));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
