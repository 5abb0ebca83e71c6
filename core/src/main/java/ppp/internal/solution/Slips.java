package ppp.internal.solution;

import java.util.List;
import ppp.internal.screening.Slip;

/**
 * The slips of a solution's phases, and what became of them.
 *
 * @param found jumps, and flags or gaps that could not be shown to be harmless
 * @param bridged those of them whose whole cycles were found
 * @param overruled flags and gaps after which the phases proved to have gone on
 * @param outages the times at which nearly all satellites' phases broke together
 * @param bridgedOutages those at which most of them were bridged
 * @param lostInOutages the slips of outages that were not bridged
 * @param outageShare of the time, that in which the phases have only just come back
 * @param epochs how many epochs they were sought in
 * @param first the first of those that were found
 */
public record Slips(
        long found,
        long bridged,
        long overruled,
        long outages,
        long bridgedOutages,
        long lostInOutages,
        double outageShare,
        long epochs,
        List<Slip> first) {
    public static final Slips NONE = new Slips(0, 0, 0, 0, 0, 0, 0, 0, List.of());
}
