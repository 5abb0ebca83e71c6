package ppp.internal.input.catalog;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How products are chosen and files are read.
 *
 * @param centre a centre or the start of a line's name, in upper case; empty for any
 * @param thirdBand whether a line with phase biases on a third band comes before any without
 * @param loadingCache where the ocean loading that is computed for a site is kept; null for nowhere
 */
public record CatalogOptions(
        ReaderChoice reader,
        String centre,
        boolean thirdBand,
        @Nullable Path loadingCache) {
    public static final CatalogOptions DEFAULT = new CatalogOptions(ReaderChoice.AUTO, "");

    public CatalogOptions(ReaderChoice reader, String centre) {
        this(reader, centre, false);
    }

    public CatalogOptions(ReaderChoice reader, String centre, boolean thirdBand) {
        this(reader, centre, thirdBand, null);
    }
}
