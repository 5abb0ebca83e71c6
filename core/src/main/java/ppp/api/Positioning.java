package ppp.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.files.rinex.clock.RinexClock;
import org.orekit.files.rinex.observation.RinexObservation;
import org.orekit.files.sinex.SinexBias;
import org.orekit.files.sp3.SP3;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.combinations.Model;
import ppp.internal.engine.Solver;
import ppp.internal.engine.SolverListener;
import ppp.internal.geodesy.CoordinateChoice;
import ppp.internal.geodesy.Frame;
import ppp.internal.geodesy.GeoidGrid;
import ppp.internal.geodesy.NationalGrid;
import ppp.internal.geodesy.Transformation;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.CatalogOptions;
import ppp.internal.input.catalog.HeldProducts;
import ppp.internal.input.catalog.Observations;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.catalog.ReaderChoice;
import ppp.internal.input.formats.LineProduct;
import ppp.internal.input.orekit.OrekitBiases;
import ppp.internal.input.orekit.OrekitClocks;
import ppp.internal.input.orekit.OrekitOrbits;
import ppp.internal.input.text.Archive;
import ppp.internal.input.text.FileReport;
import ppp.internal.reduction.DataSettings;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;

/**
 * Solves a station from a Java program. Instances are immutable: each option returns a new one. The options are those
 * of {@code ppp run}, and so are their defaults.
 */
public final class Positioning {
    private final Observations observations;
    private final List<Path> products;
    private final List<Function<Warnings, LineProduct>> held;
    private final ReaderChoice reader;
    private final SolutionSettings settings;
    private final DataSettings data;
    private final Wanted wanted;

    /** The coordinates that are asked for. Their files are opened by {@link #solve}. */
    private record Wanted(
            @Nullable Frame frame,
            @Nullable String grid,
            @Nullable Path datumGrid,
            @Nullable Path geoid) {
        CoordinateChoice choice() {
            GeoidGrid heights = geoid == null ? null : GeoidGrid.read(geoid);
            CoordinateChoice choice = new CoordinateChoice(
                            frame, null, heights, grid == null ? null : NationalGrid.named(grid, datumGrid))
                    .withDefaultFrame();
            Frame chosen = choice.frame();
            if (heights != null && chosen != null && heights.contradicts(chosen)) {
                throw new IllegalArgumentException(geoid + " is made for " + heights.nationalFrame() + ", and " + chosen
                        + " is fixed to another plate");
            }
            return choice;
        }
    }

    private Positioning(
            Observations observations,
            List<Path> products,
            List<Function<Warnings, LineProduct>> held,
            ReaderChoice reader,
            SolutionSettings settings,
            DataSettings data,
            Wanted wanted) {
        this.data = data;
        this.wanted = wanted;
        this.observations = observations;
        this.products = products;
        this.held = held;
        this.reader = reader;
        this.settings = settings;
    }

    /** One station's observation files, and the files or folders that hold the products. */
    public static Positioning of(List<Path> observations, List<Path> products) {
        if (observations.isEmpty()) {
            throw new IllegalArgumentException("no observation file is given");
        }
        return starting(Observations.inFiles(Archive.observationsIn(observations)), products);
    }

    /**
     * Observations that Orekit has parsed, and the files or folders that hold the products. These must at least hold the
     * antennas. The object is not copied, and must not change before {@link #solve} returns.
     */
    public static Positioning ofOrekit(RinexObservation observations, List<Path> products) {
        return starting(
                new Observations.Parsed(Path.of("RinexObservation"), Objects.requireNonNull(observations)), products);
    }

    private static Positioning starting(Observations observations, List<Path> products) {
        return new Positioning(
                observations,
                List.copyOf(products),
                List.of(),
                ReaderChoice.AUTO,
                SolutionSettings.of(Model.UNCOMBINED),
                DataSettings.DEFAULT,
                new Wanted(null, null, null, null));
    }

    /** Adds orbits that Orekit has parsed. Call it once for each day. */
    public Positioning orbits(SP3 orbits) {
        return adding("SP3", report -> OrekitOrbits.of(orbits, report));
    }

    /** Adds clocks that Orekit has parsed. */
    public Positioning clocks(RinexClock clocks) {
        return adding("RinexClock", report -> OrekitClocks.of(clocks, report));
    }

    /**
     * Adds biases that Orekit has parsed. They must be of the same product line as the clocks; the object does not tell.
     *
     * @param antennaModel the file's {@code APC_MODEL}, such as {@code "IGS20"}, which Orekit drops; empty if it has none
     */
    public Positioning biases(SinexBias biases, String antennaModel) {
        return adding("SinexBias", report -> OrekitBiases.of(biases, antennaModel, report));
    }

    /** A value of {@code --reader}: {@code "auto"}, {@code "orekit"} or {@code "direct"}. */
    public Positioning reader(String name) {
        return new Positioning(
                observations, products, held, named(ReaderChoice.values(), name), settings, data, wanted);
    }

    /** A value of {@code --model}, such as {@code "wl-ewl"}. */
    public Positioning model(String name) {
        return with(settings.withModel(named(Model.values(), name)));
    }

    /** A value of {@code --mode}, such as {@code "kinematic"}. */
    public Positioning mode(String name) {
        return with(settings.withMode(named(Mode.values(), name)));
    }

    /** A value of {@code --ar}, such as {@code "off"}. */
    public Positioning ambiguityResolution(String name) {
        return with(settings.withFixing(named(FixingLevel.values(), name), null));
    }

    /** As {@code --smooth}. */
    public Positioning smoothed() {
        return with(settings.smoothed());
    }

