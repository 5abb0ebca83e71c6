package ppp.internal.evaluation;

import java.util.List;
import ppp.internal.engine.EpochSolution;
import ppp.internal.engine.SessionSolution;
import ppp.internal.engine.Solution;
import ppp.internal.engine.SolutionSettings;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

/**
 * The position that errors are measured from. It never enters a solution.
 *
 * @param source where it comes from, in words
 * @param independent false if it was computed from the observations that it judges
 */
public record Reference(Site site, String source, boolean independent) {
    public static Reference given(Vec3 positionMetres, String source) {
        return new Reference(Site.at(positionMetres), source, true);
    }

    /** The last position of a solution that has at least one session. */
    public static Reference finalPositionOf(Solution solution) {
        List<SessionSolution> sessions = solution.sessions();
        SolutionSettings settings = solution.settings();
        return new Reference(
                Site.at(sessions.get(sessions.size() - 1).last().positionMetres()),
                "final " + settings.mode() + " solution (" + settings.model() + ") of the same observations",
                false);
    }

    public Vec3 positionMetres() {
        return site.positionMetres();
    }

    /** The epoch's position minus this one: east (x), north (y) and up (z). */
    public Vec3 errorMetres(EpochSolution epoch) {
        return site.toLocal(epoch.positionMetres().minus(site.positionMetres()));
    }

    /** The epoch's sigmas along the same axes as {@link #errorMetres}. */
    public Vec3 sigmasMetres(EpochSolution epoch) {
        return epoch.covariance().localSigmas(site);
    }

    /** The horizontal length of an east, north, up vector. */
    public static double horizontal(Vec3 eastNorthUp) {
        return Math.sqrt(eastNorthUp.x() * eastNorthUp.x() + eastNorthUp.y() * eastNorthUp.y());
    }
}
