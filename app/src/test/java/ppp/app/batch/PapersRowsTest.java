package ppp.app.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static ppp.app.SmallStation.column;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.app.Ppp;

/** What the papers vary and measure: bands, systems, the form of the lanes, accuracy and starts. */
class PapersRowsTest {
    /** Two stations for 40 minutes, with clocks five minutes apart. */
    private static Path data;

    private static Path first;

    @TempDir
    Path out;

    @BeforeAll
    static void simulate(@TempDir Path folder) {
        data = folder;
        first = folder.resolve("S001.rnx");
        Ppp.run("simulate", "--duration", "40m", "--stations", "2", "--clock-interval", "5m", "--out", folder)
                .expect(0);
    }

    @Test
    void pooledAccuracyIsThatOfTheJobsEpochsAndLimitsTakeIt() throws IOException {
        Path limits = Files.writeString(
                out.resolve("limits.csv"),
                "station,model,statistic,max,relative_to\nall,*_full,first_10_min.rms_east,0.9,*_off\n"
                        + "*,*_full,after_convergence.p68_up,0.05,\nall,*_off,epochs.rms_3d,0.001,\n");

        Ppp ppp = batch(data, "--ar off,full --mode kinematic --session 0 --expect " + limits)
                .expect(1);

        assertThat(PooledAccuracy.assertMatchesEpochs(out)).isEqualTo(2 * 4 * 6);
        assertThat(ppp.out())
                .contains("All epochs, m", "First 10 minutes, m", "After convergence, m", "Limits: 3 of 4 met")
                .contains("MISSED  all uncombined ar=off: epochs.rms_3d");
        assertThat(json(out.resolve("S001/uncombined_off/summary.json"), "statistics", "first_10_min", "compared")
                        .getAsInt())
                .isEqualTo(20);
    }

    @Test
    void bandsAndSystemsAreRowsWhoseGainHasAnInterval() throws IOException {
        Path limits = Files.writeString(
                out.resolve("limits.csv"), "model,statistic,min\nuncombined bands=3 systems=EG,sessions,6\n");

        Ppp ppp = batch(
                        first,
                        "--bands 2,3 --systems G/GPS,Galileo --ar wl --mode kinematic --session 5m --to 00:30 --expect "
                                + limits)
                .expect(0);

        assertThat(json(out.resolve("comparison.json"), "models")
                        .getAsJsonObject()
                        .keySet())
                .containsExactly("uncombined_2_G", "uncombined_2_GE", "uncombined_3_G", "uncombined_3_GE");
        assertThat(json(out.resolve("S001/uncombined_2_G/summary.json"), "signals")
                        .toString())
                .contains("L2W")
                .doesNotContain("L5", "\"E\"");
        assertThat(json(out.resolve("S001/uncombined_3_GE/summary.json"), "signals")
                        .toString())
                .contains("L7Q")
                .doesNotContain("L6");
        assertThat(column(out.resolve("sessions.csv"), "bands"))
                .hasSize(24)
                .startsWith("2")
                .endsWith("3");
        assertThat(ppp.out())
                .contains("Limits: 1 of 1 met")
                .containsPattern(
                        "bands=3 systems=GE +uncombined ar=wl bands=2 systems=G +-0.\\d+ +-0.\\d+ to -0.\\d+ +better");
        Path job = out.resolve("S001/uncombined_3_GE");
        double satellites = column(job.resolve("epochs.csv"), "satellites").stream()
                .limit(10)
                .mapToInt(Integer::parseInt)
                .average()
                .orElseThrow();
        assertThat(Double.parseDouble(
                        column(job.resolve("sessions.csv"), "satellites").get(0)))
                .isCloseTo(satellites, within(0.051));
        long bin = Math.round(satellites) / 2 * 2;
        assertThat(out.resolve("report.html"))
                .content()
                .contains("<td>uncombined ar=wl bands=3 systems=GE</td><td>" + bin + "–" + (bin + 1) + "</td>");

        Ppp.run(
                        "run",
                        first,
                        words("--bands 3 --systems GE --ar wl --mode kinematic --session 5m --to 00:30 --no-report"),
                        reference(),
                        "--out",
                        out.resolve("run"))
                .expect(0);
        assertThat(out.resolve("run/sessions.csv")).hasSameBinaryContentAs(job.resolve("sessions.csv"));
    }

    @Test
    void rowsOfOtherSignalsShareOneOwnReference() throws IOException {
        Ppp.run("batch", first, words("--systems G/E --ar off --session 5m --to 00:10 --out"), out)
                .expect(0);

        assertThat(json(out.resolve("S001/uncombined_G/summary.json"), "reference"))
                .isEqualTo(json(out.resolve("S001/uncombined_E/summary.json"), "reference"))
                .asString()
                .contains("\"own\"");
    }

    @Test
    void aSystemNamedTwicePointsToSetsAndOnlyABatchTakesLists() {
        assertThat(batch(first, "--systems G,GE --to 00:01").expect(0).err())
                .contains("is the one set GE", "--systems G/GE");
        assertThat(batch(first, "--systems G,E --to 00:01").expect(0).err()).doesNotContain("one set");
        assertThat(Ppp.run("run", first, "--systems", "G/GE").expect(2).err()).contains("only 'ppp batch'");
        assertThat(Ppp.run("run", first, "--bands", "2,3").expect(2).err()).contains("only 'ppp batch'");
        assertThat(batch(first, "--bands 1").expect(2).err()).contains("'1' is not a number of bands");
        assertThat(batch(first, "--systems G/").expect(2).err()).contains("is not made of the letters");
        assertThat(batch(first, "--lane-form mw").expect(2).err()).contains("--lane-form has no use");
    }

