package ppp.app.cli;

import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Rejects options that are each valid but do not go together. */
public record Usage(CommandLine command) {
    /** Ends the command as wrongly used if the condition holds. */
    public void refuse(boolean condition, String message) {
        if (condition) {
            throw new ParameterException(command, message);
        }
    }
}
