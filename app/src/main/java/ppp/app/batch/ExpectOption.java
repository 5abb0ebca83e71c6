package ppp.app.batch;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that {@code batch} and {@code summarize} share. */
final class ExpectOption {
    @Option(
            names = "--expect",
            paramLabel = "FILE",
            description = "A CSV file of limits (station, model, statistic, min, max). Writes junit.xml, and exits with"
                    + " 1 if a limit is missed.")
    private @Nullable Path file;

    @Nullable
    Expectations read() {
        return file == null ? null : Expectations.read(file);
    }

    /** The option again, for another command. */
    List<String> arguments() {
        return file == null ? List.of() : List.of("--expect=" + file);
    }
}
