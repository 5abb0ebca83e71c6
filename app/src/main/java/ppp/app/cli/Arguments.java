package ppp.app.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ppp.internal.gnss.InputException;
import ppp.internal.input.text.FileKind;
import ppp.internal.input.text.Limits;

/** Turns what was typed into arguments: reads each {@code @FILE}, and joins lists that blanks after commas have split. */
public final class Arguments {
    private static final int LARGEST_FILE_MB = 2;
    private static final int MOST_WORDS = 20_000;

    private static final String BLANKS = "[\\s\\u00a0]";
    private static final String DOUBLE_QUOTES = "\"\u201c\u201d\u201e";
    private static final String SINGLE_QUOTES = "'\u2018\u2019";

    /** A quote counts only at the start of a word or of an option's value, and {@code #} only at the start of a word. */
    private static final Pattern WORD = Pattern.compile(
            "#.*|(--[\\w-]+=|@)?(?:" + quoted(DOUBLE_QUOTES) + "|" + quoted(SINGLE_QUOTES) + ")|([^\\s\\u00a0]+)");

    private static final Pattern OPEN_QUOTE = Pattern.compile("(--[\\w-]+=)?[" + DOUBLE_QUOTES + SINGLE_QUOTES + "].*");

    private static final Set<String> LISTS = Set.of(
            "--ar",
            "--bands",
            "--converged",
            "--date",
            "--export",
            "--fixer",
            "--lane-form",
            "--model",
            "--move",
            "--reference",
            "--signals",
            "--site",
            "--station",
            "--systems",
            "--variant",
            "--velocity");

    private Arguments() {}

    private static String quoted(String quotes) {
        return "[" + quotes + "](.*?)[" + quotes + "](?=" + BLANKS + "|$)";
    }

    public static String[] of(String... typed) {
        List<String> words = new ArrayList<>();
        Stream.of(typed).forEach(word -> expand(word, new HashSet<>(), words));
        List<String> joined = new ArrayList<>();
        for (String word : words) {
            int last = joined.size() - 1;
            if (last >= 0
                    && isOpenList(joined.get(last), last == 0 ? "" : joined.get(last - 1))
                    && !word.startsWith("--")) {
                joined.set(last, joined.get(last) + word);
            } else {
                joined.add(word);
            }
        }
        return joined.toArray(new String[0]);
    }

    /** Whether a word is a list that ends with a comma. */
    private static boolean isOpenList(String word, String before) {
        String option = word.startsWith("--") ? word.split("=", 2)[0] : before;
        return word.endsWith(",") && LISTS.contains(option);
    }

    private static void expand(String word, Set<Path> open, List<String> words) {
        if (word.startsWith("@@")) {
            words.add(word.substring(1));
        } else if (word.length() > 1 && word.startsWith("@") && Files.exists(Path.of(word.substring(1)))) {
            Path file = Path.of(word.substring(1));
            Path identity = file.toAbsolutePath().normalize();
            if (open.add(identity)) {
                for (String inner : wordsIn(file)) {
                    expand(inner, open, words);
                    Limits.check(file, words.size(), MOST_WORDS, "words in files of options");
                }
                open.remove(identity);
            }
        } else {
            words.add(word);
        }
    }

    private static String textOf(Path file) {
        // A pipe can be read only once.
        FileKind kind = Files.isRegularFile(file) ? FileKind.of(file) : FileKind.UNKNOWN;
        if (kind != FileKind.UNKNOWN) {
            throw new InputException(file, "holds " + kind.label() + ", not options; leave out the @ before it");
        }
        String text = TextFile.read(file, "a file of options, which @ stands for,", LARGEST_FILE_MB);
        if (text.indexOf(0) >= 0) {
            throw new InputException(file, "is not text, so it holds no options; leave out the @ before it");
        }
        return text;
    }

    private static List<String> wordsIn(Path file) {
        List<String> words = new ArrayList<>();
        List<String> lines = textOf(file).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher found = WORD.matcher(lines.get(i));
            while (found.find()) {
                String bare = found.group(4);
                String quoted = found.group(2) != null ? found.group(2) : found.group(3);
                if (quoted != null) {
                    words.add(Objects.requireNonNullElse(found.group(1), "")
                            + quoted.replaceAll("\\\\([\\\\\"'])", "$1").replace('\u00a0', ' '));
                } else if (bare != null && OPEN_QUOTE.matcher(bare).matches()) {
                    throw new InputException(file, "line " + (i + 1) + ": the quote in " + bare + " is not closed");
                } else if (bare != null && !bare.matches("[\\\\^`]")) {
                    // Word processors make a dash of two hyphens, and a minus sign of one.
                    words.add(bare.replaceFirst("^[\u2013\u2014](?=\\p{Alpha})", "--")
                            .replace('\u2212', '-'));
                }
            }
        }
        return words;
    }
}
