package ppp.app.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.app.output.StationName;

class ExpectationsTest {
    private static final String MEAN = "convergence.3d_5cm.mean";
    private static final StationName ESBC = new StationName("ESBC00DNK", "day177");
    private static final List<Expectations.Figures> FIGURES = List.of(
            new Expectations.Figures(
                    ESBC, "dual-if", "dual-if", false, Map.of(MEAN, 20.0, "epochs.wrongly_fixed_share", Double.NaN)),
            new Expectations.Figures(ESBC, "mixed", "mixed", true, Map.of(MEAN, 21.0, "final_error.max_vertical", 0.0)),
            new Expectations.Figures(null, "mixed", "mixed", false, Map.of(MEAN, 30.0)));

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "esbc,mixed,convergence.3d_5cm.mean,21,21, | true | is 21",
                "day177,mixed,convergence.3d_5cm.mean,21.01,, | false | is 21",
                ",,convergence.3d_5cm.mean,,29.99, | false | is 30",
                "*,*,convergence.3d_5cm.mean,,1.05,dual-if | true | is 1.05",
                "*,*,convergence.3d_5cm.mean,,1.04,dual-if | false | is 1.05",
                "all,mixed,convergence.3d_5cm.mean,,9,dual-if | false | undefined",
                "BOR1,mixed,convergence.3d_5cm.mean,,99, | false | no such result",
                "ESBC,dual-if,epochs.wrongly_fixed_share,,1, | false | undefined",
                "ESBC,dual-if,residuals.C.phase.rms,,1, | false | undefined",
                "ESBC,mixed,final_error.max_vertical,,1, | false | zero by construction"
            })
    void aLimitPassesOnlyOnAFigureThatMeetsIt(String row, boolean met, String finding) throws IOException {
        assertThat(read(row).check(FIGURES)).singleElement().satisfies(check -> {
            assertThat(check.met()).isEqualTo(met);
            assertThat(check.finding()).startsWith(finding);
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "*,*,convergence.median,,1, | no statistic is called",
                "all,*,epochs.rms_up,,1, | not pooled",
                "*,dual,sessions,,1, | none of the models",
                "*,*,sessions,,, | neither min nor max",
                "*,*,sessions,2,1, | min is above max"
            })
    void aFaultyLimitIsRefusedWithItsLine(String row, String fault) {
        assertThatThrownBy(() -> read(row)).hasMessageContainingAll("limits.csv: line 2", fault);
    }

    private Expectations read(String row) throws IOException {
        return Expectations.read(
                Files.writeString(folder.resolve("limits.csv"), "station,model,statistic,min,max,relative_to\n" + row));
    }
}
