package ppp.internal.verdict;

import java.util.Comparator;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.SolutionSettings;
import ppp.internal.verdict.Verdict.Finding;
import ppp.internal.verdict.Verdict.Level;

/** Whether a session is precise, by its own sigmas: a static one by its last epoch, and a track by all its epochs. */
final class VerdictOnPrecision {
    private static final VerdictOnFit.Limits HORIZONTAL_METRES = new VerdictOnFit.Limits(0.1, 2);

    /** Heights are about half as precise as places, and are allowed as much. */
    private static final double VERTICAL_ALLOWANCE = 2;

    /** Of a track's epochs, so many must be good for it to be, and so many unreliable make it so. */
    private static final double GOOD_SHARE = 0.8;

    private static final double UNRELIABLE_SHARE = 0.5;

    /** At 95 %. */
    private record Uncertainty(double horizontalMetres, double verticalMetres) {

        static Uncertainty of(EpochSolution epoch) {
            Vec3 sigmas = epoch.covariance().localSigmas(Site.at(epoch.positionMetres()));
            return new Uncertainty(2 * Math.hypot(sigmas.x(), sigmas.y()), 2 * sigmas.z());
        }

        double sizeMetres() {
            return Math.max(horizontalMetres, verticalMetres / VERTICAL_ALLOWANCE);
        }

        Level level() {
            return HORIZONTAL_METRES.levelOf(sizeMetres());
        }
    }

    private VerdictOnPrecision() {}

    static Level levelOf(EpochSolution epoch) {
        return Uncertainty.of(epoch).level();
    }

    static Finding finding(SessionSolution session, SolutionSettings settings) {
        // Frequent breaks are a finding of their own, which names their cause.
        String cause = VerdictOnFit.breaksOften(session.evidence())
                ? null
                : Breaks.cause(session.evidence().slips());
        String advice = (cause == null ? "" : cause + " ") + remedy(settings);
        if (settings.mode() == Mode.STATIC) {
            Uncertainty own = Uncertainty.of(session.last());
            return new Finding(
                    own.level(),
                    "The solution has not converged: it is uncertain by " + Decimals.format(own.horizontalMetres, 2)
                            + " m horizontally and " + Decimals.format(own.verticalMetres, 2) + " m vertically at 95%. "
                            + advice);
        }
        TrackShares shares = TrackShares.of(session.epochs());
        Uncertainty median = session.epochs().stream()
                .map(Uncertainty::of)
                .sorted(Comparator.comparingDouble(Uncertainty::sizeMetres))
                .toList()
                .get(shares.epochs() / 2);
        return new Finding(
                shares.good() >= GOOD_SHARE
                        ? Level.GOOD
                        : shares.unreliable() >= UNRELIABLE_SHARE ? Level.UNRELIABLE : Level.CAUTION,
                "The track has not converged throughout: " + Decimals.format(Math.floor(100 * shares.good()), 0)
                        + " % of its epochs are good to a decimetre, and half are uncertain by "
                        + Decimals.format(median.horizontalMetres, 2) + " m horizontally and "
                        + Decimals.format(median.verticalMetres, 2) + " m vertically at 95%, or more. " + advice);
    }

    private static String remedy(SolutionSettings settings) {
        return switch (settings.mode()) {
            case STATIC -> "A longer span would help.";
            case KINEMATIC -> settings.smooth() ? "A longer span would help." : "A longer span or --smooth would help.";
            case SINGLE_EPOCH -> "--mode kinematic would carry the ambiguities from epoch to epoch.";
        };
    }
}
