package ppp.internal.input.text;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** One walk through a zip or tar archive. It checks what the library leaves unchecked: the checksums, and the end. */
final class ArchiveEntries {
    private static final int TAR_RECORD_BYTES = 512;

    /** The least that follows a zip's last entry. */
    private static final int ZIP_DIRECTORY_BYTES = 68;

    private final PackedFile.Counted source;
    private final ArchiveInputStream<?> archive;
    private final CRC32 checksum = new CRC32();
    private final PackedFile.Counted content;
    private @Nullable ArchiveEntry entry;
    private long offset;
    private long contentBefore;

    ArchiveEntries(PackedFile file, PackedFile.Layer layer) {
        source = file.counted(layer.in());
        archive = open(source, layer.content());
        content = file.counted(new CheckedInputStream(archive, checksum));
    }

    /** The content of the entry that a walk has found at this offset. */
    static InputStream at(PackedFile.Layer layer, long offset) throws IOException {
        layer.in().skipNBytes(offset);
        ArchiveInputStream<?> archive = open(layer.in(), layer.content());
        archive.getNextEntry();
        // The walk has found any damage, so what fails now is the cut.
        return new FilterInputStream(archive) {
            @Override
            public int read(byte[] buffer, int from, int length) throws IOException {
                try {
                    return in.read(buffer, from, length);
                } catch (IOException e) {
                    throw (EOFException) new EOFException().initCause(e);
                }
            }
        };
    }

    private static ArchiveInputStream<?> open(InputStream in, PackedFile.Content content) {
        return content == PackedFile.Content.ZIP
                ? new ZipArchiveInputStream(in, "Cp437", true, true)
                : new TarArchiveInputStream(in);
    }

    /** The name of the next entry, whose predecessor must be finished; null at the end. Empty for one that is no file. */
    @Nullable
    String next() throws IOException {
        ArchiveEntry previous = entry;
        offset = (source.count + TAR_RECORD_BYTES - 1) / TAR_RECORD_BYTES * TAR_RECORD_BYTES;
        try {
            entry = archive.getNextEntry();
        } catch (IOException e) {
            verify(previous);
            throw e;
        }
        // A zip's checksum may follow the content, and is then read with the next entry.
        verify(previous);
        checksum.reset();
        contentBefore = content.count;
        if (entry == null) {
            // The checksum of a compressed tar is at the very end.
            source.transferTo(OutputStream.nullOutputStream());
            long leastBytes = previous instanceof ZipArchiveEntry zip
                    ? zip.getDataOffset() + zip.getCompressedSize() + ZIP_DIRECTORY_BYTES
                    : offset + TAR_RECORD_BYTES;
            if (source.count < leastBytes) {
                throw new EOFException();
            }
            return null;
        }
        if (entry instanceof TarArchiveEntry tar && !tar.isCheckSumOK()) {
            throw wrongChecksum(tar);
        }
        offset = entry instanceof ZipArchiveEntry zip ? zip.getLocalHeaderOffset() : offset;
        boolean link = entry instanceof TarArchiveEntry tar && (tar.isLink() || tar.isSymbolicLink());
        return link || entry.isDirectory() || entry.getName().matches("__MACOSX.*|(.*/)?\\._.*") ? "" : entry.getName();
    }

    private void verify(@Nullable ArchiveEntry finished) throws ZipException {
        if (finished instanceof ZipArchiveEntry zip && zip.getCrc() >= 0 && zip.getCrc() != checksum.getValue()) {
            throw wrongChecksum(zip);
        }
    }

    private static ZipException wrongChecksum(ArchiveEntry entry) {
        return new ZipException("the checksum of " + entry.getName() + " is wrong");
    }

    /** Where the entry's header starts. */
    long offset() {
        return offset;
    }

    InputStream content() {
        return content;
    }

    /** Reads the rest of the entry, and returns its size. */
    long finish() throws IOException {
        content.transferTo(OutputStream.nullOutputStream());
        return content.count - contentBefore;
    }
}
