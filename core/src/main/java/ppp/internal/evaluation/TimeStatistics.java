package ppp.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How long sessions took to converge or to fix. One that never did counts as its full length in the mean and the
 * percentiles, and as a miss in the shares, which run from 0 to 1.
 *
 * @param sessions how many were timed; without any, the figures are NaN
 * @param reached how many sessions got there
 * @param atMost what the mean and the percentiles could be, had every session gone on until it got there
 */
public record TimeStatistics(
        int sessions,
        int reached,
        double meanSeconds,
        double medianSeconds,
        double percentile68Seconds,
        double shareWithin2Minutes,
        double shareWithin5Minutes,
        double shareWithin10Minutes,
        UpperBounds atMost) {

    /** The figures if a session that never got there takes for ever; infinite where they depend on such a one. */
    public record UpperBounds(double meanSeconds, double medianSeconds, double percentile68Seconds) {
        static UpperBounds of(List<Double> reachedSeconds, int sessions) {
            double[] sorted = reachedSeconds.stream()
                    .mapToDouble(Double::doubleValue)
                    .sorted()
                    .toArray();
            return new UpperBounds(
                    sorted.length < sessions
                            ? Double.POSITIVE_INFINITY
                            : Arrays.stream(sorted).sum() / sessions,
                    percentile(sorted, sessions, Samples.MEDIAN),
                    percentile(sorted, sessions, Samples.ONE_SIGMA_PERCENTILE));
        }

        private static double percentile(double[] reachedSeconds, int sessions, double percent) {
            return Samples.percentile(
                    sessions,
                    rank -> rank < reachedSeconds.length ? reachedSeconds[(int) rank] : Double.POSITIVE_INFINITY,
                    percent);
        }
    }

    static TimeStatistics of(List<SessionResult> sessions, Function<SessionResult, @Nullable Double> secondsOf) {
        double[] counted = new double[sessions.size()];
        List<Double> reached = new ArrayList<>();
        double sum = 0;
        for (int i = 0; i < counted.length; i++) {
            Double seconds = secondsOf.apply(sessions.get(i));
            counted[i] = seconds == null ? sessions.get(i).lengthSeconds() : seconds;
            sum += counted[i];
            if (seconds != null) {
                reached.add(seconds);
            }
        }
        return new TimeStatistics(
                sessions.size(),
                reached.size(),
                sum / counted.length,
                Samples.percentile(counted, Samples.MEDIAN),
                Samples.percentile(counted, Samples.ONE_SIGMA_PERCENTILE),
                countWithin(reached, 2) / counted.length,
                countWithin(reached, 5) / counted.length,
                countWithin(reached, 10) / counted.length,
                UpperBounds.of(reached, counted.length));
    }

    private static double countWithin(List<Double> seconds, int minutes) {
        return (double) seconds.stream()
                .filter(time -> time <= minutes * 60.0 + Convergence.JITTER_SECONDS)
                .count();
    }
}
