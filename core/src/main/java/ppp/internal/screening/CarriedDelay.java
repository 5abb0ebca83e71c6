package ppp.internal.screening;

import ppp.internal.gnss.GpsTime;

/**
 * A satellite's slant ionospheric delay on L1, counted from its first epoch. The phases give its changes along an arc,
 * and a prediction carries it across a break.
 *
 * @param varianceM2 the sum of the variances of all predictions in it
 * @param predictions how many of its steps no phases have shown
 * @param rateSeconds for how long the rate has been watched
 */
public record CarriedDelay(
        GpsTime time, double metres, double varianceM2, int predictions, double metresPerSecond, double rateSeconds) {
    /** The rate is the mean over about so long. */
    private static final double RATE_SECONDS = 45;

    /** Over a shorter time, a rate is mostly the phases' noise. */
    private static final double LEAST_RATE_SECONDS = 4;

    static CarriedDelay startingAt(GpsTime time) {
        return new CarriedDelay(time, 0, 0, 0, 0, 0);
    }

    boolean hasRate() {
        return rateSeconds >= LEAST_RATE_SECONDS;
    }

    double expectedChangeMetres(GpsTime later) {
        return hasRate() ? metresPerSecond * later.secondsSince(time) : 0;
    }

    /** After a change that the phases have shown. */
    CarriedDelay measured(GpsTime later, double changeMetres) {
        double seconds = later.secondsSince(time);
        double weight = Math.max(seconds / (rateSeconds + seconds), -Math.expm1(-seconds / RATE_SECONDS));
        return new CarriedDelay(
                later,
                metres + changeMetres,
                varianceM2,
                predictions,
                metresPerSecond + weight * (changeMetres / seconds - metresPerSecond),
                rateSeconds + seconds);
    }

    /** After a break, from which on the rate is learned anew. */
    CarriedDelay predicted(GpsTime later, double errorM2) {
        return new CarriedDelay(
                later, metres + expectedChangeMetres(later), varianceM2 + errorM2, predictions + 1, 0, 0);
    }

    /** After a jump beyond the prediction, which may have been a slip or the ionosphere's own. */
    CarriedDelay jumped(GpsTime later, double errorM2, double jumpMetres) {
        return new CarriedDelay(
                later,
                metres + expectedChangeMetres(later) + jumpMetres,
                varianceM2 + errorM2 + jumpMetres * jumpMetres,
                predictions,
                0,
                0);
    }
}
