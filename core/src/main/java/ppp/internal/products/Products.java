package ppp.internal.products;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.LineTaken;
import ppp.internal.input.catalog.ProductFiles;
import ppp.internal.input.formats.ClockFile;
import ppp.internal.input.formats.EarthRotationFile;
import ppp.internal.input.formats.Gpt3File;
import ppp.internal.input.formats.IonosphereFile;
import ppp.internal.input.formats.OceanLoadingFile;
import ppp.internal.input.formats.OceanTideFile;
import ppp.internal.input.formats.OrbitFile;
import ppp.internal.input.formats.OrographyFile;
import ppp.internal.input.formats.ProductLine;
import ppp.internal.input.formats.VmfFile;
import ppp.internal.input.text.FileReport;

/** One day's products, of one line as far as the files allow. Not thread-safe; the files behind it are. */
public final class Products {
    /** The centre named in bias files that this program estimated. They take the place of the products' own. */
    public static final String OWN_CENTRE = ProductLine.OWN_CENTRE;

    private final LocalDate day;
    private final GpsTime dayStart;
    private final ProductFiles files;
    private final Antennas antennas;
    private final BiasChoice biasChoice;
    private final Candidate line;
    private final List<Warning> obstacles = new ArrayList<>();
    private final Set<Path> used = new LinkedHashSet<>();
    private final Map<Constellation, SystemBiases> biases = new EnumMap<>(Constellation.class);

    /** Chooses among the files, and reports what it leaves out or has to mix. */
    public Products(ProductFiles offered, LocalDate day, Warnings warnings) {
        this.day = day;
        dayStart = GpsTime.startOf(day);
        LineChoice choice = new LineChoice(offered, day);
        files = choice.chosen();
        choice.report(files, warnings);
        if (!files.orbits().isEmpty()) {
            offered.use().took(new LineTaken(day, choice.best().line().toString(), choice.reason()));
        }
        line = choice.best();
        Warning unmatched = choice.unmatchedCentre();
        if (unmatched != null) {
            obstacles.add(unmatched);
        }
        files.warnings().stream()
                .filter(warning -> warning.code().equals(ProductFiles.UNUSABLE)
                        || warning.code().equals(FileReport.TRUNCATED))
                .forEach(obstacles::add);
        warnings.addAll(obstacles);
        warnings.addAll(files.warnings());
        antennas = Antennas.bestFirst(
                files.antennas(), antennaModel(), frame().replaceFirst("^IG[a-dA-D]", "IGS"), dayStart);
        biasChoice = new BiasChoice(files.biases(), choice.best(), dayStart, used, warnings);
        files.orbits().stream().map(OrbitFile::file).sorted().forEach(used::add);
        files.clocks().forEach(file -> used.add(file.file()));
        files.attitudes().forEach(file -> used.add(file.file()));
        antennas.files().forEach(file -> used.add(file.file()));
        files.earthRotation().forEach(file -> used.add(file.file()));
        files.oceanLoading().forEach(file -> used.add(file.file()));
        Optional.ofNullable(gpt3()).ifPresent(file -> used.add(file.file()));
        vmfGrids().forEach(file -> used.add(file.file()));
        orography().forEach(file -> used.add(file.file()));
        Optional.ofNullable(ionosphere()).ifPresent(file -> used.add(file.file()));
    }

    /** The frame's part of an antenna model's name: IGS20 of IGS20_2290. */
    public static String frameOf(String antennaModel) {
        return antennaModel.substring(0, Math.min(5, antennaModel.length())).toUpperCase(Locale.ROOT);
    }

    public LocalDate day() {
        return day;
    }

    /** Why files that should be products could not be used. */
    public List<Warning> unusableFiles() {
        return List.copyOf(obstacles);
    }

    public boolean hasOrbits() {
        return !files.orbits().isEmpty();
    }

    public boolean hasAttitudeFile() {
        return !files.attitudes().isEmpty();
    }

    /** The terrestrial frame of the orbits, and so of the solution. */
    public String frame() {
        return hasOrbits() ? files.orbits().get(0).frame() : "";
    }

    /** The antenna model that the clocks were made with; empty if they do not say. */
    public String antennaModel() {
        return Stream.concat(
                        files.clocks().stream().map(ClockFile::antennaModel),
                        files.orbits().stream().limit(1).map(OrbitFile::antennaModel))
                .filter(model -> !model.isEmpty())
                .findFirst()
                .orElse("");
    }

    public List<Path> usedFiles() {
        return List.copyOf(used);
    }

