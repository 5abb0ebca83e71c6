package ppp.internal.solution;

import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

/**
 * The marker's position at one epoch. The fixed counts are of between-satellite differences.
 *
 * @param velocityMetresPerSecond Earth-fixed, as the mean since the epoch before; null where the antenna is taken to stand still, or nothing shows it
 */
public record EpochSolution(
        GpsTime time,
        Vec3 positionMetres,
        Covariance3 covariance,
        Troposphere troposphere,
        int satellites,
        FixStatus status,
        int fixedEwl,
        int fixedWl,
        int fixedNl,
        ClockOffset clock,
        @Nullable Vec3 velocityMetresPerSecond) {
    /** A position that is less sure than this horizontally is not what a user means by fixed. */
    private static final double FIXED_SIGMA_METRES = 0.04;

    private static final double FIXED_VERTICAL_SIGMA_METRES = 0.09;

    /** Without the receiver's clock and velocity. */
    public EpochSolution(
            GpsTime time,
            Vec3 positionMetres,
            Covariance3 covariance,
            Troposphere troposphere,
            int satellites,
            FixStatus status,
            int fixedEwl,
            int fixedWl,
            int fixedNl) {
        this(
                time,
                positionMetres,
                covariance,
                troposphere,
                satellites,
                status,
                fixedEwl,
                fixedWl,
                fixedNl,
                ClockOffset.UNKNOWN,
                null);
    }

    /** Whether a position with fixed narrow lanes is sure enough to be called fixed. */
    public static boolean isSharp(Covariance3 covariance, Site site) {
        Vec3 sigmas = covariance.localSigmas(site);
        return sigmas.x() * sigmas.x() + sigmas.y() * sigmas.y() < FIXED_SIGMA_METRES * FIXED_SIGMA_METRES
                && sigmas.z() < FIXED_VERTICAL_SIGMA_METRES;
    }

    /** The same solution for another time, at which the clock is unknown. */
    public EpochSolution at(GpsTime other) {
        return new EpochSolution(
                other, positionMetres, covariance, troposphere, satellites, status, fixedEwl, fixedWl, fixedNl);
    }

    public EpochSolution withFixedNl(int count) {
        return new EpochSolution(
                time,
                positionMetres,
                covariance,
                troposphere,
                satellites,
                status,
                fixedEwl,
                fixedWl,
                count,
                clock,
                velocityMetresPerSecond);
    }

    public EpochSolution with(ClockOffset found) {
        return new EpochSolution(
                time,
                positionMetres,
                covariance,
                troposphere,
                satellites,
                status,
                fixedEwl,
                fixedWl,
                fixedNl,
                found,
                velocityMetresPerSecond);
    }

    public EpochSolution movingAt(@Nullable Vec3 metresPerSecond) {
        return new EpochSolution(
                time,
                positionMetres,
                covariance,
                troposphere,
                satellites,
                status,
                fixedEwl,
                fixedWl,
                fixedNl,
                clock,
                metresPerSecond);
    }

    /** This epoch with another's position and status. */
    public EpochSolution placedAs(EpochSolution place) {
        return new EpochSolution(
                time,
                place.positionMetres,
                place.covariance,
                troposphere,
                satellites,
                place.status,
                fixedEwl,
                fixedWl,
                place.status == status ? fixedNl : 0,
                clock,
                velocityMetresPerSecond);
    }

    /** By status, and then by precision. */
    public boolean isBetterThan(EpochSolution other) {
        return status != other.status
                ? status.compareTo(other.status) > 0
                : covariance.trace() < other.covariance.trace();
    }

    /** This solution carried to a later epoch by the change of so many satellites' phases. */
    public EpochSolution carried(GpsTime later, Vec3 laterMetres, Covariance3 wider, int linking) {
        boolean lost = status == FixStatus.FIXED && !isSharp(wider, Site.at(positionMetres));
        return new EpochSolution(
                later,
                laterMetres,
                wider,
                troposphere,
                linking,
                lost ? FixStatus.WIDE_LANE : status,
                fixedEwl,
                fixedWl,
                lost ? 0 : fixedNl);
    }

    /** The total zenith delay and its horizontal gradients. */
    public record Troposphere(
            double zenithMetres,
            double zenithSigmaMetres,
            double northGradientMetres,
            double eastGradientMetres,
            double northGradientSigmaMetres,
            double eastGradientSigmaMetres,
            double hydrostaticMetres) {
        /** The hydrostatic delay is the model's, so what that has wrong is in the wet one. */
        public double wetMetres() {
            return zenithMetres - hydrostaticMetres;
        }
    }
}
