package ppp.app.run;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import ppp.app.output.Choices;
import ppp.internal.gnss.GnssSystem;

/**
 * The value of {@code --systems}. Commas join the systems of one set, and slashes part sets.
 *
 * @param sets an empty one stands for all that have products
 * @param repeating a set as it was typed that names a system twice, and so was probably meant as several; else empty
 */
record SystemSets(List<Set<GnssSystem>> sets, String repeating) {
    static final SystemSets DEFAULT = new SystemSets(List.of(Set.of()), "");

    private static final String JOINS = "[,;+\\s]+";

    Optional<String> advice() {
        return repeating.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "--systems " + repeating + " is the one set " + Choices.letters(GnssSystem.listed(repeating))
                                + "; to compare sets in 'ppp batch', part them by slashes: --systems "
                                + repeating.replaceAll(JOINS, "/"));
    }

    private static boolean repeats(String set) {
        return Stream.of(set.split(JOINS, -1))
                        .filter(word -> !word.isEmpty())
                        .mapToInt(word -> GnssSystem.listed(word).size())
                        .sum()
                > GnssSystem.listed(set).size();
    }

    static final class Converter implements ITypeConverter<SystemSets> {
        @Override
        public SystemSets convert(String text) {
            List<String> typed =
                    Stream.of(text.split("/", -1)).map(String::strip).toList();
            Converters.SystemLetters letters = new Converters.SystemLetters();
            return new SystemSets(
                    typed.stream()
                            .map(set -> letters.convert(set).chosen())
                            .distinct()
                            .toList(),
                    typed.stream().filter(SystemSets::repeats).findFirst().orElse(""));
        }
    }
}
