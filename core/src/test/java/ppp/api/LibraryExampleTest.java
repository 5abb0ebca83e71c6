package ppp.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.internal.gnss.Vec3;
import ppp.internal.simulation.Simulated;
import ppp.testdata.TestData;

class LibraryExampleTest {
    /** The example of docs/library.md. */
    static double[] finalPosition(Path observations, Path products) throws IOException {
        Track track = Positioning.of(List.of(observations), List.of(products))
                .model("uncombined")
                .solve();
        track.warnings().forEach(System.err::println);
        Position last = track.positions().get(track.positions().size() - 1);
        return last.xyzMetres();
    }

    @Test
    void theExampleFindsTheStation(@TempDir Path folder) throws IOException {
        Simulated station = Simulated.in(folder, Simulated.scenario(0.5));
        double[] xyz = finalPosition(station.observations(), folder);
        assertThat(station.errorMetres(new Vec3(xyz[0], xyz[1], xyz[2]))).isLessThan(0.02);
    }

    @Test
    void theManualShowsThisExample() throws IOException {
        String source = Files.readString(TestData.project("core/src/test/java/ppp/api/LibraryExampleTest.java"));
        String manual = Files.readString(TestData.project("docs/library.md"));
        String example = manual.substring(manual.indexOf("```java") + "```java".length(), manual.lastIndexOf("```"));
        assertThat(example).contains("Positioning.of");
        assertThat(source).containsIgnoringWhitespaces(example);
    }

    @Test
    void faultsAreNamed(@TempDir Path folder) {
        Positioning absent = Positioning.of(List.of(folder.resolve("none.rnx")), List.of(folder));
        assertThatThrownBy(absent::solve).isInstanceOf(IOException.class).hasMessageContaining("none.rnx");
        assertThatThrownBy(() -> absent.model("quadruple")).hasMessageContaining("wl-ewl");
    }
}
