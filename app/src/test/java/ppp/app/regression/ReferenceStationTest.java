package ppp.app.regression;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import ppp.app.Ppp;
import ppp.app.cli.Spreadsheet;
import ppp.app.output.AtomicFile;
import ppp.app.output.CsvWriter;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/**
 * Holds the reference stations to the limits in {@code testdata/regression}. {@code -Dppp.cases=PREFIX} picks cases by
 * name, and each case's figures stay in {@code app/target/regression}.
 */
class ReferenceStationTest {
    private static final Path MANIFEST = TestData.project("testdata/regression");

    @Test
    void everyCaseHasLimitsAndEveryLimitACase() {
        List<String> names =
                rows("cases.csv").stream().map(row -> row.text("case")).toList();

        assertThat(names).doesNotHaveDuplicates();
        assertThat(rows("limits.csv")).extracting(row -> row.text("case")).hasSameElementsAs(names);
    }

    @TestFactory
    @NeedsOutside
    Stream<DynamicTest> stationsMeetTheirLimits() {
        return rows("cases.csv").stream()
                .filter(row -> row.text("case").startsWith(System.getProperty("ppp.cases", "")))
                .map(row -> DynamicTest.dynamicTest(row.text("case"), () -> hold(row)));
    }

    private static void hold(Spreadsheet.Row row) throws IOException {
        String name = row.text("case");
        Path stations = TestData.real("stations");
        Path out = TestData.project("app/target/regression").resolve(name);
        Path limits = out.resolve("limits.csv");
        AtomicFile.write(limits, writer -> writeLimits(name, writer));

        boolean throughOrekit = row.text("options").contains("--reader orekit");
        Ppp batch = Ppp.run(
                "batch",
                words(row.text("observations")).map(stations::resolve).toList(),
                words(row.text("products"))
                        .map(path -> "--products=" + stations.resolve(path))
                        .toList(),
                words(row.text("options")).toList(),
                reference(row.text("reference"), stations),
                row.text("options").contains("--reader") ? List.of() : List.of("--reader", "direct"),
                List.of("--expect", limits, "--out", out, "--redo"));

        List<String> faults = Stream.concat(
                        batch.out().lines().filter(line -> line.startsWith("MISSED")),
                        batch.err().lines().filter(line -> line.startsWith("ppp:")))
                .toList();
        assertThat(batch.status())
                .withFailMessage("%s:%n%s", name, String.join("\n", faults))
                .isZero();
        if (throughOrekit) {
            assertOrekitRead(out);
        }
    }

    private static void assertOrekitRead(Path out) throws IOException {
        try (Stream<Path> files = Files.walk(out)) {
            Path summary = files.filter(file -> file.endsWith("summary.json"))
                    .findFirst()
                    .orElseThrow();
            assertThat(JsonParser.parseString(Files.readString(summary))
                            .getAsJsonObject()
                            .getAsJsonArray("readers"))
                    .map(JsonElement::toString)
                    .filteredOn(reading -> !reading.contains("always read directly"))
                    .isNotEmpty()
                    .allMatch(reading -> reading.contains("\"orekit\""));
        }
    }

    private static List<Object> reference(String text, Path stations) {
        if (text.equals("own")) {
            return List.of();
        }
        return List.of(
                "--reference",
                text.isEmpty()
                        ? MANIFEST.resolve("references.csv")
                        : text.contains(",") ? text : stations.resolve(text));
    }

    private static void writeLimits(String name, Writer out) throws IOException {
        List<String> columns = List.of("station", "model", "statistic", "min", "max", "relative_to");
        CsvWriter csv = new CsvWriter(out).header(columns);
        for (Spreadsheet.Row limit : rows("limits.csv")) {
            if (limit.text("case").equals(name)) {
                columns.forEach(column -> csv.plain(limit.text(column)));
                csv.endRow();
            }
        }
    }

    private static List<Spreadsheet.Row> rows(String file) {
        return Spreadsheet.read(MANIFEST.resolve(file), List.of("case"), Map.of());
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.split(" ", -1)).filter(word -> !word.isEmpty());
    }
}
