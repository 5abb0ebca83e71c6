package ppp.internal.products;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.RobustStatistics;
import ppp.internal.input.formats.ClockFile;

/** One satellite's clock over one day, and how well it can be interpolated. */
public final class Clock {
    private static final double LONGEST_GAP_SECONDS = 900;
    private static final double MARGIN_SECONDS = 1;
    private static final int NOISE_SAMPLES = 200;

    /** The IGS gives 2.5 ns for the standard deviation of broadcast clocks. */
    private static final double BROADCAST_SIGMA_METRES = 0.75;

    /** Two files that agree to this at their common times have one datum. */
    private static final double SAME_DATUM_METRES = 0.01;

    private static final double UNKNOWN_DIFFUSION_M2_PER_SECOND = 1e-4;

    /**
     * The offset from GPS time, without the periodic relativistic term, and its errors.
     *
     * @param varianceM2 of the interpolation
     * @param diffusionM2PerSecond the rate of the random walk that the clock makes between its nodes
     * @param beforeNanos the earlier of the two nodes used; at a file's ends the time may lie outside them
     * @param predictionSigmaMetres 0 where the clock was observed; else it grows with the age of the prediction
     * @param bridged whether it comes from an orbit file, because the clock file has a gap
     * @param broadcast whether it is that of the navigation message
     */
    public record Value(
            double seconds,
            double varianceM2,
            double diffusionM2PerSecond,
            long beforeNanos,
            long afterNanos,
            double predictionSigmaMetres,
            boolean bridged,
            boolean broadcast) {}

    private final DayNodes.Series series;
    private final long[] nanos;
    private final double[] seconds;
    private final double stepSeconds;
    private final double diffusionM2PerSecond;
    private final boolean broadcast;
    private final @Nullable Clock bridge;

    Clock(List<ClockFile.Track> available, GpsTime dayStart) {
        this(available, dayStart, false, List.of());
    }

    /** From the tracks that several files have of the satellite, the preferred ones first.
     *
     * @param coarse tracks that serve only in the gaps of those */
    Clock(List<ClockFile.Track> available, GpsTime dayStart, boolean broadcast, List<ClockFile.Track> coarse) {
        this.broadcast = broadcast;
        // The next day's first value is left out: it has another datum.
        List<ClockFile.Track> tracks = available.stream()
                .filter(track -> DayNodes.overlapNanos(track.gpsNanos(), dayStart) > 0)
                .toList();
        List<DayNodes.Series> times = tracks.stream()
                .map(track -> new DayNodes.Series(track.gpsNanos(), track.ageSeconds()))
                .toList();
        if (tracks.size() == 1) {
            series = times.get(0);
            seconds = tracks.get(0).clockSeconds();
        } else {
            List<DayNodes.Node> nodes =
                    DayNodes.merge(times, dayStart.nanos(), dayStart.nanos() + GpsTime.NANOS_PER_DAY);
            series = DayNodes.seriesOf(nodes);
            seconds = nodes.stream()
                    .mapToDouble(node -> tracks.get(node.track()).clockSeconds()[node.index()])
                    .toArray();
        }
        nanos = series.nanos();
        long step = Long.MAX_VALUE;
        for (int i = 1; i < nanos.length; i++) {
            step = Math.min(step, nanos[i] - nanos[i - 1]);
        }
        stepSeconds = step / 1e9;
        // Predictions are smooth, so only observed values show how the clock wanders.
        diffusionM2PerSecond = series.ageSeconds().length == 0
                ? diffusion(nanos, seconds, step)
                : diffusion(
                        Arrays.copyOf(times.get(0).nanos(), times.get(0).observedCount()),
                        tracks.get(0).clockSeconds(),
                        step);
        Clock other = coarse.isEmpty() ? null : new Clock(coarse, dayStart);
        bridge = other != null && sharesDatumWith(other) ? other : null;
    }

    private boolean sharesDatumWith(Clock other) {
        double[] misses = new double[other.nanos.length];
        int count = 0;
        for (int i = 0; i < other.nanos.length; i++) {
            int own = Arrays.binarySearch(nanos, other.nanos[i]);
            if (own >= 0) {
                misses[count++] = Math.abs(seconds[own] - other.seconds[i]);
            }
        }
        return count == 0
                || RobustStatistics.median(Arrays.copyOf(misses, count)) * Physics.LIGHT_METRES_PER_SECOND
                        < SAME_DATUM_METRES;
    }

    public boolean isBroadcast() {
        return broadcast;
    }

    /** The clock as a random walk: each value's distance from the mean of its neighbours gives the rate. */
    private static double diffusion(long[] nanos, double[] seconds, long stepNanos) {
        double[] misses = new double[Math.min(nanos.length, 2 * NOISE_SAMPLES)];
        int count = 0;
        for (int i = 1; i + 1 < nanos.length; i += Math.max(1, nanos.length / NOISE_SAMPLES)) {
            if (nanos[i + 1] - nanos[i - 1] == 2 * stepNanos) {
                misses[count++] = Math.abs(seconds[i] - (seconds[i - 1] + seconds[i + 1]) / 2);
            }
        }
        if (count == 0) {
            return UNKNOWN_DIFFUSION_M2_PER_SECOND;
        }
        double sigmaMetres = RobustStatistics.SIGMA_PER_MEDIAN
                * RobustStatistics.median(Arrays.copyOf(misses, count))
                * Physics.LIGHT_METRES_PER_SECOND;
        return 2 * sigmaMetres * sigmaMetres / (stepNanos / 1e9);
    }

    public double stepSeconds() {
        return stepSeconds;
    }

    /** Null in a long gap, and more than one step past the last value. */
    public @Nullable Value at(GpsTime time) {
        Value own = ownAt(time, false);
        Value bridged = bridgedAt(time, own);
        return bridged != null ? bridged : own;
    }

    private @Nullable Value bridgedAt(GpsTime time, @Nullable Value own) {
        boolean wanted = bridge != null
                && (own == null
                        || ((own.afterNanos() - own.beforeNanos()) / 1e9 > bridge.stepSeconds
                                && Math.min(
                                                        Math.abs(time.nanos() - own.beforeNanos()),
                                                        Math.abs(own.afterNanos() - time.nanos()))
                                                / 1e9
                                        > MARGIN_SECONDS));
        return bridge != null && wanted ? bridge.ownAt(time, true) : null;
    }

    private @Nullable Value ownAt(GpsTime time, boolean bridging) {
        if (nanos.length < 2) {
            return null;
        }
        int before = DayNodes.floorIndex(nanos, time.nanos());
        int first = Math.max(0, Math.min(nanos.length - 2, before));
        double since = (time.nanos() - nanos[first]) / 1e9;
        double span = (nanos[first + 1] - nanos[first]) / 1e9;
        boolean atNode = Math.abs(since) <= MARGIN_SECONDS || Math.abs(span - since) <= MARGIN_SECONDS;
        double reach = Math.min(stepSeconds, LONGEST_GAP_SECONDS) + MARGIN_SECONDS;
        if (!atNode && (span > LONGEST_GAP_SECONDS || since < 0 || since > span + reach)) {
            return null;
        }
        return new Value(
                seconds[first] + (seconds[first + 1] - seconds[first]) * since / span,
                diffusionM2PerSecond * Math.abs(since * (span - since)) / span,
                diffusionM2PerSecond,
                nanos[first],
                nanos[first + 1],
                broadcast
                        ? BROADCAST_SIGMA_METRES
                        : PredictionError.CLOCK.sigmaMetres(series.ageSecondsAt(time.nanos())),
                bridging,
                broadcast);
    }
}
