package ppp.internal.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.Observations;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.reduction.DataSettings;
import ppp.internal.reduction.RoundedTags;
import ppp.internal.screening.Screener;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;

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
        return solve(Observations.inFiles(observations), products, data, settings, listener);
    }

    /** The same for observations from any source. */
    public static List<Solution> solve(
            Observations observations,
            ProductSource products,
            DataSettings data,
            List<SolutionSettings> settings,
            SolverListener listener) {
        return solve(observations, products, data, RoundedTags.Finding.NONE, settings, listener);
    }

    private static List<Solution> solve(
            Observations observations,
            ProductSource products,
            DataSettings data,
            RoundedTags.Finding tags,
            List<SolutionSettings> settings,
            SolverListener listener) {
        List<SolutionRun> runs = new ArrayList<>();
        for (SolutionSettings own : settings) {
            runs.add(new SolutionRun(own, data, runs.size(), listener));
        }
        Warnings found = new Warnings();
        // Reading counts for half of the progress, and solving for the other half.
        double[] shares = new double[2];
        ModelSource model = ModelSource.of(data, found, block -> {
            runs.forEach(run -> run.add(block));
            shares[1] = block.screened().fractionRead();
            listener.progress((shares[0] + shares[1]) / 2);
        });
        ReducedStream.End end = ReducedStream.run(
                observations, products, data, tags, warnings -> screener(settings, data, warnings), block -> {
                    model.add(block);
                    shares[0] = block.fractionRead();
                    listener.progress((shares[0] + shares[1]) / 2);
                });
        if (!end.summary().roundedTags().isEmpty()) {
            listener.restart();
            return solve(observations, products, data, end.summary().roundedTags(), settings, listener);
        }
        model.finish();
        found.addAll(end.warnings());
        return runs.stream()
                .map(run -> run.finish(end.summary(), end.inputs(), found.list()))
                .toList();
    }

    private static Screener screener(List<SolutionSettings> settings, DataSettings data, Warnings warnings) {
        List<SessionGrid> grids = settings.stream()
                .map(own -> new SessionGrid(own.sessionSeconds(), data.from()))
                .toList();
        return new Screener(
                warnings,
                time -> grids.stream().mapToLong(grid -> grid.numberAt(time)).sum(),
                settings.stream().anyMatch(SolutionSettings::updatesAtEveryEpoch),
                data.causal());
    }
}
