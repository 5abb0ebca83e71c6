package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.app.Ppp;
import ppp.app.SmallStation;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Vec3;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** Observation files as receivers and converters really write them: a real hour of ESBC, and a simulated station. */
class OddObservationsTest {
    private static final int FIELD = 16;

    @TempDir
    private static Path folder;

    private static SmallStation station;
    private static List<String> lines;
    private static Solved plain;

    @BeforeAll
    static void simulate() throws IOException {
        station = SmallStation.simulateIn(folder);
        lines = Files.readAllLines(station.observations());
        plain = Solved.in(folder, station.observations());
    }

    private static Path write(List<String> text) throws IOException {
        return Files.write(Files.createTempFile(folder, "odd", ".rnx"), text);
    }

    private static Solved solve(List<String> text, Object... options) throws IOException {
        return Solved.in(folder, write(text), List.of(options));
    }

    /** Changes the value in a column of a satellite's record, at an epoch's number; NaN blanks it. */
    private interface Change {
        double apply(int epoch, char system, int column, double value);
    }

    private static List<String> changed(List<String> text, Change change) {
        List<String> edited = new ArrayList<>();
        int epoch = -1;
        for (String line : text) {
            epoch += line.startsWith(">") ? 1 : 0;
            StringBuilder record = new StringBuilder(line);
            for (int at = 3; epoch >= 0 && !line.startsWith(">") && at + 14 <= line.length(); at += FIELD) {
                String field = line.substring(at, at + 14);
                double value = field.isBlank()
                        ? Double.NaN
                        : change.apply(epoch, line.charAt(0), at / FIELD, Double.parseDouble(field));
                record.replace(
                        at,
                        at + 14,
                        Double.isNaN(value) ? " ".repeat(14) : String.format(Locale.ROOT, "%14.3f", value));
            }
            edited.add(record.toString());
        }
        return edited;
    }

    private static double wavelengthMetres(char system, int column) {
        List<Band> bands =
                system == 'G' ? List.of(Band.L1, Band.L2, Band.L5) : List.of(Band.E1, Band.E5A, Band.E5B, Band.E6);
        return bands.get(column / 2).centre().wavelengthMetres();
    }

    private static void assertAsPlain(Solved odd) throws IOException {
        assertThat(odd.column("time")).isEqualTo(plain.column("time"));
        assertThat(odd.fixedEpochs()).isEqualTo(plain.fixedEpochs()).isGreaterThan(25);
        assertThat(odd.metresFrom(plain)).isLessThan(0.001);
    }

    @NeedsOutside
    @ParameterizedTest
    @CsvSource({"split-epochs,", "phase-clock-drifts,", "phase-sign, wrong sign", "types-miscounted, announces 5"})
    void aRealHourIsFixedThroughout(String name, String warning) throws IOException {
        Solved hour = Solved.in(
                folder, TestData.real("cases/" + name + ".rnx.gz"), "--products", TestData.real(Solved.ESBC_PRODUCTS));

        assertThat(hour.fixedEpochs()).isEqualTo(120);
        assertThat(hour.last()
                        .minus(new Vec3(3_582_104.766, 532_590.179, 5_232_755.139))
                        .norm())
                .isLessThan(0.03);
        assertThat(hour.command().err()).contains(Objects.requireNonNullElse(warning, ""));
        assertThat(hour.summary()).doesNotContain("duplicate-epoch", "phases-not-integer");
    }

    @NeedsOutside
    @Test
    void realFilesWithOtherSignalsAreJoinedAndFixed() throws IOException {
        Solved hours = Solved.in(
                folder,
                TestData.real("cases/signals-change-1.rnx.gz"),
                TestData.real("cases/signals-change-2.rnx.gz"),
                "--products",
                TestData.real(Solved.ESBC_PRODUCTS));

        assertThat(hours.fixedEpochs()).isGreaterThan(230);
        assertThat(hours.summary()).doesNotContain("phases-not-integer");
    }

