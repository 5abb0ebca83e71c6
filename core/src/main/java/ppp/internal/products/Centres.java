package ppp.internal.products;

import java.nio.file.Path;
import java.util.Locale;

/** Analysis centres, some of which publish under several names. */
final class Centres {

    private Centres() {}

    static String canonical(String centre) {
        return switch (centre.toUpperCase(Locale.ROOT)) {
            case "COM", "AIU" -> "COD";
            case "GRM" -> "GRG";
            case "GBM" -> "GFZ";
            case "WHU" -> "WUM";
            case "CNT" -> "CNE";
            case "ESO", "ESM" -> "ESA";
            default -> centre.toUpperCase(Locale.ROOT);
        };
    }

    /** The file's name counts too: CNES names the biases that it makes for GFZ's clocks after GFZ. */
    static boolean belongs(String centre, Path file, String line) {
        String name = String.valueOf(file.getFileName());
        return canonical(centre).equals(line)
                || (name.length() > 3 && canonical(name.substring(0, 3)).equals(line));
    }
}
