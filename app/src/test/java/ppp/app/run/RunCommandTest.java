package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static ppp.app.SmallStation.column;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.app.Ppp;
import ppp.app.SmallStation;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

class RunCommandTest {
    private static SmallStation station;

    @TempDir
    Path folder;

    private Path out;

    @BeforeAll
    static void simulate(@TempDir Path simulated) throws IOException {
        station = SmallStation.simulateIn(simulated);
    }

    @BeforeEach
    void nameOutput() {
        out = folder.resolve("out");
    }

    @Test
    void writesTheFilesOfTheContract() throws IOException {
        Ppp ppp = run("--model", "wl-ewl", "--session", "5m", "--reference", station.coordinates(), "--residuals")
                .expect(0);

        assertThat(Files.readAllLines(out.resolve("epochs.csv")))
                .hasSize(21)
                .startsWith(
                        "time,session,x,y,z,east,north,up,sigma_east,sigma_north,sigma_up,ztd,satellites,status,fixed_ewl,fixed_wl,fixed_nl,"
                                + "in_motion,frame,epoch,transformed_x,transformed_y,transformed_z,latitude,longitude,height,utm_zone,easting,northing,orthometric_height,"
                                + "forward_east,forward_north,forward_up,clock_ns,sigma_clock_ns,grid_crs,grid_easting,grid_northing,grid_unit,scale_factor,combined_factor,convergence,"
                                + "velocity_east,velocity_north,velocity_up,zhd,zwd");
        assertThat(column(out.resolve("sessions.csv"), "session")).containsExactly("0", "1");
        assertThat(column(out.resolve("ambiguities.csv"), "kind")).contains("wl");
        assertThat(column(out.resolve("residuals.csv"), "time"))
                .hasSameElementsAs(column(out.resolve("epochs.csv"), "time"));
        JsonObject position = summary().getAsJsonObject("position");
        Vec3 error = vector(position, "east", "north", "up");
        Vec3 expected = Site.at(station.position())
                .toLocal(vector(position, "x", "y", "z").minus(station.position()));
        assertThat(error.minus(expected).norm()).isLessThan(2e-4);
        assertThat(error.norm()).isLessThan(1);
        assertThat(ppp.out())
                .contains(position.get("x").getAsString(), "h10_v20", "WL")
                .doesNotContain("warning");
    }

    @Test
    void neitherReferenceNorLocaleChangesTheSolution() throws IOException {
        run("--mode", "kinematic").expect(0);
        List<String> own = column(out.resolve("epochs.csv"), "x");
        assertThat(summary().getAsJsonObject("reference").get("source").getAsString())
                .contains("final static");
        Locale locale = Locale.getDefault();
        try {
            Locale.setDefault(Locale.GERMANY);
            assertThat(run("--mode", "kinematic", "--reference", "6378137,0,0")
                            .expect(0)
                            .out())
                    .doesNotContainPattern("\\d,\\d{4}");
        } finally {
            Locale.setDefault(locale);
        }

        assertThat(column(out.resolve("epochs.csv"), "x")).isEqualTo(own);
    }

    @Test
    void equalInputsGiveEqualFilesAndNoEarlierFileStays() throws IOException {
        run().expect(0);
        Map<Path, String> first = contents();
        run("--residuals", "--export", "pos,geojson").expect(0);
        assertThat(contents()).hasSize(first.size() + 3);

        run().expect(0);

        assertThat(contents()).isEqualTo(first);
    }

    @Test
    void aRunWithoutSolutionGivesReasonsAndKeepsTheEarlierResult() throws IOException {
        run().expect(0);
        Map<Path, String> earlier = contents();

        Ppp ppp = run("--elevation-mask", "88", "--residuals").expect(1);

        assertThat(ppp.err()).contains("warning: ", "no epoch could be solved");
        assertThat(contents()).isEqualTo(earlier);
    }

    @Test
    void anUncalibratedAntennaShowsOnBothStreams() {
        Ppp ppp = run("--antenna", "NO_SUCH_TYPE NONE").expect(0);

        assertThat(ppp.out()).contains("ANTENNA IS NOT CALIBRATED");
        assertThat(ppp.err()).contains("NO_SUCH_TYPE").startsWith("!!!");
        assertThat(run("--antenna", "NO_SUCH_TYPE NONE", "--strict").expect(3).err())
                .hasLineCount(1);
    }

    @Test
    void aVerdictWorseThanRequiredFailsTheRunButKeepsItsFiles() throws IOException {
        List<String> uncalibrated = List.of("--antenna", "NO_SUCH_TYPE NONE", "--require");

        assertThat(run(uncalibrated, "good").expect(1).err()).contains("ppp: the verdict is caution");
        assertThat(summary().getAsJsonObject("verdict").get("reasons").toString())
                .contains("--antenna");
        assertThat(column(out.resolve("sessions.csv"), "verdict")).containsExactly("caution");
        assertThat(Ppp.run("summarize", out, "--out", folder.resolve("merged"), "--require", "good")
                        .expect(1)
                        .out())
                .containsPattern("uncombined ar=full +0 +1 +0")
                .contains("uncombined ar=full: caution. The receiver antenna");
        run(uncalibrated, "caution").expect(0);
        run(uncalibrated, "unreliable").expect(2);
    }

