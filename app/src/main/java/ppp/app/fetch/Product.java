package ppp.app.fetch;

import java.util.List;
import java.util.Locale;
import ppp.app.fetch.ArchiveTable.Section;

/** The kinds of file that are downloaded. Their names are keywords of the table and folders of the cache. */
enum Product {
    ORBITS,
    CLOCKS,
    BIASES,
    ATTITUDE,
    ROTATION,
    ANTENNAS,
    GPT3,
    VMF3,
    OROGRAPHY,
    LOADING,
    TIDES,
    IONOSPHERE,
    OBSERVATIONS,
    /** The stations' positions from one day's data. */
    COORDINATES,
    /** The same from a GPS week's. */
    WEEKLY,
    /** A network's nine-character names. */
    STATIONS;

    /** Those that a product line publishes for each day. */
    static final List<Product> DAILY = List.of(ORBITS, CLOCKS, BIASES, ATTITUDE, ROTATION);

    /** Where the table lists it. A line with a frame of its own may list coordinates too. */
    Section section() {
        return switch (this) {
            case ORBITS, CLOCKS, BIASES, ATTITUDE, ROTATION -> Section.LINE;
            case ANTENNAS -> Section.ANTEX;
            case GPT3, VMF3, OROGRAPHY, LOADING, TIDES, IONOSPHERE -> Section.EXTRA;
            case OBSERVATIONS, COORDINATES, WEEKLY, STATIONS -> Section.NETWORK;
        };
    }

    boolean mayBeListedIn(Section section) {
        return section == section() || (this == COORDINATES && section == Section.LINE);
    }

    /** Whether one file serves every day. */
    boolean isTimeless() {
        return this == ANTENNAS
                || this == GPT3
                || this == OROGRAPHY
                || this == LOADING
                || this == TIDES
                || this == STATIONS;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
