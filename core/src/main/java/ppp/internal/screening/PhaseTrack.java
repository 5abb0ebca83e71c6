package ppp.internal.screening;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Gaps;
import ppp.internal.gnss.GpsTime;
import ppp.internal.reduction.ReducedEpoch;
import ppp.internal.reduction.ReducedSatellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Slots;

/**
 * One satellite's arcs. Each epoch is first {@link #test tested}; what is in doubt then may be {@link #bridge bridged};
 * and {@link #conclude} begins new arcs for the rest. The limits of the tests are generous, because the filter tests
 * every residual again.
 */
final class PhaseTrack {
    /** The filter keeps a satellite's states no longer, and the ionosphere is anyone's guess by then. */
    private static final double LONGEST_BRIDGE_SECONDS = 300;

    /** A receiver that has locked again takes some seconds to settle its half cycles. The old arc waits so long for it. */
    private static final double HALF_CYCLE_WAIT_SECONDS = 30;

    private static final double GEOMETRY_FREE_METRES = 0.03;
    private static final double GEOMETRY_FREE_NOISE_METRES = 0.01;
    private static final double FASTEST_IONOSPHERE_METRES_PER_SECOND = 0.01;

    /** In a storm. */
    private static final double MOST_IONOSPHERE_METRES_PER_SECOND = 0.02;

    private static final double SIGMAS = 5;

    private final IntSupplier arcNumbers;
    private final IonospherePredictability predictability;
    private final WideLaneMean wideLane = new WideLaneMean();
    private double missVarianceM2;

    /** The latest point, and what has put its slots in doubt since. */
    private @Nullable ArcPoint last;

    private int flaggedSlots;
    private int absentSlots;
    private int steppedSlots;
    private @Nullable GpsTime halfCyclesSince;

    /** The end of arcs that broke in an outage, and that may still be bridged once more satellites are back. */
    private @Nullable ArcPoint awaited;

    // The present epoch.
    private ReducedSatellite now;
    private GpsTime time;
    private @Nullable ArcPoint from;
    private long[] cycles = {};
    private int goingOn;
    private int doubtful;
    private int bridged;

    /** A jump that only the geometry-free phase shows may have been the ionosphere's own. */
    private double unflaggedJumpMetres;

    /** Whether no whole cycles fit the prediction, which may therefore be wrong. */
    private boolean contradicted;

    private Slip.Cause cause = Slip.Cause.FLAG;

    PhaseTrack(ReducedSatellite first, GpsTime time, IntSupplier arcNumbers, IonospherePredictability predictability) {
        now = first;
        this.time = time;
        this.arcNumbers = arcNumbers;
        this.predictability = predictability;
    }

    /** The mean wide lane less this epoch's; NaN unless the arc seems to go on. */
    double wideLaneMissMetres(ReducedSatellite next, GpsTime at) {
        return last == null
                        || at.secondsSince(last.time()) > LONGEST_BRIDGE_SECONDS
                        || !last.observed().plan().equals(next.plan())
                        || Slots.hasAny(next.flaggedSlots() | flaggedSlots | absentSlots, Slots.MAIN_PAIR)
                ? Double.NaN
                : wideLane.metres() - without(next, last.slippedCycles()).melbourneWubbenaMetres();
    }

    /** Finds the phases that go on, and those that may have slipped. */
    void test(ReducedSatellite observed, ReducedEpoch epoch, double intervalSeconds) {
        time = epoch.time();
        double seconds = last == null ? 0 : time.secondsSince(last.time());
        boolean gap = Gaps.endsArcs(seconds, intervalSeconds);
        steppedSlots |= epoch.powerFailure() || (gap && seconds > LONGEST_BRIDGE_SECONDS)
                ? Slots.ALL
                : observed.tracking().stepped();
        awaited = steppedSlots == Slots.NONE ? awaited : null;
        now = usable(observed);
        flaggedSlots |= now.tracking().lostLock();
        absentSlots |= gap ? Slots.ALL : ~usableSlots(observed);
        from = last;
        cycles = last == null ? new long[Slots.MOST] : last.slippedCycles();
        goingOn = Slots.NONE;
        doubtful = Slots.NONE;
        bridged = Slots.NONE;
        unflaggedJumpMetres = 0;
        contradicted &= awaited != null;
        if (last != null && hasPhases()) {
            int comparable = last.comparableSlots(now) & ~steppedSlots;
            int halfCycleChanges = now.tracking().halfCycles()
                    ^ last.observed().reduced().tracking().halfCycles();
            int unbroken = comparable & ~(flaggedSlots | absentSlots | halfCycleChanges);
            goingOn = geometryFree(last, unbroken);
            doubtful = comparable & ~goingOn;
            if (awaited == null) {
                cause = goingOn != unbroken
                        ? Slip.Cause.GEOMETRY_FREE
                        : Slots.hasAny(doubtful, flaggedSlots | halfCycleChanges) ? Slip.Cause.FLAG : Slip.Cause.GAP;
            }
        }
    }

