package ppp.internal.timing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ppp.internal.filter.Findings;
import ppp.internal.filter.WhiteNoise;
import ppp.internal.filter.states.CodeBiases;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.filter.states.StationNoise;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.products.Clock;
import ppp.internal.reduction.ReducedSatellite;
import ppp.internal.screening.Rates;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Slots;
import ppp.internal.solution.ClockOffset;
import ppp.internal.solution.EpochSolution;

/**
 * Recovers the clock that differencing removes, from one constellation: GPS if there is any. What a solution leaves of
 * a satellite's ionosphere-free phase is the clock plus an ambiguity. So the phases carry the clock from epoch to epoch,
 * and the codes give its level, through the mean of phase less code along each arc (Defraigne and Petit, 2015). A chain of
 * arcs that overlap shares one level, until a gap or the next day's products.
 */
public final class ReceiverClock {
    private static final double NANOSECONDS_PER_METRE = 1e9 / Physics.LIGHT_METRES_PER_SECOND;

    /** Of an ionosphere-free phase at the zenith, with all that lasts for minutes. */
    private static final double PHASE_METRES = 0.005;

    /** Codes that part from the phases by more than this together have a clock of their own. */
    private static final double PARTING_SIGMAS = 6;

    /** What is known of a chain's level: the clock less what the phases have carried. */
    private static final class Level {
        double endedMetres;
        double endedWeight;
        double metres;
        double weight;
    }

    /** The clock at an epoch, which gets better as long as its chain goes on. */
    public static final class Reading {
        private final Level level;
        private final double carriedMetres;
        private final double varianceM2;

        private Reading(Level level, double carriedMetres, double varianceM2) {
            this.level = level;
            this.carriedMetres = carriedMetres;
            this.varianceM2 = varianceM2;
        }

        /** With all epochs that have been added by now. */
        public ClockOffset offset() {
            return level.weight == 0
                    ? ClockOffset.UNKNOWN
                    : new ClockOffset(
                            NANOSECONDS_PER_METRE * (carriedMetres + level.metres),
                            NANOSECONDS_PER_METRE * Math.sqrt(varianceM2 + 1 / level.weight));
        }
    }

    private static final class Arc {
        ScreenedSatellite last;

        /** What the solution leaves of its phase, with the clock in it. */
        double phaseMetres;

        double phaseLessCodeMetres;
        double noiseWeight;
        double lastingM2;

        /** Of the latest phase less code, from their mean before. */
        double departureMetres;

        double departureWeight;

        Arc(ScreenedSatellite first) {
            last = first;
        }

        double weight() {
            return 1 / (lastingM2 + 1 / noiseWeight);
        }
    }

    private final StationNoise noise = new StationNoise(NoiseLevels.USUAL);
    private Map<Satellite, Arc> arcs = new LinkedHashMap<>();
    private @Nullable Constellation reference;
    private Level level = new Level();
    private double carriedMetres;
    private GpsTime lastTime = new GpsTime(0);

    /** Takes the next epoch with its solution, and with what the filter's tests found in it. */
    public Reading add(ScreenedEpoch epoch, NoiseLevels levels, EpochSolution solution, Findings findings) {
        noise.follow(epoch, levels);
        for (ScreenedSatellite satellite : epoch.satellites()) {
            Constellation own = satellite.plan().constellation();
            reference = reference == null || own.compareTo(reference) < 0 ? own : reference;
        }
        Map<Satellite, Arc> next = new LinkedHashMap<>();
        List<Arc> ended = new ArrayList<>(arcs.values());
        double stepMetres = 0;
        double stepWeight = 0;
        double weights = 0;
        Vec3 gradient = Vec3.ZERO;
        double mapping = 0;
        for (ScreenedSatellite satellite : epoch.satellites()) {
            if (satellite.plan().constellation() == reference
                    && Slots.hasAll(satellite.phaseSlots(), Slots.MAIN_PAIR)) {
                double phaseMetres = epoch.clockMetres()
                        + satellite.plan().ionosphereFree(satellite.phaseMetres(), Slots.MAIN_PAIR)
                        - solvedMetres(epoch, satellite, solution);
                double weight = phaseWeight(satellite);
                Arc arc = arcs.get(satellite.satellite());
                if (arc != null && goesOn(arc.last, satellite, findings)) {
                    ended.remove(arc);
                    stepMetres += weight * (phaseMetres - arc.phaseMetres);
                    stepWeight += weight;
                } else {
                    arc = new Arc(satellite);
                }
                arc.last = satellite;
                arc.phaseMetres = phaseMetres;
                addCode(
                        arc,
                        findings.withoutFaultyCodes(satellite),
                        epoch.time().secondsSince(lastTime));
                next.put(satellite.satellite(), arc);
                weights += weight;
                gradient = gradient.plus(weight, satellite.geometry().rangeGradient());
                mapping += weight * satellite.geometry().wetMapping();
            }
        }
        if (haveParted(next.values())) {
            arcs.clear();
            return add(epoch, levels, solution, findings);
        }
        carry(ended, stepMetres / stepWeight);
        arcs = next;
        lastTime = epoch.time();
        levelNow();
        double unsolvedM2 = gradient.dot(solution.covariance().times(gradient))
                + Math.pow(mapping * solution.troposphere().zenithSigmaMetres(), 2);
        return new Reading(level, carriedMetres, (unsolvedM2 + weights) / (weights * weights));
    }

