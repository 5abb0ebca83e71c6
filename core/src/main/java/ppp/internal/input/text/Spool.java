package ppp.internal.input.text;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A copy of some bytes in a temporary file without a name, which goes when it is no longer referred to. Without room
 * for it there is no copy. It uses no channel, which one thread's interrupt would close for all.
 */
final class Spool extends OutputStream {
    private @Nullable RandomAccessFile file;

    Spool() {
        try {
            File name = Files.createTempFile("ppp-", ".tar").toFile();
            file = new RandomAccessFile(name, "rw");
            if (!name.delete()) {
                name.deleteOnExit();
            }
        } catch (IOException noRoom) {
            file = null;
        }
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
        try {
            if (file != null) {
                file.write(bytes, from, length);
            }
        } catch (IOException noRoom) {
            close();
        }
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(file);
        file = null;
    }

    /** The bytes from their start; null if there is no copy. */
    @Nullable
    InputStream open() {
        RandomAccessFile shared = file;
        return shared == null ? null : new Reader(shared);
    }

    private static final class Reader extends InputStream {
        private final RandomAccessFile file;
        private long position;

        Reader(RandomAccessFile file) {
            this.file = file;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int from, int length) throws IOException {
            synchronized (file) {
                file.seek(position);
                int count = file.read(buffer, from, length);
                position += Math.max(0, count);
                return count;
            }
        }

        @Override
        public long skip(long bytes) {
            position += bytes;
            return bytes;
        }
    }
}
