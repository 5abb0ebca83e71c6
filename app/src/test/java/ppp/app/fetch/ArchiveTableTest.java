package ppp.app.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.internal.gnss.InputException;

/** Only forms addresses; nothing here connects to one. */
class ArchiveTableTest {
    private static final Wanted ORBITS = new Wanted(Product.ORBITS, "OWN", LocalDate.of(2020, 6, 25));

    @TempDir
    Path folder;

    @Test
    void builtInNamesFollowTheDateAndTheKind() {
        ArchiveTable table = ArchiveTableReader.builtIn();
        assertThat(table.addresses(new Wanted(Product.ORBITS, "COD0OPSFIN", LocalDate.of(2022, 11, 26))))
                .map(URI::getPath)
                .containsExactly("/download/CODE/2022/COD22376.EPH.Z");
        assertThat(table.addresses(new Wanted(Product.ORBITS, "COD0OPSFIN", LocalDate.of(2022, 11, 27))))
                .map(URI::getPath)
                .containsExactly(
                        "/download/CODE/2022/COD0OPSFIN_20223310000_01D_05M_ORB.SP3.gz",
                        "/pub/igs/products/2238/COD0OPSFIN_20223310000_01D_05M_ORB.SP3.gz");
        assertThat(table.addresses(new Wanted(Product.CLOCKS, "WUM0MGXRAP", LocalDate.of(2023, 2, 1))))
                .map(URI::getPath)
                .contains("/pub/whu/phasebias/2023/clock/WUM0MGXRAP_20230320000_01D_30S_CLK.CLK.gz")
                .noneMatch(path -> path.contains("/orbit/"));
    }

    @Test
    void theServerWithTheDoubtfulCertificateIsNeverTheFirstChoice() {
        ArchiveTable table = ArchiveTableReader.builtIn();
        assertThat(table.lines().stream()
                        .flatMap(line -> Product.DAILY.stream().map(kind -> new Wanted(kind, line, Fetches.DAY)))
                        .flatMap(wanted -> table.addresses(wanted).stream().limit(1))
                        .map(URI::getHost))
                .isNotEmpty()
                .doesNotContain("bdspride.com");
    }

    @Test
    void ultraRapidIssuesComeLatestFirstEachFromItsOwnWeek() {
        assertThat(ArchiveTableReader.builtIn().addresses(new Wanted(Product.ORBITS, "GFZ0OPSULT", Fetches.DAY)))
                .map(URI::getPath)
                .startsWith(
                        "/pub/igs/products/2300/GFZ0OPSULT_20240350000_02D_05M_ORB.SP3.gz",
                        "/pub/igs/products/2299/GFZ0OPSULT_20240341800_02D_05M_ORB.SP3.gz");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aUsersTableReplacesTheBuiltInOneHoweverItWasSaved(String encoding) throws IOException {
        String text =
                "\uFEFFline own # ours\r\n\tat http://127.0.0.1/{yy}{mm}{dd}\r\n\r\n orbits a{week}{dow}.sp3 \r\n";
        ArchiveTable table = ArchiveTableReader.read(Files.write(folder.resolve("table"), text.getBytes(encoding)));

        assertThat(table.lines()).containsExactly("OWN");
        assertThat(table.addresses(ORBITS)).containsExactly(URI.create("http://127.0.0.1/200625/a21114.sp3"));
    }

    @Test
    void aMirrorAloneKeepsTheBuiltInLinesAndNoneOfTheirHosts() throws IOException {
        ArchiveTable table =
                ArchiveTableReader.read(Files.writeString(folder.resolve("table"), "mirror ftp://127.0.0.1"));

        assertThat(table.lines()).isEqualTo(ArchiveTableReader.builtIn().lines());
        assertThat(table.lines().stream()
                        .flatMap(line -> Stream.of(Product.values()).map(kind -> new Wanted(kind, line, Fetches.DAY)))
                        .flatMap(wanted -> table.addresses(wanted).stream())
                        .map(URI::getHost))
                .containsOnly("127.0.0.1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '' | names no product line
            format 2 | line 1: this release reads format 1
            orbits a.sp3 | line 1: expected "line NAME"
            line ../up | line 1: expected: line NAME
            line A from 01/02/2024 | is not a date
            line A;at file:///products | line 2: "file:///products" is not an address
            line A;orbit a.sp3 | line 2: unknown word "orbit"
            line A;orbits {year}.sp3 | unknown placeholder
            line A;orbits ../a.sp3 | is not a file name
            line A;loading a.blq | loading goes under "extra NAME"
            line A;observations {site}.rnx | observations go under "network NAME"
            network A;observations day.rnx | needs either {station} or {site}
            line A;model ../M14 | expected: model NAME
            line A;orbits a.sp3 | A needs a folder
            """)
    void mistakesAreNamed(String lines, String complaint) throws IOException {
        Path file = Files.writeString(folder.resolve("table"), lines.replace(';', '\n'));
        assertThatThrownBy(() -> ArchiveTableReader.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file + ": ")
                .hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @CsvSource({
        "CLOCKS, COD0R03FIN, 2015-08-24, https://www.aiub.unibe.ch/download/REPRO_2020/CODE/2015/COD0R03FIN_20152360000_01D_30S_CLK.CLK.gz",
        "ROTATION, GRG0OPSFIN, 2025-01-01, ftp://igs.ign.fr/pub/igs/products/2347/GRG0OPSFIN_20243640000_07D_01D_ERP.ERP.gz",
        "ROTATION, GRG0MGXFIN, 2020-06-25, ftp://igs.ign.fr/pub/igs/products/2111/grg21117.erp.Z",
        "BIASES, WUM0MGXRAP, 2025-01-01, ftp://igs.ign.fr/pub/igs/products/2347/WUM0MGXRAP_20250010000_01D_30S_OSB.BIA.gz"
    })
    void theseAreAmongTheFirstAddresses(Product kind, String line, LocalDate day, URI address) {
        assertThat(ArchiveTableReader.builtIn().addresses(new Wanted(kind, line, day)).stream()
                        .limit(2))
                .contains(address);
    }
}
