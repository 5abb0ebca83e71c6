package ppp.internal.screening;

import static ppp.internal.screening.PhaseClock.MILLISECOND_METRES;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.reduction.RangeFit;
import ppp.internal.reduction.ReducedEpoch;
import ppp.internal.reduction.ReducedSatellite;

/**
 * Mends what a receiver's clock jump does beyond the clock, which differencing removes anyway. Some files have the jump
 * in the codes and not in the phases; some have it in the observations although the sampling did not move.
 */
final class ClockJumps {

    /** No oscillator changes its rate by this much from one epoch to the next. */
    private static final double JUMP_METRES = 0.4 * MILLISECOND_METRES;

    private final Warnings warnings;
    private final PhaseClock phaseClock = new PhaseClock();
    private Map<Satellite, ReducedSatellite> previous = new HashMap<>();
    private double previousClockMetres = Double.NaN;
    private GpsTime previousTime = new GpsTime(0);
    /** Of the last step without a jump. */
    private double driftMetresPerSecond;
    /** Of the last step, with any jump; NaN before there was one. */
    private double previousMetresPerSecond = Double.NaN;

    private double timingSeconds;

    ClockJumps(Warnings warnings) {
        this.warnings = warnings;
    }

    ReducedEpoch mended(ReducedEpoch given, SlipDetector arcs) {
        ReducedEpoch epoch = shifted(given, phaseClock.offsetMetres(given, arcs), timingSeconds);
        double clockMetres = epoch.clockMetres();

        double stepMetres = clockMetres - previousClockMetres;
        double seconds = epoch.time().secondsSince(previousTime);
        double excessMetres = stepMetres - driftMetresPerSecond * seconds;
        boolean stepped = Math.abs(excessMetres) > JUMP_METRES && Math.abs(stepMetres) > JUMP_METRES;
        double jumpSeconds = Math.rint(excessMetres / MILLISECOND_METRES) / 1000;
        double newTiming = stepped && misfit(epoch, jumpSeconds) < misfit(epoch, 0) / 4 ? jumpSeconds : 0;
        // A step like the one before it is the clock's drift, however fast.
        boolean jumped = stepped && Math.abs(stepMetres - previousMetresPerSecond * seconds) > JUMP_METRES;
        if (jumped || newTiming != 0 || phaseClock.jumped()) {
            warnings.add("clock-jump", "the receiver's clock jumped, which was allowed for", epoch.time());
            epoch = shifted(epoch, 0, newTiming);
            timingSeconds += newTiming;
        } else if (!Double.isNaN(stepMetres)) {
            driftMetresPerSecond = stepMetres / seconds;
        }
        previousMetresPerSecond = stepMetres / seconds;
        previousTime = epoch.time();
        previousClockMetres = clockMetres;
        previous = new HashMap<>();
        epoch.satellites().forEach(satellite -> previous.put(satellite.satellite(), satellite));
        return epoch;
    }

    private static ReducedEpoch shifted(ReducedEpoch epoch, double phaseMetres, double seconds) {
        if (phaseMetres == 0 && seconds == 0) {
            return epoch;
        }
        List<ReducedSatellite> satellites = new ArrayList<>(epoch.satellites().size());
        for (ReducedSatellite satellite : epoch.satellites()) {
            double motion = satellite.geometry().rangeRateMetresPerSecond() * seconds;
            double[] codes = satellite.codeMetres().clone();
            double[] phases = satellite.phaseMetres().clone();
            for (int slot = 0; slot < codes.length; slot++) {
                codes[slot] -= motion;
                phases[slot] += phaseMetres - motion;
            }
            satellites.add(satellite.with(codes, phases));
        }
        return epoch.with(satellites);
    }

    /** How badly the phases' changes fit a moving receiver, if the sampling missed the jump by so many seconds. */
    private double misfit(ReducedEpoch epoch, double seconds) {
        List<RangeFit.Row> rows = new ArrayList<>();
        for (ReducedSatellite now : epoch.satellites()) {
            ReducedSatellite then = previous.get(now.satellite());
            int pair = then == null || !then.plan().equals(now.plan())
                    ? 0
                    : now.plan().pair(now.phaseSlots() & then.phaseSlots() & ~now.flaggedSlots());
            if (then != null && pair != 0) {
                double change = now.plan().ionosphereFree(now.phaseMetres(), pair)
                        - now.plan().ionosphereFree(then.phaseMetres(), pair);
                rows.add(new RangeFit.Row(
                        now.plan().constellation(),
                        now.geometry().rangeGradient(),
                        change - now.geometry().rangeRateMetresPerSecond() * seconds,
                        1));
            }
        }
        RangeFit fit = RangeFit.of(rows);
        return fit == null || fit.redundancy() < 1 ? Double.POSITIVE_INFINITY : fit.sumOfSquares();
    }
}
