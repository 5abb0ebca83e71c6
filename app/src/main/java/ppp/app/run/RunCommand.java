package ppp.app.run;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ppp.app.cli.CommandFailure;
import ppp.app.cli.ExitStatus;
import ppp.app.cli.ProgressBar;
import ppp.app.cli.Usage;
import ppp.app.output.BatchFolder;
import ppp.internal.combinations.Model;
import ppp.internal.evaluation.Reference;
import ppp.internal.gnss.MissingProductsException;
import ppp.internal.input.text.Archive;
import ppp.internal.reduction.DataSettings;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SolutionSettings;

/** {@code ppp run}: one station, one model. */
@Command(
        name = "run",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Solve one station; several files are joined in time.")
public final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "OBS", arity = "1..*", description = "RINEX observations: plain, Hatanaka or packed.")
    private List<Path> observations;

    @Mixin
    private ProductOptions products;

    @Option(names = "--model", paramLabel = "MODEL", description = "${COMPLETION-CANDIDATES}. Default: uncombined.")
    private Model model = Model.UNCOMBINED;

    @Mixin
    private SolutionOptions solution;

    @Mixin
    private DataOptions data;

    @Option(
            names = "--reference",
            paramLabel = "X,Y,Z|FILE",
            description =
                    "What errors are measured from: X,Y,Z in metres, latitude,longitude,height, a SINEX or CSV file, or a track (epochs.csv,"
                            + " RTKLIB's .pos). It never enters the solution. Default: the final static solution.")
    private @Nullable String reference;

    @Option(
            names = "--hold",
            paramLabel = "X,Y,Z",
            description =
                    "Keep the marker at this known position in the orbits' frame, for the troposphere and the clock. One that the data contradicts is refused.")
    private @Nullable String hold;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results. Default: out.")
    private Path out = Path.of("out");

    @Mixin
    private OutputOptions output;

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description =
                    "The photos to place in events.csv: DJI's .MRK, or a table with the columns time (GPS) and name.")
    private @Nullable Path events;

    @Option(
            names = "--photos",
            paramLabel = "DIR",
            description = "Name the events after this folder's JPEG photos, by their numbers.")
    private @Nullable Path photos;

    @Mixin
    private RequireOption require;

    @Option(names = "--no-report", description = "Write no report.html.")
    private boolean noReport;

    @Option(
            names = "--explain",
            paramLabel = "SAT@TIME",
            converter = Converters.Explain.class,
            description = "Print a satellite's model term by term, such as G05@12:00:00.")
    private Converters.@Nullable SatelliteAtTime explain;

    @Override
    public Integer call() {
        Usage usage = new Usage(spec.commandLine());
        PrintWriter err = spec.commandLine().getErr();
        SolutionSettings settings = solution.settings(List.of(model), 0, usage).get(0);
        if (hold != null) {
            usage.refuse(settings.mode() != Mode.STATIC, "--hold needs --mode static");
            settings = settings.heldAt(References.held(hold, usage));
        }
        usage.refuse(Files.exists(out.resolve(BatchFolder.PLAN)), out + " holds a batch; choose another --out");
        data.check(settings, usage);
        data.prepare(List.of(model), usage);
        products.serve(List.of(model));
        OutputOptions.Extras extras = output.extras(!noReport, usage);
        usage.refuse(photos != null && events == null, "--photos needs --events");
        Flight flight = events == null ? null : new Flight(events, photos);
        StationFiles station = new StationFiles(Archive.observationsIn(observations));
        Reference known = knownPosition(station, usage);
        DataSettings dataSettings = data.settings(station, explain);
        StationJob job = new StationJob(
                station,
                products.search(station, err).open(),
                products.downloads(),
                dataSettings,
                known,
                solution.limits(),
                extras,
                flight,
                List.of());
        StationJob.Outcome outcome;
        try (ProgressBar bar = new ProgressBar(err, "Solving")) {
            outcome = job.run(List.of(new StationJob.Target(settings, out, null)), bar::update)
                    .get(0);
        } catch (MissingProductsException e) {
            throw new CommandFailure(ExitStatus.UNUSABLE_INPUT, e.getMessage() + products.fetchAdvice(station), e);
        }
        if (outcome instanceof StationJob.Outcome.Solved solved) {
            return show(solved);
        }
        StationJob.Outcome.Unsolved unsolved = (StationJob.Outcome.Unsolved) outcome;
        WarningPrinter.print(unsolved.reasons(), err);
        throw new CommandFailure(ExitStatus.FAILED, station.leadingFile() + ": " + unsolved.cause());
    }

    private @Nullable Reference knownPosition(StationFiles station, Usage usage) {
        if (reference == null) {
            return null;
        }
        References references = References.parsePointsOrTrack(reference, usage);
        return references.find(station).orElseThrow(() -> references.absence(station));
    }

    private int show(StationJob.Outcome.Solved solved) {
        PrintWriter results = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        new ResultPrinter(solved.result(), results).print();
        results.println();
        results.println("Written to " + out + ": " + String.join(", ", solved.files()));
        results.flush();

        WarningPrinter.printWeighed(
                solved.result().solution().warnings(), solved.result().warningScale(), err);
        Optional<String> objection = require.objection(solved.result().verdict().level());
        objection.ifPresent(text -> err.println("ppp: " + text));
        return objection.isEmpty() ? ExitStatus.SOLVED : ExitStatus.FAILED;
    }
}
