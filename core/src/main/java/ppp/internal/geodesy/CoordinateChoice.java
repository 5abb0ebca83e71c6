package ppp.internal.geodesy;

import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Vec3;

/**
 * The coordinates that a user wants besides those in the orbits' frame.
 *
 * @param frame null to stay in the orbits' frame
 * @param epochChange null to stay at the time of the observations
 */
public record CoordinateChoice(
        @Nullable Frame frame,
        @Nullable EpochChange epochChange,
        @Nullable GeoidGrid geoid,
        @Nullable NationalGrid grid) {

    public CoordinateChoice(@Nullable Frame frame, @Nullable EpochChange epochChange, @Nullable GeoidGrid geoid) {
        this(frame, epochChange, geoid, null);
    }

    /** The same, in the frame that the grid or else a national geoid is made for, unless one was chosen. */
    public CoordinateChoice withDefaultFrame() {
        // A velocity without a frame is in that of the orbits, and so is a grid on WGS 84.
        Frame implied =
                grid != null ? grid.frame() : geoid != null && epochChange == null ? geoid.nationalFrame() : null;
        return new CoordinateChoice(frame != null ? frame : implied, epochChange, geoid, grid);
    }

    /**
     * A move to another time.
     *
     * @param metresPerYear east, north and up, in the chosen frame
     */
    public record EpochChange(double year, Vec3 metresPerYear) {}
}
