package ppp.app.fetch;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import ppp.internal.gnss.InputException;

/**
 * The downloaded products: {@code v1/LINE/DAY/KIND/FILE} and {@code v1/antex/MODEL/FILE}. Each file has a folder to
 * itself, so that a run can be given exactly the files it should use. Readers need no lock.
 */
final class ProductCache {
    private static final String SETTLED = "settled-until";
    private static final Object THREADS = new Object();

    private final Path root;

    ProductCache(Path folder) {
        root = folder.resolve("v1");
    }

    boolean exists() {
        return Files.isDirectory(root);
    }

    List<String> lines() {
        return names(root).stream()
                .filter(name -> name.equals(name.toUpperCase(Locale.ROOT)))
                .toList();
    }

    List<String> antennaModels() {
        return names(root.resolve(ArchiveTable.ANTEX));
    }

    Optional<Path> find(Wanted wanted) {
        Path folder = folder(wanted);
        return names(folder).stream().findFirst().map(folder::resolve);
    }

    /** Whether the archives were asked for all of this line's files of the day, and need not be asked again yet. */
    boolean isSettled(String line, LocalDate day, Instant now) {
        try {
            return now.isBefore(Instant.parse(
                    Files.readString(folder(line, day).resolve(SETTLED)).strip()));
        } catch (IOException | DateTimeParseException e) {
            return false;
        }
    }

    /** Runs the only writer. The operating system frees the lock of a process that is killed. */
    <T> T whileLocked(Runnable beforeWaiting, Supplier<T> writer) {
        // A file lock is the whole process's, so its threads take turns first.
        synchronized (THREADS) {
            try {
                Files.createDirectories(root.resolve("incoming"));
                try (FileChannel lock =
                        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                    if (lock.tryLock() == null) {
                        beforeWaiting.run();
                        lock.lock();
                    }
                    return writer.get();
                }
            } catch (IOException e) {
                throw unwritable(e);
            }
        }
    }

    /** Where the writer puts a file until it is checked. What an earlier transfer left there is removed. */
    Path incoming(String fileName) {
        clearIncoming();
        return root.resolve("incoming").resolve(fileName);
    }

    void clearIncoming() {
        clear(root.resolve("incoming"), "");
    }

    Path store(Wanted wanted, Path checked) {
        try {
            Path target = Files.createDirectories(folder(wanted)).resolve(checked.getFileName());
            try (FileChannel channel = FileChannel.open(checked, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            Files.move(checked, target, StandardCopyOption.ATOMIC_MOVE);
            clear(folder(wanted), target.getFileName().toString());
            return target;
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    void remove(Wanted wanted) {
        clear(folder(wanted), "");
    }

    void settle(String line, LocalDate day, Instant until) {
        try {
            Files.move(
                    Files.writeString(incoming(SETTLED), until + "\n"),
                    folder(line, day).resolve(SETTLED),
                    StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    Path folder(Wanted wanted) {
        return wanted.product() == Product.ANTENNAS
                ? root.resolve(ArchiveTable.ANTEX).resolve(wanted.name())
                : folder(wanted.name(), wanted.day()).resolve(wanted.product().toString());
    }

    private Path folder(String line, LocalDate day) {
        return root.resolve(line).resolve(day.toString());
    }

    private void clear(Path folder, String kept) {
        try {
            for (String name : names(folder)) {
                if (!name.equals(kept)) {
                    Files.deleteIfExists(folder.resolve(name));
                }
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private static List<String> names(Path folder) {
        String[] names = folder.toFile().list((parent, name) -> !name.startsWith("."));
        return names == null ? List.of() : Arrays.stream(names).sorted().toList();
    }

    private InputException unwritable(IOException cause) {
        return new InputException(
                root,
                "the cache cannot be written (" + cause.getClass().getSimpleName() + ": " + cause.getMessage()
                        + "); choose another with --cache",
                cause);
    }
}
