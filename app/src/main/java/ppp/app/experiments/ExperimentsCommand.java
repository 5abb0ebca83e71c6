package ppp.app.experiments;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import ppp.app.cli.ExitStatus;
import ppp.app.cli.Usage;
import ppp.app.output.TextTable;

/** {@code ppp experiments}: the published experiments, repeated on simulated data. */
@Command(name = "experiments", description = "Repeat the published experiments behind the models, on simulated data.")
public final class ExperimentsCommand implements Callable<Integer> {
    private static final int MOST_HOURS = 720;
    private static final int DAY_HOURS = 24;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--hours",
            paramLabel = "N",
            description =
                    "Hourly solutions per float model; the other experiments take a day at most. Default: ${DEFAULT-VALUE}.")
    private int hours = 96;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Override
    public Integer call() throws IOException {
        new Usage(spec.commandLine())
                .refuse(hours < 1 || hours > MOST_HOURS, "--hours must be from 1 to " + MOST_HOURS);
        int day = Math.min(hours, DAY_HOURS);
        spec.commandLine().getOut().println("All data here is simulated.");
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
        return ExitStatus.SOLVED;
    }

    private void show(String title, TextTable table) {
        PrintWriter out = spec.commandLine().getOut();
        out.println("\n" + title);
        table.print(out);
        out.flush();
    }
}
