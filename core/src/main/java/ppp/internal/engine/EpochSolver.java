package ppp.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.ambiguity.lanes.Cascade;
import ppp.internal.ambiguity.lanes.FixedEpoch;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.ambiguity.lanes.FixingPlan;
import ppp.internal.ambiguity.lanes.LaneRounding;
import ppp.internal.ambiguity.lanes.LaneValue;
import ppp.internal.ambiguity.lanes.SessionFix;
import ppp.internal.ambiguity.lanes.WideLaneLedger;
import ppp.internal.combinations.UsableSignals;
import ppp.internal.filter.Findings;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.filter.FloatFilter;
import ppp.internal.filter.states.Move;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.gnss.Warnings;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.SolutionSettings;
import ppp.internal.timing.ReceiverClock;

/**
 * One epoch after another through the lanes' averages, the filter and the cascade. Fixing on a thread of its own takes
 * longer on two cores.
 */
public final class EpochSolver {
    /** An epoch's solution, and what it was made from. */
    public record Result(
            EpochSolution solution,
            FloatEpoch floating,
            List<LaneValue> lanes,
            Findings findings,
            UsableSignals taken) {}

    private final FixingPlan plan;
    private final UpdateRate rate;
    private final FloatFilter filter;
    private final LaneRounding averages;
    private final ReceiverClock clock = new ReceiverClock();
    private final WideLaneLedger ledger = new WideLaneLedger();
    private boolean fixesWholeSessions;
    private @Nullable Result latest;
    private @Nullable ScreenedEpoch latestEpoch;
    private boolean latestIsCurrent;
    private UsableSignals taken = UsableSignals.ALL;
    private @Nullable FixedEpoch lastFixed;

    public EpochSolver(SolutionSettings settings, NoiseLevels noise, Warnings warnings) {
        plan = settings.fixingPlan();
        rate = new UpdateRate(settings);
        filter = new FloatFilter(settings.matrix(), noise, warnings);
        settings.prepare(filter);
        averages = new LaneRounding(filter.noise(), settings.laneForm());
    }

    /** Keeps what {@link #concluded()} needs. Call it before any epoch. */
    void keepEndedArcs() {
        fixesWholeSessions = plan.level() == FixingLevel.FULL;
        if (fixesWholeSessions) {
            filter.keepEndedArcs();
        }
    }

    /** For smoothing: the averages of the arcs at the latest epoch. */
    LaneRounding averagesAt(ScreenedEpoch epoch) {
        return averages.ofArcsAt(epoch);
    }

    /** For smoothing: the signals that the latest epoch gave. */
    UsableSignals taken() {
        return taken;
    }

    /** One epoch: predict, test, update, fix, report. Null if it gives no position. */
    public @Nullable Result solve(ModelledInterval at, Move move) {
        taken = rate.choose(at);
        filter.widen(at.understatement());
        filter.predict(at.epoch(), at.noise(), move, taken);
        Findings findings = test(at);
        latestIsCurrent = findings.solvable();
        Result result = findings.solvable() ? fix(at.epoch(), filter.update(), findings) : null;
        rate.note(result);
        return result;
    }

    private Result fix(ScreenedEpoch epoch, FloatEpoch floating, Findings findings) {
        FixedEpoch fixed = taken.hasCodes() || findings.restartsAny() || lastFixed == null
                ? null
                : Cascade.again(floating, lastFixed);
        if (fixed == null) {
            fixed = Cascade.resolve(floating, averages, plan);
            if (fixesWholeSessions) {
                ledger.note(floating, fixed.lanes(), epoch.time().date());
            }
        }
        lastFixed = fixed;
        EpochSolution solution = EpochReport.of(epoch, floating, fixed);
        latest = new Result(
                solution.with(clock.add(epoch, floating.noise().levels(), solution, findings)
                        .offset()),
                floating,
                LaneValue.asObserved(fixed.lanes(), epoch),
                findings,
                taken);
        latestEpoch = epoch;
        return latest;
    }

    /** The latest solution with all arcs so far fixed together; null if they cannot be, or that is no better. */
    @Nullable
    EpochSolution concluded() {
        if (!fixesWholeSessions || latest == null || latestEpoch == null) {
            return null;
        }
        FloatEpoch floating = latestIsCurrent ? latest.floating() : filter.withoutSatellites();
        SessionFix all = SessionFix.of(latestEpoch.time(), floating, filter.arcs(), ledger, averages, plan);
        if (all == null) {
            return null;
        }
        EpochSolution own = latest.solution();
        EpochSolution joint = EpochReport.of(latestEpoch, floating, all.fixed(), own.satellites(), all.narrowLanes())
                .with(own.clock());
        // The joint fix counts the arcs that ended long ago too, but an epoch reports only its own satellites' lanes.
        return joint.isBetterThan(own) || (joint.status() == FixStatus.FIXED && own.status() == FixStatus.FIXED)
                ? joint.withFixedNl(Math.min(joint.fixedNl(), Math.max(own.fixedNl(), all.trackedNarrowLanes())))
                : null;
    }

    /** The lanes' averages take only what the filter's tests let through. Rows that hold new lanes are tested again. */
    private Findings test(ModelledInterval at) {
        Findings findings = filter.test();
        if (!taken.hasCodes()) {
            averages.restart(findings);
            return findings;
        }
        if (plan.needsAverages()) {
            averages.add(at.epoch(), findings);
        }
        if (plan.roundsLanes()) {
            averages.round(at.epoch());
        }
        if (plan.holdsRoundedLanes() && filter.holdLanes(averages.integers(at.epoch()))) {
            findings = filter.test();
            averages.restart(findings);
        }
        return findings;
    }
}
