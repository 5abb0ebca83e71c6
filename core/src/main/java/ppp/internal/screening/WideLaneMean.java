package ppp.internal.screening;

import ppp.internal.reduction.ReducedSatellite;

/** The mean of a satellite's Melbourne-Wubbena combination along its arc. */
final class WideLaneMean {
    private static final double LEAST_JUMP_METRES = 0.6;
    private static final double SIGMAS = 5;

    /** What a new value shows. */
    enum Finding {
        STEADY,
        BAD_CODE,
        SLIPPED
    }

    private double meanMetres;
    private int count;
    private double suspectMetres = Double.NaN;

    void restart() {
        count = 0;
    }

    /** NaN while there is none. */
    double metres() {
        return count == 0 ? Double.NaN : meanMetres;
    }

    /** A jump is taken for a bad code at first, and for a slip if it stays. */
    Finding add(ReducedSatellite satellite, CodeNoise noise) {
        double metres = satellite.melbourneWubbenaMetres();
        if (Double.isNaN(metres)) {
            return Finding.STEADY;
        }
        double sigmaMetres = 0.5 * (noise.sigmaMetres(satellite, 0) + noise.sigmaMetres(satellite, 1));
        double limitMetres = LEAST_JUMP_METRES + SIGMAS * sigmaMetres;
        boolean jumped = count > 0 && Math.abs(metres - meanMetres) > limitMetres;
        boolean stays = Math.abs(metres - suspectMetres) < limitMetres / 2;
        suspectMetres = jumped && !stays ? metres : Double.NaN;
        if (jumped && !stays) {
            return Finding.BAD_CODE;
        }
        count = jumped ? 1 : count + 1;
        meanMetres += (metres - meanMetres) / count;
        return jumped ? Finding.SLIPPED : Finding.STEADY;
    }
}
