package ppp.internal.input.rinex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static ppp.internal.input.Rinex.labelled;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.Rinex;
import ppp.internal.input.ScratchFiles;
import ppp.internal.input.catalog.ObservationFiles;

class ObservationFormatsTest extends ScratchFiles {
    private static final String RINEX3 = Rinex.plain(3.04, 0, 6);

    @ParameterizedTest
    @CsvSource({"2.11,false", "2.11,true", "3.04,false", "3.04,true", "4.01,false", "4.01,true"})
    void everyVersionGivesTheValuesWritten(double version, boolean compact) throws IOException {
        List<ObservationEpoch> epochs = epochs(compact ? Rinex.hatanaka(version, 0, 8) : Rinex.plain(version, 0, 8));

        assertThat(numbers(epochs)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
        assertThat(epochs.get(0).header())
                .isEqualTo(new StationHeader(
                        "TEST",
                        "",
                        "A RECEIVER",
                        "TEST_ANT        DOME",
                        new Vec3(0.01, 0.02, 1.25),
                        Map.of(),
                        "2",
                        "1",
                        "1.0"));
        for (int i = 0; i < 8; i++) {
            List<SatelliteObservations> all = epochs.get(i).satellites();
            assertThat(all).extracting(one -> one.satellite().toString()).containsExactly("G05", "G12", "E11");
            assertThat(all.get(0).signals()).hasToString(version < 3 ? "[G1C, G2W, G5X]" : "[G1C, G2W, G5Q]");
            assertThat(all.get(0).signals())
                    .isSameAs(epochs.get(0).satellites().get(1).signals());
            assertThat(all.get(0).lossOfLock()).isEqualTo(i == 3 ? 2 : 0);
            assertThat(all.get(0).phaseCycles()).containsExactly(values("G05", i, 1, 4, 6));
            assertThat(Arrays.toString(all.get(1).codeMetres())).isEqualTo(Arrays.toString(values("G12", i, 0, 3, 5)));
        }
        assertThat(warnings.list()).hasSize(1);
        assertThat(warning("system-not-supported")).endsWith(": NavIC");
    }

    private static double[] values(String satellite, int epoch, int... columns) {
        return Arrays.stream(columns)
                .mapToLong(column -> Rinex.thousandths(satellite, epoch, column))
                .mapToDouble(value -> value == 0 ? Double.NaN : value / 1000.0)
                .toArray();
    }

    private SatelliteObservations first(String text) throws IOException {
        return epochs(text).get(0).satellites().get(0);
    }

    @Test
    void glonassComesWithTheChannelsThatTheHeaderLists() throws IOException {
        String slots = labelled("  9 R01  1 R02 -4 R03  5 R04  6 R05  1 R06 -4 R07  5 R08 xx", "GLONASS SLOT / FRQ #")
                + labelled("    R10 -7 R11 44", "GLONASS SLOT / FRQ #");
        String text = edit(edit(RINEX3, "I07", "R07"), "I    7", slots + "R    7");
        ObservationEpoch epoch = epochs(text).get(0);

        assertThat(epoch.header().glonassChannels())
                .hasToString("{R01=1, R02=-4, R03=5, R04=6, R05=1, R06=-4, R07=5, R10=-7}");
        assertThat(epoch.satellites().get(1).signals()).hasToString("[R1C, R2P, R3Q]");
        assertThat(epochs(edit(Rinex.plain(2.11, 0, 1), "I07", "R07"))
                        .get(0)
                        .satellites()
                        .get(1)
                        .signals())
                .hasToString("[R1C, R2P]");
    }

    @Test
    void aMiscountOfGlonassTypesGoesByTheirList() throws IOException {
        assertThat(epochs(edit(edit(RINEX3, "I07", "R07"), "I    7", "R    8"))
                        .get(0)
                        .satellites())
                .hasSize(4);
        assertThat(warnings.list()).anyMatch(warning -> warning.message().contains("announces 8"));
    }

    @Test
    void aListOfGlonassTypesThatDoesNotFitCostsOnlyGlonass() throws IOException {
        assertThat(epochs(edit(RINEX3, "I07", "R07").replaceFirst("I(    7.{24}).{4}", "R$1    "))
                        .get(0)
                        .satellites())
                .hasSize(3);
        assertThat(warning("signal-unknown")).endsWith("GLONASS");
    }

    @Test
    void systemsNotAskedForAreSkippedSilently() throws IOException {
        try (ObservationSource source =
                ObservationFiles.open(List.of(write(RINEX3)), Set.of(GnssSystem.GALILEO), warnings)) {
            assertThat(source.next().satellites())
                    .extracting(one -> one.satellite().toString())
                    .containsExactly("E11");
        }
        assertThat(warnings.list()).isEmpty();
    }

    @Test
    void theOnePhaseOfRinex2GoesWithEachCodeOfItsBand() throws IOException {
        SatelliteObservations one = first(edit(Rinex.plain(2.11, 0, 1), "    S1", "    P1"));

        assertThat(one.signals()).hasToString("[G1C, G1W, G2W, G5X]");
        assertThat(one.phaseCycles()).containsExactly(values("G05", 0, 1, 1, 4, 6));
    }

    @Test
    void rinex2NamesContinueAfterTwelveSatellites() throws IOException {
        String record = "  21000000.000 7 105000000.000 7\n\n";
        String text = Rinex.header(2.11) + " 24  2  4  0  0  0.0000000  0 13  1  2  3  4  5  6  7  8  9 10 11 12\n"
                + " ".repeat(32) + "G13\n" + record.repeat(13);

        assertThat(epochs(text.stripTrailing()).get(0).satellites())
                .extracting(one -> one.satellite().prn())
                .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13);
    }