    private static double solvedMetres(ScreenedEpoch epoch, ScreenedSatellite satellite, EpochSolution solution) {
        Vec3 offset = solution.positionMetres().minus(epoch.site().positionMetres());
        EpochSolution.Troposphere air = solution.troposphere();
        ReducedSatellite.Geometry sight = satellite.geometry();
        return sight.rangeGradient().dot(offset)
                + sight.wetMapping()
                        * (air.zenithMetres()
                                - epoch.zenith().totalMetres(epoch.site().up().dot(offset)))
                + sight.northMapping()
                        * (air.northGradientMetres()
                                - epoch.zenith().gradientMetres().y())
                + sight.eastMapping()
                        * (air.eastGradientMetres()
                                - epoch.zenith().gradientMetres().x());
    }

    /** Weights that jump would let the errors add up, so an interpolated clock counts with its mean variance. */
    private static double phaseWeight(ScreenedSatellite satellite) {
        Clock.Value clock = satellite.reduced().productErrors().clock();
        return 1
                / (Math.pow(PHASE_METRES * satellite.geometry().noiseFactor(), 2)
                        + clock.diffusionM2PerSecond() * (clock.afterNanos() - clock.beforeNanos()) / 6e9);
    }

    private static boolean goesOn(ScreenedSatellite before, ScreenedSatellite now, Findings findings) {
        return now.continues(before, Slots.MAIN_PAIR)
                && now.plan().continues(before.plan())
                && !now.isOnAnotherDayThan(before)
                && findings.faults().stream()
                        .noneMatch(fault -> Slots.hasAny(fault.restartedPhases(), Slots.MAIN_PAIR)
                                && fault.satellite().satellite().equals(now.satellite()));
    }

    private void addCode(Arc arc, ScreenedSatellite satellite, double seconds) {
        BandPlan plan = satellite.plan();
        double metres = plan.ionosphereFree(satellite.phaseMetres(), Slots.MAIN_PAIR)
                - plan.ionosphereFree(satellite.codeMetres(), Slots.MAIN_PAIR);
        arc.departureWeight = 0;
        if (Double.isNaN(metres)) {
            return;
        }
        double first = plan.ionosphereFree(new double[] {1, 0}, Slots.MAIN_PAIR);
        double second = 1 - first;
        double noiseM2 = first * first * WhiteNoise.codeVariance(satellite, 0, noise)
                + second * second * WhiteNoise.codeVariance(satellite, 1, noise);
        double weight = (arc.noiseWeight == 0 ? 1 : Rates.codeWeight(seconds)) / noiseM2;
        double lastingM2 = first * first * CodeBiases.variance(satellite, 0, noise)
                + second * second * CodeBiases.variance(satellite, 1, noise)
                + Math.pow(satellite.reduced().productErrors().clock().predictionSigmaMetres(), 2);
        arc.departureMetres = metres - arc.phaseLessCodeMetres;
        arc.departureWeight = 1 / (noiseM2 + lastingM2 + 1 / arc.noiseWeight);
        arc.noiseWeight += weight;
        arc.phaseLessCodeMetres += (metres - arc.phaseLessCodeMetres) * weight / arc.noiseWeight;
        arc.lastingM2 += (lastingM2 - arc.lastingM2) * weight / arc.noiseWeight;
    }

    private static boolean haveParted(Collection<Arc> arcs) {
        double weight = 0;
        double metres = 0;
        for (Arc arc : arcs) {
            weight += arc.departureWeight;
            metres += arc.departureWeight * arc.departureMetres;
        }
        return Math.abs(metres) > PARTING_SIGMAS * Math.sqrt(weight);
    }

    /** The step is NaN where no arc goes on. */
    private void carry(List<Arc> ended, double stepMetres) {
        if (Double.isNaN(stepMetres)) {
            level = new Level();
            carriedMetres = 0;
            return;
        }
        for (Arc arc : ended) {
            level.endedMetres += arc.weight() * levelOf(arc);
            level.endedWeight += arc.weight();
        }
        carriedMetres += stepMetres;
    }

    private double levelOf(Arc arc) {
        return arc.phaseMetres - arc.phaseLessCodeMetres - carriedMetres;
    }

    private void levelNow() {
        double metres = level.endedMetres;
        level.weight = level.endedWeight;
        for (Arc arc : arcs.values()) {
            metres += arc.weight() * levelOf(arc);
            level.weight += arc.weight();
        }
        level.metres = metres / level.weight;
    }
}
