package ppp.app.fetch;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** Decides when the archives are asked, and remembers that they were. */
final class Fetcher {
    private final ArchiveTable table;
    private final ProductCache cache;
    private final String centre;
    private final Clock clock;
    private final Patience patience;
    private final Proxies proxies;
    private final boolean thirdBandWanted;

    /** A fetcher for the lines whose names start with {@code centre}, which may be empty. */
    Fetcher(ArchiveTable table, ProductCache cache, String centre, Clock clock, Patience patience, Proxies proxies) {
        this(table, cache, centre, clock, patience, proxies, false);
    }

    private Fetcher(
            ArchiveTable table,
            ProductCache cache,
            String centre,
            Clock clock,
            Patience patience,
            Proxies proxies,
            boolean thirdBandWanted) {
        this.thirdBandWanted = thirdBandWanted;
        this.table = table;
        this.cache = cache;
        this.centre = centre.toUpperCase(Locale.ROOT);
        this.clock = clock;
        this.patience = patience;
        this.proxies = proxies;
    }

    /** The same, but if wanted, a line with phase biases on a third band comes before any without. */
    Fetcher wantingThirdBand(boolean wanted) {
        return new Fetcher(table, cache, centre, clock, patience, proxies, wanted);
    }

    ArchiveTable table() {
        return table;
    }

    LocalDate today() {
        return LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
    }

    /** Stations' files, within {@link #downloading}. */
    NetworkSupply network(Downloader downloader, boolean refresh) {
        return new NetworkSupply(table, cache, clock, downloader, refresh);
    }

    /** Those of any day. */
    List<String> lines() {
        return withCached(table.lines());
    }

    /** Those of one day, best first. */
    List<String> lines(LocalDate day) {
        return withCached(table.lines(day));
    }

    /** Every address that a search may ask, in its order and without passwords. Nothing is contacted. */
    List<String> addresses(ObservedDays observed) {
        List<Wanted> files = new ArrayList<>();
        for (LocalDate day : observed.days()) {
            List<String> lines = allowed(table.lines(day).stream());
            for (String line : lines) {
                Stream.of(Product.BIASES, Product.ORBITS, Product.CLOCKS, Product.ATTITUDE, Product.ROTATION)
                        .forEach(product -> files.add(new Wanted(product, line, day)));
                Stream.of(day.minusDays(1), day.plusDays(1))
                        .map(neighbour -> new Wanted(Product.ORBITS, line, neighbour))
                        .filter(orbits -> !orbits.isUltraRapid())
                        .forEach(files::add);
            }
            lines.stream()
                    .flatMap(line ->
                            table.antennaModel(line, day).map(List::of).orElse(AntennaChoice.modelsOn(day)).stream())
                    .forEach(model -> files.add(new Wanted(Product.ANTENNAS, model, day)));
        }
        files.addAll(Extras.wanted(table, observed.days()));
        return files.stream()
                .flatMap(wanted -> table.addresses(wanted).stream())
                .map(Addresses::shown)
                .distinct()
                .toList();
    }

    /** The best that the cache holds. */
    Selection cached(ObservedDays observed) {
        return select(observed, Supply.offline(cache));
    }

    /** Downloads what is needed, unless that was done before. */
    Selection fetch(ObservedDays observed, PrintWriter log) {
        return settled(observed).orElseGet(() -> downloading(log, downloader -> fetch(observed, downloader, log)));
    }

    /** The same within {@link #downloading}. Whoever held the lock before may have fetched the same days. */
    private Selection fetch(ObservedDays observed, Downloader downloader, PrintWriter log) {
        return settled(observed).orElseGet(() -> download(observed, downloader, log));
    }

    /** Drops cached files that no longer parse, and asks again for everything that is absent. */
    Selection refresh(ObservedDays observed, PrintWriter log) {
        return downloading(log, downloader -> refresh(observed, downloader, log));
    }

    /** The same within {@link #downloading}. */
    Selection refresh(ObservedDays observed, Downloader downloader, PrintWriter log) {
        downloader.askSilentServers();
        checkable(observed).forEach(downloader::dropIfDamaged);
        return download(observed, downloader, log);
    }

    /** As {@link #fetch} within {@link #downloading}, for files that are to be copied: damaged ones are replaced. */
    Selection fetchChecked(ObservedDays observed, Downloader downloader, PrintWriter log) {
        boolean dropped = false;
        for (Wanted wanted : checkable(observed)) {
            dropped |= downloader.dropIfDamaged(wanted);
        }
        return dropped ? download(observed, downloader, log) : fetch(observed, downloader, log);
    }

    /** Holds the cache's lock for some work, in which a server that is down costs its time once. */
    <T> T downloading(PrintWriter log, Function<Downloader, T> work) {
        return cache.whileLocked(
                () -> {
                    log.println("waiting for another process's download");
                    log.flush();
                },
                () -> {
                    try (Downloader downloader = new Downloader(table, cache, patience, proxies, clock, log)) {
                        return work.apply(downloader);
                    }
                });
    }

    /** A damaged file may be the very reason why its line is not selected. */
    private Set<Wanted> checkable(ObservedDays observed) {
        Set<Wanted> files = new LinkedHashSet<>(cached(observed).files().keySet());
        for (LocalDate day : observed.days()) {
            lines(day).forEach(line -> Product.DAILY.forEach(product -> files.add(new Wanted(product, line, day))));
        }
        return files;
    }

