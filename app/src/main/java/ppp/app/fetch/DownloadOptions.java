package ppp.app.fetch;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import ppp.internal.gnss.InputException;
import ppp.internal.input.catalog.ObservationFiles;

/** The options with which a command finds its products in the cache, and fills the cache if asked to. */
public final class DownloadOptions extends ArchiveOptions {
    @Option(names = "--download", description = "Download the products that the cache lacks.")
    private boolean download;

    /** The stations of a batch that share their days share one search, and one report of it. */
    private final Map<ObservedDays, Selection> selections = new HashMap<>();

    /** Where the ocean loading of sites is kept; null unless the user has a cache. */
    public @Nullable Path loadingCache() {
        return download || cache().exists() ? cache().sites() : null;
    }

    /** Whether --download was given. */
    public boolean requested() {
        return download;
    }

    /**
     * The folders of the cache that hold the products for these observations. Only --download touches the network. A
     * file that cannot be read, or whose products no archive has, is left for its own solution to fail on.
     */
    public List<Path> productFolders(List<Path> observations, PrintWriter err) {
        ProductCache cache = cache();
        if (!download && !cache.exists()) {
            return List.of();
        }
        ObservedDays days = ObservedDays.of(
                observations.stream().flatMap(DownloadOptions::spanIfReadable).toList(), LocalDate.now(ZoneOffset.UTC));
        return select(days, err).files().keySet().stream().map(cache::folder).toList();
    }

    private synchronized Selection select(ObservedDays days, PrintWriter err) {
        Selection selection = selections.get(days);
        if (selection == null) {
            selection = download ? fetcher().fetch(days, err) : cached(days);
            selections.put(days, selection);
            if (download) {
                selection.notes().forEach(note -> err.println("note: " + note));
                selection.missing().forEach(what -> err.println("warning: no archive gave " + what));
                err.flush();
            }
        }
        return selection;
    }

    private static Stream<ObservationFiles.Span> spanIfReadable(Path observations) {
        try {
            return Stream.of(ObservationFiles.span(observations));
        } catch (InputException e) {
            return Stream.empty();
        }
    }
}
