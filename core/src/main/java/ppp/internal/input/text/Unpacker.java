package ppp.internal.input.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import ppp.internal.gnss.InputException;

/** A file's text as bytes, out of whatever archives and Unicode encoding its first bytes announce. */
public final class Unpacker implements AutoCloseable {
    private static final int BZIP2_BLOCK_BYTES = 1 << 20;

    private final Path file;
    private final FileReport report;
    private final PackedFile disk;

    /** The file on the disk, or the member of an archive. */
    private PackedFile.Counted source;

    private long sourceBytes;
    private InputStream text = InputStream.nullInputStream();
    private boolean archive;
    private boolean cut;

    public Unpacker(Path file, FileReport report) {
        this.file = file;
        this.report = report;
        Path onDisk = Archive.onDisk(file);
        disk = new PackedFile(file, onDisk);
        source = disk.packed;
        sourceBytes = disk.packedBytes;
        try {
            PackedFile.Layer layer = disk.decompressed(source, 0);
            if (layer.content() != PackedFile.Content.TEXT) {
                layer = member(onDisk, layer);
            } else if (!onDisk.equals(file)) {
                throw new InputException(file, "no such file");
            }
            text = layer.in();
        } catch (IOException | RuntimeException e) {
            close();
            fail(e);
        }
    }

    private PackedFile.Layer member(Path onDisk, PackedFile.Layer outer) throws IOException {
        ArchiveIndex found = ArchiveIndex.of(onDisk);
        archive = onDisk.equals(file);
        ArchiveIndex.Member member = found.find(onDisk, file, report);
        PackedFile.Layer layer = new PackedFile.Layer(found.copyOr(outer.in()), outer.content(), outer.depth());
        for (long offset : member.offsets()) {
            source = disk.counted(ArchiveEntries.at(layer, offset));
            layer = disk.decompressed(source, layer.depth() + 1);
        }
        sourceBytes = member.bytes();
        return layer;
    }

    boolean isArchive() {
        return archive;
    }

    /** As {@link InputStream#read(byte[], int, int)}; an archive that is cut short just ends. */
    int read(byte[] buffer, int offset, int length) {
        try {
            return cut ? -1 : text.read(buffer, offset, length);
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
        skip(disk.blockSorted ? BZIP2_BLOCK_BYTES : 0);
        return cut;
    }

    /** Reads at least so many bytes, or to the end. */
    void skip(long bytes) {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        while (total >= 0 && total < bytes) {
            int count = read(buffer, 0, buffer.length);
            total = count < 0 ? -1 : total + count;
        }
    }

    boolean isCut() {
        return cut;
    }

    double fractionRead() {
        return Math.min(1, (double) source.count / Math.max(1, sourceBytes));
    }

    @Override
    public void close() {
        try (disk) {
            text.close();
        } catch (IOException e) {
            throw new InputException(file, "cannot be closed", e);
        }
    }

    private void fail(Exception cause) {
        disk.failUnlessCut(cause, source);
        cut = true;
        report.truncated();
    }
}