    @ParameterizedTest
    @CsvSource({"3.02,I,B1I", "3.02,X,B1I", "3.04,I,B1I", "3.04,X,B1C", "3.04,P,B1C"})
    void beidouBand1DependsOnVersionAndTracking(double version, String mode, Band band) throws IOException {
        String text = edit(Rinex.plain(version, 0, 1), "E    7 C1C L1C", "C    7 C1" + mode + " L1" + mode);

        assertThat(epochs(edit(text, "E11", "C11"))
                        .get(0)
                        .satellites()
                        .get(2)
                        .signals()
                        .get(0)
                        .band())
                .isEqualTo(band);
    }

    @Test
    void scaleFactorsDivideAndPhaseShiftsAreNotAppliedAgain() throws IOException {
        String extra = labelled("G   10   1 L2W", "SYS / SCALE FACTOR")
                + labelled("G L5Q -0.25000  12 G01 G02 G03 G04 G05 G06 G07 G08 G09 G10", "SYS / PHASE SHIFT")
                + labelled("                   G11 G12", "SYS / PHASE SHIFT")
                + labelled("     0", "# OF SATELLITES")
                + labelled("program             someone             1 Jan 25", "PGM / RUN BY / DATE");
        double[] expected = values("G05", 0, 1, 4, 6);
        expected[1] /= 10;

        assertThat(first(edit(RINEX3, Rinex.END_OF_HEADER, extra + Rinex.END_OF_HEADER))
                        .phaseCycles())
                .containsExactly(expected);
    }

    @Test
    void aBlankEpochFlagAndAMiscountOfUnusedTypesDoNoHarm() throws IOException {
        String blankFlags = edit(Rinex.plain(2.11, 0, 2), "  0  4", "     4");

        assertThat(numbers(epochs(blankFlags))).containsExactly(0, 1);
        assertThat(epochs(edit(RINEX3, "I    7", "I    9"))).hasSize(6);
    }

    @Test
    void zeroIsAbsent() throws IOException {
        assertThat(first(edit(RINEX3, "G05  21000000.000", "G05         0.000")).codeMetres()[0])
                .isNaN();
    }

