package ppp.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import ppp.internal.gnss.Vec3;

/** The percentiles of many sessions' errors against the time since their start. */
public final class ErrorCurve {
    /** The step doubles whenever the time reaches this many steps, so that a day still shows its first minutes. */
    private static final int STEPS_BEFORE_DOUBLING = 120;

    private static final double HIGH_PERCENTILE = 95;

    /** The 68th and 95th percentile of absolute errors; NaN without any. */
    public record Percentiles(double p68Metres, double p95Metres) {}

    /** The errors of the sessions that have one at this time since their start. */
    public record Point(double seconds, int sessions, Percentiles horizontal, Percentiles vertical) {}

    private final double[] seconds;
    private final ErrorHistogram[] horizontal;
    private final ErrorHistogram[] vertical;

    /** Its times begin at 0 with the sampling interval, in whole seconds, and stay below the length. */
    public ErrorCurve(double samplingSeconds, double lengthSeconds) {
        DoubleStream.Builder times = DoubleStream.builder();
        double step = Math.max(1, Math.rint(samplingSeconds));
        for (double time = 0; time == 0 || time < lengthSeconds; time += step) {
            times.add(time);
            step *= time >= STEPS_BEFORE_DOUBLING * step ? 2 : 1;
        }
        seconds = times.build().toArray();
        horizontal = Stream.generate(ErrorHistogram::new).limit(seconds.length).toArray(ErrorHistogram[]::new);
        vertical = Stream.generate(ErrorHistogram::new).limit(seconds.length).toArray(ErrorHistogram[]::new);
    }

    /** Adds one epoch's error, east, north and up, which stands for its session from one time until before another. */
    public void add(double fromSeconds, double untilSeconds, Vec3 errorMetres) {
        int found = Arrays.binarySearch(seconds, fromSeconds - Convergence.JITTER_SECONDS);
        for (int i = found < 0 ? -found - 1 : found;
                i < seconds.length && seconds[i] < untilSeconds - Convergence.JITTER_SECONDS;
                i++) {
            horizontal[i].add(Reference.horizontal(errorMetres));
            vertical[i].add(Math.abs(errorMetres.z()));
        }
    }

    /** One for each of its times, also where no session has an error. */
    public List<Point> points() {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < seconds.length; i++) {
            points.add(new Point(
                    seconds[i], (int) horizontal[i].count(), percentiles(horizontal[i]), percentiles(vertical[i])));
        }
        return points;
    }

    private static Percentiles percentiles(ErrorHistogram errors) {
        return new Percentiles(
                errors.percentileMetres(Samples.ONE_SIGMA_PERCENTILE), errors.percentileMetres(HIGH_PERCENTILE));
    }
}
