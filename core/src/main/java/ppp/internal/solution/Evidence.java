package ppp.internal.solution;

import java.util.List;
import ppp.internal.gnss.Vec3;

/**
 * How well the data agreed with the error model.
 *
 * @param noise the noise levels that were learned from the observations, as RMS over time
 * @param sigmaFactor by how much the sigmas were raised because the data contradicted the model; 1 if it did not
 * @param rejectedCodeShare of the codes, those left out or weighted down
 * @param rejectedPhaseShare of the phases, those that restarted or were weighted down in the filter
 * @param slipsPerSatelliteHour breaks of the main phases that were not bridged, while a satellite stayed in view
 * @param siteMetres how far the position wanders within hours, horizontally or by half of what it does vertically
 * @param driftMetresPerDay the marker's steady velocity east, north and up; zero if it has none
 */
public record Evidence(
        List<Level> noise,
        double sigmaFactor,
        double rejectedCodeShare,
        double rejectedPhaseShare,
        double slipsPerSatelliteHour,
        double phaseRmsMetres,
        double codeRmsMetres,
        double siteMetres,
        Vec3 driftMetresPerDay,
        Slips slips,
        Fit fit) {
    public static final Evidence NONE = new Evidence(List.of(), 1, 0, 0, 0, 0, 0, 0, Vec3.ZERO, Slips.NONE, Fit.NONE);

    /**
     * How well the learned error model holds.
     *
     * @param chiSquarePerDegree of the solution's own innovations, after faults were weighted down; NaN without any
     * @param converged whether the fit of the noise levels did
     */
    public record Fit(double chiSquarePerDegree, boolean converged) {
        public static final Fit NONE = new Fit(Double.NaN, true);
    }

    /**
     * One learned noise level.
     *
     * @param name stable, such as {@code wet_delay_walk}
     * @param label in words, with the conditions, such as "wet delay, in an hour"
     * @param usualMetres the prior: what a clean reference station has
     */
    public record Level(String name, String label, double metres, double usualMetres) {}
}
