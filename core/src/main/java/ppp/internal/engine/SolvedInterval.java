package ppp.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.motion.AntennaState;
import ppp.internal.screening.Displacement;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.UpdateInterval;
import ppp.internal.solution.EpochSolution;

/** An update's solution, with what is needed to give the epochs up to the next update their positions. */
record SolvedInterval(
        EpochSolution solution,
        AntennaState antenna,
        StationHeader station,
        Vec3 linearisedAtMetres,
        double aPrioriZenithMetres,
        boolean drifts,
        @Nullable Displacement sinceLast,
        @Nullable Vec3 velocityMetresPerSecond,
        List<UpdateInterval.Intermediate> intermediates) {
    /** A displacement counts as the beginning of a move from this size on. */
    private static final double DEPARTURE_CHI_SQUARE = 20;

    static SolvedInterval of(EpochSolution solution, AntennaState antenna, ModelledInterval at, boolean followsUpdate) {
        ScreenedEpoch epoch = at.epoch();
        return new SolvedInterval(
                solution,
                antenna,
                epoch.station(),
                epoch.site().positionMetres(),
                epoch.zenith().totalMetres(0),
                at.noise().driftMetresPerSecond().norm() > 0,
                followsUpdate ? at.interval().sinceLast() : null,
                at.interval().velocityMetresPerSecond(),
                at.interval().intermediates());
    }

    SolvedInterval with(EpochSolution other) {
        return new SolvedInterval(
                other,
                antenna,
                station,
                linearisedAtMetres,
                aPrioriZenithMetres,
                drifts,
                sinceLast,
                velocityMetresPerSecond,
                intermediates);
    }

    /** How many of the intermediate epochs come before the antenna leaves. */
    int stillCount() {
        return (int) intermediates.stream()
                .map(UpdateInterval.Intermediate::displacement)
                .takeWhile(step -> step.covariance().squaredSigmas(metres(step)) <= DEPARTURE_CHI_SQUARE)
                .count();
    }

    /**
     * The update and the epochs after it, of which so many keep its position.
     *
     * @param next the next update, where the epochs between are to be smoothed
     */
    List<EpochSolution> epochs(int stillCount, @Nullable SolvedInterval next) {
        List<EpochSolution> epochs =
                new ArrayList<>(List.of(stillCount < 0 ? solution.movingAt(velocityMetresPerSecond) : solution));
        for (UpdateInterval.Intermediate epoch : intermediates) {
            epochs.add(epochs.size() <= stillCount ? solution.at(epoch.time()) : carried(epoch, next));
        }
        return epochs;
    }

    /**
     * The error of the time-differenced phases grows as a random walk. Held at both ends it is a Brownian bridge: after
     * the share {@code w} of the interval, {@code w} of the misclosure is added, and {@code 1 - w} of its variance stays.
     */
    private EpochSolution carried(UpdateInterval.Intermediate epoch, @Nullable SolvedInterval next) {
        Displacement step = epoch.displacement();
        Vec3 position = solution.positionMetres().plus(metres(step));
        Covariance3 covariance = solution.covariance().plus(step.covariance());
        if (next != null && next.sinceLast != null) {
            double share = epoch.time().secondsSince(solution.time())
                    / next.solution.time().secondsSince(solution.time());
            position = position.plus(
                    share,
                    next.solution
                            .positionMetres()
                            .minus(solution.positionMetres())
                            .minus(metres(next.sinceLast)));
            covariance =
                    covariance.times(1 - share).plus(next.solution.covariance().times(share));
        }
        return solution.carried(epoch.time(), position, covariance, step.satellites())
                .movingAt(epoch.velocityMetresPerSecond());
    }

    private Vec3 metres(Displacement step) {
        return step.metres(
                solution.positionMetres().minus(linearisedAtMetres),
                solution.troposphere().zenithMetres() - aPrioriZenithMetres);
    }
}
