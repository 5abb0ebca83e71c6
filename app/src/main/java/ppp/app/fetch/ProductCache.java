package ppp.app.fetch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.commons.io.output.ProxyOutputStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.InputException;

/**
 * The downloaded products: {@code v1/LINE/DAY/KIND/FILE}, {@code v1/antex/MODEL/FILE} and, for the extras and the stations,
 * {@code v1/KIND/NAME[/TIME]/FILE}. Each file has a folder to itself, so that a run can be given exactly the files it
 * should use. Readers need no lock. {@code v1/silent} notes the servers that did not answer.
 */
final class ProductCache {
    /** A cache may also hold "settled-until" files. Those can stem from an outage, so they are not believed. */
    private static final String SETTLED = "answered-";

    private static final Object THREADS = new Object();

    private final Path root;

    /** Why the present writer could not take the lock of a cache that exists; it then only reads. */
    private @Nullable IOException readOnly;

    ProductCache(Path folder) {
        root = folder.resolve("v1");
    }

    boolean exists() {
        return Files.isDirectory(root);
    }

    /** The coefficients of ocean loading that runs have computed. */
    Path sites() {
        return root.resolve("sites");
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

    /** Whether the archives answered this question about a file, or with the line of these orbits, and need not be asked again yet. */
    boolean isSettled(Wanted subject, String question, Instant now) {
        return stands(answer(subject, question), now);
    }

    /** Whether a server has lately kept silent on this route. */
    boolean isSilent(String route, Instant now) {
        return stands(silence(route), now);
    }

    void noteSilence(String route, Instant until) {
        note(silence(route), until);
    }

    private static boolean stands(Path note, Instant now) {
        try {
            return now.isBefore(Instant.parse(Files.readString(note).strip()));
        } catch (IOException | DateTimeParseException e) {
            return false;
        }
    }

    /** Runs the only writer. The operating system frees the lock of a process that is killed. */
    <T> T whileLocked(Runnable beforeWaiting, Supplier<T> writer) {
        // A file lock is the whole process's, so its threads take turns first.
        synchronized (THREADS) {
            try {
                try (FileChannel lock = openLock()) {
                    if (lock != null && lock.tryLock() == null) {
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

    private @Nullable FileChannel openLock() throws IOException {
        try {
            readOnly = null;
            Files.createDirectories(root.resolve("incoming"));
            return FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            if (!exists()) {
                throw e;
            }
            readOnly = e;
            return null;
        }
    }

    boolean isReadOnly() {
        return readOnly != null;
    }

    /** For a writer that cannot do without writing. */
    void requireWritable() {
        if (readOnly != null) {
            throw unwritable(readOnly);
        }
    }

    /** Where the writer puts a file until it is checked. What an earlier transfer left there is removed. */
    Path incoming(String fileName) {
        clearIncoming();
        return root.resolve("incoming").resolve(fileName);
    }

    /** Opens an incoming file. A full disk is the cache's fault, and must not pass for an archive's. */
    OutputStream open(Path incoming) {
        try {
            return new ProxyOutputStream(Files.newOutputStream(incoming)) {
                @Override
                protected void handleIOException(IOException e) {
                    throw unwritable(e);
                }
            };
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    void clearIncoming() {
        if (!isReadOnly()) {
            clear(root.resolve("incoming"), "");
        }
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
        requireWritable();
        clear(folder(wanted), "");
    }

    void settle(Wanted subject, String question, Instant until) {
        if (!isReadOnly()) {
            note(answer(subject, question), until);
        }
    }

    private void note(Path note, Instant until) {
        try {
            Files.createDirectories(note.getParent());
            Files.move(Files.writeString(incoming(SETTLED), until + "\n"), note, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    Path folder(Wanted wanted) {
        Product product = wanted.product();
        if (product == Product.ANTENNAS) {
            return root.resolve(ArchiveTable.ANTEX).resolve(wanted.name());
        }
        if (!Product.DAILY.contains(product)) {
            Path extra = root.resolve(product.toString()).resolve(wanted.name());
            return product.isTimeless() ? extra : extra.resolve(wanted.day() + "-" + wanted.hour() + "h");
        }
        return root.resolve(wanted.name()).resolve(wanted.day().toString()).resolve(product.toString());
    }

    private Path answer(Wanted subject, String question) {
        return folder(subject).resolveSibling(SETTLED + digest(question));
    }

    private Path silence(String route) {
        return root.resolve("silent").resolve(digest(route));
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 8);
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