    private int usableSlots(ReducedSatellite observed) {
        boolean waits = last != null
                && steppedSlots == Slots.NONE
                && halfCyclesSince != null
                && time.secondsSince(halfCyclesSince) < HALF_CYCLE_WAIT_SECONDS;
        int newHalves = last == null || !waits
                ? Slots.NONE
                : observed.tracking().halfCycles()
                        & ~last.observed().reduced().tracking().halfCycles();
        return observed.phaseSlots() & ~newHalves;
    }

    /** Phases that do not show the ionosphere cannot be tested, and are left out. */
    private ReducedSatellite usable(ReducedSatellite observed) {
        int halves = observed.tracking().halfCycles();
        halfCyclesSince = halves == Slots.NONE ? null : halfCyclesSince != null ? halfCyclesSince : time;
        int slots = usableSlots(observed);
        int kept = pair(observed.plan(), slots) == Slots.NONE ? Slots.NONE : slots;
        ReducedSatellite usable = observed;
        if (kept != observed.phaseSlots()) {
            double[] phases = new double[observed.plan().size()];
            Arrays.setAll(phases, slot -> Slots.has(kept, slot) ? observed.phaseMetres()[slot] : Double.NaN);
            usable = observed.with(observed.codeMetres(), phases);
        }
        return Slots.hasAny(halves, kept) ? usable.with(usable.biases().unfixable(halves)) : usable;
    }

    /** Those of the slots that agree with the predicted ionosphere and with each other. */
    private int geometryFree(ArcPoint before, int slots) {
        BandPlan plan = now.plan();
        int pair = pair(plan, slots);
        if (pair == Slots.NONE) {
            return slots;
        }
        double[] changes = before.changesTo(now, cycles, slots);
        double seconds = time.secondsSince(before.time());
        double ionosphere = plan.phaseIonosphere(changes, pair);
        double spread = spread(plan, pair);
        double noiseMetres = GEOMETRY_FREE_METRES
                + GEOMETRY_FREE_NOISE_METRES * now.geometry().noiseFactor();
        double jumpMetres = ionosphere - before.ionosphere().expectedChangeMetres(time);
        double missMetres = spread * Math.abs(jumpMetres);
        double limitMetres = noiseMetres + FASTEST_IONOSPHERE_METRES_PER_SECOND * seconds;
        if (before.ionosphere().hasRate()) {
            limitMetres = Math.max(noiseMetres, SIGMAS * Math.sqrt(missVarianceM2)) * Math.max(1, seconds / 30);
            missVarianceM2 += 0.1 * (Math.pow(Math.min(missMetres, limitMetres), 2) - missVarianceM2);
        }
        if (missMetres > limitMetres) {
            double mostMetres = MOST_IONOSPHERE_METRES_PER_SECOND * Math.max(seconds, Rates.UPDATE_SECONDS);
            unflaggedJumpMetres = Math.max(-mostMetres, Math.min(mostMetres, jumpMetres));
            return Slots.NONE;
        }
        double range = plan.ionosphereFree(changes, pair);
        int agreeing = slots;
        for (int slot = 0; slot < plan.size(); slot++) {
            if (Math.abs(changes[slot] - range + plan.carrier(slot).ionosphereFactor() * ionosphere)
                    > GEOMETRY_FREE_METRES + noiseMetres) {
                agreeing &= ~Slots.of(slot);
            }
        }
        return agreeing;
    }

    /** The two of these slots that show the ionosphere; none if they are so close, as L2 and L5 are, that noise would hide it. */
    private static int pair(BandPlan plan, int slots) {
        int pair = plan.pair(slots);
        return pair == Slots.NONE || spread(plan, pair) < spread(plan, Slots.MAIN_PAIR) / 2 ? Slots.NONE : pair;
    }

    private static double spread(BandPlan plan, int pair) {
        return Math.abs(plan.carrier(Slots.lowest(pair)).ionosphereFactor()
                - plan.carrier(Slots.highest(pair)).ionosphereFactor());
    }

    boolean hasPhases() {
        return now.phaseSlots() != Slots.NONE;
    }

    /** Whether this epoch has put a phase in doubt. */
    boolean hasNewDoubt() {
        return doubtful != Slots.NONE;
    }

