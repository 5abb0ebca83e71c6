package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.app.Ppp;
import ppp.app.SmallStation;
import ppp.app.cli.Spreadsheet;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** A known position, for the troposphere and the clock. */
class HoldTest {
    private static final String BOR1 = "3738358.133,1148174.009,5021815.934";

    @TempDir
    Path out;

    private double[] numbers(String run, String column) throws IOException {
        return SmallStation.column(out.resolve(run).resolve("epochs.csv"), column).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private Ppp run(String name, Object... arguments) {
        return Ppp.run("run", List.of(arguments), "--no-report", "--reader", "direct", "--out", out.resolve(name));
    }

    @Test
    void theMarkerStaysAndAWrongPositionIsRefused() throws IOException {
        Path data = out.resolve("data");
        Ppp.run("simulate", "--duration", "20m", "--out", data).expect(0);
        Path file = data.resolve("S001.rnx");
        Vec3 truth = References.position(Spreadsheet.read(data.resolve("truth.csv"), List.of("x"), Map.of())
                .get(0));
        Function<Vec3, String> hold = at -> "--hold=" + at.x() + "," + at.y() + "," + at.z();

        run("held", file, hold.apply(truth), "--smooth").expect(0);

        assertThat(Arrays.stream(numbers("held", "x")).boxed().toList())
                .hasSize(40)
                .allSatisfy(x -> assertThat(x).isCloseTo(truth.x(), within(1e-4)));
        assertThat(numbers("held", "zhd")[39]).isBetween(2.2, 2.35);
        assertThat(numbers("held", "zhd")[39] + numbers("held", "zwd")[39])
                .isCloseTo(numbers("held", "ztd")[39], within(2e-4));
        for (double metres : new double[] {0.1, 3000}) {
            Vec3 wrong = truth.plus(metres, Site.at(truth).north());
            assertThat(run("wrong", file, hold.apply(wrong)).expect(1).err())
                    .contains("S001.rnx: the observations put the marker", "from the held position");
        }
        assertThat(out.resolve("wrong/summary.json")).doesNotExist();
        assertThat(run("track", file, hold.apply(truth), "--mode", "kinematic")
                        .expect(2)
                        .err())
                .contains("--hold needs --mode static");
        assertThat(run("typo", file, "--hold", "1,2").expect(2).err()).contains("--hold 1,2 is neither");
    }

    @Test
    @NeedsOutside
    void theZenithDelayOfAHeldStationIsTheFreeRuns() throws IOException {
        Path file = TestData.real("stations/2024-035/BOR100POL_R_20240350000_01D_30S_MO.crx.gz");
        run("free", file, "--export", "tro").expect(0);
        run("held", file, "--export", "tro", "--hold", BOR1).expect(0);

        double[][] free = delays("free");
        double[][] held = delays("held");
        double[] sigmas = IntStream.range(0, free.length)
                .mapToDouble(i -> Math.abs(held[i][0] - free[i][0]) / free[i][1])
                .sorted()
                .toArray();

        assertThat(sigmas).hasSize(288);
        assertThat(sigmas[sigmas.length * 98 / 100]).isLessThan(1);
        assertThat(sigmas[sigmas.length - 1]).isLessThan(1.3);
    }

    /** Each line's total delay and its sigma. */
    private double[][] delays(String run) throws IOException {
        return Files.readAllLines(out.resolve(run).resolve("solution.tro")).stream()
                .dropWhile(line -> !line.equals("+TROP/SOLUTION"))
                .filter(line -> line.startsWith(" "))
                .map(line -> Stream.of(line.strip().split(" +", -1))
                        .skip(2)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }
}
