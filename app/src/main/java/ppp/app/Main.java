package ppp.app;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import ppp.app.batch.BatchCommand;
import ppp.app.batch.SummarizeCommand;
import ppp.app.cli.Arguments;
import ppp.app.cli.EnumSpelling;
import ppp.app.cli.ExitStatus;
import ppp.app.cli.Failure;
import ppp.app.cli.Log;
import ppp.app.cli.Terminal;
import ppp.app.cli.Version;
import ppp.app.experiments.ExperimentsCommand;
import ppp.app.fetch.FetchCommand;
import ppp.app.inspect.InspectCommand;
import ppp.app.run.RunCommand;
import ppp.app.tools.BiasesCommand;
import ppp.app.tools.CombinationsCommand;
import ppp.app.tools.DemoCommand;
import ppp.app.tools.SimulateCommand;
import ppp.internal.gnss.InputException;

/** The command line. Building a subcommand costs start-up time, so only the one that is called is built. */
@Command(
        name = "ppp",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        synopsisSubcommandLabel = "COMMAND",
        description = "Precise Point Positioning post-processor: one station's observations in, centimetres out.",
        footer = {
            "",
            "'ppp COMMAND --help' lists a command's options; @FILE reads options from a file.",
            "Exit status: 0 solved, 1 no solution or a failed job, 2 wrong usage,",
            "3 unusable input."
        })
public final class Main {
    /** In the order of the help. */
    private static final List<Subcommand> SUBCOMMANDS = List.of(
            new Subcommand("demo", DemoCommand.class),
            new Subcommand("run", RunCommand.class),
            new Subcommand("batch", BatchCommand.class),
            new Subcommand("summarize", SummarizeCommand.class),
            new Subcommand("inspect", InspectCommand.class),
            new Subcommand("fetch", FetchCommand.class),
            new Subcommand("biases", BiasesCommand.class),
            new Subcommand("simulate", SimulateCommand.class),
            new Subcommand("combinations", CombinationsCommand.class),
            new Subcommand("experiments", ExperimentsCommand.class));

    private static final Set<String> OVERVIEW_OPTIONS = Set.of("-h", "--help", "-V", "--version");

    private record Subcommand(String name, Class<?> type) {}

    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            description = "Log each step, and show the stack trace of an error.")
    private boolean verbose;

    private Main() {}

    public static void main(String[] arguments) {
        // Unless told not to, picocli looks for Groovy and loads java.sql at every start.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*");
        System.exit(execute(Terminal.standardOutput(), Terminal.standardError(), arguments));
    }

    /** The whole command line with every subcommand, for man pages and completion. */
    public static CommandLine commandLine() {
        return with(SUBCOMMANDS);
    }

    /** Runs a command as the process would, and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... typed) {
        String[] arguments;
        try {
            arguments = Arguments.of(typed);
        } catch (InputException e) {
            int status = report(e, err);
            err.flush();
            return status;
        }
        CommandLine command =
                commandLineFor(arguments).setExpandAtFiles(false).setOut(out).setErr(err);
        try {
            int status = run(command, arguments);
            if (out.checkError()) {
                err.println("ppp: cannot write to standard output");
                return Math.max(status, ExitStatus.FAILED);
            }
            return status;
        } finally {
            err.flush();
            if (command.<Main>getCommand().verbose) {
                Log.stop();
            }
        }
    }

    private static int run(CommandLine command, String[] arguments) {
        PrintWriter err = command.getErr();
        try {
            ParseResult parsed = command.parseArgs(arguments);
            if (command.<Main>getCommand().verbose) {
                Log.start(err);
            }
            if (!parsed.hasSubcommand() && !parsed.isUsageHelpRequested() && !parsed.isVersionHelpRequested()) {
                command.usage(err);
                return ExitStatus.WRONG_USAGE;
            }
            return command.getExecutionStrategy().execute(parsed);
        } catch (ParameterException e) {
            err.println("ppp: " + Terminal.printable(String.valueOf(e.getMessage())) + " (see '"
                    + e.getCommandLine().getCommandSpec().qualifiedName() + " --help')");
            UnmatchedArgumentException.printSuggestions(e, err);
            return ExitStatus.WRONG_USAGE;
        } catch (CommandLine.ExecutionException e) {
            return report(Objects.requireNonNullElse(e.getCause(), e), err);
        } catch (RuntimeException | VirtualMachineError e) {
            return report(e, err);
        }
    }

    private static int report(Throwable thrown, PrintWriter err) {
        Failure failure = Failure.of(thrown);
        Log.debug("The command failed", thrown);
        err.println("ppp: " + failure.message());
        return failure.status();
    }

    private static CommandLine commandLineFor(String[] arguments) {
        if (arguments.length == 0 || (arguments.length == 1 && OVERVIEW_OPTIONS.contains(arguments[0]))) {
            return overview();
        }
        for (Subcommand subcommand : SUBCOMMANDS) {
            if (subcommand.name().equals(arguments[0])) {
                return with(List.of(subcommand));
            }
        }
        return commandLine();
    }

    private static CommandLine with(List<Subcommand> subcommands) {
        CommandLine root = new CommandLine(new Main());
        for (Subcommand subcommand : subcommands) {
            CommandLine command = new CommandLine(subcommand.type());
            CommandSpec spec = command.getCommandSpec();
            if (spec.findOption("--help") == null) {
                spec.mixinStandardHelpOptions(true);
            }
            spec.versionProvider(new Version());
            EnumSpelling.register(command);
            root.addSubcommand(subcommand.name(), command);
        }
        return root;
    }

    /** The subcommands' names and descriptions, without their options. */
    private static CommandLine overview() {
        CommandLine root = new CommandLine(new Main());
        for (Subcommand subcommand : SUBCOMMANDS) {
            Command annotation = subcommand.type().getAnnotation(Command.class);
            CommandSpec spec = CommandSpec.create();
            spec.usageMessage().header(annotation.header()).description(annotation.description());
            root.addSubcommand(subcommand.name(), spec);
        }
        return root;
    }
}
