package ppp.app.experiments;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ppp.app.batch.BatchCommand;
import ppp.app.cli.Usage;
import ppp.app.output.TextTable;
import ppp.app.run.ProductOptions;
import ppp.app.tools.SimulatedFolder;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.reduction.DataSettings;
import ppp.internal.simulation.Scenario;

/** {@code ppp experiments}: the published experiments, repeated on the user's stations or on simulated ones. */
@Command(
        name = "experiments",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Repeat the published experiments behind the models, on your stations or on simulated data.")
public final class ExperimentsCommand implements Callable<Integer> {
    private static final int MOST_HOURS = 720;
    private static final int DAY_HOURS = 24;
    private static final Set<String> OF_SIMULATION = Set.of("--hours", "--seed");

    /** These only go on to the batches, which check them. */
    @SuppressWarnings("UnusedVariable")
    private static final class ForBatches {
        private static final String HELP = "As in 'ppp batch'.";

        @Mixin
        private ProductOptions products;

        @Option(names = "--reference", paramLabel = "FILE|X,Y,Z", description = HELP)
        private @Nullable String reference;

        @Option(names = "--from", paramLabel = "TIME", description = HELP)
        private @Nullable String from;

        @Option(names = "--to", paramLabel = "TIME", description = HELP)
        private @Nullable String to;

        @Option(names = "--threads", paramLabel = "N", description = HELP)
        private @Nullable String threads;

        @Option(names = "--causal", description = HELP)
        private boolean causal;

        @Option(names = "--recursive", description = HELP)
        private boolean recursive;
    }

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "OBS|DIR", description = "Observation files, or folders of them. Default: simulated data.")
    private List<Path> inputs = new ArrayList<>();

    @Mixin
    @SuppressWarnings("UnusedVariable")
    private ForBatches forBatches;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the stations' batches. Default: experiments.")
    private Path out = Path.of("experiments");

    @Option(
            names = "--hours",
            paramLabel = "N",
            description =
                    "Simulated hourly solutions per float model; the other experiments take a day at most. Default: ${DEFAULT-VALUE}.")
    private int hours = 96;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Override
    public Integer call() throws IOException {
        Usage usage = new Usage(spec.commandLine());
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            String name = option.longestName();
            usage.refuse(
                    !option.inherited() && OF_SIMULATION.contains(name) != inputs.isEmpty(),
                    name + (inputs.isEmpty() ? " needs observations" : " is only for simulated data"));
        }
        if (inputs.isEmpty()) {
            return simulate(usage);
        }
        List<String> arguments = BatchCommand.givenOptions(spec, Set.of("--out", "--verbose"));
        inputs.forEach(input -> arguments.add(input.toAbsolutePath().toString()));
        spec.commandLine().getOut().println("Published figures are in brackets.");
        return new StationExperiments(
                        arguments,
                        out,
                        spec.commandLine().getOut(),
                        spec.commandLine().getErr())
                .all();
    }

    private int simulate(Usage usage) throws IOException {
        usage.refuse(hours < 1 || hours > MOST_HOURS, "--hours must be from 1 to " + MOST_HOURS);
        int day = Math.min(hours, DAY_HOURS);
        spec.commandLine()
                .getOut()
                .println("All data here is simulated. Published figures are named so, or are in brackets.");
        show(
                "Float models: GPS, 15 s, hourly static, white noise of 0.4 m and 0.01 cycle",
                PaperExperiments.floatModels(hours, seed));
        show(
                "Rounding a single epoch: GPS, undifferenced, white noise of 0.4 m and 0.01 cycle",
                PaperExperiments.rounding(day, seed));
        show(
                "wl-ewl without the carrier: GPS, kinematic, white code noise of 0.3 m",
                PaperExperiments.rangeVariants(day, seed));
        show(
                "Cascade: four systems, 30 s, hourly kinematic, multipath, biases on all bands",
                CascadeExperiment.table(day, seed));
        try (Laboratory lab = new Laboratory(SimulatedFolder.oneStation(
                SimulatedFolder.site(SimulatedFolder.DEFAULT_SITE),
                day,
                30,
                Set.of(GnssSystem.GPS, GnssSystem.GALILEO),
                Scenario.Errors.USUAL,
                DataSettings.DEFAULT_MASK_DEGREES,
                seed))) {
            return lab.asStation(spec.commandLine().getOut()).nested();
        }
    }

    private void show(String title, TextTable table) {
        PrintWriter out = spec.commandLine().getOut();
        out.println("\n" + title);
        table.print(out);
        out.flush();
    }
}
