package ppp.internal.reduction;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.Gaps;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.MissingProductsException;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.products.Products;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.SatelliteLookup;
import ppp.internal.signals.SignalChoice;

/** Turns a station's observations into reduced blocks of epochs that every model can use. */
public final class Reducer {
    /** Times this close before a boundary count as at it. */
    public static final double TAG_TOLERANCE_SECONDS = EpochSelection.TAG_TOLERANCE_SECONDS;

    /** Twice what is ever in view. With 17 states each at most, this bounds the filter's time and memory. */
    static final int MOST_SATELLITES = 100;

    private static final double DEFAULT_INTERVAL_SECONDS = 30;

    /** Short, so that a change of the tracked signals is soon followed. */
    private static final double CAUSAL_SIGNAL_SECONDS = 360;

    /**
     * What a whole pass over the observations used.
     *
     * @param signals per system, the RINEX names of the codes and phases
     * @param roundedTags what a second pass must mend
     */
    public record Summary(
            StationHeader station,
            String frame,
            List<Path> products,
            Map<GnssSystem, List<String>> signals,
            @Nullable Explanation explanation,
            RoundedTags.Finding roundedTags) {}

    private final Path file;
    private final ObservationSource source;
    private final ProductSource productSource;
    private final DataSettings settings;
    private final Warnings warnings;
    private final EpochSelection selection;
    private final Lookback<ObservationEpoch> lookback;
    private final ReceiverModel station;
    private final SignalChoice signals;
    private final EpochReducer epochs;
    private final EpochTally tally;
    private final RoundedTags roundedTags;
    private final Set<Path> usedProducts = new LinkedHashSet<>();
    private final Map<GnssSystem, Set<String>> usedSignals = new EnumMap<>(GnssSystem.class);
    private @Nullable SatelliteLookup lookup;
    private @Nullable GpsTime firstTime;
    private @Nullable GpsTime lastTime;
    private String frame = "";
    private double intervalSeconds = DEFAULT_INTERVAL_SECONDS;

    /** The file is the one to name in errors. */
    public Reducer(
            Path file,
            ObservationSource source,
            ProductSource productSource,
            DataSettings settings,
            Warnings warnings) {
        this(file, source, productSource, settings, RoundedTags.Finding.NONE, warnings);
    }

    /** For a second pass over the same observations, which mends what the first has found. */
    public Reducer(
            Path file,
            ObservationSource source,
            ProductSource productSource,
            DataSettings settings,
            RoundedTags.Finding found,
            Warnings warnings) {
        roundedTags = new RoundedTags(found);
        this.file = file;
        this.source = source;
        this.productSource = productSource;
        this.settings = settings;
        this.warnings = warnings;
        selection = new EpochSelection(
                new CheckedTags(file, new SignedPhases(source, warnings), productSource, settings, warnings), settings);
        lookback = new Lookback<>(settings.causal(), ObservationEpoch::time, CAUSAL_SIGNAL_SECONDS, 0);
        station = new ReceiverModel(file, settings, productSource.options().loadingCache(), warnings);
        signals = new SignalChoice(settings.signals(), warnings);
        tally = new EpochTally(warnings);
        epochs = new EpochReducer(settings, station, signals, tally, warnings);
    }

    /** The next block; null after the last. */
    public @Nullable ReducedBlock next() {
        List<ObservationEpoch> block = selection.nextBlock();
        if (block.isEmpty()) {
            return null;
        }
        List<GpsTime> times = block.stream().map(ObservationEpoch::time).toList();
        List<ObservationEpoch> evidence = lookback.evidenceFor(block);
        measureInterval(evidence);
        followTimes(times);
        SatelliteLookup day = lookup(times.get(0).date());
        List<ReducedEpoch> reduced = new ArrayList<>(block.size());
        if (day.products().hasOrbits()) {
            signals.update(evidence, day, times.get(0));
        }
        for (ObservationEpoch epoch : block) {
            ReducedEpoch result = epochs.reduce(epoch, day);
            if (result != null && result.satellites().size() > MOST_SATELLITES) {
                throw new InputException(
                        file,
                        result.satellites().size() + " satellites are in view at " + epoch.time() + "; the limit is "
                                + MOST_SATELLITES);
            }
            if (result != null) {
                reduced.add(roundedTags.mended(result, intervalSeconds));
            }
        }

        if (day.products().hasOrbits()) {
            usedProducts.addAll(day.products().usedFiles());
        }
        noteSignals();
        checkAntennas(reduced, day.products());
        return new ReducedBlock(reduced, times, intervalSeconds, source.fractionRead());
    }

    private void measureInterval(List<ObservationEpoch> evidence) {
        if (evidence.size() > 1) {
            double[] steps = new double[evidence.size() - 1];
            Arrays.setAll(
                    steps,
                    i -> evidence.get(i + 1).time().secondsSince(evidence.get(i).time()));
            Arrays.sort(steps);
            intervalSeconds = steps[(steps.length - 1) / 2];
        }
    }

