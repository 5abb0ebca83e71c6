package ppp.internal.products;

import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.formats.AttitudeFile;
import ppp.internal.input.text.TimeSpan;

/** One satellite's attitude from an ORBEX file. */
public record Attitude(AttitudeFile.Track track) {
    private static final double LONGEST_GAP_SECONDS = 900;

    /** The two records from which a time's attitude comes; null where the file has none. */
    public @Nullable TimeSpan step(GpsTime time) {
        int first = indexAt(time);
        return first < 0 ? null : new TimeSpan(track.gpsNanos()[first], track.gpsNanos()[first + 1]);
    }

    private int indexAt(GpsTime time) {
        long[] nanos = track.gpsNanos();
        if (nanos.length < 2) {
            return -1;
        }
        int first = Math.max(0, Math.min(nanos.length - 2, DayNodes.floorIndex(nanos, time.nanos())));
        double span = (nanos[first + 1] - nanos[first]) / 1e9;
        double since = (time.nanos() - nanos[first]) / 1e9;
        return span > LONGEST_GAP_SECONDS || since < -1 || since > span + Math.min(span, 30) + 1 ? -1 : first;
    }

    /** The body's x axis, Earth-fixed; null where the file has no attitude. */
    public @Nullable Vec3 xAxis(GpsTime time) {
        int first = indexAt(time);
        if (first < 0) {
            return null;
        }
        long[] nanos = track.gpsNanos();
        double span = (nanos[first + 1] - nanos[first]) / 1e9;
        double since = (time.nanos() - nanos[first]) / 1e9;
        double[] all = track.quaternions();
        double agreement = 0;
        for (int i = 0; i < 4; i++) {
            agreement += all[4 * first + i] * all[4 * first + 4 + i];
        }
        double[] q = new double[4];
        for (int i = 0; i < 4; i++) {
            q[i] = (1 - since / span) * all[4 * first + i]
                    + Math.copySign(1, agreement) * since / span * all[4 * first + 4 + i];
        }
        Vec3 axis = new Vec3(
                q[0] * q[0] + q[1] * q[1] - q[2] * q[2] - q[3] * q[3],
                2 * (q[1] * q[2] - q[0] * q[3]),
                2 * (q[1] * q[3] + q[0] * q[2]));
        return axis.norm() > 0 ? axis.unit() : null;
    }
}
