package ppp.app.batch;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import ppp.internal.engine.Solver;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.text.Archive;

/**
 * Short text that changes whenever a job's result might: {@code settings-inputs/firstDay/lastDay/products}, all but the
 * days as digests. A plan holds only the part before the first slash. A file counts by its path, size and time of
 * change, and the days are kept, so that a repeated batch need not read any observations.
 */
final class Fingerprints {
    /** Another build may give other numbers under the same version. */
    static final List<Path> PROGRAM_FILES = List.of(locationOf(Solver.class), locationOf(Fingerprints.class));

    private static final int DIGEST_BYTES = 12;

    /** The days that a file's observations touch. */
    record Days(LocalDate first, LocalDate last) {}

    private Fingerprints() {}

    static String of(String settings, String inputs) {
        return digest(settings) + "-" + digest(inputs);
    }

    /** What a result adds to its planned fingerprint: the products at hand for its days. */
    static String productsPart(Days days, ProductCatalog catalog) {
        List<Path> files = days.first()
                .datesUntil(days.last().plusDays(1))
                .flatMap(day -> catalog.files(day).stream())
                .distinct()
                .toList();
        return "/" + days.first() + "/" + days.last() + "/" + ofFiles(files);
    }

    /** The days in a result's fingerprint, if it belongs to the planned one. */
    static Optional<Days> days(String fingerprint, String planned) {
        String[] parts = fingerprint.split("/", -1);
        try {
            return parts.length == 4 && parts[0].equals(planned)
                    ? Optional.of(new Days(LocalDate.parse(parts[1]), LocalDate.parse(parts[2])))
                    : Optional.empty();
        } catch (DateTimeException damaged) {
            return Optional.empty();
        }
    }

    /** The part that all jobs with equal settings share. */
    static String settingsPart(String fingerprint) {
        return fingerprint.substring(0, Math.max(0, fingerprint.indexOf('-')));
    }

    static String ofFiles(List<Path> files) {
        StringBuilder text = new StringBuilder();
        for (Path file : files) {
            try {
                Path onDisk = Archive.onDisk(file);
                BasicFileAttributes attributes = Files.readAttributes(onDisk, BasicFileAttributes.class);
                text.append(onDisk.toRealPath().resolve(onDisk.relativize(file)))
                        .append(' ')
                        .append(attributes.size())
                        .append(' ')
                        .append(attributes.lastModifiedTime());
            } catch (IOException e) {
                text.append("unreadable");
            }
            text.append('\n');
        }
        return digest(text.toString());
    }

    private static Path locationOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String digest(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, DIGEST_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
