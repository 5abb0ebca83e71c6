package ppp.app.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static ppp.app.fetch.Fetches.DAY;
import static ppp.app.fetch.Fetches.days;
import static ppp.app.fetch.Fetches.names;
import static ppp.app.fetch.HttpArchive.sending;
import static ppp.app.fetch.TinyProducts.day;
import static ppp.app.fetch.TinyProducts.name;

import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FetcherTest {
    private static final String FINAL = "COD0MGXFIN";
    private static final String RAPID = "COD0OPSRAP";
    private static final String CLOCKS = name(FINAL, DAY, "30S_CLK.CLK");
    private static final String BIASES = name(FINAL, DAY, "01D_OSB.BIA");

    @AutoClose
    private final HttpArchive archive = new HttpArchive();

    @AutoClose
    private final HttpArchive second = new HttpArchive();

    @TempDir
    Path cache;

    private Fetches fetches;

    @BeforeEach
    void publishOneDay() {
        fetches = new Fetches(cache);
        archive.files.putAll(day(FINAL, DAY, "IGS20_2290"));
        archive.files.put("igs20_2290.atx.gz", TinyProducts.antennas());
    }

    @Test
    void takesOneLineWithItsNeighboursOrbitsAndThenAsksNoMore() {
        archive.files.putAll(day(FINAL, DAY.minusDays(1), "IGS20_2290"));
        archive.files.putAll(day(RAPID, DAY, "IGS20_2290"));
        archive.files.putAll(day(RAPID, DAY.plusDays(1), "IGS20_2290"));

        Selection first = fetches.fetch(archive.url());
        archive.requests.clear();

        assertThat(names(first))
                .containsExactly(
                        "COD0MGXFIN_20240350000_01D_05M_ORB.SP3.gz",
                        CLOCKS,
                        BIASES,
                        "COD0MGXFIN_20240340000_01D_05M_ORB.SP3.gz",
                        "igs20_2290.atx.gz");
        assertThat(first.notes())
                .startsWith(
                        "2024-02-04 takes COD0MGXFIN, the best line with orbits, clocks and phase biases",
                        "COD0MGXFIN of 2024-02-04 comes without attitude, rotation",
                        "COD0MGXFIN comes without the neighbouring orbits of 2024-02-05");
        fetches.now = fetches.now.plus(Duration.ofDays(900));
        assertThat(fetches.fetch(archive.url())).isEqualTo(first);
        assertThat(archive.requests).isEmpty();
    }

    @Test
    void aRapidLineGivesWayToTheFinalOneWhenThatAppears() {
        second.files.putAll(day(RAPID, DAY, "IGS20_2290"));
        second.files.put("igs20_2290.atx.gz", TinyProducts.antennas());
        fetches.now = Instant.parse("2024-02-06T00:00:00Z");

        assertThat(fetches.fetch(second.url()).lines()).containsEntry(DAY, RAPID);
        second.files.putAll(archive.files);
        second.requests.clear();
        assertThat(fetches.fetch(second.url()).lines()).containsEntry(DAY, RAPID);
        assertThat(second.requests).isEmpty();
        fetches.now = fetches.now.plus(Duration.ofDays(14));
        assertThat(names(fetches.fetch(second.url()))).contains(CLOCKS).noneMatch(name -> name.startsWith(RAPID));
    }

    @Test
    void aLineWithBiasesBeatsAnEarlierOneWithoutUnlessACentreIsChosen() {
        archive.files.putAll(day("GRG0MGXFIN", DAY, "IGS20_2290"));
        archive.files.remove(BIASES);

        assertThat(fetches.fetch(archive.url()).lines()).containsEntry(DAY, "GRG0MGXFIN");
        fetches.centre = "cod";
        assertThat(fetches.fetch(archive.url()).lines()).containsEntry(DAY, FINAL);
    }

    @Test
    void consecutiveDaysShareALineWhereOneHasThemAll() {
        LocalDate next = DAY.plusDays(1);
        PrintWriter log = new PrintWriter(fetches.log);
        archive.files.putAll(day(RAPID, next, "IGS20_2290"));

        Selection mixed = fetches.fetcher(archive.url()).fetch(days(DAY, next), log);
        assertThat(mixed.notes()).contains("the product line changes to COD0OPSRAP on 2024-02-05");
        assertThat(names(mixed)).filteredOn(name -> name.contains("SP3")).hasSize(2);

        archive.files.putAll(day(RAPID, DAY, "IGS20_2290"));
        assertThat(fetches.fetcher(archive.url())
                        .refresh(days(DAY, next), log)
                        .lines()
                        .values())
                .containsExactly(RAPID, RAPID);
    }

    @Test
    void shortNamesAndTheOldFrameServeAnOldDay() {
        LocalDate old = LocalDate.of(2020, 6, 25);
        archive.files.put("COD21114.EPH", TinyProducts.orbits(old).getBytes(StandardCharsets.US_ASCII));
        archive.files.put("igs14.atx.gz", TinyProducts.antennas());

        Selection selection = fetches.fetcher(archive.url()).fetch(days(old), new PrintWriter(fetches.log));

        assertThat(names(selection)).containsExactly("COD21114.EPH", "igs14.atx.gz");
        assertThat(selection.notes()).element(1).asString().contains("without clocks, biases");
    }

    @Test
    void theLatestAntexStandsInAndIsRenewedWhenOlderThanTheObservations() throws IOException {
        archive.files.put("igs20.atx.gz", archive.files.remove("igs20_2290.atx.gz"));
        Selection selection = fetches.fetch(archive.url());
        assertThat(selection.notes()).contains("ANTEX igs20 stands in for igs20_2290, which the products name");

        Path antennas = cache.resolve("v1/antex/igs20/igs20.atx.gz");
        Files.setLastModifiedTime(antennas, FileTime.from(Instant.parse("2024-01-01T00:00:00Z")));
        fetches.fetcher(archive.url()).refresh(days(DAY), new PrintWriter(fetches.log));
        assertThat(archive.requests).filteredOn("igs20.atx.gz"::equals).hasSize(2);
    }

    @Test
    void cutTransfersAndServerErrorsAreRetried() {
        byte[] whole = archive.files.get(CLOCKS);
        HttpHandler cut = exchange -> {
            exchange.sendResponseHeaders(200, whole.length);
            exchange.getResponseBody().write(whole, 0, whole.length / 2);
            exchange.getResponseBody().flush();
        };
        archive.answerNext(CLOCKS, cut, sending(503, new byte[0]));

        Selection selection = fetches.fetch(archive.url());

        assertThat(selection.files().get(new Wanted(Product.CLOCKS, FINAL, DAY)))
                .hasBinaryContent(whole);
        assertThat(archive.requests).filteredOn(CLOCKS::equals).hasSize(3);
    }

    @Test
    void aStalledTransferIsGivenUp() {
        archive.answerNext(CLOCKS, exchange -> {
            exchange.sendResponseHeaders(200, 1000);
            exchange.getResponseBody().flush();
            LockSupport.parkNanos(Duration.ofMinutes(1).toNanos());
        });
        fetches.patience = new Patience(Duration.ofSeconds(1), Duration.ofMillis(1), 3);

        assertThat(names(fetches.fetch(archive.url()))).contains(CLOCKS);
    }

    static Stream<Arguments> impostors() {
        byte[] clocks = day(FINAL, DAY, "IGS20_2290").get(CLOCKS);
        return Stream.of(
                Arguments.of("<!DOCTYPE html><form>Log in</form>".getBytes(StandardCharsets.UTF_8), "a web page"),
                Arguments.of(Arrays.copyOf(clocks, clocks.length - 12), "cut short"),
                Arguments.of(new byte[0], "empty"),
                Arguments.of(TinyProducts.gzip(TinyProducts.orbits(DAY)), "it holds SP3 orbits"),
                Arguments.of(TinyProducts.gzip(TinyProducts.clocks(DAY.minusDays(9), "")), "no data for 2024-02-04"));
    }

    @ParameterizedTest
    @MethodSource("impostors")
    void whatIsNotTheProductIsReportedAndTakenFromTheNextMirror(byte[] impostor, String complaint) {
        byte[] whole = archive.files.put(CLOCKS, impostor);
        second.files.put(CLOCKS, whole);

        Selection selection = fetches.fetch(archive.url(), second.url());

        assertThat(selection.files().get(new Wanted(Product.CLOCKS, FINAL, DAY)))
                .hasBinaryContent(whole);
        assertThat(fetches.log.toString()).contains(complaint);
        assertThat(cache.resolve("v1/incoming")).isEmptyDirectory();
    }

    @Test
    void aFileThatFailedIsAskedForByTheNextRun() {
        HttpHandler failing = sending(500, new byte[0]);
        archive.answerNext(BIASES, failing, failing, failing);

        assertThat(names(fetches.fetch(archive.url()))).contains(CLOCKS).doesNotContain(BIASES);
        assertThat(names(fetches.fetch(archive.url()))).contains(BIASES);
    }

    @Test
    void aMirrorThatIsDownIsReportedOnce() {
        second.close();
        assertThat(fetches.fetch(second.url(), archive.url()).missing()).isEmpty();
        assertThat(fetches.log.toString()).containsOnlyOnce("cannot be reached");
    }

    @Test
    void aPasswordIsNeitherShownNorSentToTheServerRedirectedTo() {
        List<String> logins = new ArrayList<>();
        byte[] whole = archive.files.get(CLOCKS);
        archive.answerNext(CLOCKS, exchange -> {
            logins.add(exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.getResponseHeaders().add("Location", second.url() + "moved");
            exchange.sendResponseHeaders(302, -1);
        });
        second.answerNext("moved", exchange -> {
            logins.add(exchange.getRequestHeaders().getFirst("Authorization"));
            sending(200, whole).handle(exchange);
        });

        assertThat(names(fetches.fetch(archive.url().replace("//", "//me:secret@"))))
                .contains(CLOCKS);
        assertThat(logins).containsExactly("Basic bWU6c2VjcmV0", null);
        assertThat(fetches.log.toString()).doesNotContain("secret");
    }

    @Test
    void refreshReplacesADamagedFile() throws IOException {
        Path clocks = fetches.fetch(archive.url()).files().get(new Wanted(Product.CLOCKS, FINAL, DAY));
        Files.writeString(clocks, "noise");

        fetches.fetcher(archive.url()).refresh(days(DAY), new PrintWriter(fetches.log));

        assertThat(clocks).hasBinaryContent(archive.files.get(CLOCKS));
    }

    @ParameterizedTest
    @CsvSource({
        "2024-02-04, IGS20, igs20_2401.atx.gz igs20.atx.gz",
        "2026-02-07, IGS20_2388, igs20_2401.atx.gz igs20.atx.gz",
        "2026-02-08, IGS20, igs20.atx.gz"
    })
    void productsFromBeforeTheAntennasChangedGetAnEarlierRelease(LocalDate day, String named, String expected) {
        archive.files.putAll(day(FINAL, day, named));
        archive.files.put("igs20.atx.gz", TinyProducts.antennas());
        archive.files.put("igs20_2401.atx.gz", TinyProducts.antennas());

        assertThat(names(fetches.fetcher(archive.url()).fetch(days(day), new PrintWriter(fetches.log))))
                .filteredOn(name -> name.contains("atx"))
                .containsExactly(expected.split(" "));
    }

    @Test
    void aServerThatDidNotAnswerIsLeftAloneForAWhile() {
        second.answerNext(
                BIASES, exchange -> LockSupport.parkNanos(Duration.ofMinutes(1).toNanos()));
        fetches.patience = new Patience(Duration.ofSeconds(1), Duration.ofMillis(1), 3);
        fetches.fetch(second.url());
        fetches.fetch(second.url());
        assertThat(second.requests).hasSize(1);
        assertThat(fetches.log.toString()).contains("did not answer less than 15 minutes ago");

        fetches.fetcher(second.url()).refresh(days(DAY), new PrintWriter(fetches.log));
        assertThat(second.requests).hasSizeGreaterThan(1);

        second.requests.clear();
        fetches.now = fetches.now.plus(Duration.ofMinutes(16));
        fetches.fetch(second.url());
        assertThat(second.requests).isNotEmpty();
    }

    /** As among the files of a folder. */
    @Test
    void phaseBiasesCountForMoreThanAClockFile() {
        archive.files.remove(BIASES);
        archive.files.putAll(day(RAPID, DAY, "IGS20_2290"));
        archive.files.remove(name(RAPID, DAY, "30S_CLK.CLK"));

        assertThat(fetches.fetch(archive.url()).lines()).containsEntry(DAY, RAPID);
    }
}