    /** Whether two of its phases go on from before any slip. */
    boolean isLinked() {
        return awaited == null && pair(now.plan(), goingOn) != Slots.NONE;
    }

    /** Whether it has phases that should go on from earlier ones, and do not. */
    boolean isBroken() {
        return !isLinked() && hasPhases() && (awaited != null || doubtful != Slots.NONE);
    }

    /** The end of the arcs that a slip would be bridged from; null if nothing is in doubt. */
    @Nullable
    ArcPoint origin() {
        return !hasPhases() ? null : awaited != null ? awaited : (doubtful & ~bridged) != Slots.NONE ? last : null;
    }

    /** What it can give to a fit from an earlier epoch; null if it was not on the same arcs there. */
    SlipFit.@Nullable Change changeSince(ArcPoint.Epoch epoch) {
        ArcPoint then = epoch.points().get(now.satellite());
        ArcPoint end = awaited != null ? awaited : from;
        if (then == null || end == null) {
            return null;
        }
        int slots = then.comparableSlots(now) & ~steppedSlots & end.observed().slotsSharedWith(then.observed());
        int trusted = awaited != null ? Slots.NONE : slots & goingOn;
        int halves = now.tracking().halfCycles()
                | end.observed().reduced().tracking().halfCycles();
        int unknown = slots & ~trusted & ~halves;
        if (pair(now.plan(), trusted | unknown) == Slots.NONE) {
            return null;
        }
        double[] changes = then.changesTo(now, awaited != null ? awaited.slippedCycles() : cycles, trusted | unknown);
        return new SlipFit.Change(
                then,
                now,
                changes,
                unknown,
                unknown == Slots.NONE ? 0 : predictability.errorM2(now, then.ionosphere(), time));
    }

    /** Takes up the jumps that were found on some slots, if two phases go on with them. */
    void bridge(SlipFit.Jump jump) {
        int slots = jump.slots();
        contradicted |= jump.contradicts();
        int linked = slots | (awaited != null ? Slots.NONE : goingOn);
        if (slots == Slots.NONE || pair(now.plan(), linked) == Slots.NONE) {
            return;
        }
        long[] before = awaited != null ? awaited.slippedCycles() : cycles;
        cycles = new long[Slots.MOST];
        Arrays.setAll(cycles, slot -> before[slot] + (Slots.has(slots, slot) ? jump.cycles()[slot] : 0));
        if (awaited != null) {
            from = awaited;
            doubtful = from.comparableSlots(now);
            awaited = null;
            wideLane.restart();
        }
        goingOn = linked;
        bridged |= slots;
    }

    /**
     * Numbers the arcs, takes the slips out of the phases, and takes out codes that are plainly wrong.
     *
     * @param outage when the outage ended that this epoch follows closely; null if there was none
     * @param waits whether arcs that have broken may still be bridged at a later epoch
     * @param slips gains what was decided
     */
    ScreenedSatellite conclude(
            ArcPoint.Epoch epoch, CodeNoise noise, @Nullable GpsTime outage, boolean waits, List<Slip> slips) {
        if (!hasPhases()) {
            return withoutPhases();
        }
        boolean broken = isBroken();
        goingOn = pair(now.plan(), goingOn) == Slots.NONE ? Slots.NONE : goingOn;
        if (broken && waits) {
            awaited = awaited != null ? awaited : last;
        } else {
            noteSlips(broken ? now.phaseSlots() : doubtful, outage, slips);
            awaited = null;
        }
        if (from == null
                || !Slots.hasAll(goingOn | ~now.phaseSlots(), Slots.MAIN_PAIR)
                || now.isOnAnotherDayThan(from.observed().reduced())
                || !now.biases().sameTrust(from.observed().biases())) {
            wideLane.restart();
        }
        int ended = goingOn == Slots.NONE ? Slots.ALL : (now.phaseSlots() & ~goingOn) | steppedSlots;
        WideLaneMean.Finding finding = wideLane.add(without(now, cyclesBut(ended)), noise);
        if (finding == WideLaneMean.Finding.SLIPPED) {
            slips.add(
                    new Slip(time, now.satellite(), now.plan(), now.phaseSlots(), Slip.Cause.WIDE_LANE, null, outage));
        }
        last = point(
                epoch,
                finding == WideLaneMean.Finding.SLIPPED ? Slots.ALL : ended,
                cyclesBut(ended),
                finding == WideLaneMean.Finding.BAD_CODE);
        epoch.points().put(now.satellite(), last);
        predictability.add(last.observed(), last.ionosphere());
        flaggedSlots = Slots.NONE;
        steppedSlots = Slots.NONE;
        absentSlots = ~now.phaseSlots();
        return last.observed();
    }

