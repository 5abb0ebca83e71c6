package ppp.internal.input.catalog;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.formats.Product;
import ppp.internal.input.text.Archive;
import ppp.internal.input.text.FileKind;
import ppp.internal.input.text.FileReport;
import ppp.internal.input.text.LineReader;
import ppp.internal.input.text.Shortage;
import ppp.internal.input.text.TimeSpan;

/** The product files among some files and folders, known by their first lines only. */
final class ProductListing {

    private static final long HOUR_NANOS = 3600 * GpsTime.NANOS_PER_SECOND;

    private static final List<String> PRODUCT_ENDINGS =
            List.of(".sp3", ".eph", ".clk", ".bia", ".bsx", ".atx", ".obx", ".erp", ".blq", ".inx", ".grd");

    /** A file that the user named must be usable; one found in a folder need not be. */
    record Item(Path file, FileKind kind, TimeSpan announced, boolean named) {}

    final List<Item> items = new ArrayList<>();
    final Warnings warnings = new Warnings();
    private final Map<Path, Integer> positions = new HashMap<>();

    void addNamed(Path file) {
        reportLoss(file);
        List<Path> members = Archive.members(file, kind -> true);
        if (members.isEmpty()) {
            addOne(file);
        } else {
            addAll(members, true);
        }
    }

    private void addOne(Path file) {
        try (LineReader lines = new LineReader(file, new Warnings())) {
            FileKind kind = lines.kind();
            if (kind == FileKind.UNKNOWN || kind == FileKind.WEB_PAGE) {
                throw lines.wrongKind("a product");
            }
            if (!kind.isCatalogued()) {
                new FileReport(file, warnings).add("file-not-used", "not used as a product; it holds " + kind.label());
            }
            add(lines, kind, true);
        }
    }

    /** In a folder that was not asked for, only files that are named like products deserve a warning. */
    void addFolder(Path folder, boolean askedFor) {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            for (Path file : stream) {
                files.add(file);
            }
        } catch (IOException | DirectoryIteratorException e) {
            if (Files.isDirectory(folder) && Files.isReadable(folder)) {
                throw Shortage.at(folder, e);
            }
            if (askedFor) {
                throw new InputException(folder, "the folder cannot be listed", e);
            }
        }
        Collections.sort(files);
        addAll(files, askedFor);
    }

    private void addAll(List<Path> files, boolean askedFor) {
        for (Path file : files) {
            String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
            if (Files.isDirectory(file) || name.startsWith(".") || name.endsWith(".part") || name.endsWith(".tmp")) {
                continue;
            }
            try (LineReader lines = new LineReader(file, new Warnings())) {
                List<Path> members = lines.isArchive() ? Archive.members(file, kind -> true) : List.of();
                if (lines.isArchive()) {
                    reportLoss(file);
                }
                if (!members.isEmpty()) {
                    addAll(members, askedFor);
                    continue;
                }
                FileKind kind = lines.kind();
                if (kind == FileKind.UNKNOWN || kind == FileKind.WEB_PAGE) {
                    throw lines.wrongKind("a product");
                }
                add(lines, kind, false);
            } catch (InputException e) {
                if (isNamedLikeProduct(name)
                        || Archive.loss(file).isPresent()
                        || (askedFor && !isPlainlyNoProduct(name))) {
                    warnings.add(ProductFiles.UNUSABLE, String.valueOf(e.getMessage()));
                }
            }
        }
    }

    /** Even if none of its members is read, since the lost ones might have been. */
    private void reportLoss(Path archive) {
        Archive.loss(archive).ifPresent(loss -> warnings.add(FileReport.TRUNCATED, loss));
    }

    private static boolean isPlainlyNoProduct(String name) {
        return name.startsWith("readme")
                || Stream.of(".csv", ".json", ".md", ".conf", ".log").anyMatch(name::endsWith);
    }

    private static boolean isNamedLikeProduct(String name) {
        for (String ending : PRODUCT_ENDINGS) {
            if (name.contains(ending)) {
                return true;
            }
        }
        return false;
    }

    private void add(LineReader lines, FileKind kind, boolean named) {
        if (!kind.isCatalogued()) {
            return;
        }
        Item item = new Item(lines.file, kind, Product.announcedSpan(kind, lines), named);
        Integer earlier = positions.putIfAbsent(lines.file.toAbsolutePath().normalize(), items.size());
        if (earlier == null) {
            items.add(item);
        } else if (named) {
            items.set(earlier, item);
        }
    }

    /** Orders the files by name, however they were given. Antennas and loading that were named outrank a folder's. */
    void sort() {
        items.sort(Comparator.comparing((Item item) ->
                        !(item.named() && (item.kind() == FileKind.ANTENNAS || item.kind() == FileKind.OCEAN_LOADING)))
                .thenComparing(item -> String.valueOf(item.file().getFileName()))
                .thenComparing(item -> item.file().toAbsolutePath().normalize()));
    }

    static boolean concerns(FileKind kind, TimeSpan span, long dayNanos) {
        long margin = kind == FileKind.ORBITS ? GpsTime.NANOS_PER_DAY : 0;
        return span.overlaps(dayNanos - margin, dayNanos + GpsTime.NANOS_PER_DAY + margin);
    }

    /**
     * The files that may hold data for the day that starts at this instant. Clock files announce no end, and joined
     * files a wrong one, so where no file of a kind opens the day, those that started last before it are tried too.
     */
    List<Item> candidates(long dayNanos) {
        Set<FileKind> opened = EnumSet.noneOf(FileKind.class);
        Map<FileKind, Long> latestStart = new EnumMap<>(FileKind.class);
        for (Item item : items) {
            long first = item.announced.firstNanos();
            if (item.announced.overlaps(dayNanos, dayNanos + HOUR_NANOS)) {
                opened.add(item.kind);
            } else if (first < dayNanos && first > latestStart.getOrDefault(item.kind, Long.MIN_VALUE)) {
                latestStart.put(item.kind, first);
            }
        }
        List<Item> found = new ArrayList<>();
        for (Item item : items) {
            Long latest = opened.contains(item.kind) ? null : latestStart.get(item.kind);
            long first = item.announced.firstNanos();
            boolean mayRunOn = latest != null && first <= latest && first > latest - GpsTime.NANOS_PER_DAY;
            if (mayRunOn || concerns(item.kind, item.announced, dayNanos)) {
                found.add(item);
            }
        }
        return found;
    }
}
