package ppp.internal.input.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.InputException;

/** One walk through a zip or tar archive. Station archives often hold navigation files and notes beside the files that matter. */
final class ArchiveEntries {
    /** Turns an entry's bytes into its text. */
    interface Unpacking {
        InputStream of(InputStream entry) throws IOException;
    }

    private final Path file;
    private final Path onDisk;
    private final FileReport report;
    private final Unpacking unpacking;
    private final ArchiveInputStream<?> archive;
    private final InputStream content;
    private final String format;
    private int count;

    /** Such an entry must be unpacked to find its end, and so held to the limits. */
    private boolean sizeUnknown;

    private Archive.@Nullable Member chosen;

    /** For the archive or the member that the file names.
     *
     * @param limited holds a stream to the size limits */
    ArchiveEntries(
            InputStream in,
            boolean zip,
            Path file,
            FileReport report,
            UnaryOperator<InputStream> limited,
            Unpacking unpacking) {
        this.file = file;
        this.report = report;
        this.unpacking = unpacking;
        onDisk = Archive.onDisk(file);
        archive = zip ? new ZipArchiveInputStream(in, "Cp437", true, true) : new TarArchiveInputStream(in);
        content = limited.apply(archive);
        format = zip ? "zip" : "tar";
    }

    InputStream named() throws IOException {
        for (Path entry = next(); entry != null; entry = next()) {
            if (entry.equals(file)) {
                return unpacking.of(content);
            }
        }
        throw new InputException(file, "no such file");
    }

    InputStream firstUsable(boolean nested) throws IOException {
        for (Path entry = next(); entry != null; entry = next()) {
            InputStream in = opened();
            FileKind kind = kindOf(in);
            if (kind == FileKind.OBSERVATIONS || kind.isProduct()) {
                chosen = new Archive.Member(entry, kind);
                if (nested) {
                    report.add(
                            "archive-entry-unread",
                            "of an archive within an archive, only the first usable file is read",
                            entry.getFileName());
                }
                return in;
            }
        }
        throw new InputException(file, "is a " + format + " archive without observations or products");
    }

    List<Archive.Member> usable() {
        List<Archive.Member> members = new ArrayList<>(Stream.ofNullable(chosen).toList());
        try {
            for (Path entry = next(); entry != null; entry = next()) {
                FileKind kind = kindOfNext();
                if (kind == FileKind.OBSERVATIONS || kind.isProduct()) {
                    members.add(new Archive.Member(entry, kind));
                }
            }
        } catch (IOException e) {
            throw new InputException(file, "is damaged or cut short", e);
        }
        return members;
    }

    private FileKind kindOfNext() throws IOException {
        try {
            return kindOf(opened());
        } catch (InputException foreign) {
            return FileKind.UNKNOWN;
        }
    }

    void reportRest() throws IOException {
        for (Path entry = next(); entry != null; entry = next()) {
            report.add(
                    "archive-entry-unread",
                    "only "
                            + onDisk.relativize(Objects.requireNonNull(chosen).file())
                            + " was read from the archive, not",
                    onDisk.relativize(entry));
        }
    }

    private InputStream opened() throws IOException {
        InputStream in = unpacking.of(content);
        return in.markSupported() ? in : new BufferedInputStream(in);
    }

    private static FileKind kindOf(InputStream in) throws IOException {
        return FileKind.ofHead(Unpacker.peek(in, FileKind.HEAD_BYTES));
    }

    private @Nullable Path next() throws IOException {
        ArchiveEntry entry;
        do {
            Limits.check(file, count++, Limits.ZIP_ENTRIES, "files in an archive");
            if (sizeUnknown) {
                content.transferTo(OutputStream.nullOutputStream());
            }
            entry = archive.getNextEntry();
            sizeUnknown = entry != null && entry.getSize() < 0;
        } while (entry != null && (entry.isDirectory() || entry.getName().matches("__MACOSX.*|(.*/)?\\._.*")));
        return entry == null ? null : Archive.pathOf(onDisk, entry.getName());
    }
}
