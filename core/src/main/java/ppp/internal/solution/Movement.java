package ppp.internal.solution;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;

/**
 * What the phases and the file's events say of the antenna's moves.
 *
 * @param moved whether it moved at all, in any mode
 * @param inMotion in static mode, the kinematic epochs that belong to no session, in order of time
 * @param events the external events that have a position, in order of time
 */
public record Movement(boolean moved, List<EpochSolution> inMotion, List<Event> events) {
    public static final Movement NONE = new Movement(false, List.of(), List.of());

    /**
     * The marker or a camera at an external event, such as a shutter, interpolated between the epochs around it.
     *
     * @param number the photo's, if known
     * @param name the photo's; may be empty
     */
    public record Event(
            GpsTime time,
            Vec3 positionMetres,
            Covariance3 covariance,
            FixStatus status,
            @Nullable Integer number,
            String name) {
        public Event(GpsTime time, Vec3 positionMetres, Covariance3 covariance, FixStatus status) {
            this(time, positionMetres, covariance, status, null, "");
        }
    }
}
