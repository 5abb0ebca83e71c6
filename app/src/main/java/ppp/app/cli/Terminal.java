package ppp.app.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** The process's own output streams. */
public final class Terminal {
    private Terminal() {}

    /** Unlike {@code System.out}, it lets {@code checkError} see a full disk. */
    public static PrintWriter standardOutput() {
        return new PrintWriter(writer(FileDescriptor.out), true);
    }

    public static PrintWriter standardError() {
        return new StandardError();
    }

    /** Whether a person watches this writer, so that a line may be redrawn. */
    @SuppressWarnings("SystemConsoleNull") // The fallback for systems without /proc; exact up to Java 21.
    static boolean isInteractive(PrintWriter writer) {
        if (!(writer instanceof StandardError) || "dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    /** Text from a file on one line, without the control characters that a terminal would obey. */
    public static String printable(String text) {
        StringBuilder line = new StringBuilder(text);
        for (int i = 0; i < line.length(); i++) {
            if (Character.isISOControl(line.charAt(i))) {
                line.setCharAt(i, ' ');
            }
        }
        return line.toString();
    }

    private static Writer writer(FileDescriptor descriptor) {
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), Charset.defaultCharset()));
    }

    private static final class StandardError extends PrintWriter {
        StandardError() {
            super(writer(FileDescriptor.err), true);
        }
    }
}
