package ppp.internal.filter.states;

import ppp.internal.combinations.ModelRow;
import ppp.internal.gnss.GpsTime;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.ScreenedSatellite;

/** One kind of unknown: its keys, its prior, how it moves, and what it adds to an observation. */
public interface StateKind {
    /**
     * A satellite at its previous epoch and at this one.
     *
     * @param full whether this update takes all signals, and not the ionosphere-free carrier alone
     */
    record Step(ScreenedSatellite before, ScreenedSatellite now, GpsTime from, GpsTime to, boolean full) {
        double seconds() {
            return Math.abs(to.secondsSince(from));
        }
    }

    /** Moves the receiver's states on to an epoch. It comes before the epoch's satellites. */
    default void predict(ScreenedEpoch epoch, double seconds) {}

    /** Moves a satellite's states on. */
    default void predict(Step step) {}

    /** Starts what a satellite lacks at this epoch, whichever rows it gets. */
    default void prepare(ScreenedSatellite satellite) {}

    /** Forgets what rested on these phases, in which a jump was found. */
    default void restart(ScreenedSatellite satellite, int slots) {}

    /** Adds the partials of one satellite's row, times +1 or -1. States that depend on the row begin here. */
    void addPartials(SparseRow row, ScreenedSatellite satellite, ModelRow form, int sign);

    /** Gives what brings the kind's own fields back to their present values. Keys and states need nothing. */
    default Runnable checkpoint() {
        return () -> {};
    }
}
