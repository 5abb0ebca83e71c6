package ppp.internal.input.text;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.InputException;

/** A file's text as bytes, out of whatever archives and Unicode encoding its first bytes announce. */
public final class Unpacker implements AutoCloseable {
    private static final int LZW_TABLE_KILOBYTES = 1024;
    private static final int BZIP2_BLOCK_BYTES = 1 << 20;

    private static final int TAR_MAGIC_AT = 257;

    private final Path file;

    /** The archive, where the file is a member of one. */
    private final Path onDisk;

    private final FileReport report;
    private final Counted packed;
    private final long packedBytes;
    private InputStream text = InputStream.nullInputStream();
    private @Nullable ArchiveEntries entries;
    private boolean cut;
    private boolean blockSorted;

    public Unpacker(Path file, FileReport report) {
        this.file = file;
        this.report = report;
        onDisk = Archive.onDisk(file);
        if (!Files.isRegularFile(onDisk)) {
            String present = Files.isDirectory(file) ? "is a folder, not a file" : "is not a regular file";
            throw new InputException(file, Files.exists(file) ? present : "no such file");
        }
        try {
            packedBytes = Files.size(onDisk);
            packed = new Counted(new Disk(new FileInputStream(onDisk.toFile())));
        } catch (IOException e) {
            if (Files.isReadable(onDisk)) {
                throw Shortage.at(file, e);
            }
            throw new InputException(file, "permission denied", e);
        }
        try {
            text = unpack(packed, 0);
            if (isMember() && entries == null) {
                throw new InputException(file, "no such file");
            }
        } catch (IOException | RuntimeException e) {
            close();
            fail(e);
        }
    }

    boolean isArchive() {
        return entries != null && !isMember();
    }

    private boolean isMember() {
        return !onDisk.equals(file);
    }

    /** The observations and products in an archive, as far as it can be read; empty for any other file. */
    List<Archive.Member> members() {
        return entries == null || isMember() || cut ? List.of() : entries.usable();
    }

    /** As {@link InputStream#read(byte[], int, int)}; an archive that is cut short just ends. */
    int read(byte[] buffer, int offset, int length) {
        try {
            int count = cut ? -1 : text.read(buffer, offset, length);
            if (count < 0 && entries != null && !cut && !isMember()) {
                ArchiveEntries finished = entries;
                entries = null;
                finished.reportRest();
            }
            return count;
        } catch (IOException | RuntimeException e) {
            fail(e);
            return -1;
        }
    }

    /** The bytes at this position of the text, or fewer where it ends. Only for a file not yet read from. */
    public byte[] slice(long offset, int length) {
        try {
            text.skipNBytes(offset);
            return text.readNBytes(length);
        } catch (IOException e) {
            throw new InputException(file, "changed while it was in use", e);
        }
    }

    /** Reads on through one bzip2 block, whose damage turns it to noise and shows only at its end. */
    boolean endsInCut() {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        while (blockSorted && total >= 0 && total < BZIP2_BLOCK_BYTES) {
            int count = read(buffer, 0, buffer.length);
            total = count < 0 ? -1 : total + count;
        }
        return cut;
    }

    boolean isCut() {
        return cut;
    }

    double fractionRead() {
        return Math.min(1, (double) packed.count / Math.max(1, packedBytes));
    }

    @Override
    public void close() {
        try (packed) {
            text.close();
        } catch (IOException e) {
            throw new InputException(file, "cannot be closed", e);
        }
    }

    // Decompressors answer noise with unchecked exceptions too.
    private void fail(Exception cause) {
        if (cause instanceof InputException refusal) {
            throw refusal;
        }
        if (cause instanceof UncheckedIOException shortage) {
            throw shortage;
        }
        if (!packed.ended && !(cause instanceof EOFException)) {
            throw new InputException(file, "is damaged and cannot be unpacked (" + cause.getMessage() + ")", cause);
        }
        cut = true;
        report.truncated();
    }

