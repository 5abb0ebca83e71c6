package ppp.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warning;
import ppp.internal.input.catalog.ProductFiles;
import ppp.internal.input.formats.AttitudeFile;
import ppp.internal.input.formats.OrbitFile;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.reduction.DataSettings;
import ppp.internal.signals.SignalRequest;
import ppp.internal.simulation.Scenario;
import ppp.internal.simulation.Simulated;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;

class SignalsTest {
    private static final SolutionSettings UNCOMBINED = SolutionSettings.of(Model.UNCOMBINED);

    @TempDir
    private Path folder;

    private Solution solveEdited(Simulated station, EditedStation.Edit edit) {
        Path file = EditedStation.write(station.observations(), folder.resolve("edited/S001.rnx"), edit);
        return Solver.solve(
                        List.of(file),
                        station.products(),
                        DataSettings.DEFAULT,
                        List.of(UNCOMBINED),
                        SolverListener.NONE)
                .get(0);
    }

    private static boolean without(SatelliteObservations observed, Band... bands) {
        for (int i = 0; i < observed.signals().size(); i++) {
            if (List.of(bands).contains(observed.signals().get(i).band())) {
                observed.codeMetres()[i] = Double.NaN;
                observed.phaseCycles()[i] = Double.NaN;
            }
        }
        return true;
    }

    @Test
    void aSignalThatIsOnlyInTheHeaderIsNotChosen() {
        Simulated station = Simulated.in(folder, Simulated.scenario(0.5));
        Solution solution = solveEdited(station, (time, observed) -> without(observed, Band.L2, Band.E5A));
        assertThat(solution.signals().get(GnssSystem.GPS)).containsExactly("C1C", "L1C", "C5Q", "L5Q");
        assertThat(solution.signals().get(GnssSystem.GALILEO)).startsWith("C1C", "L1C", "C7Q", "L7Q");
        assertThat(station.errorMetres(solution.sessions().get(0).last())).isLessThan(0.02);
    }

    @Test
    void bandsMayComeAndGoDuringAFile() {
        Simulated station = Simulated.in(folder, Simulated.scenario(2));
        GpsTime change = Simulated.START.plusSeconds(3600);
        Solution solution = solveEdited(
                station,
                (time, observed) ->
                        time.isBefore(change) ? without(observed, Band.L5, Band.E6) : without(observed, Band.L2));
        assertThat(solution.sessions().get(0).epochs()).hasSize(240);
        assertThat(solution.signals().get(GnssSystem.GPS)).contains("L2W", "L5Q");
        assertThat(solution.warnings()).extracting(Warning::code).contains("signals-changed");
        assertThat(station.errorMetres(solution.sessions().get(0).last())).isLessThan(0.015);
    }

    @Test
    void aBandThatTurnsUpLaterCostsNoAmbiguity() {
        Simulated station = Simulated.in(folder, Simulated.scenario(1.2));
        GpsTime change = Simulated.START.plusSeconds(3600);
        Path file = EditedStation.write(
                station.observations(),
                folder.resolve("edited/S001.rnx"),
                (time, observed) -> !time.isBefore(change) || without(observed, Band.L5, Band.E5B));
        Solution solution = Solver.solve(
                        List.of(file),
                        station.products(),
                        DataSettings.DEFAULT,
                        List.of(UNCOMBINED.withMode(Mode.KINEMATIC)),
                        SolverListener.NONE)
                .get(0);
        assertThat(solution.signals().get(GnssSystem.GALILEO)).contains("L7Q");
        assertThat(solution.sessions().get(0).epochs().subList(115, 125))
                .allSatisfy(epoch -> assertThat(epoch.status()).isEqualTo(FixStatus.FIXED));
    }

    @Test
    void oneBandIsRefusedByName() {
        Simulated station = Simulated.in(folder, Simulated.scenario(0.1));
        assertThatThrownBy(() -> solveEdited(
                        station, (time, observed) -> without(observed, Band.L2, Band.L5, Band.E5A, Band.E5B, Band.E6)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("S001.rnx")
                .hasMessageContaining("two bands");
    }

    @Test
    void moreSatellitesThanTheSkyHoldsAreRefused() {
        Simulated nominal = Simulated.in(folder.resolve("nominal"), Simulated.scenario(0.1));
        OrbitFile orbits =
                nominal.products().forDay(Simulated.START.date()).orbits().get(0);
        List<OrbitFile.Track> inView = nominal.integers().stream()
                .map(integer -> orbits.tracks().get(integer.satellite()))
                .toList();
        Map<Satellite, OrbitFile.Track> crowd = new HashMap<>();
        for (int i = 0; i < 120; i++) {
            crowd.put(
                    new Satellite(i < 60 ? GnssSystem.GPS : GnssSystem.GALILEO, 1 + i % 60),
                    inView.get(i % inView.size()));
        }
        Simulated crowded = Simulated.in(
                folder.resolve("crowded"),
                new Scenario(
                        Simulated.START,
                        60,
                        30,
                        Simulated.GPS_AND_GALILEO,
                        nominal.scenario().stations(),
                        Scenario.Errors.USUAL,
                        Scenario.PublishedBiases.DUAL,
                        new OrbitFile(orbits.file(), "", "", "", crowd, orbits.line(), Set.of()),
                        7,
                        1));
        assertThatThrownBy(() -> crowded.solve(UNCOMBINED))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the limit is 100");
    }

    @Test
    void anAttitudeFileTakesThePlaceOfTheYawLaw() {
        Simulated station = Simulated.in(folder, Simulated.scenario(0.1));
        Satellite satellite = station.integers().get(0).satellite();
        ProductFiles files = station.products().forDay(Simulated.START.date());
        DataSettings data = new DataSettings(
                Set.of(),
                new SignalRequest(List.of(), SignalRequest.ALL_BANDS),
                null,
                null,
                0,
                7,
                null,
                null,
                false,
                null,
                new DataSettings.Explain(satellite, Simulated.START),
                false,
                true);
        // Two fixed attitudes, half a turn apart about the Earth's axis, so that their x axes are opposite.
        double[] windUps = Stream.of(new double[] {1, 0, 0, 0, 1, 0, 0, 0}, new double[] {0, 0, 0, 1, 0, 0, 0, 1})
                .mapToDouble(quaternions -> {
                    AttitudeFile attitude = new AttitudeFile(
                            Path.of("a.obx"),
                            "SIM",
                            900,
                            Map.of(
                                    satellite,
                                    new AttitudeFile.Track(
                                            new long[] {
                                                Simulated.START.nanos(),
                                                Simulated.START.plusSeconds(900).nanos()
                                            },
                                            quaternions)));
                    Solution solution = Solver.solve(
                                    List.of(station.observations()),
                                    day -> new ProductFiles(
                                            files.orbits(),
                                            files.clocks(),
                                            files.biases(),
                                            files.antennas(),
                                            List.of(attitude),
                                            List.of(),
                                            List.of(),
                                            List.of()),
                                    data,
                                    List.of(UNCOMBINED),
                                    SolverListener.NONE)
                            .get(0);
                    assertThat(solution.warnings()).extracting(Warning::code).contains("attitude-modelled");
                    return solution.explanation().terms().stream()
                            .filter(term -> term.name().equals("wind-up"))
                            .findFirst()
                            .orElseThrow()
                            .metres();
                })
                .toArray();
        assertThat(Math.abs(windUps[0] - windUps[1])).isCloseTo(Band.L1.centre().wavelengthMetres() / 2, within(1e-6));
    }
}
