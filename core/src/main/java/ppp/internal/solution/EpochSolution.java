package ppp.internal.solution;

import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

/** The marker's position at one epoch. The fixed counts are of between-satellite differences. */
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
        ClockOffset clock) {
    /** A position that is less sure than this horizontally is not what a user means by fixed. */
    private static final double FIXED_SIGMA_METRES = 0.04;

    private static final double FIXED_VERTICAL_SIGMA_METRES = 0.09;

    /** Without the receiver's clock. */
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
                ClockOffset.UNKNOWN);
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
                time, positionMetres, covariance, troposphere, satellites, status, fixedEwl, fixedWl, count, clock);
    }

    public EpochSolution with(ClockOffset found) {
        return new EpochSolution(
                time, positionMetres, covariance, troposphere, satellites, status, fixedEwl, fixedWl, fixedNl, found);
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
                clock);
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
            double eastGradientSigmaMetres) {}
}
