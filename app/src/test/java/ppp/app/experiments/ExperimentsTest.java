package ppp.app.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.app.Ppp;
import ppp.app.batch.PooledAccuracy;
import ppp.internal.solution.Mode;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

class ExperimentsTest {
    @Test
    void aThirdBandBringsTheFirstRightFixSooner() throws IOException {
        List<CascadeExperiment.Outcome> outcomes = CascadeExperiment.run(6, Mode.KINEMATIC, 1);
        assertThat(outcomes.get(1).medianSeconds())
                .isLessThanOrEqualTo(120)
                .isLessThan(outcomes.get(0).medianSeconds());
        // Also just after a slip that is bridged between two full updates.
        assertThat(outcomes).allMatch(outcome -> outcome.fixes() > 10_000 && outcome.wrongFixes() == 0);
    }

    @Test
    void oneCommandPrintsEveryTable() {
        assertThat(Ppp.run("experiments", "--hours", "1").expect(0).out())
                .contains("simulated", "ionosphere given", "three codes", "one-lane-two-codes", "Narrow lanes fixed")
                .containsPattern("\nfixed +[\\d.]+ \\(29.2\\) +0.00\\d+ \\(0.0098\\)")
                .containsPattern("\nwide lanes fixed +0.\\d+ \\(0.31\\)")
                .doesNotContain("NaN");
    }

    @Test
    void aFolderGetsEveryPapersTableAndHearsWhatItCannotShow(@TempDir Path folder) throws IOException {
        Path data = folder.resolve("data");
        Ppp.run("simulate", "--duration", "35m", "--biases", "dual", "--clock-interval", "5m", "--out", data)
                .expect(0);

        Ppp ppp = Ppp.run("experiments", data, "--reader", "direct", "--out", folder.resolve("out"))
                .expect(0);

        assertEveryTable(ppp, folder.resolve("out"));
        assertThat(ppp.out()).contains("the third band: GPS L5, Galileo E5b", "Give --reference", "starts were spread");
        assertThat(ppp.err()).contains("ppp batch --bands 2,3", "--session 3630s");
    }

    @ParameterizedTest
    @CsvSource({"2020-177, --session 1h", "2024-035, --session 3630s"})
    @NeedsOutside
    void realStationsGetEveryTable(String day, String sessions, @TempDir Path out) throws IOException {
        Ppp ppp = Ppp.run(
                        "experiments",
                        TestData.real("stations/" + day),
                        List.of("--reference", TestData.project("testdata/regression/references.csv")),
                        List.of("--to", "02:01", "--reader", "direct", "--out", out))
                .expect(0);

        assertEveryTable(ppp, out);
        assertThat(ppp.err()).contains(sessions);
    }

    @Test
    void optionsOfTheOtherKindOfDataAreRefused() {
        assertThat(Ppp.run("experiments", "folder", "--hours", "1").expect(2).err())
                .contains("only for simulated");
        assertThat(Ppp.run("experiments", "--causal").expect(2).err()).contains("--causal needs observations");
        assertThat(Ppp.run("experiments", "folder", "--to", "noon").expect(2).err())
                .contains("'noon'");
    }

    private static void assertEveryTable(Ppp ppp, Path out) throws IOException {
        for (String published : List.of("29.5", "0.55", "14.5", "6.1", "0.0098", "1.27")) {
            assertThat(ppp.out()).containsPattern("\\d \\(" + published + "\\)");
        }
        assertThat(ppp.out()).containsPattern("here +GPS L1-L2 +mw +\\d+ +\\d+");
        for (String batch : List.of("float", "wide-lanes", "cascade", "kinematic", "single-epoch")) {
            assertThat(PooledAccuracy.assertMatchesEpochs(out.resolve(batch))).isGreaterThanOrEqualTo(12);
        }
    }
}
