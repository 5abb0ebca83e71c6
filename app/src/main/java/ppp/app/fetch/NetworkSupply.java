package ppp.app.fetch;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** A network's files, from the cache or the archives. Each stands alone, so the absence of each is remembered. */
final class NetworkSupply {
    private final ArchiveTable table;
    private final ProductCache cache;
    private final Clock clock;
    private final Downloader downloader;
    private final boolean refresh;

    /** Cached files are checked before they are given out. With {@code refresh}, no earlier answer counts. */
    NetworkSupply(ArchiveTable table, ProductCache cache, Clock clock, Downloader downloader, boolean refresh) {
        this.table = table;
        this.cache = cache;
        this.clock = clock;
        this.downloader = downloader;
        this.refresh = refresh;
        if (refresh) {
            downloader.askSilentServers();
        }
    }

    boolean isListed(Wanted wanted) {
        return !table.addresses(wanted).isEmpty();
    }

    Optional<Path> get(Wanted wanted) {
        return cached(wanted).or(() -> ask(wanted));
    }

    Optional<Path> cached(Wanted wanted) {
        downloader.dropIfDamaged(wanted);
        return cache.find(wanted);
    }

    /** The archives' present file, unless their last answer still stands. */
    Optional<Path> ask(Wanted wanted) {
        String question =
                table.addresses(wanted).stream().map(Addresses::shown).toList().toString();
        if (!isListed(wanted) || (!refresh && cache.isSettled(wanted, question, clock.instant()))) {
            return Optional.empty();
        }
        Optional<Path> file = downloader.download(wanted);
        // Only the list of stations changes once it is published.
        if (file.isEmpty() || wanted.product() == Product.STATIONS) {
            Settlement settlement = new Settlement(List.of(downloader.failures(wanted)), List.of());
            boolean awaiting = wanted.product() == Product.OBSERVATIONS;
            cache.settle(wanted, question, settlement.until(wanted, awaiting, clock.instant()));
        }
        return file;
    }
}
