package ppp.app.fetch;

import java.util.List;
import java.util.Locale;

/** The kinds of file that are downloaded. Their names are keywords of the table and folders of the cache. */
enum Product {
    ORBITS,
    CLOCKS,
    BIASES,
    ATTITUDE,
    ROTATION,
    ANTENNAS;

    /** Those that a product line publishes for each day. */
    static final List<Product> DAILY = List.of(ORBITS, CLOCKS, BIASES, ATTITUDE, ROTATION);

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