    @Test
    void singleEpochsHavePercentilesAndNoTimes() throws IOException {
        Ppp ppp = batch(first, "--ar off,wl --mode single-epoch --session 1m --to 00:08")
                .expect(0);

        assertThat(PooledAccuracy.assertMatchesEpochs(out)).isEqualTo(2 * 6);
        assertThat(ppp.out())
                .contains("All epochs, m", "68 % east", "epochs.p68_3d", "beyond 3 sigma")
                .doesNotContain("minutes", "final errors");
        assertThat(ppp.err()).doesNotContain("favourable-starts");
        assertThat(json(out.resolve("comparison.json"), "models", "uncombined_wl", "convergence", "3d_5cm", "mean")
                        .isJsonNull())
                .isTrue();
        assertThat(out.resolve("report.html"))
                .content()
                .contains("<h2>Accuracy")
                .doesNotContain("<h2>Convergence", "Minutes to 5 cm");
    }

    @Test
    void startsOnTheClocksValuesAreWarnedOfUntilTheyAreSpread() throws IOException {
        String options = "--systems G --ar off --session ";

        assertThat(batch(first, options + "5m").expect(0).err())
                .contains("8 of 8 sessions start on a value", "300 s apart", "--session 330s");
        assertThat(out.resolve("report.html")).content().contains("start on a value of sparse clocks");
        assertThat(batch(first, options + "330s").expect(0).err()).doesNotContain("favourable-starts");
        assertThat(batch(first, options + "5m --from 00:02").expect(0).err()).doesNotContain("favourable-starts");
    }

    @Test
    void eachFormOfTheLanesIsARowAndRoundsAsItsNoiseAllows() throws IOException {
        Path noisy = out.resolve("noisy");
        Ppp.run(
                        "simulate",
                        words("--duration 4h --systems G --code-noise 0.3 --code-multipath 0 --slips 0 --out"),
                        noisy)
                .expect(0);

        Ppp ppp = Ppp.run(
                        "batch",
                        noisy,
                        words("--model wl-ewl --no-carrier --ar off,wl --lane-form mw,three-codes --session 20m --out"),
                        out)
                .expect(0);

        JsonObject rows = json(out.resolve("comparison.json"), "models").getAsJsonObject();
        assertThat(rows.keySet()).containsExactly("wl-ewl_off", "wl-ewl_wl_mw", "wl-ewl_wl_three-codes");
        // With 0.3 m at the zenith, two satellites differ by about half a cycle of L1-L2.
        assertThat(shares(rows, "wl-ewl_wl_mw")).satisfies(shares -> {
            assertThat(shares.get(0)).isCloseTo(0.66, within(0.1));
            assertThat(shares.get(6)).isBetween(0.92, 0.99);
        });
        assertThat(shares(rows, "wl-ewl_wl_three-codes").get(6))
                .isGreaterThan(shares(rows, "wl-ewl_wl_mw").get(6));
        assertThat(ppp.out())
                .containsPattern("lane-form=mw +GPS L1-L2 +mw +\\d+ ")
                .containsPattern("lane-form=three-codes +GPS L2-L5 +three-codes +\\d+( +100.0){7}");
        assertThat(out.resolve("S001/wl-ewl_wl_mw/ambiguities.csv"))
                .content()
                .isNotEqualTo(Files.readString(out.resolve("S001/wl-ewl_wl_three-codes/ambiguities.csv")));
    }

    @Test
    void threeCodesWithoutAThirdBandOrItsBiasesAreReplacedInTheOpen() {
        Path dual = out.resolve("dual");
        Ppp.run("simulate", words("--duration 12m --systems E --biases dual --out"), dual)
                .expect(0);
        List<Object> run = List.of(
                "run",
                dual.resolve("S001.rnx"),
                words("--model wl-ewl --lane-form three-codes --no-report --out"),
                out);

        Ppp unbiased = Ppp.run(run).expect(0);

        assertThat(unbiased.err()).contains("no biases for the third band: Galileo E5b");
        assertThat(unbiased.out()).containsPattern("Galileo E1-E5a +mw ");
        assertThat(Ppp.run(run, "--bands", "2").expect(0).err()).contains("there is no third band: Galileo");
    }

    private static List<Double> shares(JsonObject rows, String row) {
        JsonObject lane =
                rows.getAsJsonObject(row).getAsJsonArray("rounding").get(0).getAsJsonObject();
        return lane.getAsJsonArray("right").asList().stream()
                .map(right -> right.getAsDouble() / lane.get("arcs").getAsDouble())
                .toList();
    }

    private Ppp batch(Path input, String options) {
        return Ppp.run("batch", input, reference(), words(options), "--out", out);
    }

    private static List<Object> reference() {
        return List.of("--reference", data.resolve("truth.csv"), "--reader", "direct");
    }

    private static List<String> words(String options) {
        return List.of(options.split(" ", -1));
    }

    private static JsonElement json(Path file, String... path) throws IOException {
        JsonElement element = JsonParser.parseString(Files.readString(file));
        for (String key : path) {
            element = element.getAsJsonObject().get(key);
        }
        return element;
    }
}
