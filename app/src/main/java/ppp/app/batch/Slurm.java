package ppp.app.batch;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.app.cli.CommandFailure;
import ppp.app.cli.ExitStatus;
import ppp.app.cli.Log;
import ppp.app.cli.Shell;
import ppp.app.output.AtomicFile;

/**
 * Submits a batch as a job array, with a merge that waits for it. The scripts and their logs stay in the batch folder.
 *
 * @param sbatchOptions the user's, for both submissions
 * @param coresPerShard null for Slurm's default
 */
record Slurm(
        Path batchFolder,
        List<String> sbatchOptions,
        @Nullable Integer coresPerShard) {
    /** Those of this JVM's options that a job shares; a debugger's port, say, it must not. */
    private static final List<String> INHERITED_JVM_OPTIONS = List.of("-Xmx", "-Xss", "-XX:", "-Xlog", "-D");

    /** Returns after submitting; the arguments begin with the subcommand. */
    void submit(List<String> batch, List<Path> files, int shards, List<String> summarize, PrintWriter out) {
        Path folder = batchFolder.resolve("slurm").toAbsolutePath();
        // A command line holds only some thousand paths.
        Path list = folder.resolve("files.txt");
        ObservationList.write(files, list);
        String shard = "--shard=\"$SLURM_ARRAY_TASK_ID/" + shards + "\"";
        Path shardScript = folder.resolve("shard.sh");
        Path mergeScript = folder.resolve("summarize.sh");
        writeScript(
                shardScript, List.of(quoted(program()), quoted(batch), shard, quoted(List.of("--files-from=" + list))));
        writeScript(mergeScript, List.of(quoted(program()), quoted(summarize)));
        String logs = folder.toString().replace("%", "%%");
        List<String> arrayOptions = new ArrayList<>(
                List.of("--job-name=ppp-batch", "--array=1-" + shards, "--output=" + logs + "/shard-%a.log"));
        if (coresPerShard != null) {
            arrayOptions.add("--cpus-per-task=" + coresPerShard);
        }
        String array = sbatch(shardScript, arrayOptions);
        out.println("Submitted " + files.size() + " files in " + shards + " shards as Slurm job " + array);
        // After any end, so that the merge names the jobs that failed.
        String merge = sbatch(
                mergeScript,
                List.of(
                        "--job-name=ppp-summarize",
                        "--dependency=afterany:" + array,
                        "--output=" + logs + "/summarize.log"));
        out.println("Submitted the merge as Slurm job " + merge + "; its output goes to "
                + folder.resolve("summarize.log"));
    }

    private static List<String> program() {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> INHERITED_JVM_OPTIONS.stream().anyMatch(option::startsWith))
                .forEach(words::add);
        words.add("-cp");
        words.add(Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator)));
        words.add("ppp.app.Main");
        return words;
    }

    private static void writeScript(Path file, List<String> command) {
        String text =
                "#!/bin/sh\ncd " + quoted(List.of(Path.of("").toAbsolutePath().toString())) + " || exit\nexec "
                        + String.join(" \\\n  ", command) + "\n";
        AtomicFile.write(file, out -> out.write(text));
    }

    /** Words that a POSIX shell takes literally. */
    static String quoted(List<String> words) {
        return words.stream().map(Shell::posixQuoted).collect(Collectors.joining(" "));
    }

    /** Returns the job's number. */
    private String sbatch(Path script, List<String> options) {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        command.addAll(options);
        command.addAll(sbatchOptions);
        command.add(script.toString());
        Log.debug(quoted(command));
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            process.getOutputStream().close();
            String answer = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset()).strip();
            Optional<String> number = answer.lines()
                    .filter(line -> line.matches("\\d+(;.*)?"))
                    .map(line -> line.replaceFirst(";.*", ""))
                    .findFirst();
            if (process.waitFor() != 0 || number.isEmpty()) {
                throw new CommandFailure(ExitStatus.FAILED, "sbatch did not accept " + script + ": " + answer);
            }
            return number.get();
        } catch (IOException e) {
            throw new CommandFailure(ExitStatus.FAILED, "--slurm needs Slurm's sbatch on the PATH", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandFailure(ExitStatus.FAILED, "interrupted while submitting " + script, e);
        }
    }
}
