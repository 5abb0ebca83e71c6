package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.app.Ppp;
import ppp.app.SmallStation;

/** Several observation files and their products in one archive. */
class ArchivesTest {
    @TempDir
    private static Path folder;

    private static SmallStation station;
    private static final Map<String, byte[]> MEMBERS = new LinkedHashMap<>();

    @BeforeAll
    static void simulate() throws IOException {
        station = SmallStation.simulateIn(Files.createDirectory(folder.resolve("plain")));
        String text = Files.readString(station.observations());
        int cut = text.indexOf("> 2025 03 01 00 08");
        try (Stream<Path> products = Files.list(station.products())) {
            for (Path product : products.sorted().toList()) {
                MEMBERS.put("./products/" + product.getFileName(), Files.readAllBytes(product));
            }
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write((text.substring(0, text.indexOf('>')) + text.substring(cut)).getBytes(StandardCharsets.UTF_8));
        }
        MEMBERS.put("../later.rnx.gz", packed.toByteArray());
        MEMBERS.put("field/earlier.rnx", text.substring(0, cut).getBytes(StandardCharsets.UTF_8));
    }

    private static Path archive(String name) throws IOException {
        Path file = Files.createTempDirectory(folder, "in").resolve(name);
        try (OutputStream out =
                name.endsWith("gz") ? new GZIPOutputStream(Files.newOutputStream(file)) : Files.newOutputStream(file)) {
            if (name.endsWith(".zip")) {
                ZipOutputStream zip = new ZipOutputStream(out);
                for (Map.Entry<String, byte[]> member : MEMBERS.entrySet()) {
                    zip.putNextEntry(new ZipEntry(member.getKey()));
                    zip.write(member.getValue());
                }
                zip.finish();
            } else {
                TarArchiveOutputStream tar = new TarArchiveOutputStream(out);
                for (Map.Entry<String, byte[]> member : MEMBERS.entrySet()) {
                    TarArchiveEntry entry = new TarArchiveEntry(member.getKey());
                    entry.setSize(member.getValue().length);
                    tar.putArchiveEntry(entry);
                    tar.write(member.getValue());
                    tar.closeArchiveEntry();
                }
                tar.finish();
            }
        }
        return file;
    }

    @ParameterizedTest
    @ValueSource(strings = {"day.zip", "day.tar", "day.tar.gz"})
    void allObservationsAreSolvedWithTheArchivesProducts(String name) throws IOException {
        Path archive = archive(name);
        Solved plain = Solved.in(folder, station.observations());

        for (Solved packed : List.of(
                Solved.in(folder, archive),
                Solved.in(folder, archive, "--products", station.products().resolve("antennas.atx")),
                Solved.in(folder, station.observations(), "--products", archive))) {
            assertThat(packed.column("x")).isEqualTo(plain.column("x"));
            assertThat(packed.summary()).doesNotContain("archive-entry-unread", "file-unusable");
        }
        assertThat(archive.getParent().toFile().list()).containsExactly(name);
    }

    @Test
    void aBatchSolvesEachMemberAndRemembersIt() throws IOException {
        List<Object> batch = List.of("batch", archive("day.zip").getParent(), "--out", folder.resolve("batch"));

        assertThat(Ppp.run(batch).expect(0).err()).contains("2 solved");
        assertThat(Ppp.run(batch).expect(0).err()).contains("2 already finished");
    }

    @Test
    void inspectShowsEachMember() throws IOException {
        assertThat(Ppp.run("inspect", archive("day.tar")).expect(0).out())
                .contains("earlier.rnx", "later.rnx.gz", "antennas.atx");
    }

    @Test
    void aMemberThatIsNotThereIsNamed() throws IOException {
        assertThat(Ppp.run("run", archive("day.zip").resolve("absent.rnx"), "--out", folder.resolve("none"))
                        .expect(3)
                        .err())
                .contains("absent.rnx: no such file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"day.zip", "day.tar.gz"})
    void aCutArchiveGivesItsWholeProductsAndIsNamed(String name) throws IOException {
        Path archive = archive(name);
        byte[] whole = Files.readAllBytes(archive);

        Files.write(archive, Arrays.copyOf(whole, whole.length - 3000));
        assertThat(Solved.in(folder, station.observations(), "--products", archive)
                        .command()
                        .err())
                .contains(name + ": the file is cut short, so field/earlier.rnx and any later files are lost");

        Files.write(archive, Arrays.copyOf(whole, 1000));
        assertThat(Ppp.run(
                                "run",
                                station.copyTo(archive.resolveSibling("alone.rnx")),
                                "--products",
                                archive,
                                "--out",
                                folder.resolve("none"))
                        .expect(3)
                        .err())
                .contains(name, "cut short");
    }

    @Test
    void aWrongChecksumIsMetThoughOnlyTheStartIsSolved() throws IOException {
        byte[] packed = MEMBERS.get("../later.rnx.gz").clone();
        packed[packed.length - 6] ^= 1;
        Path file = Files.write(folder.resolve("plain/flipped.rnx.gz"), packed);

        assertThat(Ppp.run("run", file, "--to", "2025-03-01T00:09:00", "--out", folder.resolve("none"))
                        .expect(3)
                        .err())
                .contains("flipped.rnx.gz: is damaged");
    }
}
