package ppp.internal.geodesy;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The two ends of a geoid grid: the frame whose ellipsoidal heights it takes, and the heights that it gives. A name is
 * empty if the grid does not tell it.
 *
 * @param frame null if no transformation to it is known
 * @param heightSystem such as "NAVD88 height (EPSG:5703)"
 */
record GeoidDatum(String frameName, @Nullable Frame frame, String heightSystem) {
    static final GeoidDatum UNNAMED = new GeoidDatum("", null, "");

    /** National realisations, whose heights lie within a few centimetres of ETRF2000's and NAD83(2011)'s. */
    private static final String ETRS89 = "(ETR[SF]|SWEREF99|RGF93|CHTR[SF]95|RDN2008|IRENET95|EST97|LKS-?9[24]).*";

    private static final String NAD83 = "NAD83(\\((HARN|FBN|NSRS2007|CORS96)\\))?";

    /**
     * From EPSG codes, of which 0 is absent. PROJ's own grids have a three-dimensional frame under GeoTIFF's vertical
     * key, and the height system in their metadata. They spell out both in their description, which serves for codes
     * newer than our registry.
     */
    static GeoidDatum of(int geographicCode, int verticalCode, int targetCode, String description) {
        String frameName = Stream.of(geographicCode, verticalCode)
                .flatMap(code -> EpsgRegistry.geographicName(code).or(() -> nameIn(description, code)).stream())
                .findFirst()
                .orElse(geographicCode == 0 ? "" : "EPSG:" + geographicCode);
        int heightCode = targetCode != 0 ? targetCode : verticalCode;
        Optional<String> heights = heightCode == 0 ? Optional.empty() : EpsgRegistry.verticalName(heightCode);
        if (targetCode != 0) {
            heights = heights.or(() -> nameIn(description, targetCode)).or(() -> Optional.of("heights"));
        }
        return new GeoidDatum(
                frameName,
                frameOf(frameName),
                heights.map(name -> name + " (EPSG:" + heightCode + ")").orElse(""));
    }

    /** Whether it names one realisation, where ETRS89, say, leaves the choice to the user. */
    boolean isExact() {
        return frame != null && frameName.contains(frame.toString());
    }

    private static Optional<String> nameIn(String description, int code) {
        Matcher name = Pattern.compile("(?:^|\\) to )((?:(?!EPSG).)+) \\(EPSG:" + code + "\\)")
                .matcher(description);
        return name.find() ? Optional.of(name.group(1)) : Optional.empty();
    }

    private static @Nullable Frame frameOf(String name) {
        for (Frame frame : List.of(Frame.values())) {
            if (name.contains(frame.toString())) {
                return frame;
            }
        }
        if (name.startsWith("WGS 84")) {
            return Frame.ITRF2020;
        }
        return name.matches(ETRS89)
                ? Frame.ETRF2000
                : name.matches(NAD83) ? Frame.NAD83_2011 : Frame.ofOrbits(name).orElse(null);
    }
}
