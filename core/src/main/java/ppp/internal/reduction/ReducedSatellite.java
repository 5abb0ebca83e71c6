package ppp.internal.reduction;

import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.products.Clock;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.SignalBiases;
import ppp.internal.signals.Slots;

/**
 * One satellite's observations minus everything that is modelled, at the epoch's code solution. What remains is the
 * error of that position, the wet delay, the ionosphere, the ambiguities and noise. The arrays have a slot per band of
 * the plan, with NaN for absent, and are never changed.
 *
 * @param strength of each phase's signal, in the receiver's own units
 */
public record ReducedSatellite(
        Satellite satellite,
        SignalBiases biases,
        Geometry geometry,
        ProductErrors productErrors,
        double[] codeMetres,
        double[] phaseMetres,
        double[] strength,
        Tracking tracking,
        Datum datum,
        Ionosphere ionosphere) {

    /**
     * How the observations depend on the unknowns.
     *
     * @param rangeGradient the change of range with the receiver's position, the troposphere's with height included
     * @param noiseFactor how much noisier the observations are than at the zenith
     */
    public record Geometry(
            Vec3 rangeGradient,
            double elevationRadians,
            double azimuthRadians,
            double noiseFactor,
            double wetMapping,
            double northMapping,
            double eastMapping,
            double rangeRateMetresPerSecond) {}

    /**
     * What the products leave wrong on all of the satellite's signals alike.
     *
     * @param orbitSigmaMetres from extrapolating or predicting the orbit; 0 where it was observed
     */
    public record ProductErrors(Clock.Value clock, double orbitSigmaMetres) {}

    /**
     * The sum of the jumps that changes of products have put into the phases of this pass, and of their variances.
     * Ambiguities follow it, and so survive midnight.
     */
    public record Datum(double[] phaseMetres, double varianceM2) {}

    /**
     * How the receiver has tracked it since the epoch before.
     *
     * @param lostLock the slots that may have slipped by whole cycles
     * @param halfCycles the slots that may be half a cycle off
     * @param stepped the slots that a change of products has moved by an unknown amount
     * @param dopplerMetresPerSecond the rate of the range less the satellite's part; NaN without a Doppler
     * @param clockMetres the receiver's clock that was taken out of the codes and phases
     * @param leastNoiseFactor how much noisier than a strong signal at the zenith its strength says it is
     */
    public record Tracking(
            int lostLock,
            int halfCycles,
            int stepped,
            double dopplerMetresPerSecond,
            double clockMetres,
            double leastNoiseFactor) {}

    /** What a map says of the slant delay on L1; NaN without one. */
    public record Ionosphere(double mapMetres, double mapSigmaMetres) {
        public static final Ionosphere UNKNOWN = new Ionosphere(Double.NaN, Double.NaN);
    }

    public BandPlan plan() {
        return biases.plan();
    }

    /** Whether the pass was carried into another day's products between the two epochs. */
    public boolean isOnAnotherDayThan(ReducedSatellite other) {
        return datum.varianceM2() != other.datum.varianceM2();
    }

    /** The main pair's wide-lane phase less its narrow-lane code, which is free of geometry and ionosphere. */
    public double melbourneWubbenaMetres() {
        double f1 = plan().carrier(0).frequencyHz();
        double f2 = plan().carrier(1).frequencyHz();
        return (f1 * phaseMetres[0] - f2 * phaseMetres[1]) / (f1 - f2)
                - (f1 * codeMetres[0] + f2 * codeMetres[1]) / (f1 + f2);
    }

    /** By its elevation or by its strength, whichever says more. */
    public double noiseFactor() {
        return Math.max(geometry.noiseFactor(), tracking.leastNoiseFactor());
    }

    public int codeSlots() {
        return Slots.present(codeMetres);
    }

    public int phaseSlots() {
        return Slots.present(phaseMetres);
    }

    public ReducedSatellite with(SignalBiases others) {
        return new ReducedSatellite(
                satellite,
                others,
                geometry,
                productErrors,
                codeMetres,
                phaseMetres,
                strength,
                tracking,
                datum,
                ionosphere);
    }

    /** The same satellite with mended observations. */
    public ReducedSatellite with(double[] codes, double[] phases) {
        return with(codes, phases, tracking.lostLock());
    }

    /** The same, and the slots that may still have slipped. */
    public ReducedSatellite with(double[] codes, double[] phases, int lostLock) {
        Tracking own = lostLock == tracking.lostLock()
                ? tracking
                : new Tracking(
                        lostLock,
                        tracking.halfCycles(),
                        tracking.stepped(),
                        tracking.dopplerMetresPerSecond(),
                        tracking.clockMetres(),
                        tracking.leastNoiseFactor());
        return new ReducedSatellite(
                satellite, biases, geometry, productErrors, codes, phases, strength, own, datum, ionosphere);
    }

    /** The slots whose phases may not go on from the epoch before. */
    public int flaggedSlots() {
        return tracking.lostLock() | tracking.stepped();
    }
}
