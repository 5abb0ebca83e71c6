package ppp.app.fetch;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Chooses one product line for each day, and the files that go with it. */
final class Selector {
    /** What a line must have, from the best choice to the last. Small files come first, to fail cheaply. */
    private static final List<List<Product>> DEMANDS = List.of(
            List.of(Product.BIASES, Product.ORBITS, Product.CLOCKS),
            List.of(Product.ORBITS, Product.CLOCKS),
            List.of(Product.BIASES, Product.ORBITS),
            List.of(Product.ORBITS));

    private final List<String> candidates;
    private final ProductCache cache;
    private final Function<Wanted, Optional<Path>> download;
    private final Selection selection = new Selection(
            new TreeMap<>(), new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

    private Selector(List<String> candidates, ProductCache cache, Function<Wanted, Optional<Path>> download) {
        this.candidates = candidates;
        this.cache = cache;
        this.download = download;
    }

    /** Selects among these lines, best first. What the cache lacks is asked of {@code download}. */
    static Selection select(
            SortedSet<LocalDate> days,
            List<String> lines,
            ProductCache cache,
            Function<Wanted, Optional<Path>> download) {
        Selector selector = new Selector(lines, cache, download);
        unbrokenRuns(days).forEach(selector::chooseLines);
        selector.selection.lines().forEach(selector::addDay);
        selector.addNeighbours(days);
        selector.addAntennas();
        return selector.selection;
    }

    /** Each run has its latest day first, since that is the one most likely to be unpublished. */
    private static List<List<LocalDate>> unbrokenRuns(SortedSet<LocalDate> days) {
        List<List<LocalDate>> runs = new ArrayList<>();
        for (LocalDate day : days) {
            if (!days.contains(day.minusDays(1))) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(0, day);
        }
        return runs;
    }

    private void chooseLines(List<LocalDate> run) {
        Optional<String> common = firstLine(run, DEMANDS.subList(0, 2));
        for (LocalDate day : run) {
            common.or(() -> firstLine(List.of(day), DEMANDS))
                    .ifPresentOrElse(
                            line -> selection.lines().put(day, line),
                            () -> selection.missing().add("orbits of " + day));
        }
    }

    private Optional<String> firstLine(List<LocalDate> days, List<List<Product>> demands) {
        for (List<Product> demand : demands) {
            for (String line : candidates) {
                if (days.stream()
                        .allMatch(day -> demand.stream()
                                .allMatch(product ->
                                        get(new Wanted(product, line, day)).isPresent()))) {
                    return Optional.of(line);
                }
            }
        }
        return Optional.empty();
    }

    private void addDay(LocalDate day, String line) {
        List<String> absent = new ArrayList<>();
        for (Product product : Product.DAILY) {
            if (!add(new Wanted(product, line, day))) {
                absent.add(product.toString());
            }
        }
        if (!absent.isEmpty()) {
            selection.notes().add(line + " of " + day + " comes without " + String.join(", ", absent));
        }
        SortedMap<LocalDate, String> earlier = selection.lines().headMap(day);
        if (!earlier.isEmpty() && !line.equals(earlier.get(earlier.lastKey()))) {
            selection.notes().add("the product line changes to " + line + " on " + day);
        }
    }

    /** Orbits are interpolated across midnight. A day that is itself observed brings its own line's. */
    private void addNeighbours(Set<LocalDate> observed) {
        Set<LocalDate> served = new HashSet<>(observed);
        selection.lines().forEach((day, line) -> {
            for (LocalDate neighbour : List.of(day.minusDays(1), day.plusDays(1))) {
                if (served.add(neighbour) && !add(new Wanted(Product.ORBITS, line, neighbour))) {
                    selection.notes().add(line + " comes without the neighbouring orbits of " + neighbour);
                }
            }
        });
    }

    /** One ANTEX file for each frame: the newest release that a day names, since it knows all earlier satellites. */
    private void addAntennas() {
        Map<String, Wanted> byFrame = new TreeMap<>();
        selection.lines().forEach((day, line) -> {
            List<Path> headers = Stream.of(Product.CLOCKS, Product.ORBITS)
                    .flatMap(product -> cache.find(new Wanted(product, line, day)).stream())
                    .toList();
            String model = AntennaModels.of(headers, day);
            byFrame.merge(
                    AntennaModels.frame(model),
                    new Wanted(Product.ANTENNAS, model, day),
                    (earlier, later) -> !model.contains("_") || earlier.name().compareTo(model) <= 0
                            ? later
                            : new Wanted(Product.ANTENNAS, earlier.name(), day));
        });
        byFrame.forEach(this::addAntennas);
    }

    private void addAntennas(String frame, Wanted named) {
        Wanted latest = new Wanted(Product.ANTENNAS, frame, named.day());
        if (!named.equals(latest) && add(named)) {
            return;
        }
        // A copy of the latest release that is older than the observations may lack their satellites.
        if (cache.find(latest)
                .filter(file -> !storedOn(file).isAfter(named.day()))
                .isPresent()) {
            download.apply(latest).ifPresent(file -> selection.files().put(latest, file));
        }
        List<Wanted> substitutes = new ArrayList<>(List.of(latest));
        cache.antennaModels().stream()
                .filter(model -> model.startsWith(frame + "_"))
                .forEach(model -> substitutes.add(1, new Wanted(Product.ANTENNAS, model, named.day())));
        for (Wanted substitute : substitutes) {
            if (add(substitute)) {
                if (!substitute.equals(named)) {
                    selection.notes().add(substitute + " stands in for " + named.name() + ", which the products name");
                }
                return;
            }
        }
        selection.missing().add(named.toString());
    }

    private static LocalDate storedOn(Path file) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(file.toFile().lastModified()), ZoneOffset.UTC);
    }

    private boolean add(Wanted wanted) {
        Optional<Path> file = get(wanted);
        file.ifPresentOrElse(
                path -> selection.files().put(wanted, path),
                () -> selection.lacking().add(wanted));
        return file.isPresent();
    }

    private Optional<Path> get(Wanted wanted) {
        return cache.find(wanted).or(() -> download.apply(wanted));
    }
}
