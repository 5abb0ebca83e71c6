package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.app.install.Programs;
import ppp.internal.geodesy.CoordinateChoice;
import ppp.internal.geodesy.Coordinates;
import ppp.internal.geodesy.Frame;
import ppp.internal.geodesy.GeoidGrid;
import ppp.internal.geodesy.NationalGrid;
import ppp.internal.geodesy.Transformation;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warning;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** Holds frames, UTM and heights to PROJ's, which takes its parameters from its own copy of the EPSG database. */
class AgainstProjTest {
    private static final Map<Frame, String> GEOCENTRIC_CODES = Map.of(
            Frame.ITRF2020, "EPSG:9988",
            Frame.ITRF2014, "EPSG:7789",
            Frame.ITRF2008, "EPSG:5332",
            Frame.ITRF2005, "EPSG:4896",
            Frame.ITRF2000, "EPSG:4919",
            Frame.ETRF2014, "EPSG:8401",
            Frame.ETRF2000, "EPSG:7930",
            Frame.NAD83_2011, "EPSG:6317",
            Frame.NAD83_CSRS, "EPSG:8250",
            Frame.GDA2020, "EPSG:7842");

    private static final Map<String, Site> PLACES = Map.of(
            "Esbjerg", place(55.49, 8.46, 59),
            "Boulder", place(39.99, -105.26, 1650),
            "Ottawa", place(45.45, -75.62, 200),
            "Sydney", place(-33.78, 151.15, 85),
            "Tsukuba", place(36.11, 140.09, 67),
            "Santiago", place(-33.15, -70.67, 723),
            "Taveuni", place(-16.8, 179.9, 20));

