package ppp.internal.filter;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.combinations.ModelRow;
import ppp.internal.combinations.Noise;
import ppp.internal.combinations.UsableSignals;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GpsTime;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.Lane;
import ppp.internal.signals.Slots;

/** What one satellite gives to one epoch's update: its observations, their noise, and what the tests made of them. */
final class Contribution {
    final ScreenedSatellite observed;
    final GpsTime time;
    final RowChoice choice;
    final Noise noise;
    private final UsableSignals taken;

    /** When its codes and further bands were last taken in. */
    @Nullable
    GpsTime codesTime;

    /** The integers of its lanes up to a common constant, NaN where not fixed; empty if none is. */
    double[] laneCycles = FloatFilter.NOTHING_FIXED;

    int rejectedCodes;
    int rejectedPhases;
    int restartedPhases;
    int doubtedCodes;
    int doubtedPhases;
    int doubts;

    /** The phases that were weighted down at the previous epoch. */
    int doubtedBefore;

    /** The phases whose float ambiguities are in some row. */
    int usedPhases;

    /** Those that were in a row before, and that this update leaves out. */
    int restingPhases;

    Contribution(ScreenedSatellite observed, GpsTime time, RowChoice choice, Noise noise, UsableSignals taken) {
        this.taken = taken;
        this.observed = observed;
        this.time = time;
        this.choice = choice;
        this.noise = noise;
    }

    Constellation constellation() {
        return observed.plan().constellation();
    }

    /** The integers of those lanes whose arcs go on at a later epoch. */
    double[] lanesGoingOn(ScreenedSatellite next) {
        if (laneCycles.length == 0 || !next.plan().equals(observed.plan()) || next.isOnAnotherDayThan(observed)) {
            return FloatFilter.NOTHING_FIXED;
        }
        double[] cycles = laneCycles.clone();
        for (int i = 0; i < cycles.length; i++) {
            Lane lane = next.plan().lanes().get(i);
            boolean unbroken = next.continues(observed, lane.slots()) && !Slots.hasAny(restartedPhases, lane.slots());
            cycles[i] = unbroken ? cycles[i] : Double.NaN;
        }
        return cycles;
    }

    UsableSignals usableSignals() {
        int phases = observed.phaseSlots() & ~rejectedPhases;
        int lanes = 0;
        for (int lane = 0; lane < laneCycles.length; lane++) {
            boolean unbroken = Slots.hasAll(
                    phases & ~restartedPhases, observed.plan().lanes().get(lane).slots());
            lanes |= !Double.isNaN(laneCycles[lane]) && unbroken ? 1 << lane : 0;
        }
        return new UsableSignals(observed.codeSlots() & ~rejectedCodes, phases, lanes).sharedWith(taken);
    }

    List<ModelRow> rows(UsableSignals shared) {
        return taken.hasCodes() ? choice.rows(shared) : choice.carrier(shared);
    }

    /** A row's value, less the integers of its fixed lanes. */
    double metres(ModelRow row) {
        double metres = row.combination().of(observed.codeMetres(), observed.phaseMetres());
        for (int lane = 0; lane < row.metresPerLaneCycle().length; lane++) {
            if (row.metresPerLaneCycle()[lane] != 0) {
                metres -= row.metresPerLaneCycle()[lane] * laneCycles[lane];
            }
        }
        return metres;
    }

    double covariance(ModelRow first, ModelRow second) {
        return first.combination().covariance(second.combination(), noise);
    }
}
