package ppp.internal.filter;

import ppp.internal.gnss.Tune;

/** The station's phase noise at the zenith, learnt from the residuals as a variance component. */
final class PhaseNoise {
    private static final double PRIOR_REDUNDANCY = 10;
    private static final double REMEMBERED_REDUNDANCY = 500;
    private static final double LEAST_SIGMA_METRES = Tune.d("pmin", 0.002);
    private static final double MOST_SIGMA_METRES = 0.03;

    private double varianceM2 = ErrorModel.PHASE_SIGMA_METRES * ErrorModel.PHASE_SIGMA_METRES;
    private double redundancy = PRIOR_REDUNDANCY;

    double sigmaMetres() {
        return Math.max(LEAST_SIGMA_METRES, Math.min(MOST_SIGMA_METRES, Math.sqrt(varianceM2)));
    }

    void learn(FaultSearch residuals) {
        double assumed = sigmaMetres() * sigmaMetres();
        varianceM2 = (varianceM2 * redundancy + assumed * residuals.phaseSquares())
                / (redundancy + residuals.phaseRedundancy());
        redundancy = Math.min(REMEMBERED_REDUNDANCY, redundancy + residuals.phaseRedundancy());
    }
}
