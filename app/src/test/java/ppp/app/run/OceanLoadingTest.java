package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.app.Ppp;
import ppp.app.SmallStation;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.formats.BlqIndex;

/** The simulated ground stands still, so whatever loading is applied shows as an error. */
class OceanLoadingTest {
    @TempDir
    Path folder;

    @Test
    void itCanBeLeftOut() throws IOException {
        SmallStation station = SmallStation.simulateIn(folder);
        Solved plain = Solved.in(folder, station.observations());
        Files.writeString(
                station.products().resolve("loading.blq"), "$$ Ocean loading\n" + entry(station.position(), 0.5));

        Solved afloat = Solved.in(folder, station.observations(), "--no-ocean-loading");

        assertThat(Solved.in(folder, station.observations()).metresFrom(plain)).isGreaterThan(0.1);
        assertThat(afloat.metresFrom(plain)).isLessThan(0.0002);
        assertThat(afloat.summary()).contains("ocean-loading-off").doesNotContain("no-ocean-loading");
    }

    @Test
    void itFollowsAVehicle() throws IOException {
        Path data = folder.resolve("data");
        Ppp.run("simulate", "--duration", "30m", "--speed", "30", "--out", data).expect(0);
        Object[] arguments = {data.resolve("S001.rnx"), "--mode", "kinematic"};
        Solved plain = Solved.in(folder, arguments);
        Files.writeString(data.resolve("loading.blq"), "$$ Ocean loading\n" + entry(plain.last(), 0.5));

        double[] loaded = Solved.in(folder, arguments).numbers("height");

        double[] heights = plain.numbers("height");
        assertThat(loaded[20]).isCloseTo(heights[20], within(0.01));
        assertThat(Math.abs(loaded[59] - heights[59])).isGreaterThan(0.1);
    }

    /** Only the monthly tide, which hardly changes within a run. */
    private static String entry(Vec3 positionMetres, double upMetres) {
        double[][] table = new double[6][11];
        table[0][9] = upMetres;
        return BlqIndex.text("HERE", Site.at(positionMetres), table);
    }
}
