package ppp.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import ppp.internal.ambiguity.lanes.CircularMean;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.ambiguity.lanes.LaneAverage;
import ppp.internal.ambiguity.lanes.LaneRounding;
import ppp.internal.ambiguity.lanes.LaneValue;
import ppp.internal.biases.BiasEstimator;
import ppp.internal.biases.BiasSinexWriter;
import ppp.internal.combinations.Model;
import ppp.internal.filter.Findings;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.filter.states.StationNoise;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.catalog.Observations;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.reduction.DataSettings;
import ppp.internal.reduction.Selected;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.screening.Screener;
import ppp.internal.signals.Lane;
import ppp.internal.simulation.Simulated;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Residual;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** What the reference-station regression cannot say with a limit on a statistic. */
@NeedsOutside
class RealStationTest {
    private static final Vec3 ESBC = new Vec3(3_582_104.766, 532_590.179, 5_232_755.139);
    private static final Vec3 WTZR = new Vec3(4_075_580.294, 931_854.062, 4_801_568.281);
    private static final GpsTime MIDNIGHT = GpsTime.of(2020, 6, 25, 0, 0, 0);
    private static final SolutionSettings UNCOMBINED = SolutionSettings.of(Model.UNCOMBINED);

    @TempDir
    private Path folder;

    private static Path esbc() {
        return TestData.real("stations/2020-177/ESBC00DNK_R_20201770000_01D_30S_MO.crx.gz");
    }

    private static Path wtzr() {
        return TestData.real("stations/2020-177/WTZR00DEU_R_20201770000_01D_30S_MO_120epoch.rnx.gz");
    }

    private static ProductCatalog products() {
        return RealData.products(RealData.ESBC_PRODUCTS);
    }

    private static Solution solve(Path file, ProductSource products, SolutionSettings settings) {
        return Solver.solve(List.of(file), products, DataSettings.DEFAULT, List.of(settings), SolverListener.NONE)
                .get(0);
    }

    private static boolean from(GpsTime time, int hour, int minute) {
        return time.secondsSince(MIDNIGHT) >= 3600 * hour + 60 * minute;
    }

    private static void slip(GpsTime time, SatelliteObservations observed, String satellite, int hour, Band... bands) {
        for (int i = 0;
                observed.satellite().toString().equals(satellite)
                        && from(time, hour, 0)
                        && i < observed.signals().size();
                i++) {
            observed.phaseCycles()[i] +=
                    List.of(bands).contains(observed.signals().get(i).band()) ? 1 : 0;
        }
    }

    private static boolean injectFaults(GpsTime time, SatelliteObservations observed) {
        slip(time, observed, "G13", 1, Band.L1);
        slip(time, observed, "G15", 2, Band.L2);
        slip(time, observed, "G24", 4, Band.L5);
        slip(time, observed, "E24", 1, Band.E1);
        slip(time, observed, "E03", 2, Band.E5A);
        slip(time, observed, "E25", 3, Band.E5B);
        slip(time, observed, "G12", 5, Band.L1, Band.L2, Band.L5);
        slip(time, observed, "E02", 6, Band.E1, Band.E5A, Band.E5B, Band.E6);
        for (int i = 0; i < observed.signals().size(); i++) {
            boolean first = observed.satellite().toString().equals("G27")
                    && time.equals(MIDNIGHT.plusSeconds(13 * 3600))
                    && observed.signals().get(i).band() == Band.L1;
            boolean third = observed.satellite().toString().equals("E13")
                    && time.equals(MIDNIGHT.plusSeconds(14 * 3600))
                    && observed.signals().get(i).band() == Band.E5B;
            observed.codeMetres()[i] += first || third ? 100 : 0;
        }
        double satelliteClock =
                observed.satellite().toString().equals("G01") && from(time, 16, 0) && !from(time, 16, 40) ? 1 : 0;
        EditedStation.lengthen(
                observed, satelliteClock + (from(time, 10, 0) ? EditedStation.MILLISECOND_METRES : 0), satelliteClock);
        return !from(time, 19, 0) || from(time, 19, 10);
    }

