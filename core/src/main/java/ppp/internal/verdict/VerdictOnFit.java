package ppp.internal.verdict;

import java.util.List;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.Evidence;
import ppp.internal.solution.Mode;
import ppp.internal.verdict.Verdict.Finding;
import ppp.internal.verdict.Verdict.Level;

/** What residuals, rejected data and the filter's consistency say against a session. */
final class VerdictOnFit {
    /** The values of a figure above which a solution calls for caution, and is unreliable. */
    record Limits(double caution, double unreliable) {
        Level levelOf(double value) {
            return value <= caution ? Level.GOOD : value <= unreliable ? Level.CAUTION : Level.UNRELIABLE;
        }
    }

    private static final Limits SIGMA_FACTOR = new Limits(2, 5);
    private static final Limits CHI_SQUARE = new Limits(2, 5);
    private static final Limits REJECTED_PHASE_SHARE = new Limits(0.05, 0.25);
    private static final Limits REJECTED_CODE_SHARE = new Limits(0.15, 0.5);
    private static final Limits SLIPS_PER_SATELLITE_HOUR = new Limits(6, 120);
    private static final Limits PHASE_RMS_METRES = new Limits(0.03, 0.15);
    private static final Limits CODE_RMS_METRES = new Limits(5, 30);
    private static final Limits SITE_METRES = new Limits(0.02, 0.2);
    private static final String OPEN_SKY = " A longer span, or a place with open sky, would help.";

    private VerdictOnFit() {}

    /** One finding of each kind, always in the same order. Breaks are no fault of a track that has stayed precise through them. */
    static List<Finding> findings(Evidence evidence, Mode mode, Level precision) {
        String cause = Breaks.cause(evidence.slips());
        double chiSquare = evidence.fit().chiSquarePerDegree();
        double codeMetres = evidence.codeRmsMetres();
        double phaseMetres = evidence.phaseRmsMetres();
        Vec3 drift = evidence.driftMetresPerDay();
        boolean still = mode == Mode.STATIC;
        return List.of(
                new Finding(
                        still && drift.norm() > 0 ? Level.CAUTION : Level.GOOD,
                        "The antenna drifts by " + Decimals.format(drift.x(), 2) + " m east, "
                                + Decimals.format(drift.y(), 2) + " m north and " + Decimals.format(drift.z(), 2)
                                + " m up in a day, so the position holds only at the last epoch. Use --mode kinematic for its track."),
                new Finding(
                        still ? SITE_METRES.levelOf(evidence.siteMetres()) : Level.GOOD,
                        "The position wanders by about " + Decimals.format(100 * evidence.siteMetres(), 1)
                                + " cm within hours. Check that the mount is steady, and whether ocean loading is missing."),
                new Finding(
                        SIGMA_FACTOR.levelOf(evidence.sigmaFactor()),
                        "The observations contradict the error model, so the sigmas were raised "
                                + Decimals.format(evidence.sigmaFactor(), 1) + " times." + OPEN_SKY),
                new Finding(
                        Double.isNaN(chiSquare) ? Level.GOOD : CHI_SQUARE.levelOf(chiSquare),
                        "The observations scatter more than the learned errors allow, with a chi-square of "
                                + Decimals.format(chiSquare, 1)
                                + " for each degree of freedom. The sigmas are too small."),
                new Finding(
                        evidence.fit().converged() ? Level.GOOD : Level.CAUTION,
                        "The sizes of the errors could not be settled, so the sigmas are rough."),
                new Finding(
                        PHASE_RMS_METRES.levelOf(phaseMetres),
                        "The phases miss the solution by " + Decimals.format(100 * phaseMetres, 1)
                                + " cm RMS, where about 1 cm is usual. Check the products, and whether the"
                                + " antenna was obstructed or unsteady."),
                new Finding(
                        CODE_RMS_METRES.levelOf(codeMetres),
                        "The codes miss the solution by " + Decimals.format(codeMetres, 1)
                                + " m RMS, where under 1 m is usual. Check the file's time tags and its"
                                + " converter, and look for reflectors near the antenna."),
                new Finding(
                        REJECTED_PHASE_SHARE.levelOf(evidence.rejectedPhaseShare()),
                        percent(evidence.rejectedPhaseShare()) + " of the phases were rejected or weighted down."
                                + OPEN_SKY),
                new Finding(
                        REJECTED_CODE_SHARE.levelOf(evidence.rejectedCodeShare()),
                        percent(evidence.rejectedCodeShare()) + " of the codes were rejected or weighted down."
                                + " The warnings name the satellites; --systems leaves out a faulty system."),
                new Finding(
                        !still && precision == Level.GOOD
                                ? Level.GOOD
                                : SLIPS_PER_SATELLITE_HOUR.levelOf(evidence.slipsPerSatelliteHour()),
                        "Each satellite's phase breaks " + Decimals.format(evidence.slipsPerSatelliteHour(), 0)
                                + " times an hour"
                                + (cause != null ? ". " + cause : ", as under trees or beside buildings." + OPEN_SKY)));
    }

    static boolean breaksOften(Evidence evidence) {
        return evidence.slipsPerSatelliteHour() > SLIPS_PER_SATELLITE_HOUR.caution();
    }

    private static String percent(double share) {
        return Decimals.format(100 * share, 0) + " %";
    }
}
