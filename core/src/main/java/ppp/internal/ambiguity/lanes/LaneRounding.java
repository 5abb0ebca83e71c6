package ppp.internal.ambiguity.lanes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ppp.internal.combinations.Combination;
import ppp.internal.filter.Findings;
import ppp.internal.filter.WhiteNoise;
import ppp.internal.filter.states.CodeBiases;
import ppp.internal.filter.states.LastingPhaseError;
import ppp.internal.filter.states.StationNoise;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.integers.Rounding;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Lane;

/**
 * Fixes extra-wide and wide lanes by rounding their averages, one satellite after another against those already fixed.
 * It decides anew at every epoch, so a fix that later data contradicts is released.
 */
public final class LaneRounding {
    private static final double LOG_ODDS_TO_FIX = Math.log(1000);
    private static final double LOG_ODDS_TO_KEEP = Math.log(30);
    private static final double FRACTION_TO_FIX = 0.25;
    private static final double FRACTION_TO_KEEP = 0.33;

    private record Arcs(BandPlan plan, @Nullable LaneAverage[] lanes) {}

    private final Map<Constellation, LaneCombinations> forms = new EnumMap<>(Constellation.class);
    private final Map<Satellite, Arcs> arcs = new HashMap<>();

    private final StationNoise noise;
    private final @Nullable LaneForm asked;
    private @Nullable GpsTime lastTime;

    /** The noise is that of the filter, which keeps it at the current epoch. */
    public LaneRounding(StationNoise noise) {
        this(noise, null);
    }

    /** With the form that the user asked for; null for the default. */
    public LaneRounding(StationNoise noise, @Nullable LaneForm asked) {
        this.noise = noise;
        this.asked = asked;
    }

    /** The satellite's average on a lane; null if it has none. */
    public @Nullable LaneAverage average(Satellite satellite, int lane) {
        Arcs own = arcs.get(satellite);
        return own == null ? null : own.lanes[lane];
    }

    /** The averages of an epoch's arcs. They go on growing with those arcs, so that each ends as its whole arc's. */
    public LaneRounding ofArcsAt(ScreenedEpoch epoch) {
        LaneRounding view = new LaneRounding(noise);
        for (ScreenedSatellite satellite : epoch.satellites()) {
            Arcs own = arcs.get(satellite.satellite());
            if (own != null) {
                view.arcs.put(satellite.satellite(), new Arcs(own.plan, own.lanes.clone()));
            }
        }
        return view;
    }

    /** Forgets the lanes on slots in which the filter found a jump. */
    public void restart(Findings findings) {
        findings.faults().forEach(fault -> restart(fault.satellite().satellite(), fault.restartedPhases()));
    }

    private void restart(Satellite satellite, int slots) {
        Arcs own = arcs.get(satellite);
        for (int lane = 0; own != null && lane < own.lanes.length; lane++) {
            if ((own.plan.lanes().get(lane).slots() & slots) != 0) {
                own.lanes[lane] = null;
            }
        }
    }

    /** Adds an epoch to the averages, without the codes that the filter doubts. */
    public void add(ScreenedEpoch epoch, Findings findings) {
        restart(findings);
        double seconds = lastTime == null
                ? epoch.intervalSeconds()
                : Math.abs(epoch.time().secondsSince(lastTime));
        lastTime = epoch.time();
        for (ScreenedSatellite observed : epoch.satellites()) {
            ScreenedSatellite satellite = findings.withoutFaultyCodes(observed);
            BandPlan plan = satellite.plan();
            LaneCombinations form = forms.get(plan.constellation());
            if (form == null || !form.serves(plan)) {
                form = LaneCombinations.of(plan, epoch, asked);
                forms.put(plan.constellation(), form);
            }
            Arcs own = arcs.get(satellite.satellite());
            if (own == null || !own.plan.equals(plan)) {
                own = new Arcs(plan, new LaneAverage[plan.lanes().size()]);
                arcs.put(satellite.satellite(), own);
            }
            for (int lane = 0; lane < own.lanes.length; lane++) {
                own.lanes[lane] = added(
                        own.lanes[lane],
                        satellite,
                        plan.lanes().get(lane),
                        form.lanes().get(lane),
                        seconds);
            }
        }
    }

