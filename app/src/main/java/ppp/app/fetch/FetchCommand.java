package ppp.app.fetch;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ppp.app.cli.ModelNames;
import ppp.app.cli.Shell;
import ppp.app.cli.Usage;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.InputException;
import ppp.internal.input.catalog.ObservationFiles;
import ppp.internal.input.text.Archive;

/** {@code ppp fetch}. */
@Command(
        name = "fetch",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        description = {
            "Download products for observation files, or IGS stations with all that a batch needs.",
            "With OBS, the products go into the cache. With --station and --date, the daily files, their products and the IGS's coordinates go into a folder. The files are listed."
        })
public final class FetchCommand implements Callable<Integer> {
    private static final String DRY_RUN_NOTE =
            "note: a download stops at the first complete line, skips what the cache holds, and first asks for the ANTEX release that the clocks name";

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "OBS", arity = "0..*", description = "Observation files.")
    private List<Path> observations = List.of();

    @Option(
            names = "--station",
            paramLabel = "NAME",
            split = ",",
            description = "A list of stations, such as BOR100POL or BOR1.")
    private List<String> stations = new ArrayList<>();

    @Option(
            names = "--date",
            paramLabel = "DAY",
            split = ",",
            description = "A list of their days: 2024-02-04, or a range 2024-02-04..2024-02-10.")
    private List<String> dates = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the stations. Default: stations.")
    private @Nullable Path folder;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            split = ",",
            converter = ModelNames.class,
            completionCandidates = ModelNames.class,
            description =
                    "The models to be solved, or all. With wl-ewl, triple-if or mixed, a product line with phase biases on a third band comes first.")
    private List<ModelNames.Named> models = new ArrayList<>();

    @Mixin
    private ArchiveOptions archives;

    @Option(names = "--refresh", description = "Check the cached files, and ask again for those that were absent.")
    private boolean refresh;

    @Option(names = "--dry-run", description = "Print the addresses that may be asked, in order, and contact none.")
    private boolean dryRun;

    @Option(names = "--print-archives", description = "Print the built-in table of archives, to edit for --archives.")
    private boolean printArchives;

    @Override
    public Integer call() {
        PrintWriter out = command.commandLine().getOut();
        PrintWriter err = command.commandLine().getErr();
        if (printArchives) {
            out.print(ArchiveTableReader.builtInText());
            out.flush();
            return 0;
        }
        Usage usage = new Usage(command.commandLine());
        usage.refuse(stations.isEmpty() != dates.isEmpty(), "--station and --date need each other");
        usage.refuse(
                observations.isEmpty() && stations.isEmpty(),
                "Missing required parameter: 'OBS', or --station and --date");
        usage.refuse(!observations.isEmpty() && !stations.isEmpty(), "give either observation files or --station");
        usage.refuse(
                folder != null && stations.isEmpty(), "--out needs --station; the products of OBS go into the cache");
        archives.serve(ModelNames.models(models));
        return stations.isEmpty()
                ? fetchProducts(archives.fetcher(), out, err)
                : fetchStations(archives.fetcher(), usage, out, err);
    }

    private int fetchStations(Fetcher fetcher, Usage usage, PrintWriter out, PrintWriter err) {
        StationRequest request = new StationRequest(
                StationNames.parse(stations, usage), DayRanges.parse(dates, fetcher.today(), usage), refresh);
        usage.refuse(
                request.days().stream()
                        .allMatch(day -> fetcher.table()
                                .networks(Product.OBSERVATIONS, day)
                                .isEmpty()),
                "the table of --archives or PPP_ARCHIVES lists no observations for these days; --print-archives shows a \"network\" entry");
        if (dryRun) {
            Stream.concat(
                            request.addresses(fetcher.table(), fetcher.today()),
                            fetcher.addresses(new ObservedDays(request.days(), 0)).stream())
                    .forEach(out::println);
            out.flush();
            err.println(DRY_RUN_NOTE + "; it also tries the long names that the list of stations gives for short ones");
            return 0;
        }
        Path target = folder == null ? Path.of("stations") : folder;
        List<String> missing = StationFetch.fill(new StationFolder(target, out), request, fetcher, err);
        if (!missing.isEmpty()) {
            throw new InputException(
                    target, "no archive gave " + String.join(", ", missing) + "; all else is in this folder");
        }
        err.println("To solve: ppp batch " + Shell.quoted(target.toString())
                + (models.isEmpty()
                        ? ""
                        : " --model "
                                + ModelNames.models(models).stream()
                                        .map(Model::toString)
                                        .collect(Collectors.joining(","))));
        return 0;
    }

    private int fetchProducts(Fetcher fetcher, PrintWriter out, PrintWriter err) {
        ObservedDays days = ObservedDays.of(
                Archive.observationsIn(observations).stream()
                        .map(ObservationFiles::span)
                        .toList(),
                LocalDate.now(ZoneOffset.UTC));
        if (dryRun) {
            fetcher.addresses(days).forEach(out::println);
            out.flush();
            err.println(DRY_RUN_NOTE);
            return 0;
        }
        Selection selection = refresh ? fetcher.refresh(days, err) : fetcher.fetch(days, err);
        selection.notes().forEach(note -> err.println("note: " + note));
        selection.files().values().forEach(out::println);
        out.flush();
        err.flush();
        if (!selection.missing().isEmpty()) {
            throw new InputException(
                    observations.stream()
                            .filter(file -> !selection
                                    .lines()
                                    .keySet()
                                    .containsAll(ObservedDays.daysOf(ObservationFiles.span(file))))
                            .findFirst()
                            .orElse(observations.get(0)),
                    "no archive gave " + String.join(", ", selection.missing()) + " (lines tried: "
                            + String.join(", ", fetcher.lines(days.days().last())) + ")");
        }
        return 0;
    }
}
