package ppp.internal.input.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import ppp.internal.gnss.Warnings;

/** What a file holds, told by its content and never by its name. */
public enum FileKind {
    OBSERVATIONS("RINEX observations"),
    ORBITS("SP3 orbits"),
    CLOCKS("RINEX clocks"),
    BIASES("Bias-SINEX biases"),
    ANTENNAS("ANTEX antenna calibrations"),
    ATTITUDE("ORBEX attitude"),
    EARTH_ROTATION("Earth rotation parameters"),
    OCEAN_LOADING("BLQ ocean loading"),
    OCEAN_TIDES("an ocean tide model"),
    IONOSPHERE("IONEX ionosphere maps"),
    GPT3("a GPT3 grid"),
    VMF3("a VMF3 grid"),
    OROGRAPHY("the heights of a VMF grid"),
    COORDINATES("SINEX coordinates"),
    NAVIGATION("broadcast navigation messages"),
    WEB_PAGE("an HTML page"),
    UNKNOWN("an unknown format");

    static final int HEAD_BYTES = 8192;
    private static final int FEWEST_HEIGHTS = 100;

    private final String label;

    FileKind(String label) {
        this.label = label;
    }

    /**
     * Looks at the start of a file, inside any archive.
     *
     * @throws InputException if the file is missing or cannot be unpacked
     */
    public static FileKind of(Path file) {
        try (LineReader lines = new LineReader(file, new Warnings())) {
            return lines.kind();
        }
    }

    /** The kind in words, to follow "holds". */
    public String label() {
        return label;
    }

    /** Whether this is a kind of product that can be read. */
    public boolean isProduct() {
        return this != OBSERVATIONS && this != NAVIGATION && this != WEB_PAGE && this != UNKNOWN;
    }

    /** Whether a catalog of products serves this kind; coordinates are named by an option of their own. */
    public boolean isCatalogued() {
        return isProduct() && this != COORDINATES;
    }

    static FileKind ofHead(String head) {
        String text = head.stripLeading().toUpperCase(Locale.ROOT);
        String first = text.substring(0, Math.min(lineEnd(text, '\n'), lineEnd(text, '\r')));
        if (text.startsWith("<")) {
            boolean page =
                    containsAny(text, "<HTML", "<!DOCTYPE HTML", "<HEAD", "<BODY", "<TITLE", "<SCRIPT", "<ERROR");
            return page ? WEB_PAGE : UNKNOWN;
        }
        if (first.contains("CRINEX VERS")) {
            return OBSERVATIONS;
        }
        if (first.contains("RINEX VERSION")) {
            return ofRinexType(
                    first.substring(first.indexOf(' ')).stripLeading().charAt(0));
        }
        if (first.contains("ANTEX VERSION")) {
            return ANTENNAS;
        }
        if (first.contains("IONEX VERSION")) {
            return IONOSPHERE;
        }
        if (first.startsWith("%=BIA")) {
            return BIASES;
        }
        if (first.startsWith("%=SNX")) {
            return COORDINATES;
        }
        if (first.startsWith("%=ORBEX")) {
            return ATTITUDE;
        }
        if (first.length() > 30 && first.charAt(0) == '#' && isYear(first, 3) && text.contains("##")) {
            return ORBITS;
        }
        if (first.contains("STOKES COEFFICIENTS") && text.contains("DOODSON")) {
            return OCEAN_TIDES;
        }
        if (text.contains("$$") && containsAny(text, "OCEAN LOADING", "LON/LAT", "COLUMN ORDER")) {
            return OCEAN_LOADING;
        }
        return first.startsWith("VERSION") && text.contains("MJD") ? EARTH_ROTATION : ofGrid(first, text);
    }

    private static FileKind ofGrid(String first, String text) {
        if (first.startsWith("%") && first.contains("P:A0")) {
            return GPT3;
        }
        if (first.startsWith("!") && text.contains("DATA_TYPES:") && text.contains("VMF3")) {
            return VMF3;
        }
        // The orography has no header: it is one height to a line. The head's last line may be cut.
        String height = "-?\\d{1,4}\\.\\d\\d";
        if (!first.strip().matches(height)) {
            return UNKNOWN;
        }
        List<String> lines = text.lines().toList();
        return lines.size() > FEWEST_HEIGHTS
                        && lines.stream()
                                .limit(lines.size() - 1L)
                                .allMatch(line -> line.strip().matches(height))
                ? OROGRAPHY
                : UNKNOWN;
    }

    private static FileKind ofRinexType(char type) {
        return switch (type) {
            case 'O' -> OBSERVATIONS;
            case 'C' -> CLOCKS;
            case 'N', 'G', 'H', 'E', 'J', 'L' -> NAVIGATION;
            default -> UNKNOWN;
        };
    }

    private static boolean isYear(String text, int column) {
        return text.startsWith("19", column) || text.startsWith("20", column);
    }

    private static int lineEnd(String text, char terminator) {
        int index = text.indexOf(terminator);
        return index < 0 ? text.length() : index;
    }

    private static boolean containsAny(String text, String... parts) {
        for (String part : parts) {
            if (text.contains(part)) {
                return true;
            }
        }
        return false;
    }
}
