package ppp.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One command run inside the test's process: its exit status and what it printed. */
public record Ppp(int status, String out, String err) {
    /** Arguments may be paths, and lists of further arguments. */
    public static Ppp run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out), new PrintWriter(err), words(arguments).toArray(String[]::new));
        return new Ppp(status, out.toString(), err.toString());
    }

    /** The same command as a process of its own, for tests that send it signals. */
    public static ProcessBuilder process(List<String> jvmOptions, Object... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(words(
                java,
                jvmOptions,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                List.of(arguments)));
    }

    /** Fails the test unless the command ended with this status. */
    public Ppp expect(int expected) {
        assertThat(status).as("exit status after%n%s%s", out, err).isEqualTo(expected);
        return this;
    }

    private static List<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(argument -> argument instanceof List<?> list
                        ? words(list.toArray()).stream()
                        : Stream.of(argument.toString()))
                .toList();
    }
}
