package ppp.internal.engine;

import java.util.List;

/** Hears from a running solver, on the thread that called it. */
public interface SolverListener {
    SolverListener NONE = new SolverListener() {};

    /** The share of the observations done, from 0 to 1. */
    default void progress(double fraction) {}

    /** One epoch's residuals of the solution at this index in the list of settings. */
    default void residuals(int solution, List<Residual> residuals) {}
}
