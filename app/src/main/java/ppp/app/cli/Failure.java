package ppp.app.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.ParameterException;
import ppp.app.output.OutputException;
import ppp.internal.gnss.InputException;

/** What the user is told about something thrown: one line, and an exit status. */
public record Failure(int status, String message) {
    public static Failure of(Throwable thrown) {
        String message = Terminal.printable(String.valueOf(thrown.getMessage()));
        Throwable cause = thrown.getCause();
        if (thrown instanceof CommandFailure failure) {
            return new Failure(failure.status(), message);
        } else if (thrown instanceof ParameterException) {
            return new Failure(ExitStatus.WRONG_USAGE, message);
        } else if (thrown instanceof InputException) {
            return new Failure(ExitStatus.UNUSABLE_INPUT, message);
        } else if (thrown instanceof OutputException) {
            return new Failure(ExitStatus.FAILED, message);
        } else if (thrown instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return new Failure(
                    ExitStatus.FAILED,
                    "out of memory with a heap of " + megabytes + " MB: allow more with -Xmx in JAVA_OPTS, or use fewer"
                            + " epochs (--interval, --from, --to)");
        } else if (thrown instanceof FileSystemException failure) {
            return new Failure(ExitStatus.FAILED, failure.getFile() + ": " + OutputException.causeOf(failure));
        } else if (thrown instanceof IOException) {
            return new Failure(ExitStatus.FAILED, message);
        } else if (cause != null && isWrapper(thrown)) {
            return of(cause);
        }
        return new Failure(
                ExitStatus.FAILED,
                "internal error: " + Terminal.printable(thrown.toString()) + " (--verbose shows where)");
    }

    private static boolean isWrapper(Throwable thrown) {
        return thrown instanceof UncheckedIOException
                || thrown instanceof ExecutionException
                || thrown instanceof CompletionException;
    }
}
