package ppp.internal.corrections;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.models.earth.displacement.OceanLoading;
import org.orekit.models.earth.displacement.OceanLoadingCoefficients;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.formats.OceanLoadingFile;
import ppp.internal.input.formats.OceanTideFile;
import ppp.internal.products.Products;

/** A site's motion under the weight of the ocean tide, from its coefficients. */
public final class OceanTideLoading {

    private final OceanLoading model;

    OceanTideLoading(OceanLoadingCoefficients coefficients) {
        model = new OceanLoading(Site.WGS84, coefficients);
    }

    /** From the first BLQ file that has the place, and else from the tide model; null without either.
     *
     * @param cache where coefficients from the model are kept; null for nowhere */
    public static @Nullable OceanTideLoading find(
            Products products, String markerName, Site site, @Nullable Path cache, Warnings warnings) {
        for (OceanLoadingFile file : products.oceanLoading()) {
            OceanLoadingCoefficients found = file.near(site, markerName);
            if (found != null) {
                if (file.includesCentreOfMass()) {
                    warnings.add(
                            "ocean-loading-cmc",
                            file.file().getFileName()
                                    + " says CMC: YES, but the orbits need ocean loading without the motion of the centre of mass; positions wander by some millimetres. Get coefficients with CMC: NO");
                }
                return new OceanTideLoading(found);
            }
        }
        OceanTideFile model = products.oceanTides();
        return model == null ? null : new OceanTideLoading(ComputedLoading.at(site, model, cache));
    }

    public Vec3 displacementMetres(GpsTime time, Vec3 siteMetres) {
        return SolidTide.fromOrekit(
                model.displacement(SunAndMoon.elements(time), Frame.getRoot(), SolidTide.toOrekit(siteMetres)));
    }
}
