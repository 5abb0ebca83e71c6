package ppp.app.inspect;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ppp.app.cli.ExitStatus;
import ppp.app.cli.Terminal;
import ppp.app.run.ReaderOption;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Warning;
import ppp.internal.input.catalog.CatalogOptions;
import ppp.internal.input.catalog.FileSummary;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.text.Archive;
import ppp.internal.input.text.FileKind;
import ppp.internal.input.text.Shortage;

/** Tells what files hold, and what observations and products allow together. */
@Command(name = "inspect", sortOptions = false, description = "Tell what files hold, and whether they can be used.")
public final class InspectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Observation or product files, or folders of them.")
    private List<Path> paths = List.of();

    @Option(
            names = "--products",
            paramLabel = "PATH",
            description = "Products to hold the observations against, besides those among the files: a file or folder;"
                    + " repeatable.")
    private List<Path> products = new ArrayList<>();

    @Mixin
    private ReaderOption reader;

    @Option(names = "--json", description = "Print a JSON array with an object per file.")
    private boolean json;

    @Override
    public Integer call() {
        List<Inspection> inspections = new ArrayList<>();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                // Notes and the like in a folder are nobody's mistake.
                Archive.opened(filesIn(path), kind -> true).stream()
                        .map(file -> Inspection.of(file, reader.choice()))
                        .map(InspectCommand::excusingForeign)
                        .forEach(inspections::add);
            } else {
                Archive.opened(List.of(path), kind -> true)
                        .forEach(file -> inspections.add(Inspection.of(file, reader.choice())));
            }
        }
        addSolutions(inspections);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Inspection.json(inspections));
        } else {
            inspections.stream().filter(one -> one.error() == null).forEach(new InspectionPrinter(out)::print);
        }
        out.flush();
        PrintWriter err = spec.commandLine().getErr();
        List<String> errors = inspections.stream()
                .map(Inspection::error)
                .filter(Objects::nonNull)
                .toList();
        errors.forEach(error -> err.println("ppp: " + Terminal.printable(error)));
        err.flush();
        return errors.isEmpty() ? ExitStatus.SOLVED : ExitStatus.UNUSABLE_INPUT;
    }

    private void addSolutions(List<Inspection> inspections) {
        List<Path> all = new ArrayList<>(products);
        for (Inspection inspection : inspections) {
            if (inspection.error() == null && inspection.summary().kind().isCatalogued()) {
                all.add(inspection.summary().file());
            }
        }
        if (all.isEmpty()) {
            return;
        }
        ProductCatalog catalog = ProductCatalog.of(all, new CatalogOptions(reader.choice(), ""));
        inspections.replaceAll(one -> one.error() == null && one.summary().kind() == FileKind.OBSERVATIONS
                ? one.with(Readiness.of(one.summary().file(), catalog))
                : one);
    }

    private static Inspection excusingForeign(Inspection inspection) {
        FileSummary summary = inspection.summary();
        String error = inspection.error();
        if (error == null || summary.kind() != FileKind.UNKNOWN) {
            return inspection;
        }
        Warning passedOver = new Warning("file-unusable", error, List.of(), 0);
        return new Inspection(
                new FileSummary(summary.file(), FileKind.UNKNOWN, null, null, 0, Map.of(), List.of(passedOver)),
                null,
                null);
    }

    private static List<Path> filesIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> files = entries.filter(Files::isRegularFile)
                    .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new InputException(folder, "the folder holds no files");
            }
            return files;
        } catch (IOException | UncheckedIOException e) {
            if (Files.isReadable(folder)) {
                throw Shortage.at(folder, e);
            }
            throw new InputException(folder, "the folder cannot be listed", e);
        }
    }
}
