package ppp.internal.filter;

/** The station's phase noise at the zenith, learnt from the residuals as a variance component. */
final class PhaseNoise {
    private static final double PRIOR_REDUNDANCY = 10;
    private static final double REMEMBERED_REDUNDANCY = 500;
    /** Where it starts. Residuals can show less, because the filter absorbs slow multipath, but that is no truer. */
    private static final double LEAST_SIGMA_METRES = 0.0018;

    private static final double MOST_SIGMA_METRES = 0.03;

    private double varianceM2 = LEAST_SIGMA_METRES * LEAST_SIGMA_METRES;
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
