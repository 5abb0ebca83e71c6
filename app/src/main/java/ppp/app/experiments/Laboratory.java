package ppp.app.experiments;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import ppp.app.output.Folders;
import ppp.app.tools.SimulatedFolder;
import ppp.internal.engine.Solver;
import ppp.internal.engine.SolverListener;
import ppp.internal.evaluation.ErrorLimits;
import ppp.internal.evaluation.EvaluatedSolution;
import ppp.internal.evaluation.Reference;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ObservationFiles;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.formats.IonexReader;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.reduction.DataSettings;
import ppp.internal.reduction.ReducedBlock;
import ppp.internal.reduction.Reducer;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.screening.Screener;
import ppp.internal.signals.SignalRequest;
import ppp.internal.simulation.Scenario;
import ppp.internal.simulation.Simulator;
import ppp.internal.solution.SolutionSettings;

/** Simulates scenarios into a temporary folder and solves them from the files, as a user's run would. */
final class Laboratory implements AutoCloseable {
    private static final ErrorLimits CUSTOM_LIMITS = new ErrorLimits(0.3, 0.6);

    private final Scenario scenario;
    private final Path folder;
    private final List<Simulator.TrueInteger> integers;
    private final ProductCatalog products;

    Laboratory(Scenario scenario) throws IOException {
        this.scenario = scenario;
        folder = Files.createTempDirectory("ppp-experiment");
        integers = SimulatedFolder.write(scenario, folder);
        products = ProductCatalog.searching(List.of(folder));
    }

    List<Simulator.TrueInteger> integers() {
        return integers;
    }

    /** The scenario's own mask, with so many bands of each system. */
    DataSettings data(int mostBands, boolean ionosphereGiven) {
        return new DataSettings(
                Set.of(),
                new SignalRequest(List.of(), mostBands),
                null,
                null,
                0,
                scenario.maskDegrees(),
                null,
                null,
                true,
                ionosphereGiven ? IonexReader.read(folder.resolve(Simulator.IONOSPHERE)) : null,
                null,
                false,
                true);
    }

    private List<Path> observations() {
        return List.of(
                folder.resolve(Simulator.observationName(scenario.stations().get(0))));
    }

    List<EvaluatedSolution> solve(DataSettings data, List<SolutionSettings> settings, SolverListener listener) {
        Reference truth = Reference.given(scenario.stations().get(0).startMetres(), "the simulation");
        return Solver.solve(observations(), products, data, settings, listener).stream()
                .map(solution -> EvaluatedSolution.of(solution, truth, CUSTOM_LIMITS))
                .toList();
    }

    /** The experiments that a user's station gets. Their batches go with this folder, and say nothing of themselves. */
    StationExperiments asStation(PrintWriter out) {
        Vec3 truth = scenario.stations().get(0).startMetres();
        return new StationExperiments(
                List.of(
                        observations().get(0).toString(),
                        "--reference=" + truth.x() + "," + truth.y() + "," + truth.z()),
                folder.resolve("batches"),
                out,
                new PrintWriter(Writer.nullWriter()));
    }

    void reduce(Consumer<ScreenedSatellite> consumer) {
        Warnings warnings = new Warnings();
        try (ObservationSource source = ObservationFiles.open(observations(), warnings)) {
            Reducer reducer = new Reducer(
                    observations().get(0), source, products, data(SignalRequest.ALL_BANDS, false), warnings);
            Screener screener = new Screener(warnings);
            for (ReducedBlock block = reducer.next(); block != null; block = reducer.next()) {
                screener.screen(block)
                        .epochs()
                        .forEach(epoch -> epoch.satellites().forEach(consumer));
            }
        }
    }

    @Override
    public void close() throws IOException {
        Folders.deleteTree(folder);
    }
}
