package ppp.internal.gnss;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A satellite navigation system, with its RINEX letter. */
public enum GnssSystem {
    GPS('G', "GPS"),
    GALILEO('E', "Galileo"),
    BEIDOU('C', "BeiDou"),
    QZSS('J', "QZSS"),
    GLONASS('R', "GLONASS"),
    NAVIC('I', "NavIC"),
    SBAS('S', "SBAS");

    /** The systems that can enter a solution. */
    public static final List<GnssSystem> SOLVABLE = List.of(GPS, GALILEO, BEIDOU, QZSS, GLONASS);

    /** The systems whose satellites share their carriers, so that ambiguities between them can be integers. */
    public static final List<GnssSystem> FIXABLE = List.of(GPS, GALILEO, BEIDOU, QZSS);

    private final char letter;
    private final String label;

    GnssSystem(char letter, String label) {
        this.letter = letter;
        this.label = label;
    }

    public char letter() {
        return letter;
    }

    public String label() {
        return label;
    }

    public static @Nullable GnssSystem ofLetter(char letter) {
        return switch (letter) {
            case 'G' -> GPS;
            case 'E' -> GALILEO;
            case 'C' -> BEIDOU;
            case 'J' -> QZSS;
            case 'R' -> GLONASS;
            case 'I' -> NAVIC;
            case 'S' -> SBAS;
            default -> null;
        };
    }

    /** The solvable systems in a list of letters or names. Throws {@link IllegalArgumentException} for anything else. */
    public static Set<GnssSystem> listed(String text) {
        Map<String, String> letters = Map.of(
                "GPS", "G", "GALILEO", "E", "GAL", "E", "BEIDOU", "C", "BDS", "C", "QZSS", "J", "QZS", "J", "GLONASS",
                "R", "GLO", "R");
        String all = Stream.of(text.toUpperCase(Locale.ROOT).split("[,;+\\s]+", -1))
                .map(word -> letters.getOrDefault(word, word))
                .collect(Collectors.joining());
        if (!all.matches("[GECJR]+")) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not made of the letters G, E, C, J and R, or of names such as GPS,Galileo");
        }
        Set<GnssSystem> systems = EnumSet.copyOf(SOLVABLE);
        systems.removeIf(system -> all.indexOf(system.letter) < 0);
        return systems;
    }
}
