package ppp.internal.reduction;

import java.util.Arrays;

/**
 * The weighted sum of squared residuals, as a function of a {@link TagOffset}'s terms.
 *
 * @param normal their normal matrix, with the observations as a last row and column
 */
record TagEvidence(double[][] normal, int redundancy) {
    private static final int SIZE = TagOffset.TERMS + 1;

    static final TagEvidence NONE = new TagEvidence(new double[SIZE][SIZE], 0);

    /** The mean square up to which {@link TagFit}'s sigmas hold. Clean stations have 0.05 to 0.3. */
    private static final double USUAL_MEAN_SQUARE = 0.25;

    /** What exceeds it, as under trees, comes of unseen slips and echoes. Those last, and so average out less. */
    private static final double LASTING_STEPS = 8;

    TagEvidence plus(TagEvidence other) {
        double[][] sum = new double[SIZE][SIZE];
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                sum[i][j] = normal[i][j] + other.normal[i][j];
            }
        }
        return new TagEvidence(sum, redundancy + other.redundancy);
    }

    double squares(double[] terms) {
        double sum = -slope(terms, TagOffset.TERMS);
        for (int i = 0; i < TagOffset.TERMS; i++) {
            sum += terms[i] * slope(terms, i);
        }
        return sum;
    }

    double meanSquare(double[] terms) {
        return squares(terms) / Math.max(1, redundancy);
    }

    /** By how much the variances must grow, if these terms are right. */
    double varianceFactor(double[] terms) {
        double excess = Math.max(1, meanSquare(terms) / USUAL_MEAN_SQUARE);
        return excess * Math.min(excess, LASTING_STEPS);
    }

    /** How much better one offset fits than another, in squared sigmas. */
    double gain(TagOffset offset, TagOffset other) {
        return (squares(other.terms()) - squares(offset.terms())) / varianceFactor(offset.terms());
    }

    /** Of the constant alone. */
    double sigmaMillis(double[] terms) {
        return Math.sqrt(varianceFactor(terms) / Math.max(0, normal[0][0]));
    }

    /** The same terms with the constant that fits best. */
    double[] withBestConstant(double[] terms) {
        double[] best = terms.clone();
        best[0] -= normal[0][0] > 0 ? slope(terms, 0) / normal[0][0] : 0;
        return best;
    }

    /** The same with the best constant and rate. */
    double[] withBestRate(double[] terms) {
        int k = TagOffset.RATE;
        double[] best = withBestConstant(terms);
        double curvature = normal[k][k] - normal[0][k] * normal[0][k] / normal[0][0];
        best[k] -= curvature > 0 ? slope(best, k) / curvature : 0;
        return withBestConstant(best);
    }

    /** Half the derivative of the squares by one term. */
    private double slope(double[] terms, int k) {
        return TagOffset.dot(Arrays.copyOf(normal[k], TagOffset.TERMS), terms) - normal[k][TagOffset.TERMS];
    }
}
