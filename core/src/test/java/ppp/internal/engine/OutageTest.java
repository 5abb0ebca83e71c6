package ppp.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warning;
import ppp.internal.reduction.Selected;
import ppp.internal.screening.Slip;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Slips;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.internal.verdict.Verdict;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** Real stations that lose lock, and receivers in the field. */
@NeedsOutside
class OutageTest {
    private static final String BOR1 = "stations/2024-035/BOR100POL_R_20240350000_01D_30S_MO.crx.gz";
    private static final String JAPAN_PRODUCTS = "stations/2021-265/products";
    private static final Truth BOR1_TRUTH = Truth.at(new Vec3(3_738_358.133, 1_148_174.009, 5_021_815.934));
    private static final SolutionSettings TRACK = RealData.DEFAULT.withMode(Mode.KINEMATIC);

    private static Solution solve(String name, String products, SolutionSettings settings) {
        return RealData.solve("cases/" + name + ".rnx.gz", products, settings);
    }

    private static double rmsMetres(List<EpochSolution> epochs, Truth truth) {
        return Math.sqrt(epochs.stream()
                .mapToDouble(epoch ->
                        Math.pow(truth.errorMetres(epoch.positionMetres()).norm(), 2))
                .average()
                .orElseThrow());
    }

    private static List<EpochSolution> settled(Solution solution) {
        return RealData.epochs(solution).stream().skip(40).toList();
    }

    private static List<EpochSolution> firstBack(Solution solution) {
        Set<GpsTime> times = solution.evidence().slips().first().stream()
                .map(Slip::outage)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        return RealData.epochs(solution).stream()
                .filter(epoch -> times.contains(epoch.time()))
                .toList();
    }

    private static String reasons(Solution solution) {
        return String.join(" ", Verdict.of(solution).reasons());
    }

    @Test
    void bridgesEveryFiveMinutesCostNothing() {
        SolutionSettings[] settings = {
            TRACK, SolutionSettings.of(Model.WL_EWL).withMode(Mode.KINEMATIC), TRACK.withFixing(FixingLevel.OFF, null)
        };
        List<Solution> broken =
                RealData.solve(TestData.real("cases/outages.rnx.gz"), RealData.ESBC_PRODUCTS, 0, List.of(settings));
        List<Solution> clean = HeldEpochs.read(TestData.real(RealData.ESBC), GpsTime.of(2020, 6, 25, 6, 0, 0), 3)
                .solve(RealData.products(RealData.ESBC_PRODUCTS), settings);

        assertThat(firstBack(broken.get(0)))
                .hasSize(32)
                .allMatch(epoch -> epoch.status() == FixStatus.FIXED && Truth.ESBC.isWithin(epoch, 0.05, 0.1));
        assertThat(Verdict.of(broken.get(0)).level()).isEqualTo(Verdict.Level.GOOD);
        for (int i = 0; i < settings.length; i++) {
            assertThat(rmsMetres(settled(broken.get(i)), Truth.ESBC))
                    .isLessThan(1.15 * rmsMetres(settled(clean.get(i)), Truth.ESBC));
        }
    }

    @Test
    void theFirstEpochAfterAMinuteIsRight() {
        assertThat(firstBack(solve("long-outages", RealData.ESBC_PRODUCTS, TRACK)))
                .hasSize(22)
                .allMatch(epoch -> Truth.ESBC.isWithin(epoch, 0.05, 0.1));
    }

