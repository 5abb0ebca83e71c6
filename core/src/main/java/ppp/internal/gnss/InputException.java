package ppp.internal.gnss;

import java.nio.file.Path;

/** Input that cannot be used. The message is one line that names the file and the cause. */
public class InputException extends RuntimeException {
    public InputException(Path file, String cause) {
        super(file + ": " + cause);
    }

    public InputException(Path file, String cause, Throwable origin) {
        super(file + ": " + cause, origin);
    }
}