    public Antennas antennas() {
        return antennas;
    }

    /** Chosen when first asked for, so that only the systems in use are reported on. */
    public SystemBiases biases(Constellation constellation) {
        return biases.computeIfAbsent(constellation, biasChoice::of);
    }

    /** Those of the system's present generation. */
    public SystemBiases biases(GnssSystem system) {
        return biases(Constellation.newestOf(system));
    }

    public @Nullable Orbit orbit(Satellite satellite) {
        List<OrbitFile.Track> tracks = files.orbits().stream()
                .map(file -> file.tracks().get(satellite))
                .filter(Objects::nonNull)
                .toList();
        return tracks.isEmpty() ? null : new Orbit(tracks, dayStart);
    }

    /** From the clock files, and from the orbit files where there are none or they lack the predictions. The same line's orbit files also bridge gaps. Broadcast clocks serve only if there are no others. */
    public @Nullable Clock clock(Satellite satellite) {
        List<ClockFile.Track> ofClocks = files.clocks().stream()
                .map(file -> file.tracks().get(satellite))
                .filter(Objects::nonNull)
                .toList();
        boolean broadcast = line.hasOnlyBroadcastClocks();
        List<ClockFile.Track> ofOrbits = files.orbits().stream()
                .filter(file -> broadcast || !file.broadcastClocks().contains(satellite.system()))
                .map(file -> file.tracks().get(satellite))
                .filter(Objects::nonNull)
                .map(OrbitFile.Track::clocks)
                .toList();
        if (line.usesOrbitClocks()) {
            List<ClockFile.Track> tracks =
                    Stream.concat(ofClocks.stream(), ofOrbits.stream()).toList();
            return tracks.isEmpty() ? null : new Clock(tracks, dayStart, broadcast, List.of());
        }
        return ofClocks.isEmpty()
                ? null
                : new Clock(ofClocks, dayStart, false, line.isOneLine() ? ofOrbits : List.of());
    }

    /** The orbit file whose broadcast clocks have to serve; null if the clocks are precise. */
    public @Nullable Path broadcastClocks() {
        return line.hasOnlyBroadcastClocks() ? files.orbits().get(0).file() : null;
    }

    public @Nullable Attitude attitude(Satellite satellite) {
        return files.attitudes().stream()
                .map(file -> file.tracks().get(satellite))
                .filter(Objects::nonNull)
                .max(Comparator.comparingLong(track -> DayNodes.overlapNanos(track.gpsNanos(), dayStart)))
                .map(Attitude::new)
                .orElse(null);
    }

    /** The pole nearest to the day's noon: it moves too slowly for the pole tide to need more. */
    public EarthRotationFile.@Nullable Pole pole() {
        double noon = dayStart.modifiedJulianDate() + 0.5;
        return files.earthRotation().stream()
                .flatMap(file -> file.poles().stream())
                .filter(pole -> Math.abs(pole.modifiedJulianDate() - noon) < 7)
                .min(Comparator.comparingDouble(pole -> Math.abs(pole.modifiedJulianDate() - noon)))
                .orElse(null);
    }

    /** The finest GPT3 grid at hand. */
    public @Nullable Gpt3File gpt3() {
        return files.atmosphere().gpt3().stream()
                .max(Comparator.comparingInt(file -> file.nodeLines().size()))
                .orElse(null);
    }

    /** The VMF3 grids of the day, and those of the midnights around it. */
    public List<VmfFile> vmfGrids() {
        return files.atmosphere().vmfGrids();
    }

    /** The heights of the VMF3 grids' nodes; empty without such grids. */
    public List<OrographyFile> orography() {
        return vmfGrids().isEmpty() ? List.of() : files.atmosphere().orography();
    }

    /** The ionosphere maps that cover most of the day. */
    public @Nullable IonosphereFile ionosphere() {
        return files.atmosphere().ionosphere().stream()
                .max(Comparator.comparingLong(maps -> DayNodes.overlapNanos(
                        new long[] {maps.content().firstKey(), maps.content().lastKey()}, dayStart)))
                .orElse(null);
    }

    /** It counts as used once it is asked for. */
    public @Nullable OceanTideFile oceanTides() {
        Optional<OceanTideFile> model = files.atmosphere().oceanTides().stream().findFirst();
        model.ifPresent(file -> used.add(file.file()));
        return model.orElse(null);
    }

    public List<OceanLoadingFile> oceanLoading() {
        return files.oceanLoading();
    }
}
