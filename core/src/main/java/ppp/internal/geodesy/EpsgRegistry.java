package ppp.internal.geodesy;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The two copies of the EPSG registry that come with Proj4J. */
final class EpsgRegistry {
    private EpsgRegistry() {}

    /** Each entry is its name as a comment, and then its number and parameters. */
    static List<String> definitions() {
        return text("/proj4/nad/epsg").lines().toList();
    }

    static Optional<String> geographicName(int code) {
        List<String> lines = definitions();
        String start = "<" + code + "> +proj=longlat";
        return IntStream.range(1, lines.size())
                .filter(i -> lines.get(i).startsWith(start))
                .mapToObj(i -> lines.get(i - 1).substring(2))
                .findFirst()
                .or(() -> nameInWkt(code, "GEOGCS"));
    }

    static Optional<String> verticalName(int code) {
        return nameInWkt(code, "VERT_CS");
    }

    /** This copy is the older, but it has the heights and the frames of three dimensions. */
    private static Optional<String> nameInWkt(int code, String kind) {
        String text = text("/proj4/wkt/epsg.properties");
        String start = "\n" + code + "=" + kind + "[\"";
        int at = text.indexOf(start);
        int from = at + start.length();
        return at < 0 ? Optional.empty() : Optional.of(text.substring(from, text.indexOf('"', from)));
    }

    static String text(String resource) {
        try (InputStream in = Objects.requireNonNull(EpsgRegistry.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
