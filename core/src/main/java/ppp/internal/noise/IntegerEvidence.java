package ppp.internal.noise;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ppp.internal.ambiguity.lanes.CircularMean;
import ppp.internal.ambiguity.lanes.LaneAverage;
import ppp.internal.ambiguity.lanes.LaneRounding;
import ppp.internal.filter.Findings;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.filter.states.StationNoise;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.Signal;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.screening.UpdateInterval;
import ppp.internal.signals.BandPlan;

/**
 * Whether a file's phases are integers between satellites. Phones and some converters give each phase an arbitrary
 * fraction. A few such lanes fit some integers by chance, but over a whole file the wide lanes' fractions scatter
 * evenly where they should gather.
 */
public final class IntegerEvidence {
    /** Even with a good receiver, this share of the arcs has a wrong bias or an unseen slip. */
    private static final double STRAY_SHARE = 0.1;

    private static final double LEAST_SIGMA_CYCLES = 0.05;

    /** The logarithm of the odds that decides: about 50 to 1. */
    private static final double DECISIVE = 4;

    private static final int OFFSETS = 40;

    /** Wide lanes that share a receiver bias. */
    private record Family(Constellation constellation, List<Signal> codes, List<Signal> phases, String receiver) {}

    private IntegerEvidence() {}

    /** The constellations whose phases must stay float. */
    public static Set<Constellation> floatOnly(List<ScreenedEpoch> epochs, NoiseLevels levels) {
        Map<Constellation, Double> logOdds = new EnumMap<>(Constellation.class);
        wideLanes(epochs, levels)
                .forEach((family, arcs) -> logOdds.merge(family.constellation(), logOdds(arcs), Double::sum));
        // What one constellation plainly shows, or all show together, holds for those that have too few arcs to tell.
        double against =
                logOdds.values().stream().mapToDouble(odds -> Math.min(0, odds)).sum();
        Set<Constellation> floatOnly = EnumSet.noneOf(Constellation.class);
        logOdds.forEach((constellation, odds) -> {
            if (against < -DECISIVE && odds < DECISIVE / 2) {
                floatOnly.add(constellation);
            }
        });
        return floatOnly;
    }

    private static Map<Family, Set<LaneAverage>> wideLanes(List<ScreenedEpoch> epochs, NoiseLevels levels) {
        StationNoise noise = new StationNoise(levels);
        LaneRounding averages = new LaneRounding(noise);
        Map<Family, Set<LaneAverage>> arcs = new LinkedHashMap<>();
        for (ScreenedEpoch all : epochs) {
            ScreenedEpoch epoch = all.with(
                    all.satellites().stream()
                            .filter(satellite -> satellite.biases().isFixable(0))
                            .toList(),
                    all.intervalSeconds());
            noise.follow(epoch, levels);
            averages.add(epoch, Findings.NONE);
            for (ScreenedSatellite satellite : epoch.satellites()) {
                LaneAverage average = averages.average(satellite.satellite(), 0);
                if (average != null) {
                    BandPlan plan = satellite.plan();
                    arcs.computeIfAbsent(
                                    new Family(
                                            plan.constellation(),
                                            plan.codes(),
                                            plan.phases(),
                                            epoch.station().receiverType()),
                                    unused -> new LinkedHashSet<>())
                            .add(average);
                }
            }
        }
        return arcs;
    }

    /** For integers against arbitrary fractions, whatever the receiver's own bias is. */
    private static double logOdds(Set<LaneAverage> arcs) {
        double[] logs = new double[OFFSETS];
        for (LaneAverage arc : arcs) {
            double variance = arc.variance() + LEAST_SIGMA_CYCLES * LEAST_SIGMA_CYCLES;
            for (int i = 0; i < OFFSETS && variance < 0.25; i++) {
                double fraction = CircularMean.wrapped(arc.meanCycles() - (double) i / OFFSETS);
                double density = 0;
                for (int cycle = -2; cycle <= 2; cycle++) {
                    density += Math.exp(-(fraction + cycle) * (fraction + cycle) / (2 * variance))
                            / Math.sqrt(2 * Math.PI * variance);
                }
                logs[i] += Math.log(STRAY_SHARE + (1 - STRAY_SHARE) * density);
            }
        }
        double best = Arrays.stream(logs).max().orElse(0);
        return best
                + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - best)).sum() / OFFSETS);
    }

    /** The same interval with no lane of these constellations fixable. */
    public static UpdateInterval keptFloat(UpdateInterval interval, Set<Constellation> floatOnly) {
        if (floatOnly.isEmpty()) {
            return interval;
        }
        List<UpdateInterval.Intermediate> intermediates = interval.intermediates().stream()
                .map(intermediate -> intermediate.whole() == null
                        ? intermediate
                        : new UpdateInterval.Intermediate(
                                intermediate.time(),
                                intermediate.displacement(),
                                intermediate.velocityMetresPerSecond(),
                                keptFloat(intermediate.whole(), floatOnly)))
                .toList();
        return interval.with(keptFloat(interval.epoch(), floatOnly), intermediates);
    }

    private static ScreenedEpoch keptFloat(ScreenedEpoch epoch, Set<Constellation> floatOnly) {
        return epoch.with(
                epoch.satellites().stream()
                        .map(satellite -> floatOnly.contains(satellite.plan().constellation())
                                ? satellite.with(satellite
                                        .reduced()
                                        .with(satellite.biases().unfixable()))
                                : satellite)
                        .toList(),
                epoch.intervalSeconds());
    }
}
