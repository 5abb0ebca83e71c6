package ppp.internal.input.rinex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.ProductText;
import ppp.internal.input.Rinex;
import ppp.internal.input.ScratchFiles;

class DamagedObservationsTest extends ScratchFiles {
    /** Twelve header lines, then five lines for each epoch. */
    private static final String PLAIN = Rinex.plain(3.04, 0, 6);

    /** Fourteen header lines, then six lines for each epoch; the compression restarts at epoch 5. */
    private static final String COMPACT = Rinex.hatanaka(3.04, 0, 5) + Rinex.hatanakaEpochs(3.04, 5, 7);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "G05  2098x435.404",
                "G05 20985435.404",
                "G05           NaN",
                "G05**************",
                "?05  20985435.404"
            })
    void aDamagedRecordCostsOneSatelliteAtOneEpoch(String start) throws IOException {
        List<ObservationEpoch> epochs = epochs(editLine(PLAIN, 19, line -> start + line.substring(17)));

        assertThat(epochs).extracting(epoch -> epoch.satellites().size()).containsExactly(3, 2, 3, 3, 3, 3);
        assertThat(warning("damaged-record")).isEqualTo("file0: damaged records were skipped: line 19");
    }

    @Test
    void aDamagedEpochLineCostsThatEpoch() throws IOException {
        assertThat(numbers(epochs(editLine(PLAIN, 18, line -> line.replace("02 04", "02 31")))))
                .containsExactly(0, 2, 3, 4, 5);
        assertThat(warning("damaged-record")).endsWith(": line 18");
    }

    @Test
    void aWildTimeTagDoesNotHideTheEpochsAfterIt() throws IOException {
        assertThat(numbers(epochs(editLine(PLAIN, 23, line -> line.replace("2024", "2034")))))
                .containsExactly(0, 1, 3, 4, 5);
        assertThat(warning("epoch-out-of-order")).endsWith("2034-02-04T00:01:00");
    }

    @Test
    void repeatedEpochsAreUsedOnce() throws IOException {
        String text = Rinex.plain(3.04, 0, 3) + Rinex.epochs(3, 2, 5) + Rinex.epochs(3, 0, 6);

        assertThat(numbers(epochs(text))).containsExactly(0, 1, 2, 3, 4, 5);
        assertThat(warning("duplicate-epoch")).contains("00:01:00");
    }

    @Test
    void anEmptyHatanakaEpochLineRepeatsTheEpoch() throws IOException {
        String text = editLine(COMPACT, 21, line -> " ");

        assertThat(numbers(epochs(editLine(text, 27, line -> " ".repeat(17) + "1"))))
                .containsExactly(0, 2, 3, 4, 5, 6);
        assertThat(warning("duplicate-epoch")).endsWith("00:00:00");
    }

    @Test
    void aRinex2EpochWithALineTooFewOrTooManyIsLeftOut() throws IOException {
        String text = Rinex.plain(2.11, 0, 4);

        assertThat(numbers(epochs(editLine(text, 21, line -> "")))).containsExactly(0, 2, 3);
        assertThat(numbers(epochs(editLine(text, 21, line -> line + "\n" + line))))
                .containsExactly(0, 2, 3);
    }

    @Test
    void aDamagedDifferenceCostsItsSatelliteUntilTheRestart() throws IOException {
        List<ObservationEpoch> epochs = epochs(editLine(COMPACT, 29, line -> "x" + line));

        assertThat(epochs).extracting(epoch -> epoch.satellites().size()).containsExactly(3, 3, 2, 2, 2, 3, 3);
        assertThat(warning("damaged-record")).endsWith(": line 29 (G05)");
    }

    @Test
    void aLostOrDoubledHatanakaLineNeverShiftsValuesToAnotherSatellite() throws IOException {
        assertThat(numbers(epochs(editLine(COMPACT, 29, line -> "")))).containsExactly(0, 1, 5, 6);
        assertThat(numbers(epochs(editLine(COMPACT, 29, line -> line + "\n" + line))))
                .containsExactly(0, 1, 5, 6);
        assertThat(warning("damaged-record")).contains("skipped up to its next restart");
    }

    @ParameterizedTest
    @CsvSource({"2.11,false", "2.11,true", "3.04,false", "3.04,true"})
    void aCutAtAnyByteNeverGivesAWrongValue(double version, boolean compact) throws IOException {
        String text = compact ? Rinex.hatanaka(version, 0, 4) : Rinex.plain(version, 0, 4);
        int threeEpochs = (compact ? Rinex.hatanaka(version, 0, 3) : Rinex.plain(version, 0, 3)).length();
        List<ObservationEpoch> whole = epochs(text);
        for (int length = threeEpochs + 1; length < text.length(); length++) {
            Warnings found = new Warnings();
            List<ObservationEpoch> cut = Rinex.readAll(found, write(text.substring(0, length)));
            assertThat(cut).hasSizeBetween(3, 4);
            if (cut.size() == 3 && !text.substring(threeEpochs, length).isBlank()) {
                assertThat(found.list())
                        .extracting(Warning::code)
                        .as("cut at %d", length)
                        .contains("truncated-file");
            }
            List<SatelliteObservations> last = cut.get(cut.size() - 1).satellites();
            for (int i = 0; i < last.size(); i++) {
                SatelliteObservations expected =
                        whole.get(cut.size() - 1).satellites().get(i);
                assertAbsentOrEqual(last.get(i).codeMetres(), expected.codeMetres());
                assertAbsentOrEqual(last.get(i).phaseCycles(), expected.phaseCycles());
            }
        }
    }

    private static void assertAbsentOrEqual(double[] values, double[] expected) {
        for (int i = 0; i < values.length; i++) {
            assertThat(values[i]).isIn(Double.NaN, expected[i]);
        }
    }

    @Test
    void unusableFilesAreRefusedWithTheirCause() throws IOException {
        Map<Path, String> causes = Map.of(
                folder.resolve("absent"),
                "no such file",
                folder,
                "is a folder",
                write(""),
                "is empty",
                write(ProductText.LOGIN_PAGE),
                "is an HTML page",
                write(ProductText.BIASES),
                "holds Bias-SINEX biases, not RINEX observations",
                write(PLAIN.substring(0, 400)),
                "ends before END OF HEADER",
                write(Rinex.header(3.04)),
                "holds no epochs",
                write(PLAIN.replaceFirst("(G    7.{24}).{4}", "$1    ")),
                "announces 7 observation types but lists 6",
                write(edit(PLAIN, "1.2500", "1.25oo")),
                "line 7: the header line ANTENNA: DELTA H/E/N is damaged",
                write(edit(PLAIN, "     GPS", "     XYZ")),
                "unknown time system XYZ");

        causes.forEach((file, cause) -> assertThatThrownBy(() -> Rinex.readAll(warnings, file))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file + ": ")
                .hasMessageContaining(cause));
    }
}
