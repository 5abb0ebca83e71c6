package ppp.internal.evaluation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import ppp.internal.evaluation.PositionSeries.Result;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

/**
 * Independent results for one point. East and north share one weight, so that the mean holds on any map grid.
 *
 * @param results at least one
 */
public record Visits(List<Result> results) {
    /** What a stored sigma of 0 may have been. */
    private static final double LEAST_SIGMA_METRES = 1e-4;

    /** Each visit's share in the mean of a horizontal coordinate. */
    public double[] horizontalShares() {
        return shares(Reference::horizontal);
    }

    public double[] verticalShares() {
        return shares(Vec3::z);
    }

    private double[] shares(ToDoubleFunction<Vec3> sigma) {
        double[] weights = results.stream()
                .mapToDouble(result ->
                        Math.pow(Math.max(LEAST_SIGMA_METRES, sigma.applyAsDouble(result.sigmasMetres())), -2))
                .toArray();
        double sum = DoubleStream.of(weights).sum();
        return DoubleStream.of(weights).map(weight -> weight / sum).toArray();
    }

    /** The weighted mean with its sigmas, at the mean time. */
    public Result mean() {
        Result first = results.get(0);
        Site origin = Site.at(first.positionMetres());
        double[] horizontal = horizontalShares();
        double[] vertical = verticalShares();
        Vec3 offset = Vec3.ZERO;
        Vec3 sigmas = Vec3.ZERO;
        double seconds = 0;
        for (int i = 0; i < results.size(); i++) {
            Result visit = results.get(i);
            Vec3 own = origin.toLocal(visit.positionMetres().minus(first.positionMetres()));
            offset = offset.plus(new Vec3(horizontal[i] * own.x(), horizontal[i] * own.y(), vertical[i] * own.z()));
            sigmas = new Vec3(
                    Math.hypot(sigmas.x(), horizontal[i] * visit.sigmasMetres().x()),
                    Math.hypot(sigmas.y(), horizontal[i] * visit.sigmasMetres().y()),
                    Math.hypot(sigmas.z(), vertical[i] * visit.sigmasMetres().z()));
            seconds += horizontal[i] * visit.time().secondsSince(first.time());
        }
        return new Result(
                first.time().plusSeconds(seconds), first.positionMetres().plus(origin.toEarthFixed(offset)), sigmas);
    }

    /** Each is the largest of any two visits; the sigmas are those of their difference, east, north or up. */
    public record Spread(double horizontalMetres, double verticalMetres, double sigmas) {}

    /** NaN for a single visit. */
    public Spread spread() {
        double horizontal = results.size() < 2 ? Double.NaN : 0;
        double vertical = horizontal;
        double sigmas = horizontal;
        for (int i = 0; i < results.size(); i++) {
            Result one = results.get(i);
            Site site = Site.at(one.positionMetres());
            for (Result other : results.subList(0, i)) {
                Vec3 apart = site.toLocal(other.positionMetres().minus(one.positionMetres()));
                horizontal = Math.max(horizontal, Reference.horizontal(apart));
                vertical = Math.max(vertical, Math.abs(apart.z()));
                for (ToDoubleFunction<Vec3> axis : List.<ToDoubleFunction<Vec3>>of(Vec3::x, Vec3::y, Vec3::z)) {
                    double sigma = Math.hypot(
                            axis.applyAsDouble(one.sigmasMetres()), axis.applyAsDouble(other.sigmasMetres()));
                    sigmas =
                            Math.max(sigmas, Math.abs(axis.applyAsDouble(apart)) / Math.max(LEAST_SIGMA_METRES, sigma));
                }
            }
        }
        return new Spread(horizontal, vertical, sigmas);
    }
}
