package ppp.internal.input.text;

import java.io.BufferedInputStream;
import java.io.EOFException;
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
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.InputException;

/** An open file, and the compressions and encodings that first bytes announce, each held to the limits. */
final class PackedFile implements AutoCloseable {
    private static final int LZW_TABLE_KILOBYTES = 1024;
    private static final int TAR_MAGIC_AT = 257;

    /** What a layer holds. */
    enum Content {
        TEXT,
        ZIP,
        TAR
    }

    /** Bytes that are not compressed, within so many compressions and archives. */
    record Layer(InputStream in, Content content, int depth) {}

    final Counted packed;
    final long packedBytes;

    /** Whether bzip2 was met. */
    boolean blockSorted;

    private final Path file;

    /** Opens the second path, and names the first in errors. */
    PackedFile(Path file, Path onDisk) {
        this.file = file;
        if (!Files.isRegularFile(onDisk)) {
            String present = Files.isDirectory(file) ? "is a folder, not a file" : "is not a regular file";
            throw new InputException(file, Files.exists(file) ? present : "no such file");
        }
        try {
            packedBytes = Files.size(onDisk);
            // Not by its name as text, which may not be valid in this locale.
            packed = new Counted(new Disk(Files.newInputStream(onDisk)));
        } catch (IOException e) {
            if (Files.isReadable(onDisk)) {
                throw Shortage.at(file, e);
            }
            throw new InputException(file, "permission denied", e);
        }
    }

    Layer decompressed(InputStream source, int depth) throws IOException {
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
            return new Layer(in, magic.equals("PK\003\004") ? Content.ZIP : Content.TAR, depth);
        } else if (List.of("\3757zX", "7z\274\257", "(\265/\375", "Rar!").contains(magic)) {
            throw new InputException(file, "is an xz, 7z, zstd or rar archive; unpack it first");
        } else {
            return new Layer(decode(in, magic), Content.TEXT, depth);
        }
        return decompressed(new Counted(inner), depth + 1);
    }

    Counted counted(InputStream in) {
        return new Counted(in);
    }

    /** Returns only if the failure comes of a cut. Decompressors answer noise with unchecked exceptions too. */
    void failUnlessCut(Exception cause, Counted source) {
        if (cause instanceof InputException refusal) {
            throw refusal;
        }
        if (cause instanceof UncheckedIOException shortage) {
            throw shortage;
        }
        if (cause instanceof ZipException || !(source.ended || cause instanceof EOFException)) {
            throw new InputException(file, "is damaged and cannot be unpacked (" + cause.getMessage() + ")", cause);
        }
    }

    @Override
    public void close() {
        try {
            packed.close();
        } catch (IOException e) {
            throw new InputException(file, "cannot be closed", e);
        }
    }

    private static InputStream decode(InputStream in, String magic) throws IOException {
        if (magic.startsWith("\357\273\277")) {
            in.skipNBytes(3);
        } else if (magic.startsWith("\377\376") || magic.startsWith("\376\377")) {
            return new BufferedInputStream(Libraries.asUtf8(in, StandardCharsets.UTF_16));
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
    final class Counted extends FilterInputStream {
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
            if (count > Limits.FREE_EXPANSION_BYTES && count > Limits.EXPANSION * packedBytes) {
                throw new InputException(
                        file, "unpacks to over " + Limits.EXPANSION + " times its size, as a decompression bomb does");
            }
            return bytes;
        }
    }
}
