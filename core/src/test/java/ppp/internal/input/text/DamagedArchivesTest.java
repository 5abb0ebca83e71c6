package ppp.internal.input.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.internal.gnss.InputException;
import ppp.internal.input.Everything;
import ppp.internal.input.Packing;
import ppp.internal.input.ProductText;
import ppp.internal.input.Rinex;
import ppp.internal.input.ScratchFiles;

/** Archives with a wrong checksum, a file twice, or no end. */
class DamagedArchivesTest extends ScratchFiles {
    private record Member(String name, byte[] content) {}

    private static Member epochs(String name, int from, int to) {
        return new Member(name, bytes(Rinex.plain(3.04, from, to)));
    }

    /** Its text stays legible. */
    private static byte[] zip(Member... members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Member member : members) {
                zip.putNextEntry(new ZipEntry(member.name()));
                zip.write(member.content());
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] tar(Member... members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            for (Member member : members) {
                TarArchiveEntry entry = new TarArchiveEntry(member.name());
                entry.setSize(member.content().length);
                tar.putArchiveEntry(entry);
                tar.write(member.content());
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] flipped(byte[] bytes, int at) {
        bytes[at] ^= 1;
        return bytes;
    }

    private static byte[] gzipWithWrongChecksum(byte[] content) throws IOException {
        byte[] packed = Packing.GZIP.pack(content);
        return flipped(packed, packed.length - 6);
    }

    private static int indexOf(String text, byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1).indexOf(text);
    }

    static List<String> formats() {
        return ProductText.everyFormat();
    }

    @ParameterizedTest(name = "format {index}")
    @MethodSource("formats")
    void aWrongChecksumIsRefused(String text) throws IOException {
        Member member = new Member("data", bytes(text));
        byte[] zip = zip(member);
        flipped(zip, indexOf("PK\007\010", zip) - 3);
        for (byte[] bytes : List.of(
                zip,
                gzipWithWrongChecksum(bytes(text + "\n".repeat(100_000))),
                gzipWithWrongChecksum(tar(member)),
                flipped(tar(member), 1),
                tar(new Member("inner.zip", zip)))) {
            Path file = write(bytes);
            assertThatThrownBy(() -> Everything.in(file, warnings))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith(file.toString())
                    .hasMessageContaining("cannot be unpacked");
        }
    }

    @Test
    void noMemberOfADamagedArchiveIsRead() throws IOException {
        byte[] zip = zip(epochs("a", 0, 2), epochs("b", 2, 4));
        Path file = write(flipped(zip, indexOf("TEST", zip)));

        assertThatThrownBy(() -> Rinex.readAll(warnings, file.resolve("b")))
                .hasMessageContaining("is damaged and cannot be unpacked (the checksum of a is wrong)");
        assertThat(Archive.loss(file)).get().asString().contains("is damaged");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLastCopyIsRead(boolean packed) throws IOException {
        byte[] alone = tar(epochs("a", 0, 2), epochs("./a", 4, 6));
        byte[] among = tar(epochs("a", 0, 2), epochs("b", 2, 4), epochs("a", 4, 6));
        Path one = write(packed ? Packing.GZIP.pack(alone) : alone);
        Path several = write(packed ? Packing.GZIP.pack(among) : among);

        assertThat(numbers(Rinex.readAll(warnings, one))).containsExactly(4, 5);
        assertThat(Archive.observationsIn(List.of(several)))
                .containsExactly(several.resolve("a"), several.resolve("b"));
        assertThat(numbers(Rinex.readAll(warnings, several.resolve("a")))).containsExactly(4, 5);
        assertThat(warning("archive-entry-repeated")).contains("file0: ", "file1: ", "the last copy is read: a");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCutAnywhereLeavesTheWholeMembersAndIsNamed(boolean zip) throws IOException {
        Member[] members = {epochs("a", 0, 2), epochs("b", 2, 4), epochs("third", 4, 6)};
        byte[] whole = zip ? zip(members) : tar(members);
        int start = indexOf("third", whole) - (zip ? 30 : 0);
        assertThat(Archive.loss(write(whole))).isEmpty();

        for (int length = start; length < start + members[2].content().length; length += 17) {
            Path file = write(Arrays.copyOf(whole, length));
            assertThat(Archive.observationsIn(List.of(file))).containsExactly(file.resolve("a"), file.resolve("b"));
            assertThat(numbers(Rinex.readAll(warnings, file.resolve("b")))).containsExactly(2, 3);
            assertThat(Archive.loss(file)).get().asString().contains(file.getFileName() + ": the file is cut short");
        }
        assertThat(warning("truncated-file")).contains("so third and any later files are lost");
    }

    @Test
    void aCompressedTarIsReadOnce() throws IOException {
        byte[] noise = new byte[200_000];
        new Random(1).nextBytes(noise);
        byte[] packed = Packing.GZIP.pack(tar(epochs("a", 0, 2), new Member("noise", noise), epochs("b", 2, 4)));
        Path file = write(packed);
        assertThat(Archive.observationsIn(List.of(file))).hasSize(2);

        FileTime changed = Files.getLastModifiedTime(file);
        Arrays.fill(packed, packed.length / 2, packed.length, (byte) 0);
        Files.setLastModifiedTime(Files.write(file, packed), changed);

        assertThat(numbers(Rinex.readAll(warnings, file.resolve("b")))).containsExactly(2, 3);
    }
}
