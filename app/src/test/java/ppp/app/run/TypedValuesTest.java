package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.app.Ppp;
import ppp.app.SmallStation;
import ppp.internal.gnss.Site;

/** Options as people type them. */
class TypedValuesTest {
    @TempDir
    private static Path folder;

    private static SmallStation station;

    @BeforeAll
    static void simulate() throws IOException {
        station = SmallStation.simulateIn(folder);
    }

    private static Solved solve(Object... options) throws IOException {
        return Solved.in(folder, station.observations(), "--to", "00:05", List.of(options));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5", "1,5", "1.5m", "1,50 m", "150cm", "1500MM", "1,500", "1,500m"})
    void aHeightMayHaveACommaOrAUnit(String height) throws IOException {
        assertThat(solve("--antenna-height", height).command().out())
                .contains("Antenna: SIMULATED NONE, 1.5000 m above the marker", "Verdict: good");
    }

    @ParameterizedTest
    @CsvSource({"150, above 5 m", "-1.5, negative"})
    void anOddHeightLowersTheVerdict(String height, String what) throws IOException {
        Path header = Files.writeString(
                Files.createTempFile(folder, "high", ".rnx"),
                Files.readString(station.observations()).replace("        1.2500", "%14s".formatted(height)));

        for (Solved odd : List.of(solve("--antenna-height", height), Solved.in(folder, header))) {
            assertThat(odd.command().out()).contains("Verdict: caution", "antenna height");
            assertThat(odd.command().err()).contains(what);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"SIMULATD NONE", "simulated_none", "SIMUL"})
    void aNearlyRightAntennaGetsTheNearestName(String name) throws IOException {
        assertThat(solve("--antenna", name).command().err()).contains("The nearest names are 'SIMULATED NONE'");
    }

    @Test
    void listsMayHaveNamesAndBlanks() throws IOException {
        Solved solved = solve("--systems", "GPS,", "galileo", "--export", "pos, tro", "--converged", "10cm,", "20cm");

        assertThat(solved.command().out()).contains("GPS + Galileo", "(0.1, 0.2 m)", ".pos", ".tro");
        assertThat(solve("--systems", "Galileo").command().out()).doesNotContain("GPS +");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"%s,%s,%s | .", "%s, %s, %s | .", "%s %s %sm | .", "%s;%s;%s | ,", "%s %s %s | ,"})
    void aReferenceMayBeGeodetic(String form, char mark) throws IOException {
        Site site = Site.at(station.position());
        String typed = form.formatted(
                        Math.toDegrees(site.latitudeRadians()),
                        Math.toDegrees(site.longitudeRadians()),
                        site.heightMetres())
                .replace('.', mark);

        assertThat(solve("--reference", typed).column("up"))
                .isEqualTo(solve("--reference", station.coordinates()).column("up"));
    }

    @ParameterizedTest
    @CsvSource({"etrs89, ETRF2000", "nad83, NAD83(2011)", "igs20, ITRF2020"})
    void aSystemsNameIsTakenForItsUsualFrame(String name, String frame) throws IOException {
        Ppp command = solve("--frame", name).command();

        assertThat(command.err()).contains(name + " is taken as " + frame);
        assertThat(command.out()).contains(frame);
    }

    @ParameterizedTest
    @CsvSource({
        "--session, 60, '60s, 60m or 60h'",
        "--frame, wgs84, type ITRF2020",
        "--antenna-height, '1,250mm', type 1250mm",
        "--antenna-height, 1.250 MM, type 1250mm",
        "--antenna-height, '2,000cm', ambiguous"
    })
    void anAmbiguousValueIsToldWhatToType(String option, String value, String advice) {
        assertThat(Ppp.run("run", station.observations(), option, value)
                        .expect(2)
                        .err())
                .contains(advice);
    }

    @Test
    void aHashInAnOptionsFileLosesNothing() throws IOException {
        Path out = folder.resolve("job#12");
        Path options = Files.writeString(folder.resolve("job.txt"), "--out " + out + " --antenna-height 1.5");

        assertThat(Ppp.run("run", station.observations(), "@" + options)
                        .expect(0)
                        .out())
                .contains("1.5000 m above");
        assertThat(out.resolve("summary.json")).exists();
    }

    @Test
    void aMastInTheHeaderIsOnlyAWarning() throws IOException {
        Path header = Files.writeString(
                folder.resolve("mast.rnx"),
                Files.readString(station.observations()).replace("        1.2500", "        6.0000"));
        Ppp mast = Solved.in(folder, header).command();

        assertThat(mast.out()).contains("Verdict: good");
        assertThat(mast.err()).contains("warning: the antenna height of 6.0 m");
        assertThat(solve("--antenna-height", "6").command().out()).contains("Verdict: caution");
    }

    @Test
    void aStrayAtIsRefused() {
        assertThat(Ppp.run("run", "@" + station.observations()).expect(3).err())
                .contains("holds RINEX observations, not options; leave out the @");
    }
}
