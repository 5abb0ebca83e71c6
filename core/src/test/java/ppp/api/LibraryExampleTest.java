package ppp.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.simulation.Simulated;
import ppp.testdata.TestData;

class LibraryExampleTest {
    private static final double SIMULATED_ANTENNA_METRES = 1.25;

    @Test
    void theManualsExampleRunsAsItStands(@TempDir Path folder) throws Exception {
        Simulated station = Simulated.in(folder.resolve("data"), Simulated.scenario(0.5));
        String manual = Files.readString(TestData.project("docs/library.md"));
        Path source = Files.writeString(
                folder.resolve("Survey.java"),
                manual.substring(manual.indexOf("```java") + "```java".length(), manual.lastIndexOf("```")));

        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString(),
                        station.observations().toString(),
                        station.folder().toString())
                .redirectErrorStream(true)
                .start();

        String printed = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(printed).contains("good in ITRF2014");
        double[] point = Stream.of(printed.substring(printed.lastIndexOf("S001 ") + 5)
                        .strip()
                        .split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        // The example gives another antenna height than the file's, and another frame by some millimetres.
        double heightMetres = point[2] + 1.5 - SIMULATED_ANTENNA_METRES;
        assertThat(station.errorMetres(Site.atGeodetic(Math.toRadians(point[0]), Math.toRadians(point[1]), heightMetres)
                        .positionMetres()))
                .isLessThan(0.02);
    }

    @Test
    void aMoveGivesTwoOccupations(@TempDir Path folder) throws IOException {
        Simulated station = Simulated.hours(1).move(1800, 1, new Vec3(0, 0, 2)).in(folder);

        Track track =
                Positioning.of(List.of(station.observations()), List.of(folder)).solve();

        assertThat(track.occupations()).extracting(Position::occupation).containsExactly(0, 1);
        assertThat(track.occupations().stream()
                        .mapToDouble(Position::heightMetres)
                        .toArray())
                .containsExactly(new double[] {300, 302}, within(0.03));
        assertThat(track.notices()).extracting(Notice::code).contains("antenna-moved");
    }

    @Test
    void theSpanSessionsSystemsAndFrameAreKept(@TempDir Path folder) throws IOException {
        Simulated station = Simulated.in(folder, Simulated.scenario(0.5));
        LocalDateTime start = Simulated.START.toDateTime();
        Positioning part = Positioning.of(List.of(station.observations()), List.of(folder))
                .span(start.plusMinutes(10), start.plusMinutes(20))
                .sessions(Duration.ofMinutes(5))
                .model("dual-if");

        List<Position> both = part.solve().positions();
        Track moved = part.frame("etrs89").solve();

        assertThat(both).hasSize(20).extracting(Position::session).containsOnly(0, 1);
        assertThat(part.systems("G").solve().positions().get(0).sigmaMetres()[2])
                .isGreaterThan(1.1 * both.get(0).sigmaMetres()[2]);
        assertThat(moved.frame()).isEqualTo("ETRF2000");
        assertThat(Math.abs(
                        moved.positions().get(0).xyzMetres()[0] - both.get(0).xyzMetres()[0]))
                .isBetween(0.2, 1.5);
        assertThat(moved.notices())
                .anyMatch(notice -> notice.code().equals("frame-off-plate")
                        && notice.severity().equals("serious"));
    }

    @Test
    void theAntennaMaskGridAndGeoidAreKept(@TempDir Path folder) throws IOException {
        Simulated station = Simulated.in(folder.resolve("data"), Simulated.scenario(0.25));
        ByteBuffer level = ByteBuffer.allocate(56)
                .putDouble(-90)
                .putDouble(-180)
                .putDouble(180)
                .putDouble(360)
                .putInt(2)
                .putInt(2);
        level.asFloatBuffer().put(new float[] {40, 40, 40, 40});
        Positioning plain = Positioning.of(List.of(station.observations()), List.of(station.folder()));

        Position usual = plain.solve().occupations().get(0);
        Track track = plain.antenna("OTHER NONE")
                .elevationMaskDegrees(30)
                .causal()
                .grid("EPSG:3857")
                .geoid(Files.write(folder.resolve("level.gtx"), level.array()))
                .solve();

        Position point = track.occupations().get(0);
        assertThat(usual.status()).isEqualTo("fixed");
        assertThat(usual.gridCoordinates()[0]).isNaN();
        assertThat(track.warnings()).anyMatch(warning -> warning.contains("replaced by 'OTHER"));
        assertThat(point.sigmaMetres()[2]).isGreaterThan(1.5 * usual.sigmaMetres()[2]);
        assertThat(point.orthometricHeightMetres()).isCloseTo(point.heightMetres() - 40, within(1e-6));
        assertThat(point.gridCoordinates()[0])
                .isCloseTo(6_378_137 * Math.toRadians(point.longitudeDegrees()), within(1e-3));
        assertThatThrownBy(plain.causal().smoothed()::solve).hasMessageContaining("causal() forbids");
    }

    @Test
    void faultsAreNamed(@TempDir Path folder) {
        Positioning absent = Positioning.of(List.of(folder.resolve("none.rnx")), List.of(folder));
        assertThatThrownBy(absent::solve).isInstanceOf(IOException.class).hasMessageContaining("none.rnx");
        assertThatThrownBy(() -> absent.model("quadruple")).hasMessageContaining("wl-ewl");
    }
}
