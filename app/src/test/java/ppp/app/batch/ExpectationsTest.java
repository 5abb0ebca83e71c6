package ppp.app.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.app.output.Choices;
import ppp.app.output.PooledEpochs;
import ppp.app.output.RowLabel;
import ppp.app.output.StationName;
import ppp.app.output.StatisticsJson;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.ErrorPool;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;

class ExpectationsTest {
    private static final String MEAN = "convergence.3d_5cm.mean";
    private static final StationName ESBC = new StationName("ESBC00DNK", "day177");
    private static final List<Figures> FIGURES = List.of(
            figures(ESBC, "dual-if", "full", false, Map.of(MEAN, 20.0, "epochs.wrongly_fixed_share", Double.NaN)),
            figures(ESBC, "mixed", "full", true, Map.of(MEAN, 21.0, "final_error.max_vertical", 0.0)),
            figures(null, "mixed", "full", false, Map.of(MEAN, 30.0)));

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
                "all,*,epochs.fixed_share,,1, | not pooled",
                "*,dual,sessions,,1, | none of the models",
                "*,mixed_half,sessions,,1, | no value of --ar",
                "*,*,sessions,,1,* | names every row",
                "*,*,epochs.mean_capped,,1, | no statistic is called",
                "*,*,sessions,,, | neither min nor max",
                "*,*,sessions,2,1, | min is above max"
            })
    void aFaultyLimitIsRefusedWithItsLine(String row, String fault) {
        assertThatThrownBy(() -> read(row)).hasMessageContainingAll("limits.csv: line 2", fault);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mixed | | mixed ar=off is 30; mixed ar=full is 3",
                "mixed_full | | mixed ar=full is 3",
                "Mixed ar=off | | mixed ar=off is 30",
                "*_off | | mixed ar=off is 30; dual-if ar=off is 40",
                "* | dual-if | mixed ar=off is 0.75; mixed ar=full is 1.5",
                "*_full | *_off | mixed ar=full is 0.1; dual-if ar=full is 0.05",
                "mixed | mixed_off | mixed ar=full is 0.1",
                "mixed_wl | | mixed_wl no such result"
            })
    void aLimitNamesRowsAndARatioTakesTheNearestBase(String rows, String base, String findings) throws IOException {
        List<Figures> levels = List.of(
                figures(null, "mixed", "off", false, Map.of(MEAN, 30.0)),
                figures(null, "mixed", "full", false, Map.of(MEAN, 3.0)),
                figures(null, "dual-if", "off", false, Map.of(MEAN, 40.0)),
                figures(null, "dual-if", "full", false, Map.of(MEAN, 2.0)));

        assertThat(read("all," + rows + "," + MEAN + ",,99," + (base == null ? "" : base))
                        .check(levels))
                .extracting(check -> check.subject().substring("all ".length()) + " " + check.finding())
                .containsExactly(findings.split("; ", -1));
    }

    /** The sessions are 5 minutes long. A dash never converged, and a slash is a 1-minute session that did not. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "- - - | median,,6, | false | is 5 or more, as 3 of 3 sessions",
                "- - - | mean,,6, | false | is 5 or more",
                "1 2 3 - | mean,,99, | false | is 2.75 or more, as 1 of 4 sessions",
                "1 2 3 - | mean_capped,,2.75, | true | is 2.75",
                "1 2 3 - | mean,2.75,, | true | is 2.75 or more",
                "1 2 3 4 | mean,,2.5, | true | is 2.5",
                "1 2 3 - | median,,2.5, | true | is 2.5",
                "1 2 3 - | p68,,99, | false | is 3.08 or more",
                "1 2 - | median,,2, | true | is 2",
                "1 2 - - | median,,99, | false | is 3.5 or more",
                "2 3 4 / | median,,3, | false | is 2.5 to 3.5",
                "2 3 4 / | median,,3.5, | true | is 2.5 to 3.5",
                "1 2 3 - | reached,3,3, | true | is 3",
                "1 2 3 - | mean,,9,dual-if | false | is 1.375 or more"
            })
    void aSessionThatNeverConvergesCountsAgainstALimitOnTheTime(
            String minutes, String limit, boolean met, String finding) throws IOException {
        List<Figures> figures = List.of(timed("mixed", minutes), timed("dual-if", "2"));

        assertThat(read("all,mixed,convergence.3d_5cm." + limit).check(figures))
                .singleElement()
                .satisfies(check -> {
                    assertThat(check.met()).isEqualTo(met);
                    assertThat(check.finding()).startsWith(finding);
                });
    }

    private static Figures timed(String model, String minutes) {
        SessionStatistics statistics = SessionStatistics.of(Stream.of(minutes.split(" ", -1))
                .map(time -> new SessionResult(
                        0,
                        new GpsTime(0),
                        time.equals("/") ? 60 : 300,
                        Vec3.ZERO,
                        "-/".contains(time) ? Map.of() : Map.of(Criterion.SPATIAL_5CM, 60 * Double.parseDouble(time)),
                        null,
                        null,
                        12))
                .toList());
        return new Figures(
                null,
                label(model, "off"),
                false,
                StatisticsJson.of(statistics, PooledEpochs.NONE, ErrorPool.EMPTY)
                        .numbers(),
                StatisticsJson.timesByPath(statistics));
    }

    private static Figures figures(
            StationName name, String model, String level, boolean own, Map<String, Double> values) {
        return new Figures(name, label(model, level), own, values, Map.of());
    }

    private static RowLabel label(String model, String level) {
        return new RowLabel(
                model + "_" + level, model + " ar=" + level, model, new Choices(level, "", "", "all", "", ""));
    }

    @Test
    void furtherColumnsAreIgnoredUnlessTheyLookMisspelt() throws IOException {
        String rows = "\nESBC,mixed," + MEAN + ",22,25\n";
        Path further = Files.writeString(folder.resolve("further.csv"), "station,model,statistic,max,owner" + rows);
        Path misspelt = Files.writeString(folder.resolve("misspelt.csv"), "station,model,statistic,max,minn" + rows);

        assertThat(Expectations.read(further).check(FIGURES)).singleElement().matches(Expectations.Check::met);
        assertThatThrownBy(() -> Expectations.read(misspelt)).hasMessageContainingAll("misspelt.csv", "minn");
    }

    private Expectations read(String row) throws IOException {
        return Expectations.read(
                Files.writeString(folder.resolve("limits.csv"), "station,model,statistic,min,max,relative_to\n" + row));
    }
}
