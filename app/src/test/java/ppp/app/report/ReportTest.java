package ppp.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import ppp.app.install.Programs;
import ppp.app.output.BatchComparison;
import ppp.app.output.BatchPositions;
import ppp.app.output.Choices;
import ppp.app.output.ComparedRow;
import ppp.app.output.PooledEpochs;
import ppp.app.output.RowLabel;
import ppp.app.output.StationName;
import ppp.app.output.StationResult;
import ppp.internal.evaluation.ErrorCurve;
import ppp.internal.evaluation.ErrorPool;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.RoundingSuccess;
import ppp.testdata.NeedsOutside;

class ReportTest {
    private static final String MARKUP = "</script><img src=x><!--<script>&amp;";
    private static final String ESCAPED = "&lt;/script&gt;&lt;img src=x&gt;&lt;!--&lt;script&gt;&amp;amp;";

    @TempDir
    Path folder;

    @Test
    @NeedsOutside("chromium")
    void runReportDrawsEveryChartInABrowserAndKeepsTextAsText() throws Exception {
        StringWriter html = new StringWriter();
        RunReport.write(SampleResults.of(Mode.KINEMATIC, 3, 30, MARKUP), html);

        String page = rendered(html.toString());

        // Track, errors 3, scatter, overlay 2, troposphere 2, satellites, residuals 2; then the sky plot and the
        // timeline.
        assertThat(page.split("<canvas", -1)).hasSize(1 + 12);
        assertThat(page).contains("aria-label=\"Sky plot\"", "<title>E11: WL fixed</title>");
        assertThat(page).contains("<summary>show 42</summary>", ESCAPED + " and 12 more");
        assertThat(page).contains("<h1>" + ESCAPED + "</h1>").doesNotContain("<img");
        assertThat(page)
                .containsSubsequence(
                        "Verdict: caution",
                        "Outages bridged",
                        "1.5000 m from the marker",
                        "Coordinates",
                        "0° 30′ 00.00000″ S",
                        "-0.500000000°",
                        "± 0.0039",
                        "70° 15′ 00.00000″ W",
                        "-70.250000000°",
                        "123.4567 m",
                        "UTM 19S",
                        "Error ellipse",
                        "Warnings",
                        "class=\"alert\">no calibration",
                        "Noise levels",
                        "<td>12.3</td><td>5.0</td>");
    }

    @Test
    @NeedsOutside("chromium")
    void aSurveysReportHasEveryOccupationAndTheWayBetween() throws Exception {
        StringWriter html = new StringWriter();
        RunReport.write(SampleResults.survey("PT1", MARKUP), html);

        assertThat(rendered(html.toString()))
                .containsSubsequence(
                        "the last of 2 occupations, " + ESCAPED,
                        "2.0000 m from the marker",
                        "<td>PT1</td><td>2024-02-04T22:00:00</td><td>2024-02-04T22:09:30</td><td>-0.500000000</td>",
                        "id=\"track\"",
                        "<canvas",
                        "events.csv: 1")
                .doesNotContain("<img");
    }

    @Test
    @NeedsOutside("chromium")
    void batchReportOpensWithTheAnswerAndEndsWithTheWarnings() throws Exception {
        String page = rendered(batchReport());

        // Four panels of errors, the cumulative curves and a histogram for each row.
        assertThat(page.split("<canvas", -1)).hasSize(1 + 4 + 1 + 2);
        assertThat(page)
                .containsSubsequence(
                        "Limits missed: 1. See the warnings",
                        "<td>wl-ewl ar=wl</td><td>8.8</td><td>8.8</td><td>8 of 8</td>",
                        "<td>3 of 700</td><td>2.5 %</td>",
                        "own final solution, which shows scatter and not accuracy: 1 of 3.",
                        "The levels of fixing differ",
                        "Vertical, 95th percentile",
                        "Are the differences real?",
                        "<td>wl-ewl ar=wl</td><td>10.0</td><td>10.0</td><td>10.0</td><td>0 %</td><td>0 %</td>"
                                + "<td>100 %</td><td>8 of 8</td>",
                        "u-title\">" + ESCAPED,
                        "<h2>Warnings",
                        "<li>failed: " + ESCAPED)
                .doesNotContain("<img");
    }

