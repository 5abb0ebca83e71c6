package ppp.app.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ppp.app.cli.Usage;
import ppp.app.output.BatchFolder;
import ppp.app.output.Summary;
import ppp.app.run.RequireOption;
import ppp.internal.gnss.InputException;

/** {@code ppp summarize}: the end of a batch, on its own. */
@Command(
        name = "summarize",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Merge batch results and compare the models.")
public final class SummarizeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", arity = "1..*", description = "Folders that batch or run wrote.")
    private List<Path> folders;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the merged files. Default: DIR if it is a single batch's, else 'summary'.")
    private @Nullable Path out;

    @Mixin
    private ExpectOption expect;

    @Mixin
    private RequireOption require;

    @Option(
            names = "--latest",
            description = "Take only the jobs of each folder's latest batch, not what earlier ones left there.")
    private boolean latest;

    @Override
    public Integer call() {
        boolean oneBatch = folders.size() == 1 && Files.exists(folders.get(0).resolve(BatchFolder.PLAN));
        Path target = out != null ? out : oneBatch ? folders.get(0) : Path.of("summary");
        refuseRunFolder(target, new Usage(spec.commandLine()));
        Expectations expectations = expect.read();
        Map<Path, Plan> plans = new LinkedHashMap<>();
        for (Path folder : folders) {
            if (!Files.isDirectory(folder)) {
                throw new InputException(folder, Files.exists(folder) ? "not a folder" : "no such folder");
            }
            Plan plan = Plan.read(folder);
            if (plan.jobs().isEmpty()
                    && StoredResults.in(Map.of(folder, plan), latest).finished().isEmpty()) {
                throw new InputException(folder, "no results of ppp batch in this folder");
            }
            plans.put(folder, plan);
        }
        return new Merge(StoredResults.in(plans, latest), expectations, require)
                .into(target, spec.commandLine().getOut(), spec.commandLine().getErr())
                .status();
    }

    /** Merged files would replace some of a single run's and lie among the rest. */
    static void refuseRunFolder(Path folder, Usage usage) {
        usage.refuse(
                Files.exists(folder.resolve(Summary.FILE)),
                folder + " holds the result of a single run; choose another --out");
    }
}
