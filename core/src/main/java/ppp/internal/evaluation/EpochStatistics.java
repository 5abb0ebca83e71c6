package ppp.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import ppp.internal.engine.EpochSolution;
import ppp.internal.engine.FixStatus;
import ppp.internal.engine.SessionSolution;
import ppp.internal.gnss.Vec3;

/**
 * Figures over all reported epochs, smoothed ones if there are any. Vectors are east, north and up.
 *
 * @param percentile68Metres of the absolute errors
 * @param shareWithinThreeSigmas from 0 to 1, per component
 * @param wideLane how many epochs have that status
 * @param wronglyFixed how many of the {@code fixed} epochs are more than 10 cm off horizontally
 */
public record EpochStatistics(
        int count,
        Vec3 rmsMetres,
        Vec3 percentile68Metres,
        Vec3 shareWithinThreeSigmas,
        int wideLane,
        int fixed,
        int wronglyFixed,
        int sessionsEndingFixed) {
    private static final double WRONG_FIX_METRES = 0.1;

    static EpochStatistics of(List<SessionSolution> sessions, Reference reference) {
        List<EpochSolution> epochs =
                sessions.stream().flatMap(session -> session.epochs().stream()).toList();
        List<Vec3> errors = new ArrayList<>(epochs.size());
        Vec3 covered = Vec3.ZERO;
        int wideLane = 0;
        int fixed = 0;
        int wronglyFixed = 0;
        for (EpochSolution epoch : epochs) {
            Vec3 error = reference.errorMetres(epoch);
            Vec3 sigmas = reference.sigmasMetres(epoch);
            errors.add(error);
            covered = covered.plus(new Vec3(
                    covered(error.x(), sigmas.x()), covered(error.y(), sigmas.y()), covered(error.z(), sigmas.z())));
            if (epoch.status() == FixStatus.WIDE_LANE) {
                wideLane++;
            } else if (epoch.status() == FixStatus.FIXED) {
                fixed++;
                wronglyFixed += Reference.horizontal(error) > WRONG_FIX_METRES ? 1 : 0;
            }
        }
        int count = epochs.size();
        return new EpochStatistics(
                count,
                Samples.perComponent(errors, Samples::rms),
                Samples.perComponent(errors, values -> Samples.percentile(values, Samples.ONE_SIGMA_PERCENTILE)),
                new Vec3(covered.x() / count, covered.y() / count, covered.z() / count),
                wideLane,
                fixed,
                wronglyFixed,
                (int) sessions.stream()
                        .filter(session -> session.last().status() == FixStatus.FIXED)
                        .count());
    }

    private static double covered(double errorMetres, double sigmaMetres) {
        return Math.abs(errorMetres) <= 3 * sigmaMetres ? 1 : 0;
    }
}
