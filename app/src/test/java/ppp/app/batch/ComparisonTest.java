package ppp.app.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static ppp.app.SmallStation.column;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.app.Ppp;
import ppp.app.SmallStation;

/** Rows from lists of options, and what is said about them. Two files have three sessions each. */
class ComparisonTest {
    private static final List<String> LISTS = List.of("--model", "mixed,wl-ewl", "--ar", "off,full");
    private static SmallStation station;
    private static Path inputs;

    @TempDir
    Path folder;

    @BeforeAll
    static void simulate(@TempDir Path simulated) throws IOException {
        station = SmallStation.simulateIn(simulated);
        inputs = simulated.resolve("in");
        station.copyTo(inputs.resolve("a.rnx"));
        station.copyTo(inputs.resolve("b.rnx"));
    }

    @Test
    void defaultsKeepTheirFoldersAndKeysAndSayThatTheirLevelsDiffer() throws IOException {
        Path limits = Files.writeString(folder.resolve("limits.csv"), "statistic,min\nsessions,6\n");
        Path out = folder.resolve("out");

        Ppp ppp = batch(out, "--model", "all", "--expect", limits).expect(0);

        List<String> models = List.of("uncombined", "triple-if", "mixed", "wl-ewl", "dual-if");
        assertThat(rows(out)).containsExactlyInAnyOrderElementsOf(models);
        JsonObject json = comparison(out).getAsJsonObject("models");
        assertThat(json.keySet()).containsExactlyElementsOf(models);
        assertThat(json.getAsJsonObject("wl-ewl").get("ar").getAsString()).isEqualTo("wl");
        for (String text : List.of(
                ppp.out(),
                Files.readString(out.resolve("report.html")),
                Files.readString(out.resolve("junit.xml")),
                Files.readString(out.resolve("comparison.json")))) {
            assertThat(text).contains("mixed ar=full", "wl-ewl ar=wl", "The levels of fixing differ");
        }
    }

    @Test
    void rowsOfOneLevelGetNoRemark() {
        assertThat(batch(folder, "--model", "mixed,wl-ewl", "--ar", "wl")
                        .expect(0)
                        .out())
                .contains("mixed ar=wl")
                .doesNotContain("levels of fixing");
    }

    @Test
    void combinationsThatMeanTheSameGiveOneRow() throws IOException {
        Path out = folder.resolve("out");

        Ppp ppp = batch(
                        out,
                        "--model",
                        "mixed,wl-ewl",
                        "--ar",
                        "off,wl,full",
                        "--fixer",
                        "lambda,bie",
                        "--variant",
                        "optimal,two-lanes-one-code",
                        "--to",
                        "00:05")
                .expect(0);

        assertThat(rows(out))
                .containsExactly(
                        "mixed_full_bie",
                        "mixed_full_lambda",
                        "mixed_off",
                        "mixed_wl_lambda",
                        "wl-ewl_full_bie_optimal",
                        "wl-ewl_full_bie_two-lanes-one-code",
                        "wl-ewl_full_lambda_optimal",
                        "wl-ewl_full_lambda_two-lanes-one-code",
                        "wl-ewl_off_optimal",
                        "wl-ewl_off_two-lanes-one-code",
                        "wl-ewl_wl_optimal",
                        "wl-ewl_wl_two-lanes-one-code");
        assertThat(ppp.out()).contains("wl-ewl ar=full fixer=lambda variant=two-lanes-one-code");
        assertThat(Files.readAllLines(out.resolve("sessions.csv")))
                .anyMatch(
                        line -> line.endsWith(
                                ",ar,fixer,variant,grid_crs,grid_easting,grid_northing,grid_unit,scale_factor,combined_factor,convergence,satellites,bands,systems,lane_form"))
                .anyMatch(line -> line.contains(",mixed,") && line.contains(",off,," + ",".repeat(8)))
                .anyMatch(line -> line.contains(",full,lambda,two-lanes-one-code" + ",".repeat(8)));
        // Each row is what a run gives, also with the fixer that it stands in for.
        assertThat(out.resolve("a/mixed_wl_lambda/epochs.csv"))
                .hasSameBinaryContentAs(run("--model", "mixed", "--ar", "wl", "--fixer", "bie"));
        assertThat(out.resolve("a/wl-ewl_wl_optimal/epochs.csv"))
                .hasSameBinaryContentAs(run("--model", "wl-ewl", "--fixer", "lambda"));
        assertThat(out.resolve("a/mixed_full_lambda/epochs.csv"))
                .hasSameBinaryContentAs(run("--model", "mixed", "--fixer", "lambda"));
    }

    @Test
    void listsThatMakeNoSenseAreRefused() {
        assertThat(batch(folder, "--model", "al").expect(2).err()).contains("'al' is not one of", "dual-if, all");
        assertThat(batch(folder, "--ar", "off,off", "--fixer", "bie").expect(2).err())
                .contains("nothing to do");
        assertThat(batch(folder, "--model", "wl-ewl", "--ar", "wl,full", "--no-carrier")
                        .expect(2)
                        .err())
                .contains("needs the carrier");
    }

