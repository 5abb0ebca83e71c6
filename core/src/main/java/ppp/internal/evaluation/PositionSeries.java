package ppp.internal.evaluation;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

/**
 * A marker's results over time. Vectors are east, north and up.
 *
 * @param counted how many results the figures rest on
 * @param repeatabilityMetres the weighted RMS about the mean, or about the line and its steps if there is a velocity
 * @param velocity null with less than a year of results
 */
public record PositionSeries(
        Site mean,
        int counted,
        Vec3 repeatabilityMetres,
        @Nullable Velocity velocity) {

    /** The days of one year span a little less than it. */
    private static final double LEAST_YEARS = 0.99;

    /** What a stored sigma of 0 may have been. */
    private static final double LEAST_SIGMA_METRES = 1e-4;

    private static final List<ToDoubleFunction<Vec3>> AXES = List.of(Vec3::x, Vec3::y, Vec3::z);

    /** An Earth-centred position with its local sigmas. */
    public record Result(GpsTime time, Vec3 positionMetres, Vec3 sigmasMetres) {}

    /** The steps are those of any component. */
    public record Velocity(Vec3 metresPerYear, Vec3 sigmasMetresPerYear, List<LocalDate> steps) {}

    /** Of at least one result, in order of time. */
    public static PositionSeries of(List<Result> results) {
        Site origin = Site.at(results.get(0).positionMetres);
        GpsTime start = results.get(0).time;
        List<List<Trend.Sample>> components = AXES.stream()
                .map(axis -> results.stream()
                        .map(result -> new Trend.Sample(
                                result.time.secondsSince(start) / GpsTime.SECONDS_PER_YEAR,
                                axis.applyAsDouble(
                                        origin.toLocal(result.positionMetres.minus(origin.positionMetres()))),
                                Math.max(LEAST_SIGMA_METRES, axis.applyAsDouble(result.sigmasMetres))))
                        .toList())
                .toList();
        Site mean = Site.at(origin.positionMetres()
                .plus(origin.toEarthFixed(vector(components, own -> mean(own, Trend.Sample::metres)))));
        if (results.get(results.size() - 1).time.secondsSince(start) < LEAST_YEARS * GpsTime.SECONDS_PER_YEAR) {
            return new PositionSeries(
                    mean, results.size(), vector(components, own -> scatter(own, new Trend(0, 0, List.of()))), null);
        }
        List<Trend> trends = components.stream().map(Trend::of).toList();
        List<LocalDate> steps = trends.stream()
                .flatMap(trend -> trend.stepYears().stream())
                .map(years ->
                        start.plusSeconds(years * GpsTime.SECONDS_PER_YEAR).date())
                .distinct()
                .sorted()
                .toList();
        return new PositionSeries(
                mean,
                results.size(),
                vector(List.of(0, 1, 2), axis -> scatter(components.get(axis), trends.get(axis))),
                new Velocity(vector(trends, Trend::metresPerYear), vector(trends, Trend::sigmaMetresPerYear), steps));
    }

    public Vec3 offsetMetres(Vec3 positionMetres) {
        return mean.toLocal(positionMetres.minus(mean.positionMetres()));
    }

    private static <T> Vec3 vector(List<T> components, ToDoubleFunction<T> figure) {
        return new Vec3(
                figure.applyAsDouble(components.get(0)),
                figure.applyAsDouble(components.get(1)),
                figure.applyAsDouble(components.get(2)));
    }

    private static double weight(Trend.Sample sample) {
        return Math.pow(sample.sigmaMetres(), -2);
    }

    private static double mean(List<Trend.Sample> samples, ToDoubleFunction<Trend.Sample> value) {
        return samples.stream()
                        .mapToDouble(sample -> weight(sample) * value.applyAsDouble(sample))
                        .sum()
                / samples.stream().mapToDouble(PositionSeries::weight).sum();
    }

    /** NaN for a single result. */
    private static double scatter(List<Trend.Sample> samples, Trend trend) {
        ToDoubleFunction<Trend.Sample> detrended = sample -> sample.metres() - trend.metresPerYear() * sample.years();
        Collection<List<Trend.Sample>> stretches = samples.stream()
                .collect(Collectors.groupingBy(sample -> trend.stepYears().stream()
                        .filter(years -> years < sample.years())
                        .count()))
                .values();
        double squares = 0;
        for (List<Trend.Sample> stretch : stretches) {
            double level = mean(stretch, detrended);
            squares += stretch.stream()
                    .mapToDouble(sample -> weight(sample) * Math.pow(detrended.applyAsDouble(sample) - level, 2))
                    .sum();
        }
        int redundancy = samples.size() - stretches.size() - (trend.metresPerYear() == 0 ? 0 : 1);
        return redundancy < 1
                ? Double.NaN
                : Math.sqrt(squares
                        / samples.stream().mapToDouble(PositionSeries::weight).sum()
                        * samples.size()
                        / redundancy);
    }
}
