package ppp.app.run;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;
import ppp.app.cli.Spreadsheet;
import ppp.app.cli.Usage;
import ppp.app.fetch.NetworkSolution;
import ppp.app.output.StationName;
import ppp.internal.evaluation.Reference;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.formats.SinexCoordinates;
import ppp.internal.input.text.Archive;
import ppp.internal.input.text.FileKind;

/** Known positions of stations: one given on the command line, those of a SINEX or CSV file or of a folder of SINEX files, or a track. */
public final class References {
    /** From the deepest mine to low Earth orbit. */
    private static final double LEAST_RADIUS_METRES = 6.3e6;

    private static final double MOST_RADIUS_METRES = 8.4e6;
    private static final double MOST_HEIGHT_METRES = 100_000;
    static final String NOT_ON_EARTH = "is not an Earth-centred position in metres";
    private static final List<String> COLUMNS = List.of("station", "x", "y", "z");
    private static final Map<String, String> ALIASES = Map.of(
            "site",
            "station",
            "name",
            "station",
            "marker",
            "station",
            "station_name",
            "station",
            "marker_name",
            "station");

    private final String given;
    private final @Nullable Path file;
    private final Function<StationFiles, Optional<Vec3>> positions;
    private final NavigableMap<GpsTime, Vec3> track;
    private final @Nullable ReferenceFolders folders;

    private References(ReferenceFolders folders) {
        this("", folders.folders().get(0), station -> Optional.empty(), Collections.emptyNavigableMap(), folders);
    }

    private References(String given, @Nullable Path file, Function<StationFiles, Optional<Vec3>> positions) {
        this(given, file, positions, Collections.emptyNavigableMap(), null);
    }

    private References(
            String given,
            @Nullable Path file,
            Function<StationFiles, Optional<Vec3>> positions,
            NavigableMap<GpsTime, Vec3> track,
            @Nullable ReferenceFolders folders) {
        this.folders = folders;
        this.track = track;
        this.given = given;
        this.file = file;
        this.positions = positions;
    }

    /** From the value of {@code --reference}, for a command that needs stations that stand still. */
    public static References parse(String value, Usage usage) {
        References references = parsePointsOrTrack(value, usage);
        usage.refuse(!references.track.isEmpty(), "--reference " + value + " is a track; give each station's position");
        return references;
    }

    /** From the value of {@code --reference}: X,Y,Z, or latitude, longitude and ellipsoidal height, or a file. */
    public static References parsePointsOrTrack(String value, Usage usage) {
        boolean numeric = value.chars().allMatch(c -> "0123456789+-.,; eEm".indexOf(c) >= 0);
        if (!numeric || (!value.isBlank() && Files.exists(Path.of(value)))) {
            return read(Path.of(value));
        }
        Vec3 position = point(value, "--reference " + value, " is neither X,Y,Z nor a file, nor", usage);
        return new References(value, null, station -> Optional.of(position));
    }

    /** The value of {@code --hold}. */
    static Vec3 held(String value, Usage usage) {
        return point(value, "--hold " + value, " is neither X,Y,Z nor", usage);
    }

    private static Vec3 point(String value, String option, String refusal, Usage usage) {
        double[] numbers;
        try {
            numbers = Converters.items(value).stream()
                    .mapToDouble(item -> Converters.metres(item, -Double.MAX_VALUE, Double.MAX_VALUE, ""))
                    .toArray();
        } catch (TypeConversionException e) {
            numbers = new double[0];
        }
        usage.refuse(numbers.length != 3, option + refusal + " latitude,longitude,height with decimal points");
        boolean geodetic =
                Math.abs(numbers[0]) <= 90 && Math.abs(numbers[1]) <= 360 && Math.abs(numbers[2]) < MOST_HEIGHT_METRES;
        Vec3 position = geodetic
                ? Site.atGeodetic(Math.toRadians(numbers[0]), Math.toRadians(numbers[1]), numbers[2])
                        .positionMetres()
                : new Vec3(numbers[0], numbers[1], numbers[2]);
        usage.refuse(
                !isOnEarth(position),
                option + " " + NOT_ON_EARTH + ", nor latitude,longitude,height in degrees and metres");
        return position;
    }

    /**
     * The SINEX files in the subfolder {@code references} beside these observation files, where {@code fetch --station}
     * puts them. Null if there are none; else the user is told of them.
     */
    public static @Nullable References beside(List<Path> observations, PrintWriter err) {
        ReferenceFolders folders = ReferenceFolders.of(observations.stream()
                .map(file -> Archive.onDisk(file).resolveSibling(NetworkSolution.SUBFOLDER))
                .distinct()
                .filter(Files::isDirectory)
                .toList());
        if (folders.solutions().isEmpty()) {
            return null;
        }
        observations.stream()
                .flatMap(file -> folders.filesFor(file).stream())
                .distinct()
                .forEach(file -> err.println("note: reference positions, for evaluation only: " + file));
        return new References(folders);
    }

