package ppp.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ppp.internal.ambiguity.lanes.Cascade;
import ppp.internal.ambiguity.lanes.FixedEpoch;
import ppp.internal.ambiguity.lanes.FixingPlan;
import ppp.internal.ambiguity.lanes.LaneRounding;
import ppp.internal.combinations.UsableSignals;
import ppp.internal.filter.Findings;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.filter.FloatFilter;
import ppp.internal.filter.states.Move;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.filter.states.StationNoise;
import ppp.internal.gnss.GpsTime;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.smoothing.Checkpoints;
import ppp.internal.smoothing.DisturbanceSmoother;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.SolutionSettings;
import ppp.internal.timing.ReceiverClock;

/**
 * Smooths a span. The forward filter is repeated and retraced, and each epoch's lanes are fixed anew on its smoothed float
 * solution. Of a span of several days, a day is smoothed at a time, with the six hours after it: no error lasts longer.
 */
final class SmoothedPass {
    private static final int EPOCHS_AT_A_TIME = 2880;
    private static final int EPOCHS_AHEAD = 720;

    private record Update(
            ScreenedEpoch epoch,
            NoiseLevels noise,
            Move move,
            UsableSignals signals,
            Findings findings,
            LaneRounding averages) {}

    private final FixingPlan plan;
    private final List<Update> held = new ArrayList<>();
    private final Map<GpsTime, EpochSolution> smoothed = new HashMap<>();
    private final DisturbanceSmoother smoother = new DisturbanceSmoother(DisturbanceSmoother.Listener.NONE);
    private final ReceiverClock clock = new ReceiverClock();
    private final Map<GpsTime, ReceiverClock.Reading> readings = new HashMap<>();
    private final FloatFilter filter;

    SmoothedPass(SolutionSettings settings, NoiseLevels noise) {
        plan = settings.fixingPlan();
        filter = FloatFilter.retraced(settings.matrix(), noise, smoother);
        settings.prepare(filter);
    }

    /** Takes each epoch that the forward filter was given, with the averages of its arcs. */
    void add(ModelledInterval at, Move move, UsableSignals signals, Findings findings, LaneRounding averages) {
        held.add(new Update(at.epoch(), at.noise(), move, signals, findings, averages));
        if (held.size() == EPOCHS_AT_A_TIME + EPOCHS_AHEAD) {
            smooth(EPOCHS_AT_A_TIME);
        }
    }

    /** By the times of the updates. */
    Map<GpsTime, EpochSolution> finish() {
        smooth(held.size());
        readings.forEach((time, reading) ->
                smoothed.computeIfPresent(time, (unused, solution) -> solution.with(reading.offset())));
        return smoothed;
    }

    /** Smooths so many epochs, and leaves the filter after them. */
    private void smooth(int count) {
        Runnable[] after = {filter.checkpoint()};
        smoother.forget();
        Checkpoints.retrace(filter, smoother, 0, held.size(), index -> {
            step(held.get(index), index < count);
            after[0] = index + 1 == count ? filter.checkpoint() : after[0];
        });
        after[0].run();
        for (Update update : held.subList(0, count)) {
            EpochSolution solution = smoothed.get(update.epoch().time());
            if (solution != null) {
                readings.put(solution.time(), clock.add(update.epoch(), update.noise(), solution, update.findings()));
            }
        }
        held.subList(0, count).clear();
    }

    private void step(Update update, boolean wanted) {
        filter.predict(update.epoch(), update.noise(), update.move(), update.signals());
        if (plan.holdsRoundedLanes()) {
            filter.holdLanes(update.averages().integers(update.epoch()));
        }
        if (!filter.test().solvable()) {
            return;
        }
        FloatEpoch updated = filter.update();
        if (wanted && smoother.isListening()) {
            FloatEpoch filtered = updated.detached();
            smoother.onTheWayBack(() -> {
                StationNoise noise = new StationNoise(update.noise());
                noise.follow(update.epoch(), update.noise());
                FloatEpoch floating =
                        filtered.with(smoother.smoothed(filtered.state(), filtered.fixingStates()), noise);
                FixedEpoch fixed = Cascade.resolve(floating, update.averages(), plan);
                smoothed.put(update.epoch().time(), EpochReport.of(update.epoch(), floating, fixed));
            });
        }
    }
}
