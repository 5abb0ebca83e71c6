package ppp.internal.corrections;

import ppp.internal.gnss.BodyAxes;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

/** The phase that a circularly polarised signal gains from the antennas' rotation (Wu et al., 1993). */
public final class WindUp {
    private WindUp() {}

    /** The value within half a cycle of the previous one; the receiver's antenna points north. */
    public static double cycles(BodyAxes satellite, Site site, Vec3 towardsSatellite, double previousCycles) {
        Vec3 k = towardsSatellite.times(-1);
        Vec3 sending = satellite.x().plus(-k.dot(satellite.x()), k).minus(k.cross(satellite.y()));
        Vec3 receiving = site.north().plus(-k.dot(site.north()), k).minus(k.cross(site.east()));
        double cycles = Math.atan2(k.dot(sending.cross(receiving)), sending.dot(receiving)) / (2 * Math.PI);
        return cycles + Math.rint(previousCycles - cycles);
    }
}
