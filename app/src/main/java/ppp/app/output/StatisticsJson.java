package ppp.app.output;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import ppp.internal.evaluation.Accuracy;
import ppp.internal.evaluation.Difference;
import ppp.internal.evaluation.EpochErrors;
import ppp.internal.evaluation.EpochStatistics;
import ppp.internal.evaluation.ErrorPool;
import ppp.internal.evaluation.LaneStatistics;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.evaluation.Statistics;
import ppp.internal.evaluation.TimeStatistics;
import ppp.internal.evaluation.Window;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Names;
import ppp.internal.solution.Solution;

/** Statistics under their public names, which {@code summary.json} and {@code --expect} share. */
public final class StatisticsJson {
    private static final int MINUTE_DECIMALS = 2;
    private static final int SHARE_DECIMALS = 4;

    private StatisticsJson() {}

    /** The figures that can be pooled over stations, but for those of {@link #withWindows}. */
    public static JsonTree of(SessionStatistics sessions, PooledEpochs epochs, ErrorPool errors) {
        JsonTree counts = new JsonTree()
                .number("count", epochs.count(), 0)
                .number("compared", epochs.compared(), 0)
                .number("beyond_3_sigma_share", epochs.beyondThreeSigmasShare(), SHARE_DECIMALS)
                .number("fixed", epochs.fixed(), 0)
                .number("wrong_fixes", epochs.knownWrongFixes(), 0);
        return of(sessions).put("epochs", withFigures(counts, errors.accuracy(Window.ALL)));
    }

    /** Adds the accuracy of each window that is only a part of the epochs. */
    static JsonTree withWindows(JsonTree tree, Function<Window, Accuracy> accuracy) {
        for (Window window : EnumSet.complementOf(EnumSet.of(Window.ALL))) {
            Accuracy own = accuracy.apply(window);
            tree.put(window.toString(), withFigures(new JsonTree().put("compared", own.count()), own));
        }
        return tree;
    }

    private static JsonTree withFigures(JsonTree tree, Accuracy accuracy) {
        accuracy.figures().forEach((figure, metres) -> tree.metres(figure.toString(), metres));
        return tree;
    }

    /** The times to converge and to fix, by the path under which their figures stand. */
    public static Map<String, TimeStatistics> timesByPath(SessionStatistics sessions) {
        Map<String, TimeStatistics> times = new HashMap<>();
        sessions.convergence().forEach((criterion, own) -> times.put("convergence." + criterion, own));
        times.put("first_fix", sessions.firstFix());
        times.put("first_wide_lane", sessions.firstWideLane());
        return times;
    }

    static JsonTree ofTimes(Difference seconds) {
        return new JsonTree()
                .number("mean", seconds.value() / 60, MINUTE_DECIMALS)
                .number("low", seconds.low() / 60, MINUTE_DECIMALS)
                .number("high", seconds.high() / 60, MINUTE_DECIMALS)
                .put("significant", seconds.isSignificant())
                .put("both_reached", seconds.bothReached());
    }

    static JsonTree ofErrors(Difference metres) {
        return new JsonTree()
                .metres("difference", metres.value())
                .metres("low", metres.low())
                .metres("high", metres.high())
                .put("significant", metres.isSignificant());
    }

    private static JsonTree of(SessionStatistics sessions) {
        JsonTree convergence = new JsonTree();
        sessions.convergence().forEach((criterion, times) -> convergence.put(criterion.toString(), times(times)));
        return new JsonTree()
                .put("sessions", sessions.count())
                .put("convergence", convergence)
                .put("first_fix", times(sessions.firstFix()))
                .put("first_wide_lane", times(sessions.firstWideLane()))
                .put(
                        "final_error",
                        new JsonTree()
                                .local("rms_", sessions.finalRmsMetres())
                                .metres("max_horizontal", sessions.worstFinalHorizontalMetres())
                                .metres("max_vertical", sessions.worstFinalVerticalMetres())
                                .metres("rms_3d", sessions.finalRmsMetres().norm()));
    }