    @Test
    void aHalfCyclePhaseIsKeptWithItsFlags() throws IOException {
        String phase = Rinex.format("%14.3f", values("G05", 3, 4)[0]);
        List<ObservationEpoch> epochs = epochs(edit(RINEX3, phase + "1", phase + "3"));

        assertThat(epochs.get(3).satellites().get(0).phaseCycles()[1]).isCloseTo(values("G05", 3, 4)[0], within(1e-3));
        assertThat(epochs)
                .extracting(epoch -> epoch.satellites().get(0).lossOfLock())
                .containsExactly(0L, 0L, 0L, 2L, 0L, 0L);
        assertThat(epochs)
                .extracting(epoch -> epoch.satellites().get(0).halfCycles())
                .containsExactly(0L, 0L, 0L, 2L, 0L, 0L);
    }

    @Test
    void timeTagsKeepTheirFractionAndIgnoreTheClockOffset() throws IOException {
        ObservationEpoch epoch = epochs(
                        edit(RINEX3, "00 00  0.0000000  0  4", "00 00  0.0430001  1  4       0.001000000000"))
                .get(0);

        assertThat(epoch.time().nanos() - Rinex.START.nanos()).isEqualTo(43_000_100);
        assertThat(epoch.powerFailure()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"GAL,2024,0", "BDT,2024,14", "GLO,2024,18", "UTC,2016,17", "UTC,1999,13", "UTC,2090,18"})
    void otherTimeSystemsBecomeGpsTime(String system, int year, int seconds) throws IOException {
        String text = edit(RINEX3, "     GPS", "     " + system).replace("> 2024", "> " + year);

        assertThat(epochs(text).get(0).time()).isEqualTo(GpsTime.of(year, 2, 4, 0, 0, seconds));
    }

    @Test
    void onlyVersionAndTypesAreNeededInAHeader() throws IOException {
        String text = RINEX3.lines().findFirst().orElseThrow() + "\n" + Rinex.GPS_TYPES + Rinex.END_OF_HEADER
                + Rinex.epochs(3, 0, 2);

        assertThat(epochs(text)).extracting(epoch -> epoch.satellites().size()).containsExactly(2, 2);
        assertThat(warning("antenna-height-missing")).isNotEmpty();
        assertThat(warning("signal-unknown")).endsWith("Galileo");
    }

    @Test
    void unknownSystemsBandsAndNumbersAreReported() throws IOException {
        List<ObservationEpoch> epochs = epochs(
                RINEX3.replace("I07", "X07").replace("C7Q L7Q", "C9Q L9Q").replace("G12", "G00"));

        assertThat(epochs.get(0).satellites())
                .extracting(one -> one.signals().toString())
                .containsExactly("[G1C, G2W, G5Q]", "[E1C, E5Q]");
        assertThat(warning("system-not-supported")).endsWith("system X");
        assertThat(warning("signal-unknown")).endsWith("E C9Q, E L9Q");
        assertThat(warning("satellite-unknown")).endsWith("G00");
    }

    @ParameterizedTest
    @CsvSource({"2.11,false", "2.11,true", "3.04,false", "3.04,true"})
    void anEventWithoutADateChangesTheAntenna(double version, boolean compact) throws IOException {
        String opening = version < 3 ? (compact ? "&" : " ") : ">   ";
        String event = opening + " ".repeat(27) + "4  3\n"
                + labelled("> spliced here", "COMMENT")
                + labelled("3                   OTHER NONE", "ANT # / TYPE")
                + labelled("        2.0000", "ANTENNA: DELTA H/E/N");
        List<ObservationEpoch> epochs = epochs(
                compact
                        ? Rinex.hatanaka(version, 0, 2) + event + Rinex.hatanakaEpochs(version, 2, 4)
                        : Rinex.plain(version, 0, 2) + event + Rinex.epochs(version, 2, 4));

        assertThat(epochs)
                .extracting(epoch -> epoch.header().antennaOffsetMetres().z())
                .containsExactly(1.25, 1.25, 2.0, 2.0);
        assertThat(epochs.get(3).header()).isSameAs(epochs.get(2).header());
        assertThat(epochs.get(3).header().antennaType()).isEqualTo("OTHER           NONE");
        assertThat(warning("header-changed")).endsWith("2024-02-04T00:01:00");
        assertThat(warning("damaged-record")).isEmpty();
    }

