package ppp.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.internal.ambiguity.lanes.Fixer;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.combinations.Model;
import ppp.internal.combinations.Variant;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.LaneKind;
import ppp.internal.gnss.MissingProductsException;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Signal;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Warning;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.formats.IonexReader;
import ppp.internal.input.formats.IonosphereFile;
import ppp.internal.reduction.DataSettings;
import ppp.internal.reduction.Explanation;
import ppp.internal.reduction.Selected;
import ppp.internal.signals.SignalRequest;
import ppp.internal.simulation.Scenario;
import ppp.internal.simulation.Simulated;
import ppp.internal.simulation.SimulatedSatellite;
import ppp.internal.simulation.SimulatedStation;
import ppp.internal.simulation.Simulator;
import ppp.internal.solution.AmbiguityArc;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;

class SimulatedStationTest {
    private static final SolutionSettings UNCOMBINED = SolutionSettings.of(Model.UNCOMBINED);
    private static final List<SimulatedStation> ONE = Scenario.network(Simulated.SITE, 1, 1);

    @TempDir
    private static Path shared;

    private static Simulated hour;
    private static ProductCatalog hoursProducts;

    @TempDir
    private Path folder;

    @BeforeAll
    static void simulate() {
        hour = Simulated.in(
                shared,
                Simulated.scenario(
                        Simulated.START,
                        1,
                        Set.copyOf(GnssSystem.SOLVABLE),
                        ONE,
                        Scenario.Errors.USUAL,
                        Scenario.PublishedBiases.ALL));
        hoursProducts = hour.products();
    }

    /** Parses the products only once, which is most of the work. */
    private static Solution solveHour(DataSettings data, SolutionSettings settings) {
        return Solver.solve(List.of(hour.observations()), hoursProducts, data, List.of(settings), SolverListener.NONE)
                .get(0);
    }

    private static List<EpochSolution> epochs(Solution solution) {
        return solution.sessions().get(0).epochs();
    }

    private static DataSettings with(
            List<Signal> signals, double intervalSeconds, IonosphereFile map, DataSettings.Explain explain) {
        return new DataSettings(
                Set.of(),
                new SignalRequest(signals, SignalRequest.ALL_BANDS),
                null,
                null,
                intervalSeconds,
                7,
                null,
                null,
                false,
                map,
                explain,
                false,
                true);
    }

