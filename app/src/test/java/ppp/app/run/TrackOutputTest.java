package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.app.Ppp;
import ppp.app.SmallStation;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** What a track's user gets to see. */
class TrackOutputTest {
    @TempDir
    private Path folder;

    @Test
    void aTrackHasVelocitiesSlipsAndAReportThatOpensWithIt() throws IOException {
        Ppp.run("simulate", "--duration", "20m", "--speed", "5", "--slips", "3", "--systems", "GE", "--out", folder)
                .expect(0);
        Path out = folder.resolve("out");

        Ppp.run("run", folder.resolve("S001.rnx"), "--mode", "kinematic", "--out", out)
                .expect(0);

        List<String> east = SmallStation.column(out.resolve("epochs.csv"), "velocity_east");
        List<String> north = SmallStation.column(out.resolve("epochs.csv"), "velocity_north");
        assertThat(east.get(0)).isEmpty();
        for (int i = 1; i < east.size(); i++) {
            assertThat(Math.hypot(Double.parseDouble(east.get(i)), Double.parseDouble(north.get(i))))
                    .isCloseTo(5, within(0.1));
        }
        JsonObject summary = JsonParser.parseString(Files.readString(out.resolve("summary.json")))
                .getAsJsonObject();
        JsonObject slip = summary.getAsJsonObject("slips").getAsJsonArray("list").asList().stream()
                .map(own -> own.getAsJsonObject())
                .filter(own -> own.get("bridged").getAsBoolean())
                .findFirst()
                .orElseThrow();
        assertThat(slip.getAsJsonArray("cycles")).hasSameSizeAs(slip.getAsJsonArray("phases"));
        assertThat(Files.readAllLines(out.resolve("ambiguities.csv")))
                .anyMatch(row -> row.contains(slip.get("satellite").getAsString())
                        && row.substring(row.lastIndexOf(','))
                                .contains(slip.get("time").getAsString()));
        assertThat(summary.getAsJsonObject("track").get("good_share").getAsDouble())
                .isGreaterThan(0.8);
        assertThat(out.resolve("report.html"))
                .content()
                .containsSubsequence("<h2>Track</h2>", "Outages bridged", "<h2>Coordinates in")
                .doesNotContain("Signature");
    }

    @Test
    @NeedsOutside
    void theCarKeepsItsTrackUnderABridge() throws IOException {
        Solved car = Solved.in(
                folder,
                TestData.real("cases/car-bridge.rnx.gz"),
                "--mode",
                "kinematic",
                "--products",
                TestData.real("stations/2021-265/products"),
                "--reference",
                TestData.real("stations/2021-265/peer/rtk.pos"));

        List<List<String>> errors = List.of(car.column("east"), car.column("north"), car.column("up"));
        double meanSquare = IntStream.range(
                        car.column("time").indexOf("2021-09-22T06:32:35"),
                        errors.get(0).size())
                .filter(i -> !errors.get(0).get(i).isEmpty())
                .mapToDouble(i -> errors.stream()
                        .mapToDouble(axis -> Math.pow(Double.parseDouble(axis.get(i)), 2))
                        .sum())
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isLessThan(0.42);
    }
}
