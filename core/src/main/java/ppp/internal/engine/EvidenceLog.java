package ppp.internal.engine;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.filter.ChiSquare;
import ppp.internal.filter.Findings;
import ppp.internal.filter.WhiteNoise;
import ppp.internal.filter.states.CodeBiases;
import ppp.internal.filter.states.ErrorKind;
import ppp.internal.filter.states.LastingPhaseError;
import ppp.internal.filter.states.Multipath;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.filter.states.RangeError;
import ppp.internal.filter.states.SiteError;
import ppp.internal.filter.states.WetDelay;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.Gaps;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.screening.CodeNoise;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.screening.UpdateInterval;
import ppp.internal.signals.Slots;
import ppp.internal.solution.Evidence;
import ppp.internal.solution.Residual;

/** Counts what the tests did to the observations, and names the noise levels that were learned. */
final class EvidenceLog {
    private static final int FEWEST_STEPS = 20;

    private final @Nullable ScreenedSatellite[] last = new ScreenedSatellite[Satellite.INDEX_LIMIT];
    private final GpsTime[] lastTimes = new GpsTime[last.length];
    private final double[] factorSums = new double[ErrorKind.values().length];
    private final double[] residualSquares = new double[2];
    private final long[] residualCounts = new long[2];
    private final SlipLog slips = new SlipLog();
    private double gradientSquares;
    private Vec3 driftSum = Vec3.ZERO;
    private ChiSquare chiSquare = ChiSquare.NONE;
    private boolean converged = true;
    private long updates;
    private double codeSigmaSum;
    private long satellites;
    private long codes;
    private long phases;
    private long faultyCodes;
    private long faultyPhases;
    private final long[] steps = new long[Constellation.values().length];
    private final long[] breaks = new long[steps.length];
    private double satelliteSeconds;

    /** For every interval, whether or not its update gave a position. */
    void addSlips(UpdateInterval interval) {
        slips.add(interval);
    }

    void add(ModelledInterval at, EpochSolver.Result result, List<Residual> residuals) {
        ScreenedEpoch epoch = at.epoch();
        updates++;
        chiSquare = chiSquare.plus(result.findings().chiSquare());
        converged &= at.converged();

        for (ErrorKind kind : ErrorKind.values()) {
            factorSums[kind.ordinal()] += at.noise().factor(kind);
        }
        gradientSquares += Math.pow(at.noise().gradientSigmaMetres(), 2);
        driftSum = driftSum.plus(epoch.site().toLocal(at.noise().driftMetresPerSecond()));

        for (ScreenedSatellite satellite : epoch.satellites()) {
            satellites++;
            codeSigmaSum += epoch.codeNoise()
                    .sigmaMetres(
                            satellite.plan().constellation(),
                            satellite.plan().bands().get(0));

            codes += Integer.bitCount(satellite.codeSlots() & result.taken().codes());
            phases += Integer.bitCount(satellite.phaseSlots());
            if (Slots.hasAll(satellite.phaseSlots(), Slots.MAIN_PAIR)) {
                int index = satellite.satellite().index();
                ScreenedSatellite before = last[index];
                double seconds = before == null ? 0 : epoch.time().secondsSince(lastTimes[index]);
                last[index] = satellite;
                lastTimes[index] = epoch.time();
                if (before != null && !Gaps.endsArcs(seconds, epoch.intervalSeconds())) {
                    satelliteSeconds += seconds;
                    steps[satellite.plan().constellation().ordinal()]++;
                    breaks[satellite.plan().constellation().ordinal()] +=
                            satellite.continues(before, Slots.MAIN_PAIR) ? 0 : 1;
                }
            }
        }

        for (Residual residual : residuals) {
            residualSquares[residual.phase() ? 1 : 0] += residual.metres() * residual.metres();
            residualCounts[residual.phase() ? 1 : 0]++;
        }
        for (Findings.Faulty fault : result.findings().faults()) {
            faultyCodes += Integer.bitCount(fault.codes() & fault.satellite().codeSlots());
            faultyPhases += Integer.bitCount(fault.phases() & fault.satellite().phaseSlots());
            breaks[fault.satellite().plan().constellation().ordinal()] +=
                    Slots.hasAny(fault.restartedPhases(), Slots.MAIN_PAIR) ? 1 : 0;
        }
    }