    @Test
    @NeedsOutside("chromium")
    void aBatchsChartIsSavedWithItsKeyItsAxesAndItsNumbers() throws Exception {
        Map<String, String> files = saved(batchReport());

        assertThat(files).hasSize(2 * 3);
        String svg = files.get("error-against-time.svg");
        assertThat(xml(svg).getTextContent())
                .contains("wl-ewl ar=wl", MARKUP, "Horizontal, 68th percentile", "error (m)", "0.5");
        // The second level's line is dashed, in the key and in each panel.
        assertThat(svg.split("stroke-dasharray=\"7 4\"", -1)).hasSize(1 + 1 + 4);
        assertThat(files.get("error-against-time.csv"))
                .contains("\"Horizontal, 68th percentile\",\"error (m)\",\"wl-ewl ar=wl\",0.5,0.0502\n");
    }

    @Test
    @NeedsOutside("chromium")
    void everyChartOfARunIsSavedAsSvgAndCsv() throws Exception {
        StringWriter html = new StringWriter();
        RunReport.write(SampleResults.of(Mode.KINEMATIC, 3, 30, MARKUP), html);

        Map<String, String> files = saved(html.toString());

        assertThat(files).hasSize(2 * 9);
        for (String chart : List.of(
                "track", "errors", "scatter", "overlay", "troposphere", "satellites", "sky", "residuals", "arcs")) {
            String svg = files.get(chart + ".svg");
            assertThat(xml(svg).getElementsByTagName("path").getLength())
                    .as(chart)
                    .isGreaterThan(2);
            assertThat(svg).as(chart).doesNotContain("NaN", "undefined", "Infinity");
            assertThat(files.get(chart + ".csv").lines())
                    .as(chart)
                    .hasSizeGreaterThan(6)
                    .noneMatch(line -> line.contains("Value"));
        }
        assertThat(xml(files.get("errors.svg")).getTextContent())
                .contains("east (m)", "22:00", "2024-02-04", "wide-lane");
        assertThat(files.get("satellites.csv")).contains("\"satellites\",\"2024-02-04T22:00:30.000\",");
    }

    @Test
    void sessionsWithoutAReferenceAreNotDrawnAsNeverConverging() throws IOException {
        SessionResult moving = new SessionResult(
                0, SampleResults.START, 600, new Vec3(Double.NaN, Double.NaN, Double.NaN), Map.of(), 0.0, 30.0, 12);
        ComparedRow row = ComparedRow.of(
                new RowLabel("mixed", "mixed ar=full", "mixed", new Choices("full", "bie", "", "all", "", "")),
                List.of(new ComparedRow.Job(new StationName("CAR", "car"), "good", false, List.of(moving))),
                true,
                PooledEpochs.NONE,
                ErrorPool.EMPTY,
                List.of(),
                List.of());
        StringWriter html = new StringWriter();

        BatchReport.write(new BatchComparison(List.of(row)), BatchPositions.NONE, List.of(), List.of(), html);

        assertThat(html.toString()).contains("\"measures\":[{\"name\":\"first fix\",\"sessions\":[1],");
    }

    @Test
    @NeedsOutside("chromium")
    void batchWithoutASolutionSaysSo() throws Exception {
        StringWriter html = new StringWriter();
        BatchReport.write(
                new BatchComparison(List.of()), BatchPositions.NONE, List.of(), List.of("ONE: no orbits"), html);
        assertThat(rendered(html.toString())).contains("No job has a solution.", "ONE: no orbits");
    }

    @Test
    void thinningBoundsTheSeriesAndKeepsAnOutlier() throws IOException {
        StationResult result = SampleResults.of(Mode.KINEMATIC, 5, 1, "");
        List<EpochSolution> epochs = result.solution().sessions().get(2).epochs();
        EpochSolution plain = epochs.get(2003);
        epochs.set(
                2003,
                new EpochSolution(
                        plain.time(),
                        plain.positionMetres().plus(7, SampleResults.PLACE.up()),
                        plain.covariance(),
                        plain.troposphere(),
                        5,
                        FixStatus.FLOAT,
                        0,
                        0,
                        0));

        JsonArray up = JsonParser.parseString(RunCharts.of(result).toString())
                .getAsJsonObject()
                .getAsJsonObject("epochs")
                .getAsJsonArray("up");

        assertThat(up.size()).isEqualTo(RunCharts.MOST_EPOCHS);
        assertThat(up.asList()).filteredOn(value -> value.getAsDouble() == 7).hasSize(1);
    }