    @Test
    void anEventCanChangeTheTypesAndSlipRecordsAreNoObservations() throws IOException {
        String events = ">" + " ".repeat(30) + "4  1\n" + Rinex.GPS_TYPES.replace("C2W L2W", "C2L L2L")
                + Rinex.epochs(3, 9, 10).replace("  0  4", "  6  4");
        List<ObservationEpoch> epochs = epochs(Rinex.plain(3.04, 0, 1) + events + Rinex.epochs(3, 1, 2));

        assertThat(epochs)
                .extracting(epoch -> epoch.satellites().get(0).signals().get(1).toString())
                .containsExactly("G2W", "G2L");
    }

    @Test
    void filesAreJoinedInTimeWhateverTheirOrderAndOverlap() throws IOException {
        Path early = write(Rinex.plain(3.04, 0, 4));
        Path middle = write(Rinex.hatanaka(3.04, 2, 6));
        Path late = write(Rinex.plain(3.04, 8, 10));
        List<ObservationEpoch> epochs = Rinex.readAll(warnings, late, middle, write(Rinex.header(3.04)), early);

        assertThat(numbers(epochs)).containsExactly(0, 1, 2, 3, 4, 5, 8, 9);
        assertThat(epochs.get(7).header()).isSameAs(epochs.get(0).header());
        assertThat(epochs.get(7).satellites().get(0).signals())
                .isSameAs(epochs.get(0).satellites().get(0).signals());
        assertThat(epochs).allSatisfy(epoch -> assertThat(epoch.satellites()).hasSize(3));
        assertThat(warning("duplicate-epoch")).endsWith(": 2024-02-04T00:01:00, 2024-02-04T00:01:30");
        assertThat(warning("file-unusable")).contains("no readable epoch");
    }

    @Test
    void filesOfOneSystemEachAreMerged() throws IOException {
        Path gps = write(RINEX3.replace("E11", "R11"));
        Path galileo = write(RINEX3.replace("G05", "I05").replace("G12", "I12"));

        assertThat(Rinex.readAll(warnings, gps, galileo))
                .hasSize(6)
                .allSatisfy(epoch -> assertThat(epoch.satellites()).hasSize(3));
        assertThat(warning("duplicate-epoch")).isEmpty();
    }

    @Test
    void filesPastedEndToEndAreReadThrough() throws IOException {
        String text = Rinex.hatanaka(3.04, 0, 2)
                + Rinex.plain(2.11, 2, 4)
                + Rinex.plain(3.04, 4, 5)
                + Rinex.hatanaka(3.04, 4, 7);

        assertThat(numbers(epochs(text))).containsExactly(0, 1, 2, 3, 4, 5, 6);
        assertThat(warning("damaged-record")).isEmpty();
    }

    @Test
    void twoStationsAreNotJoined() throws IOException {
        Path one = write(RINEX3);
        Path other = write(edit(RINEX3, "TEST  ", "ELSE  "));

        assertThatThrownBy(() -> Rinex.readAll(warnings, one, other))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("ELSE", "TEST");
    }

    @Test
    void theSpanIsThatOfTheEpochsNotOfTheHeader() throws IOException {
        assertThat(ObservationFiles.span(write(Rinex.hatanaka(3.04, 2, 7))))
                .isEqualTo(
                        new ObservationFiles.Span(Rinex.START.plusSeconds(60), Rinex.START.plusSeconds(180), "TEST"));
    }

    @ParameterizedTest
    @ValueSource(strings = {" 00000", "3&1234 00123", "-12   4 5"})
    void compactVersionThreePointOneMayCarryPicoseconds(String clockLine) throws IOException {
        String text = edit(Rinex.hatanaka(3.04, 0, 3), "3.0                 COMPACT", "3.1                 COMPACT");
        String carrying = text.replaceFirst("(?m)^(>.*\n).*", "$1" + clockLine);

        assertThat(carrying).isNotEqualTo(text);
        assertThat(numbers(epochs(carrying))).containsExactly(0, 1, 2);
        assertThat(warning("damaged-record")).isEmpty();
    }
}
