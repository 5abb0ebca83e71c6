package ppp.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A robust rate of one coordinate. The values are condensed to medians of a week or more, and a line is fitted to those
 * by generalised least squares, with white noise, flicker noise and an annual wave. Taking the noise for white would make
 * the sigma several times too small (Williams, 2003). Steps and outliers become unknowns one at a time, the most
 * significant first (Baarda's w-test), and the share of flicker noise is the most likely one.
 *
 * @param stepYears when the coordinate was found to jump, to within a median's span
 */
public record Trend(double metresPerYear, double sigmaMetresPerYear, List<Double> stepYears) {
    private static final double WEEK_YEARS = 7 / 365.25;
    private static final int MOST_MEDIANS = 260;
    private static final double CRITICAL_SIGMAS = 4;

    /** The stated sigmas count as so many residuals, which decides only where there are few. */
    private static final double PRIOR_RESIDUALS = 2;

    /** Flicker variance for each e-fold of time, in stated variances. */
    private static final double[] FLICKER_SHARES = {0.003, 0.01, 0.03, 0.1, 0.3, 1};

    /** One value with its stated sigma. */
    public record Sample(double years, double metres, double sigmaMetres) {}

    /** The deviance is -2 ln of the likelihood, with a price for each added unknown. */
    private record Fit(Trend trend, double deviance) {}

    /** The samples are in order of time, and span weeks at least. */
    public static Trend of(List<Sample> samples) {
        double startYears = samples.get(0).years;
        double spanYears = samples.get(samples.size() - 1).years - startYears;
        double binYears = Math.max(WEEK_YEARS, spanYears / MOST_MEDIANS);
        List<Sample> medians = samples.stream()
                .collect(Collectors.groupingBy(
                        sample -> (long) ((sample.years - startYears) / binYears), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(bin -> new Sample(
                        median(bin, Sample::years),
                        median(bin, Sample::metres),
                        median(bin, Sample::sigmaMetres) / Math.sqrt(bin.size())))
                .toList();
        double sigmaMetres = median(samples, Sample::sigmaMetres);
        return DoubleStream.of(FLICKER_SHARES)
                .mapToObj(share -> fit(medians, covariance(medians, sigmaMetres, share, binYears)))
                .min(Comparator.comparingDouble(Fit::deviance))
                .orElseThrow()
                .trend;
    }

    private static double median(List<Sample> samples, ToDoubleFunction<Sample> value) {
        return Samples.percentile(samples.stream().mapToDouble(value).toArray(), Samples.MEDIAN);
    }

    /** Flicker noise has a covariance that falls with the logarithm of the lag. */
    private static DMatrixRMaj covariance(
            List<Sample> medians, double sigmaMetres, double flickerShare, double binYears) {
        int count = medians.size();
        double spanYears = medians.get(count - 1).years - medians.get(0).years;
        DMatrixRMaj covariance = new DMatrixRMaj(count, count);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                double lagYears = Math.abs(medians.get(i).years - medians.get(j).years);
                double flicker = flickerShare * Math.log((spanYears + binYears) / (lagYears + binYears / 4));
                covariance.set(i, j, sigmaMetres * sigmaMetres * (flicker + Math.cos(2 * Math.PI * lagYears)));
            }
            covariance.add(i, i, Math.pow(medians.get(i).sigmaMetres, 2));
        }
        return covariance;
    }

    private static Fit fit(List<Sample> medians, DMatrixRMaj covariance) {
        int count = medians.size();
        Sample first = medians.get(0);
        double[] years = medians.stream()
                .mapToDouble(median -> median.years - first.years)
                .toArray();
        double[] metres = medians.stream()
                .mapToDouble(median -> median.metres - first.metres)
                .toArray();
        ReducedWeights withoutRate = new ReducedWeights(covariance);
        double logDeterminant = withoutRate.logDeterminant() + Math.log(withoutRate.eliminate(ones(count, 0, count)));
        ReducedWeights all = withoutRate.copy();
        logDeterminant += Math.log(all.eliminate(years));
        List<Double> stepYears = new ArrayList<>();
        int added = 0;
        double residuals = count - 2 + PRIOR_RESIDUALS;
        while (added < count / 4) {
            ReducedWeights.Offset best = all.likeliestOffset(metres);
            double rest = all.product(metres, metres) - best.squares() + PRIOR_RESIDUALS;
            if (best.squares() < CRITICAL_SIGMAS * CRITICAL_SIGMAS * rest / (residuals - added - 1)) {
                break;
            }
            double[] column = ones(count, best.from(), best.to());
            all.eliminate(column);
            withoutRate.eliminate(column);
            added++;
            if (best.to() - best.from() > 1) {
                stepYears.add((medians.get(best.from() - 1).years + medians.get(best.from()).years) / 2);
            }
        }
        double squares = all.product(metres, metres) + PRIOR_RESIDUALS;
        double weight = withoutRate.product(years, years);
        return new Fit(
                new Trend(
                        withoutRate.product(years, metres) / weight,
                        Math.sqrt(squares / (residuals - added) / weight),
                        stepYears.stream().sorted().toList()),
                logDeterminant + residuals * Math.log(squares) + added * CRITICAL_SIGMAS * CRITICAL_SIGMAS);
    }

    private static double[] ones(int count, int from, int to) {
        double[] column = new double[count];
        Arrays.fill(column, from, to, 1);
        return column;
    }
}
