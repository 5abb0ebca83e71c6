package ppp.app.output;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What a station's results are filed under.
 *
 * @param station the marker name, or the start of the file's name where the header has none
 * @param fileStem the first observation file's name without its endings
 */
public record StationName(String station, String fileStem) {
    /** The length of a site code in SINEX files and short file names. */
    public static final int SITE_CODE_LENGTH = 4;

    private static final List<String> PACKING = List.of(".gz", ".z", ".bz2", ".zip", ".tgz", ".tar");

    public static StationName of(String markerName, Path observations) {
        String stem = stemOf(observations);
        if (!markerName.isBlank()) {
            return new StationName(markerName.strip(), stem);
        }
        int end = isShortName(stem) ? SITE_CODE_LENGTH : stem.indexOf('_');
        return new StationName(end > 0 ? stem.substring(0, end) : stem, stem);
    }

    /** The file's name without the endings of its packing and of its format. */
    public static String stemOf(Path file) {
        return stemOf(String.valueOf(file.getFileName()));
    }

    public static String stemOf(String fileName) {
        String name = fileName;
        int dot = name.lastIndexOf('.');
        while (dot > 0 && PACKING.contains(name.substring(dot).toLowerCase(Locale.ROOT))) {
            name = name.substring(0, dot);
            dot = name.lastIndexOf('.');
        }
        String stem = dot > 0 ? name.substring(0, dot) : name;
        // The stem names a folder, which must be neither hidden nor a parent.
        return stem.startsWith(".") ? "_" + stem : stem;
    }

    /** The first four characters in capitals. */
    public static String siteCodeOf(String name) {
        return name.substring(0, Math.min(SITE_CODE_LENGTH, name.length())).toUpperCase(Locale.ROOT);
    }

    /** Whether a name in a user's table means this station: its marker, its file, or the site code of either. */
    public boolean answersTo(String name) {
        return spellings().stream().anyMatch(name::equalsIgnoreCase);
    }

    /** The names that {@link #answersTo} accepts, the most specific first. */
    public List<String> spellings() {
        Set<String> names = new LinkedHashSet<>(List.of(fileStem, station, siteCodeOf(station)));
        // Only a standard file name begins with the site: nine characters and an underscore, or SSSSDDDH.
        if (fileStem.indexOf('_') == 9) {
            names.add(fileStem.substring(0, 9));
            names.add(siteCodeOf(fileStem));
        } else if (isShortName(fileStem)) {
            names.add(siteCodeOf(fileStem));
        }
        return List.copyOf(names);
    }

    private static boolean isShortName(String stem) {
        return stem.length() == 8 && stem.substring(SITE_CODE_LENGTH, 7).chars().allMatch(Character::isDigit);
    }
}
