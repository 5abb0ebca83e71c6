package ppp.app.output;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A result that could not be written. The message is one line that names the file and the cause. */
public final class OutputException extends RuntimeException {
    public OutputException(Path file, IOException origin) {
        super(file + ": cannot write: " + causeOf(origin), origin);
    }

    /** The cause in words; the file system's exceptions often carry only a path. */
    public static String causeOf(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (failure instanceof CharacterCodingException) {
            return "not UTF-8 text";
        } else if (failure instanceof FileAlreadyExistsException existing) {
            return existing.getFile() + " is in the way";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }
}
