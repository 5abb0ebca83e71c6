package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.data.DataSource;
import org.orekit.files.rinex.clock.RinexClock;
import org.orekit.files.rinex.clock.RinexClockParser;
import org.orekit.frames.Frame;
import org.orekit.gnss.PredefinedObservationType;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;
import ppp.app.SmallStation;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

class ReceiverClockTest {
    @TempDir
    Path folder;

    @NeedsOutside
    @Test
    void aTimeLaboratorysClockIsTheIgss() throws IOException {
        Solved hour = Solved.in(
                folder, TestData.real("stations/2020-230/BRUX00BEL_R_20202302000_01H_30S_MO.crx.gz"), "--smooth");
        List<String> times = hour.column("time");
        double[] nanoseconds = hour.numbers("clock_ns");
        DescriptiveStatistics differences = new DescriptiveStatistics();
        try (InputStream in = new GZIPInputStream(
                Files.newInputStream(TestData.real("stations/2020-230/products/igr21191.clk.gz")))) {
            new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
                    .lines()
                    .filter(line -> line.startsWith("AR BRUX"))
                    .map(line -> line.split(" +", -1))
                    .forEach(words -> {
                        int epoch = times.indexOf(String.format(
                                Locale.ROOT,
                                "2020-08-17T%02d:%02d:00",
                                Integer.parseInt(words[5]),
                                Integer.parseInt(words[6])));
                        if (epoch >= 0) {
                            differences.addValue(nanoseconds[epoch] - 1e9 * Double.parseDouble(words[9]));
                        }
                    });
        }

        assertThat(differences.getN()).isEqualTo(12);
        assertThat(differences.getMean()).isCloseTo(0, within(0.15));
        assertThat(differences.getStandardDeviation()).isLessThan(0.02);
    }

    @Test
    void orekitReadsTheExportedClockBack() throws IOException {
        SmallStation station = SmallStation.simulateIn(folder);
        Solved solved = Solved.in(folder, station.observations(), "--export", "clk");
        TimeScales scales = TimeScales.of(
                List.of(new OffsetModel(new DateComponents(2017, 1, 1), 37)), (conventions, all) -> List.of());

        RinexClock read = new RinexClockParser(name -> Frame.getRoot(), PredefinedObservationType::valueOf, scales)
                .parse(new DataSource(solved.out().resolve("solution.clk").toFile()));

        var lines = read.getClockData().get(station.name());
        assertThat(lines.stream().mapToDouble(line -> 1e9 * line.getClockBias()).toArray())
                .hasSize(30)
                .containsExactly(solved.numbers("clock_ns"), within(0.001));
        assertThat(lines.stream()
                        .mapToDouble(line -> 1e9 * line.getClockBiasSigma())
                        .toArray())
                .containsExactly(solved.numbers("sigma_clock_ns"), within(0.001));
        assertThat(lines.get(29).getEpoch().toString(scales.getGPS()))
                .startsWith(solved.column("time").get(29));
    }
}
