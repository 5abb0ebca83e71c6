package ppp.internal.corrections;

import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Vec3;

/**
 * The line from a receiver to a satellite, in the Earth-fixed frame of the instant of reception.
 *
 * @param rotationMetres the part of the range that comes from the Earth's turning during the flight
 */
public record Sight(Vec3 direction, double rangeMetres, double rotationMetres) {
    /** From the satellite's Earth-fixed position at transmission. */
    public static Sight of(Vec3 receiverMetres, Vec3 satelliteMetres) {
        double plain = satelliteMetres.minus(receiverMetres).norm();
        double angle = Physics.EARTH_RATE_RADIANS_PER_SECOND * plain / Physics.LIGHT_METRES_PER_SECOND;
        double cos = 1 - angle * angle / 2;
        Vec3 line = new Vec3(
                        cos * satelliteMetres.x() + angle * satelliteMetres.y(),
                        cos * satelliteMetres.y() - angle * satelliteMetres.x(),
                        satelliteMetres.z())
                .minus(receiverMetres);
        double range = line.norm();
        return new Sight(line.times(1 / range), range, range - plain);
    }
}
