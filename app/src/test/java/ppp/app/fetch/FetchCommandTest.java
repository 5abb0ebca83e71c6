package ppp.app.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static ppp.app.fetch.Fetches.DAY;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.app.Main;
import ppp.app.Ppp;
import ppp.app.install.Programs;
import ppp.internal.gnss.Vec3;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** Every command here names the loopback archive, so none can reach a public one. */
class FetchCommandTest {
    @AutoClose
    private final HttpArchive archive = new HttpArchive();

    @TempDir
    Path folder;

    private Path observations;

    @BeforeEach
    void observeOneDayUpToMidnight() throws IOException {
        observations = Files.writeString(
                folder.resolve("it's here.rnx"),
                TinyProducts.observations(DAY.atTime(12, 0), DAY.plusDays(1).atStartOfDay()));
    }

    @Test
    @NeedsOutside
    void oneCommandEndsInAFixedSolutionAndAReportAndTheSecondMakesNoRequest() throws IOException {
        Path day = TestData.real("stations/2020-177");
        try (Stream<Path> products = Files.list(day.resolve("products"))) {
            for (Path product : products.toList()) {
                String name = product.getFileName().toString();
                archive.files.put(name.replace("antennas", "igs14_2108"), Files.readAllBytes(product));
            }
        }
        Path alone = Files.copy(
                day.resolve("WTZR00DEU_R_20201770000_01D_30S_MO_120epoch.rnx.gz"), folder.resolve("WTZR.rnx.gz"));
        Path out = folder.resolve("out");

        Programs.Outcome first = ppp("run", alone.toString(), "--download", "--out", out.toString());

        assertThat(first.status()).as(first.err()).isZero();
        JsonObject position = JsonParser.parseString(Files.readString(out.resolve("summary.json")))
                .getAsJsonObject()
                .getAsJsonObject("position");
        assertThat(position.get("status").getAsString()).isEqualTo("fixed");
        Vec3 solved = new Vec3(
                position.get("x").getAsDouble(),
                position.get("y").getAsDouble(),
                position.get("z").getAsDouble());
        assertThat(solved.minus(new Vec3(4075580.294, 931854.062, 4801568.281)).norm())
                .isLessThan(0.05);
        assertThat(out.resolve("report.html")).content(StandardCharsets.UTF_8).contains("Ambiguities: fixed");

        archive.requests.clear();
        assertThat(ppp("run", alone.toString(), "--download", "--out", out.toString())
                        .out())
                .isEqualTo(first.out());
        assertThat(ppp("run", alone.toString(), "--out", out.toString()).out()).isEqualTo(first.out());
        assertThat(archive.requests).isEmpty();
    }

    @Test
    void aRunWithoutProductsAsksNoArchiveAndPrintsTheCommandThatDoes() {
        Programs.Outcome run = ppp(
                "run", observations.toString(), "--out", folder.resolve("out").toString());

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err())
                .contains("ppp fetch '" + folder + "/it'\\''s here.rnx' --cache " + folder.resolve("cache")
                        + " --archives " + archive.url());
        assertThat(archive.requests).isEmpty();
        assertThat(folder.resolve("cache")).doesNotExist();
    }

    @Test
    void processesStartedTogetherDownloadEachFileOnce() {
        publish();
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(arguments("fetch", observations.toString()));
        List<FutureTask<Programs.Outcome>> processes = Stream.generate(
                        () -> new FutureTask<>(() -> Programs.run(folder, Map.of(), command)))
                .limit(3)
                .toList();
        processes.forEach(process -> new Thread(process).start());

        for (FutureTask<Programs.Outcome> process : processes) {
            assertThat(process).succeedsWithin(Duration.ofMinutes(5)).satisfies(outcome -> {
                assertThat(outcome.status()).as(outcome.err()).isZero();
                assertThat(outcome.out().lines().map(Path::of)).hasSize(4).allMatch(Files::isRegularFile);
            });
        }
        assertThat(archive.requests).doesNotHaveDuplicates();
    }

    @Test
    void whatNoArchiveHasIsNamedAndAskedForAgain() {
        Programs.Outcome empty = ppp("fetch", observations.toString(), "--centre", "GRG");
        assertThat(empty.status()).isEqualTo(3);
        assertThat(empty.err())
                .contains("ppp: " + observations
                        + ": no archive gave orbits of 2024-02-04 (lines tried: GRG0MGXFIN, GRG0OPSFIN, GRG0OPSRAP)");

        publish();
        byte[] antennas = archive.files.remove("igs20.atx.gz");
        assertThat(ppp("fetch", observations.toString()).err()).contains("no archive gave ANTEX igs20");
        archive.files.put("igs20.atx.gz", antennas);
        assertThat(ppp("fetch", observations.toString()).status()).isZero();
    }

    @Test
    void aDryRunPrintsAddressesWithoutTheirPasswordAndTouchesNothing() {
        String mirror = archive.url().replace("//", "//me:secret@");
        Ppp listing = Ppp.run(
                        "fetch", observations, "--dry-run", "--cache", folder.resolve("cache"), "--archives", mirror)
                .expect(0);

        assertThat(listing.out().lines())
                .startsWith(archive.url() + "COD0MGXFIN_20240350000_01D_01D_OSB.BIA.gz")
                .contains(archive.url() + "igs20.atx")
                .allMatch(line -> line.startsWith(archive.url()));
        assertThat(archive.requests).isEmpty();
        assertThat(folder.resolve("cache")).doesNotExist();
    }

    @Test
    void wrongUsageAndAnUnwritableCacheAreExplained() throws IOException {
        Programs.Outcome centre = ppp("fetch", observations.toString(), "--centre", "NOPE");
        assertThat(centre.status()).isEqualTo(2);
        assertThat(centre.err()).contains("matches none of the product lines IGS2R03FIN, COD0MGXFIN");
        assertThat(ppp("fetch").status()).isEqualTo(2);

        Files.writeString(folder.resolve("cache"), "a file in the way");
        Programs.Outcome blocked = ppp("fetch", observations.toString());
        assertThat(blocked.status()).isEqualTo(3);
        assertThat(blocked.err()).contains("the cache cannot be written");
    }

    @Test
    void theDefaultCacheFollowsTheSystem() {
        assertThat(ArchiveOptions.defaultCache(Map.of("HOME", "/h", "XDG_CACHE_HOME", ""), "Linux"))
                .isEqualTo(Path.of("/h/.cache/ppp"));
        assertThat(ArchiveOptions.defaultCache(Map.of("XDG_CACHE_HOME", "/x"), "Linux"))
                .isEqualTo(Path.of("/x/ppp"));
        assertThat(ArchiveOptions.defaultCache(Map.of("LOCALAPPDATA", "/l"), "Windows 11"))
                .isEqualTo(Path.of("/l/ppp"));
        assertThat(ArchiveOptions.defaultCache(Map.of("PPP_CACHE", "/p", "XDG_CACHE_HOME", "/x"), "Linux"))
                .isEqualTo(Path.of("/p"));
    }

    private void publish() {
        archive.files.putAll(TinyProducts.day("GRG0MGXFIN", DAY, "IGS20"));
        archive.files.put("igs20.atx.gz", TinyProducts.antennas());
    }

    private List<String> arguments(String... words) {
        List<String> all = new ArrayList<>(List.of(words));
        all.addAll(List.of("--cache", folder.resolve("cache").toString(), "--archives", archive.url()));
        return all;
    }

    private Programs.Outcome ppp(String... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out), new PrintWriter(err), arguments(words).toArray(String[]::new));
        return new Programs.Outcome(status, out.toString(), err.toString());
    }
}
