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
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.app.Ppp;
import ppp.app.SmallStation;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** Clocks that are not precise or not complete, and calibrations of single antennas. */
class OddProductsTest {
    @TempDir
    private Path folder;

    private static Path fileOf(SmallStation station, String ending) throws IOException {
        try (Stream<Path> files = Files.list(station.products())) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .findFirst()
                    .orElseThrow();
        }
    }

    @NeedsOutside
    @ParameterizedTest
    @ValueSource(strings = {"CLK:BRD", "CLK:CMB"})
    void realBroadcastClocksAreNamedWhateverTheHeaderSays(String comment) throws IOException {
        Path given = TestData.real("cases/broadcast-clocks");
        Path orbits = folder.resolve("orbits.sp3");
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(given.resolve("COD0R03FIN_20190450000_01D_05M_ORB.SP3.gz")))) {
            Files.writeString(
                    orbits, new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).replace("CLK:BRD", comment));
        }
        Solved hour = Solved.in(
                folder,
                given.resolve("JFNG00CHN_R_20190450700_01H_30S_MO.rnx.gz"),
                "--products",
                orbits,
                "--products",
                given.resolve("antennas.atx.gz"),
                "--reference",
                "-2279829.051,5004706.456,3219777.390");

        assertThat(hour.command().err()).contains("the clocks in orbits.sp3 are broadcast ones");
        assertThat(hour.command().out()).contains("Verdict: caution").doesNotContain("open sky");
        assertThat(hour.summary())
                .contains("serious")
                .doesNotContain("damaged-record", "truncated-file", "predicted-products");
        assertThat(hour.column("status")).containsOnly("float");
        for (String axis : List.of("east", "north", "up")) {
            assertThat(Math.abs(Double.parseDouble(hour.column(axis).get(119))))
                    .isLessThan(
                            2 * Double.parseDouble(hour.column("sigma_" + axis).get(119)));
        }
    }

    @Test
    void broadcastClocksGiveWayToAnyOthers() throws IOException {
        SmallStation station = SmallStation.simulateIn(folder);
        Solved plain = Solved.in(folder, station.observations());
        Path orbits = fileOf(station, ".SP3");
        String precise = Files.readString(orbits);
        Files.writeString(
                orbits, precise.replace("Simulated by ppp", "ORB:CoN CLK:BRD") + "\nPlease cite this product.\n");
        Solved withClockFile = Solved.in(folder, station.observations());
        Files.delete(fileOf(station, ".CLK"));
        Solved alone = Solved.in(folder, station.observations());
        Files.writeString(orbits.resolveSibling("XYZ0OPSRAP_20250600000_01D_05M_ORB.SP3"), precise);
        Solved withOtherLine = Solved.in(folder, station.observations());

        assertThat(withClockFile.column("x")).isEqualTo(plain.column("x"));
        assertThat(withClockFile.summary()).doesNotContain("broadcast-clocks", "damaged-record", "truncated-file");
        assertThat(alone.summary()).contains("broadcast-clocks").doesNotContain("no phase bias");
        assertThat(alone.column("status")).containsOnly("float");
        assertThat(withOtherLine.command().out()).contains("XYZ0OPSRAP");
        assertThat(withOtherLine.summary()).doesNotContain("broadcast-clocks");
    }

    @NeedsOutside
    @Test
    void aRealGapInTheClocksIsBridged() throws IOException {
        Solved hour = Solved.in(folder, TestData.real("cases/clock-gap/slac1180.21o.gz"), "--to", "20:06");

        assertThat(hour.column("time")).hasSize(132);
        assertThat(hour.summary()).contains("clock-gap-bridged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "orekit"})
    void soIsOneAtTheEnd(String reader) throws IOException {
        SmallStation station = SmallStation.simulateIn(folder);
        Solved plain = Solved.in(folder, station.observations(), "--reader", reader);
        Path clocks = fileOf(station, ".CLK");
        Files.write(
                clocks,
                Files.readAllLines(clocks).stream()
                        .filter(line -> !line.startsWith("AS ") || line.matches(".* 2025  3  1  0  [0-5] .*"))
                        .toList());
        Solved bridged = Solved.in(folder, station.observations(), "--reader", reader);

        assertThat(bridged.column("time")).hasSize(30);
        assertThat(bridged.metresFrom(plain)).isLessThan(0.02);
        assertThat(bridged.summary()).contains("clock-gap-bridged");
        assertThat(plain.summary()).doesNotContain("clock-gap-bridged");
    }

    @NeedsOutside
    @Test
    void aRealIndividualCalibrationIsUsed() throws IOException {
        Solved hour = Solved.in(
                folder,
                TestData.real("cases/split-epochs.rnx.gz"),
                "--products",
                TestData.real(Solved.ESBC_PRODUCTS),
                "--products",
                TestData.real("cases/own-calibration.atx"),
                "--antenna",
                "OWNCAL NONE",
                "--strict");

        assertThat(hour.command().out()).contains("OWNCAL NONE CR5200327016, individually calibrated");
    }

    @ParameterizedTest
    @CsvSource({"1441025092, 0.1", "25092, 0.1", "25093, 0"})
    void anIndividualCalibrationGoesBeforeTheTypeMean(String serial, double metres) throws IOException {
        SmallStation station = SmallStation.simulateIn(folder);
        Files.writeString(
                station.observations(),
                Files.readString(station.observations())
                        .replace(
                                "0                   SIMULATED       NONE",
                                "1441025092          SIMULATED       NONE"));
        Solved typeMean = Solved.in(folder, station.observations());
        String all = Files.readString(station.products().resolve("antennas.atx"));
        String entry = all.substring(all.indexOf("SIMULATED       NONE"))
                .replaceFirst("(?<=NONE) {20}", "%-20s".formatted(serial));
        Files.writeString(
                station.products().resolve("own.atx"),
                all.substring(0, all.indexOf("START OF ANTENNA")) + "START OF ANTENNA\n"
                        + Pattern.compile(".{10}(?= {30}NORTH / EAST / UP)")
                                .matcher(entry)
                                .replaceAll(up ->
                                        String.format(Locale.ROOT, "%10.2f", Double.parseDouble(up.group()) + 100)));
        Solved own = Solved.in(folder, station.observations());

        assertThat(own.metresFrom(typeMean)).isCloseTo(metres, within(0.001));
        assertThat(own.summary().contains("antenna-individual")).isEqualTo(metres > 0);
    }

    @Test
    void anAntennaFileAloneIsAddedToTheDefaultFolders() throws IOException {
        SmallStation station = SmallStation.simulateIn(folder);
        Solved plain = Solved.in(folder, station.observations());
        Path moved = Files.move(
                fileOf(station, ".atx"),
                Files.createDirectory(folder.resolve("own")).resolve("own.atx"));

        assertThat(Solved.in(folder, station.observations(), "--products", moved)
                        .column("x"))
                .isEqualTo(plain.column("x"));
    }

    /** The simulated day, 2025-03-01, lies before the change. */
    @Test
    void antennasFromTheOtherSideOfTheChangeAreTheLastResort() throws IOException {
        Ppp.run("simulate", "--duration", "5m", "--systems", "GC", "--out", folder)
                .expect(0);
        Path observations = folder.resolve("S001.rnx");
        String text = Files.readString(folder.resolve("antennas.atx"));
        UnaryOperator<String> release =
                model -> text.replaceAll("(?m)^.*# OF FREQUENCIES.*$", "$0\n" + "%-60sSINEX CODE".formatted(model));

        Files.writeString(folder.resolve("antennas.atx"), release.apply("IGS20_2417"));
        assertThat(Solved.in(folder, observations).command().err())
                .contains("the clocks were made with the old ones", "BeiDou-3");

        Files.writeString(folder.resolve("igs20_2401.atx"), release.apply("IGS20_2401"));
        assertThat(Solved.in(folder, observations).summary()).doesNotContain("antenna-release");
    }

    @Test
    @NeedsOutside
    void realClocksAreHeldAgainstTheAntennasRelease() throws IOException {
        Path before = TestData.real("stations/2026-021/30340210.26o.gz");
        Path since = TestData.real("stations/2026-121/ECJ02_26050100_01H.obs.gz");

        assertThat(Solved.in(folder, before, "--interval", "300").command().err())
                .contains("these calibrations are IGS20_2417", "QZSS");
        assertThat(Solved.in(folder, since, "--interval", "300").summary()).doesNotContain("antenna-release");
    }
}
