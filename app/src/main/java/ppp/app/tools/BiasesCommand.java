package ppp.app.tools;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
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
import ppp.app.output.AtomicFile;
import ppp.app.output.TextTable;
import ppp.app.run.DataOptions;
import ppp.app.run.ProductOptions;
import ppp.app.run.References;
import ppp.app.run.StationFiles;
import ppp.app.run.WarningPrinter;
import ppp.internal.biases.BiasEstimator;
import ppp.internal.biases.BiasSinexWriter;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.formats.BiasFile;
import ppp.internal.input.text.Archive;

/** {@code ppp biases}: satellite phase biases from stations of known position. */
@Command(
        name = "biases",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Estimate satellite phase biases from stations of known position.")
public final class BiasesCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "OBS",
            arity = "1..*",
            description = "RINEX observations; the files of one station are joined in time.")
    private List<Path> observations;

    @Mixin
    private ProductOptions products;

    @Option(
            names = "--reference",
            paramLabel = "X,Y,Z|FILE",
            required = true,
            description =
                    "The stations' positions, good to a centimetre: a SINEX or CSV file, or X,Y,Z for one station.")
    private String reference;

    @Option(
            names = "--only-missing",
            description = "Keep the products' phase biases, and add the bands that they lack.")
    private boolean onlyMissing;

    @Mixin
    private DataOptions data;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The Bias-SINEX file to write. Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of("biases.bia");

    @Override
    public Integer call() {
        Usage usage = new Usage(spec.commandLine());
        PrintWriter err = spec.commandLine().getErr();
        usage.refuse(Files.isDirectory(out), "--out names the file to write, and " + out + " is a folder");
        usage.refuse(data.isCausal(), "biases are estimated from whole days, which --causal forbids");
        data.prepare(List.of(Model.UNCOMBINED), usage);
        References references = References.parse(reference, usage);
        List<Path> files = Archive.observationsIn(observations);
        List<StationFiles> stations = files.stream()
                .collect(Collectors.groupingBy(
                        file -> new StationFiles(List.of(file)).name().station(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(StationFiles::new)
                .toList();
        usage.refuse(stations.size() > 1 && references.files().isEmpty(), "several stations need a --reference file");
        List<Vec3> positions = stations.stream()
                .map(station -> references
                        .find(station)
                        .orElseThrow(() -> references.absence(station))
                        .positionMetres())
                .toList();
        BiasEstimator estimator =
                new BiasEstimator(products.search(new StationFiles(files), err).open());
        try (ProgressBar bar = new ProgressBar(err, "Estimating")) {
            for (int i = 0; i < stations.size(); i++) {
                int done = i;
                estimator.add(
                        stations.get(i).files(),
                        positions.get(i),
                        data.settings(stations.get(i)),
                        fraction -> bar.update((done + fraction) / stations.size()));
            }
        }
        BiasFile biases = estimator.biases(out, onlyMissing);
        WarningPrinter.print(estimator.warnings(), err);
        if (biases.absolute().stream().noneMatch(BiasFile.Absolute::phase)) {
            throw new CommandFailure(
                    ExitStatus.FAILED,
                    observations.get(0) + ": too little data to determine any phase bias; an hour or more is needed");
        }
        AtomicFile.write(out, writer -> BiasSinexWriter.write(biases, writer));
        print(biases, stations.size());
        return ExitStatus.SOLVED;
    }

    private void print(BiasFile biases, int stations) {
        Map<Band, Set<Satellite>> covered = new EnumMap<>(Band.class);
        biases.absolute().stream()
                .filter(BiasFile.Absolute::phase)
                .forEach(bias -> covered.computeIfAbsent(bias.signal().band(), unused -> new HashSet<>())
                        .add(bias.satellite()));
        TextTable table = new TextTable(2, "System", "Band", "Satellites with a phase bias");
        covered.forEach((band, satellites) ->
                table.row(band.system().label(), band.label(), Integer.toString(satellites.size())));
        PrintWriter text = spec.commandLine().getOut();
        table.print(text);
        text.println("\nWritten to " + out + " from " + stations + (stations == 1 ? " station" : " stations")
                + ". Add it with --products, beside the same orbits and clocks.");
    }
}
