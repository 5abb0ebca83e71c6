package ppp.app.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import ppp.app.Main;

/** A step of the build: writes the archive's man pages and shell completion from the command line's own model. */
public final class ShellHelp {
    private ShellHelp() {}

    /** Takes the folder to write to, and the program's version. */
    public static void main(String[] arguments) throws IOException {
        Path share = Path.of(arguments[0]);
        CommandLine root = Main.commandLine();
        Path completions = Files.createDirectories(share.resolve("bash-completion/completions"));
        Files.writeString(completions.resolve(root.getCommandName()), AutoComplete.bash(root.getCommandName(), root));
        Path pages = Files.createDirectories(share.resolve("man/man1"));
        List<CommandLine> commands = new ArrayList<>(root.getSubcommands().values());
        commands.add(root);
        for (CommandLine command : commands) {
            Files.writeString(
                    pages.resolve(ManPage.name(command.getCommandSpec()) + ".1"),
                    ManPage.of(command.getCommandSpec(), arguments[1]));
        }
    }
}
