package ppp.internal.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.ambiguity.lanes.LaneValue;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.LaneKind;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.reduction.ReducedSatellite;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.screening.Slip;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.SignalBiases;
import ppp.internal.signals.Slots;
import ppp.internal.solution.AmbiguityArc;

/** Follows each lane along its arcs, and reports the lanes that cannot be fixed. */
final class ArcLog {
    private static final int LANES_PER_SATELLITE = 8;

    private static final class Open {
        final int session;
        final GpsTime start;
        final long arcs;
        final List<GpsTime> bridgedAt = new ArrayList<>();
        GpsTime end;
        LaneValue shown;
        int epochs;
        int fixedEpochs;

        @Nullable
        GpsTime fixedAt;

        Open(int session, GpsTime start, long arcs, LaneValue shown) {
            this.session = session;
            this.start = start;
            this.arcs = arcs;
            this.end = start;
            this.shown = shown;
        }
    }

    private final Warnings warnings;
    private final Map<Integer, Open> open = new HashMap<>();
    private final List<AmbiguityArc> closed = new ArrayList<>();
    private FixingLevel allowed = FixingLevel.OFF;
    private boolean wideLaneFixable;
    private boolean wideLaneUnbiased;

    ArcLog(Warnings warnings) {
        this.warnings = warnings;
    }

    /** The most that the biases of any satellite allowed. */
    FixingLevel allowed() {
        return allowed;
    }

    void add(int session, ModelledInterval at, EpochSolver.Result result) {
        GpsTime time = at.epoch().time();
        for (FloatEpoch.Tracked satellite : result.floating().satellites()) {
            for (int lane = -1;
                    satellite.restartedSlots() != 0
                            && lane < satellite.observed().plan().lanes().size();
                    lane++) {
                if ((slots(satellite.observed(), lane) & satellite.restartedSlots()) != 0) {
                    close(open.remove(key(satellite.observed().satellite(), lane)));
                }
            }
        }
        for (LaneValue value : result.lanes()) {
            ScreenedSatellite satellite = value.satellite();
            int slots = slots(satellite, value.lane());
            long arcs = (long) satellite.arcs()[Integer.numberOfTrailingZeros(slots)] << 32
                    | satellite.arcs()[Integer.numberOfTrailingZeros(Integer.highestOneBit(slots))];
            Open arc = open.get(key(satellite.satellite(), value.lane()));
            if (arc == null || arc.arcs != arcs || arc.session != session) {
                close(arc);
                arc = new Open(session, time, arcs, value);
                open.put(key(satellite.satellite(), value.lane()), arc);
                noteBiases(value, at.floatOnly());
            }
            arc.end = at.interval().intermediates().isEmpty()
                    ? time
                    : at.interval()
                            .intermediates()
                            .get(at.interval().intermediates().size() - 1)
                            .time();

            int epochs = 1 + at.interval().intermediates().size();
            arc.epochs += epochs;
            arc.fixedEpochs += value.isFixed() ? epochs : 0;
            arc.fixedAt = arc.fixedAt == null && value.isFixed() ? time : arc.fixedAt;
            if (merit(value) >= merit(arc.shown)) {
                arc.shown = value;
            }
        }
    }

    /** Notes an interval's slips on the arcs that they interrupt, whether or not its update gave a position. */
    void addSlips(List<Slip> slips) {
        for (Slip slip : slips) {
            for (int lane = -1;
                    slip.isBridged()
                            && !slip.isFalseAlarm()
                            && lane < slip.plan().lanes().size();
                    lane++) {
                Open arc = open.get(key(slip.satellite(), lane));
                if (arc != null
                        && arc.start.isBefore(slip.time())
                        && Slots.hasAny(slip.slots(), slots(arc.shown.satellite(), lane))) {
                    arc.bridgedAt.add(slip.time());
                }
            }
        }
    }

    /** A fixed value says more than a float one, and any value more than the pivot's own zero. */
    private static int merit(LaneValue value) {
        return (value.isFixed() ? 2 : 0) + (value.isPivot() ? 0 : 1);
    }

    private static int key(Satellite satellite, int lane) {
        return satellite.index() * LANES_PER_SATELLITE + lane + 1;
    }

    private static int slots(ScreenedSatellite satellite, int lane) {
        return satellite.plan().lanes().get(Math.max(0, lane)).slots();
    }

    private static String name(LaneValue value) {
        BandPlan plan = value.satellite().plan();
        return value.lane() < 0
                ? plan.bands().get(0).label()
                : plan.lanes().get(value.lane()).name();
    }

    private void noteBiases(LaneValue value, Set<Constellation> floatOnly) {
        if (value.isFixable()) {
            wideLaneFixable |= value.kind() == LaneKind.WL;
            allowed = value.kind() == LaneKind.NL
                    ? FixingLevel.FULL
                    : allowed == FixingLevel.OFF ? FixingLevel.WL : allowed;
            return;
        }
        Constellation constellation = value.satellite().plan().constellation();
        ReducedSatellite reduced = value.satellite().reduced();
        // GLONASS is never fixed. Broadcast clocks, half cycles and phases that are no integers have been reported as
        // that.
        if (!GnssSystem.FIXABLE.contains(constellation.system())
                || floatOnly.contains(constellation)
                || reduced.productErrors().clock().broadcast()
                || Slots.hasAny(reduced.tracking().halfCycles(), slots(value.satellite(), value.lane()))) {
            return;
        }
        wideLaneUnbiased |= value.kind() == LaneKind.WL;
        SignalBiases biases = value.satellite().biases();
        int slots = slots(value.satellite(), value.lane());
        String why = (biases.biasedPhases() & slots) != slots
                ? "the products have no phase bias for it"
                : (biases.driftingPhases() & slots) != 0
                        ? "a phase drifts and the biases do not follow it"
                        : "the biases were not made with these clocks";
        Satellite satellite = value.satellite().satellite();
        warnings.add(
                "lane-not-fixed",
                satellite.system().label() + " " + value.kind() + " " + name(value) + " stays float, because " + why,
                satellite);
    }

    /** Galileo's extra-wide lane needs no bias, but moves no position on its own. True if it warned. */
    boolean warnIfNothingFixable() {
        boolean nothing = wideLaneUnbiased && !wideLaneFixable;
        if (nothing) {
            warnings.add(
                    "no-phase-biases",
                    "no wide or narrow lane can be fixed, because the products have no phase biases for these signals."
                            + " Get a line that has them with 'ppp fetch', or ask for a float solution with --ar off");
        }
        return nothing;
    }

    private void close(@Nullable Open arc) {
        if (arc != null) {
            LaneValue value = arc.shown;
            closed.add(new AmbiguityArc(
                    arc.session,
                    value.satellite().satellite(),
                    value.kind(),
                    name(value),
                    value.pivot(),
                    arc.start,
                    arc.end,
                    value.floatCycles(),
                    value.sigmaCycles(),
                    value.isFixed() ? Long.valueOf(Math.round(value.integer())) : null,
                    arc.fixedAt,
                    value.isFixable(),
                    arc.epochs,
                    arc.fixedEpochs,
                    arc.bridgedAt.stream()
                            .filter(time -> !arc.end.isBefore(time))
                            .toList()));
        }
    }

    List<AmbiguityArc> finish() {
        open.values().forEach(this::close);
        open.clear();
        closed.sort(Comparator.comparing(AmbiguityArc::start)
                .thenComparing(AmbiguityArc::satellite)
                .thenComparing(AmbiguityArc::kind)
                .thenComparing(AmbiguityArc::lane));
        return closed;
    }
}