    @Test
    void signalsMayChangeWithinAFileAndAnHour() throws IOException {
        // The second band gives way to the third, on which the receiver has another bias.
        Solved odd = solve(changed(
                lines,
                (epoch, system, column, value) ->
                        column / 2 == (epoch < 14 ? 2 : 1) ? Double.NaN : column == 5 ? value + 0.5 : value));

        assertThat(odd.column("satellites")).hasSize(30).allMatch(count -> Integer.parseInt(count) >= 15);
        assertThat(odd.column("status")).endsWith("fixed");
        assertThat(odd.metresFrom(plain)).isLessThan(0.03);
        assertThat(odd.summary()).contains("signals-changed").doesNotContain("phases-not-integer");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.003, -0.5, 20})
    void aPhaseClockMayDrift(double metresPerSecond) throws IOException {
        Solved odd = solve(changed(
                lines,
                (epoch, system, column, value) ->
                        value + column % 2 * 30 * epoch * metresPerSecond / wavelengthMetres(system, column)));

        assertThat(odd.fixedEpochs()).isGreaterThanOrEqualTo(plain.fixedEpochs() - 1);
        assertThat(odd.metresFrom(plain)).isLessThan(0.005);
        assertThat(odd.summary()).doesNotContain("cycle-slip", "code-outlier", "phases-not-integer");
        assertThat(odd.numbers("clock_ns"))
                .as("the codes' clock")
                .containsExactly(plain.numbers("clock_ns"), within(5.0));
    }

    @Test
    void theClockFollowsWhatIsCommonToCodesAndPhases() throws IOException {
        // One more nanosecond at each epoch.
        Solved odd = solve(changed(
                lines,
                (epoch, system, column, value) ->
                        value + epoch * 0.299792458 / (column % 2 == 0 ? 1 : wavelengthMetres(system, column))));

        double[] expected = plain.numbers("clock_ns");
        Arrays.setAll(expected, epoch -> expected[epoch] + epoch);
        assertThat(odd.numbers("clock_ns")).containsExactly(expected, within(0.02));
    }

    @Test
    void aVerdictDoesNotDenyTheFixesOfTheOtherSystem() throws IOException {
        List<String> shifted = lines.stream()
                .map(line -> line.matches("E\\d\\d.*")
                        ? changed(
                                        List.of(">", line),
                                        (epoch, system, column, value) -> value
                                                + column
                                                        % 2
                                                        * Math.sin(Integer.parseInt(line.substring(1, 3))
                                                                * (column + 2.0)))
                                .get(1)
                        : line)
                .toList();
        Solved odd = solve(shifted);

        assertThat(odd.fixedEpochs()).isPositive();
        assertThat(odd.command().out()).contains("only the others are fixed").doesNotContain("nothing is fixed");
    }

    @Test
    void oneSignalMayHaveTheWrongSign() throws IOException {
        Solved odd =
                solve(changed(lines, (epoch, system, column, value) -> system == 'E' && column == 3 ? -value : value));

        assertAsPlain(odd);
        assertThat(odd.command().err()).contains("wrong sign", "Galileo L5Q").doesNotContain("GPS L");
    }

    @Test
    void anEpochMayComeInABlockPerBand() throws IOException {
        List<String> first = changed(lines, (epoch, system, column, value) -> column < 2 ? value : Double.NaN);
        List<String> rest = changed(lines, (epoch, system, column, value) -> column < 2 ? Double.NaN : value);
        List<String> split = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= lines.size(); i++) {
            if (i == lines.size() || lines.get(i).startsWith(">")) {
                split.addAll(first.subList(start, i));
                split.addAll(start == 0 ? List.of() : rest.subList(start, i));
                start = i;
            }
        }

        assertAsPlain(solve(split));
    }

    private static List<String> withGpsTypes(String types) {
        return lines.stream()
                .map(line -> line.startsWith("G    6") ? "%-60sSYS / # / OBS TYPES".formatted(types) : line)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"G    4 C1C L1C C2W L2W C5Q L5Q", "G    9 C1C L1C C2W L2W C5Q L5Q"})
    void aWrongCountOfTypesGivesWayToTheList(String types) throws IOException {
        Solved odd = solve(withGpsTypes(types));

        assertAsPlain(odd);
        assertThat(odd.command().err()).contains("but lists 6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"G    6 C1C L1C C5Q L5Q", "G    6 C1C C1W L1C C2W L2W C5Q L5Q"})
    void aListThatDoesNotFitTheRecordsIsRefused(String types) throws IOException {
        assertThat(Ppp.run("run", write(withGpsTypes(types)), "--out", folder.resolve("none"))
                        .expect(3)
                        .err())
                .contains("announces 6", "the records do not fit");
    }

    /** The frames have the right marks and lengths, and nothing in them. */
    @ParameterizedTest
    @CsvSource({
        "log.bin, b562021504000000000000 00, convbin -r ubx",
        "log.bin, d30002000000 0000, convbin -r rtcm3",
        "log.bin, 24400000bb0f0c0000000000, convbin -r sbf",
        "log.bin, aa44120c2b000000020000000000 00000000, convbin -r nov",
        "log.bin, 0200570200000003, convbin -r rt17",
        "12340010.T02, 0000000d, Convert to RINEX"
    })
    void aRawLogIsNamedWithItsConverter(String name, String frame, String advice) throws IOException {
        Path log = Files.write(
                Files.createTempDirectory(folder, "raw").resolve(name),
                HexFormat.of().parseHex("0a7f" + frame.replace(" ", "").repeat(5)));

        assertThat(Ppp.run("run", log, "--out", folder.resolve("none"))
                        .expect(3)
                        .err())
                .contains(name, advice);
    }

    @NeedsOutside
    @Test
    void aReceiverInOrbitIsNamed() {
        Path flight = TestData.real("cases/in-orbit");

        assertThat(Ppp.run(
                                "run",
                                flight.resolve("grcb2080.10o.gz"),
                                "--products",
                                flight,
                                "--products",
                                TestData.real("formats/igs14_1958.atx.gz"),
                                "--out",
                                folder.resolve("none"))
                        .expect(3)
                        .err())
                .contains("in orbit, about 480 km up");
    }

    @Test
    void tagsDeclaredInGlonassTimeAreHeldAgainstTheOrbits() throws IOException {
        Solved declared = solve(lines.stream()
                .map(line -> line.contains("TIME OF FIRST OBS") ? line.replace("GPS    ", "GLONASS") : line)
                .toList());

        assertThat(declared.column("time")).isEqualTo(plain.column("time"));
        assertThat(declared.metresFrom(plain)).isLessThan(0.001);
        assertThat(declared.command().err()).contains("18 s late, as when tags in GPS time are declared");
    }

    @Test
    void aSecondPassForRoundedTagsWritesEachResidualOnce() throws IOException {
        Path late = write(lines.stream()
                .map(line -> line.startsWith(">") ? line.replace(".0000000", ".0100000") : line)
                .toList());
        Solved mended = Solved.in(folder, late, "--causal", "--residuals");
        List<String> rows = Files.readAllLines(mended.out().resolve("residuals.csv"));

        assertThat(mended.command().err()).contains("10.00 ms late");
        assertThat(rows)
                .hasSameSizeAs(Files.readAllLines(Solved.in(folder, station.observations(), "--causal", "--residuals")
                        .out()
                        .resolve("residuals.csv")));
    }
}
