package ppp.internal.geodesy;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;

/**
 * A position as people use it.
 *
 * @param epochYear the time at which it holds, such as 2024.0943
 * @param orthometricHeightMetres NaN without a geoid for this place
 */
public record Coordinates(
        String frame,
        double epochYear,
        Site site,
        Grid utm,
        double orthometricHeightMetres,
        NationalGrid.@Nullable Point grid) {
    /**
     * A place on the UTM grid.
     *
     * @param zone its number and its hemisphere, such as 32N or 56S
     */
    public record Grid(String zone, double eastingMetres, double northingMetres) {
        /** Around the poles. */
        static final Grid NONE = new Grid("", Double.NaN, Double.NaN);

        public boolean exists() {
            return !zone.isEmpty();
        }
    }

    /** The year and the part of it that has passed. */
    public static double yearOf(GpsTime time) {
        LocalDate date = time.date();
        return date.getYear() + (date.getDayOfYear() - 1 + time.secondOfDay() / 86_400) / date.lengthOfYear();
    }
}
