package ppp.internal.verdict;

import java.util.Optional;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Solution;

/** Holds a known position against the free solution of the same observations. */
public final class HeldPosition {
    private static final double MOST_SIGMAS = 5;

    private HeldPosition() {}

    /** Why the marker cannot be held there; empty if it can. */
    public static Optional<String> objection(Vec3 heldMetres, Solution free) {
        if (free.movement().moved() || free.evidence().driftMetresPerDay().norm() > 0) {
            return Optional.of("the antenna moves, so its position cannot be held");
        } else if (free.sessions().isEmpty()) {
            return Optional.of("no epoch could be solved to check the held position");
        }
        EpochSolution last = free.headline().last();
        Vec3 apart = last.positionMetres().minus(heldMetres);
        double sigmas = Math.sqrt(last.covariance().squaredSigmas(apart));
        Vec3 local = Site.at(heldMetres).toLocal(apart);
        return sigmas <= MOST_SIGMAS
                ? Optional.empty()
                : Optional.of("the observations put the marker " + Decimals.format(local.x(), 3) + " m east, "
                        + Decimals.format(local.y(), 3) + " m north and " + Decimals.format(local.z(), 3)
                        + " m up from the held position, which is " + Decimals.format(sigmas, 0)
                        + " sigmas; give it in " + free.frame()
                        + " at the time of the observations, and check the antenna and its height");
    }
}
