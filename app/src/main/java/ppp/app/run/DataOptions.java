package ppp.app.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import ppp.app.cli.CommandFailure;
import ppp.app.cli.ExitStatus;
import ppp.app.cli.Terminal;
import ppp.app.cli.Usage;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Signal;
import ppp.internal.input.formats.IonexReader;
import ppp.internal.input.formats.IonosphereFile;
import ppp.internal.reduction.DataSettings;
import ppp.internal.signals.SignalRequest;
import ppp.internal.solution.SolutionSettings;

/** The options of {@code run} and {@code batch} that say which observations are used and how they are reduced. */
public final class DataOptions {
    private static final double DAY_SECONDS = 86_400;

    /**
     * One value of each of the options that a batch takes lists for.
     *
     * @param systems empty for all that have products
     */
    public record SignalSet(Set<GnssSystem> systems, int mostBands) {}

    static final class Bands implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String typed) {
            String text = typed.strip();
            if (text.equalsIgnoreCase(SignalRequest.spelled(SignalRequest.ALL_BANDS))) {
                return SignalRequest.ALL_BANDS;
            } else if (text.matches("[2-5]")) {
                return Integer.valueOf(text);
            }
            throw Converters.wrong(typed, "a number of bands from 2 to 5, or all");
        }
    }

    @Option(
            names = "--systems",
            paramLabel = "LETTERS",
            converter = SystemSets.Converter.class,
            description =
                    "Letters of GECJR: GPS, Galileo, BeiDou, QZSS, GLONASS, or these names. In batch, sets such as G/GE give a row each."
                            + " Default: all that have products.")
    private SystemSets systems = SystemSets.DEFAULT;

    @Option(
            names = "--bands",
            paramLabel = "N",
            split = ",",
            converter = Bands.class,
            description =
                    "The most bands of each system: 2 to 5, or all. In batch, a list gives a row for each. Default: all.")
    private List<Integer> bands = new ArrayList<>();

    @Option(
            names = "--signals",
            paramLabel = "SIGNAL",
            split = ",",
            converter = Converters.SignalName.class,
            description = "The only signals to use of their systems, such as G1C,G2W,E1C,E5Q. Default: chosen from"
                    + " what was tracked and has biases.")
    private List<Signal> signals = new ArrayList<>();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            converter = Converters.Time.class,
            description = "The first GPS time used: 06:00, 06:00:30 or 2020-06-25T06:00:00.")
    private @Nullable TimeOption from;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            converter = Converters.Time.class,
            description = "The first GPS time no longer used.")
    private @Nullable TimeOption to;

    @Option(
            names = "--interval",
            paramLabel = "DURATION",
            converter = Converters.IntervalSeconds.class,
            description = "Use one epoch per interval, such as 30s. Default: every epoch.")
    private double intervalSeconds;

    @Option(
            names = "--elevation-mask",
            paramLabel = "DEGREES",
            converter = Converters.MaskDegrees.class,
            description = "Leave out satellites below this elevation. Default: ${DEFAULT-VALUE}.")
    private double maskDegrees = DataSettings.DEFAULT_MASK_DEGREES;

    @Option(
            names = "--antenna",
            paramLabel = "TYPE",
            description = "The receiver antenna and radome as in ANTEX, such as 'TRM59800.00 NONE', in place of the"
                    + " header's.")
    private @Nullable String antenna;

    @Option(
            names = "--antenna-height",
            paramLabel = "METRES",
            converter = Converters.HeightMetres.class,
            description = "From the marker up to the antenna reference point, in place of the header's.")
    private @Nullable Double antennaHeightMetres;

    @Option(names = "--strict", description = "Make an uncalibrated receiver antenna an error.")
    private boolean strict;

    @Option(
            names = "--ionosphere",
            paramLabel = "FILE",
            description = "An IONEX map that constrains the ionosphere in the uncombined model.")
    private @Nullable Path ionosphereFile;

    @Option(
            names = "--causal",
            description =
                    "Let no later observation affect a position, not even through the noise levels. For studies of convergence.")
    private boolean causal;

    @Option(names = "--no-ocean-loading", description = "Leave ocean loading out, for ships, buoys and aircraft.")
    private boolean noOceanLoading;

    private @Nullable IonosphereFile ionosphere;

    public boolean isCausal() {
        return causal;
    }

    /** Each combination of {@code --bands} and {@code --systems}. */
    public List<SignalSet> signalSets() {
        return (bands.isEmpty()
                        ? Stream.of(SignalRequest.ALL_BANDS)
                        : bands.stream().distinct().sorted())
                .flatMap(most -> systems.sets().stream().map(set -> new SignalSet(set, most)))
                .toList();
    }

    /** The set that holds all the others. */
    public SignalSet allSignals() {
        Set<GnssSystem> all = EnumSet.noneOf(GnssSystem.class);
        systems.sets().forEach(all::addAll);
        return new SignalSet(all, bands.isEmpty() ? SignalRequest.ALL_BANDS : Collections.max(bands));
    }

    /** For a command that solves in one way. */
    public void prepare(List<Model> models, Usage usage) {
        usage.refuse(
                signalSets().size() > 1, "only 'ppp batch' compares several values of --bands, or sets of --systems");
        prepareLists(models, usage);
    }

    /** Checks that the options go together, and reads the ionosphere map once for all stations. */
    public void prepareLists(List<Model> models, Usage usage) {
        systems.advice()
                .ifPresent(advice -> usage.command().getErr().println("warning: " + Terminal.printable(advice)));
        usage.refuse(
                ionosphereFile != null && !models.contains(Model.UNCOMBINED),
                "--ionosphere needs --model uncombined; the other models remove the ionosphere");
        usage.refuse(antenna != null && antenna.isBlank(), "--antenna is empty");
        if (from != null && to != null && from.date() != null && to.date() != null) {
            StationFiles unread = new StationFiles(List.of());
            usage.refuse(!from.resolve(unread).isBefore(to.resolve(unread)), "--from is not before --to");
        }
        checkSignals(usage);
        ionosphere = ionosphereFile == null ? null : IonexReader.read(ionosphereFile);
    }

    /** Refuses a backward pass where no later observation may count. */
    public void check(SolutionSettings settings, Usage usage) {
        usage.refuse(causal && settings.smooth(), "--smooth uses later observations, which --causal forbids");
    }

    private void checkSignals(Usage usage) {
        Set<GnssSystem> chosen = allSignals().systems();
        for (GnssSystem system : GnssSystem.SOLVABLE) {
            long named = signals.stream()
                    .map(Signal::band)
                    .filter(band -> band.system() == system)
                    .distinct()
                    .count();
            usage.refuse(named == 1, "--signals names one band of " + system.label() + ", and a solution needs two");
            usage.refuse(
                    named > 0 && !chosen.isEmpty() && !chosen.contains(system),
                    "--signals names " + system.label() + ", which --systems leaves out");
        }
    }

    /** The settings with times of day placed on this station's observations. */
    public DataSettings settings(StationFiles station) {
        return settings(station, allSignals(), null);
    }

    /** The same for one row of a batch. */
    public DataSettings settingsOf(SignalSet set, StationFiles station) {
        return settings(station, set, null);
    }

    DataSettings settings(StationFiles station, Converters.@Nullable SatelliteAtTime explain) {
        return settings(station, allSignals(), explain);
    }

    private DataSettings settings(StationFiles station, SignalSet set, Converters.@Nullable SatelliteAtTime explain) {
        GpsTime start = from == null ? null : from.resolve(station);
        GpsTime end = to == null ? null : to.resolve(station);
        if (start != null && to != null && to.date() == null) {
            end = endAfter(start, to, station);
        }
        if (start != null && end != null && !start.isBefore(end)) {
            throw new CommandFailure(ExitStatus.WRONG_USAGE, "--from " + start + " is not before --to " + end);
        }
        return new DataSettings(
                set.systems(),
                new SignalRequest(signals.stream().distinct().toList(), set.mostBands()),
                start,
                end,
                intervalSeconds,
                maskDegrees,
                antenna == null ? null : antenna.strip(),
                antennaHeightMetres,
                strict,
                ionosphere,
                explain == null
                        ? null
                        : new DataSettings.Explain(
                                explain.satellite(), explain.time().resolve(station)),
                causal,
                !noOceanLoading);
    }

    /** On the day of the start, or on the next if that is too early and the observations reach midnight. */
    private static GpsTime endAfter(GpsTime start, TimeOption timeOfDay, StationFiles station) {
        GpsTime end = GpsTime.startOf(start.date()).plusSeconds(timeOfDay.secondOfDay());
        boolean nextDay = timeOfDay.secondOfDay() == 0 || station.last().date().isAfter(start.date());
        return !start.isBefore(end) && nextDay ? end.plusSeconds(DAY_SECONDS) : end;
    }

    /** The files that the options name. */
    public List<Path> files() {
        return ionosphereFile == null ? List.of() : List.of(ionosphereFile);
    }

    /** Text that differs whenever the options do. */
    public String signature(SignalSet set) {
        return Arrays.asList(
                        set.systems(),
                        signals,
                        from,
                        to,
                        intervalSeconds,
                        maskDegrees,
                        antenna,
                        antennaHeightMetres,
                        strict,
                        ionosphereFile != null)
                + (causal ? " causal" : "")
                + (noOceanLoading ? " no ocean loading" : "")
                + (set.mostBands() == SignalRequest.ALL_BANDS ? "" : " bands " + set.mostBands());
    }
}