    private void noteSlips(int slots, @Nullable GpsTime outage, List<Slip> slips) {
        if (from != null && bridged != Slots.NONE) {
            long[] before = from.slippedCycles();
            long[] jumps = IntStream.range(0, now.plan().size())
                    .mapToLong(slot -> cycles[slot] - before[slot])
                    .toArray();
            slips.add(new Slip(time, now.satellite(), now.plan(), bridged, cause, jumps, outage));
        }
        if ((slots & ~bridged) != Slots.NONE) {
            slips.add(new Slip(time, now.satellite(), now.plan(), slots & ~bridged, cause, null, outage));
        }
    }

    /** A new arc begins with its phase as it was observed. */
    private long[] cyclesBut(int ended) {
        return ended == Slots.NONE
                ? cycles
                : IntStream.range(0, Slots.MOST)
                        .mapToLong(slot -> Slots.has(ended, slot) ? 0 : cycles[slot])
                        .toArray();
    }

    private ArcPoint point(ArcPoint.Epoch epoch, int ended, long[] slipped, boolean badCodes) {
        BandPlan plan = now.plan();
        double[] mended = without(now, slipped).phaseMetres();
        double[] phases = new double[plan.size()];
        Arrays.setAll(phases, slot -> mended[slot] - now.datum().phaseMetres()[slot]);
        int pair = pair(plan, goingOn & ~ended);
        CarriedDelay delay = from == null
                ? CarriedDelay.startingAt(time)
                : pair == Slots.NONE ? predicted(from.ionosphere()) : from.ionosphere();
        if (from != null && pair != Slots.NONE) {
            double[] changes = from.changesTo(now, slipped, pair);
            double ionosphere = plan.phaseIonosphere(changes, pair);
            delay = from.ionosphere().measured(time, ionosphere);
            for (int slot = 0; slot < Math.min(phases.length, from.phaseMetres().length); slot++) {
                if (Double.isNaN(phases[slot]) && !Slots.has(ended, slot)) {
                    phases[slot] = from.phaseMetres()[slot]
                            + plan.ionosphereFree(changes, pair)
                            - plan.carrier(slot).ionosphereFactor() * ionosphere;
                }
            }
        }
        double[] codes = now.codeMetres();
        if (badCodes) {
            codes = new double[plan.size()];
            Arrays.fill(codes, Double.NaN);
        }
        int restarted = last == null || from == null || last.observed().slotsSharedWith(from.observed()) == Slots.NONE
                ? Slots.ALL
                : ended;
        return new ArcPoint(
                new ScreenedSatellite(
                        now.with(codes, mended, restarted),
                        arcs(ended),
                        delay.hasRate() ? delay.metresPerSecond() : Double.NaN,
                        0,
                        slipped,
                        delay),
                phases,
                delay,
                epoch);
    }

    private CarriedDelay predicted(CarriedDelay before) {
        double errorM2 = predictability.errorM2(now, before, time);
        if (unflaggedJumpMetres != 0) {
            return before.jumped(time, errorM2, unflaggedJumpMetres);
        }
        double stormMetres = MOST_IONOSPHERE_METRES_PER_SECOND * time.secondsSince(before.time());
        return before.predicted(time, errorM2 + (contradicted ? stormMetres * stormMetres : 0));
    }

    private ScreenedSatellite withoutPhases() {
        boolean waits = from != null && time.secondsSince(from.time()) <= LONGEST_BRIDGE_SECONDS;
        return new ScreenedSatellite(
                now,
                arcs(waits ? steppedSlots : Slots.ALL),
                Double.NaN,
                0,
                cycles,
                from != null && waits ? predicted(from.ionosphere()) : null);
    }

    /** A phase that is absent keeps its number, so that it can come back on the same arc. */
    private int[] arcs(int ended) {
        int[] known = from == null ? new int[0] : from.observed().arcs();
        if (known.length == now.plan().size() && ended == Slots.NONE) {
            return known;
        }
        int[] arcs = new int[now.plan().size()];
        Arrays.setAll(
                arcs, slot -> slot < known.length && !Slots.has(ended, slot) ? known[slot] : arcNumbers.getAsInt());
        return arcs;
    }

    private static ReducedSatellite without(ReducedSatellite satellite, long[] cycles) {
        double[] phases = null;
        for (int slot = 0; slot < satellite.plan().size(); slot++) {
            if (cycles[slot] != 0) {
                phases = phases != null ? phases : satellite.phaseMetres().clone();
                phases[slot] -= cycles[slot] * satellite.plan().carrier(slot).wavelengthMetres();
            }
        }
        return phases == null ? satellite : satellite.with(satellite.codeMetres(), phases);
    }
}
