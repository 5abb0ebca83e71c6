package ppp.app.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static ppp.app.SmallStation.column;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import ppp.app.Ppp;
import ppp.app.SmallStation;
import ppp.internal.input.text.FileKind;

class BatchCommandTest {
    private static SmallStation station;

    @TempDir
    Path folder;

    private Path inputs;
    private Path out;

    @BeforeAll
    static void simulate(@TempDir Path simulated) throws IOException {
        station = SmallStation.simulateIn(simulated);
    }

    @BeforeEach
    void copyStations() throws IOException {
        inputs = folder.resolve("in");
        out = folder.resolve("out");
        for (String name : List.of("a", "b", "c")) {
            station.copyTo(inputs.resolve(name + ".data"));
        }
    }

    @Test
    void aJobGivesWhatARunGives() throws IOException {
        Ppp ppp = batch(out).expect(0);
        Path run = folder.resolve("run");
        Ppp.run("run", inputs.resolve("b.data"), options(), "--model", "wl-ewl", "--out", run)
                .expect(0);

        assertThat(out.resolve("b/wl-ewl/epochs.csv")).hasSameBinaryContentAs(run.resolve("epochs.csv"));
        assertThat(Files.readAllLines(out.resolve("sessions.csv")))
                .hasSize(1 + 3 * 2 * 2)
                .containsAll(Files.readAllLines(run.resolve("sessions.csv")));
        assertThat(ppp.out()).containsPattern("wl-ewl .* of 6").contains("6 of 6 jobs");
        assertThat(out.resolve("report.html")).isNotEmptyFile();
    }

    @Test
    void aBadFileFailsOnlyItselfAndItsEarlierResultIsKeptButNotMerged() throws IOException {
        batch(out).expect(0);
        Files.delete(inputs.resolve("b.data"));
        Files.writeString(inputs.resolve("b.crx.gz"), "<html><body>Please log in</body></html>");

        assertThat(batch(out).expect(1).err()).contains("ppp: b dual-if: ", "HTML");

        assertThat(column(out.resolve("sessions.csv"), "file")).containsOnly("a", "c");
        assertThat(out.resolve("b/dual-if/summary.json")).exists();
        assertThat(Ppp.run("summarize", out).expect(1).err()).contains("HTML");
    }

    @Test
    void aCutArchiveGivesItsWholeMembersAndFailsTheBatch() throws IOException {
        Path archive = inputs.resolve("more.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (String name : List.of("d.rnx", "e.rnx", "f.rnx")) {
                zip.putNextEntry(new ZipEntry(name));
                Files.copy(station.observations(), zip);
            }
        }
        byte[] whole = Files.readAllBytes(archive);
        Files.write(archive, Arrays.copyOf(whole, whole.length * 5 / 6));

        assertThat(batch(out).expect(1).err()).contains("ppp: more.zip: the file is cut short, so f.rnx");

