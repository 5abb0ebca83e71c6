package ppp.internal.screening;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.reduction.ReducedEpoch;
import ppp.internal.reduction.ReducedSatellite;
import ppp.internal.signals.Slots;

/** Splits the phases into arcs, and joins the arcs again across every slip whose whole cycles can be found. */
final class SlipDetector {

    /** An outage leaves fewer satellites than can carry a position and check each other. */
    private static final int FEWEST_LINKED = 5;

    private static final int FEWEST_BROKEN = 3;
    private static final int MOST_ORIGINS = 4;
    private static final double ROUGHNESS_SECONDS = 300;

    /**
     * An epoch with its arcs.
     *
     * @param step the antenna's motion since the epoch before; null if neither phases nor Dopplers show it
     * @param waits whether its arcs are provisional, because an outage may yet be bridged
     */
    record Result(ScreenedEpoch epoch, @Nullable Displacement step, List<Slip> slips, boolean waits) {}

    private final Warnings warnings;
    private final Map<Satellite, PhaseTrack> tracks = new HashMap<>();
    private final IonospherePredictability predictability = new IonospherePredictability();
    private final FlagCount flags = new FlagCount();
    private int arcCount;
    private @Nullable ScreenedEpoch previous;

    /** The first epoch after an outage, for as long as its satellites are waited for. */
    private @Nullable GpsTime outage;

    /** How many times their usual variance the phases' changes have had of late. */
    private double roughness = 1;

    SlipDetector(Warnings warnings) {
        this.warnings = warnings;
    }

    /** A satellite's mean wide lane less this epoch's; NaN unless its arc seems to go on. */
    double wideLaneMissMetres(ReducedSatellite satellite, GpsTime time) {
        PhaseTrack track = tracks.get(satellite.satellite());
        return track == null ? Double.NaN : track.wideLaneMissMetres(satellite, time);
    }

    Result screen(ReducedEpoch epoch, CodeNoise noise, double intervalSeconds) {
        List<PhaseTrack> present = new ArrayList<>(epoch.satellites().size());
        boolean doubt = false;
        for (ReducedSatellite satellite : epoch.satellites()) {
            PhaseTrack track = tracks.computeIfAbsent(
                    satellite.satellite(),
                    unused -> new PhaseTrack(satellite, epoch.time(), () -> ++arcCount, predictability));
            track.test(satellite, epoch, intervalSeconds);
            present.add(track);
            doubt |= track.hasNewDoubt();
        }
        if (outage == null || epoch.time().secondsSince(outage) >= Slip.RETURN_SECONDS) {
            outage = doubt && isOutage(present) ? epoch.time() : null;
        }
        if (doubt) {
            bridge(present, epoch, noise);
        }
        boolean waits = outage != null
                && epoch.time().secondsSince(outage) + intervalSeconds < Slip.RETURN_SECONDS
                && present.stream().anyMatch(PhaseTrack::isBroken);

        ArcPoint.Epoch points = new ArcPoint.Epoch(epoch.time(), epoch.clockMetres(), new HashMap<>());
        List<Slip> slips = new ArrayList<>();
        List<ScreenedSatellite> satellites = new ArrayList<>(present.size());
        for (int i = 0; i < present.size(); i++) {
            ScreenedSatellite satellite = present.get(i).conclude(points, noise, outage, waits, slips);
            satellites.add(satellite);
            report(epoch.satellites().get(i), satellite, epoch.time());
        }
        slips.forEach(slip -> slip.report(warnings));
        flags.add(slips, warnings);
        ScreenedEpoch screened = new ScreenedEpoch(
                epoch.time(),
                epoch.site(),
                epoch.zenith(),
                epoch.station(),
                epoch.events(),
                satellites,
                noise,
                intervalSeconds,
                epoch.clockMetres());
        return new Result(screened, stepTo(screened), slips, waits);
    }

    private static boolean isOutage(List<PhaseTrack> present) {
        long linked = present.stream().filter(PhaseTrack::isLinked).count();
        long broken = present.stream().filter(PhaseTrack::isBroken).count();
        return linked < FEWEST_LINKED && broken >= FEWEST_BROKEN && broken > linked;
    }

    /** Satellites are lost one by one too. The latest epoch predicts best, but an earlier one has more of them. */
    private void bridge(List<PhaseTrack> present, ReducedEpoch epoch, CodeNoise noise) {
        GpsTime tried = epoch.time();
        for (int count = 0; count < MOST_ORIGINS; count++) {
            ArcPoint.Epoch origin = null;
            for (PhaseTrack track : present) {
                ArcPoint point = track.origin();
                if (point != null
                        && point.time().isBefore(tried)
                        && (origin == null || origin.time().isBefore(point.time()))) {
                    origin = point.epoch();
                }
            }
            if (origin == null) {
                return;
            }
            tried = origin.time();
            List<SlipFit.Change> changes = new ArrayList<>();
            for (PhaseTrack track : present) {
                SlipFit.Change change = track.changeSince(origin);
                if (change != null) {
                    changes.add(change);
                }
            }
            new SlipFit(origin, epoch, changes, noise, roughness)
                    .jumps()
                    .forEach(jump ->
                            Objects.requireNonNull(tracks.get(jump.satellite())).bridge(jump));
        }
    }

    private void report(ReducedSatellite given, ScreenedSatellite screened, GpsTime time) {
        if (screened.codeSlots() != given.codeSlots()) {
            warnings.add("code-outlier", "codes left out as outliers", given.satellite() + " " + time);
        }
        int halves = given.tracking().halfCycles() & screened.phaseSlots();
        for (int slot = 0; halves != Slots.NONE && slot < given.plan().size(); slot++) {
            if (Slots.has(halves, slot)) {
                warnings.add(
                        "half-cycle",
                        "the receiver says that these phases may be half a cycle off, so their ambiguities stay float while it does",
                        given.satellite().system().label() + " "
                                + given.plan().phases().get(slot).phaseName());
            }
        }
    }

    private @Nullable Displacement stepTo(ScreenedEpoch epoch) {
        ScreenedEpoch before = previous;
        previous = epoch;
        if (before == null) {
            return null;
        }
        Displacement step = Displacement.of(Displacement.Source.PHASES, before, epoch);
        if (step == null) {
            return Displacement.of(Displacement.Source.DOPPLERS, before, epoch);
        }
        roughness += Math.min(0.5, epoch.time().secondsSince(before.time()) / ROUGHNESS_SECONDS)
                * (step.varianceFactor() - roughness);
        return step;
    }
}
