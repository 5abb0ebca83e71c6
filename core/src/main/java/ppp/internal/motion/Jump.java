package ppp.internal.motion;

import java.util.Comparator;
import java.util.stream.IntStream;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.Vec3;
import ppp.internal.smoothing.Score;

/**
 * The test for a move: the generalised likelihood ratio of a jump in the position (Willsky and Jones, 1976). Its
 * chi-square {@code d' C^-1 d} has three degrees of freedom if the antenna stood still.
 *
 * @param metres the likeliest jump, Earth-fixed
 * @param beatsFaults whether it explains the data better than slips or faults of any few satellites do
 */
public record Jump(Vec3 metres, double chiSquare, double sigmaMetres, boolean beatsFaults) {
    /** Far beyond chi-square's tail, because real errors have longer ones and every step is tested. */
    static final double PROOF = 60;

    /** Enough for a closer look, and enough where a move is likely anyway: beside another, or in a gap. */
    static final double HINT = 25;

    /** At a clean station, no noise comes near this. */
    static final double PLAIN = 400;

    /** Less is within what loading and multipath do to a still antenna. */
    static final double LEAST_METRES = 0.025;

    /** No set of faults makes the phases agree on a jump this long. */
    static final double PLAIN_METRES = 1;

    /** What a fault of one satellite must explain to be believed. */
    private static final double FAULT = 12;

    private static final int AXES = 3;

    /** From an estimate and its covariance. */
    public static Jump of(Vec3 metres, Covariance3 covariance) {
        return new Jump(metres, covariance.squaredSigmas(metres), Math.sqrt(covariance.trace()), true);
    }

    /**
     * From a smoother's score of the position, followed by that of each satellite's range.
     *
     * @param allowedM2 the variance along each axis with which the pass already let the position jump
     */
    static Jump of(Score score, double allowedM2) {
        Score still = score;
        Score free = score;
        for (int axis = 0; axis < AXES; axis++) {
            still = still.allowing(axis, -allowedM2);
            free = free.freeing(axis);
        }
        Covariance3 covariance = Covariance3.of(still.covariance()).inverse();
        Covariance3 allowed = Covariance3.of(score.covariance()).inverse();
        Vec3 metres = allowed == null ? Vec3.ZERO : allowed.times(FloatEpoch.positionIn(score.values()));
        if (covariance == null) {
            // Rounding can leave nothing of the covariance of a jump that is thousands of sigmas long.
            boolean plain = metres.norm() > PLAIN_METRES;
            return new Jump(metres, plain ? Double.POSITIVE_INFINITY : 0, Double.POSITIVE_INFINITY, plain);
        }
        Jump jump = of(metres, covariance);
        boolean beatsFaults = (metres.norm() > PLAIN_METRES && jump.chiSquare > PLAIN)
                || (jump.chiSquare > HINT
                        && jump.chiSquare + explainedByFaults(free) > explainedByFaults(still) + FAULT);
        return new Jump(jump.metres, jump.chiSquare, jump.sigmaMetres, beatsFaults);
    }

    /** Several faults can make a sound satellite look the worst, so each is tried as the first. */
    private static double explainedByFaults(Score score) {
        return IntStream.range(AXES, score.values().length)
                .mapToDouble(first -> score.chiSquare(first) - FAULT + explainedInTurn(score.freeing(first)))
                .reduce(0, Math::max);
    }

    /** Takes the likeliest faulty satellite, for as long as one is worth believing. */
    private static double explainedInTurn(Score score) {
        int worst = IntStream.range(AXES, score.values().length)
                .boxed()
                .max(Comparator.comparingDouble(score::chiSquare))
                .orElse(-1);
        double gain = worst < 0 ? 0 : score.chiSquare(worst) - FAULT;
        return gain > 0 ? gain + explainedInTurn(score.freeing(worst)) : 0;
    }

    /** Whether two places that no phase links are not the same. */
    public boolean separatesOccupations() {
        return exceeds(HINT);
    }

    boolean exceeds(double limit) {
        return isSignificant(limit) && metres.norm() > LEAST_METRES;
    }

    boolean isSignificant(double limit) {
        return beatsFaults && chiSquare > limit;
    }
}
