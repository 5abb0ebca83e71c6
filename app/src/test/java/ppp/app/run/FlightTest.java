package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.app.Ppp;
import ppp.app.SmallStation;
import ppp.app.install.Programs;
import ppp.app.output.Cells;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.testdata.NeedsOutside;

class FlightTest {
    private static final int PHOTOS = 20;
    private static final Vec3 CAMERA_METRES = new Vec3(0.090, 0.240, -0.193);

    /** The simulator's antenna height, and its offset on L1. */
    private static final Vec3 PHASE_CENTRE_METRES = new Vec3(0.002, -0.001, 1.25 + 0.09);

    @TempDir
    static Path folder;

    private static Path out;
    private static Ppp run;
    private static final List<Vec3> CAMERAS = new ArrayList<>();

    /** The photos lie between the epochs of the last minutes, and one more after the end. */
    @BeforeAll
    static void fly() throws IOException {
        Path data = folder.resolve("data");
        Ppp.run("simulate", "--duration", "10m", "--interval", "0.2s", "--speed", "15", "--out", data)
                .expect(0);
        Path truth = data.resolve("S001-track.csv");
        List<String> times = SmallStation.column(truth, "time");
        List<Vec3> track = positions(truth);
        Path photos = Files.createDirectory(folder.resolve("photos"));
        StringBuilder mrk = new StringBuilder();
        for (int number = 1; number <= PHOTOS; number++) {
            int epoch = 2000 + 47 * number;
            Vec3 marker = track.get(epoch).times(0.65).plus(0.35, track.get(epoch + 1));
            CAMERAS.add(marker.plus(Site.at(marker).toEarthFixed(CAMERA_METRES.plus(PHASE_CENTRE_METRES))));
            double seconds =
                    GpsTime.of(LocalDateTime.parse(times.get(epoch))).secondsSince(GpsTime.of(1980, 1, 6, 0, 0, 0))
                            + 0.07;
            mrk.append(String.format(
                    Locale.ROOT,
                    "%d\t%.6f\t[%d]\t   240,N\t    90,E\t   193,V\t52.1,Lat\r\n",
                    number,
                    seconds % 604_800,
                    (int) (seconds / 604_800)));
            Files.createFile(photos.resolve("DJI_20240204101500_%04d_V.JPG".formatted(number)));
        }
        mrk.append("21\t-259200.000000\t[-522]\t0,N\t0,E\t0,V\r\n");
        out = folder.resolve("out");
        run = Ppp.run(
                        "run",
                        data.resolve("S001.rnx"),
                        "--mode",
                        "kinematic",
                        "--smooth",
                        "--no-report",
                        "--frame",
                        "ETRF2000",
                        "--events",
                        Files.writeString(folder.resolve("flight.MRK"), mrk),
                        "--photos",
                        photos,
                        "--export",
                        "kml,gpx,geojson",
                        "--out",
                        out)
                .expect(0);
    }

    private static List<Vec3> positions(Path table) throws IOException {
        List<String> x = SmallStation.column(table, "x");
        List<String> y = SmallStation.column(table, "y");
        List<String> z = SmallStation.column(table, "z");
        return IntStream.range(0, x.size())
                .mapToObj(i -> new Vec3(
                        Double.parseDouble(x.get(i)), Double.parseDouble(y.get(i)), Double.parseDouble(z.get(i))))
                .toList();
    }

    @Test
    void camerasAreWithinThreeCentimetresAndNamed() throws IOException {
        Path events = out.resolve("events.csv");
        List<Vec3> placed = positions(events);

        assertThat(placed).hasSize(PHOTOS);
        assertThat(IntStream.range(0, PHOTOS)
                        .mapToDouble(i -> placed.get(i).minus(CAMERAS.get(i)).norm())
                        .max()
                        .orElseThrow())
                .isLessThan(0.03);
        assertThat(SmallStation.column(events, "photo_number")).startsWith("1", "2");
        assertThat(SmallStation.column(events, "photo_name")).endsWith("DJI_20240204101500_0020_V.JPG");
        assertThat(run.err()).contains("events without a position", "events without a photo");
    }

    @Test
    void theTrackHasItsTransformedCoordinates() throws IOException {
        JsonObject track = JsonParser.parseString(Files.readString(out.resolve("solution.geojson")))
                .getAsJsonObject()
                .getAsJsonArray("features")
                .get(1)
                .getAsJsonObject();

        assertThat(track.getAsJsonObject("properties").getAsJsonArray("transformed"))
                .hasSameSizeAs(track.getAsJsonObject("geometry").getAsJsonArray("coordinates"))
                .allMatch(vertex ->
                        vertex.getAsJsonObject().get("frame").getAsString().equals("ETRF2000"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"solution.kml", "solution.gpx"})
    @NeedsOutside("ogrinfo")
    void gdalReadsThePhotosAndTheTrack(String name) throws Exception {
        String read = Programs.run(
                        folder,
                        Map.of(),
                        List.of(
                                Programs.find("ogrinfo"),
                                "-ro",
                                "-al",
                                "-geom=ISO_WKT",
                                out.resolve(name).toString()))
                .out();
        String longitude = Cells.degrees(
                Site.at(positions(out.resolve("events.csv")).get(0)).longitudeRadians());

        assertThat(read)
                .contains("DJI_20240204101500_0001_V.JPG", "LINESTRING", "(" + longitude.replaceFirst("0+$", "") + " ");
    }

    @Test
    void gpxIsInUtc() throws IOException {
        assertThat(Files.readString(out.resolve("solution.gpx"))).contains("<time>2025-02-28T23:59:42Z</time>");
    }

    @Test
    void aTableGivesTimesAndNamesAndABadLineIsNamed() throws IOException {
        Path table = Files.writeString(
                folder.resolve("events.txt"),
                "Name;GPS time;Number\na.jpg;04.02.2024 10:15:00,25\nb.jpg;04.02.2024 10:15:02;2,0\n");
        Path cut =
                Files.writeString(folder.resolve("cut.MRK"), "1\t10.5\t[2300]\t1,N\t2,E\t3,V\n2\t12.5\t[2300]\t1,N\t2");

        assertThat(EventFile.read(table))
                .containsExactly(
                        new EventFile.Mark(GpsTime.of(2024, 2, 4, 10, 15, 0.25), null, "a.jpg", null),
                        new EventFile.Mark(GpsTime.of(2024, 2, 4, 10, 15, 2), 2, "b.jpg", null));
        assertThatThrownBy(() -> EventFile.read(cut)).hasMessageStartingWith(cut + ": line 2");
        assertThatThrownBy(() -> new Flight(table, folder.resolve("photos")))
                .hasMessageContaining("a number of its own");
    }
}
