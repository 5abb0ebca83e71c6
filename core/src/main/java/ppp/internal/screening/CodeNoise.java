package ppp.internal.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.RobustStatistics;
import ppp.internal.gnss.Satellite;
import ppp.internal.reduction.ReducedEpoch;
import ppp.internal.reduction.ReducedSatellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Slots;

/**
 * The station's code noise at the zenith, measured on its own data. Code minus carrier is free of geometry and
 * ionosphere, and its change over a few minutes of one arc is noise and multipath.
 */
public final class CodeNoise {
    private static final double LAG_SECONDS = 240;
    public static final double USUAL_SIGMA_METRES = 0.3;
    /** The usual value counts as this many samples, so that a short file cannot claim too much. */
    private static final double USUAL_WEIGHT = 8;

    private static final double LEAST_SIGMA_METRES = 0.03;

    private static final double POSITION_PER_SIGMA = 5;
    private static final int MOST_EPOCHS = 60;
    private static final int FEWEST_FOR_CLOCK = 8;

    private final double[][] sigmaMetres = new double[Constellation.values().length][Band.values().length];

    /** Until the clocks have been mended, what all changes have in common is a clock that codes and phases do not share. */
    CodeNoise(List<ReducedEpoch> epochs, double intervalSeconds, boolean clocksMended) {
        int lag = (int) Math.max(1, Math.min(epochs.size() / 2, Math.round(LAG_SECONDS / intervalSeconds)));
        DoubleStream.Builder[][] samples = new DoubleStream.Builder[sigmaMetres.length][sigmaMetres[0].length];
        int[] lastFlagged = new int[Satellite.INDEX_LIMIT * Slots.MOST];
        int stride = Math.max(1, epochs.size() / MOST_EPOCHS);
        for (int i = 0; i < epochs.size(); i++) {
            for (ReducedSatellite satellite : epochs.get(i).satellites()) {
                for (int slot = 0; satellite.flaggedSlots() != Slots.NONE && slot < Slots.MOST; slot++) {
                    if (Slots.has(satellite.flaggedSlots(), slot)) {
                        lastFlagged[satellite.satellite().index() * Slots.MOST + slot] = i;
                    }
                }
            }
            if (i >= lag && (i - lag) % stride == 0) {
                int first = i - lag;
                sample(epochs.get(i), epochs.get(first), at -> lastFlagged[at] <= first, clocksMended, samples);
            }
        }
        for (int c = 0; c < samples.length; c++) {
            for (int b = 0; b < samples[c].length; b++) {
                sigmaMetres[c][b] = samples[c][b] == null
                        ? USUAL_SIGMA_METRES
                        : sigma(samples[c][b].build().toArray());
            }
        }
    }

    public double sigmaMetres(Constellation constellation, Band band) {
        return sigmaMetres[constellation.ordinal()][band.ordinal()];
    }

    /** Of one code at the satellite's elevation and strength. */
    double sigmaMetres(ReducedSatellite satellite, int slot) {
        BandPlan plan = satellite.plan();
        return sigmaMetres(plan.constellation(), plan.bands().get(slot)) * satellite.noiseFactor();
    }

    /** Along each axis, what a position from such codes is off by. */
    double positionM2(BandPlan plan) {
        return Math.max(
                1,
                Math.pow(
                        POSITION_PER_SIGMA
                                * sigmaMetres(plan.constellation(), plan.bands().get(0)),
                        2));
    }

    private record Change(ReducedSatellite satellite, int slot, double metres) {}

    private static void sample(
            ReducedEpoch epoch,
            ReducedEpoch earlier,
            IntPredicate unbroken,
            boolean clocksMended,
            DoubleStream.Builder[][] samples) {
        ReducedSatellite[] before = new ReducedSatellite[Satellite.INDEX_LIMIT];
        earlier.satellites().forEach(satellite -> before[satellite.satellite().index()] = satellite);
        List<Change> changes = new ArrayList<>();
        for (ReducedSatellite now : epoch.satellites()) {
            ReducedSatellite then = before[now.satellite().index()];
            if (then != null) {
                addChanges(now, then, unbroken, changes);
            }
        }
        double commonMetres = clocksMended || changes.size() < FEWEST_FOR_CLOCK
                ? 0
                : RobustStatistics.median(
                        changes.stream().mapToDouble(Change::metres).toArray());
        for (Change change : changes) {
            BandPlan plan = change.satellite().plan();
            DoubleStream.Builder[] byBand = samples[plan.constellation().ordinal()];
            int band = plan.bands().get(change.slot()).ordinal();
            byBand[band] = byBand[band] != null ? byBand[band] : DoubleStream.builder();
            byBand[band].add(Math.abs(change.metres() - commonMetres)
                    / (Math.sqrt(2) * change.satellite().noiseFactor()));
        }
    }

    private static void addChanges(
            ReducedSatellite now, ReducedSatellite then, IntPredicate unbroken, List<Change> changes) {
        BandPlan plan = now.plan();
        int slots = now.phaseSlots() & then.phaseSlots();
        for (int slot = 0; slot < plan.size(); slot++) {
            slots &= unbroken.test(now.satellite().index() * Slots.MOST + slot) ? Slots.ALL : ~Slots.of(slot);
        }
        int pair = plan.pair(slots);
        if (pair == Slots.NONE) {
            return;
        }
        double ionosphere =
                plan.phaseIonosphere(now.phaseMetres(), pair) - plan.phaseIonosphere(then.phaseMetres(), pair);
        for (int slot = 0; slot < plan.size(); slot++) {
            if (Slots.has(slots & now.codeSlots() & then.codeSlots(), slot)) {
                changes.add(new Change(
                        now,
                        slot,
                        now.codeMetres()[slot]
                                - then.codeMetres()[slot]
                                - (now.phaseMetres()[slot] - then.phaseMetres()[slot])
                                - 2 * plan.carrier(slot).ionosphereFactor() * ionosphere));
            }
        }
    }

    /** By the median, which slips and outliers do not move. */
    private static double sigma(double[] samples) {

        double measured =
                Math.max(LEAST_SIGMA_METRES, RobustStatistics.SIGMA_PER_MEDIAN * RobustStatistics.median(samples));
        return (samples.length * measured + USUAL_WEIGHT * USUAL_SIGMA_METRES) / (samples.length + USUAL_WEIGHT);
    }
}