    @Test
    void notesAreCountedUnlessVerboseAndARunShowsNoErrorAgainstItself() throws IOException {
        List<String> note = List.of("--antenna-height", "1.234");
        Ppp quiet = run(note).expect(0);

        assertThat(quiet.err())
                .containsPattern("notes? (is|are) in summary.json")
                .doesNotContain("1.234");
        assertThat(quiet.out()).contains("final sigma").doesNotContain("final error");
        assertThat(summary().get("warnings").toString()).containsPattern("antenna-override[^}]*\"severity\":\"note\"");
        assertThat(run(note, "--verbose").expect(0).err()).containsPattern("note: .* 1.234 m");
    }

    @Test
    void transformedCoordinatesStandBesideThoseInTheOrbitsFrame() throws IOException {
        Ppp ppp = run("--frame", "itrf2020", "--epoch", "2015-03-01", "--velocity", "-0.02,0.01,0")
                .expect(0);

        JsonObject transformed = summary().getAsJsonObject("transformed");
        Vec3 solved = vector(summary().getAsJsonObject("position"), "x", "y", "z");
        Vec3 shift = Site.at(solved).toLocal(vector(transformed, "x", "y", "z").minus(solved));
        assertThat(shift.minus(new Vec3(0.2, -0.1, 0)).norm()).isLessThan(2e-4);
        assertThat(ppp.out())
                .contains(
                        "(IGS20, ",
                        "In ITRF2020 at epoch 2015.1616",
                        "UTM 54N",
                        transformed.get("easting").getAsString());
        for (String table : List.of("epochs.csv", "sessions.csv")) {
            assertThat(column(out.resolve(table), "northing"))
                    .endsWith(transformed.get("northing").getAsString());
        }
        assertThat(run("--frame", "ETRF2000").expect(0).err()).contains("ETRF2000 is fixed to Europe");
        assertThat(run("--epoch", "2010").expect(2).err()).contains("--velocity");
        assertThat(run("--epoch", "2010", "--velocity", "18,15,0").expect(2).err())
                .contains("not millimetres");
    }

    @Test
    void anEarlierRunsEpochsServeAsATrack() throws IOException {
        run("--mode", "kinematic", "--interval", "60").expect(0);
        Path track = Files.move(out.resolve("epochs.csv"), folder.resolve("track.csv"));

        run("--mode", "kinematic", "--reference", track).expect(0);

        assertThat(column(out.resolve("epochs.csv"), "east"))
                .hasSize(20)
                .filteredOn(String::isEmpty)
                .hasSize(10);
        assertThat(summary()
                        .getAsJsonObject("statistics")
                        .getAsJsonObject("epochs")
                        .get("compared")
                        .getAsInt())
                .isEqualTo(10);
        Files.writeString(track, Files.readString(track).replace("2025-", "2024-"));
        assertThat(run("--reference", track).expect(3).err()).contains(track + ": the track, from 2024-");
    }

    @Test
    void anotherStationsReferenceIsPointedOut() {
        assertThat(run("--reference", "-6378137,0,0").expect(0).err()).contains("may be another station's");
    }

    @Test
    void explainsASatelliteAtATimeOfDay() throws IOException {
        run("--residuals", "--from", "00:05").expect(0);
        String satellite = column(out.resolve("residuals.csv"), "satellite").get(0);
        String time = column(out.resolve("residuals.csv"), "time").get(0);

        assertThat(time).endsWith("T00:05:00");
        assertThat(run("--explain", satellite + "@00:05:00").expect(0).out())
                .contains(satellite + " at " + time, "troposphere");
        assertThat(run("--explain", "G99@00:05:00").expect(0).err()).contains("G99");
    }

    @Test
    void looksForProductsBesideTheObservationsAndElseNamesTheFetchCommand() throws IOException {
        Path lone = station.copyTo(folder.resolve("day/station.obs"));
        List<Object> options = List.of("--to", "00:02", "--cache", folder.resolve("cache"), "--out", out);

        assertThat(Ppp.run("run", lone, options).expect(3).err())
                .hasLineCount(1)
                .contains("ppp fetch " + lone);
        assertThat(out).doesNotExist();

        assertThat(Ppp.run("run", station.observations(), options).expect(0).out())
                .contains("4 epochs");
    }

    private Ppp run(Object... options) {
        return Ppp.run(
                "run",
                station.observations(),
                "--products",
                station.products(),
                "--to",
                "00:10",
                "--out",
                out,
                List.of(options));
    }

    private JsonObject summary() throws IOException {
        return JsonParser.parseString(Files.readString(out.resolve("summary.json")))
                .getAsJsonObject();
    }

    private static Vec3 vector(JsonObject object, String x, String y, String z) {
        return new Vec3(
                object.get(x).getAsDouble(),
                object.get(y).getAsDouble(),
                object.get(z).getAsDouble());
    }

    private Map<Path, String> contents() throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.toList()) {
                contents.put(file, Files.readString(file));
            }
        }
        return contents;
    }
}
