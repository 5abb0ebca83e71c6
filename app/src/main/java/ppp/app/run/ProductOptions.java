package ppp.app.run;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import ppp.app.fetch.DownloadOptions;
import ppp.app.fetch.StationFolder;
import ppp.internal.combinations.Model;
import ppp.internal.input.catalog.CatalogOptions;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.text.Archive;

/** The options of {@code run} and {@code batch} that say where products come from. */
public final class ProductOptions {
    @Option(
            names = "--products",
            paramLabel = "PATH",
            description = "A product file or a folder of them; repeatable. Default: the observations' folder and its"
                    + " subfolder 'products', then the cache. Paths without orbits and clocks are added to those.")
    private List<Path> given = new ArrayList<>();

    @Mixin
    private DownloadOptions cache;

    @Mixin
    private ReaderOption reader;

    private @Nullable Boolean usesDefaults;

    /**
     * Where a station's products are looked for.
     *
     * @param named by the user, so that each must exist
     */
    public record Search(List<Path> named, List<Path> defaults, CatalogOptions options) {
        public ProductCatalog open() {
            return ProductCatalog.of(named, defaults, options);
        }
    }

    private CatalogOptions options() {
        return new CatalogOptions(
                reader.choice(), cache.centre().orElse(""), cache.wantsThirdBand(), cache.loadingCache());
    }

    /** Text that differs whenever the options that bear on a result do; empty by default. */
    public String signature() {
        return cache.centre().map(centre -> " centre " + centre).orElse("")
                + (cache.wantsThirdBand() ? " third band" : "");
    }

    /** The models that are to share the products. To be set before any search. */
    public void serve(List<Model> models) {
        cache.serve(models);
    }

    public boolean downloads() {
        return cache.requested();
    }

    /** The paths of {@code --products}, if any. */
    public Optional<Search> named() {
        return given.isEmpty() ? Optional.empty() : Optional.of(new Search(List.copyOf(given), List.of(), options()));
    }

    /** What to add to the message that products are missing. */
    public String fetchAdvice(StationFiles station) {
        String fetch = cache.fetchCommand(station.files());
        if (downloads()) {
            return "; to ask the archives again, run: " + fetch;
        }
        return "; to get products, add --download or " + (usesDefaults() ? "" : "leave out --products and ") + "run: "
                + fetch;
    }

    /** Downloads first, if that was asked for. */
    public Search search(StationFiles station, PrintWriter err) {
        Set<Path> named = new LinkedHashSet<>(given);
        Set<Path> paths = new LinkedHashSet<>();
        if (usesDefaults()) {
            for (Path file : station.files()) {
                Path folder = Objects.requireNonNullElse(Archive.onDisk(file).getParent(), Path.of("."));
                paths.add(folder);
                paths.add(folder.resolve(StationFolder.PRODUCTS));
            }
            paths.removeIf(folder -> !Files.isDirectory(folder));
        } else {
            // Products that come with the observations in one archive were named with them.
            station.files().stream()
                    .map(Archive::onDisk)
                    .filter(archive -> !station.files().contains(archive))
                    .forEach(named::add);
        }
        List<Path> cached = usesDefaults() || downloads() ? cache.productFolders(station.files(), err) : List.of();
        // Two product lines side by side only raise questions, so the cache steps in where the folders fall short.
        if (!cached.isEmpty() && (downloads() || cache.centre().isPresent() || !suffice(named, paths, station))) {
            paths.addAll(cached);
        }
        return new Search(List.copyOf(named), List.copyOf(paths), options());
    }

    private synchronized boolean usesDefaults() {
        if (usesDefaults == null) {
            usesDefaults = given.isEmpty() || ProductCatalog.of(given).onlySupplements();
        }
        return usesDefaults;
    }

    private static boolean suffice(Set<Path> named, Set<Path> folders, StationFiles station) {
        ProductCatalog local = ProductCatalog.of(List.copyOf(named), List.copyOf(folders), CatalogOptions.DEFAULT);
        return station.first()
                .date()
                .datesUntil(station.last().date().plusDays(1))
                .allMatch(local::announcesOrbitsAndAntennas);
    }
}
