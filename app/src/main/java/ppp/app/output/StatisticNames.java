package ppp.app.output;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import ppp.internal.evaluation.Accuracy;
import ppp.internal.evaluation.EpochErrors;
import ppp.internal.evaluation.EpochStatistics;
import ppp.internal.evaluation.ErrorPool;
import ppp.internal.evaluation.LaneStatistics;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.evaluation.Statistics;
import ppp.internal.evaluation.Window;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.LaneKind;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.Solution;

/** The dotted names of all statistics, taken from the code that writes them so that the two cannot drift apart. */
public final class StatisticNames {
    private StatisticNames() {}

    /** Those that exist for many stations together. */
    public static Set<String> pooled() {
        return StatisticsJson.withWindows(
                        StatisticsJson.of(anySessions(), PooledEpochs.NONE, ErrorPool.EMPTY), ErrorPool.EMPTY::accuracy)
                .numbers()
                .keySet();
    }

    /** The paths under which a time has its mean and its percentiles. */
    public static Set<String> times() {
        return StatisticsJson.timesByPath(anySessions()).keySet();
    }

    /** Those that a {@code summary.json} can hold. */
    public static Set<String> all() {
        LaneStatistics.Tracking arcs = LaneStatistics.Tracking.of(List.of());
        Map<GnssSystem, LaneStatistics.Tracking> bySystem = new EnumMap<>(GnssSystem.class);
        List<Solution.ResidualRms> residuals = new ArrayList<>();
        GnssSystem.FIXABLE.forEach(system -> bySystem.put(system, arcs));
        for (GnssSystem system : GnssSystem.SOLVABLE) {
            residuals.add(new Solution.ResidualRms(system, true, 0, 0, 0));
            residuals.add(new Solution.ResidualRms(system, false, 0, 0, 0));
        }
        Map<LaneKind, LaneStatistics> lanes = new EnumMap<>(LaneKind.class);
        for (LaneKind kind : LaneKind.values()) {
            lanes.put(kind, new LaneStatistics(0, arcs, bySystem));
        }
        EpochStatistics epochs = new EpochStatistics(
                0, 0, 0, 0, new EpochErrors(0, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, 0, 0, 0, 0));
        Map<Window, Accuracy> accuracy = new EnumMap<>(Window.class);
        Stream.of(Window.values()).forEach(window -> accuracy.put(window, ErrorPool.EMPTY.accuracy(window)));
        return StatisticsJson.of(new Statistics(anySessions(), epochs, lanes, accuracy), residuals)
                .numbers()
                .keySet();
    }

    private static SessionStatistics anySessions() {
        return SessionStatistics.of(
                List.of(new SessionResult(0, new GpsTime(0), 0, Vec3.ZERO, Map.of(), null, null, 0)));
    }
}