    private static String batchReport() throws IOException {
        List<SessionResult> sessions =
                SampleResults.of(Mode.STATIC, 4, 30, "").evaluated().sessions();
        ErrorCurve curve = new ErrorCurve(30, 90);
        curve.add(0, 30, new Vec3(0.3, 0.4, 0.8));
        curve.add(30, 90, new Vec3(0.03, 0.04, 0.1));
        ErrorPool errors = ErrorPool.of(
                true, epochs -> sessions.forEach(session -> epochs.add(session, 0, new Vec3(0.3, 0.4, 0.8))));
        List<ComparedRow> rows = List.of(
                ComparedRow.of(
                        new RowLabel("wl-ewl", "wl-ewl ar=wl", "wl-ewl", new Choices("wl", "", "", "all", "", "")),
                        List.of(
                                new ComparedRow.Job(new StationName("ONE", "one"), "good", false, sessions),
                                new ComparedRow.Job(new StationName("TWO", "two"), "caution", true, sessions)),
                        true,
                        new PooledEpochs(960, 960, 24, 700, 3),
                        errors,
                        curve.points(),
                        List.of(new RoundingSuccess(MARKUP, "mw", 2, List.of(1L, 1L, 2L, 2L, 2L, 2L, 2L)))),
                ComparedRow.of(
                        new RowLabel(MARKUP, MARKUP, MARKUP, new Choices("off", "", "", "all", "", "")),
                        List.of(new ComparedRow.Job(
                                new StationName(MARKUP, "one"), "none", false, sessions.subList(0, 1))),
                        true,
                        PooledEpochs.NONE,
                        errors,
                        curve.points(),
                        List.of(new RoundingSuccess(MARKUP, "mw", 2, List.of(1L, 1L, 2L, 2L, 2L, 2L, 2L)))));
        StringWriter html = new StringWriter();
        BatchReport.write(
                new BatchComparison(rows),
                BatchPositions.NONE,
                List.of("Limits missed: 1."),
                List.of("failed: " + MARKUP, "slips: " + "G01, ".repeat(99) + MARKUP),
                html);
        return html.toString();
    }

    /** The files by name that the page's buttons save. They are caught on their way to the disk. */
    private Map<String, String> saved(String html) throws Exception {
        String page = rendered(html.replace("</body>", """
                <script>
                let content;
                URL.createObjectURL = (blob) => { content = blob.parts[0]; return "#"; };
                Blob = class { constructor(parts) { this.parts = parts; } };
                HTMLAnchorElement.prototype.click = function () {
                  document.querySelector("h1").append(`[saved ${this.download} ${encodeURIComponent(content)}]`);
                };
                queueMicrotask(() => document.querySelectorAll("button").forEach((button) => button.click()));
                </script></body>"""));
        return Pattern.compile("\\[saved (\\S+) ([^]]*)]")
                .matcher(page)
                .results()
                .collect(Collectors.toMap(
                        file -> file.group(1), file -> URLDecoder.decode(file.group(2), StandardCharsets.UTF_8)));
    }

    private static Element xml(String svg) throws Exception {
        assertThat(svg).startsWith("<svg xmlns=\"http://www.w3.org/2000/svg\"");
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg)))
                .getDocumentElement();
    }

    /** The page's body, without its scripts, once they have run with nothing to say on the console. */
    private String rendered(String html) throws Exception {
        Path file = Files.writeString(folder.resolve("report.html"), html);
        List<String> command = new ArrayList<>(List.of(
                Programs.find("chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--enable-logging=stderr",
                "--dump-dom",
                file.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Programs.Outcome browser = Programs.run(folder, Map.of(), command);
        assertThat(browser.status()).as(browser.err()).isZero();
        // Both a script's error and a blocked request for another file are logged there.
        assertThat(browser.err()).doesNotContain("CONSOLE");
        return browser.out()
                .substring(browser.out().indexOf("<body>"), browser.out().indexOf("<noscript>"));
    }
}
