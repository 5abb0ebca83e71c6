package ppp.app.tools;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ppp.app.cli.ExitStatus;
import ppp.app.cli.Usage;
import ppp.app.output.CsvWriter;
import ppp.app.output.TextTable;
import ppp.internal.combinations.Catalogue;
import ppp.internal.combinations.Noise;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Decimals;
import ppp.internal.integers.Rounding;

/** {@code ppp combinations}: the coefficients and properties of what some bands allow. */
@Command(
        name = "combinations",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Print the coefficients, noise and rounding success of combinations of bands.")
public final class CombinationsCommand implements Callable<Integer> {
    private static final String BAND_NAMES =
            "L1 L2 L5 L6, E1 E5a E5b E5 E6, B1I B1C B2I B2a B2b B3I, G1a G2a G3 (GLONASS CDMA)";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "BAND", split = ",", description = "Two or more of " + BAND_NAMES + ". Default: L1 L2 L5.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--code-noise",
            paramLabel = "METRES",
            description = "The sigma of each code. Default: ${DEFAULT-VALUE}.")
    private double codeMetres = 0.3;

    @Option(
            names = "--phase-noise",
            paramLabel = "METRES",
            description = "The sigma of each phase. Default: ${DEFAULT-VALUE}.")
    private double phaseMetres = 0.003;

    @Option(
            names = "--success",
            paramLabel = "RATE",
            description = "The success rate that the epochs needed are to reach. Default: ${DEFAULT-VALUE}.")
    private double successRate = 0.999;

    @Option(names = "--differenced", description = "Give noise and success for the difference of two satellites.")
    private boolean differenced;

    @Option(
            names = "--integers",
            paramLabel = "N",
            split = ",",
            description = "Only the lane with these multiples of the bands' phases, such as 1,-6,5.")
    private int[] multiples = new int[0];

    @Option(names = "--csv", description = "Print CSV.")
    private boolean csv;

    @Override
    public Integer call() throws IOException {
        Usage usage = new Usage(spec.commandLine());
        List<Band> bands = (names.isEmpty() ? List.of("L1", "L2", "L5") : names)
                .stream().map(this::band).toList();
        usage.refuse(
                bands.size() < 2
                        || bands.stream()
                                        .map(band -> band.centre().frequencyHz())
                                        .distinct()
                                        .count()
                                < bands.size(),
                "name two or more bands, each on another frequency");
        usage.refuse(
                !(codeMetres >= 1e-5 && codeMetres < 1e3 && phaseMetres >= 1e-5 && phaseMetres < 1e3),
                "the noise must be from 0.00001 to 1000 m");
        usage.refuse(!(successRate > 0 && successRate < 1), "--success must be between 0 and 1");
        usage.refuse(multiples.length > 0 && multiples.length != bands.size(), "--integers needs one number per band");
        Noise noise = Noise.uniform(bands.size(), codeMetres, phaseMetres);
        Catalogue catalogue = new Catalogue(bands, noise);
        List<Catalogue.Entry> entries;
        try {
            entries = multiples.length > 0 ? List.of(catalogue.lane(multiples)) : catalogue.entries();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), String.valueOf(e.getMessage()), e);
        }
        List<String> header = new ArrayList<>(List.of("kind", "name"));
        Stream.of("phase_", "code_").forEach(prefix -> bands.forEach(band -> header.add(prefix + band.label())));
        header.addAll(List.of("wavelength", "sigma", "success", "epochs", "lane_weights"));
        print(header, entries.stream().map(entry -> cells(entry, noise)).toList());
        return ExitStatus.SOLVED;
    }

    private Band band(String name) {
        String wanted = name.equalsIgnoreCase("B2I") || name.equalsIgnoreCase("B2b") ? "B2" : name;
        return Stream.of(Band.values())
                .filter(band -> !band.hasChannels() && band.label().equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> new ParameterException(
                        spec.commandLine(), "no band is called " + name + "; the bands are " + BAND_NAMES));
    }

    private List<String> cells(Catalogue.Entry entry, Noise noise) {
        List<String> cells = new ArrayList<>(List.of(entry.kind(), entry.name()));
        Stream.of(entry.combination().phase(), entry.combination().code())
                .flatMapToDouble(Arrays::stream)
                .forEach(weight -> cells.add(weight == 0 ? "0" : Decimals.format(weight, 6)));
        double sigmaMetres = entry.combination().sigmaMetres(noise) * (differenced ? Math.sqrt(2) : 1);
        double sigmaCycles = sigmaMetres / entry.wavelengthMetres();
        cells.add(Decimals.format(entry.wavelengthMetres(), 4));
        cells.add(Decimals.format(sigmaMetres, 4));
        cells.add(entry.roundable() ? Decimals.format(Rounding.successRate(sigmaCycles), 4) : "");
        cells.add(entry.roundable() ? Long.toString(Rounding.epochsNeeded(sigmaCycles, successRate)) : "");
        cells.add(entry.lanes().entrySet().stream()
                .map(lane -> lane.getKey() + " " + Decimals.format(lane.getValue(), 6))
                .collect(Collectors.joining("; ")));
        return cells;
    }

    private void print(List<String> header, List<List<String>> rows) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (csv) {
            CsvWriter writer = new CsvWriter(out).header(header);
            for (List<String> row : rows) {
                row.forEach(writer::plain);
                writer.endRow();
            }
        } else {
            TextTable table = new TextTable(2, header.toArray(String[]::new));
            rows.forEach(row -> table.row(row.toArray(String[]::new)));
            table.print(out);
        }
        out.flush();
    }
}