    private static final GpsTime TIME = GpsTime.of(2024, 7, 2, 0, 0, 0);
    private static final String YEAR = "2024.5";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "IGb14, ITRF2014, ITRF2020, Esbjerg Boulder Sydney Tsukuba Santiago",
        "IGS20, ITRF2020, ITRF2014, Esbjerg Boulder Sydney Tsukuba Santiago",
        "IGc20, ITRF2020, ITRF2008, Esbjerg Boulder Sydney Tsukuba Santiago",
        "IGS05, ITRF2005, ITRF2020, Esbjerg Sydney",
        "IGb00, ITRF2000, ITRF2014, Boulder Santiago",
        "IGb14, ITRF2014, ETRF2014, Esbjerg",
        "IGS14, ITRF2014, ETRF2000, Esbjerg",
        "IGb08, ITRF2008, ETRF2000, Esbjerg",
        "IGb14, ITRF2014, NAD83_2011, Boulder",
        "IGS08, ITRF2008, NAD83_2011, Boulder",
        "IGb08, ITRF2008, NAD83_CSRS, Ottawa",
        "IGb14, ITRF2014, GDA2020, Sydney"
    })
    @NeedsOutside("cs2cs")
    void framesAgree(String orbitFrame, Frame source, Frame target, String places) throws Exception {
        for (String name : places.split(" ", -1)) {
            Vec3 position = PLACES.get(name).positionMetres();
            Transformation transformation =
                    new Transformation(new CoordinateChoice(target, null, null), orbitFrame, position);

            Vec3 expected =
                    proj("cs2cs", position, "-d", "5", GEOCENTRIC_CODES.get(source), GEOCENTRIC_CODES.get(target));

            assertThat(expected.minus(position).norm()).as("PROJ's shift").isGreaterThan(0.001);
            assertThat(transformation
                            .of(position, TIME)
                            .site()
                            .positionMetres()
                            .minus(expected)
                            .norm())
                    .as(name)
                    .isLessThan(0.001);
            assertThat(transformation.warnings(Stream.of(position)).stream().map(Warning::code))
                    .isEqualTo(
                            Set.of(Frame.NAD83_2011, Frame.NAD83_CSRS, Frame.GDA2020)
                                            .contains(target)
                                    ? List.of("frame-epoch")
                                    : List.of());
        }
    }

    @ParameterizedTest
    @CsvSource({"Esbjerg, 32N", "Boulder, 13N", "Sydney, 56S", "Tsukuba, 54N", "Santiago, 19S", "Taveuni, 60S"})
    @NeedsOutside("cct")
    void utmAndOrthometricHeightsAgree(String name, String zone) throws Exception {
        Path grid = Path.of(Programs.find("cct")).toRealPath().resolveSibling("../share/proj/egm96_15.gtx");
        Vec3 position = PLACES.get(name).positionMetres();
        String pipeline =
                "-d 5 +proj=pipeline +step +inv +proj=cart +ellps=GRS80 +step +proj=vgridshift +grids=egm96_15.gtx"
                        + " +step +proj=utm +ellps=GRS80 +zone="
                        + zone.replace("N", "").replace("S", " +south");

        Coordinates ours = new Transformation(new CoordinateChoice(null, null, GeoidGrid.read(grid)), "IGS20", position)
                .of(position, TIME);

        assertThat(ours.utm().zone()).isEqualTo(zone);
        assertThat(new Vec3(ours.utm().eastingMetres(), ours.utm().northingMetres(), ours.orthometricHeightMetres())
                        .minus(proj("cct", position, pipeline.split(" ", -1)))
                        .norm())
                .isLessThan(0.0003);
    }

    @ParameterizedTest
    @CsvSource({
        "2177, 4258, 52.277, 17.073, m",
        "2180, 4258, 50.1, 23.5, m",
        "5110, 4258, 59.91, 10.75, m",
        "25832, 4258, 60.39, 5.32, m",
        "25833, 4258, 70.37, 31.1, m",
        "2154, 4258, 48.85, 2.35, m",
        "3006, 4258, 63.8, 20.3, m",
        "2157, 4258, 53.35, -6.26, m",
        "7792, 4258, 41.9, 12.5, m",
        "3346, 4258, 54.69, 25.28, m",
        "32633, 4326, 52.277, 17.073, m",
        "6539, 6318, 40.75, -73.2, us-ft",
        "6557, 6318, 44.05, -123.1, ft",
        "6394, 6318, 58.3, -134.4, m",
        "2952, 4617, 43.65, -79.38, m",
        "2953, 4617, 45.96, -66.64, m",
        "7856, 7844, -33.78, 151.15, m"
    })
    @NeedsOutside({"cs2cs", "proj", "projinfo"})
    void nationalGridsAgree(
            String code, String geographicCode, double latitudeDegrees, double longitudeDegrees, String unit)
            throws Exception {
        NationalGrid grid = NationalGrid.named("EPSG:" + code, null);
        Site site = place(latitudeDegrees, longitudeDegrees, 637.8);
        NationalGrid.Point ours = new Transformation(
                        new CoordinateChoice(null, null, null, grid), "IGS20", site.positionMetres())
                .of(site.positionMetres(), TIME)
                .grid();
        String definition = projinfo("EPSG:" + code).replaceAll(" \\+(type|towgs84)=\\S+", "");
        Vec3 expected = proj(
                "cs2cs",
                new Vec3(latitudeDegrees, longitudeDegrees, 0),
                "-d",
                "5",
                "EPSG:" + geographicCode,
                "EPSG:" + code);
        Path point = Files.writeString(folder.resolve("degrees.txt"), longitudeDegrees + " " + latitudeDegrees + "\n");
        List<String> command = new ArrayList<>(List.of(Programs.find("proj"), "-V"));
        command.addAll(List.of(definition.split(" ", -1)));
        command.add(point.toString());
        String analysis = Programs.run(folder, Map.of(), command).out();

        assertThat(grid.unit()).isEqualTo(unit);
        // Some grids name their northing first.
        assertThat(new double[] {ours.easting(), ours.northing()})
                .containsExactly(
                        List.of("2177", "2180", "5110", "2953", "3006", "3346").contains(code)
                                ? new double[] {expected.y(), expected.x()}
                                : new double[] {expected.x(), expected.y()},
                        within(0.0003));
        assertThat(ours.scaleFactor()).isCloseTo(figure(analysis, "Meridian scale \\(h\\) *: *(\\S+)"), within(2e-8));
        assertThat(ours.combinedFactor()).isCloseTo(ours.scaleFactor() * 0.9999, within(1e-6));
        assertThat(ours.convergenceDegrees()).isCloseTo(figure(analysis, "Convergence.*\\[ *(\\S+) *]"), within(1e-6));
    }

    /** The last column is the registry's transformation from the grid's datum to ETRS89. */
    @ParameterizedTest
    @CsvSource({"2056, 46.877, 7.465, 1647", "2056, 46.5, 9.84, 1647", "5683, 50.1, 8.7, 5826", "2169, 49.6, 6.13, 9938"
    })
    @NeedsOutside({"cct", "projinfo"})
    void datumsOfAFixedTransformationAgree(
            String code, double latitudeDegrees, double longitudeDegrees, String operation) throws Exception {
        Site site = place(latitudeDegrees, longitudeDegrees, 950);
        String helmert = projinfo("-k", "operation", "EPSG:" + operation)
                .replaceFirst("(?s).*(\\+proj=helmert.*?)\\s+\\+step.*", "$1");
        String ellipsoid = projinfo("EPSG:" + code).replaceFirst("(?s).*(\\+ellps=\\S+).*", "$1");

        assertOnGrid(
                NationalGrid.named(code, null), site, "+step +inv " + helmert + " +step +inv +proj=cart " + ellipsoid);
    }

    @ParameterizedTest
    @CsvSource({
        "31467, 4314, BETA2007.gsb, 50.1, 8.7",
        "21781, 4149, CHENYX06_etrs.gsb, 46.5, 9.84",
        "27572, 4275, ntf_r93.gsb, 48.4, -4.5"
    })
    @NeedsOutside({"cct", "projinfo", "gdal_translate"})
    void datumsOfAShiftGridAgreeInBothFormats(
            String code, String datumCode, String name, double latitudeDegrees, double longitudeDegrees)
            throws Exception {
        Path ntv2 = Path.of(Programs.find("cct"))
                .toRealPath()
                .resolveSibling("../share/proj/" + name)
                .normalize();
        Path tiff = folder.resolve("shifts.tif");
        // Packed as PROJ's own grids are. PROJ does not take GDAL's names of the bands, and so reads the NTv2.
        String options =
                "-co COMPRESS=DEFLATE -co PREDICTOR=3 -co INTERLEAVE=BAND -co TILED=YES -mo TYPE=HORIZONTAL_OFFSET -mo AREA_OR_POINT=Point -a_srs EPSG:"
                        + datumCode;
        List<String> command =
                new ArrayList<>(List.of(Programs.find("gdal_translate"), ntv2.toString(), tiff.toString()));
        command.addAll(List.of(options.split(" ", -1)));
        assertThat(Programs.run(folder, Map.of(), command).status()).isZero();

        for (Path file : List.of(ntv2, tiff)) {
            assertOnGrid(
                    NationalGrid.named(code, file),
                    place(latitudeDegrees, longitudeDegrees, 500),
                    "+step +inv +proj=cart +ellps=GRS80 +step +inv +proj=hgridshift +grids=" + ntv2);
        }
    }

    /** The steps lead from Earth-centred ETRS89 to the grid's datum. */
    private void assertOnGrid(NationalGrid grid, Site site, String steps) throws Exception {
        Vec3 position = site.positionMetres();
        NationalGrid.Point ours = new Transformation(new CoordinateChoice(null, null, null, grid), "IGS20", position)
                .of(position, TIME)
                .grid();
        String projection = projinfo(grid.toString()).replaceAll(" \\+(type|towgs84)=\\S+", "");

        Vec3 expected =
                proj("cct", position, ("-d 5 +proj=pipeline " + steps + " +step " + projection).split("\\s+", -1));

        assertThat(Math.hypot(ours.easting() - expected.x(), ours.northing() - expected.y()))
                .isLessThan(0.0003);
    }

    private String projinfo(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(Programs.find("projinfo"), "-q", "-o", "PROJ"));
        command.addAll(List.of(arguments));
        return Programs.run(folder, Map.of(), command).out().strip();
    }

    private static double figure(String text, String pattern) {
        return Double.parseDouble(Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    @ParameterizedTest
    @CsvSource({"pl_gugik_geoid2021-PL-EVRF2007-NH.tif, 49.5, 15", "ch_swisstopo_chgeo2004_ETRS89_LHN95.tif, 45.9, 6.3"
    })
    @NeedsOutside({"cct", NeedsOutside.REAL_DATA})
    void geoidsInGeoTiffAgree(String name, double southDegrees, double westDegrees) throws Exception {
        Path file = TestData.real("models/" + name).toAbsolutePath();
        CoordinateChoice choice = new CoordinateChoice(Frame.ETRF2000, null, GeoidGrid.read(file));
        Random random = new Random(1);
        for (int i = 0; i < 10; i++) {
            Vec3 position = place(southDegrees + 1.8 * random.nextDouble(), westDegrees + 4 * random.nextDouble(), 500)
                    .positionMetres();
            Coordinates ours = new Transformation(choice, "IGS20", position).of(position, TIME);
            Vec3 expected = proj(
                    "cct",
                    ours.site().positionMetres(),
                    "-d",
                    "5",
                    "+proj=pipeline",
                    "+step",
                    "+inv",
                    "+proj=cart",
                    "+ellps=GRS80",
                    "+step",
                    "+proj=vgridshift",
                    "+grids=" + file);

            assertThat(ours.orthometricHeightMetres()).isCloseTo(expected.z(), within(0.0002));
        }
    }

    private Vec3 proj(String program, Vec3 position, String... arguments) throws Exception {
        Path input = Files.writeString(
                folder.resolve("point.txt"),
                position.x() + " " + position.y() + " " + position.z() + " " + YEAR + "\n");
        List<String> command = new ArrayList<>(List.of(Programs.find(program)));
        command.addAll(List.of(arguments));
        command.add(input.toString());
        Programs.Outcome outcome = Programs.run(folder, Map.of("PROJ_NETWORK", "OFF"), command);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        String[] words = outcome.out().strip().split("\\s+", -1);
        return new Vec3(Double.parseDouble(words[0]), Double.parseDouble(words[1]), Double.parseDouble(words[2]));
    }

    private static Site place(double latitudeDegrees, double longitudeDegrees, double heightMetres) {
        return Site.atGeodetic(Math.toRadians(latitudeDegrees), Math.toRadians(longitudeDegrees), heightMetres);
    }
}
