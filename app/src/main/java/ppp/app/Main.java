package ppp.app;

import picocli.CommandLine.Command;

/** The command line. */
@Command(name = "ppp", mixinStandardHelpOptions = true, description = "Precise Point Positioning post-processor.")
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(new picocli.CommandLine(new Main()).execute(arguments));
    }
}