    private static double rms(Simulated station, List<EpochSolution> epochs) {
        return Math.sqrt(epochs.stream()
                .mapToDouble(station::errorMetres)
                .map(metres -> metres * metres)
                .average()
                .orElseThrow());
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void everyModelFixesWithEveryFixer(Model model) {
        for (Fixer fixer : Fixer.values()) {
            EpochSolution last = solveHour(
                            Selected.span(null, Simulated.START.plusSeconds(1200)),
                            SolutionSettings.of(model).withFixing(FixingLevel.FULL, fixer))
                    .sessions()
                    .get(0)
                    .last();
            assertThat(last.status()).as("%s", fixer).isEqualTo(FixStatus.FIXED);
            assertThat(hour.errorMetres(last)).isLessThan(0.015);
        }
        EpochSolution wide = solveHour(
                        Selected.span(null, Simulated.START.plusSeconds(600)),
                        SolutionSettings.of(model).withFixing(FixingLevel.WL, null))
                .sessions()
                .get(0)
                .last();
        assertThat(wide.status()).isEqualTo(FixStatus.WIDE_LANE);
        assertThat(wide.fixedNl()).isZero();
    }

    @Test
    void everySystemIsUsedAndItsLanesAreTheTrueIntegers() {
        Solution solution = solveHour(DataSettings.DEFAULT, UNCOMBINED);
        assertThat(solution.signals()).containsOnlyKeys(GnssSystem.SOLVABLE);
        assertThat(solution.signals().get(GnssSystem.BEIDOU)).contains("L1P", "L5P", "L7I");
        List<AmbiguityArc> fixed = solution.ambiguities().stream()
                .filter(arc -> arc.integer() != null
                        && arc.kind() == LaneKind.NL
                        && arc.end().equals(solution.sessions().get(0).last().time()))
                .toList();
        assertThat(fixed)
                .hasSizeGreaterThan(15)
                .allSatisfy(arc -> assertThat(arc.integer())
                        .isEqualTo(lastFirstBandInteger(arc.satellite()) - lastFirstBandInteger(arc.pivot())));
    }

    private static long lastFirstBandInteger(Satellite satellite) {
        return hour.integers().stream()
                .filter(integer -> integer.satellite().equals(satellite)
                        && integer.band()
                                == Constellation.newestOf(satellite.system())
                                        .bands()
                                        .get(0))
                .reduce((first, second) -> second)
                .orElseThrow()
                .cycles();
    }

    @ParameterizedTest
    @CsvSource({"L1, L5", "E1, E5B", "E1, E6", "B1C, B2A", "B1I, B2", "L2, L5"})
    void anyTwoBandsMakeASolution(Band first, Band second) {
        DataSettings data = new DataSettings(
                Set.of(first.system()),
                new SignalRequest(
                        List.of(SimulatedSatellite.signalOn(first), SimulatedSatellite.signalOn(second)),
                        SignalRequest.ALL_BANDS),
                null,
                null,
                0,
                DataSettings.DEFAULT_MASK_DEGREES,
                null,
                null,
                false,
                null,
                null,
                false,
                true);
        Solution solution = solveHour(data, UNCOMBINED);
        assertThat(solution.signals().get(first.system())).hasSize(4);
        assertThat(hour.errorMetres(solution.sessions().get(0).last())).isLessThan(first == Band.L2 ? 0.5 : 0.1);
    }

    @ParameterizedTest
    @EnumSource(Variant.class)
    void theRangeFromFixedLanesIsFreeOfAStrongIonosphere(Variant variant) {
        SolutionSettings settings =
                SolutionSettings.of(Model.WL_EWL).withRange(variant, false).withMode(Mode.KINEMATIC);
        Solution[] solutions = DoubleStream.of(0, 200)
                .mapToObj(tecUnits -> Simulated.in(
                                folder.resolve("tec" + tecUnits),
                                Simulated.scenario(
                                        Simulated.START,
                                        0.25,
                                        Simulated.GPS_AND_GALILEO,
                                        ONE,
                                        new Scenario.Errors(0.1, 0.002, 0, 0, true, 0, tecUnits, 0),
                                        Scenario.PublishedBiases.ALL))
                        .solve(settings))
                .toArray(Solution[]::new);
        EpochSolution stormy = solutions[1].sessions().get(0).last();
        assertThat(stormy.fixedWl()).isGreaterThan(10);
        // The slant delays are 30 to 80 m; the published coefficients would keep three times that.
        assertThat(stormy.positionMetres()
                        .minus(solutions[0].sessions().get(0).last().positionMetres())
                        .norm())
                .isLessThan(0.1);
    }

    @Test
    void anIonosphereMapShortensConvergence() {
        SolutionSettings floating = UNCOMBINED.withFixing(FixingLevel.OFF, null).withSessionSeconds(60);
        ToDoubleFunction<Solution> error = solution -> rms(
                hour, solution.sessions().stream().map(SessionSolution::last).toList());
        assertThat(error.applyAsDouble(solveHour(
                        with(List.of(), 0, IonexReader.read(shared.resolve(Simulator.IONOSPHERE)), null), floating)))
                .isLessThan(0.7 * error.applyAsDouble(solveHour(DataSettings.DEFAULT, floating)));
    }

    @Test
    void aVehicleThatClimbsIsTrackedToCentimetres() {
        Simulated drive = Simulated.in(
                folder,
                Simulated.scenario(
                        Simulated.START,
                        1,
                        Simulated.GPS_AND_GALILEO,
                        List.of(new SimulatedStation("CAR1", Simulated.SITE, 30, 1000 / 3600.0)),
                        Scenario.Errors.USUAL,
                        Scenario.PublishedBiases.ALL));
        SessionSolution session = drive.solve(
                        UNCOMBINED.withMode(Mode.KINEMATIC).smoothed())
                .sessions()
                .get(0);
        assertThat(rms(drive, session.forward().subList(20, 120))).isLessThan(0.03);

        assertThat(session.epochs())
                .hasSize(120)
                .allSatisfy(epoch -> assertThat(drive.errorMetres(epoch)).isLessThan(0.06));
        assertThat(drive.solve(UNCOMBINED).warnings()).extracting(Warning::code).contains("receiver-moves");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKinematicFixSurvivesMidnightsJumpInTheProducts(boolean epochAtMidnight) {
        Simulated night = Simulated.in(
                folder,
                Simulated.scenario(
                        GpsTime.of(2025, 3, 1, 23, 30, 0),
                        1,
                        Simulated.GPS_AND_GALILEO,
                        ONE,
                        Scenario.Errors.white(0.2, 0.005),
                        Scenario.PublishedBiases.ALL));
        Path file = EditedStation.write(
                night.observations(),
                folder.resolve("night.rnx"),
                (time, observed) -> epochAtMidnight || time.secondOfDay() > 0);
        for (Model model : List.of(Model.UNCOMBINED, Model.DUAL_IF)) {
            Solution solution = night.solve(
                    file, SolutionSettings.of(model).withMode(Mode.KINEMATIC).smoothed());
            assertThat(solution.sessions().get(0).forward().subList(40, 119)).allSatisfy(epoch -> {
                assertThat(epoch.status()).as("%s", epoch.time()).isEqualTo(FixStatus.FIXED);
                assertThat(night.errorMetres(epoch)).isLessThan(0.04);
            });
            assertThat(solution.warnings()).extracting(Warning::code).doesNotContain("cycle-slip", "phase-jump");
        }
    }

    @Test
    void aDayWithoutProductsIsLeftOutAndReported() throws IOException {
        Simulated night = Simulated.in(
                folder,
                Simulated.scenario(
                        GpsTime.of(2025, 3, 1, 23, 50, 0),
                        0.5,
                        Simulated.GPS_AND_GALILEO,
                        ONE,
                        Scenario.Errors.USUAL,
                        Scenario.PublishedBiases.ALL));
        Files.delete(folder.resolve("SIM0MGXFIN_20250610000_01D_05M_ORB.SP3"));
        Solution solution = night.solve(UNCOMBINED);
        assertThat(epochs(solution)).hasSize(20);
        assertThat(solution.warnings())
                .extracting(Warning::message)
                .anyMatch(message -> message.contains("2025-03-02T00:00:00 to 2025-03-02T00:19:30"));
        assertThatThrownBy(() -> night.solve(Selected.span(GpsTime.of(2025, 3, 2, 0, 0, 0), null), UNCOMBINED))
                .isInstanceOf(MissingProductsException.class)
                .hasMessageContaining("S001.rnx")
                .hasMessageContaining("no orbits");
    }

    @Test
    void aNoisyReceiverWorksWithTheDefaults() {
        Simulated cheap = Simulated.in(
                folder,
                Simulated.scenario(
                        Simulated.START,
                        1,
                        Simulated.GPS_AND_GALILEO,
                        ONE,
                        new Scenario.Errors(0.8, 0.02, 0.5, 0.004, true, 0.05, 30, 0.05),
                        Scenario.PublishedBiases.DUAL));
        List<EpochSolution> epochs = epochs(cheap.solve(UNCOMBINED));
        Site site = Site.at(Simulated.SITE);
        assertThat(cheap.errorMetres(epochs.get(119))).isLessThan(0.05);
        assertThat(epochs.stream()
                        .filter(epoch -> cheap.errorMetres(epoch)
                                < 3 * epoch.covariance().localSigmas(site).norm())
                        .count())
                .isGreaterThan(115);
    }

    @Test
    void manySlipsLeaveNoHourUnsolved() {
        Simulated slipping = Simulated.in(
                folder,
                Simulated.scenario(
                        Simulated.START,
                        2,
                        Simulated.GPS_AND_GALILEO,
                        ONE,
                        new Scenario.Errors(0.12, 0.005, 0.1, 0.001, true, 12, 30, 0.05),
                        Scenario.PublishedBiases.ALL));
        Solution day = slipping.solve(UNCOMBINED.withSessionSeconds(3600));
        assertThat(day.sessions())
                .hasSize(2)
                .allSatisfy(session ->
                        assertThat(slipping.errorMetres(session.last())).isLessThan(0.05));
        Solution alone = slipping.solve(Selected.span(Simulated.START.plusSeconds(3600), null), UNCOMBINED);
        assertThat(alone.sessions()
                        .get(0)
                        .last()
                        .positionMetres()
                        .minus(day.sessions().get(1).last().positionMetres())
                        .norm())
                .isLessThan(0.002);
    }

    @Test
    void epochsBetweenWholeSecondsAreSolvedAndThinned() {
        Scenario scenario = new Scenario(
                Simulated.START.plusSeconds(0.44),
                600,
                2.5,
                Simulated.GPS_AND_GALILEO,
                ONE,
                Scenario.Errors.USUAL,
                Scenario.PublishedBiases.ALL,
                null,
                7,
                1);
        Simulated fast = Simulated.in(folder, scenario);
        assertThat(fast.errorMetres(fast.solve(UNCOMBINED).sessions().get(0).last()))
                .isLessThan(0.02);
        assertThat(epochs(fast.solve(with(List.of(), 30, null, null), UNCOMBINED)))
                .hasSize(20);
    }

    @Test
    void theTermsOfAnExplanationAddUp() {
        Satellite satellite = hour.integers().get(0).satellite();
        Explanation explanation = solveHour(
                        with(List.of(), 0, null, new DataSettings.Explain(satellite, Simulated.START.plusSeconds(40))),
                        UNCOMBINED)
                .explanation();
        assertThat(explanation.time()).isEqualTo(Simulated.START.plusSeconds(30));
        for (String observable : List.of("C1C", "L2W")) {
            List<Explanation.Term> terms = explanation.terms().stream()
                    .filter(term ->
                            term.observable().isEmpty() || term.observable().equals(observable))
                    .toList();
            assertThat(terms.subList(0, terms.size() - 3).stream()
                            .mapToDouble(Explanation.Term::metres)
                            .sum())
                    .isCloseTo(terms.get(terms.size() - 3).metres(), within(1e-6));
        }
    }

    @Test
    void anUnknownAntennaIsAWarningOrAnError() {
        Function<Boolean, DataSettings> unknown = strict -> new DataSettings(
                Set.of(),
                new SignalRequest(List.of(), SignalRequest.ALL_BANDS),
                null,
                Simulated.START.plusSeconds(60),
                0,
                7,
                "NOSUCH NONE",
                null,
                strict,
                null,
                null,
                false,
                true);
        assertThat(solveHour(unknown.apply(false), UNCOMBINED).warnings())
                .extracting(Warning::code)
                .contains(Warning.RECEIVER_ANTENNA_UNKNOWN);
        assertThatThrownBy(() -> solveHour(unknown.apply(true), UNCOMBINED))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("NOSUCH");
    }
}
