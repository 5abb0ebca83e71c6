package ppp.internal.input.formats;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;

/** An ANTEX file. Patterns are keyed by ANTEX frequency code, such as {@code G01}. */
public interface AntennaFile {
    /**
     * A satellite's antenna.
     *
     * @param block as the file spells it, such as "BLOCK IIF" or "BEIDOU-3M-CAST"
     * @param model the entry's SINEX CODE, such as IGS20_2405; empty if none
     */
    record SatelliteEntry(String block, String svn, String model, Map<String, AntennaPattern> patterns) {}

    Path file();

    /** The entry valid for this satellite at this time. */
    @Nullable
    SatelliteEntry satellite(Satellite satellite, GpsTime time);

    /** The type-mean patterns of exactly this model and radome (NONE for none); empty if the file lacks it. */
    Map<String, AntennaPattern> receiver(String model, String radome);

    /** The patterns of the one antenna of this model and radome that has this serial number; empty if the file lacks it. */
    Map<String, AntennaPattern> individual(String model, String radome, String serial);

    /** Each receiver antenna as its model and radome with a blank between, and then any serial number. */
    Set<String> receiverNames();
}
