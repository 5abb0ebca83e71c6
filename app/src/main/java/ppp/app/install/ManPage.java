package ppp.app.install;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command's help in roff. Picocli's own generator writes AsciiDoc, which would bring JRuby into the build. */
final class ManPage {
    private final StringBuilder roff = new StringBuilder();

    private ManPage() {}

    static String name(CommandSpec command) {
        return command.qualifiedName("-");
    }

    static String of(CommandSpec command, String version) {
        ManPage page = new ManPage();
        page.request(".TH " + name(command).toUpperCase(Locale.ROOT) + " 1 \"\" \"ppp " + version + "\"");
        page.request(".SH NAME");
        page.text(name(command) + " - " + summary(command));
        page.request(".SH SYNOPSIS");
        page.text(
                command.qualifiedName() + " [OPTIONS]" + (command.subcommands().isEmpty() ? "" : " COMMAND")
                        + command.positionalParameters().stream()
                                .map(parameter -> " " + label(parameter))
                                .collect(Collectors.joining()));
        page.paragraphs("DESCRIPTION", command.usageMessage().description());
        if (!command.subcommands().isEmpty()) {
            page.request(".SH COMMANDS");
            command.subcommands()
                    .values()
                    .forEach(sub -> page.item(name(sub.getCommandSpec()) + "(1)", summary(sub.getCommandSpec())));
        }
        page.request(".SH OPTIONS");
        Stream.<ArgSpec>concat(command.positionalParameters().stream(), command.options().stream())
                .filter(argument -> !argument.hidden())
                .forEach(argument -> page.item(label(argument), argument.description()));
        page.paragraphs("NOTES", command.usageMessage().footer());
        if (command.parent() != null) {
            page.paragraphs("SEE ALSO", name(command.root()) + "(1)");
        }
        return page.roff.toString();
    }

    private static String summary(CommandSpec command) {
        return Stream.of(command.usageMessage().header(), command.usageMessage().description())
                .flatMap(Arrays::stream)
                .findFirst()
                .orElse("");
    }

    private static String label(ArgSpec argument) {
        if (argument instanceof OptionSpec option) {
            return String.join(", ", option.names()) + (option.arity().max() == 0 ? "" : " " + option.paramLabel());
        }
        return argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
    }

    private void paragraphs(String title, String... lines) {
        if (lines.length > 0) {
            request(".SH " + title);
            text(lines);
        }
    }

    private void item(String term, String... description) {
        request(".TP");
        request("\\fB" + escaped(term) + "\\fR");
        text(description);
    }

    private void text(String... lines) {
        String text = Help.Ansi.OFF
                .string(String.join("\n", lines))
                .replace("%n", "\n")
                .replace("%%", "%");
        // The zero-width escape keeps a leading point or quote from being read as a request.
        text.strip().lines().forEach(line -> request(line.isBlank() ? ".sp" : "\\&" + escaped(line)));
    }

    private void request(String line) {
        roff.append(line).append('\n');
    }

    private static String escaped(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints()
                .forEach(c -> escaped.append(
                        switch (c) {
                            case '\\' -> "\\e";
                            case '-' -> "\\-";
                            case '\'' -> "\\(aq";
                            default -> c < 128 ? Character.toString(c) : String.format(Locale.ROOT, "\\[u%04X]", c);
                        }));
        return escaped.toString();
    }
}
