package ppp.app.fetch;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Function;
import ppp.internal.products.LineMerit;

/** Chooses one product line for each day, and the files that go with it. */
final class Selector {
    private record Choice(String line, Set<LineMerit> merits) {
        String words() {
            boolean clocks = merits.contains(LineMerit.CLOCK_FILE);
            if (merits.contains(LineMerit.PHASE_BIASES)) {
                return (clocks ? "orbits, clocks" : "orbits") + " and phase biases"
                        + (merits.contains(LineMerit.THIRD_BAND) ? " on a third band" : "")
                        + (clocks ? "" : "; it has no clock file");
            }
            return clocks
                    ? "orbits and clocks; none has phase biases"
                    : "orbits; it has neither a clock file nor phase biases";
        }
    }

    private static final Set<LineMerit> COMPLETE =
            Set.of(LineMerit.PHASE_BIASES, LineMerit.FINAL_OR_RAPID, LineMerit.CLOCK_FILE);

    /** This centre's older clock files hold its phase biases. Others' are too large to download on the chance. */
    private static final String INTEGER_CLOCK_CENTRE = "GRG";

    private final ObservedDays observed;
    private final Function<LocalDate, List<String>> candidates;
    private final Supply supply;
    private final boolean thirdBandWanted;
    private final Selection selection = Selection.empty();

    private Selector(
            ObservedDays observed,
            Function<LocalDate, List<String>> candidates,
            boolean thirdBandWanted,
            Supply supply) {
        this.observed = observed;
        this.thirdBandWanted = thirdBandWanted;
        this.candidates = candidates;
        this.supply = supply;
    }

    /** Selects among each day's lines, which come best first. The antenna files are left to {@link AntennaChoice}. */
    static Selection select(
            ObservedDays observed,
            Function<LocalDate, List<String>> candidates,
            boolean thirdBandWanted,
            Supply supply) {
        Selector selector = new Selector(observed, candidates, thirdBandWanted, supply);
        unbrokenRuns(observed.days()).forEach(selector::chooseLines);
        selector.selection.lines().forEach(selector::addDay);
        selector.addNeighbours();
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

    /** Consecutive days share a line if a final or rapid one is complete on all of them. */
    private void chooseLines(List<LocalDate> run) {
        Optional<Choice> common = run.size() == 1 ? Optional.empty() : best(run, COMPLETE);
        for (LocalDate day : run) {
            common.or(() -> best(List.of(day), Set.of()))
                    .ifPresentOrElse(
                            chosen -> {
                                selection.lines().put(day, chosen.line());
                                selection
                                        .notes()
                                        .add(day + " takes " + chosen.line() + ", the best line with " + chosen.words()
                                                + (common.isPresent() ? " for all adjoining days" : ""));
                                if (thirdBandWanted && !chosen.merits().contains(LineMerit.THIRD_BAND)) {
                                    selection
                                            .notes()
                                            .add("no final or rapid line has phase biases on a third band for " + day
                                                    + (common.isPresent() ? " and all adjoining days" : ""));
                                }
                            },
                            () -> selection.missing().add("orbits of " + day));
        }
    }

    /** The best line that has at least these merits on all the days. */
    private Optional<Choice> best(List<LocalDate> days, Set<LineMerit> least) {
        for (Set<LineMerit> merits : LineMerit.bestFirst()) {
            if (merits.containsAll(least) && (thirdBandWanted || !merits.contains(LineMerit.THIRD_BAND))) {
                for (String line : candidates.apply(days.get(0))) {
                    if (days.stream().allMatch(day -> meets(line, day, merits))) {
                        return Optional.of(new Choice(line, merits));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Small files come first, to fail cheaply. */
    private boolean meets(String line, LocalDate day, Set<LineMerit> merits) {
        boolean clockFile = merits.contains(LineMerit.CLOCK_FILE);
        if (merits.contains(LineMerit.FINAL_OR_RAPID) && new Wanted(Product.ORBITS, line, day).isProvisional()) {
            return false;
        }
        if (merits.contains(LineMerit.THIRD_BAND)
                && lookFor(Product.BIASES, line, day)
                        .filter(Contents::hasThirdBand)
                        .isEmpty()) {
            return false;
        }
        boolean wantsBiases = merits.contains(LineMerit.PHASE_BIASES)
                && lookFor(Product.BIASES, line, day)
                        .filter(Contents::hasPhaseBiases)
                        .isEmpty();
        if (wantsBiases && !(clockFile && line.startsWith(INTEGER_CLOCK_CENTRE))) {
            return false;
        }
        boolean growing = new Wanted(Product.ORBITS, line, day).isGrowing();
        boolean hasOrbits = lookFor(Product.ORBITS, line, day)
                .filter(orbits -> !growing || Contents.goesBeyond(orbits, observed.toReach(day)))
                .isPresent();
        return hasOrbits
                && (!clockFile
                        || lookFor(Product.CLOCKS, line, day)
                                .filter(clocks -> !wantsBiases || Contents.hasWideLaneBiases(clocks))
                                .isPresent());
    }

    private Optional<Path> lookFor(Product product, String line, LocalDate day) {
        Wanted wanted = new Wanted(product, line, day);
        Optional<Path> file = supply.get(wanted);
        if (file.isEmpty()) {
            selection.better().add(wanted);
        }
        return file;
    }

    private void addDay(LocalDate day, String line) {
        List<String> absent = new ArrayList<>();
        for (Product product : Product.DAILY) {
            if (!selection.add(new Wanted(product, line, day), supply)) {
                absent.add(product.toString());
            }
        }
        Path clocks = selection.files().get(new Wanted(Product.CLOCKS, line, day));
        if (clocks != null && line.startsWith(INTEGER_CLOCK_CENTRE) && Contents.hasWideLaneBiases(clocks)) {
            absent.remove(Product.BIASES.toString());
        }
        if (!absent.isEmpty()) {
            selection.notes().add(line + " of " + day + " comes without " + String.join(", ", absent));
        }
        SortedMap<LocalDate, String> earlier = selection.lines().headMap(day);
        if (!earlier.isEmpty() && !line.equals(earlier.get(earlier.lastKey()))) {
            selection.notes().add("the product line changes to " + line + " on " + day);
        }
    }

    /**
     * Orbits are interpolated across midnight. A day that is itself observed brings its own line's, and an ultra-rapid
     * file spans two days.
     */
    private void addNeighbours() {
        Set<LocalDate> served = new HashSet<>(observed.days());
        selection.lines().forEach((day, line) -> {
            for (LocalDate neighbour : List.of(day.minusDays(1), day.plusDays(1))) {
                Wanted orbits = new Wanted(Product.ORBITS, line, neighbour);
                if (!orbits.isUltraRapid() && served.add(neighbour) && !selection.add(orbits, supply)) {
                    selection.notes().add(line + " comes without the neighbouring orbits of " + neighbour);
                }
            }
        });
    }
}
