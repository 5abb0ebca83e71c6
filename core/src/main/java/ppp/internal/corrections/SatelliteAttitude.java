package ppp.internal.corrections;

import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.BodyAxes;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.text.TimeSpan;
import ppp.internal.products.Attitude;
import ppp.internal.products.Block;
import ppp.internal.products.Orbit;

/**
 * One satellite's body axes, from its attitude file and its yaw law. A satellite can turn by half a circle within one
 * step of a coarse file, and not evenly. There the law gives the course, and the file its difference from the law.
 */
public final class SatelliteAttitude {
    private static final long DENSE_NANOS = 60 * GpsTime.NANOS_PER_SECOND;

    /** Without a law, a coarse step is interpolated only if it turns by less. */
    private static final double SLOW_TURN_RADIANS = Math.toRadians(30);

    private final Block block;
    private final Orbit orbit;
    private final @Nullable Attitude file;

    // Of the latest coarse step; the offsets are NaN where the law is unknown.
    private long stepNanos = Long.MIN_VALUE;
    private double firstOffsetRadians;
    private double lastOffsetRadians;
    private boolean turnsSlowly;

    public SatelliteAttitude(Block block, Orbit orbit, @Nullable Attitude file) {
        this.block = block;
        this.orbit = orbit;
        this.file = file;
    }

    /** Null during a manoeuvre that cannot be modelled. */
    public @Nullable BodyAxes axes(GpsTime time, Orbit.State state, Vec3 sunDirection) {
        TimeSpan step = file == null ? null : file.step(time);
        Vec3 given = file == null ? null : file.xAxis(time);
        if (file == null || step == null || given == null) {
            return YawLaw.axes(block, state, sunDirection);
        }
        if (step.lastNanos() - step.firstNanos() <= DENSE_NANOS) {
            return YawLaw.withXTowards(given, state);
        }
        if (step.firstNanos() != stepNanos) {
            enter(file, new GpsTime(step.firstNanos()), new GpsTime(step.lastNanos()));
        }
        double share = (double) (time.nanos() - step.firstNanos()) / (step.lastNanos() - step.firstNanos());
        double offset =
                firstOffsetRadians + share * Math.IEEEremainder(lastOffsetRadians - firstOffsetRadians, 2 * Math.PI);
        BodyAxes law = YawLaw.axes(block, state, sunDirection);
        if (law == null || Double.isNaN(offset)) {
            return turnsSlowly || share == 0 ? YawLaw.withXTowards(given, state) : null;
        }
        return YawLaw.withXTowards(law.x().times(Math.cos(offset)).plus(Math.sin(offset), law.y()), state);
    }

    private void enter(Attitude attitude, GpsTime first, GpsTime last) {
        Vec3 from = attitude.xAxis(first);
        Vec3 to = attitude.xAxis(last);
        stepNanos = first.nanos();
        firstOffsetRadians = offsetRadians(from, first);
        lastOffsetRadians = offsetRadians(to, last);
        turnsSlowly = from != null && to != null && from.dot(to) > Math.cos(SLOW_TURN_RADIANS);
    }

    private double offsetRadians(@Nullable Vec3 given, GpsTime time) {
        Orbit.State state = orbit.at(time, 0);
        BodyAxes law = state == null
                ? null
                : YawLaw.axes(block, state, SunAndMoon.sunMetres(time).unit());
        return given == null || law == null ? Double.NaN : Math.atan2(given.dot(law.y()), given.dot(law.x()));
    }
}
