package ppp.app.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.orekit.data.DataSource;
import org.orekit.files.sinex.SinexParser;
import org.orekit.files.sinex.Station;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;
import ppp.app.install.Programs;
import ppp.app.output.StationResult;
import ppp.app.report.SampleResults;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.formats.SinexCoordinates;
import ppp.internal.solution.Mode;
import ppp.testdata.NeedsOutside;

class ExportFormatTest {
    @TempDir
    Path folder;

    @Test
    @NeedsOutside("pos2kml")
    void rtklibReadsEveryEpochOfThePosFile() throws Exception {
        Path file = Files.writeString(folder.resolve("solution.pos"), text(ExportFormat.POS, "IGS20", "UTC1 JST"));

        Programs.run(folder, Map.of(), List.of(Programs.find("pos2kml"), "-a", "-tg", "-c", "0", file.toString()));

        String kml = Files.readString(folder.resolve("solution.kml"));
        assertThat(kml.split("<Point>", -1)).hasSize(1 + 360);
        assertThat(kml).contains("-70.250000000,-0.500000000,123.457", "2024-02-04T22:00:00", "2024-02-05T00:59:30");
    }

    @Test
    void posFileHoldsLocalSigmasAndSignedCovariances() throws IOException {
        List<String> lines = text(ExportFormat.POS, "IGS20", "TEST").lines().toList();
        // At 0.5 S, 70.25 W, north is nearly Z, and east is 0.941 X + 0.338 Y.
        assertThat(lines.get(lines.size() - 1))
                .isEqualTo("2024/02/05 00:59:30.000   -0.500000000  -70.250000000   123.4567   1  14"
                        + "   0.0020   0.0029   0.0041   0.0014  -0.0008  -0.0015   0.00    0.0");
        assertThat(lines).filteredOn(line -> line.contains("   6  14 ")).hasSize(3 * 20);
    }

    @Test
    void orekitReadsTheSinexFileBack() throws IOException {
        String text = text(ExportFormat.SINEX, "IGS20", "test00xyz");
        Station station = sites(text).get("TEST");

        Vec3 truth = SampleResults.PLACE.positionMetres();
        assertThat(station.getPosition().toArray())
                .containsExactly(new double[] {truth.x(), truth.y(), truth.z()}, within(1e-7));
        assertThat(station.getDomes()).isEqualTo("12345M001");
        assertThat(text.lines()).allMatch(line -> line.length() <= 80);
        assertThat(text)
                .contains(
                        "24:035:79200 24:036:03570 P 00009 2 S\n",
                        " 289 45  0.0  -0 30  0.0   123.5\n",
                        " UNE   1.5000   0.0200   0.0100\n",
                        " 5429R 5.45       \n",
                        " 14410\n",
                        " TEST  A    3 P 24:036:00000 24:036:03570 24:036:01785\n",
                        "     9     7  1.00000000000000E-06  3.00000000000000E-06  4.00000000000000E-06\n");
    }

    @Test
    void eachMarkerOfASurveyIsASiteOfItsOwn() throws IOException {
        StationResult survey = SampleResults.survey("POINT1", "POINT2", "POINT2");
        String text = text(ExportFormat.SINEX, survey);

        Map<String, Station> sites = sites(text);

        assertThat(sites).containsOnlyKeys("POIN", "POI2");
        assertThat(sites.get("POIN").getPosition().distance(sites.get("POI2").getPosition()))
                .isCloseTo(16, within(1e-6));
        assertThat(text)
                .contains(" TRM59800.00     SCIS ----- 0.0000 0.0000", "24:035:79860 24:035:80430 UNE   2.0000");
        assertThat(text(ExportFormat.TRO, survey)).contains(" P MIX\n", " POINT2    2024:035:79860 ");
        assertThat(text(ExportFormat.POS, survey))
                .contains("% occupation: 2024-02-04T22:11:00 to 2024-02-04T22:20:30 POINT2", "2024/02/04 22:10:30.000");
        assertThat(text(ExportFormat.GEOJSON, survey).split("\"kind\":\"", -1))
                .extracting(part -> part.substring(0, 4))
                .endsWith("sess", "sess", "sess", "move", "move", "move", "even");
    }

