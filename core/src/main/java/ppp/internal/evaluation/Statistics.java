package ppp.internal.evaluation;

import java.util.Map;
import java.util.Objects;
import ppp.internal.gnss.LaneKind;

/** The figures of one solution. */
public record Statistics(
        SessionStatistics sessions,
        EpochStatistics epochs,
        Map<LaneKind, LaneStatistics> lanes,
        Map<Window, Accuracy> accuracy) {
    public Accuracy accuracy(Window window) {
        return Objects.requireNonNull(accuracy.get(window));
    }

    public LaneStatistics lane(LaneKind kind) {
        return Objects.requireNonNull(lanes.get(kind));
    }
}
