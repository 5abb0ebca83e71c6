package ppp.api;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.internal.evaluation.Occupation;
import ppp.internal.geodesy.Frame;
import ppp.internal.geodesy.Transformation;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.WarningScale;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Solution;
import ppp.internal.verdict.Verdict;

/** A station's solution. */
public final class Track {
    private final String frame;
    private final List<Position> positions;
    private final List<Position> occupations;
    private final List<Notice> notices;

    private final Verdict verdict;

    /** The transformation is null if nothing was solved. */
    Track(Solution solution, @Nullable Transformation transformation) {
        verdict = Verdict.of(solution);
        Frame chosen = transformation == null ? null : transformation.choice().frame();
        frame = chosen == null ? solution.frame() : chosen.toString();
        positions = solution.sessions().stream()
                .flatMap(session ->
                        session.epochs().stream().map(epoch -> position(epoch, session, epoch.time(), transformation)))
                .toList();
        occupations = Occupation.of(solution).stream()
                .map(Occupation::result)
                .map(session -> position(session.last(), session, solution.timeOf(session), transformation))
                .toList();
        WarningScale scale = solution.warningScale(false);
        notices = Stream.concat(
                        solution.warnings().stream(),
                        transformation == null
                                ? Stream.empty()
                                : transformation
                                        .warnings(solution.sessions().stream()
                                                .flatMap(session -> session.epochs().stream())
                                                .map(EpochSolution::positionMetres))
                                        .stream())
                .map(warning -> new Notice(warning, scale.severity(warning.code())))
                .toList();
    }

    private static Position position(
            EpochSolution epoch, SessionSolution session, GpsTime time, @Nullable Transformation transformation) {
        return new Position(epoch, Objects.requireNonNull(transformation).of(epoch.positionMetres(), time), session);
    }

    /** The terrestrial frame of the positions: that of the orbits, unless another was asked for. */
    public String frame() {
        return frame;
    }

    /** One per solved epoch, in order of time; empty if none could be solved. If the antenna was moved, the last is of another point than the first. */
    public List<Position> positions() {
        return positions;
    }

    /** The final position of each place at which a static antenna stood, in order of time; empty in the other modes. */
    public List<Position> occupations() {
        return occupations;
    }

    /** How far the result can be trusted: {@code "good"}, {@code "caution"} or {@code "unreliable"}. */
    public String verdict() {
        return verdict.level().toString();
    }

    /** Why the verdict is not better. */
    public List<String> verdictReasons() {
        return verdict.reasons();
    }

    /** Everything that was left out or substituted, with the reason. */
    public List<String> warnings() {
        return notices.stream().map(Notice::message).toList();
    }

    /** The same, each with its code and its severity. */
    public List<Notice> notices() {
        return notices;
    }
}
