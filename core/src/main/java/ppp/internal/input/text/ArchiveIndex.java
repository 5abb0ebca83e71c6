package ppp.internal.input.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.input.TeeInputStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.InputException;

/**
 * What one walk through a whole archive has found. No member is read before that walk, because a checksum or a later
 * copy can void it. A compressed tar cannot be entered in its middle, so it is kept decompressed.
 */
final class ArchiveIndex {
    private static final int KEPT_ARCHIVES = 16;
    private static final Map<List<Object>, ArchiveIndex> KEPT = new LinkedHashMap<>(16, 0.75f, true);

    /**
     * The last copy of a file.
     *
     * @param name within the archive
     * @param offsets of its header; for an archive within the archive, then that of its first usable file
     */
    record Member(Path name, FileKind kind, List<Long> offsets, long bytes, boolean repeated) {
        boolean isUsable() {
            return kind == FileKind.OBSERVATIONS || kind.isProduct();
        }
    }

    private final Path file;
    private final List<String> faults = new ArrayList<>();
    private @Nullable List<Member> members;
    private @Nullable Spool spool;
    private boolean zip;

    private ArchiveIndex(Path file) {
        this.file = file;
    }

    /** Throws {@link InputException} if the archive is damaged. */
    static ArchiveIndex of(Path archive) {
        ArchiveIndex index;
        try {
            BasicFileAttributes state = Files.readAttributes(archive, BasicFileAttributes.class);
            synchronized (KEPT) {
                index = KEPT.computeIfAbsent(
                        List.of(archive, state.size(), state.lastModifiedTime()), key -> new ArchiveIndex(archive));
                if (KEPT.size() > KEPT_ARCHIVES) {
                    KEPT.remove(KEPT.keySet().iterator().next());
                }
            }
        } catch (IOException e) {
            throw Shortage.at(archive, e);
        }
        index.members();
        return index;
    }

    synchronized List<Member> members() {
        if (members == null) {
            faults.clear();
            try (PackedFile source = new PackedFile(file, file)) {
                PackedFile.Layer layer = source.decompressed(source.packed, 0);
                zip = layer.content() == PackedFile.Content.ZIP;
                if (layer.depth() > 0) {
                    spool = new Spool();
                    layer = new PackedFile.Layer(new TeeInputStream(layer.in(), spool), layer.content(), layer.depth());
                }
                members = walk(source, layer, source.packed, "the file");
            } catch (IOException e) {
                throw new InputException(file, "changed while it was in use", e);
            }
        }
        return members;
    }

    /** What is lost, in words that follow the archive's name. */
    Optional<String> loss() {
        return faults.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", faults));
    }

    /** The archive's decompressed bytes from their start, of which the given ones are the slower source. */
    InputStream copyOr(InputStream original) {
        InputStream copy = spool == null ? null : spool.open();
        return copy == null ? original : new BufferedInputStream(copy, 1 << 16);
    }

    /** The member that a path names, or for the archive's own path the first usable one. Reports what it passes over. */
    Member find(Path archive, Path path, FileReport report) {
        boolean whole = path.equals(archive);
        String loss = loss().map(words -> "; " + words).orElse("");
        Member found = members().stream()
                .filter(member -> whole
                        ? member.isUsable()
                        : archive.resolve(member.name()).equals(path))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        path,
                        (whole
                                        ? "is a " + (zip ? "zip" : "tar") + " archive without observations or products"
                                        : "no such file")
                                + loss));
        FileReport ofArchive = report.about(archive);
        loss().ifPresent(words -> ofArchive.add(FileReport.TRUNCATED, words));
        if (found.repeated()) {
            ofArchive.add(
                    "archive-entry-repeated", "of files that it holds twice, the last copy is read", found.name());
        }
        if (found.offsets().size() > 1) {
            report.add(
                    "archive-entry-unread",
                    "of an archive within an archive, only the first usable file is read",
                    found.name().getFileName());
        }
        members().stream()
                .skip(whole ? members().indexOf(found) + 1 : Long.MAX_VALUE)
                .forEach(other -> report.add(
                        "archive-entry-unread",
                        "only " + found.name() + " was read from the archive, not",
                        other.name()));
        return found;
    }

    private List<Member> walk(PackedFile source, PackedFile.Layer layer, PackedFile.Counted bytes, String label) {
        Map<Path, Member> found = new LinkedHashMap<>();
        ArchiveEntries entries = new ArchiveEntries(source, layer);
        Member unfinished = null;
        try {
            int count = 0;
            for (String name = entries.next(); name != null; name = entries.next()) {
                Limits.check(file, ++count, Limits.ZIP_ENTRIES, "files in an archive");
                Member member =
                        name.isEmpty() ? null : identified(source, entries, Archive.pathOf(name), layer.depth());
                unfinished = member;
                long size = entries.finish();
                unfinished = null;
                if (member != null) {
                    boolean repeated = found.containsKey(member.name());
                    found.put(
                            member.name(), new Member(member.name(), member.kind(), member.offsets(), size, repeated));
                }
            }
        } catch (IOException | RuntimeException e) {
            source.failUnlessCut(e, bytes);
            // A part of a file is better than none of its kind, but must not fail a run that whole ones would allow.
            Member part = unfinished;
            faults.removeIf(fault -> part != null && fault.equals(unreadable(part.name())));
            if (part != null
                    && part.isUsable()
                    && found.values().stream().noneMatch(own -> own.kind() == part.kind())) {
                found.put(part.name(), part);
                faults.add(label + " is cut short within " + part.name() + ", and the rest is lost");
            } else {
                faults.add(label + " is cut short, so " + (part == null ? "" : part.name() + " and ")
                        + "any later files are lost");
            }
        }
        return List.copyOf(found.values());
    }

    private static String unreadable(Path name) {
        return name + " in it cannot be unpacked";
    }

    private Member identified(PackedFile source, ArchiveEntries entries, Path name, int depth) {
        FileKind kind = FileKind.UNKNOWN;
        List<Long> offsets = List.of(entries.offset());
        PackedFile.Counted bytes = source.counted(entries.content());
        try {
            PackedFile.Layer layer = source.decompressed(bytes, depth + 1);
            if (layer.content() == PackedFile.Content.TEXT) {
                kind = FileKind.ofHead(PackedFile.peek(layer.in(), FileKind.HEAD_BYTES));
            } else {
                for (Member inner : walk(source, layer, bytes, name.toString())) {
                    if (inner.isUsable() && kind == FileKind.UNKNOWN) {
                        kind = inner.kind();
                        offsets = Stream.concat(offsets.stream(), inner.offsets().stream())
                                .toList();
                    }
                }
            }
        } catch (UncheckedIOException shortage) {
            throw shortage;
        } catch (IOException | RuntimeException e) {
            // If the fault is the archive's own, it shows again as the entry is finished.
            faults.add(unreadable(name));
        }
        return new Member(name, kind, offsets, Long.MAX_VALUE, false);
    }
}
