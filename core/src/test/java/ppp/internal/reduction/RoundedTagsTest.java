package ppp.internal.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.combinations.Model;
import ppp.internal.engine.Solver;
import ppp.internal.engine.SolverListener;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Warning;
import ppp.internal.input.catalog.CatalogOptions;
import ppp.internal.input.catalog.Observations;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.input.catalog.ReaderChoice;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.ObservationSelection;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.simulation.Simulated;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.internal.verdict.Verdict;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** Tags that are milliseconds off for their ranges. */
class RoundedTagsTest {
    private static final SolutionSettings STATIC = SolutionSettings.of(Model.UNCOMBINED);
    private static final SolutionSettings KINEMATIC =
            STATIC.withMode(Mode.KINEMATIC).smoothed();

    private static Station simulated;
    private static List<Solution> clean;

    /** The first epochs of a file. */
    private record Station(Path file, ProductSource products, int epochs) {
        static Station real(String file, String day, int epochs) {
            return new Station(
                    TestData.real(file),
                    ProductCatalog.of(
                            List.of(TestData.real("stations/" + day + "/products")),
                            new CatalogOptions(ReaderChoice.DIRECT, "")),
                    epochs);
        }

        List<Solution> solve(UnaryOperator<ObservationEpoch> change) {
            Observations changed = new Observations() {
                @Override
                public List<Path> names() {
                    return List.of(file);
                }

                @Override
                public ObservationSource open(ObservationSelection selection) {
                    return Reduced.changed(Observations.inFiles(names()).open(selection), epochs, change);
                }

                @Override
                public boolean isParsed() {
                    return true;
                }
            };
            return Solver.solve(
                    changed, products, DataSettings.DEFAULT, List.of(STATIC, KINEMATIC), SolverListener.NONE);
        }
    }

    @BeforeAll
    static void simulate(@TempDir Path folder) {
        Simulated hours = Simulated.hours(1.5).in(folder);
        simulated = new Station(hours.observations(), hours.productsReadDirectly(), 180);
        clean = simulated.solve(epoch -> epoch);
    }

    /** A receiver's clock that is in the ranges and not in the tags, by the hours since 02:00. */
    private static UnaryOperator<ObservationEpoch> clock(DoubleUnaryOperator millis) {
        return epoch -> {
            double seconds = millis.applyAsDouble(hours(epoch.time())) / 1000;
            for (SatelliteObservations observed : epoch.satellites()) {
                for (int i = 0; i < observed.signals().size(); i++) {
                    observed.codeMetres()[i] += seconds * Physics.LIGHT_METRES_PER_SECOND;
                    observed.phaseCycles()[i] +=
                            seconds * observed.signals().get(i).band().centre().frequencyHz();
                }
            }
            return epoch;
        };
    }

    /** The same fault where the ranges stay, and the tags move. */
    private static UnaryOperator<ObservationEpoch> tags(DoubleUnaryOperator millis) {
        return epoch -> Reduced.retagged(epoch, -millis.applyAsDouble(hours(epoch.time())) / 1000);
    }

    private static double hours(GpsTime time) {
        return time.secondOfDay() / 3600 - 2;
    }

    private static List<String> said(Solution solution) {
        return solution.warnings().stream()
                .filter(warning -> warning.code().startsWith("time-tags"))
                .map(Warning::message)
                .toList();
    }