    private void followTimes(List<GpsTime> times) {
        for (GpsTime time : times) {
            if (lastTime != null && Gaps.endsArcs(time.secondsSince(lastTime), intervalSeconds)) {
                warnings.add(
                        "observation-gap",
                        "gaps in the observations, after which the ambiguities restart unless their slips are bridged",
                        lastTime + " to " + time);
            }
            firstTime = firstTime == null ? time : firstTime;
            lastTime = time;
        }
    }

    private SatelliteLookup lookup(LocalDate day) {
        if (lookup == null || !lookup.products().day().equals(day)) {
            Products products = new Products(productSource.forDay(day), day, warnings);
            if (products.hasOrbits()) {
                if (!frame.isEmpty() && !frame.equals(products.frame())) {
                    warnings.add(
                            "frame-changed", "the orbits change from frame " + frame + " to " + products.frame(), day);
                }
                frame = products.frame();
            }
            lookup = new SatelliteLookup(products, warnings);
        }
        return lookup;
    }

    private void checkAntennas(List<ReducedEpoch> reduced, Products products) {
        Set<Satellite> checked = new HashSet<>();
        for (ReducedEpoch epoch : reduced) {
            for (ReducedSatellite used : epoch.satellites()) {
                if (checked.add(used.satellite())) {
                    products.antennas()
                            .checkRelease(used.satellite(), used.plan().constellation(), epoch.time(), warnings);
                }
            }
        }
    }

    private void noteSignals() {
        for (Constellation constellation : Constellation.values()) {
            BandPlan plan = signals.plan(constellation);
            for (int slot = 0; plan != null && slot < plan.size(); slot++) {
                Set<String> names =
                        usedSignals.computeIfAbsent(constellation.system(), unused -> new LinkedHashSet<>());
                names.add(plan.codes().get(slot).codeName());
                names.add(plan.phases().get(slot).phaseName());
            }
        }
    }

    /** Ends the pass. Observations that the products do not cover at all are an error. */
    public Summary finish() {
        tally.finish();
        signals.finish();
        if (lookup == null) {
            throw new InputException(
                    file,
                    settings.from() == null && settings.to() == null
                            ? "it holds no observations"
                            : "it holds no observations in the span asked for");
        }
        if (!tally.anyCovered()) {
            failIfUncovered(lookup);
        }
        if (tally.hardlyAnyFit() && epochs.orbitHeightMetres() > 0) {
            throw new InputException(
                    file,
                    "the receiver is in orbit, about " + Math.round(epochs.orbitHeightMetres() / 10_000) * 10
                            + " km up; only receivers on or near the ground can be solved");
        }
        if (tally.hardlyAnyFit()) {
            throw new InputException(
                    file,
                    "the ranges do not fit the orbits from " + firstTime + " to " + lastTime + " at any position;"
                            + " check the date and time of the tags, the satellites' numbers and the converter");
        }
        settings.systems().stream()
                .sorted()
                .filter(system -> !usedSignals.containsKey(system))
                .forEach(system -> warnings.add(
                        "system-unused", "systems asked for that have no usable satellite", system.label()));
        DataSettings.Explain explain = settings.explain();
        if (explain != null && epochs.explanation() == null) {
            warnings.add(
                    "nothing-to-explain",
                    "nothing to explain, as " + explain.satellite() + " was not used at " + explain.time());
        }
        Map<GnssSystem, List<String>> names = new EnumMap<>(GnssSystem.class);
        usedSignals.forEach((system, set) -> names.put(system, List.copyOf(set)));
        return new Summary(
                station.header(),
                frame,
                List.copyOf(usedProducts),
                names,
                epochs.explanation(),
                roundedTags.finish(warnings));
    }

    private void failIfUncovered(SatelliteLookup day) {
        Products products = day.products();
        String systems = settings.systems().stream()
                .sorted()
                .map(system -> " " + system.label())
                .collect(Collectors.joining(","));
        String span = " the" + systems + " observations from " + firstTime + " to " + lastTime;
        String unreadable = products.unusableFiles().stream()
                .map(warning -> " (" + warning.message() + ")")
                .findFirst()
                .orElse("");
        if (!products.hasOrbits()) {
            throw new MissingProductsException(file, "no orbits (SP3) cover" + span + unreadable);
        }
        if (products.antennas().files().isEmpty()) {
            throw new MissingProductsException(file, "no antenna file (ANTEX) is among the products" + unreadable);
        }
        if (!usedSignals.isEmpty() || !day.foundAny()) {
            String lacking = usedSignals.isEmpty() && day.lackedAntenna()
                    ? "the antenna files have none of the satellites in"
                    : "the orbits and clocks do not cover";
            throw new MissingProductsException(file, lacking + span + unreadable);
        }
        throw new InputException(file, "no system has code and phase on two bands, which a precise solution needs");
    }
}