    private static References read(Path file) {
        if (file.endsWith(NetworkSolution.SUBFOLDER) && !Files.exists(file)) {
            throw new InputException(
                    file,
                    "no such folder. 'ppp fetch --station' makes it only when an archive gives coordinates, and else says why; repeat that, or leave out --reference");
        }
        if (Files.isDirectory(file)) {
            ReferenceFolders folder = ReferenceFolders.of(List.of(file));
            if (folder.solutions().isEmpty()) {
                throw new InputException(file, "no SINEX file in this folder");
            }
            return new References(folder);
        }
        if (FileKind.of(file) == FileKind.COORDINATES) {
            SinexCoordinates sinex = SinexCoordinates.read(file);
            return new References("", file, station -> {
                return station.name().spellings().stream()
                        .filter(name -> name.length() <= StationName.SITE_CODE_LENGTH)
                        .map(code -> sinex.position(code, middleOf(station)))
                        .filter(Objects::nonNull)
                        .findFirst();
            });
        }
        Spreadsheet sheet = Spreadsheet.open(file);
        Map<String, Vec3> table = readTable(sheet);
        if (!table.isEmpty()) {
            return new References("", file, station -> lookUp(table, station.name()));
        }
        NavigableMap<GpsTime, Vec3> track = TrackFile.read(file, sheet);
        if (track.isEmpty()) {
            throw new InputException(
                    file,
                    "no header row with the columns station, x, y, z, or time, x, y, z for a track, and not an RTKLIB"
                            + " solution with its header");
        }
        return new References("", file, station -> Optional.empty(), track, null);
    }

    private static GpsTime middleOf(StationFiles station) {
        return station.first().plusSeconds(station.last().secondsSince(station.first()) / 2);
    }

    /** Empty if it is no table of stations. */
    static Map<String, Vec3> readTable(Spreadsheet sheet) {
        Map<String, Vec3> table = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        sheet.scan(COLUMNS, ALIASES, row -> {
            String name = row.text("station");
            Vec3 position = position(row);
            if (name.isEmpty()) {
                throw row.fault("no station name");
            } else if (!isOnEarth(position)) {
                throw row.fault("the position of " + name + " " + NOT_ON_EARTH);
            }
            Vec3 earlier = table.put(name, position);
            if (earlier != null && !earlier.equals(position)) {
                throw row.fault(name + " is listed twice, with different positions");
            }
        });
        return table;
    }

    static Vec3 position(Spreadsheet.Row row) {
        return new Vec3(coordinate(row, "x"), coordinate(row, "y"), coordinate(row, "z"));
    }

    private static double coordinate(Spreadsheet.Row row, String column) {
        BigDecimal metres = row.number(column);
        if (row.text(column).toUpperCase(Locale.ROOT).contains("E") && metres.scale() < 1) {
            throw row.fault(column + " is '" + row.text(column)
                    + "', which has lost its decimals; format the column as numbers");
        }
        return metres.doubleValue();
    }

    /** By the station's own names, or else by the one nine-character name that begins with its four-character one. */
    static Optional<Vec3> lookUp(Map<String, Vec3> table, StationName name) {
        Optional<Vec3> named = name.spellings().stream()
                .map(table::get)
                .filter(Objects::nonNull)
                .findFirst();
        if (named.isPresent() || name.station().length() != StationName.SITE_CODE_LENGTH) {
            return named;
        }
        List<String> longer = table.keySet().stream()
                .filter(key -> key.length() == 9 && StationName.siteCodeOf(key).equalsIgnoreCase(name.station()))
                .toList();
        return longer.size() == 1 ? Optional.ofNullable(table.get(longer.get(0))) : Optional.empty();
    }

    static boolean isOnEarth(Vec3 position) {
        return position.norm() > LEAST_RADIUS_METRES && position.norm() < MOST_RADIUS_METRES;
    }

    /** The position as typed; empty for a file. */
    public String given() {
        return given;
    }

    /** The file, if there is one, or all those of the folders. */
    public List<Path> files() {
        if (folders != null) {
            return folders.solutions().stream().map(NetworkSolution::file).toList();
        }
        return file == null ? List.of() : List.of(file);
    }

    /** The same without other days' files, whose arrival changes nothing for these observations. */
    public List<Path> filesFor(Path observations) {
        return folders == null ? files() : folders.filesFor(observations);
    }

    /** Empty if the file does not list the station, or if its track is of another time. */
    public Optional<Reference> find(StationFiles station) {
        if (folders != null) {
            return folders.filesOn(middleOf(station).date()).stream()
                    .map(solution -> read(solution).find(station))
                    .flatMap(Optional::stream)
                    .findFirst();
        }
        String source = file == null ? "given on the command line" : String.valueOf(file.getFileName());
        if (!track.isEmpty()) {
            boolean overlaps = !track.subMap(
                            station.first().plusSeconds(-1), station.last().plusSeconds(1))
                    .isEmpty();
            return overlaps ? Optional.of(Reference.track(track, "the track in " + source)) : Optional.empty();
        }
        return positions.apply(station).map(position -> Reference.given(position, source));
    }

    /** Why {@link #find} found nothing. */
    public InputException absence(StationFiles station) {
        return new InputException(
                Objects.requireNonNull(file),
                track.isEmpty()
                        ? "no position of station " + station.name().station()
                                + (folders == null
                                        ? ""
                                        : " on " + middleOf(station).date())
                        : "the track, from " + track.firstKey() + " to " + track.lastKey()
                                + ", has no point in the observations, from " + station.first() + " to "
                                + station.last());
    }
}
