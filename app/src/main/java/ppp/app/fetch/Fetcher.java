package ppp.app.fetch;

import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import ppp.app.fetch.TransferFailure.Reason;

/** Decides when the archives are asked, and remembers that they were. */
final class Fetcher {
    /** By then the final products of a day have appeared, if they ever will. */
    private static final int DAYS_UNTIL_FINAL = 30;

    private static final Duration RECHECK_AFTER = Duration.ofHours(6);
    private static final Instant FOR_GOOD = Instant.parse("9999-01-01T00:00:00Z");

    private final ArchiveTable table;
    private final ProductCache cache;
    private final List<String> lines;
    private final Clock clock;
    private final Patience patience;

    /** A fetcher for the lines whose names start with {@code centre}, which may be empty. */
    Fetcher(ArchiveTable table, ProductCache cache, String centre, Clock clock, Patience patience) {
        this.table = table;
        this.cache = cache;
        this.clock = clock;
        this.patience = patience;
        // What another table once brought stays usable.
        this.lines = Stream.concat(table.lines().stream(), cache.lines().stream())
                .distinct()
                .filter(line -> line.startsWith(centre.toUpperCase(Locale.ROOT)))
                .toList();
    }

    List<String> lines() {
        return lines;
    }

    /** The best that the cache holds. */
    Selection cached(SortedSet<LocalDate> days) {
        return Selector.select(days, lines, cache, wanted -> Optional.empty());
    }

    /** Downloads what is needed, unless that was done before. */
    Selection fetch(SortedSet<LocalDate> days, PrintWriter log) {
        // Whoever held the lock may have fetched the same days.
        return settled(days).orElseGet(() -> locked(log, () -> settled(days).orElseGet(() -> download(days, log))));
    }

    /** Drops cached files that no longer parse, and asks again for everything that is absent. */
    Selection refresh(SortedSet<LocalDate> days, PrintWriter log) {
        return locked(log, () -> {
            cached(days).files().forEach((wanted, file) -> {
                try {
                    DownloadCheck.verify(file, wanted);
                } catch (TransferFailure failure) {
                    log.println("warning: " + file + " is damaged and was removed: " + failure.getMessage());
                    cache.remove(wanted);
                }
            });
            return download(days, log);
        });
    }

    private Selection locked(PrintWriter log, Supplier<Selection> writer) {
        return cache.whileLocked(
                () -> {
                    log.println("waiting for another process's download");
                    log.flush();
                },
                writer);
    }

    private Optional<Selection> settled(SortedSet<LocalDate> days) {
        Selection selection = cached(days);
        boolean settled = selection.missing().isEmpty()
                && selection.lines().entrySet().stream()
                        .allMatch(day -> cache.isSettled(day.getValue(), day.getKey(), clock.instant()));
        return settled ? Optional.of(selection) : Optional.empty();
    }

    private Selection download(SortedSet<LocalDate> days, PrintWriter log) {
        log.println("fetching products for " + days.first() + (days.size() > 1 ? " to " + days.last() : ""));
        log.flush();
        try (Downloader downloader = new Downloader(table, cache, patience, log)) {
            Selection selection = Selector.select(days, lines, cache, downloader::download);
            List<Set<Reason>> answers =
                    selection.lacking().stream().map(downloader::failures).toList();
            boolean worthRetrying = answers.stream()
                    .anyMatch(reasons -> reasons.contains(Reason.BROKEN) || reasons.equals(Set.of(Reason.UNREACHABLE)));
            boolean certain = answers.stream().flatMap(Set::stream).allMatch(reason -> reason == Reason.ABSENT);
            Instant now = clock.instant();
            LocalDate lastFinalDay = LocalDate.ofInstant(now, ZoneOffset.UTC).minusDays(DAYS_UNTIL_FINAL);
            selection.lines().forEach((day, line) -> {
                Instant until = certain && day.isBefore(lastFinalDay) ? FOR_GOOD : now.plus(RECHECK_AFTER);
                cache.settle(line, day, worthRetrying ? now : until);
            });
            return selection;
        }
    }
}
