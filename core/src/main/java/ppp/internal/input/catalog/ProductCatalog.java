package ppp.internal.input.catalog;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.input.orekit.Need;
import ppp.internal.input.text.FileKind;

/** The products in some files and folders. A file is parsed when a day first needs it, and kept for recent days. */
public final class ProductCatalog implements ProductSource {
    private static final int KEPT_DAYS = 6;

    private final ProductListing listing;
    private final CatalogOptions options;
    private final Map<Path, ProductLoad> loads = new HashMap<>();
    private final Map<LocalDate, List<ProductLoad>> days = new LinkedHashMap<>(16, 0.75f, true);

    private ProductCatalog(ProductListing listing, CatalogOptions options) {
        this.options = options;
        this.listing = listing;
        listing.sort();
    }

    /**
     * From files and folders that the user named. Folders are listed one level deep.
     *
     * @throws InputException if a path is missing, or a named file is unusable
     */
    public static ProductCatalog of(List<Path> filesOrFolders) {
        return of(filesOrFolders, CatalogOptions.DEFAULT);
    }

    public static ProductCatalog of(List<Path> filesOrFolders, CatalogOptions options) {
        return of(filesOrFolders, List.of(), options);
    }

    /** From what the user named, and from default folders besides. */
    public static ProductCatalog of(List<Path> filesOrFolders, List<Path> defaults, CatalogOptions options) {
        ProductListing listing = new ProductListing();
        for (Path path : filesOrFolders) {
            if (Files.isDirectory(path)) {
                listing.addFolder(path, true);
            } else {
                listing.addNamed(path);
            }
        }
        defaults.forEach(folder -> listing.addFolder(folder, false));
        return new ProductCatalog(listing, options);
    }

    /** From default locations, in which missing folders and foreign files are passed over. */
    public static ProductCatalog searching(List<Path> folders) {
        return searching(folders, CatalogOptions.DEFAULT);
    }

    public static ProductCatalog searching(List<Path> folders, CatalogOptions options) {
        return of(List.of(), folders, options);
    }

    /** Every product file found, in order. */
    public List<Path> files() {
        return listing.items.stream().map(ProductListing.Item::file).toList();
    }

    /** The files that {@link #forDay} would read, without reading them. */
    public List<Path> files(LocalDate day) {
        return listing.candidates(GpsTime.startOf(day).nanos()).stream()
                .map(ProductListing.Item::file)
                .toList();
    }

    /** Whether it holds only what goes with any line's orbits, such as antennas or a tide model. */
    public boolean onlySupplements() {
        return !listing.items.isEmpty()
                && listing.items.stream()
                        .noneMatch(item -> item.kind() == FileKind.ORBITS || item.kind() == FileKind.CLOCKS);
    }

    /** Whether there is an antenna file, and an orbit file whose header promises some of the day's first half. */
    public boolean announcesOrbitsAndAntennas(LocalDate day) {
        long noon = GpsTime.startOf(day).plusSeconds(43_200).nanos();
        return listing.items.stream().anyMatch(item -> item.kind() == FileKind.ANTENNAS)
                && listing.items.stream()
                        .anyMatch(item -> item.kind() == FileKind.ORBITS
                                && item.announced()
                                        .overlaps(GpsTime.startOf(day).nanos() + GpsTime.NANOS_PER_SECOND, noon));
    }

    @Override
    public ProductFiles forDay(LocalDate day) {
        return read(day, Need.ALL, ReaderChoice.DIRECT).files();
    }

    @Override
    public Part forDay(LocalDate day, Need need) {
        return read(day, need, options.reader());
    }

    @Override
    public CatalogOptions options() {
        return options;
    }

    private Part read(LocalDate day, Need need, ReaderChoice reader) {
        try {
            return new DayReading(plan(day), need, reader)
                    .read(GpsTime.startOf(day).nanos(), listing.warnings.list());
        } catch (OutOfMemoryError shortage) {
            forgetAll();
            throw shortage;
        }
    }

    /** A later job may need less. */
    private synchronized void forgetAll() {
        days.clear();
        loads.clear();
    }

    private synchronized List<ProductLoad> plan(LocalDate date) {
        List<ProductLoad> day = days.get(date);
        if (day == null) {
            day = listing.candidates(GpsTime.startOf(date).nanos()).stream()
                    .map(item -> loads.computeIfAbsent(item.file(), file -> new ProductLoad(item)))
                    .toList();
            days.put(date, day);
        }
        if (days.size() > KEPT_DAYS) {
            days.remove(days.keySet().iterator().next());
            loads.values().removeIf(load -> days.values().stream().noneMatch(kept -> kept.contains(load)));
        }
        return day;
    }
}