    private static void assertMended(List<Solution> solutions, List<Solution> unchanged, String words) {
        for (int mode = 0; mode < solutions.size(); mode++) {
            assertThat(said(unchanged.get(mode))).isEmpty();
            assertThat(said(solutions.get(mode))).first().asString().contains(words);
            List<EpochSolution> epochs = solutions.get(mode).headline().epochs();
            List<EpochSolution> expected = unchanged.get(mode).headline().epochs();
            assertThat(epochs).hasSameSizeAs(expected);
            for (int i = mode == 0 ? epochs.size() - 1 : 0; i < epochs.size(); i++) {
                assertThat(epochs.get(i)
                                .positionMetres()
                                .minus(expected.get(i).positionMetres())
                                .norm())
                        .isLessThan(0.01);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.30 ms early", "-1, 1.00 ms late", "10, 10.00 ms early"})
    void aSteadyOffsetIsMendedAndNamed(double millis, String words) {
        assertMended(simulated.solve(clock(hours -> millis)), clean, words);
    }

    @Test
    void anOffsetMayRampAndJumpWithTheClock() {
        assertMended(simulated.solve(clock(hours -> (0.2 + 1.7 * hours) % 1)), clean, "between");
    }

    @Test
    void anOffsetMayStepWhileTheClockDoesNot() {
        assertMended(simulated.solve(tags(hours -> Math.floor(2 * hours))), clean, "0.00 ms early and 2.00 ms early");
    }

    @Test
    void anOffsetMayChangeInAGap() {
        UnaryOperator<ObservationEpoch> gap =
                epoch -> Math.abs(hours(epoch.time()) - 0.7) < 0.04 ? epoch.with(List.of()) : epoch;
        UnaryOperator<ObservationEpoch> later = tags(hours -> hours < 0.7 ? 0 : 3);
        assertMended(simulated.solve(epoch -> later.apply(gap.apply(epoch))), simulated.solve(gap), "3.00 ms early");
    }

    @Test
    void aClockThatIsInTheTagsTooIsNoFault() {
        DoubleUnaryOperator millis = hours -> (0.23 + 1.7 * hours) % 1;
        List<Solution> solutions = simulated.solve(epoch ->
                Reduced.retagged(clock(millis).apply(epoch), millis.applyAsDouble(hours(epoch.time())) / 1000));
        assertThat(said(solutions.get(0))).isEmpty();
    }

    @Test
    void theErrorsUnderTreesAreNoOffset(@TempDir Path folder) {
        Simulated forest = Simulated.hours(1).foliage(4).signalStrength().in(folder);
        Reduced reduced = Reduced.of(forest.observations(), forest.productsReadDirectly(), 0, 120, epoch -> epoch);
        assertThat(reduced.warnings()).extracting(Warning::code).doesNotContain("time-tags-off");
    }

    @Test
    void anOffsetThatAShortFileTellsOnlyRoughlyIsNotGood() {
        Solution solution = new Station(simulated.file(), simulated.products(), 16)
                .solve(clock(hours -> 10))
                .get(0);
        assertThat(Verdict.of(solution).reasons()).anyMatch(reason -> reason.contains("known only roughly"));
    }

    @Test
    @NeedsOutside
    void theRealCaseIsFixedThroughoutAndEndsAsTheCleanFile() {
        Station station = Station.real("cases/rounded-tags.rnx.gz", "2020-177", 240);
        List<Solution> unrounded = station.solve(clock(hours -> 1));
        List<Solution> solutions = station.solve(epoch -> epoch);
        assertMended(solutions, unrounded, "1.00 ms late");
        assertThat(solutions.get(1).headline().epochs())
                .hasSize(240)
                .allMatch(epoch -> epoch.status() == FixStatus.FIXED);
        assertMended(station.solve(clock(hours -> 1.3)), unrounded, "0.30 ms early");
        assertMended(station.solve(clock(hours -> 11)), unrounded, "10.00 ms early");
    }

    @Test
    @NeedsOutside
    void anotherStationIsMendedToo() {
        Station station = Station.real("stations/2024-035/BOR100POL_R_20240350000_01D_30S_MO.crx.gz", "2024-035", 240);
        List<Solution> unchanged = station.solve(epoch -> epoch);
        assertMended(station.solve(tags(hours -> -0.3)), unchanged, "0.30 ms late");
        assertMended(station.solve(clock(hours -> (4 + 1.3 * hours) % 1 - 0.5)), unchanged, "between");
    }
}
