package ppp.app.output;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Files that enter a folder together or not at all. They are written to a hidden subfolder and renamed into place only
 * when all are on the disk, so a full disk or an interrupt leaves the earlier result as it was. The file opened last
 * leaves first and arrives last: where it is present, the set is whole.
 */
public final class StagedFiles implements AutoCloseable {

    private static final String EARLIER = ".earlier";
    private static final int BUFFER_CHARS = 1 << 16;

    private record OpenFile(FileOutputStream stream, Writer writer) {}

    private final Path folder;
    private final StagingFolder stagingFolder;
    private final Path staging;
    private final boolean shared;
    private final boolean folderIsNew;
    private final Map<String, OpenFile> files = new LinkedHashMap<>();
    private final Thread onInterrupt = new Thread(this::discard);
    private boolean discarded;
    private boolean holdsEarlierFiles;

    private StagedFiles(Path folder, boolean shared, boolean folderIsNew) throws IOException {
        this.folder = folder;
        this.shared = shared;
        stagingFolder = new StagingFolder(folder);
        staging = stagingFolder.path;
        this.folderIsNew = folderIsNew;
    }

    /**
     * Starts a result in a folder that no other machine is writing to, and clears what killed processes left there. A
     * folder that had to be created is removed again if nothing is committed.
     */
    public static StagedFiles in(Path folder) {
        return in(folder, false);
    }

    /** Clears only what is a day old, since a process on another machine may look dead from this one. */
    static StagedFiles inShared(Path folder) {
        return in(folder, true);
    }

    private static StagedFiles in(Path folder, boolean shared) {
        // One that was killed in mid-commit holds the earlier result, until a new one is in place.
        StagingFolder.removeAbandoned(
                folder, Duration.ofDays(shared ? 1 : 0), staging -> !Files.exists(staging.resolve(EARLIER)));
        boolean folderIsNew = !Files.exists(folder);
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            StagedFiles staged = new StagedFiles(folder, shared, folderIsNew);
            Runtime.getRuntime().addShutdownHook(staged.onInterrupt);
            return staged;
        } catch (IOException e) {
            throw new OutputException(folder, e);
        }
    }

    /** Where a file of this name will be after the commit. */
    public Path target(String name) {
        return folder.resolve(name);
    }

    /** The names of the files so far. */
    public List<String> names() {
        return List.copyOf(files.keySet());
    }

    /** Writes a file, or adds to one written before. */
    public void write(String name, Content content) {
        try {
            content.writeTo(writer(name));
        } catch (IOException e) {
            throw new OutputException(target(name), e);
        } catch (UncheckedIOException e) {
            throw new OutputException(target(name), new IOException(e.getMessage(), e));
        }
    }

    /** Writes a file from its start, whatever was written to it before. */
    public synchronized void rewrite(String name, Content content) {
        write(name, out -> {
            out.flush();
            Objects.requireNonNull(files.get(name)).stream().getChannel().truncate(0);
            content.writeTo(out);
        });
    }

    private synchronized Writer writer(String name) throws IOException {
        if (discarded) {
            throw new IOException("interrupted");
        }
        OpenFile file = files.get(name);
        if (file == null) {
            FileOutputStream stream = new FileOutputStream(staging.resolve(name).toFile());
            file = new OpenFile(
                    stream, new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), BUFFER_CHARS));
            files.put(name, file);
        }
        return file.writer();
    }

    /**
     * Puts the files in place. An interrupt waits for this to end.
     *
     * @param superseded the earlier result's files, which go even where no new file has their name
     */
    public synchronized void commit(Collection<String> superseded) {
        Path current = folder;
        try {
            for (Map.Entry<String, OpenFile> file : files.entrySet()) {
                current = target(file.getKey());
                if (Files.isDirectory(current, LinkOption.NOFOLLOW_LINKS)) {
                    throw new FileAlreadyExistsException("a folder of that name");
                }
                file.getValue().writer().flush();
                file.getValue().stream().getFD().sync();
                file.getValue().writer().close();
            }
            current = folder;
            exchange(superseded);
        } catch (IOException e) {
            throw new OutputException(current, e);
        }
        if (!shared) {
            StagingFolder.removeAbandoned(folder, Duration.ZERO, abandoned -> true);
        }
    }

    private void exchange(Collection<String> superseded) throws IOException {
        if (files.size() == 1 && superseded.isEmpty()) {
            String name = names().get(0);
            Files.move(staging.resolve(name), target(name), StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        List<String> leaving = new ArrayList<>(files.keySet());
        Collections.reverse(leaving);
        leaving.addAll(superseded);
        Path earlier = Files.createDirectory(staging.resolve(EARLIER));
        Deque<Move> done = new ArrayDeque<>();
        holdsEarlierFiles = true;
        try {
            for (String name : leaving) {
                if (Files.isRegularFile(target(name))) {
                    done.push(new Move(target(name), earlier.resolve(name)).perform());
                }
            }
            for (String name : files.keySet()) {
                done.push(new Move(staging.resolve(name), target(name)).perform());
            }
        } catch (IOException e) {
            for (Move move : done) {
                new Move(move.to(), move.from()).perform();
            }
            holdsEarlierFiles = false;
            throw e;
        }
        holdsEarlierFiles = false;
    }

    private record Move(Path from, Path to) {
        Move perform() throws IOException {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
            return this;
        }
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and finds nothing left to do.
        }
    }

    private synchronized void discard() {
        discarded = true;
        for (OpenFile file : files.values()) {
            try {
                file.stream().close();
            } catch (IOException e) {
                // Its content is being thrown away.
            }
        }
        stagingFolder.release(!holdsEarlierFiles);
        if (folderIsNew) {
            // This succeeds only if the folder is empty.
            folder.toFile().delete();
        }
    }
}