    @ParameterizedTest
    @CsvSource({"5, 0.88", "60, 0.68", "120, 0.25", "180, 0.01"})
    void theNoonIonosphereBringsNoWrongFixAndNoFalseSigma(double seconds, double leastBridgedShare) {
        Outages outages = Outages.every(
                HeldEpochs.read(TestData.real(BOR1), GpsTime.of(2024, 2, 4, 12, 0, 0), 4), 1207, 600, seconds);

        Solution solution = outages.observations()
                .solve(RealData.products("stations/2024-035/products"), TRACK)
                .get(0);

        Slips slips = solution.evidence().slips();
        assertThat((double) slips.bridged() / slips.found()).isGreaterThan(leastBridgedShare);
        assertThat(outages.wronglyBridged(slips)).isEmpty();
        assertHonest(solution, BOR1_TRUTH);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 60, 120})
    void norDoesAStormThatBeginsInAnOutage(double seconds) {
        Outages outages = Outages.every(
                HeldEpochs.read(TestData.real("cases/storm.rnx.gz"), GpsTime.of(2020, 6, 25, 6, 0, 0), 2),
                907,
                300,
                seconds);

        Solution solution = outages.observations()
                .solve(RealData.products(RealData.ESBC_PRODUCTS), TRACK)
                .get(0);

        assertThat(outages.wronglyBridged(solution.evidence().slips())).isEmpty();
        assertHonest(solution, Truth.ESBC);
    }

    private static void assertHonest(Solution solution, Truth truth) {
        assertThat(RealData.epochs(solution)).noneMatch(truth::isWrongFix);
        assertThat(truth.shareBeyondThreeSigmas(RealData.epochs(solution))).isLessThan(0.04);
    }

    @Test
    void satellitesThatSlipInTurnLeaveTheTrackSmooth() {
        List<EpochSolution> epochs = RealData.epochs(solve("rolling-slips", JAPAN_PRODUCTS, TRACK));

        double meanSquare = IntStream.range(41, epochs.size())
                .mapToDouble(i -> Math.pow(
                        epochs.get(i)
                                .positionMetres()
                                .minus(epochs.get(i - 1).positionMetres())
                                .norm(),
                        2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isLessThan(0.06);
    }

    @Test
    void galileoIsUsedAtEachEpochThatHasIt() {
        assertThat(RealData.epochs(solve("slower-galileo", JAPAN_PRODUCTS, TRACK)))
                .filteredOn(epoch -> epoch.satellites() > 10)
                .hasSize(72);
    }

    @Test
    void falseFlagsAreOverruledAndNamed() {
        Solution solution = Solver.solve(
                        List.of(TestData.real("cases/false-slip-flags.rnx.gz")),
                        RealData.products(RealData.ESBC_PRODUCTS),
                        Selected.systems(Set.of(GnssSystem.GPS)),
                        List.of(RealData.DEFAULT),
                        SolverListener.NONE)
                .get(0);

        assertThat(Truth.ESBC
                        .errorMetres(solution.headline().last().positionMetres())
                        .norm())
                .isLessThan(0.07);
        assertThat(solution.warnings())
                .anyMatch(warning -> warning.code().equals("false-slip-flags")
                        && warning.subjects().equals(List.of("GPS L2L")));
        assertThat(reasons(solution)).doesNotContain("trees");
    }

    @Test
    void halfCycleFlagsGiveAFloatSolution() {
        Solution solution = solve("half-cycle-flags", RealData.ESBC_PRODUCTS, RealData.DEFAULT);

        assertThat(RealData.epochs(solution)).hasSize(120).allMatch(epoch -> epoch.status() == FixStatus.FLOAT);
        assertThat(Truth.ESBC
                        .errorMetres(solution.headline().last().positionMetres())
                        .norm())
                .isLessThan(0.065);
        assertThat(solution.warnings()).extracting(Warning::code).contains("half-cycle");
    }

    @Test
    void powerSavingIsNamed() {
        assertThat(reasons(solve("duty-cycled", RealData.ESBC_PRODUCTS, RealData.DEFAULT)))
                .contains("saves power")
                .doesNotContain("open sky");
    }

    @Test
    void aReceiverBetweenTowersStaysAtOnePlace() {
        Truth truth = Truth.at(new Vec3(-2_418_077.27, 5_386_069.69, 2_405_174.13));

        Solution solution = RealData.solve("cases/city/city.obs.gz", "cases/city", RealData.DEFAULT);

        assertThat(solution.movement().moved()).isFalse();
        assertThat(rmsMetres(RealData.epochs(solution), truth)).isLessThan(4.5);
        assertThat(truth.shareBeyondThreeSigmas(RealData.epochs(solution))).isLessThan(0.02);
    }
}
