package ppp.internal.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.internal.ambiguity.lanes.LaneCombinations;
import ppp.internal.ambiguity.lanes.LaneForm;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Lane;
import ppp.internal.signals.Slots;
import ppp.internal.solution.RoundingSuccess;
import ppp.internal.solution.SolutionSettings;

/**
 * Counts how soon the lanes round right, as table 4 of Deo and El-Mowafy's paper on wide-lane PPP does. An arc is a
 * satellite's lane minus that of the highest one, for as long as both are unbroken within a session. The plain mean of
 * its first updates is rounded without any test, and held against the rounded mean of them all.
 */
final class RoundingLog {
    /** A shorter arc does not know its own integer. */
    private static final int FEWEST_EPOCHS = 20;

    private static final class Arc {
        final ScreenedSatellite first;
        final double[] earlyMeanCycles = new double[RoundingSuccess.EPOCHS];
        double sumCycles;
        int count;

        Arc(ScreenedSatellite first) {
            this.first = first;
        }

        void add(double cycles) {
            sumCycles += cycles;
            if (++count <= earlyMeanCycles.length) {
                earlyMeanCycles[count - 1] = sumCycles / count;
            }
        }
    }

    /** One lane of one constellation. */
    private final class Family {
        final LaneCombinations forms;
        final int index;
        final Lane lane;
        final Map<Satellite, Arc> arcs = new HashMap<>();

        @Nullable
        Satellite pivot;

        Family(LaneCombinations forms, int index) {
            this.forms = forms;
            this.index = index;
            lane = forms.plan().lanes().get(index);
        }

        void add(List<FloatEpoch.Tracked> tracked) {
            Map<Satellite, ScreenedSatellite> usable = new TreeMap<>();
            for (FloatEpoch.Tracked own : tracked) {
                ScreenedSatellite satellite = own.observed();
                Arc arc = arcs.get(satellite.satellite());
                if (arc != null
                        && (Slots.hasAny(own.restartedSlots(), lane.slots())
                                || !satellite.continues(arc.first, lane.slots())
                                || satellite.isOnAnotherDayThan(arc.first))) {
                    arcs.remove(satellite.satellite());
                    close(arc);
                }
                if (isInteger(satellite) && !Double.isNaN(cycles(satellite))) {
                    usable.put(satellite.satellite(), satellite);
                }
            }
            if (pivot == null || !arcs.containsKey(pivot) || !usable.containsKey(pivot)) {
                closeAll();
                pivot = usable.values().stream()
                        .max(Comparator.comparingDouble(
                                satellite -> satellite.geometry().elevationRadians()))
                        .map(ScreenedSatellite::satellite)
                        .orElse(null);
            }
            ScreenedSatellite base = pivot == null ? null : usable.get(pivot);
            if (base != null) {
                usable.forEach((name, satellite) ->
                        arcs.computeIfAbsent(name, unused -> new Arc(satellite)).add(cycles(satellite) - cycles(base)));
            }
        }

        private boolean isInteger(ScreenedSatellite satellite) {
            return satellite.biases().isFixable(index)
                    && (forms.form(index) == LaneForm.MW || LaneCombinations.hasThreeBiasedCodes(satellite));
        }

        private double cycles(ScreenedSatellite satellite) {
            return forms.lanes().get(index).of(satellite.codeMetres(), satellite.phaseMetres())
                    / lane.wavelengthMetres();
        }

        void closeAll() {
            arcs.values().forEach(this::close);
            arcs.clear();
        }

        private void close(Arc arc) {
            if (arc.count >= FEWEST_EPOCHS && !arc.first.satellite().equals(pivot)) {
                double integer = Math.rint(arc.sumCycles / arc.count);
                RoundingSuccess own = new RoundingSuccess(
                        forms.plan().constellation().label() + " " + lane.name(),
                        forms.form(index).toString(),
                        1,
                        Arrays.stream(arc.earlyMeanCycles)
                                .mapToObj(mean -> Math.rint(mean) == integer ? 1L : 0L)
                                .toList());
                counted = RoundingSuccess.pooled(Stream.concat(counted.stream(), Stream.of(own)));
            }
        }
    }

    private final SolutionSettings settings;
    private final Warnings warnings;
    private final Map<Constellation, List<Family>> families = new EnumMap<>(Constellation.class);
    private List<RoundingSuccess> counted = List.of();
    private long session;

    RoundingLog(SolutionSettings settings, Warnings warnings) {
        this.settings = settings;
        this.warnings = warnings;
    }

    /** Does nothing for a solution that averages no lanes. */
    void add(long sessionNumber, ScreenedEpoch epoch, FloatEpoch floating) {
        if (!settings.fixingPlan().needsAverages()) {
            return;
        }
        if (sessionNumber != session) {
            finish();
            session = sessionNumber;
        }
        floating.satellites().stream()
                .filter(satellite -> GnssSystem.FIXABLE.contains(
                        satellite.observed().satellite().system()))
                .collect(Collectors.groupingBy(
                        satellite -> satellite.observed().plan().constellation(), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(tracked ->
                        families(tracked.get(0).observed().plan(), epoch).forEach(family -> family.add(tracked)));
    }

    private List<Family> families(BandPlan plan, ScreenedEpoch epoch) {
        List<Family> known = families.getOrDefault(plan.constellation(), List.of());
        if (known.isEmpty() || !known.get(0).forms.serves(plan)) {
            known.forEach(Family::closeAll);
            LaneCombinations forms = LaneCombinations.of(plan, epoch, settings.laneForm());
            known = IntStream.range(0, plan.lanes().size())
                    .mapToObj(lane -> new Family(forms, lane))
                    .toList();
            families.put(plan.constellation(), known);
            if (settings.laneForm() == LaneForm.THREE_CODES) {
                warnOfLackingCodes(forms, epoch);
            }
        }
        return known;
    }

    private void warnOfLackingCodes(LaneCombinations forms, ScreenedEpoch epoch) {
        BandPlan plan = forms.plan();
        String replaced = "mw stands in for --lane-form three-codes, because ";
        if (plan.size() < 3) {
            warnings.add(
                    "third-band-missing",
                    replaced + "there is no third band",
                    plan.constellation().label());
        } else if (forms.form(0) == LaneForm.MW) {
            warnings.add(
                    "third-band-unbiased",
                    replaced + "the products have no biases for the third band",
                    plan.constellation().label() + " "
                            + plan.bands().get(Slots.THIRD).label());
        } else {
            epoch.satellites().stream()
                    .filter(satellite ->
                            satellite.plan().equals(plan) && !LaneCombinations.hasThreeBiasedCodes(satellite))
                    .forEach(satellite -> warnings.add(
                            "lane-not-fixed",
                            "with --lane-form three-codes, a satellite stays float while it lacks a third code or its bias",
                            satellite.satellite()));
        }
    }

    /** Ends the open arcs. */
    List<RoundingSuccess> finish() {
        families.values().forEach(lanes -> lanes.forEach(Family::closeAll));
        families.clear();
        return counted;
    }
}
