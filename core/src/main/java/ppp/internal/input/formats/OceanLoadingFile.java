package ppp.internal.input.formats;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.orekit.models.earth.displacement.OceanLoadingCoefficients;
import ppp.internal.gnss.Site;

/** A BLQ file. */
public interface OceanLoadingFile {
    /** How far a site's coefficients hold. */
    double REACH_METRES = 10_000;

    Path file();

    /** Those of the nearest site, or of one with the marker's name; null if none lies within {@link #REACH_METRES}. */
    @Nullable
    OceanLoadingCoefficients near(Site site, String markerName);

    /** Whether its header says {@code CMC: YES}. */
    boolean includesCentreOfMass();
}
