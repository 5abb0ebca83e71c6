package ppp.internal.signals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Signal;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.SatelliteObservations;

/**
 * Chooses one code and one phase per band and constellation, from what was really tracked in a block of epochs. A
 * choice stands for as long as it is tracked, because a change restarts every arc.
 */
public final class SignalChoice {
    private static final String CODE_MODES = "WPYCLQXSIDZBA";
    /** The civil L1 phase is the strongest; on L2 only the encrypted signal is on every satellite. */
    private static final String L1_PHASE_MODES = "CWPYLXSQIDZBA";

    private static final double WELL_TRACKED_SHARE = 0.8;
    private static final int COUNTED_EPOCHS = 30;
    private static final double RARE_SHARE = 0.2;
    private static final double STILL_TRACKED_SHARE = 0.4;

    /** How often a signal was seen, and whether any satellite has a bias for its code. */
    private static final class Count {
        int codes;
        int phases;
        boolean biasKnown;
    }

    private final SignalRequest request;
    private final Warnings warnings;
    private final Map<Constellation, BandPlan> plans = new EnumMap<>(Constellation.class);
    private final GlonassChannels channels;
    private final Map<Integer, BandPlan> glonassPlans = new HashMap<>();

    public SignalChoice(SignalRequest request, Warnings warnings) {
        this.request = request;
        this.warnings = warnings;
        channels = new GlonassChannels(warnings);
    }

    @Nullable
    public BandPlan plan(Constellation constellation) {
        return plans.get(constellation);
    }

    /** The satellite's own plan, which stays one instance while the choice stands; null if it has none. */
    @Nullable
    public BandPlan plan(SatelliteProducts satellite) {
        BandPlan shared = plans.get(satellite.constellation());
        if (shared == null || satellite.constellation() != Constellation.GLONASS) {
            return shared;
        }
        Integer channel = channels.of(satellite.satellite());
        return channel == null ? null : glonassPlans.computeIfAbsent(channel, shared::onChannel);
    }

    /** Reports what only the end of the observations settles. */
    public void finish() {
        channels.reportUnknown();
    }

    /** Chooses from what these epochs have, for the epochs from a time on. */
    public void update(List<ObservationEpoch> block, SatelliteLookup lookup, GpsTime from) {
        Map<Constellation, Map<Signal, Count>> counts = new EnumMap<>(Constellation.class);
        Set<Satellite> asked = new HashSet<>();
        for (int i = 0; i < block.size(); i += Math.max(1, block.size() / COUNTED_EPOCHS)) {
            ObservationEpoch epoch = block.get(i);
            for (SatelliteObservations observed : epoch.satellites()) {
                SatelliteProducts products = lookup.of(observed.satellite(), epoch.time());
                if (products != null) {
                    Map<Signal, Count> own =
                            counts.computeIfAbsent(products.constellation(), unused -> new HashMap<>());
                    count(observed, own, asked.add(observed.satellite()) ? products : null, epoch.time());
                }
            }
        }
        counts.forEach((constellation, own) -> choose(
                constellation, own, lookup.products().biases(constellation).clockBands(), from));
        BandPlan glonass = plans.get(Constellation.GLONASS);
        if (glonass != null) {
            channels.update(block, glonass);
        }
    }

    private static void count(
            SatelliteObservations observed,
            Map<Signal, Count> counts,
            @Nullable SatelliteProducts firstSeen,
            GpsTime time) {
        for (int i = 0; i < observed.signals().size(); i++) {
            Signal signal = observed.signals().get(i);
            Count count = counts.computeIfAbsent(signal, unused -> new Count());
            count.codes += Double.isNaN(observed.codeMetres()[i]) ? 0 : 1;
            count.phases += Double.isNaN(observed.phaseCycles()[i]) ? 0 : 1;
            if (firstSeen != null) {
                count.biasKnown |= firstSeen
                        .biases()
                        .code(observed.satellite(), signal, time)
                        .isKnown();
            }
        }
    }

