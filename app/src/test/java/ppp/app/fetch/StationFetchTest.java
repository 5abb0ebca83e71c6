package ppp.app.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static ppp.app.fetch.Fetches.DAY;
import static ppp.app.fetch.TinyProducts.gzip;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.app.Ppp;
import ppp.internal.gnss.Vec3;

/** Stations from loopback archives that are laid out like the public ones. 2024-02-04 opens GPS week 2300. */
class StationFetchTest {
    private static final LocalDate NEXT = DAY.plusDays(1);
    private static final String BKG = "igs.bkg.bund.de";
    private static final String BKG_DAY = BKG + "/root_ftp/IGS/obs/2024/035/";
    private static final String IGN = "igs.ign.fr/pub/igs/";
    private static final String GENERAL = "files.igs.org/pub/station/general/";
    private static final String BOR1 = "BOR100POL_R_20240350000_01D_30S_MO.crx.gz";
    private static final String WTZR = "WTZR00DEU_S_20240350000_01D_30S_MO.crx.gz";
    private static final String DAILY = "IGS0OPSSNX_20240350000_01D_01D_CRD.SNX.gz";
    private static final String WEEKLY = "IGS0OPSSNX_20240350000_07D_07D_CRD.SNX.gz";

    @TempDir
    Path folder;

    @AutoClose
    private PublicLayout archives;

    private Path out;
    private Fetches fetches;

    @BeforeEach
    void publish() throws IOException {
        archives = new PublicLayout(folder);
        out = folder.resolve("stations");
        fetches = new Fetches(folder.resolve("cache"));
        archives.publish(GENERAL, Map.of("igs20.atx.gz", TinyProducts.antennas()));
        list("BOR100POL", "WTZR00DEU");
        archives.publish(BKG_DAY, Map.of(BOR1, observations(DAY)));
        archives.publish("igs.gnsswhu.cn/pub/gps/data/daily/2024/035/24d/", Map.of(WTZR, observations(DAY)));
        archives.publish(IGN + "products/2300/", Map.of(DAILY, solution(DAY, 1, "BOR1", "WTZR")));
        archives.publish(IGN + "products/2300/", TinyProducts.day("COD0MGXFIN", DAY, "IGS20"));
    }

    @Test
    void longAndShortNamesFillAFolderAndASecondRunNeitherAsksNorTouches() throws IOException {
        Ppp first = fetch("BOR100POL,wtzr", "2024-02-04").expect(0);

        assertThat(names(out)).containsExactly(BOR1, WTZR, "products", "references");
        assertThat(names(out.resolve("products"))).hasSize(4).contains("igs20.atx.gz");
        assertThat(names(out.resolve("references"))).containsExactly(DAILY);
        assertThat(first.out().lines().map(Path::of)).hasSize(7).allMatch(Files::isRegularFile);
        assertThat(first.err())
                .contains("WTZR is WTZR00DEU", "the reference of BOR100POL, WTZR00DEU on 2024-02-04 is " + DAILY);

        int requests = archives.requests();
        out.resolve(BOR1).toFile().setLastModified(1000);
        assertThat(fetch("BOR100POL,wtzr", "2024-02-04").expect(0).out()).isEqualTo(first.out());
        assertThat(archives.requests()).isEqualTo(requests);
        assertThat(out.resolve(BOR1).toFile().lastModified()).isEqualTo(1000);
    }

    @Test
    void whatIsMissingIsNamedTheRestIsKeptAndOnlyARefreshAsksAgain() throws IOException {
        String late = BOR1.replace("035", "036");
        for (int run = 0; run < 2; run++) {
            int requests = archives.requests();
            assertThat(fetch("BOR1,NONE", "2024-02-04..2024-02-05").expect(3).err())
                    .contains("the list of stations lacks NONE")
                    .contains("ppp: " + out + ": no archive gave observations of NONE on 2024-02-04,"
                            + " observations of BOR100POL on 2024-02-05, observations of NONE on 2024-02-05;");
            assertThat(archives.requests() == requests).isEqualTo(run == 1);
        }
        assertThat(names(out)).containsExactly(BOR1, "products", "references");

        archives.publish(IGN + "data/2024/036/", Map.of(late, observations(NEXT)));
        assertThat(fetch("BOR1", "2024-02-05", "--refresh").expect(3).err())
                .contains(
                        "no archive gave orbits of 2024-02-05;",
                        "no reference for BOR100POL on 2024-02-05: no archive");
        assertThat(out.resolve(late)).exists();
    }

    @Test
    void aWeeklySolutionServesThoseThatTheDailyOneLacks() {
        archives.publish(IGN + "data/2024/036/", Map.of(BOR1.replace("035", "036"), observations(NEXT)));
        archives.publish(IGN + "products/2300/", TinyProducts.day("COD0MGXFIN", NEXT, "IGS20"));
        archives.publish(
                IGN + "products/2300/", Map.of(DAILY, solution(DAY, 1, "ZIMM"), WEEKLY, solution(DAY, 7, "BOR1")));

        assertThat(fetch("BOR1,WTZR", "2024-02-04,2024-02-05").err())
                .contains("BOR100POL on 2024-02-04 is the weekly solution " + WEEKLY)
                .contains("BOR100POL on 2024-02-05 is the weekly solution " + WEEKLY)
                .contains("warning: no reference for WTZR00DEU on 2024-02-04: not in the network's solutions");
        assertThat(out.resolve("references").toFile().list()).containsExactly(WEEKLY);
    }

