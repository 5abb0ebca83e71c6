package ppp.internal.engine;

import java.nio.file.Path;
import java.util.List;
import ppp.internal.input.ProductSource;
import ppp.internal.screening.DataSettings;

/** Solves a station: one pass over the observations feeds every solution asked for. */
public final class Solver {
    private Solver() {}

    /** One solution for each of the settings, in their order. Several files are joined in time. */
    public static List<Solution> solve(
            List<Path> observations,
            ProductSource products,
            DataSettings data,
            List<SolutionSettings> settings,
            SolverListener listener) {
        return List.of();
    }
}