    private @Nullable LaneAverage added(
            @Nullable LaneAverage known,
            ScreenedSatellite satellite,
            Lane lane,
            Combination form,
            double intervalSeconds) {
        LaneAverage average = known != null && known.continues(satellite, lane, noise) ? known : null;
        double metres = form.of(satellite.codeMetres(), satellite.phaseMetres());
        double variance = 0;
        double biasVariance = 0;
        for (int slot = 0; slot < form.code().length; slot++) {
            if (form.code()[slot] != 0) {
                double square = form.code()[slot] * form.code()[slot];
                variance += square * WhiteNoise.codeVariance(satellite, slot, noise);
                biasVariance += square * CodeBiases.variance(satellite, slot, noise);
            }
            if (form.phase()[slot] != 0) {

                biasVariance +=
                        form.phase()[slot] * form.phase()[slot] * LastingPhaseError.variance(satellite, slot, noise);
            }
        }
        if (!Double.isNaN(metres)) {
            double perSquareMetre = 1 / (lane.wavelengthMetres() * lane.wavelengthMetres());
            average = average != null ? average : new LaneAverage(satellite);
            average.add(
                    metres / lane.wavelengthMetres(),
                    variance * perSquareMetre,
                    biasVariance * perSquareMetre,
                    intervalSeconds);
        }
        return average;
    }

    /** Rounds what can be rounded at this epoch. */
    public void round(ScreenedEpoch epoch) {
        for (LaneCombinations form : forms.values()) {
            for (int lane = 0; lane < form.lanes().size(); lane++) {
                List<LaneAverage> candidates = new ArrayList<>();
                for (ScreenedSatellite satellite : epoch.satellites()) {
                    LaneAverage average =
                            satellite.plan().constellation() == form.plan().constellation()
                                    ? average(satellite.satellite(), lane)
                                    : null;
                    if (average != null && satellite.biases().isFixable(lane)) {
                        candidates.add(average);
                    }
                }
                round(candidates);
            }
        }
    }

    /** Each satellite's integers by lane, NaN where not fixed. */
    public Map<Satellite, double[]> integers(ScreenedEpoch epoch) {
        Map<Satellite, double[]> fixed = new HashMap<>();
        for (ScreenedSatellite satellite : epoch.satellites()) {
            double[] integers = new double[satellite.plan().lanes().size()];
            for (int lane = 0; lane < integers.length; lane++) {
                LaneAverage average = average(satellite.satellite(), lane);
                integers[lane] =
                        average == null || !satellite.biases().isFixable(lane) ? Double.NaN : average.integer();
            }
            fixed.put(satellite.satellite(), integers);
        }
        return fixed;
    }

    private static void round(List<LaneAverage> candidates) {
        if (candidates.isEmpty()) {
            return;
        }
        candidates.sort(Comparator.comparingDouble(LaneAverage::variance));
        LaneAverage anchor = anchor(candidates);
        double anchorInteger = Math.rint(anchor.meanCycles() - standingBias(candidates));
        double bias = anchor.meanCycles() - anchorInteger;
        double weight = 1 / anchor.variance();
        int count = 0;
        for (LaneAverage candidate : candidates) {
            if (candidate != anchor) {
                double integer = Math.rint(candidate.meanCycles() - bias);
                double fraction = candidate.meanCycles() - bias - integer;
                boolean standing = integer == candidate.integer();
                boolean accepted = Math.abs(fraction) < (standing ? FRACTION_TO_KEEP : FRACTION_TO_FIX)
                        && Rounding.logOdds(fraction, candidate.variance() + 1 / weight)
                                > (standing ? LOG_ODDS_TO_KEEP : LOG_ODDS_TO_FIX);
                candidate.fix(accepted ? integer : Double.NaN);
                if (accepted) {
                    weight += 1 / candidate.variance();
                    bias += fraction / (candidate.variance() * weight);
                    count++;
                }
            }
        }
        anchor.fix(count > 0 ? anchorInteger : Double.NaN);
    }

    /** The receiver's bias as the last fixes had it, so that integers keep their values from epoch to epoch. */
    private static double standingBias(List<LaneAverage> candidates) {
        for (LaneAverage candidate : candidates) {
            if (!Double.isNaN(candidate.integer())) {
                return candidate.meanCycles() - candidate.integer();
            }
        }
        return 0;
    }

    /** The best arc whose fraction agrees with the rest: a biased one would spoil every difference. */
    private static LaneAverage anchor(List<LaneAverage> candidates) {
        CircularMean common = new CircularMean();
        candidates.forEach(candidate -> common.add(candidate.meanCycles(), 1 / candidate.variance()));
        double centre = common.cycles();
        for (LaneAverage candidate : candidates) {
            if (Math.abs(CircularMean.wrapped(candidate.meanCycles() - centre)) < FRACTION_TO_FIX / 2) {
                return candidate;
            }
        }
        return candidates.get(0);
    }
}