        assertThat(column(out.resolve("sessions.csv"), "file")).containsOnly("a", "b", "c", "d", "e");
    }

    @Test
    void aRepeatSolvesOnlyWhatChanged() throws IOException {
        Path products = Files.createDirectory(folder.resolve("more"));
        List<Object> more = List.of("--products", products);
        batch(out, more).expect(0);
        assertThat(batch(out, more).err()).contains("0 solved, 6 already finished");

        Files.delete(out.resolve("a/wl-ewl/epochs.csv"));
        Files.setLastModifiedTime(inputs.resolve("c.data"), FileTime.fromMillis(0));
        assertThat(batch(out, more).err()).contains("3 solved, 3 already finished");

        Path antennas = ObservationList.entries(station.products()).stream()
                .filter(file -> FileKind.of(file) == FileKind.ANTENNAS)
                .findAny()
                .orElseThrow();
        Files.copy(antennas, products.resolve("added"));
        assertThat(batch(out, more).err()).contains("6 solved");
        assertThat(batch(out, more, "--elevation-mask", "10").err()).contains("6 solved");
    }

    @Test
    void aKilledBatchEndsAsAnUndisturbedOne() throws Exception {
        Path undisturbed = folder.resolve("undisturbed");
        batch(undisturbed).expect(0);
        Process process = Ppp.process(List.of(), arguments(out), "--threads", "1")
                .redirectErrorStream(true)
                .start();
        try (BufferedReader lines = process.inputReader()) {
            assertThat(lines.readLine()).isEqualTo("[1/3] a: solved");
        } finally {
            process.destroyForcibly().waitFor();
        }

        assertThat(batch(out).expect(0).err()).doesNotContain("a: solved");

        assertThat(out.resolve("sessions.csv")).hasSameBinaryContentAs(undisturbed.resolve("sessions.csv"));
    }

    @Test
    void shardsMergeIntoTheWholeBatch() {
        Path whole = folder.resolve("whole");
        Path apart = folder.resolve("apart");
        Path merged = folder.resolve("merged");
        batch(whole, "--threads", "3").expect(0);
        batch(out, "--shard", "3/3").expect(0);
        batch(out, "--shard", "1/3").expect(0);
        assertThat(Ppp.run("summarize", out).expect(1).err()).contains("b wl-ewl: not finished");
        batch(apart, "--shard", "2/3").expect(0);

        Ppp.run("summarize", out, apart, whole, "--out", merged).expect(0);

        assertThat(merged.resolve("sessions.csv")).hasSameBinaryContentAs(whole.resolve("sessions.csv"));
        assertThat(merged.resolve("comparison.json")).hasSameBinaryContentAs(whole.resolve("comparison.json"));
    }

    @Test
    void theHintOfAShardCanBePastedIntoAShell() throws Exception {
        Path odd = folder.resolve("it's $odd");

        String hint = batch(odd, "--shard", "1/3").expect(0).out().strip().split("ppp summarize ", 2)[1];

        finish(new ProcessBuilder("sh", "-c", "test -f " + hint + "/batch.json"));
    }

    @Test
    void subfoldersAreSearchedWhenAskedAndNamedWhenNot() throws IOException {
        Path tree = folder.resolve("tree");
        station.copyTo(tree.resolve("2024/035/a.rnx"));
        station.copyTo(tree.resolve("2024/036/b.rnx"));
        station.copyTo(tree.resolve("2024/.trash/c.rnx"));
        Files.createSymbolicLink(tree.resolve("2024/036/loop"), tree);

        assertThat(Ppp.run("batch", tree, options(), "--out", out).expect(3).err())
                .contains(tree.toString(), "has subfolders; add --recursive");
        Ppp.run("batch", tree, options(), "--recursive", "--out", out).expect(0);

        assertThat(column(out.resolve("sessions.csv"), "file")).containsOnly("a", "b");
    }

    @Test
    void aListOfFilesThatIsUnusableIsNamed() throws IOException {
        Path list = folder.resolve("list.txt");
        List<Object> batch = List.of("batch", "--files-from", list, options(), "--out", out);

        assertThat(Ppp.run(batch).expect(3).err()).contains("list.txt: cannot read");
        Files.write(list, new byte[] {'a', 'b', 0, 'c'});
        assertThat(Ppp.run(batch).expect(3).err()).contains("list.txt: not a list of paths");
        Files.writeString(list, "\n");
        assertThat(Ppp.run(batch).expect(3).err()).contains("list.txt: names no file");
        Files.writeString(
                list, "\ufeff# Day 35\r\n\"" + inputs.resolve("b.data") + "\" \r\n\r\n", StandardCharsets.UTF_16LE);
        Ppp.run(batch).expect(0);
        assertThat(column(out.resolve("sessions.csv"), "file")).containsOnly("b");
        assertThat(Ppp.run("batch").expect(2).err()).contains("name observation files");
    }

    @Test
    void otherSettingsAreComparedNotPooled() {
        Path unfixed = folder.resolve("unfixed");
        batch(out).expect(0);
        batch(unfixed, "--ar", "off").expect(0);

        assertThat(Ppp.run("summarize", out, unfixed, "--out", folder.resolve("both"))
                        .expect(0)
                        .out())
                .contains("dual-if ar=full (" + out + ")", "dual-if ar=off (" + unfixed + ")")
                .doesNotContain("of 12\n");
    }

    @Test
    void missedLimitsFailTheBatchAndShowInJunitXml() throws Exception {
        Path references =
                Files.writeString(folder.resolve("references.csv"), "station,x,y,z\na," + station.coordinates());
        Path limits = Files.writeString(
                folder.resolve("limits.csv"), "station,model,statistic,min,max\na,*,final_error.max_horizontal,,2\n");
        Ppp met = batch(out, "--reference", references, "--expect", limits).expect(0);
        assertThat(met.err()).contains("reference-missing in 4 jobs");
        assertThat(column(out.resolve("a/dual-if/sessions.csv"), "reference")).containsOnly("given");

        Files.writeString(
                limits,
                "station,model,statistic,min,max\n" + station.name()
                        + ",dual-if,epochs.count,20,20\nall,,sessions,7,\n");
        Ppp missed = Ppp.run("summarize", out, "--expect", limits).expect(1);

        assertThat(missed.out()).contains("MISSED  all wl-ewl ar=wl: sessions at least 7: is 6");
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(out.resolve("junit.xml").toFile())
                .getDocumentElement();
        assertThat(suite.getElementsByTagName("testcase").getLength()).isEqualTo(5);
        assertThat(suite.getElementsByTagName("failure").getLength()).isEqualTo(2);
        Ppp.run("summarize", out).expect(0);
        assertThat(out.resolve("junit.xml")).doesNotExist();
    }

    @Test
    void aDamagedStoredTableIsNamedAndTheEarlierMergeKept() throws IOException {
        batch(out).expect(0);
        String merged = Files.readString(out.resolve("sessions.csv"));
        Path table = out.resolve("b/dual-if/sessions.csv");
        Files.write(table, Files.readAllLines(table).subList(0, 2));

        assertThat(Ppp.run("summarize", out).expect(3).err()).hasLineCount(1).contains(table.toString());
        assertThat(out.resolve("sessions.csv")).hasContent(merged);
    }

    @Test
    void slurmGetsAnArrayAndADependentMergeWhoseScriptsDoTheBatch() throws Exception {
        Path direct = folder.resolve("direct");
        Path odd = folder.resolve("it's $odd");
        List<String> levels = List.of("--ar", "off,wl");
        batch(direct, levels).expect(0);
        Path sbatch = Files.createDirectory(folder.resolve("bin")).resolve("sbatch");
        Files.writeString(sbatch, "#!/bin/sh\necho \"$@\" >>\"$0.calls\"\necho '41;cluster'\n");
        assertThat(sbatch.toFile().setExecutable(true)).isTrue();
        ProcessBuilder submit =
                Ppp.process(List.of(), arguments(odd), levels, "--slurm", "--shards", "2", "--sbatch=--time=5");
        submit.environment().merge("PATH", sbatch.getParent().toString(), (path, own) -> own + ":" + path);

        finish(submit);
        for (String task : List.of("1", "2")) {
            ProcessBuilder shard =
                    new ProcessBuilder("sh", odd.resolve("slurm/shard.sh").toString());
            shard.environment().put("SLURM_ARRAY_TASK_ID", task);
            finish(shard);
        }
        finish(new ProcessBuilder("sh", odd.resolve("slurm/summarize.sh").toString()));

        assertThat(Files.readAllLines(folder.resolve("bin/sbatch.calls")))
                .satisfiesExactly(
                        array -> assertThat(array).contains("--array=1-2", "--time=5"),
                        merge -> assertThat(merge).contains("--dependency=afterany:41 ", "--time=5"));
        // However many files there are, the command line stays short enough to start.
        assertThat(odd.resolve("slurm/shard.sh")).content().doesNotContain("a.data");
        assertThat(odd.resolve("sessions.csv")).hasSameBinaryContentAs(direct.resolve("sessions.csv"));
        assertThat(column(odd.resolve("sessions.csv"), "ar")).containsOnly("off", "wl");
    }

    private static void finish(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    private Ppp batch(Path target, Object... more) {
        return Ppp.run(arguments(target), List.of(more));
    }

    private List<Object> arguments(Path target) {
        return List.of("batch", inputs, options(), "--model", "dual-if,wl-ewl", "--out", target);
    }

    private List<Object> options() {
        return List.of("--products", station.products(), "--to", "00:10", "--session", "5m", "--systems", "G");
    }
}