    private InputStream unpack(InputStream source, int depth) throws IOException {
        Limits.check(file, depth, Limits.NESTED_ARCHIVES, "archives inside each other");
        InputStream in = new BufferedInputStream(source);
        String head = peek(in, TAR_MAGIC_AT + 5);
        String magic = head.substring(0, Math.min(4, head.length()));
        InputStream inner;
        if (magic.startsWith("\037\213")) {
            inner = new GZIPInputStream(new Endless(in), 1 << 15);
        } else if (magic.startsWith("\037\235")) {
            inner = Libraries.lzw(in);
        } else if (magic.startsWith("BZh")) {
            blockSorted = true;
            inner = Libraries.bzip2(in);
        } else if (magic.equals("PK\003\004") || head.startsWith("ustar", TAR_MAGIC_AT)) {
            ArchiveEntries found = new ArchiveEntries(
                    in, magic.startsWith("PK\003"), file, report, Counted::new, entry -> unpack(entry, depth + 1));
            boolean outermost = entries == null;
            entries = outermost ? found : entries;
            return outermost && isMember() ? found.named() : found.firstUsable(!outermost);
        } else if (List.of("\3757zX", "7z\274\257", "(\265/\375", "Rar!").contains(magic)) {
            throw new InputException(file, "is an xz, 7z, zstd or rar archive; unpack it first");
        } else {
            return decode(in, magic);
        }
        return unpack(new Counted(inner), depth + 1);
    }

    private static InputStream decode(InputStream in, String magic) throws IOException {
        if (magic.startsWith("\357\273\277")) {
            in.skipNBytes(3);
        } else if (magic.startsWith("\377\376") || magic.startsWith("\376\377")) {
            return Libraries.asUtf8(in, StandardCharsets.UTF_16);
        }
        return in;
    }

    static String peek(InputStream in, int length) throws IOException {
        in.mark(length);
        byte[] head = new byte[length];
        int count = 0;
        try {
            for (int next = in.read(); next >= 0; next = count < length ? in.read() : -1) {
                head[count++] = (byte) next;
            }
        } catch (EOFException e) {
            // The reader meets the cut again, after the bytes before it.
            if (count == 0) {
                throw e;
            }
        }
        in.reset();
        return new String(head, 0, count, StandardCharsets.ISO_8859_1);
    }

    /** Apart, so that plain and gzip files load none of these classes. */
    private static final class Libraries {
        static InputStream lzw(InputStream in) throws IOException {
            return new ZCompressorInputStream(in, LZW_TABLE_KILOBYTES);
        }

        static InputStream bzip2(InputStream in) throws IOException {
            return new Bytewise(new BZip2CompressorInputStream(in, true));
        }

        static InputStream asUtf8(InputStream in, Charset charset) throws IOException {
            return ReaderInputStream.builder()
                    .setReader(new InputStreamReader(in, charset))
                    .setCharset(StandardCharsets.UTF_8)
                    .get();
        }
    }

    /** Tells a failing disk from a damaged archive, which the layers above report with the same exception. */
    private final class Disk extends FilterInputStream {
        Disk(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            try {
                return in.read(buffer, offset, length);
            } catch (IOException e) {
                throw Shortage.at(file, e);
            }
        }
    }

    /** Makes gzip look for a further member, which it does only if bytes are said to be available. */
    private static final class Endless extends FilterInputStream {
        Endless(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 1;
        }
    }

    /** Delivers the bytes before a failure, which bzip2's own block read would drop. */
    private static final class Bytewise extends FilterInputStream {
        private @Nullable IOException failure;

        Bytewise(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (failure != null) {
                throw failure;
            }
            int count = 0;
            try {
                while (count < length) {
                    int next = in.read();
                    if (next < 0) {
                        return count == 0 ? -1 : count;
                    }
                    buffer[offset + count++] = (byte) next;
                }
            } catch (IOException e) {
                if (count == 0) {
                    throw e;
                }
                failure = e;
            }
            return count;
        }
    }

    /** Holds one layer to the size limits. */
    private final class Counted extends FilterInputStream {
        long count;
        boolean ended;

        Counted(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            int value = in.read();
            counted(value < 0 ? -1 : 1);
            return value;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            return counted(in.read(buffer, offset, length));
        }

        // Or a buffer above would read on, and lose what it had gathered when it meets a cut.
        @Override
        public int available() {
            return 0;
        }

        @Override
        public boolean markSupported() {
            return false;
        }

        private int counted(int bytes) {
            ended = bytes < 0;
            count += Math.max(0, bytes);
            Limits.check(file, count, Limits.UNPACKED_BYTES, "unpacked bytes");
            if (count > Limits.FREE_EXPANSION_BYTES && count > Limits.EXPANSION * packed.count) {
                throw new InputException(
                        file, "unpacks to over " + Limits.EXPANSION + " times its size, as a decompression bomb does");
            }
            return bytes;
        }
    }
}
