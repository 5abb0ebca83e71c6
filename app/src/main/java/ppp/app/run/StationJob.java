package ppp.app.run;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.app.cli.Log;
import ppp.app.cli.Terminal;
import ppp.app.cli.Version;
import ppp.app.export.ExportFormat;
import ppp.app.output.StagedFiles;
import ppp.app.output.StationName;
import ppp.app.output.StationResult;
import ppp.app.output.StoredSummary;
import ppp.app.output.Summary;
import ppp.app.output.Tables;
import ppp.app.report.RunReport;
import ppp.internal.combinations.Model;
import ppp.internal.engine.Solver;
import ppp.internal.engine.SolverListener;
import ppp.internal.evaluation.ComparisonWarnings;
import ppp.internal.evaluation.ErrorLimits;
import ppp.internal.evaluation.EvaluatedSolution;
import ppp.internal.evaluation.Reference;
import ppp.internal.geodesy.Transformation;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.WarningScale;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.products.Antenna;
import ppp.internal.products.Antennas;
import ppp.internal.products.Products;
import ppp.internal.reduction.DataSettings;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Movement;
import ppp.internal.solution.Residual;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.internal.verdict.HeldPosition;
import ppp.internal.verdict.Verdict;

/**
 * One pass over a station's observations that solves, evaluates and writes several solutions.
 *
 * @param downloading whether {@code --download} was given
 * @param reference null to measure errors from the final static solution
 * @param flight null to keep the observation file's own events
 * @param warnings to add to each solution's own
 */