    private static List<String> subjects(Solution solution, String... codes) {
        return solution.warnings().stream()
                .filter(warning -> List.of(codes).contains(warning.code()))
                .flatMap(warning -> warning.subjects().stream())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"UNCOMBINED", "WL_EWL"})
    void injectedFaultsAreReportedAndLeaveTheDailyPositionAlone(Model model) {
        SolutionSettings settings = SolutionSettings.of(model);
        Solution faulty = solve(
                EditedStation.write(esbc(), folder.resolve("faulty.rnx"), RealStationTest::injectFaults),
                products(),
                settings);
        double movedMetres = faulty.sessions()
                .get(0)
                .last()
                .positionMetres()
                .minus(solve(esbc(), products(), settings)
                        .sessions()
                        .get(0)
                        .last()
                        .positionMetres())
                .norm();
        assertThat(faulty.movement().moved()).isFalse();
        assertThat(movedMetres).isLessThan(0.0015);
        String jumps =
                String.join("\n", subjects(faulty, "cycle-slip", "phase-jump")).replace("2020-06-25T", "");
        assertThat(jumps)
                .contains(
                        "G13 01:00",
                        "G15 02:00",
                        "G24 04:00",
                        "E24 01:00",
                        "E03 02:00",
                        "E25 03:00",
                        "G12 05:00",
                        "E02 06:00",
                        "G01 16:00",
                        "G01 16:40");
        assertThat(String.join("\n", subjects(faulty, "code-outlier")).replace("2020-06-25T", ""))
                .contains("G27 13:00", "E13 14:00");
        assertThat(subjects(faulty, "clock-jump")).containsExactly("2020-06-25T10:00:00");
        assertThat(subjects(faulty, "observation-gap")).containsExactly("2020-06-25T18:59:30 to 2020-06-25T19:10:00");
    }

    /** The jump is in the codes, or in the phases too; and the sampling moved with it, or it did not. */
    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void noKindOfClockJumpDisturbsAKinematicSolution(boolean inPhases, boolean samplingMoved) {
        Path file = EditedStation.write(
                wtzr(),
                folder.resolve("jump.rnx"),
                EditedStation.clockJump(MIDNIGHT.plusSeconds(1800), inPhases, samplingMoved));
        Solution solution = solve(file, products(), UNCOMBINED.withMode(Mode.KINEMATIC));
        assertThat(subjects(solution, "clock-jump")).containsExactly("2020-06-25T00:30:00");
        assertThat(solution.sessions().get(0).epochs().subList(50, 120))
                .allSatisfy(epoch ->
                        assertThat(epoch.positionMetres().minus(WTZR).norm()).isLessThan(0.06));
    }

    /**
     * Each lane is differenced against its pivot of the moment, so the whole arc's integer is that of the pair's last
     * epoch.
     */
    @Test
    void roundedLanesEqualTheIntegerOfTheirWholeArc() {
        Map<String, List<LaneValue>> pairs = new HashMap<>();
        Map<Satellite, ScreenedSatellite> current = new HashMap<>();
        Map<String, Double> finalMeans = new HashMap<>();
        SolverListener listener = new SolverListener() {
            @Override
            public void lanes(int solution, EpochSolution epoch, List<LaneValue> lanes) {
                lanes.forEach(value -> current.put(value.satellite().satellite(), value.satellite()));
                for (LaneValue own : lanes) {
                    String key = arc(own.satellite(), own.lane()) + arc(current.get(own.pivot()), own.lane());
                    if (solution == 0 && own.isFixed() && !own.isPivot()) {
                        pairs.computeIfAbsent(key, unused -> new ArrayList<>()).add(own);
                    }
                    lanes.stream()
                            .filter(other -> solution == 1
                                    && other.lane() == own.lane()
                                    && other.pivot().equals(own.pivot()))
                            .forEach(other -> finalMeans.put(
                                    arc(own.satellite(), own.lane()) + arc(other.satellite(), own.lane()),
                                    own.floatCycles() - other.floatCycles()));
                }
            }
        };
        SolutionSettings day = SolutionSettings.of(Model.WL_EWL);
        Solver.solve(
                List.of(esbc()),
                products(),
                DataSettings.DEFAULT,
                List.of(day.withSessionSeconds(3600), day),
                listener);
        long fixes = pairs.values().stream().mapToLong(List::size).sum();
        long right = pairs.entrySet().stream()
                .mapToLong(pair -> pair.getValue().stream()
                        .filter(value -> value.integer() == Math.rint(finalMeans.get(pair.getKey())))
                        .count())
                .sum();
        assertThat(fixes).isGreaterThan(40_000);
        assertThat((double) right / fixes).isGreaterThanOrEqualTo(0.999);
    }

    private static String arc(ScreenedSatellite satellite, int lane) {
        Lane bands = satellite.plan().lanes().get(lane);
        // The integers are the file's own, which change at a bridged slip.
        return satellite.arcs()[bands.first()] + "/" + satellite.arcs()[bands.second()] + "+"
                + (satellite.slippedCycles()[bands.first()] - satellite.slippedCycles()[bands.second()]) + " ";
    }

    /** Uncorrected, the B1I code of the three satellites in medium orbit falls by a metre from horizon to zenith. */
    @Test
    void beidou2CodesAreLevelInElevation() {
        ProductCatalog products = ProductCatalog.of(
                List.of(TestData.real("formats/Sta21114.sp3.gz"), TestData.real("formats/igs14_1958.atx.gz")));
        List<Residual> residuals =
                solve(esbc(), products, UNCOMBINED.withFixing(FixingLevel.OFF, null)).residualSamples().stream()
                        .filter(residual -> residual.observable().equals("C2I")
                                && List.of("C11", "C12", "C14")
                                        .contains(residual.satellite().toString()))
                        .toList();
        double low = residuals.stream()
                .filter(residual -> residual.elevationDegrees() < 30)
                .mapToDouble(Residual::metres)
                .average()
                .orElseThrow();
        double high = residuals.stream()
                .filter(residual -> residual.elevationDegrees() > 60)
                .mapToDouble(Residual::metres)
                .average()
                .orElseThrow();
        assertThat(high - low).isCloseTo(0, within(0.25));
    }

    private ProductSource withBiasesFromEsbc(GpsTime end, boolean onlyMissing) {
        BiasEstimator estimator = new BiasEstimator(products());
        estimator.add(List.of(esbc()), ESBC, Selected.span(null, end), fraction -> {});
        Path file = folder.resolve("esbc.bia");
        Simulated.write(file, out -> BiasSinexWriter.write(estimator.biases(file, onlyMissing), out));
        return ProductCatalog.of(List.of(TestData.real("stations/2020-177/products"), file));
    }

    @Test
    void anotherStationFixesWithBiasesFromOne() {
        Solution solution = solve(wtzr(), withBiasesFromEsbc(null, false), UNCOMBINED);
        EpochSolution last = solution.sessions().get(0).last();
        Vec3 error = Site.at(WTZR).toLocal(last.positionMetres().minus(WTZR));
        assertThat(solution.products()).contains(folder.resolve("esbc.bia"));
        assertThat(last.status()).isEqualTo(FixStatus.FIXED);
        assertThat(Math.hypot(error.x(), error.y())).isLessThan(0.015);
        assertThat(Math.abs(error.z())).isLessThan(0.03);
    }

    @Test
    void theMorningsExtraWideLaneBiasesHoldInTheAfternoon() {
        GpsTime noon = MIDNIGHT.plusSeconds(43_200);
        double[] before = gpsExtraWideFractions(products(), noon);
        double[] after = gpsExtraWideFractions(withBiasesFromEsbc(noon, true), noon);
        assertThat(Arrays.stream(before).max().orElseThrow()).isGreaterThan(0.3);
        assertThat(after).hasSizeGreaterThanOrEqualTo(10);
        assertThat(Arrays.stream(after).max().orElseThrow()).isLessThan(0.15);
    }

    /**
     * For each arc of a quarter of an hour or more, how far its mean is from an integer once the receiver's part is
     * gone.
     */
    private static double[] gpsExtraWideFractions(ProductSource products, GpsTime from) {
        Map<Integer, LaneAverage> averages = new HashMap<>();
        Map<Integer, Integer> epochs = new HashMap<>();
        StationNoise noise = new StationNoise(NoiseLevels.USUAL);
        LaneRounding rounding = new LaneRounding(noise);
        ReducedStream.run(
                Observations.inFiles(List.of(esbc())),
                products,
                Selected.of(Set.of(GnssSystem.GPS), from, null, 0),
                Screener::new,
                block -> block.epochs().forEach(epoch -> {
                    noise.follow(epoch, NoiseLevels.USUAL);
                    rounding.add(epoch, Findings.NONE);
                    for (ScreenedSatellite satellite : epoch.satellites()) {
                        LaneAverage average = rounding.average(satellite.satellite(), 1);
                        if (average != null && epochs.merge(satellite.arcs()[2], 1, Integer::sum) >= 30) {
                            averages.put(satellite.arcs()[2], average);
                        }
                    }
                }));
        CircularMean receiver = new CircularMean();
        averages.values().forEach(average -> receiver.add(average.meanCycles(), 1));
        return averages.values().stream()
                .mapToDouble(average -> Math.abs(CircularMean.wrapped(average.meanCycles() - receiver.cycles())))
                .toArray();
    }
}