    static JsonTree of(Statistics statistics, List<Solution.ResidualRms> residuals) {
        EpochStatistics epochs = statistics.epochs();
        JsonTree fixing = new JsonTree();
        statistics.lanes().forEach((kind, lane) -> {
            JsonTree tree =
                    new JsonTree().number("epoch_share", share(lane.epochsWithFix(), epochs.count()), SHARE_DECIMALS);
            arcs(lane.all().arcs(), tree);
            lane.bySystem()
                    .forEach((system, own) -> tree.put(letter(system), weighed(own, arcs(own.arcs(), new JsonTree()))));
            fixing.put(Names.of(kind), weighed(lane.all(), tree));
        });
        JsonTree all = of(statistics.sessions())
                .put("epochs", withFigures(epochs(epochs), statistics.accuracy(Window.ALL)))
                .put("fixing", fixing)
                .put("residuals", residuals(residuals));
        return withWindows(all, statistics::accuracy);
    }

    static String letter(GnssSystem system) {
        return String.valueOf(system.letter());
    }

    private static JsonTree times(TimeStatistics times) {
        return new JsonTree()
                .number("reached", times.sessions() == 0 ? Double.NaN : times.reached(), 0)
                .number("mean", times.meanSeconds() / 60, MINUTE_DECIMALS)
                .number("median", times.medianSeconds() / 60, MINUTE_DECIMALS)
                .number("p68", times.percentile68Seconds() / 60, MINUTE_DECIMALS)
                .number("within_2_min", times.shareWithin2Minutes(), SHARE_DECIMALS)
                .number("within_5_min", times.shareWithin5Minutes(), SHARE_DECIMALS)
                .number("within_10_min", times.shareWithin10Minutes(), SHARE_DECIMALS);
    }

    private static JsonTree epochs(EpochStatistics epochs) {
        EpochErrors errors = epochs.errors();
        return new JsonTree()
                .put("count", epochs.count())
                .local("rms_", errors.rmsMetres())
                .local("p68_", errors.percentile68Metres())
                .local("within_3_sigma_", errors.shareWithinThreeSigmas())
                .number("wide_lane_share", share(epochs.wideLane(), epochs.count()), SHARE_DECIMALS)
                .number("fixed_share", share(epochs.fixed(), epochs.count()), SHARE_DECIMALS)
                .number("wrongly_fixed_share", share(errors.fixedOffHorizontally(), errors.fixed()), SHARE_DECIMALS)
                .put("sessions_ending_fixed", epochs.sessionsEndingFixed())
                .put("compared", errors.count())
                .number("beyond_3_sigma_share", share(errors.beyondThreeSigmas(), errors.count()), SHARE_DECIMALS)
                .local("error_over_sigma_", errors.rmsOverSigma())
                .put("fixed", epochs.fixed())
                // Without a reference nobody knows, and a zero would pass a limit.
                .number("wrong_fixes", errors.count() == 0 ? Double.NaN : errors.wrongFixes(), 0);
    }

    private static JsonTree arcs(LaneStatistics.Arcs arcs, JsonTree tree) {
        return tree.put("arcs", arcs.count())
                .put("fixable_arcs", arcs.fixable())
                .put("fixed_arcs", arcs.fixed())
                .number("fixed_share", share(arcs.fixed(), arcs.fixable()), SHARE_DECIMALS)
                .number("at_first_epoch", share(arcs.fixedAtFirstEpoch(), arcs.fixable()), SHARE_DECIMALS)
                .number("within_10_min", share(arcs.fixedWithin10Minutes(), arcs.fixable()), SHARE_DECIMALS);
    }

    /** The figures that scraps of arcs do not sway. */
    private static JsonTree weighed(LaneStatistics.Tracking tracking, JsonTree tree) {
        return tree.number("time_share", tracking.timeShare(), SHARE_DECIMALS)
                .put("long", arcs(tracking.longArcs(), new JsonTree()));
    }

    private static JsonTree residuals(List<Solution.ResidualRms> residuals) {
        Map<GnssSystem, JsonTree> bySystem = new EnumMap<>(GnssSystem.class);
        for (Solution.ResidualRms rms : residuals) {
            bySystem.computeIfAbsent(rms.system(), system -> new JsonTree())
                    .put(
                            rms.phase() ? "phase" : "code",
                            new JsonTree()
                                    .put("satellites", rms.satellites())
                                    .put("count", rms.count())
                                    .metres("rms", rms.metres()));
        }
        JsonTree tree = new JsonTree();
        bySystem.forEach((system, kinds) -> tree.put(letter(system), kinds));
        return tree;
    }

    /** NaN for a share of nothing. */
    private static double share(int part, int whole) {
        return (double) part / whole;
    }
}
