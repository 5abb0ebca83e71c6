package ppp.app.run;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import ppp.app.cli.Usage;
import ppp.internal.geodesy.CoordinateChoice;
import ppp.internal.geodesy.Coordinates;
import ppp.internal.geodesy.Frame;
import ppp.internal.geodesy.GeoidGrid;
import ppp.internal.geodesy.NationalGrid;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;

/** The options of {@code run} and {@code batch} that ask for coordinates in another frame, at another time, or above the geoid. */
public final class CoordinateOptions {
    @Option(
            names = "--frame",
            paramLabel = "NAME",
            converter = FrameName.class,
            completionCandidates = FrameName.class,
            description = "Also give the result in this frame: ${COMPLETION-CANDIDATES}.")
    private @Nullable NamedFrame frame;

    @Option(
            names = "--epoch",
            paramLabel = "YEAR",
            converter = EpochYear.class,
            description = "Move those coordinates by --velocity to this time, such as 2010.0 or 2010-01-01.")
    private @Nullable Double epochYear;

    @Option(
            names = "--velocity",
            paramLabel = "E,N,U",
            converter = Velocity.class,
            description = "The marker's velocity in that frame, in metres per year.")
    private @Nullable Vec3 metresPerYear;

    @Option(
            names = "--geoid",
            paramLabel = "FILE",
            description =
                    "Also give the height above this geoid grid, in GeoTIFF or GTX. A national grid chooses the frame, unless --frame does.")
    private @Nullable Path geoid;

    @Option(
            names = "--crs",
            paramLabel = "EPSG:CODE",
            description =
                    "Also give the result on this national grid, such as EPSG:2177. Its datum chooses the frame, unless --frame does.")
    private @Nullable String gridCode;

    @Option(
            names = "--datum-grid",
            paramLabel = "FILE",
            description = "The shift grid that defines the datum of --crs, in NTv2 or GeoTIFF.")
    private @Nullable Path datumGrid;

    /** Checks the options and opens the grids. */
    public CoordinateChoice choice(Usage usage) {
        usage.refuse(
                epochYear != null && metresPerYear == null,
                "--epoch needs --velocity E,N,U; give 0,0,0 for a marker that is at rest in the frame");
        usage.refuse(epochYear == null && metresPerYear != null, "--velocity needs --epoch");
        if (frame != null && !frame.note().isEmpty()) {
            usage.command().getErr().println("note: " + frame.note());
        }
        NationalGrid grid = grid(usage);
        GeoidGrid heights = geoid == null ? null : GeoidGrid.read(geoid);
        CoordinateChoice choice = new CoordinateChoice(
                        frame == null ? null : frame.frame(),
                        epochYear == null || metresPerYear == null
                                ? null
                                : new CoordinateChoice.EpochChange(epochYear, metresPerYear),
                        heights,
                        grid)
                .withDefaultFrame();
        Frame chosen = choice.frame();
        if (heights != null && chosen != null) {
            usage.refuse(
                    heights.contradicts(chosen),
                    "--geoid " + geoid + " is made for " + heights.nationalFrame() + ", but "
                            + (frame != null ? "--frame" : "--crs") + " asks for " + chosen
                            + ", which is fixed to another plate");
        }
        return choice;
    }

    private @Nullable NationalGrid grid(Usage usage) {
        usage.refuse(gridCode == null && datumGrid != null, "--datum-grid needs --crs");
        try {
            return gridCode == null ? null : NationalGrid.named(gridCode, datumGrid);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(usage.command(), "Invalid value for option '--crs': " + e.getMessage(), e);
        }
    }

    /** The note says which realisation is taken for a name that has several; else it is empty. */
    record NamedFrame(Frame frame, String note) {}

    static final class FrameName implements ITypeConverter<NamedFrame>, Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(Frame.values()).map(Frame::toString).iterator();
        }

        @Override
        public NamedFrame convert(String text) {
            if (text.strip().toUpperCase(Locale.ROOT).startsWith("WGS")) {
                throw new TypeConversionException(
                        "'" + text
                                + "' has several realisations, up to metres apart; type ITRF2020, which the present one agrees with");
            }
            return Frame.named(text)
                    .map(frame -> new NamedFrame(frame, ""))
                    .or(() -> Frame.realising(text)
                            .map(frame -> new NamedFrame(frame, "--frame " + text + " is taken as " + frame)))
                    .orElseThrow(() -> Converters.wrong(text, "one of " + Arrays.toString(Frame.values())));
        }
    }

    static final class EpochYear implements ITypeConverter<Double> {
        private static final String EXPECTED = "a year from 1950 to 2100 such as 2010.0, or a date such as 2010-01-01";

        @Override
        public Double convert(String text) {
            double year;
            try {
                year = text.contains("-")
                        ? Coordinates.yearOf(GpsTime.startOf(LocalDate.parse(text)))
                        : Double.parseDouble(text);
            } catch (DateTimeException | NumberFormatException e) {
                throw Converters.wrong(text, EXPECTED);
            }
            if (year >= 1950 && year <= 2100) {
                return year;
            }
            throw Converters.wrong(text, EXPECTED);
        }
    }

    static final class Velocity implements ITypeConverter<Vec3> {
        /** Above any plate's speed, so that millimetres per year are caught. */
        private static final double MOST_METRES_PER_YEAR = 0.3;

        @Override
        public Vec3 convert(String text) {
            List<String> parts = Converters.items(text);
            if (parts.size() != 3) {
                throw Converters.wrong(text, "east, north and up in metres per year, such as 0.018,0.015,0");
            }
            return new Vec3(component(parts.get(0)), component(parts.get(1)), component(parts.get(2)));
        }

        private static double component(String text) {
            return Converters.number(
                    text,
                    -MOST_METRES_PER_YEAR,
                    MOST_METRES_PER_YEAR,
                    "a velocity in metres (not millimetres) per year, up to 0.3");
        }
    }
}