    /** A line whose own antenna model cannot be had gives way to the next. The last resort is the IGS's model. */
    private Selection select(ObservedDays observed, Supply supply) {
        Selection best = Selector.select(observed, this::lines, thirdBandWanted, supply);
        Set<String> unserved = AntennaChoice.addTo(best, table::antennaModel, supply);
        Selection selection = unserved.isEmpty()
                ? best
                : withoutLines(unserved, observed, supply).orElseGet(() -> withIgsAntennas(observed, supply));
        if (!unserved.isEmpty()) {
            selection.better().addAll(best.lacking());
            selection
                    .notes()
                    .add("no archive gave " + String.join(", ", best.missing()) + ", which belongs with "
                            + String.join(", ", new TreeSet<>(unserved)));
        }
        Extras.addTo(selection, Extras.wanted(table, observed.days()), supply);
        return selection;
    }

    private Selection withIgsAntennas(ObservedDays observed, Supply supply) {
        Selection selection = Selector.select(observed, this::lines, thirdBandWanted, supply);
        AntennaChoice.addTo(selection, (line, day) -> Optional.empty(), supply);
        return selection;
    }

    private Optional<Selection> withoutLines(Set<String> excluded, ObservedDays observed, Supply supply) {
        Selection selection = Selector.select(
                observed,
                day -> lines(day).stream()
                        .filter(line -> !excluded.contains(line))
                        .toList(),
                thirdBandWanted,
                supply);
        Set<String> more = new HashSet<>(excluded);
        if (more.addAll(AntennaChoice.addTo(selection, table::antennaModel, supply))) {
            return withoutLines(more, observed, supply);
        }
        return selection.missing().isEmpty() ? Optional.of(selection) : Optional.empty();
    }

    /** What another table once brought stays usable. */
    private List<String> withCached(List<String> lines) {
        return allowed(Stream.concat(lines.stream(), cache.lines().stream()));
    }

    private List<String> allowed(Stream<String> lines) {
        return lines.distinct().filter(line -> line.startsWith(centre)).toList();
    }

    private Optional<Selection> settled(ObservedDays observed) {
        Selection selection = cached(observed);
        boolean settled = selection.missing().isEmpty()
                && selection.lines().entrySet().stream().allMatch(day -> {
                    Wanted orbits = new Wanted(Product.ORBITS, day.getValue(), day.getKey());
                    return cache.isSettled(orbits, question(orbits, observed), clock.instant());
                });
        return settled ? Optional.of(selection) : Optional.empty();
    }

    /**
     * What the archives were asked. An answer holds for the same addresses only, and one that the
     * adjoining days or the hour may have swayed holds for those only.
     */
    private String question(Wanted orbits, ObservedDays observed) {
        LocalDate day = orbits.day();
        boolean adjoins =
                observed.days().contains(day.minusDays(1)) || observed.days().contains(day.plusDays(1));
        boolean swayed = orbits.isProvisional() || (adjoins && lines(day).indexOf(orbits.name()) > 0);
        return addresses(ObservedDays.of(day))
                + (swayed ? observed.toString() : "")
                + (thirdBandWanted ? " third band" : "");
    }

    private Selection download(ObservedDays observed, Downloader downloader, PrintWriter log) {
        LocalDate first = observed.days().first();
        LocalDate last = observed.days().last();
        log.println("fetching products for " + first + (last.equals(first) ? "" : " to " + last));
        log.flush();
        List<Wanted> askedAgain = thirdBandWanted ? askForMoreBands(observed, downloader, log) : List.of();
        Selection selection = select(observed, new Supply(cache, downloader::download));
        selection.better().addAll(askedAgain);
        Settlement settlement = new Settlement(
                selection.better().stream().map(downloader::failures).toList(),
                selection.lacking().stream().map(downloader::failures).toList());
        selection.lines().forEach((day, line) -> {
            Wanted orbits = new Wanted(Product.ORBITS, line, day);
            boolean awaiting = thirdBandWanted && !selection.hasThirdBand(day);
            cache.settle(orbits, question(orbits, observed), settlement.until(orbits, awaiting, clock.instant()));
        });
        if (!selection.missing().isEmpty()) {
            downloader.explainShortfall();
        } else if (settlement.mayHaveMissedABetterLine()) {
            log.println("warning: an archive that failed may have better products; the next download asks again");
        }
        log.flush();
        return selection;
    }

    /** Downloads again the cached bias files that may since have gained a third band, and returns which. */
    private List<Wanted> askForMoreBands(ObservedDays observed, Downloader downloader, PrintWriter log) {
        List<Wanted> asked = new ArrayList<>();
        for (LocalDate day : observed.days()) {
            for (String line : lines(day)) {
                Wanted biases = new Wanted(Product.BIASES, line, day);
                Optional<Path> cached = cache.find(biases);
                if (cached.filter(Contents::hasThirdBand).isPresent()) {
                    break;
                }
                if (cached.isEmpty() || !biases.mayGainBands()) {
                    continue;
                }
                asked.add(biases);
                if (downloader.download(biases).filter(Contents::hasThirdBand).isPresent()) {
                    // Phase biases hold only with the clocks and orbits of their own issue.
                    Product.DAILY.forEach(product -> downloader.dropEarlierCopy(new Wanted(product, line, day)));
                    log.println(
                            "note: " + line + " of " + day + " has gained a third band, so all its files are renewed");
                    break;
                }
            }
        }
        return asked;
    }
}
