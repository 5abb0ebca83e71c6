package ppp.internal.input.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ppp.internal.gnss.InputException;

/**
 * The files in a zip or tar archive.  A member goes by a path below the archive's own, such as
 * {@code day.zip/site001a.24o}, which {@link Unpacker} opens.
 */
public final class Archive {

    private Archive() {}

    /** The same files, with each archive that holds several replaced by its observations. */
    public static List<Path> observationsIn(List<Path> files) {
        return opened(files, FileKind.OBSERVATIONS::equals);
    }

    /** The same for its members of any wanted kinds. */
    public static List<Path> opened(List<Path> files, Predicate<FileKind> wanted) {
        return files.stream()
                .flatMap(file -> {
                    List<Path> members = members(file, wanted);
                    return members.isEmpty() ? Stream.of(file) : members.stream();
                })
                .toList();
    }

    /**
     * The members of some kinds. Empty for any other file, and for an archive with one usable member, which goes by the
     * archive's own name.
     */
    public static List<Path> members(Path file, Predicate<FileKind> wanted) {
        List<ArchiveIndex.Member> members;
        try {
            members = indexOf(file).stream()
                    .flatMap(index -> index.members().stream())
                    .filter(ArchiveIndex.Member::isUsable)
                    .toList();
        } catch (InputException unusable) {
            // Whoever reads the file meets the same fault, and reports it.
            return List.of();
        }
        return members.size() < 2
                ? List.of()
                : members.stream()
                        .filter(member -> wanted.test(member.kind()))
                        .map(member -> file.resolve(member.name()))
                        .sorted()
                        .toList();
    }

    /** If the file is an archive that is damaged or cut short, a message that names it and what is lost. */
    public static Optional<String> loss(Path file) {
        try {
            return indexOf(file).flatMap(ArchiveIndex::loss).map(words -> file.getFileName() + ": " + words);
        } catch (InputException damaged) {
            return Optional.ofNullable(damaged.getMessage());
        }
    }

    private static Optional<ArchiveIndex> indexOf(Path file) {
        try (PackedFile source = new PackedFile(file, file)) {
            if (source.decompressed(source.packed, 0).content() == PackedFile.Content.TEXT) {
                return Optional.empty();
            }
        } catch (IOException | InputException notKnownAsOne) {
            return Optional.empty();
        }
        return Optional.of(ArchiveIndex.of(file));
    }

    /** The archive that a path leads into, or else the path itself. */
    public static Path onDisk(Path file) {
        Path existing = file;
        while (existing != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        return existing != null && Files.isRegularFile(existing) ? existing : file;
    }

    /** A name that stays below the archive, whatever the entry is called. */
    static Path pathOf(String entryName) {
        Path path = Path.of("");
        for (String part : entryName.split("[/\\\\]", -1)) {
            path = part.isEmpty() || part.equals(".")
                    ? path
                    : path.resolve(part.equals("..") ? "_" : part.replaceAll("[\\p{Cntrl}:]", "_"));
        }
        return path;
    }
}
