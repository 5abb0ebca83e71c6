package ppp.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.ambiguity.lanes.LaneValue;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Warning;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.reduction.Selected;
import ppp.internal.signals.Lane;
import ppp.internal.simulation.Scenario;
import ppp.internal.simulation.Simulated;
import ppp.internal.simulation.SimulatedStation;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.testdata.SimulatedCases;

/** Slips, outliers, clock jumps and phases that are no integers, put into one simulated hour. */
class SimulatedFaultsTest {
    private static Simulated hour;

    @TempDir
    private Path folder;

    @BeforeAll
    static void simulate(@TempDir Path shared) {
        // Without slips of its own, so that each one found is one that was put in.
        hour = Simulated.hours(1)
                .errors(new Scenario.Errors(0.12, 0.005, 0.1, 0.001, true, 0, 30, 0.05))
                .in(shared);
    }

    private static GpsTime minute(int minute) {
        return Simulated.START.plusSeconds(60 * minute);
    }

    private static List<String> subjects(Solution solution, String... codes) {
        return solution.warnings().stream()
                .filter(warning -> List.of(codes).contains(warning.code()))
                .flatMap(warning -> warning.subjects().stream())
                .map(subject -> subject.replace("2025-03-01T", ""))
                .toList();
    }

    private Solution solve(EditedStation.Edit edit, SolutionSettings settings) {
        return hour.solve(EditedStation.write(hour.observations(), folder.resolve("edited.rnx"), edit), settings);
    }

    private static boolean injectFaults(GpsTime time, SatelliteObservations observed) {
        double minutes = time.secondsSince(Simulated.START) / 60;
        String name = observed.satellite().toString();
        for (int i = 0; i < observed.signals().size(); i++) {
            String signal = name + " " + observed.signals().get(i).band();
            int slipMinute = switch (signal) {
                case "G14 L1" -> 6;
                case "G18 L2" -> 8;
                case "G09 L5" -> 10;
                case "E09 E1" -> 12;
                case "E03 E5A" -> 14;
                case "E10 E5B" -> 16;
                default -> name.equals("G10") ? 18 : name.equals("E04") ? 20 : Integer.MAX_VALUE;
            };
            observed.phaseCycles()[i] += minutes >= slipMinute ? 1 : 0;
            boolean outlier = (signal.equals("G14 L1") && minutes == 30) || (signal.equals("E09 E5B") && minutes == 32);
            observed.codeMetres()[i] += outlier ? 100 : 0;
        }
        double satelliteClock = name.equals("G18") && minutes >= 35 && minutes < 40 ? 1 : 0;
        EditedStation.lengthen(
                observed, satelliteClock + (minutes >= 25 ? EditedStation.MILLISECOND_METRES : 0), satelliteClock);
        return minutes < 44 || minutes >= 54;
    }

