package ppp.app.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.app.Ppp;
import ppp.app.SmallStation;

class SurveyTest {
    @TempDir
    Path folder;

    private Ppp survey(String book, Object... options) throws IOException {
        return Ppp.run(
                "batch",
                folder.resolve("job"),
                "--field-book",
                Files.writeString(folder.resolve("book.csv"), book),
                "--crs",
                "25832",
                "--out",
                folder.resolve("out"),
                List.of(options));
    }

    private List<String> column(String file, String name) throws IOException {
        return SmallStation.column(folder.resolve("out").resolve(file), name);
    }

    private double number(String file, String name, int row) throws IOException {
        return Double.parseDouble(column(file, name).get(row));
    }

    private List<Object> copies(String... names) throws IOException {
        SmallStation station = SmallStation.simulateIn(folder);
        for (String name : names) {
            station.copyTo(folder.resolve("job/" + name + ".rnx"));
        }
        return List.of("--products", station.products());
    }

    @Test
    void visitsAreAveragedAndAWrongHeightLowersTheVerdict() throws IOException {
        List<Object> products = copies("a", "b", "c");
        String book =
                "File;Point;Antenna height (m);Slant height;Radius;Offset\nC:\\job\\a.rnx;P1;1,15\nb;p1;;1,3;0,5;5cm\nc.rnx;P2;2\n";

        assertThat(survey(book, products).expect(0).out()).startsWith("Point").doesNotContain("3d_5cm");
        assertThat(column("points.csv", "station")).containsExactly("P1", "P2");
        assertThat(column("points.csv", "apart_vertical")).containsExactly("0.0000", "");
        assertThat(number("points.csv", "height", 0) - number("points.csv", "height", 1))
                .isCloseTo(0.85, within(0.001));
        assertThat(number("points.csv", "sigma_up", 0))
                .isCloseTo(number("sessions.csv", "sigma_up", 0) / Math.sqrt(2), within(1e-4));
        assertThat(number("points.csv", "grid_easting", 0))
                .isCloseTo(number("sessions.csv", "grid_easting", 0), within(1e-3));

        assertThat(survey(book.replace("1,15", "2,15"), products, "--require", "caution")
                        .expect(1)
                        .err())
                .contains(
                        "1 solved, 2 already finished",
                        "point P1 (uncombined) is unreliable",
                        "check the antenna heights");
        assertThat(number("points.csv", "apart_vertical", 0)).isCloseTo(1, within(0.001));
        assertThat(Ppp.run("summarize", folder.resolve("out")).expect(0).out()).containsPattern("P1 .* unreliable +2 ");
    }

    @Test
    void whatDoesNotMatchIsNamed() throws IOException {
        assertThat(survey("file,point,antenna height\na,P1,1.5\nlost.rnx,P2,1.5\n", copies("a", "b"))
                        .expect(1)
                        .err())
                .contains("line 3: point P2 has the file 'lost.rnx'", "has no row for " + folder.resolve("job/b.rnx"));
        assertThat(column("points.csv", "station")).containsExactly("P1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,P1, | line 2: give either",
                "a,,1 | no name",
                "a,P1,tall | line 2: antenna height",
                "a,P1,,1.5 | line 2: radius",
                "z,P1,1 | names none"
            })
    void aBadRowIsRefused(String row, String cause) throws IOException {
        Path book = Files.writeString(folder.resolve("book.csv"), "file,point,antenna height,slant height\n" + row);

        assertThatThrownBy(() -> new FieldBook(book, List.of(Path.of("a.rnx"))))
                .hasMessageContainingAll(book.toString(), cause);
    }

    @Test
    void aBatchOnAGridLeadsWithCoordinates() throws IOException {
        assertThat(Ppp.run(
                                "batch",
                                folder.resolve("job"),
                                copies("a"),
                                "--session",
                                "5m",
                                "--crs",
                                "25832",
                                "--out",
                                folder.resolve("out"))
                        .expect(0)
                        .out())
                .startsWith("Point")
                .contains("add --session 0");
    }
}