    @Test
    void theSinexFileServesAsAReference() throws IOException {
        Path file = Files.writeString(folder.resolve("solution.snx"), text(ExportFormat.SINEX, "IGS20", "test00xyz"));
        Vec3 position = SinexCoordinates.read(file).position("TEST", SampleResults.START.plusSeconds(4000));
        assertThat(position.minus(SampleResults.PLACE.positionMetres()).norm()).isLessThan(1e-7);
    }

    @Test
    void troFileHoldsMillimetresEveryFiveMinutes() throws IOException {
        String text = text(ExportFormat.TRO, "IGS20", "test00xyz");
        List<String> delays = text.lines()
                .dropWhile(line -> !line.equals("+TROP/SOLUTION"))
                .filter(line -> line.startsWith(" "))
                .toList();
        assertThat(delays)
                .hasSize(36)
                .endsWith(" TEST00XYZ 2024:036:03300 2412.3    2.1   0.51   0.20  -0.32   0.30 2300.1  112.2");
        assertThat(text)
                .contains("*STATION__ ____EPOCH_____ TROTOT STDDEV TGNTOT STDDEV TGETOT STDDEV TRODRY TROWET\n");
        assertThat(text).startsWith("%=TRO 2.00 ").endsWith("-TROP/SOLUTION\n%=ENDTRO\n");
    }

    @Test
    void geoJsonHasLongitudeFirstAndATrackOnlyForAMovingStation() throws IOException {
        JsonArray still = features(Mode.STATIC, "a \"quoted\" name");
        JsonObject point = still.get(2).getAsJsonObject();
        assertThat(still).hasSize(3);
        assertThat(point.getAsJsonObject("properties").get("station").getAsString())
                .isEqualTo("a \"quoted\" name");
        assertThat(point.get("geometry").toString())
                .isEqualTo("{\"type\":\"Point\",\"coordinates\":[-70.250000000,-0.500000000,123.4567]}");

        JsonObject track = features(Mode.KINEMATIC, "").get(1).getAsJsonObject().getAsJsonObject("geometry");
        assertThat(track.get("type").getAsString()).isEqualTo("LineString");
        assertThat(track.getAsJsonArray("coordinates")).hasSize(120);
    }

    @ParameterizedTest
    @EnumSource(names = {"POS", "SINEX", "TRO"})
    void oddNamesBreakNeitherLinesNorColumns(ExportFormat format) throws IOException {
        String odd = "é\n%ENDSNX\t";
        String text = text(format, odd, odd);
        assertThat(text).matches("[ -~\n]*").hasLineCount((int)
                text(format, "IGS20", "TEST").lines().count());
    }

    private static Map<String, Station> sites(String sinex) {
        TimeScales scales = TimeScales.of(
                List.of(new OffsetModel(new DateComponents(2017, 1, 1), 37)), (conventions, own) -> List.of());
        return new SinexParser(scales)
                .parse(new DataSource("solution.snx", () -> new java.io.StringReader(sinex)))
                .getStations();
    }

    private static JsonArray features(Mode mode, String station) throws IOException {
        return JsonParser.parseString(text(ExportFormat.GEOJSON, SampleResults.of(mode, 3, 30, "IGS20", station)))
                .getAsJsonObject()
                .getAsJsonArray("features");
    }

    private static String text(ExportFormat format, String frame, String station) throws IOException {
        return text(format, SampleResults.of(Mode.STATIC, 3, 30, frame, station));
    }

    private static String text(ExportFormat format, StationResult result) throws IOException {
        StringWriter out = new StringWriter();
        format.write(result, out);
        return out.toString();
    }
}