public record StationJob(
        StationFiles station,
        ProductSource products,
        boolean downloading,
        DataSettings data,
        @Nullable Reference reference,
        ErrorLimits limits,
        OutputOptions.Extras extras,
        @Nullable Flight flight,
        List<Warning> warnings) {
    /** One and the same for every model, so that their errors compare. */
    private static final SolutionSettings REFERENCE_SETTINGS = SolutionSettings.of(Model.UNCOMBINED);

    /**
     * One solution and the folder it goes to.
     *
     * @param fingerprint stored with a batch's results, so that a repeated batch knows them
     */
    public record Target(
            SolutionSettings settings,
            Path folder,
            @Nullable String fingerprint) {}

    /** What became of a target. */
    public sealed interface Outcome {
        /** Its files are in place. */
        record Solved(StationResult result, List<String> files) implements Outcome {}

        /** It has no solution, and its folder is as it was. */
        record Unsolved(String cause, List<Warning> reasons) implements Outcome {
            /** The cause and the reasons on one line. */
            public String message() {
                return Terminal.printable(WarningScale.USUAL.worstFirst(reasons).stream()
                        .map(reason -> "; " + reason.message())
                        .collect(Collectors.joining("", cause, "")));
            }
        }
    }

    /** One outcome per target, in their order. */
    public List<Outcome> run(List<Target> targets, DoubleConsumer progress) {
        List<StagedFiles> folders = new ArrayList<>();
        try {
            // A folder that cannot be written is found before the work, not after it.
            targets.forEach(target -> folders.add(StagedFiles.in(target.folder())));
            List<SolutionSettings> settings =
                    new ArrayList<>(targets.stream().map(Target::settings).toList());
            if (settings.stream()
                    .anyMatch(own -> own.heldMetres() != null || (reference == null && !isOneStaticSession(own)))) {
                settings.add(REFERENCE_SETTINGS);
            }
            Log.debug("Solving " + station.leadingFile());
            List<Solution> solutions =
                    Solver.solve(station.files(), products, data, settings, listener(folders, progress));
            Log.debug("Solved " + station.leadingFile());
            List<Outcome> outcomes = new ArrayList<>();
            for (int i = 0; i < targets.size(); i++) {
                Solution whole = solutions.get(settings.size() > targets.size() ? targets.size() : i);
                outcomes.add(finish(solutions.get(i), whole, targets.get(i), folders.get(i)));
            }
            return outcomes;
        } finally {
            folders.forEach(StagedFiles::close);
        }
    }

    private static boolean isOneStaticSession(SolutionSettings settings) {
        return settings.mode() == Mode.STATIC && settings.sessionSeconds() == 0;
    }

    private SolverListener listener(List<StagedFiles> folders, DoubleConsumer progress) {
        startResiduals(folders);
        return new SolverListener() {
            @Override
            public void restart() {
                startResiduals(folders);
            }

            @Override
            public void progress(double fraction) {
                progress.accept(fraction);
            }

            @Override
            public void residuals(int solution, List<Residual> residuals) {
                if (extras.residuals() && solution < folders.size()) {
                    folders.get(solution).write(Tables.RESIDUALS, out -> Tables.writeResiduals(residuals, out));
                }
            }
        };
    }

    private void startResiduals(List<StagedFiles> folders) {
        if (extras.residuals()) {
            folders.forEach(files -> files.rewrite(Tables.RESIDUALS, Tables::writeResidualHeader));
        }
    }

    private Outcome finish(Solution solution, Solution whole, Target target, StagedFiles files) {
        Vec3 held = target.settings().heldMetres();
        Optional<String> objection = held == null ? Optional.empty() : HeldPosition.objection(held, whole);
        if (objection.isPresent()) {
            return new Outcome.Unsolved(objection.get(), whole.warnings());
        }
        if (solution.sessions().isEmpty()) {
            // The other warnings explain a lack of epochs, but would only bury the advice.
            return Verdict.neverStandsStill(solution)
                    ? new Outcome.Unsolved("the antenna never stands still; use --mode kinematic", List.of())
                    : new Outcome.Unsolved("no epoch could be solved", solution.warnings());
        }
        if (Verdict.isAbsurd(solution)) {
            return new Outcome.Unsolved(
                    "every system's codes miss the solution by tens of metres or more; check the time tags and the products",
                    solution.warnings());
        }
        StationResult result =
                result(withPhotos(solution), reference != null ? reference : ownReference(solution, whole));
        files.write(Tables.EPOCHS, out -> Tables.writeEpochs(result, out));
        files.write(Tables.SESSIONS, out -> Tables.writeSessions(result, out));
        files.write(Tables.AMBIGUITIES, out -> Tables.writeAmbiguities(solution.ambiguities(), out));
        if (!result.solution().movement().events().isEmpty()) {
            files.write(Tables.EVENTS, out -> Tables.writeEvents(result, out));
        }
        for (ExportFormat format : extras.exports()) {
            files.write(format.fileName(), out -> format.write(result, out));
        }
        if (extras.report()) {
            files.write(RunReport.FILE, out -> RunReport.write(result, out));
        }
        List<String> names = new ArrayList<>(files.names());
        names.add(Summary.FILE);
        Summary summary = new Summary(result, Version.number(), station.files(), data, names, target.fingerprint());
        files.write(Summary.FILE, summary::writeTo);
        files.commit(
                StoredSummary.find(target.folder()).map(StoredSummary::files).orElse(List.of()));
        Log.debug("Wrote " + target.folder());
        return new Outcome.Solved(result, names);
    }

    private Solution withPhotos(Solution solution) {
        if (flight == null) {
            return solution;
        }
        StationHeader header = solution.station();
        Antenna antenna = antenna(header, solution.headline().last().time().date());
        Warnings unplaced = new Warnings();
        List<Movement.Event> photos = flight.place(
                solution,
                header.antennaOffsetMetres().plus(antenna.on(Band.L1).pattern().offsetMetres()),
                unplaced);
        return solution.withEvents(photos)
                .withWarnings(Stream.concat(solution.warnings().stream(), unplaced.list().stream())
                        .toList());
    }

    /** The static solution of all the observations, unless the solution is a track that left its place. */
    private static Reference ownReference(Solution solution, Solution whole) {
        if (solution.settings().mode() != Mode.STATIC
                && (solution.movement().moved() || whole.movement().moved())) {
            return Reference.none(solution);
        }
        return Reference.finalPositionsOf(whole.sessions().isEmpty() ? solution : whole);
    }

    private StationResult result(Solution solution, Reference used) {
        EpochSolution last = solution.headline().last();
        Transformation transformation =
                new Transformation(extras.coordinates(), solution.frame(), last.positionMetres());
        if (!transformation.isPossible()) {
            throw new InputException(
                    station.leadingFile(),
                    "its orbits are in the frame '" + solution.frame() + "', from which no transformation to "
                            + Objects.requireNonNullElse(extras.coordinates().frame(), "the geoid's frame")
                            + " is known; leave out --frame"
                            + (extras.coordinates().geoid() == null ? "" : " and --geoid") + ", or use other orbits");
        }
        List<Warning> all = new ArrayList<>(solution.warnings());
        all.addAll(warnings);
        all.addAll(ComparisonWarnings.of(solution, used));
        all.addAll(transformation.warnings(solution.sessions().stream()
                .flatMap(session -> session.epochs().stream())
                .map(EpochSolution::positionMetres)));
        return new StationResult(
                EvaluatedSolution.of(solution.withWarnings(all), used, limits),
                StationName.of(solution.station().markerName(), station.leadingFile()),
                Verdict.of(solution),
                solution.warningScale(downloading),
                transformation,
                header -> antenna(header, last.time().date()));
    }

    private Antenna antenna(StationHeader header, LocalDate day) {
        // The solution has already warned of whatever stands in.
        Warnings repeated = new Warnings();
        Antennas antennas = new Products(products.forDay(day), day, repeated).antennas();
        return Objects.requireNonNullElse(
                antennas.receiver(header.antennaType(), header.antennaSerial(), repeated), Antenna.UNKNOWN);
    }
}