    @ParameterizedTest
    @CsvSource({"UNCOMBINED, FIXED, 0.006", "WL_EWL, WIDE_LANE, 0.04"})
    void injectedFaultsAreReportedAndLeaveThePositionAlone(Model model, FixStatus status, double limitMetres) {
        Solution faulty = solve(SimulatedFaultsTest::injectFaults, SolutionSettings.of(model));

        assertThat(faulty.movement().moved()).isFalse();
        assertThat(faulty.sessions().get(0).last().status()).isEqualTo(status);
        assertThat(hour.errorMetres(faulty.sessions().get(0).last())).isLessThan(limitMetres);
        assertThat(String.join("\n", subjects(faulty, "cycle-slip", "phase-jump")))
                .contains(
                        "G14 02:06",
                        "G18 02:08",
                        "G09 02:10",
                        "E09 02:12",
                        "E03 02:14",
                        "E10 02:16",
                        "G10 02:18",
                        "E04 02:20",
                        "G18 02:35",
                        "G18 02:40");
        // A code between two full updates may never be used.
        Solution everyCode = solve(
                SimulatedFaultsTest::injectFaults, SolutionSettings.of(model).withUpdateSeconds(30));
        assertThat(String.join("\n", subjects(everyCode, "code-outlier"))).contains("G14 02:30", "E09 02:32");
        assertThat(subjects(faulty, "clock-jump")).containsExactly("02:25:00");
        assertThat(subjects(faulty, "observation-gap")).containsExactly("02:43:30 to 02:54:00");
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void noKindOfClockJumpDisturbsAKinematicSolution(boolean inPhases, boolean samplingMoved) {
        EditedStation.Edit jump = EditedStation.clockJump(minute(15), inPhases, samplingMoved);

        Solution solution = solve(
                (time, observed) -> time.isBefore(minute(25)) && jump.apply(time, observed),
                RealData.DEFAULT.withMode(Mode.KINEMATIC));

        assertThat(subjects(solution, "clock-jump")).containsExactly("02:15:00");
        assertThat(subjects(solution, "cycle-slip", "phase-jump")).isEmpty();
        assertThat(RealData.epochs(solution).subList(20, 50)).allSatisfy(epoch -> {
            assertThat(epoch.status()).isEqualTo(FixStatus.FIXED);
            assertThat(hour.errorMetres(epoch)).isLessThan(0.031);
        });
    }

    @Test
    void phasesThatAreNoIntegersStayFloat() {
        Solution solution =
                hour.solve(SimulatedCases.write("non-integer-phases", hour.observations(), folder), RealData.DEFAULT);

        assertThat(RealData.epochs(solution)).hasSize(120).allMatch(epoch -> epoch.status() == FixStatus.FLOAT);
        assertThat(solution.warnings()).extracting(Warning::code).contains("phases-not-integer");
        assertThat(hour.errorMetres(solution.sessions().get(0).last())).isLessThan(0.009);
    }

    @Test
    void everyRoundedLaneIsTheTrueIntegerDespiteAnOutlierAtTheFirstEpoch() {
        List<LaneValue> fixed = new ArrayList<>();
        SolverListener listener = new SolverListener() {
            @Override
            public void lanes(int solution, EpochSolution epoch, List<LaneValue> lanes) {
                lanes.stream()
                        .filter(value -> value.isFixed() && !value.isPivot())
                        .forEach(fixed::add);
            }
        };

        Solver.solve(
                List.of(SimulatedCases.write("first-epoch-outlier", hour.observations(), folder)),
                hour.productsReadDirectly(),
                Selected.span(null, minute(20)),
                List.of(SolutionSettings.of(Model.WL_EWL)),
                listener);

        assertThat(fixed.size()).isGreaterThan(1300);
        assertThat(fixed)
                .filteredOn(value -> value.lane() == 1
                        && List.of(value.satellite().satellite(), value.pivot()).contains(Satellite.parse("E09")))
                .hasSizeGreaterThan(35);
        assertThat(fixed)
                .allSatisfy(value -> assertThat(Math.round(value.integer()))
                        .as("lane %d of %s", value.lane(), value.satellite().satellite())
                        .isEqualTo(trueLane(value, value.satellite().satellite()) - trueLane(value, value.pivot())));
    }

    private static long trueLane(LaneValue value, Satellite satellite) {
        Lane lane = value.satellite().plan().lanes().get(value.lane());
        List<Band> bands = value.satellite().plan().bands();
        return trueInteger(satellite, bands.get(lane.first())) - trueInteger(satellite, bands.get(lane.second()));
    }

    private static long trueInteger(Satellite satellite, Band band) {
        return hour.integers().stream()
                .filter(integer -> integer.satellite().equals(satellite) && integer.band() == band)
                .findFirst()
                .orElseThrow()
                .cycles();
    }

    @Test
    void aReceiverInOrbitIsNamed(@TempDir Path aloft) {
        Simulated flight = Simulated.in(
                aloft,
                Simulated.scenario(
                        Simulated.START,
                        0.25,
                        Simulated.GPS_AND_GALILEO,
                        List.of(new SimulatedStation(
                                "LEO1", Site.atGeodetic(0.1, 2, 800_000).positionMetres(), 0, 0, List.of())),
                        Scenario.Errors.USUAL,
                        Scenario.PublishedBiases.ALL));

        assertThatThrownBy(() -> flight.solve(RealData.DEFAULT)).hasMessageContaining("in orbit, about 800 km up");
    }
}
