package ppp.internal.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warning;
import ppp.internal.input.catalog.InputReport;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.reduction.DataSettings;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Evidence;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Movement;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Slips;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.internal.verdict.Verdict.Level;

class VerdictTest {
    private static final Site SITE = Site.atGeodetic(1, 0.2, 100);
    private static final StationHeader STATION = new StationHeader("TEST", "", "", "", Vec3.ZERO);

    @ParameterizedTest
    @CsvSource({
        "1.9, 0.14, 0.04, 5, 0.02, 4, GOOD, fit the model",
        "2.1, 0, 0, 0, 0, 0, CAUTION, raised 2.1 times",
        "5.1, 0, 0, 0, 0, 0, UNRELIABLE, raised 5.1 times",
        "1, 0.2, 0, 0, 0, 0, CAUTION, 20 % of the codes",
        "1, 0, 0.3, 0, 0, 0, UNRELIABLE, 30 % of the phases",
        "1, 0, 0, 7, 0, 0, CAUTION, 7 times an hour",
        "1, 0, 0, 0, 0.04, 0, CAUTION, 4.0 cm RMS",
        "2.1, 0, 0, 0, 0, 31, UNRELIABLE, 31.0 m RMS"
    })
    void theWorstEvidenceDecidesAndComesFirst(
            double factor,
            double codes,
            double phases,
            double slips,
            double phaseRms,
            double codeRms,
            Level level,
            String reason) {
        Verdict verdict = Verdict.of(solution(
                new Evidence(
                        List.of(),
                        factor,
                        codes,
                        phases,
                        slips,
                        phaseRms,
                        codeRms,
                        0,
                        Vec3.ZERO,
                        Slips.NONE,
                        Evidence.Fit.NONE),
                phaseRms,
                codeRms,
                0.01));

        assertThat(verdict.level()).isEqualTo(level);
        assertThat(verdict.reasons().get(0)).contains(reason);
        assertThat(verdict.sessionLevels()).containsExactly(level);
    }

    @Test
    void eachSessionAnswersForItsOwnPrecisionAndTheResultForTheWorst() {
        Verdict verdict = Verdict.of(solution(Evidence.NONE, 0, 0, 0.03, 1, 0.04, 0.01));

        assertThat(verdict.sessionLevels()).containsExactly(Level.GOOD, Level.UNRELIABLE, Level.CAUTION, Level.GOOD);
        assertThat(verdict.level()).isEqualTo(Level.UNRELIABLE);
        assertThat(verdict.reasons()).singleElement().asString().contains("In 2 of 4 sessions", "T01:00:00", "2.83 m");
    }

    @ParameterizedTest
    @CsvSource({
        "mixed-centres, CAUTION",
        "antenna-height-missing, CAUTION",
        "time-tags-mended, GOOD",
        "cycle-slip, GOOD"
    })
    void onlySomeWarningsLowerIt(String code, Level level) {
        Solution solution =
                solution(Evidence.NONE, 0, 0, 0.01).withWarnings(List.of(new Warning(code, "", List.of(), 0)));

        assertThat(Verdict.of(solution).level()).isEqualTo(level);
    }

    @Test
    void aWanderingPositionCallsForCaution() {
        Verdict verdict = Verdict.of(solution(
                new Evidence(List.of(), 1, 0, 0, 0, 0, 0, 0.03, Vec3.ZERO, Slips.NONE, Evidence.Fit.NONE), 0, 0, 0.01));

        assertThat(verdict.level()).isEqualTo(Level.CAUTION);
        assertThat(verdict.reasons().get(0)).contains("wanders by about 3.0 cm");
    }

    @ParameterizedTest
    @CsvSource({
        "1.9, true, GOOD, fit the model",
        "2.1, true, CAUTION, chi-square of 2.1",
        "5.1, true, UNRELIABLE, chi-square of 5.1",
        "1, false, CAUTION, could not be settled"
    })
    void anErrorModelThatDoesNotHoldIsNamed(double chiSquare, boolean converged, Level level, String reason) {
        Evidence.Fit fit = new Evidence.Fit(chiSquare, converged);

        Verdict verdict = Verdict.of(
                solution(new Evidence(List.of(), 1, 0, 0, 0, 0, 0, 0, Vec3.ZERO, Slips.NONE, fit), 0, 0, 0.01));

        assertThat(verdict.level()).isEqualTo(level);
        assertThat(verdict.reasons().get(0)).contains(reason);
    }

    @Test
    void codesTensOfMetresOffAreAbsurd() {
        assertThat(Verdict.isAbsurd(solution(Evidence.NONE, 0, 49, 1))).isFalse();
        assertThat(Verdict.isAbsurd(solution(Evidence.NONE, 0, 51, 1))).isTrue();
    }

    /** An hourly session for each sigma. */
    private static Solution solution(Evidence evidence, double phaseRms, double codeRms, double... sigmasMetres) {
        List<SessionSolution> sessions = new ArrayList<>();
        for (double sigma : sigmasMetres) {
            GpsTime time = GpsTime.of(2024, 1, 1, sessions.size(), 0, 0);
            List<EpochSolution> epochs = List.of(new EpochSolution(
                    time,
                    SITE.positionMetres(),
                    new Covariance3(sigma * sigma, 0, 0, sigma * sigma, 0, sigma * sigma),
                    new EpochSolution.Troposphere(2.4, 0, 0, 0, 0, 0, 2.3),
                    12,
                    FixStatus.FLOAT,
                    0,
                    0,
                    0));
            sessions.add(new SessionSolution(sessions.size(), 0, STATION, time, 3600, epochs, epochs, evidence));
        }
        return new Solution(
                STATION,
                SolutionSettings.of(Model.UNCOMBINED),
                "IGS20",
                List.of(),
                Map.of(),
                sessions,
                List.of(),
                List.of(
                        new Solution.ResidualRms(GnssSystem.GPS, true, 9, 99, phaseRms),
                        new Solution.ResidualRms(GnssSystem.GPS, false, 9, 99, codeRms)),
                List.of(),
                null,
                Movement.NONE,
                evidence,
                DataSettings.DEFAULT,
                List.of(),
                null,
                new InputReport(List.of(), List.of()),
                List.of());
    }
}