    /** A constellation whose phases break at most epochs adds nothing but its codes. */
    void warnOfUnusablePhases(Warnings warnings) {
        for (Constellation constellation : Constellation.values()) {
            if (2 * breaks[constellation.ordinal()] > steps[constellation.ordinal()] + FEWEST_STEPS) {
                warnings.add(
                        "phases-unusable",
                        "the phases break at most epochs, so that only the codes count",
                        constellation.label());
            }
        }
    }

    Evidence finish() {
        // The lasting errors of the ranges set a position's sigma.
        double factor = Math.sqrt((factor(ErrorKind.RANGE) + factor(ErrorKind.MULTIPATH)) / 2);
        return new Evidence(
                noise(),
                Math.max(1, factor),
                (double) faultyCodes / Math.max(1, codes),
                (double) faultyPhases / Math.max(1, phases),
                satelliteSeconds == 0 ? 0 : 3600.0 * Arrays.stream(breaks).sum() / satelliteSeconds,
                Math.sqrt(residualSquares[1] / Math.max(1, residualCounts[1])),
                Math.sqrt(residualSquares[0] / Math.max(1, residualCounts[0])),
                SiteError.HORIZONTAL_METRES
                        * Math.sqrt(Math.max(factor(ErrorKind.SITE_HORIZONTAL), factor(ErrorKind.SITE_VERTICAL))),
                driftSum.times(Duration.ofDays(1).toSeconds() / (double) Math.max(1, updates)),
                slips.finish(),
                new Evidence.Fit(chiSquare.perDegree(), converged));
    }

    private double factor(ErrorKind kind) {
        return updates == 0 ? 1 : factorSums[kind.ordinal()] / updates;
    }

    private List<Evidence.Level> noise() {
        double typical = NoiseLevels.TYPICAL_NOISE_FACTOR;
        double codeMetres = codeSigmaSum / Math.max(1, satellites) * Math.sqrt(factor(ErrorKind.CODE_NOISE));
        return List.of(
                level(
                        ErrorKind.PHASE_NOISE,
                        "phase_noise",
                        "phase noise, at 30 degrees",
                        WhiteNoise.PHASE_AT_ZENITH_METRES * typical),
                level(
                        ErrorKind.MULTIPATH,
                        "phase_multipath",
                        "ionosphere-free phase multipath, at 30 degrees",
                        Multipath.AT_ZENITH_METRES * typical),
                level(
                        ErrorKind.RANGE,
                        "range_error",
                        "orbit, antenna and mapping error, at 30 degrees",
                        RangeError.TYPICAL_METRES),
                new Evidence.Level(
                        "code_noise",
                        "code noise, at 30 degrees",
                        codeMetres * typical,
                        CodeNoise.USUAL_SIGMA_METRES * typical),
                level(
                        ErrorKind.CODE_MULTIPATH,
                        "code_multipath",
                        "slow code multipath, at 30 degrees",
                        CodeBiases.MULTIPATH_SHARE * codeSigmaSum / Math.max(1, satellites) * typical),
                level(
                        ErrorKind.CODE_BIAS,
                        "code_bias",
                        "code bias left by the products",
                        CodeBiases.PUBLISHED_BIAS_METRES),
                level(
                        ErrorKind.WET_DELAY_WALK,
                        "wet_delay_walk",
                        "change of the wet delay, in an hour",
                        Math.sqrt(3600 * WetDelay.ZENITH_M2_PER_SECOND)),
                level(
                        ErrorKind.GRADIENT_WALK,
                        "gradient_walk",
                        "change of a gradient, in an hour",
                        Math.sqrt(3600 * WetDelay.GRADIENT_M2_PER_SECOND)),
                new Evidence.Level(
                        "gradient",
                        "size of a gradient",
                        Math.sqrt(gradientSquares / Math.max(1, updates)),
                        NoiseLevels.USUAL.gradientSigmaMetres()),
                level(
                        ErrorKind.SITE_HORIZONTAL,
                        "site_horizontal",
                        "horizontal disagreement between hours",
                        SiteError.HORIZONTAL_METRES),
                level(
                        ErrorKind.SITE_VERTICAL,
                        "site_vertical",
                        "vertical disagreement between hours",
                        SiteError.VERTICAL_METRES),
                level(
                        ErrorKind.THIRD_BAND,
                        "third_band",
                        "lasting error of a third band's phase, at 30 degrees",
                        LastingPhaseError.FURTHER_METRES * Math.sqrt(typical)));
    }

    private Evidence.Level level(ErrorKind kind, String name, String label, double usualMetres) {
        return new Evidence.Level(name, label, usualMetres * Math.sqrt(factor(kind)), usualMetres);
    }
}
