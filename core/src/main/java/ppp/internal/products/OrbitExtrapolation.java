package ppp.internal.products;

import java.util.Arrays;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Vec3;

/**
 * Carries an orbit one step past its last epoch. A polynomial alone misses by decimetres or more; here it only has to
 * follow the small, smooth difference from an orbit integrated with the Earth's flattening.
 */
final class OrbitExtrapolation {
    private static final double J2 = 1.08262668e-3;
    private static final double LONGEST_INTEGRATION_STEP_SECONDS = 60;

    private OrbitExtrapolation() {}

    private record Motion(Vec3 position, Vec3 velocity) {}

    static EvenArc oneStepLonger(EvenArc arc) {
        int last = arc.count() - 1;
        double step = arc.stepSeconds();
        double turn = Physics.EARTH_RATE_RADIANS_PER_SECOND * step;
        int points = step <= 300 ? 5 : 7;
        Motion end = new Motion(arc.node(last), arc.at(arc.lengthSeconds(), 0).inertialVelocity());
        Vec3 next = integrated(end, step).position();
        Motion earlier = end;
        // These weights make the differences of order "points" vanish.
        double weight = points;
        for (int back = 1; back < points; back++) {
            earlier = integrated(earlier, -step);
            weight *= -(double) (points - back) / (back + 1);
            next = next.plus(
                    weight, arc.node(last - back).rotatedAboutZ(-turn * back).minus(earlier.position()));
        }
        next = next.rotatedAboutZ(-turn);
        double[] xyz = Arrays.copyOf(arc.xyzMetres(), 3 * (last + 2));
        xyz[3 * last + 3] = next.x();
        xyz[3 * last + 4] = next.y();
        xyz[3 * last + 5] = next.z();
        return new EvenArc(arc.start(), step, xyz);
    }

    /** Runge-Kutta-Nystrom of order four. */
    private static Motion integrated(Motion from, double seconds) {
        int steps = (int) Math.ceil(Math.abs(seconds) / LONGEST_INTEGRATION_STEP_SECONDS);
        double h = seconds / steps;
        Vec3 r = from.position();
        Vec3 v = from.velocity();
        for (int i = 0; i < steps; i++) {
            Vec3 a1 = gravity(r);
            Vec3 a2 = gravity(r.plus(h / 2, v).plus(h * h / 8, a1));
            Vec3 a3 = gravity(r.plus(h, v).plus(h * h / 2, a2));
            r = r.plus(h, v).plus(h * h / 6, a1.plus(2, a2));
            v = v.plus(h / 6, a1.plus(4, a2).plus(a3));
        }
        return new Motion(r, v);
    }

    private static Vec3 gravity(Vec3 r) {
        double r2 = r.dot(r);
        double central = -Physics.EARTH_GM_M3_PER_S2 / (r2 * Math.sqrt(r2));
        double flattening = 1.5 * J2 * Physics.EARTH_RADIUS_METRES * Physics.EARTH_RADIUS_METRES / r2;
        return r.times(central * (1 + flattening * (1 - 5 * r.z() * r.z() / r2)))
                .plus(new Vec3(0, 0, central * 2 * flattening * r.z()));
    }
}
