package ppp.internal.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.products.Clock;
import ppp.internal.reduction.RangeFit;
import ppp.internal.reduction.ReducedSatellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Slots;

/**
 * How far the antenna moved between two epochs, from the changes of the ranges. The satellites move meanwhile, so it
 * depends a little on where the antenna really was and on the wet delay.
 *
 * @param metres if the first epoch's code solution and the a-priori troposphere were right
 * @param perOffset what each metre of the antenna's offset from that solution adds, along x, y and z
 * @param perWetDelay the same for the zenith delay
 * @param varianceFactor by how much the residuals have raised the covariance
 * @param source the poorest kind of observation that it rests on
 */
public record Displacement(
        Vec3 metres,
        List<Vec3> perOffset,
        Vec3 perWetDelay,
        Covariance3 covariance,
        double varianceFactor,
        int satellites,
        Source source) {
    /** Of the change of one ionosphere-free phase at the zenith. The residuals raise it where it is too small. */
    static final double PHASE_CHANGE_METRES = 0.004;

    private static final double DOPPLER_METRES_PER_SECOND = 0.03;

    /** Two Dopplers give the change between them only while the acceleration stays much the same. */
    private static final double LONGEST_DOPPLER_SECONDS = 2.5;

    /** Of a car in traffic. The trapezoid rule errs by this times a twelfth of the step's cube. */
    private static final double JERK_METRES_PER_SECOND3 = 0.5;

    /** Of the ionosphere-free combination. */
    private static final double CODE_NOISE_FACTOR = 3;

    private static final double OUTLIER_SIGMAS = 5;
    private static final int LEAST_REDUNDANCY = 2;

    /** What shows the change of a range, from the best to the poorest. */
    public enum Source {
        PHASES,
        DOPPLERS,
        CODES
    }

    /** A row of the fit, and how its satellite's direction and wet mapping have changed. */
    private record Row(RangeFit.Row range, Vec3 turn, double wetMapping) {}

    /** Given the first epoch's solution, as its offset from the code solution and its wet delay. */
    public Vec3 metres(Vec3 offsetMetres, double wetDelayMetres) {
        return metres.plus(offsetMetres.x(), perOffset.get(0))
                .plus(offsetMetres.y(), perOffset.get(1))
                .plus(offsetMetres.z(), perOffset.get(2))
                .plus(wetDelayMetres, perWetDelay);
    }

    /** This and then another, which begins at an epoch whose code solution lies so far from that of the first. */
    Displacement then(Displacement next, Vec3 sitesApartMetres) {
        return new Displacement(
                metres.plus(next.metres(metres.minus(sitesApartMetres), 0)),
                IntStream.range(0, 3)
                        .mapToObj(axis -> perOffset.get(axis).plus(next.perOffset.get(axis)))
                        .toList(),
                perWetDelay.plus(next.perWetDelay),
                covariance.plus(next.covariance),
                next.varianceFactor,
                next.satellites,
                source.compareTo(next.source) > 0 ? source : next.source);
    }

    /** Null if too few satellites have such observations at both epochs to check each other. */
    static @Nullable Displacement of(Source source, ScreenedEpoch from, ScreenedEpoch to) {
        List<Row> rows = new ArrayList<>(from.satellites().size());
        Vec3 sitesApart = to.site().positionMetres().minus(from.site().positionMetres());
        double seconds = to.time().secondsSince(from.time());
        for (ScreenedSatellite before : from.satellites()) {
            ScreenedSatellite now = to.find(before.satellite());
            double changeMetres = now == null ? Double.NaN : changeMetres(source, before, now, seconds);
            if (now != null && !Double.isNaN(changeMetres)) {
                Vec3 gradient = now.geometry().rangeGradient();
                Vec3 turn = before.geometry().rangeGradient().minus(gradient);
                double noiseM2 = switch (source) {
                    case PHASES -> Math.pow(PHASE_CHANGE_METRES * now.reduced().noiseFactor(), 2);
                    case DOPPLERS -> dopplerChangeM2(now.reduced(), seconds);
                    case CODES ->
                        2 * Math.pow(CODE_NOISE_FACTOR * to.codeNoise().sigmaMetres(now.reduced(), 0), 2);
                };
                // A Doppler knows nothing of the code solutions, and has the receiver's clock for all constellations.
                boolean doppler = source == Source.DOPPLERS;
                rows.add(new Row(
                        new RangeFit.Row(
                                doppler ? Constellation.GPS : now.plan().constellation(),
                                gradient,
                                changeMetres + (doppler ? 0 : gradient.dot(sitesApart)),
                                1
                                        / (noiseM2
                                                + clockChangeM2(before.reduced(), now.reduced(), seconds)
                                                + turn.dot(turn)
                                                        * to.codeNoise().positionM2(now.plan()))),
                        turn,
                        before.geometry().wetMapping() - now.geometry().wetMapping()));
            }
        }
        return fit(
                rows,
                source,
                source == Source.DOPPLERS ? JERK_METRES_PER_SECOND3 * Math.pow(seconds, 3) / 12 : 0,
                from.site());
    }

    private static double changeMetres(Source source, ScreenedSatellite before, ScreenedSatellite now, double seconds) {
        if (source == Source.DOPPLERS) {
            return dopplerChangeMetres(before.reduced(), now.reduced(), seconds);
        }
        BandPlan plan = now.plan();
        int pair = source == Source.PHASES
                ? now.pairSince(before)
                : plan.equals(before.plan()) ? plan.pair(now.codeSlots() & before.codeSlots()) : Slots.NONE;
        if (pair == Slots.NONE) {
            return Double.NaN;
        }
        return source == Source.PHASES
                ? plan.ionosphereFree(now.phaseChangesSince(before), pair)
                : plan.ionosphereFree(now.codeMetres(), pair) - plan.ionosphereFree(before.codeMetres(), pair);
    }

    /** By the trapezoid rule; NaN without two Dopplers that are close enough in time. */
    static double dopplerChangeMetres(ReducedSatellite before, ReducedSatellite now, double seconds) {
        return seconds > LONGEST_DOPPLER_SECONDS
                ? Double.NaN
                : seconds
                        * (before.tracking().dopplerMetresPerSecond()
                                + now.tracking().dopplerMetresPerSecond())
                        / 2;
    }

    static double dopplerChangeM2(ReducedSatellite now, double seconds) {
        return Math.pow(DOPPLER_METRES_PER_SECOND * now.noiseFactor() * seconds, 2);
    }

    /** At their own values, clocks have no error of interpolation to change. */
    static double clockChangeM2(ReducedSatellite before, ReducedSatellite now, double seconds) {
        Clock.Value clock = now.productErrors().clock();
        return Math.min(
                clock.diffusionM2PerSecond() * seconds,
                2 * (clock.varianceM2() + before.productErrors().clock().varianceM2()));
    }

    private static @Nullable Displacement fit(List<Row> rows, Source source, double unseenMetres, Site site) {
        while (true) {
            RangeFit fit = RangeFit.of(rows.stream().map(Row::range).toList());
            if (fit == null || fit.redundancy() < LEAST_REDUNDANCY) {
                return null;
            }
            int worst = 0;
            double largest = 0;
            for (int i = 0; i < rows.size(); i++) {
                double square = fit.squaredSigmas(i);
                worst = square > largest ? i : worst;
                largest = Math.max(largest, square);
            }
            // The others' scatter sets the scale, so that a noisy receiver keeps its satellites.
            double sum = fit.sumOfSquares();
            if (largest < OUTLIER_SIGMAS * OUTLIER_SIGMAS * Math.max(1, (sum - largest) / (fit.redundancy() - 1))) {
                Vec3[] partials = {Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO};
                for (int i = 0; i < rows.size(); i++) {
                    Vec3 gain = fit.gain(i);
                    Row row = rows.get(i);
                    partials[0] = partials[0].plus(row.turn().x(), gain);
                    partials[1] = partials[1].plus(row.turn().y(), gain);
                    partials[2] = partials[2].plus(row.turn().z(), gain);
                    partials[3] = partials[3].plus(row.wetMapping(), gain);
                }
                double factor = Math.max(1, sum / fit.redundancy());
                return new Displacement(
                        fit.shiftMetres(),
                        List.of(partials[0], partials[1], partials[2]),
                        partials[3],
                        fit.covariance().times(factor).plus(site, new Vec3(unseenMetres, unseenMetres, unseenMetres)),
                        factor,
                        rows.size(),
                        source);
            }
            rows.remove(worst);
        }
    }
}
