package ppp.app.fetch;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ppp.app.output.StationName;
import ppp.internal.gnss.GpsTime;
import ppp.internal.input.formats.SinexCoordinates;

/** Fills a folder with stations' daily files, their products and their known positions, one day after the other. */
final class StationFetch {
    private final Fetcher fetcher;
    private final StationRequest request;
    private final StationFolder folder;
    private final Downloader downloader;
    private final NetworkSupply network;
    private final PrintWriter log;
    private final List<String> missing = new ArrayList<>();

    private StationFetch(
            Fetcher fetcher, StationRequest request, StationFolder folder, Downloader downloader, PrintWriter log) {
        this.fetcher = fetcher;
        this.request = request;
        this.folder = folder;
        this.downloader = downloader;
        this.log = log;
        network = fetcher.network(downloader, request.refresh());
    }

    /** Returns, in words, the observations and the needed products that no archive gave. All else is in the folder. */
    static List<String> fill(StationFolder folder, StationRequest request, Fetcher fetcher, PrintWriter log) {
        return fetcher.downloading(
                log, downloader -> new StationFetch(fetcher, request, folder, downloader, log).fill());
    }

    private List<String> fill() {
        Set<String> stations = new LinkedHashSet<>();
        request.stations().forEach(name -> fullName(name).ifPresent(stations::add));
        boolean observationsMissing = false;
        for (LocalDate day : request.days()) {
            List<String> observed = new ArrayList<>();
            for (String station : stations) {
                if (addObservations(station, day)) {
                    observed.add(station);
                } else {
                    missing.add("observations of " + station + " on " + day);
                    observationsMissing = true;
                }
            }
            if (!observed.isEmpty()) {
                addReferences(observed, day, addProducts(day));
            }
            log.flush();
        }
        if (observationsMissing) {
            downloader.explainShortfall();
        }
        return missing;
    }

    /** The long name where it can be found and is of use. Empty if the name stands for several stations. */
    private Optional<String> fullName(String name) {
        boolean longNamesInUse =
                request.days().stream().anyMatch(day -> fetcher.table().hasLongNames(day));
        if (StationNames.isLong(name) || !longNamesInUse) {
            return Optional.of(name);
        }
        List<String> names = request.stations().stream()
                .filter(other -> StationNames.isLong(other) && other.startsWith(name))
                .toList();
        boolean listAtHand = false;
        for (Wanted list : StationRequest.lists(fetcher.table(), fetcher.today())) {
            if (names.isEmpty()) {
                names = longNames(name, network.cached(list));
            }
            if (names.isEmpty()) {
                names = longNames(name, network.ask(list));
            }
            listAtHand |= network.cached(list).isPresent();
        }
        if (names.size() > 1) {
            missing.add("observations of " + name + " (say whether it is " + String.join(" or ", names) + ")");
            return Optional.empty();
        }
        log.println(
                names.isEmpty()
                        ? "warning: "
                                + (listAtHand
                                        ? "the list of stations lacks "
                                        : "no archive gave the list of stations for ")
                                + name
                                + ", so only short file names are tried; for the others, give its nine-character name"
                        : "note: " + name + " is " + names.get(0));
        return Optional.of(names.isEmpty() ? name : names.get(0));
    }

    private static List<String> longNames(String siteCode, Optional<Path> list) {
        return list.stream()
                .flatMap(file -> StationNames.listedIn(file).stream())
                .filter(name -> name.startsWith(siteCode))
                .toList();
    }

    private boolean addObservations(String station, LocalDate day) {
        List<Wanted> choices = StationRequest.observations(station, day);
        Optional<Path> best = network.get(choices.get(0));
        best.ifPresent(folder::addObservations);
        if (choices.size() == 1) {
            return best.isPresent();
        }
        if (best.isPresent()) {
            // A batch would count the day twice.
            network.cached(choices.get(1))
                    .filter(folder::removeObservations)
                    .ifPresent(
                            old -> log.println("note: " + best.get().getFileName() + " replaces " + old.getFileName()));
            return true;
        }
        Optional<Path> shortNamed = network.get(choices.get(1));
        shortNamed.ifPresent(folder::addObservations);
        if (shortNamed.isPresent() && network.isListed(choices.get(0))) {
            log.println("note: no archive gave " + station + " on " + day + " under its long name; "
                    + shortNamed.get().getFileName() + " stands in, which may have fewer signals");
        }
        return shortNamed.isPresent();
    }

    /** Returns the day's line, if it has one. Each day chooses for itself, as it does in a batch. */
    private @Nullable String addProducts(LocalDate day) {
        ObservedDays observed = ObservedDays.of(day);
        Selection selection = request.refresh()
                ? fetcher.refresh(observed, downloader, log)
                : fetcher.fetchChecked(observed, downloader, log);
        selection.notes().forEach(note -> log.println("note: " + note));
        selection.files().values().forEach(folder::addProduct);
        selection.missing().stream().filter(what -> !missing.contains(what)).forEach(missing::add);
        return selection.lines().get(day);
    }

    /** Takes solutions, best first, until each station is in one. */
    private void addReferences(List<String> stations, LocalDate day, @Nullable String line) {
        List<Wanted> solutions = new ArrayList<>(StationRequest.coordinates(fetcher.table(), day));
        Optional<Wanted> inOwnFrame = Optional.ofNullable(line)
                .map(name -> new Wanted(Product.COORDINATES, name, day))
                .filter(network::isListed);
        inOwnFrame.ifPresent(own -> solutions.add(0, own));
        List<String> left = new ArrayList<>(stations);
        boolean anySolution = false;
        for (Wanted solution : solutions) {
            Path file = left.isEmpty() ? null : network.get(solution).orElse(null);
            List<String> listed = file == null ? List.of() : listedIn(file, left, day);
            anySolution |= file != null;
            if (file != null && !listed.isEmpty()) {
                folder.addReference(file);
                left.removeAll(listed);
                log.println("note: the reference of " + String.join(", ", listed) + " on " + day + " is "
                        + (solution.product() == Product.WEEKLY ? "the weekly solution " : "") + file.getFileName());
                if (inOwnFrame.filter(own -> !own.equals(solution)).isPresent()) {
                    log.println("warning: " + file.getFileName() + " is not in the frame of " + line
                            + ", and the difference will count as an error");
                }
            }
        }
        if (!left.isEmpty()) {
            log.println("warning: no reference for " + String.join(", ", left) + " on " + day + ": "
                    + whyNone(solutions, anySolution, day));
        }
    }

    private String whyNone(List<Wanted> solutions, boolean anySolution, LocalDate day) {
        List<String> troubles = solutions.stream()
                .flatMap(solution -> downloader.troubles(solution).stream())
                .distinct()
                .toList();
        if (!troubles.isEmpty()) {
            return "no archive gave " + (anySolution ? "a solution that lists it" : "coordinates") + ", since "
                    + String.join("; ", troubles);
        }
        boolean recent = day.plusDays(Settlement.DAYS_UNTIL_FINAL).isAfter(fetcher.today());
        return anySolution
                ? "not in the network's solutions"
                : "no archive gave coordinates"
                        + (recent ? ", which appear some weeks after the day" : "; --refresh asks again");
    }

    private static List<String> listedIn(Path solution, List<String> stations, LocalDate day) {
        SinexCoordinates positions = SinexCoordinates.read(solution);
        GpsTime noon = GpsTime.of(day.atTime(12, 0));
        return stations.stream()
                .filter(station -> positions.position(StationName.siteCodeOf(station), noon) != null)
                .toList();
    }
}