    /** From the marker up to the antenna reference point, in place of the header's. */
    public Positioning antennaHeightMetres(double metres) {
        if (!Double.isFinite(metres)) {
            throw new IllegalArgumentException("the antenna height is " + metres);
        }
        return with(data.with(data.systems(), data.from(), data.to(), metres));
    }

    /** The antenna and its radome as in ANTEX, such as {@code "TRM59800.00 NONE"}, in place of the header's. */
    public Positioning antenna(String type) {
        if (type.isBlank()) {
            throw new IllegalArgumentException("the antenna's type is empty");
        }
        return with(data.withAntenna(type.strip(), data.antennaHeightMetres()));
    }

    /** Leaves out satellites below this elevation. */
    public Positioning elevationMaskDegrees(double degrees) {
        if (!(degrees >= 0 && degrees < 90)) {
            throw new IllegalArgumentException("the elevation mask is " + degrees + " degrees");
        }
        return with(data.withMask(degrees));
    }

    /** Lets no later observation affect a position, as {@code --causal} does. */
    public Positioning causal() {
        return with(data.causally());
    }

    /** A value of {@code --systems}, such as {@code "GE"} or {@code "GPS,Galileo"}. */
    public Positioning systems(String names) {
        return with(data.with(GnssSystem.listed(names), data.from(), data.to(), data.antennaHeightMetres()));
    }

    /** The first GPS time that is used, and the first that no longer is. */
    public Positioning span(LocalDateTime from, LocalDateTime to) {
        if (!from.isBefore(to)) {
            throw new IllegalArgumentException(from + " is not before " + to);
        }
        return with(data.with(data.systems(), GpsTime.of(from), GpsTime.of(to), data.antennaHeightMetres()));
    }

    /** Restarts the solution at this interval, as {@code --session} does. */
    public Positioning sessions(Duration length) {
        if (length.isNegative()) {
            throw new IllegalArgumentException("the sessions' length is negative");
        }
        return with(settings.withSessionSeconds(length.toMillis() / 1e3));
    }

    /** Gives all positions in this frame: a value of {@code --frame}, such as {@code "ETRF2000"}. */
    public Positioning frame(String name) {
        Frame named = Frame.named(name)
                .or(() -> Frame.realising(name))
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + name + "' is not one of " + Arrays.toString(Frame.values())));
        return with(new Wanted(named, wanted.grid, wanted.datumGrid, wanted.geoid));
    }

    /** Adds coordinates on a map grid: a value of {@code --crs}, such as {@code "EPSG:2177"}. */
    public Positioning grid(String code) {
        return with(new Wanted(wanted.frame, code, null, wanted.geoid));
    }

    /** The same for a datum that a shift grid defines, as with {@code --datum-grid}. */
    public Positioning grid(String code, Path datumGrid) {
        return with(new Wanted(wanted.frame, code, datumGrid, wanted.geoid));
    }

    /** Adds heights above a geoid in GeoTIFF or GTX, as {@code --geoid} does. */
    public Positioning geoid(Path file) {
        return with(new Wanted(wanted.frame, wanted.grid, wanted.datumGrid, file));
    }

    /** Reads the files and solves them.
     *
     * @throws IOException if an input is missing or unusable; the message names the file and the cause
     */
    public Track solve() throws IOException {
        if (data.causal() && settings.smooth()) {
            throw new IllegalArgumentException("smoothed() uses later observations, which causal() forbids");
        }
        try {
            CoordinateChoice choice = wanted.choice();
            Warnings leftOut = new Warnings();
            List<LineProduct> objects =
                    held.stream().map(conversion -> conversion.apply(leftOut)).toList();
            Solution solution = Solver.solve(
                            observations,
                            new HeldProducts(
                                    objects,
                                    leftOut.list(),
                                    ProductCatalog.of(
                                            products,
                                            new CatalogOptions(
                                                    reader, "", settings.model().wantsThirdBand()))),
                            data,
                            List.of(settings),
                            SolverListener.NONE)
                    .get(0);
            if (solution.sessions().isEmpty()) {
                return new Track(solution, null);
            }
            Transformation transformation = new Transformation(
                    choice, solution.frame(), solution.headline().last().positionMetres());
            if (!transformation.isPossible()) {
                throw new InputException(
                        observations.names().get(0),
                        "its orbits are in the frame '" + solution.frame() + "', from which no transformation to "
                                + Objects.requireNonNullElse(choice.frame(), "the geoid's frame") + " is known");
            }
            return new Track(solution, transformation);
        } catch (InputException e) {
            throw new IOException(e.getMessage(), e);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private Positioning with(SolutionSettings changed) {
        return new Positioning(observations, products, held, reader, changed, data, wanted);
    }

    private Positioning with(DataSettings changed) {
        return new Positioning(observations, products, held, reader, settings, changed, wanted);
    }

    private Positioning with(Wanted changed) {
        return new Positioning(observations, products, held, reader, settings, data, changed);
    }

    private Positioning adding(String type, Function<FileReport, LineProduct> conversion) {
        Path name = Path.of(type + " " + (held.size() + 1));
        List<Function<Warnings, LineProduct>> more = new ArrayList<>(held);
        more.add(warnings -> conversion.apply(new FileReport(name, warnings)));
        return new Positioning(observations, products, List.copyOf(more), reader, settings, data, wanted);
    }

    private static <T> T named(T[] choices, String name) {
        return Stream.of(choices)
                .filter(choice -> choice.toString().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("'" + name + "' is not one of " + Arrays.toString(choices)));
    }
}
