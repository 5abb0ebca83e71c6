package ppp.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.app.cli.Failure;

class MainTest {
    @TempDir
    Path folder;

    @Test
    void theQuickHelpIsThatOfTheWholeCommandLine() {
        assertThat(Ppp.run("--help").expect(0).out())
                .isEqualTo(Main.commandLine().getUsageMessage());
    }

    @Test
    void everySubcommandHasHelp() {
        assertThat(Main.commandLine().getSubcommands().keySet())
                .contains("run", "batch", "summarize")
                .allSatisfy(name ->
                        assertThat(Ppp.run(name, "--help").expect(0).out()).contains("ppp " + name, "--verbose"));
    }

    @Test
    void noCommandIsWrongUsage() {
        assertThat(Ppp.run().expect(2).err()).contains("Commands:");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run | OBS",
                "run a --model triple | uncombined, triple-if, mixed, wl-ewl, dual-if",
                "run a --model wl-ewl --no-carrier --ar full | --ar full needs the carrier",
                "run a --no-carrier | needs --model wl-ewl",
                "run a --variant phase-only | needs --model wl-ewl",
                "run a --ar off --fixer bie | --fixer",
                "run a --mode single-epoch --smooth | --smooth",
                "run a --model dual-if --ionosphere map | needs --model uncombined",
                "run a --session 1 | such as 30s",
                "run a --session -1h | such as 30s",
                "run a --interval NaN | such as 30s",
                "run a --elevation-mask 95 | from 0 to 89",
                "run a --systems GI | G, E, C, J and R",
                "run a --signals G1C,G9X | such as G1C",
                "run a --signals G1C,G1W | one band of GPS",
                "run a --signals G1C,G2W --systems E | --systems leaves out",
                "run a --converged 0.1 | such as 0.3,0.6",
                "run a --converged 0,1 | positive",
                "run a --from 25:00 | such as 12:00",
                "run a --from 2020-06-25T02:00 --to 2020-06-25T01:00 | not before",
                "run a --explain G05 | G05@12:00:00",
                "run a --reference 1,2 | neither X,Y,Z nor a file",
                "run a --reference 3582,532,5232 | not an Earth-centred position",
                "batch a --shard 0/3 | from 1 to N",
                "batch a --shard 1/3 --slurm | --shards",
                "batch a --shard 1/3 --expect limits | ppp summarize",
                "batch a --threads 0 | at least 1",
                "batch x/a.rnx y/A.crx.gz | would share a result folder"
            })
    void wrongUsageGetsOneLineAndStatus2(String arguments, String hint) {
        Ppp ppp = Ppp.run(List.of(arguments.split(" ", -1))).expect(2);

        assertThat(ppp.out()).isEmpty();
        assertThat(ppp.err()).hasLineCount(1).contains(hint);
    }

    @Test
    void optionsComeFromAFile() throws IOException {
        Path options =
                Files.writeString(folder.resolve("options"), "run a\n# a comment\n--model dual-if --no-carrier\n");

        assertThat(Ppp.run("@" + options).expect(2).err()).contains("--no-carrier needs");
    }

    @Test
    void aStackTraceNeedsVerbose() {
        Path missing = folder.resolve("missing.snx");

        assertThat(Ppp.run("run", "a", "--reference", missing).expect(3).err())
                .hasLineCount(1)
                .contains(missing.toString());
        assertThat(Ppp.run("run", "a", "--reference", missing, "--verbose")
                        .expect(3)
                        .err())
                .contains("\tat ppp.");
    }

    @Test
    void outputThatCannotBeWrittenIsAFailure() {
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();
        StringWriter err = new StringWriter();

        assertThat(Main.execute(closed, new PrintWriter(err), "--version")).isEqualTo(1);
        assertThat(err.toString()).contains("cannot write to standard output");
    }

    @Test
    void aFullHeapOnAnyThreadSaysWhatToDo() {
        Failure failure = Failure.of(new ExecutionException(new OutOfMemoryError("Java heap space")));

        assertThat(failure.status()).isEqualTo(1);
        assertThat(failure.message()).contains("out of memory", "-Xmx");
    }
}
