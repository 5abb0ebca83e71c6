package ppp.app.output;

import java.util.List;
import ppp.internal.evaluation.ErrorCurve;
import ppp.internal.evaluation.ErrorPool;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.solution.RoundingSuccess;

/**
 * One row of a comparison: the jobs of one model with one set of settings, pooled.
 *
 * @param timed false for single epochs, which do not converge
 * @param curve at the same times in every row
 */
public record ComparedRow(
        RowLabel label,
        List<Job> jobs,
        boolean timed,
        SessionStatistics statistics,
        PooledEpochs epochs,
        ErrorPool errors,
        List<ErrorCurve.Point> curve,
        List<RoundingSuccess> rounding) {

    /**
     * The sessions that were made of one observation file.
     *
     * @param ownReference whether their errors are measured from a solution of the same observations
     */
    public record Job(StationName name, String verdict, boolean ownReference, List<SessionResult> sessions) {}

    public static ComparedRow of(
            RowLabel label,
            List<Job> jobs,
            boolean timed,
            PooledEpochs epochs,
            ErrorPool errors,
            List<ErrorCurve.Point> curve,
            List<RoundingSuccess> rounding) {
        return new ComparedRow(
                label, jobs, timed, SessionStatistics.of(sessions(jobs), timed), epochs, errors, curve, rounding);
    }

    public List<SessionResult> sessions() {
        return sessions(jobs);
    }

    /** The level of fixing. */
    public String level() {
        return label.choices().ar();
    }

    /** Its figures under the names that limits use. */
    public JsonTree figures() {
        return StatisticsJson.withWindows(StatisticsJson.of(statistics, epochs, errors), errors::accuracy);
    }

    private static List<SessionResult> sessions(List<Job> jobs) {
        return jobs.stream().flatMap(job -> job.sessions().stream()).toList();
    }
}