    @Test
    void anOldDayTakesShortNamesAndTheCoordinatesInItsProductsFrame() throws IOException {
        LocalDate day = LocalDate.of(2015, 8, 24);
        String reprocessed = "IGS1R03SNX_20152360000_01D_01D_SOL.SNX.gz";
        archives.publish(IGN + "data/2015/236/", Map.of("zimm2360.15d.Z", observations(day)));
        archives.publish(IGN + "products/repro3/1859/", TinyProducts.day("IGS2R03FIN", day, "IGSR3"));
        archives.publish("igs-rf.ign.fr/pub/IGSR3/", Map.of("igsR3_2135.atx", TinyProducts.antennas()));
        archives.publish(IGN + "products/1859/", Map.of("igs15P18591.ssc.Z", solution(day, 1, "ZIMM")));

        assertThat(fetch("ZIMM", "2015-08-24").expect(0).err())
                .contains("igs15P18591.ssc.Z is not in the frame of IGS2R03FIN");
        assertThat(names(out)).contains("zimm2360.15d.Z");
        assertThat(archives.server("files.igs.org").requests).doesNotContain("IGSNetwork.csv");

        archives.publish("igs-rf.ign.fr/pub/repro3/1859/", Map.of(reprocessed, solution(day, 1, "ZIMM")));
        assertThat(fetch("ZIMM00CHE", "2015-08-24", "--refresh").expect(0).err())
                .contains("the reference of ZIMM00CHE on 2015-08-24 is " + reprocessed)
                .doesNotContain("warning");
        assertThat(names(out.resolve("references"))).startsWith(reprocessed);
    }

    @Test
    void aShortNameStandsInDuringAnOutageAndIsReplacedAfterIt() throws IOException {
        archives.publish(IGN + "data/2024/035/", Map.of("bor10350.24d.gz", observations(DAY)));
        archives.server(BKG).close();
        assertThat(fill()).isEmpty();
        assertThat(fetches.log.toString()).contains("bor10350.24d.gz stands in");

        archives.server(BKG).reopen();
        assertThat(fill()).isEmpty();
        assertThat(names(out)).containsExactly(BOR1, "products", "references");
    }

    @Test
    void yesterdaysFileIsAskedForAgainAfterAnHour() {
        fetches.now = Instant.parse("2024-02-05T00:10:00Z");
        archives.server(BKG).files.clear();
        assertThat(fill()).containsExactly("observations of BOR100POL on 2024-02-04");

        archives.publish(BKG_DAY, Map.of(BOR1, observations(DAY)));
        assertThat(fill()).hasSize(1);
        fetches.now = fetches.now.plus(Duration.ofMinutes(61));
        assertThat(fill()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "cut, is cut short",
        "eve, holds no data for 2024-02-04",
        "page, sends a web page",
        "orbits, it holds SP3 orbits"
    })
    void aBadFileGivesWayToTheNextArchives(String fault, String complaint) {
        byte[] sound = observations(DAY);
        byte[] bad = switch (fault) {
            case "cut" -> Arrays.copyOf(sound, sound.length - 12);
            case "eve" -> gzip(TinyProducts.observations(DAY.minusDays(1).atTime(12, 0), DAY.atStartOfDay()));
            case "page" -> "<html>Log in</html>".getBytes(StandardCharsets.UTF_8);
            default -> gzip(TinyProducts.orbits(DAY));
        };
        archives.publish(BKG_DAY, Map.of(BOR1, bad));
        archives.publish(IGN + "data/2024/035/", Map.of(BOR1, sound));

        assertThat(fill()).isEmpty();
        assertThat(fetches.log.toString()).contains(complaint);
        assertThat(out.resolve(BOR1)).hasBinaryContent(sound);
    }

    @Test
    void anotherDaysCoordinatesAreRefused() {
        archives.publish(IGN + "products/2300/", Map.of(DAILY, solution(NEXT, 1, "BOR1")));

        assertThat(fill()).isEmpty();
        assertThat(fetches.log.toString()).contains(DAILY + " failed: it holds no data for 2024-02-04");
        assertThat(out.resolve("references")).doesNotExist();
    }

    @Test
    void aSiteCodeOfTwoStationsIsNotGuessed() {
        list("BOR100POL", "BOR110POL", "WTZR00DEU");

        assertThat(fetch("BOR1,WTZR", "2024-02-04").expect(3).err()).contains("BOR100POL or BOR110POL");
        assertThat(out.toFile().list()).contains(WTZR).doesNotContain(BOR1);
    }

