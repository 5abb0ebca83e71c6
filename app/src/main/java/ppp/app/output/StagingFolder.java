package ppp.app.output;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;

/**
 * A hidden folder for files that are still being written. Its owner holds a lock in it, which the system frees however
 * the process ends. A process number cannot tell that: containers reuse it, and a killed process may stay listed.
 */
final class StagingFolder {
    private static final String PREFIX = ".ppp-staging-";
    private static final String LOCK = ".lock";

    /** Trying a lock of this process would free it. */
    private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

    final Path path;
    private final String name;
    private final RandomAccessFile lock;

    StagingFolder(Path parent) throws IOException {
        name = PREFIX + ProcessHandle.current().pid() + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong());
        OWN.add(name);
        path = Files.createDirectory(parent.resolve(name));
        // It gets its name only once it is held.
        Path unlocked = path.resolve(LOCK + ".new");
        lock = new RandomAccessFile(unlocked.toFile(), "rw");
        try {
            if (lock.getChannel().tryLock() != null) {
                Files.move(unlocked, path.resolve(LOCK));
            }
        } catch (IOException noLocksHere) {
            // The number in the name must do.
        }
    }

    void release(boolean delete) {
        IOUtils.closeQuietly(lock);
        if (delete) {
            delete(path);
        }
        OWN.remove(name);
    }

    /** Removes those in a folder that have lost their owner, have lain untouched so long, and may go. */
    static void removeAbandoned(Path parent, Duration untouched, Predicate<Path> mayGo) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent, PREFIX + "*")) {
            for (Path entry : entries) {
                if (!OWN.contains(String.valueOf(entry.getFileName()))
                        && (untouched.isZero()
                                || Files.getLastModifiedTime(entry)
                                        .toInstant()
                                        .isBefore(Instant.now().minus(untouched)))
                        && !hasOwner(entry)
                        && mayGo.test(entry)) {
                    delete(entry);
                }
            }
        } catch (IOException e) {
            // A new folder has nothing to clear, and writing reports any other fault.
        }
    }

    private static boolean hasOwner(Path staging) {
        String name = String.valueOf(staging.getFileName());
        try {
            if (Files.exists(staging.resolve(LOCK))) {
                try (RandomAccessFile file =
                        new RandomAccessFile(staging.resolve(LOCK).toFile(), "rw")) {
                    return file.getChannel().tryLock() == null;
                }
            }
            // A process that started after the folder's last change has only inherited the number.
            Instant changed = Files.getLastModifiedTime(staging).toInstant().plusSeconds(60);
            return ProcessHandle.of(Long.parseLong(name, PREFIX.length(), name.lastIndexOf('-'), 10))
                    .filter(owner ->
                            owner.info().startInstant().orElse(Instant.MIN).isBefore(changed))
                    .isPresent();
        } catch (IOException | RuntimeException notOursOrBusy) {
            return true;
        }
    }

    private static void delete(Path root) {
        try {
            Folders.deleteTree(root);
        } catch (IOException e) {
            // The next run in this folder tries again.
        }
    }
}