    private void choose(Constellation constellation, Map<Signal, Count> counts, List<Band> clockBands, GpsTime time) {
        BandPlan previous = plans.get(constellation);
        List<Signal> wanted = request.named().stream()
                .filter(signal -> signal.band().system() == constellation.system())
                .toList();
        // A band that turns up later goes behind those in use, which then keep their slots; but the clocks' bands lead.
        List<Band> bands = Stream.of(
                        clockBands,
                        previous == null ? List.<Band>of() : previous.bands(),
                        wanted.isEmpty()
                                ? constellation.bands()
                                : wanted.stream().map(Signal::band).toList())
                .flatMap(List::stream)
                .distinct()
                .toList();
        List<Signal> codes = new ArrayList<>();
        List<Signal> phases = new ArrayList<>();
        int most =
                counts.values().stream().mapToInt(count -> count.phases).max().orElse(0);
        int common = 0;
        for (Band band : bands) {
            int slot = previous == null ? -1 : previous.bands().indexOf(band);
            Signal code = best(
                    band,
                    counts,
                    false,
                    wanted,
                    previous == null || slot < 0 ? null : previous.codes().get(slot));
            Signal phase = best(
                    band,
                    counts,
                    true,
                    wanted,
                    previous == null || slot < 0 ? null : previous.phases().get(slot));
            if (code != null && phase != null) {
                // A band that few satellites have goes last, lest it become half of the main pair.
                boolean rare = tracked(counts, phase, true) < RARE_SHARE * most && slot < 2;
                int at = rare ? codes.size() : common++;
                codes.add(at, code);
                phases.add(at, phase);
            }
        }
        wanted.stream()
                .filter(signal -> tracked(counts, signal, false) + tracked(counts, signal, true) == 0
                        && constellation.bands().contains(signal.band()))
                .forEach(signal -> warnings.add("signal-not-tracked", "signals asked for but not tracked", signal));
        limitBands(constellation, codes, phases, counts);
        if (codes.size() < 2) {
            warnings.add(
                    "single-band",
                    "left out while fewer than two bands had both code and phase",
                    constellation.label());
            plans.remove(constellation);
        } else if (previous == null
                || !previous.codes().containsAll(codes)
                || !previous.phases().containsAll(phases)
                || !codes.containsAll(previous.codes().subList(0, 2))) {
            BandPlan plan = BandPlan.of(constellation, codes, phases);
            if (previous != null && !plan.continues(previous)) {
                warnings.add(
                        "signals-changed",
                        "the tracked signals changed, which restarts their arcs",
                        constellation.label() + " " + time);
            }
            plans.put(constellation, plan);
            if (constellation == Constellation.GLONASS) {
                glonassPlans.clear();
            }
            if (wanted.isEmpty()) {
                reportUnused(counts, codes, phases);
            }
        }
    }

    /** Takes the bands beyond the limit out of the choice, as if they had not been tracked. */
    private void limitBands(
            Constellation constellation, List<Signal> codes, List<Signal> phases, Map<Signal, Count> counts) {
        if (codes.size() > request.mostBands()) {
            for (Band band :
                    BandPlan.of(constellation, codes, phases).bands().subList(request.mostBands(), codes.size())) {
                codes.removeIf(signal -> signal.band() == band);
                phases.removeIf(signal -> signal.band() == band);
                counts.keySet().removeIf(signal -> signal.band() == band);
                warnings.add("signals-unused", "bands left out by --bands", band.label());
            }
        }
    }

    private void reportUnused(Map<Signal, Count> counts, List<Signal> codes, List<Signal> phases) {
        counts.keySet().stream()
                .filter(signal -> !codes.contains(signal)
                        && !phases.contains(signal)
                        && tracked(counts, signal, false) + tracked(counts, signal, true) > 0)
                .map(Signal::toString)
                .sorted()
                .forEach(name -> warnings.add(
                        "signals-unused",
                        "signals left out, because another serves their band or they add no independent one",
                        name));
    }

    private static int tracked(Map<Signal, Count> counts, Signal signal, boolean phase) {
        Count count = counts.get(signal);
        return count == null ? 0 : phase ? count.phases : count.codes;
    }

    private static @Nullable Signal best(
            Band band, Map<Signal, Count> counts, boolean phase, List<Signal> wanted, @Nullable Signal standing) {
        List<Signal> offered = counts.keySet().stream()
                .filter(signal -> signal.band() == band && tracked(counts, signal, phase) > 0)
                .toList();
        if (!wanted.isEmpty()) {
            // A mode such as C1W often has a code and no phase of its own; any phase of the band then serves.
            Optional<Signal> named = wanted.stream().filter(offered::contains).findFirst();
            if (named.isPresent() || !phase) {
                return named.orElse(null);
            }
        }
        int most = offered.stream()
                .mapToInt(signal -> tracked(counts, signal, phase))
                .max()
                .orElse(0);
        if (standing != null && tracked(counts, standing, phase) > STILL_TRACKED_SHARE * most) {
            return standing;
        }
        String modes = phase && (band == Band.L1 || band == Band.G1) ? L1_PHASE_MODES : CODE_MODES;
        return offered.stream()
                .filter(signal -> tracked(counts, signal, phase) >= WELL_TRACKED_SHARE * most)
                .min(Comparator.<Signal, Boolean>comparing(
                                signal -> !phase && !Objects.requireNonNull(counts.get(signal)).biasKnown)
                        .thenComparingInt(signal -> Integer.remainderUnsigned(modes.indexOf(signal.attribute()), 1000))
                        .thenComparingInt(Signal::attribute))
                .orElse(null);
    }
}
