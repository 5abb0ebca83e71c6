package ppp.app.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.app.Ppp;
import ppp.app.SmallStation;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

class SeriesTest {
    @TempDir
    Path folder;

    private JsonObject series(Path out) throws IOException {
        return JsonParser.parseString(Files.readString(out.resolve("comparison.json")))
                .getAsJsonObject()
                .getAsJsonArray("series")
                .get(0)
                .getAsJsonObject();
    }

    @NeedsOutside
    @Test
    void twoRealDaysAreListedAndGiveASeries() throws IOException {
        Ppp batch = Ppp.run("batch", TestData.real("stations/2015-235"), "--session", "0", "--out", folder)
                .expect(0);

        assertThat(batch.out())
                .startsWith("Point")
                .containsPattern("ZIMM +2015-08-24T11:59 +IGb08 +46.87709\\d+ +7.46527\\d+ +956.3");
        assertThat(SmallStation.column(folder.resolve("series.csv"), "time"))
                .containsExactly("2015-08-23T11:59:45", "2015-08-24T11:59:45");
        assertThat(series(folder).getAsJsonObject("repeatability").asMap().values())
                .allMatch(metres -> metres.getAsDouble() > 0 && metres.getAsDouble() < 0.004);
        assertThat(series(folder).get("velocity").isJsonNull()).isTrue();
    }

    @Test
    void onlyWholeFilesAreListedAndOnlyAStillMarkersSessionsMakeASeries() throws IOException {
        SmallStation station = SmallStation.simulateIn(folder);
        Path out = folder.resolve("out");

        assertThat(Ppp.run("batch", station.observations(), "--session", "5m", "--out", out)
                        .expect(0)
                        .out())
                .startsWith("Repeatability");
        assertThat(SmallStation.column(out.resolve("series.csv"), "up")).hasSize(3);

        assertThat(Ppp.run("batch", station.observations(), "--session", "1d", "--crs", "EPSG:25832", "--out", out)
                        .expect(0)
                        .out())
                .startsWith("Point")
                .contains("EPSG:25832", "ETRF2000");
        assertThat(out.resolve("series.csv")).doesNotExist();
        assertThat(Files.readString(out.resolve("report.html")))
                .containsSubsequence("<h2>Points", station.name(), "<h2>Comparison");

        assertThat(Ppp.run("batch", station.observations(), "--session", "5m", "--mode", "kinematic", "--out", out)
                        .expect(0)
                        .out())
                .doesNotContain("Repeatability", "Point");
    }

    /** One real result is stored again for each day, with the day's position. */
    @Test
    void threeStoredYearsWithAStepAndOutliersGiveTheVelocity() throws IOException {
        SmallStation station = SmallStation.simulateIn(folder);
        Path one = folder.resolve("one");
        Ppp.run("run", station.observations(), "--no-report", "--out", one).expect(0);
        List<String> table = Files.readAllLines(one.resolve("sessions.csv"));
        List<String> columns = List.of(table.get(0).split(",", -1));
        String summary = Files.readString(one.resolve("summary.json"));
        Site site = Site.at(station.position());
        Vec3 metresPerYear = new Vec3(0.02, 0.015, -0.003);
        Random random = new Random(1);
        for (int day = 0; day < 1096; day++) {
            Vec3 offset = metresPerYear
                    .times(day / 365.25)
                    .plus(day >= 400 ? 1 : 0, new Vec3(0.015, -0.03, 0.04))
                    .plus(
                            day % 25 == 0 ? 0.1 : 0.002,
                            new Vec3(random.nextGaussian(), random.nextGaussian(), 2.5 * random.nextGaussian()))
                    .plus(Math.sin(2 * Math.PI * day / 365.25), new Vec3(0.001, 0.001, 0.004));
            Vec3 position = station.position().plus(site.toEarthFixed(offset));
            LocalDate date = LocalDate.of(2020, 1, 1).plusDays(day);
            String[] cells = table.get(1).split(",", -1);
            Map.of(
                            "station",
                            day < 700 ? "mark" : "MARK00DEU",
                            "start",
                            date + "T00:00:00",
                            "end",
                            date + "T23:59:30",
                            "transformed_x",
                            position.x(),
                            "transformed_y",
                            position.y(),
                            "transformed_z",
                            position.z(),
                            "verdict",
                            day == 50 ? "unreliable" : "good")
                    .forEach((column, value) -> cells[columns.indexOf(column)] = value.toString());
            Path job = Files.createDirectories(folder.resolve("years/" + date + "/uncombined"));
            Files.write(job.resolve("sessions.csv"), List.of(table.get(0), String.join(",", cells)));
            Files.writeString(
                    job.resolve("summary.json"),
                    summary.replace("\"file\": \"" + station.name() + "\"", "\"file\": \"" + date + "\""));
        }
        Path out = folder.resolve("out");

        Ppp.run("summarize", folder.resolve("years"), "--out", out).expect(0);

        JsonObject velocity = series(out).getAsJsonObject("velocity");
        assertThat(Stream.of("east", "north", "up")
                        .mapToDouble(axis -> velocity.get(axis).getAsDouble())
                        .toArray())
                .containsExactly(new double[] {0.02, 0.015, -0.003}, within(0.001));
        assertThat(velocity.getAsJsonArray("steps"))
                .isNotEmpty()
                .allMatch(step -> step.getAsString().startsWith("2021-02-0"));
        assertThat(series(out).get("counted").getAsInt()).isEqualTo(1095);
        assertThat(SmallStation.column(out.resolve("series.csv"), "station"))
                .hasSize(1096)
                .containsOnly("MARK00DEU");
    }
}
