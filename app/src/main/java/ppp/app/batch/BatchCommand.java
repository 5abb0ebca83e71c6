package ppp.app.batch;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ppp.app.cli.EnumSpelling;
import ppp.app.cli.ExitStatus;
import ppp.app.cli.Shell;
import ppp.app.cli.Terminal;
import ppp.app.cli.Usage;
import ppp.app.run.DataOptions;
import ppp.app.run.OutputOptions;
import ppp.app.run.ProductOptions;
import ppp.app.run.References;
import ppp.app.run.RequireOption;
import ppp.app.run.StationFiles;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SolutionSettings;

/** {@code ppp batch}: many stations, days and models. */
@Command(
        name = "batch",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Solve many stations, hourly by default, and compare models.",
            "Repeating a command skips the jobs that are finished."
        })
public final class BatchCommand implements Callable<Integer> {
    private static final double HOUR_SECONDS = 3600;
    private static final int MOST_DEFAULT_SHARDS = 100;
    private static final Set<String> NOT_FOR_SHARDS =
            Set.of("--files-from", "--recursive", "--slurm", "--shards", "--sbatch", "--expect", "--require");

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "OBS|DIR",
            arity = "0..*",
            description = "RINEX observation files, or folders of them. Each file is solved on its own.")
    private List<Path> inputs = new ArrayList<>();

    @Option(names = "--recursive", description = "Search the folders' subfolders too.")
    private boolean recursive;

    @Option(names = "--files-from", paramLabel = "LIST", description = "A text file with more of them, one to a line.")
    private @Nullable Path list;

    @Option(
            names = "--field-book",
            paramLabel = "FILE",
            description =
                    "A table with the columns file, point, antenna height and, if wanted, antenna. Gives one position for each point.")
    private @Nullable Path fieldBook;

    @Mixin
    private ProductOptions products;

    @Mixin
    private RowOptions compared;

    @Mixin
    private DataOptions data;

    @Option(
            names = "--reference",
            paramLabel = "FILE|X,Y,Z",
            description =
                    "The stations' positions: a SINEX file, a CSV file with the columns station, x, y and z, or a track."
                            + " Default: the SINEX files in the subfolder 'references', else each file's final static solution.")
    private @Nullable String reference;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results. Default: batch.")
    private Path out = Path.of("batch");

    @Mixin
    private OutputOptions output;

    @Option(names = "--reports", description = "Write a report.html for each job, besides the comparison's.")
    private boolean reports;

    @Mixin
    private ExpectOption expect;

    @Mixin
    private RequireOption require;

    @Option(names = "--threads", paramLabel = "N", description = "Files solved at once. Default: one per core.")
    private @Nullable Integer threads;

    @Option(names = "--redo", description = "Solve finished jobs again.")
    private boolean redo;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            converter = Shard.Converter.class,
            description = "Solve only the I-th of N parts of the files, I from 1; 'ppp summarize' merges the parts.")
    private @Nullable Shard shard;

    @Option(names = "--slurm", description = "Submit the shards as a Slurm job array, followed by 'ppp summarize'.")
    private boolean slurm;

    @Option(
            names = "--shards",
            paramLabel = "N",
            description = "The size of that array. Default: one per file, at most 100.")
    private @Nullable Integer shards;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "An option for sbatch, such as --sbatch=--time=30; repeatable.")
    private List<String> sbatchOptions = new ArrayList<>();

    /** Runs a batch for another command. The arguments are those after {@code ppp batch}. */
    public static BatchOutcome run(List<String> arguments, PrintWriter out, PrintWriter err) {
        BatchCommand batch = new BatchCommand();
        CommandLine command = new CommandLine(batch)
                .setCommandName("ppp batch")
                .setExpandAtFiles(false)
                .setOut(out)
                .setErr(err);
        EnumSpelling.register(command);
        command.parseArgs(arguments.toArray(String[]::new));
        return batch.run();
    }

    /** The options that a command was given, but for some, as arguments for another. */
    public static List<String> givenOptions(CommandSpec command, Set<String> except) {
        List<String> words = new ArrayList<>();
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptionsSet()) {
            String name = option.longestName();
            if (except.contains(name)) {
                continue;
            }
            if (option.typeInfo().isBoolean()) {
                words.add(name + (Boolean.FALSE.equals(option.getValue()) ? "=false" : ""));
            } else {
                option.originalStringValues().forEach(value -> words.add(name + "=" + value));
            }
        }
        return words;
    }

    @Override
    public Integer call() {
        return run().status();
    }

    private BatchOutcome run() {
        Usage usage = new Usage(spec.commandLine());
        PrintWriter results = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        List<Row> rows = compared.rows(data.signalSets(), fieldBook == null ? HOUR_SECONDS : 0, usage);
        check(rows.get(0).settings(), usage);
        data.check(rows.get(0).settings(), usage);
        data.prepareLists(compared.models(), usage);
        products.serve(compared.models());
        Expectations expectations = expect.read();
        ObservationList found = ObservationList.of(
                Stream.concat(inputs.stream(), list == null ? Stream.empty() : ObservationList.read(list).stream())
                        .toList(),
                recursive,
                usage);
        FieldBook book = fieldBook == null ? null : new FieldBook(fieldBook, found.files());
        Map<Path, FieldBook.Entry> setups = book == null ? Map.of() : book.entries();
        List<Path> files = found.files().stream()
                .filter(file -> book == null || setups.containsKey(file))
                .toList();
        List<String> losses = Stream.concat(
                        found.losses().stream(), book == null ? Stream.empty() : book.mismatches().stream())
                .toList();
        losses.forEach(loss -> err.println("ppp: " + Terminal.printable(loss)));
        References references =
                reference == null ? References.beside(files, err) : References.parsePointsOrTrack(reference, usage);
        Recipe recipe = new Recipe(
                rows, data, products, references, compared.limits(), output.extras(reports, usage), out, setups);
        Catalogs catalogs = new Catalogs(products, err);
        Plan plan = recipe.plan(files);
        plan.write(out);
        if (slurm) {
            if (products.downloads()) {
                // Compute nodes often have no network.
                files.forEach(file -> products.search(new StationFiles(List.of(file)), err));
            }
            submit(files, results);
            return BatchOutcome.unmerged(ExitStatus.SOLVED);
        }
        Shard part = shard == null ? new Shard(1, 1) : shard;
        List<Path> own = IntStream.range(0, files.size())
                .filter(part::takes)
                .mapToObj(files::get)
                .toList();
        int workers = threads == null ? Runtime.getRuntime().availableProcessors() : threads;
        BatchRunner.Tally tally = new BatchRunner(recipe, catalogs, redo, workers, err).run(own);
        boolean whole = tally.failed() == 0 && losses.isEmpty();
        if (shard != null) {
            results.println("Shard " + shard.number() + " of " + shard.count() + ": " + tally
                    + ". When all have run: ppp summarize " + Shell.quoted(out.toString()));
            return BatchOutcome.unmerged(whole ? ExitStatus.SOLVED : ExitStatus.FAILED);
        }
        err.println("Jobs: " + tally);
        BatchOutcome merged =
                new Merge(StoredResults.in(Map.of(out, plan), true), expectations, require).into(out, results, err);
        return whole ? merged : new BatchOutcome(ExitStatus.FAILED, merged.comparison(), merged.warnings());
    }

    private void check(SolutionSettings settings, Usage usage) {
        usage.refuse(
                fieldBook != null && (settings.mode() != Mode.STATIC || settings.sessionSeconds() > 0),
                "with --field-book each file is one static session; leave out --mode and --session");
        usage.refuse(
                fieldBook != null && spec.commandLine().getParseResult().hasMatchedOption("--antenna-height"),
                "--field-book gives the antenna heights; leave out --antenna-height");
        usage.refuse(inputs.isEmpty() && list == null, "name observation files or folders, or give --files-from");
        usage.refuse(threads != null && threads < 1, "--threads must be at least 1");
        usage.refuse(shards != null && shards < 1, "--shards must be at least 1");
        usage.refuse(slurm && shard != null, "--slurm runs every shard; give their number with --shards");
        usage.refuse(!slurm && (shards != null || !sbatchOptions.isEmpty()), "--shards and --sbatch need --slurm");
        usage.refuse(
                shard != null && !expect.arguments().isEmpty(),
                "one shard cannot be held to --expect; give it to 'ppp summarize'");
        usage.refuse(
                shard != null && !require.arguments().isEmpty(),
                "one shard cannot be held to --require; give it to 'ppp summarize'");
        SummarizeCommand.refuseRunFolder(out, usage);
    }

    private void submit(List<Path> files, PrintWriter results) {
        List<String> batch = new ArrayList<>(List.of("batch"));
        batch.addAll(givenOptions(spec, NOT_FOR_SHARDS));
        List<String> summarize = new ArrayList<>(
                List.of("summarize", "--latest", out.toAbsolutePath().toString()));
        summarize.addAll(expect.arguments());
        summarize.addAll(require.arguments());
        int count = Math.min(files.size(), shards == null ? MOST_DEFAULT_SHARDS : shards);
        new Slurm(out, sbatchOptions, threads).submit(batch, files, count, summarize, results);
    }
}
