package ppp.internal.geodesy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import ppp.internal.gnss.InputException;

/** Maps a grid's file into memory, so that only the cells that are used are read. */
final class GridFile {
    private static final int LEAST_BYTES = 40;

    private GridFile() {}

    /** The kinds are those that the file should be of, in words. */
    static ByteBuffer map(Path file, String kinds) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file, Files.exists(file) ? "not a file" : "no such file");
        }
        try (FileChannel channel = FileChannel.open(file)) {
            long size = channel.size();
            if (size < LEAST_BYTES || size > Integer.MAX_VALUE) {
                throw new InputException(file, "not " + kinds + " of 40 bytes to 2 GB");
            }
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, size);
        } catch (IOException e) {
            throw new InputException(file, "cannot read: " + e.getMessage(), e);
        }
    }
}
