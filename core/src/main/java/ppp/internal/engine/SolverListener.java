package ppp.internal.engine;

import java.util.List;
import ppp.internal.ambiguity.lanes.LaneValue;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Residual;

/** Hears from a running solver, on the thread that called it. */
public interface SolverListener {
    SolverListener NONE = new SolverListener() {};

    /** The share of the observations done, from 0 to 1. */
    default void progress(double fraction) {}

    /** The solutions start again with mended time tags, so what was heard of them so far is void. */
    default void restart() {}

    /** One epoch's residuals of the solution at this index in the list of settings. */
    default void residuals(int solution, List<Residual> residuals) {}

    /** One epoch of the forward solution at this index, with every lane as it stood then. */
    default void lanes(int solution, EpochSolution epoch, List<LaneValue> lanes) {}
}
