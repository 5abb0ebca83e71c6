package ppp.app.fetch;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import ppp.internal.products.AntennaRelease;

/** Adds to a selection the ANTEX files that its product lines were made with. */
final class AntennaChoice {
    private static final LocalDate FIRST_IGS08_DAY = LocalDate.of(2011, 4, 17);
    private static final LocalDate FIRST_IGS14_DAY = LocalDate.of(2017, 1, 29);
    private static final LocalDate FIRST_IGS20_DAY = LocalDate.of(2022, 11, 27);

    /** The model that a line was made with, where that is not the IGS's of the day. */
    interface OwnModels {
        Optional<String> of(String line, LocalDate day);
    }

    private final OwnModels ownModels;
    private final Supply supply;
    private final Selection selection;

    private AntennaChoice(OwnModels ownModels, Supply supply, Selection selection) {
        this.ownModels = ownModels;
        this.supply = supply;
        this.selection = selection;
    }

    /**
     * Adds one file for each frame, and for each side of an {@link AntennaRelease} change: the newest release that a day names, since it knows all earlier satellites.
     *
     * @return the lines that have an antenna model of their own, for which no file could be had
     */
    static Set<String> addTo(Selection selection, OwnModels ownModels, Supply supply) {
        AntennaChoice choice = new AntennaChoice(ownModels, supply, selection);
        Map<String, Wanted> byFrame = new TreeMap<>();
        Map<String, Set<String>> specialLines = new TreeMap<>();
        selection.lines().forEach((day, line) -> {
            String model = choice.model(line, day);
            byFrame.merge(
                    frame(model) + "_" + AntennaRelease.ofProducts(model, day),
                    new Wanted(Product.ANTENNAS, model, day),
                    (earlier, later) -> !model.contains("_") || earlier.name().compareTo(model) <= 0
                            ? later
                            : new Wanted(Product.ANTENNAS, earlier.name(), day));
            if (ownModels.of(line, day).isPresent()) {
                specialLines
                        .computeIfAbsent(frame(model), key -> new HashSet<>())
                        .add(line);
            }
        });
        Set<String> unserved = new HashSet<>();
        byFrame.values().forEach(named -> {
            String frame = frame(named.name());
            if (!choice.add(frame, named)) {
                selection.missing().add(named.toString());
                unserved.addAll(specialLines.getOrDefault(frame, Set.of()));
            }
        });
        return unserved;
    }

    /** The IGS's frame on that day. */
    private static String frameOn(LocalDate day) {
        if (day.isBefore(FIRST_IGS14_DAY)) {
            return day.isBefore(FIRST_IGS08_DAY) ? "igs05" : "igs08";
        }
        return day.isBefore(FIRST_IGS20_DAY) ? "igs14" : "igs20";
    }

    /** A release that a header names holds over the table, and the table over a header that names only a frame. */
    private String model(String line, LocalDate day) {
        Optional<String> named = Stream.of(Product.CLOCKS, Product.ORBITS)
                .flatMap(product -> supply.cache().find(new Wanted(product, line, day)).stream())
                .flatMap(file -> Contents.antennaModel(file).stream())
                .findFirst();
        return named.filter(model -> model.contains("_"))
                .or(() -> ownModels.of(line, day))
                .or(() -> named)
                .orElse(frameOn(day));
    }

    private boolean add(String frame, Wanted named) {
        Wanted latest = new Wanted(Product.ANTENNAS, frame, named.day());
        if (!named.equals(latest) && selection.add(named, supply)) {
            return true;
        }
        boolean earlier = AntennaRelease.ofProducts(named.name(), named.day()) == AntennaRelease.BEFORE_CHANGE;
        boolean satellitesServed = earlier && addBeforeChange(named);
        // A copy of the latest release that is older than the observations may lack their satellites.
        if (supply.cache()
                .find(latest)
                .filter(file -> !storedOn(file).isAfter(named.day()))
                .isPresent()) {
            supply.renewed(latest);
        }
        List<Wanted> substitutes = new ArrayList<>(List.of(latest));
        supply.cache().antennaModels().stream()
                .filter(model -> model.startsWith(frame + "_"))
                .forEach(model -> substitutes.add(1, new Wanted(Product.ANTENNAS, model, named.day())));
        selection.lines().entrySet().stream()
                .flatMap(day -> ownModels.of(day.getValue(), day.getKey()).stream())
                .filter(model -> frame(model).equals(frame))
                .forEach(model -> substitutes.add(new Wanted(Product.ANTENNAS, model, named.day())));
        for (Wanted substitute : substitutes) {
            if (selection.add(substitute, supply)) {
                if (!substitute.equals(named) && !satellitesServed) {
                    selection.notes().add(substitute + " stands in for " + named.name() + ", which the products name");
                }
                return true;
            }
        }
        return satellitesServed;
    }

    /** The latest release would not fit the clocks. It still follows, for receiver antennas that are newer. */
    private boolean addBeforeChange(Wanted named) {
        List<String> models = new ArrayList<>(List.of(AntennaRelease.LAST_BEFORE_CHANGE));
        supply.cache().antennaModels().stream()
                .filter(model -> AntennaRelease.of(model) == AntennaRelease.BEFORE_CHANGE)
                .forEach(model -> models.add(1, model));
        for (String model : models) {
            if (selection.add(new Wanted(Product.ANTENNAS, model, named.day()), supply)) {
                selection
                        .notes()
                        .add("ANTEX " + model + " serves the satellites of " + named.day()
                                + ", whose calibrations later releases have replaced");
                return true;
            }
        }
        selection
                .notes()
                .add("no archive gave ANTEX " + models.get(0)
                        + ", and later releases do not fit the BeiDou-3 and QZSS clocks of " + named.day());
        return false;
    }

    /** The models that may be asked for before any header has been read. */
    static List<String> modelsOn(LocalDate day) {
        return AntennaRelease.ofProducts(frameOn(day), day) == AntennaRelease.BEFORE_CHANGE
                ? List.of(AntennaRelease.LAST_BEFORE_CHANGE, frameOn(day))
                : List.of(frameOn(day));
    }

    private static String frame(String model) {
        return model.contains("_") ? model.substring(0, model.indexOf('_')) : model;
    }

    private static LocalDate storedOn(Path file) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(file.toFile().lastModified()), ZoneOffset.UTC);
    }
}