    @Test
    void rowsAreResumedAndShardedToTheSameFiles() throws IOException {
        Path whole = folder.resolve("whole");
        Path one = folder.resolve("one");
        Path two = folder.resolve("two");
        Path merged = folder.resolve("merged");
        batch(whole, "--model", "wl-ewl,mixed", "--ar", "full,wl,off", "--threads", "2")
                .expect(0);
        Files.delete(whole.resolve("b/mixed_off/epochs.csv"));
        assertThat(batch(whole, LISTS).expect(0).err()).contains("1 solved, 7 already finished");
        batch(one, LISTS, "--shard", "1/2").expect(0);
        assertThat(Ppp.run("summarize", one).expect(1).err()).contains("b wl-ewl_full: not finished");
        batch(two, LISTS, "--shard", "2/2").expect(0);

        Ppp.run("summarize", two, one, "--out", merged).expect(0);

        for (String file : List.of("sessions.csv", "convergence.csv", "comparison.json")) {
            assertThat(merged.resolve(file)).hasSameBinaryContentAs(whole.resolve(file));
        }
        // The rows that the latest batch did not plan keep their names.
        Ppp.run("summarize", whole).expect(0);
        assertThat(comparison(whole).getAsJsonObject("models").keySet()).contains("mixed_wl", "wl-ewl_wl");
    }

    @Test
    void aDifferenceIsThatOfTheRowsMeansAndHasAnInterval() throws IOException {
        Ppp ppp = batch(folder, LISTS).expect(0);

        JsonObject json = comparison(folder);
        assertThat(json.getAsJsonArray("differences")).hasSize(6);
        JsonObject pair = json.getAsJsonArray("differences").get(0).getAsJsonObject();
        assertThat(pair.toString())
                .contains("\"first\":\"mixed_full\",\"second\":\"mixed_off\",\"same_level\":false,\"sessions\":6");
        double mean = figure(pair, "mean");
        JsonObject models = json.getAsJsonObject("models");
        assertThat(mean)
                .isCloseTo(
                        figure(models.getAsJsonObject("mixed_full"), "mean")
                                - figure(models.getAsJsonObject("mixed_off"), "mean"),
                        within(0.011))
                .isBetween(figure(pair, "low"), figure(pair, "high"));
        assertThat(figure(pair, "high")).isNegative();
        assertThat(ppp.out()).containsPattern("mixed ar=full +mixed ar=off +-.* faster");
    }

    @Test
    void theCurveHasTheForwardErrorsAlsoOfSmoothedJobs() throws IOException {
        Path plain = folder.resolve("plain");
        Path smoothed = folder.resolve("smoothed");
        batch(plain, "--ar", "off").expect(0);
        batch(smoothed, "--ar", "off", "--smooth").expect(0);

        Path curve = plain.resolve("convergence.csv");
        assertThat(smoothed.resolve("convergence.csv")).hasSameBinaryContentAs(curve);
        assertThat(column(curve, "minutes")).hasSize(10).startsWith("0.00", "0.50");
        assertThat(column(curve, "sessions")).containsOnly("6");
        // Each error is there twice, so the 95th percentile is the largest of the three.
        List<String> up = column(plain.resolve("a/uncombined/epochs.csv"), "up");
        double largest = IntStream.of(1, 11, 21)
                .mapToDouble(i -> Math.abs(Double.parseDouble(up.get(i))))
                .max()
                .orElseThrow();
        assertThat(Double.parseDouble(column(curve, "vertical_p95").get(1)))
                .isCloseTo(largest, within(0.006 * largest));
    }

    @Test
    void shortSessionsThatNeverConvergeMissALimitLongerThanThey() throws IOException {
        Path limits = Files.writeString(
                folder.resolve("limits.csv"),
                "station,model,statistic,max\nall,*,convergence.3d_5cm.median,6\na,mixed_off,convergence.3d_5cm.mean,6\n"
                        + "all,mixed_full,epochs.wrong_fixes,0\n");

        Ppp ppp = batch(folder.resolve("out"), LISTS, "--expect", limits).expect(1);

        assertThat(ppp.out())
                .contains(
                        "MISSED  all mixed ar=off: convergence.3d_5cm.median at most 6: is 5 or more",
                        "met     all mixed ar=full: convergence.3d_5cm.median",
                        "MISSED  a mixed ar=off: convergence.3d_5cm.mean",
                        "met     all mixed ar=full: epochs.wrong_fixes at most 0: is 0");
    }

    private static double figure(JsonObject object, String name) {
        return object.getAsJsonObject("convergence")
                .getAsJsonObject("3d_5cm")
                .get(name)
                .getAsDouble();
    }

    private static JsonObject comparison(Path out) throws IOException {
        return JsonParser.parseString(Files.readString(out.resolve("comparison.json")))
                .getAsJsonObject();
    }

    private static List<String> rows(Path out) throws IOException {
        try (Stream<Path> folders = Files.list(out.resolve("a"))) {
            return folders.map(row -> row.getFileName().toString()).sorted().toList();
        }
    }

    private Path run(Object... more) {
        Path out = folder.resolve("run");
        Ppp.run("run", inputs.resolve("a.rnx"), options(out), "--to", "00:05", "--no-report", List.of(more))
                .expect(0);
        return out.resolve("epochs.csv");
    }

    private static Ppp batch(Path out, Object... more) {
        return Ppp.run("batch", inputs, options(out), List.of(more));
    }

    private static List<Object> options(Path out) {
        return List.of(
                "--products",
                station.products(),
                "--reference",
                station.coordinates(),
                "--session",
                "5m",
                "--systems",
                "GE",
                "--out",
                out);
    }
}
