package ppp.internal.screening;

import ppp.internal.gnss.Physics;
import ppp.internal.gnss.RobustStatistics;
import ppp.internal.reduction.ReducedEpoch;

/**
 * How far the clock of a receiver's phases has jumped or run away from that of its codes. Differencing removes that, but
 * whatever compares one satellite's code with its phase would take it for slips and noise. It shows as what all
 * satellites' Melbourne-Wubbena combinations have in common against their arcs' means.
 */
final class PhaseClock {
    static final double MILLISECOND_METRES = Physics.LIGHT_METRES_PER_SECOND / 1000;
    private static final double JUMP_METRES = 50;

    /** Following the clock adds the codes' noise to the phases' common part, so it begins only once that has moved so far, and further than the satellites differ. */
    private static final double DRIFT_METRES = 0.2;

    private static final int SMOOTHED_EPOCHS = 8;
    private static final int FEWEST_SATELLITES = 3;

    private double offsetMetres;
    private double smoothedMetres;
    private double smoothedSpreadMetres;
    private boolean drifts;
    private boolean jumped;

    /** What is to be added to the epoch's phases. */
    double offsetMetres(ReducedEpoch epoch, SlipDetector arcs) {
        double[] misses = epoch.satellites().stream()
                .mapToDouble(satellite -> arcs.wideLaneMissMetres(satellite, epoch.time()) - offsetMetres)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int count = misses.length;
        double spreadMetres =
                count < FEWEST_SATELLITES ? Double.NaN : misses[count - 1 - count / 4] - misses[count / 4];
        boolean agreed = spreadMetres < JUMP_METRES / 2;
        double commonMetres = agreed ? RobustStatistics.median(misses) : 0;
        jumped = Math.abs(commonMetres) > JUMP_METRES;
        if (jumped) {
            double wholeMetres = Math.rint(commonMetres / MILLISECOND_METRES) * MILLISECOND_METRES;
            boolean whole = !drifts && Math.abs(commonMetres - wholeMetres) < JUMP_METRES;
            offsetMetres += whole ? wholeMetres : commonMetres;
            commonMetres = whole ? commonMetres - wholeMetres : 0;
        }
        smoothedMetres += (commonMetres - smoothedMetres) / SMOOTHED_EPOCHS;
        smoothedSpreadMetres += agreed ? (spreadMetres - smoothedSpreadMetres) / SMOOTHED_EPOCHS : 0;
        drifts |= Math.abs(smoothedMetres) > Math.max(DRIFT_METRES, smoothedSpreadMetres);
        offsetMetres += drifts ? commonMetres : 0;

        return offsetMetres;
    }

    /** Whether it jumped at the latest epoch. */
    boolean jumped() {
        return jumped;
    }
}
