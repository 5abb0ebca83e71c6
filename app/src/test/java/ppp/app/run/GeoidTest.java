package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.app.Ppp;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** National geoids as PROJ distributes them. */
@NeedsOutside
class GeoidTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "pl_gugik_geoid2021-PL-EVRF2007-NH.tif, '52,17,100', EVRF2007-PL height (EPSG:9651)",
        "ch_swisstopo_chgeo2004_ETRS89_LHN95.tif, '47,7.5,900', LHN95 height (EPSG:5729)"
    })
    void theGridChoosesTheFrameAndNamesItsHeights(String name, String site, String heights) throws IOException {
        Path grid = TestData.real("models/" + name);
        Ppp.run("simulate", "--duration", "5m", "--site", site, "--out", folder).expect(0);
        Path observations = folder.resolve("S001.rnx");

        Solved alone = Solved.in(folder, observations, "--geoid", grid);

        assertThat(alone.command().out()).contains("In ETRF2000", " m " + heights + " (" + name);
        assertThat(alone.summary()).contains("\"height_system\": \"" + heights).doesNotContain("geoid-frame");
        Ppp.run("run", observations, "--geoid", grid, "--out", folder.resolve("full"))
                .expect(0);
        assertThat(folder.resolve("full/report.html")).content().contains("Orthometric height, " + heights);
        for (String frame : new String[] {"ETRF2000", "ITRF2020"}) {
            assertThat(Solved.in(folder, observations, "--geoid", grid, "--frame", frame)
                            .column("orthometric_height"))
                    .isEqualTo(alone.column("orthometric_height"));
        }
        assertThat(Ppp.run("run", observations, "--geoid", grid, "--frame", "nad83", "--out", folder.resolve("none"))
                        .expect(2)
                        .err())
                .contains("is made for ETRF2000", "another plate");
    }
}