    @Test
    void aDryRunListsStationsCoordinatesAndProductsAndTouchesNothing() {
        assertThat(fetch("BOR100POL", "2024-02-04", "--dry-run").expect(0).out())
                .containsSubsequence(BOR1, "bor10350.24d.Z", DAILY, WEEKLY, "COD0MGXFIN_20240350000_01D_05M_ORB");
        assertThat(archives.requests()).isZero();
        assertThat(out).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "../x, 2024-02-04, --refresh, is not a name like",
        "BOR1, 04.02.2024, --refresh, is neither a day",
        "BOR1, 2024-02-05..2024-02-04, --refresh, ends before it starts",
        "BOR1, 2014-02-04..2024-02-04, --refresh, names 3653 days",
        "BOR1, 1970-01-01, --refresh, the IGS began",
        "BOR1, 2999-01-01, --refresh, only when its day is over",
        "BOR1, 2024-02-04, a.rnx, either observation files or --station",
        "BOR1, 2024-02-04, --model=best, is not one of uncombined"
    })
    void wrongUsageAsksNoArchive(String station, String date, String further, String complaint) {
        assertThat(fetch(station, date, further).expect(2).err()).contains(complaint);
        assertThat(archives.requests()).isZero();
    }

    @Test
    void withoutFtpTheReferenceStillComesOrItsFailureIsNamed() {
        archives.publish(
                "www.aiub.unibe.ch/download/CODE_MGEX/CODE/2024/", TinyProducts.day("COD0MGXFIN", DAY, "IGS20"));
        archives.server("igs.ign.fr").close();
        assertThat(fill()).isEmpty();
        assertThat(fetches.log.toString())
                .contains("no archive gave coordinates, since http://127.0.0.1:"
                        + archives.server("igs.ign.fr").port() + " cannot be reached")
                .doesNotContain("weeks after");
        assertThat(Ppp.run("run", out.resolve(BOR1), "--reference", out.resolve("references"))
                        .expect(3)
                        .err())
                .contains("makes it only when an archive gives coordinates");

        archives.publish("garner.ucsd.edu/pub/products/2300/", Map.of(DAILY, solution(DAY, 1, "BOR1")));
        assertThat(fill()).isEmpty();
        assertThat(out.resolve("references").resolve(DAILY)).exists();
    }

    @Test
    void damagedFilesInTheCacheAreReplacedAndNotCopied() throws IOException {
        fill();
        try (Stream<Path> cached = Files.walk(folder.resolve("cache"))) {
            for (Path file :
                    cached.filter(path -> path.toString().endsWith(".gz")).toList()) {
                Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 40));
            }
        }

        assertThat(fill()).isEmpty();

        assertThat(fetches.log.toString().lines())
                .filteredOn(line -> line.contains("is damaged"))
                .hasSize(6);
        try (Stream<Path> copies = Files.walk(out)) {
            assertThat(copies.filter(Files::isRegularFile))
                    .hasSize(6)
                    .allMatch(file -> file.toFile().length() > 40);
        }
    }

    @Test
    void aReadOnlyCacheServesWhatItHolds() throws IOException {
        String listed = fetch("BOR100POL", "2024-02-04").expect(0).out();
        // Unlike permissions, this also stops the superuser.
        Path lock = folder.resolve("cache/v1/lock");
        Files.delete(lock);
        Files.createDirectory(lock);

        assertThat(fetch("BOR100POL", "2024-02-04").expect(0).out()).isEqualTo(listed);
        assertThat(fetch("WTZR00DEU", "2024-02-04").expect(3).err()).contains("the cache cannot be written");
    }

    private Ppp fetch(String stations, String dates, String... further) {
        List<Object> places = List.of("--out", out, "--cache", folder.resolve("cache"), "--archives", archives.file);
        return Ppp.run("fetch", "--station", stations, "--date", dates, places, List.of(further));
    }

    /** BOR1 on the usual day, by a fetcher with a clock of its own that does not wait between attempts. */
    private List<String> fill() {
        PrintWriter log = new PrintWriter(fetches.log);
        StationRequest request =
                new StationRequest(List.of("BOR100POL"), Fetches.days(DAY).days(), false);
        return StationFetch.fill(new StationFolder(out, log), request, fetches.fetcher(archives.table), log);
    }

    private void list(String... stations) {
        String text = "#StationName,X,Y,Z\n" + String.join(",1,2,3\n", stations) + ",1,2,3\n";
        archives.publish(GENERAL, Map.of("IGSNetwork.csv", text.getBytes(StandardCharsets.UTF_8)));
    }

    private static byte[] observations(LocalDate day) {
        return gzip(TinyProducts.observations(day.atTime(1, 0), day.atTime(2, 0), day.atTime(3, 0), day.atTime(4, 0)));
    }

    private static byte[] solution(LocalDate first, int days, String... sites) {
        return gzip(TinySolutions.sinex(
                first,
                days,
                Stream.of(sites).collect(Collectors.toMap(site -> site, site -> new Vec3(6378137, 0, 0)))));
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
