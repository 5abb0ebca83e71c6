package ppp.app.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ppp.app.cli.Version;
import ppp.app.output.BatchFolder;
import ppp.app.output.StationName;
import ppp.app.run.DataOptions;
import ppp.app.run.OutputOptions;
import ppp.app.run.ProductOptions;
import ppp.app.run.References;
import ppp.app.run.StationFiles;
import ppp.app.run.StationJob;
import ppp.internal.combinations.Model;
import ppp.internal.engine.Solver;
import ppp.internal.engine.SolverListener;
import ppp.internal.evaluation.ErrorLimits;
import ppp.internal.evaluation.Reference;
import ppp.internal.geodesy.GeoidGrid;
import ppp.internal.geodesy.NationalGrid;
import ppp.internal.gnss.Warning;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.reduction.DataSettings;
import ppp.internal.solution.SolutionSettings;

/** What a batch does with each of its files, and the folder in which it does so. */
record Recipe(
        List<Row> rows,
        DataOptions data,
        ProductOptions productOptions,
        @Nullable References references,
        ErrorLimits limits,
        OutputOptions.Extras extras,
        Path folder,
        Map<Path, FieldBook.Entry> setups) {

    Plan plan(List<Path> files) {
        List<Plan.Job> jobs = new ArrayList<>();
        for (Path file : files) {
            FieldBook.Entry setup = setups.get(file);
            for (Row row : rows) {
                jobs.add(new Plan.Job(
                        StationName.stemOf(file),
                        row.settings().model().toString(),
                        fingerprint(file, row),
                        row.name(),
                        setup == null ? "" : setup.point()));
            }
        }
        return new Plan(jobs);
    }

    /** Of all that can be known without opening the file. */
    String fingerprint(Path file, Row row) {
        List<Path> files = new ArrayList<>(List.of(file));
        files.addAll(data.files());
        files.addAll(Fingerprints.PROGRAM_FILES);
        GeoidGrid geoid = extras.coordinates().geoid();
        if (geoid != null) {
            files.add(geoid.file());
        }
        NationalGrid grid = extras.coordinates().grid();
        Path datumGrid = grid == null ? null : grid.datumGrid();
        if (datumGrid != null) {
            files.add(datumGrid);
        }
        String reference = "";
        if (references != null) {
            files.addAll(references.filesFor(file));
            reference = references.given();
        }
        reference += sharesReference() ? data.allSignals().toString() : "";
        FieldBook.Entry setup = setups.get(file);
        String antenna = setup == null ? "" : setup.antennaType() + " at " + setup.heightMetres();
        // Without the default's trace, a row keeps the identity that it has in an earlier release's folders.
        String settings =
                row.settings().toString().replace(", laneForm=null", "").replace(", heldMetres=null", "");
        return Fingerprints.of(
                settings + data.signature(row.signals()) + limits + productOptions.signature(),
                Version.number() + extras + reference + antenna + Fingerprints.ofFiles(files));
    }

    Path resultFolder(Path file, Row row) {
        return BatchFolder.result(folder, StationName.stemOf(file), row.name());
    }

    Path failureFile(Path file, Row row) {
        return BatchFolder.failure(folder, StationName.stemOf(file), row.name());
    }

    /**
     * The jobs of one station, by their signals. One that the references lack is judged by its own solution, with a
     * warning.
     */
    Function<DataOptions.SignalSet, StationJob> jobs(StationFiles station, ProductSource products) {
        Optional<Reference> given = references == null ? Optional.empty() : references.find(station);
        List<Warning> warnings = new ArrayList<>();
        if (references != null && given.isEmpty()) {
            String reason = references.absence(station).getMessage()
                    + ", so errors are measured from its own final static solution";
            warnings.add(new Warning("reference-missing", reason, List.of(), 0));
        }
        Optional<Reference> reference =
                given.or(() -> sharesReference() ? ownReference(station, products) : Optional.empty());
        return signals -> new StationJob(
                station,
                products,
                productOptions.downloads(),
                withSetup(data.settingsOf(signals, station), station),
                reference.orElse(null),
                limits,
                extras,
                null,
                warnings);
    }

    private DataSettings withSetup(DataSettings settings, StationFiles station) {
        FieldBook.Entry setup = setups.get(station.leadingFile());
        return setup == null ? settings : settings.withAntenna(setup.antennaType(), setup.heightMetres());
    }

    /** Rows of different signals would each have a static solution of their own, and errors that do not compare. */
    private boolean sharesReference() {
        return data.signalSets().size() > 1;
    }

    /** From all the rows' signals. Empty if the antenna moved, which each job then deals with. */
    private Optional<Reference> ownReference(StationFiles station, ProductSource products) {
        return Solver.solve(
                        station.files(),
                        products,
                        withSetup(data.settings(station), station),
                        List.of(SolutionSettings.of(Model.UNCOMBINED)),
                        SolverListener.NONE)
                .stream()
                .filter(whole ->
                        !whole.sessions().isEmpty() && !whole.movement().moved())
                .map(Reference::finalPositionsOf)
                .findAny();
    }
}
