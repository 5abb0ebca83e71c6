package ppp.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;
import ppp.internal.reduction.DataSettings;
import ppp.internal.simulation.Simulated;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Residual;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** What becomes of a solution that takes all signals only now and then. */
class UpdateRateTest {
    private static final SolutionSettings FULL_RATE = RealData.DEFAULT.withUpdateSeconds(30);

    @TempDir
    private Path folder;

    @Test
    void aSettledSolutionSparesMostUpdatesAndKeepsEveryRow() {
        Simulated station = Simulated.hours(1).in(folder);

        assertThat(fullUpdates(station, station.observations(), RealData.DEFAULT))
                .hasSizeBetween(40, 60);
        assertThat(fullUpdates(station, station.observations(), FULL_RATE)).hasSize(120);
        assertThat(fullUpdates(station, station.observations(), RealData.DEFAULT.withUpdateSeconds(300)))
                .hasSizeBetween(12, 25);
        assertThat(RealData.epochs(station.solve(RealData.DEFAULT)).stream().map(EpochSolution::troposphere))
                .hasSize(120)
                .doesNotHaveDuplicates();
    }

    @Test
    void aSlipThatOnlyTheFilterSeesBringsAFullUpdateAndNoWrongFix() {
        Simulated station = Simulated.hours(1).systems(GnssSystem.GPS).in(folder);
        SolutionSettings seldom = RealData.DEFAULT.withMode(Mode.KINEMATIC).withUpdateSeconds(3600);
        GpsTime slip = Simulated.START.plusSeconds(1800);
        Path slipped = EditedStation.write(station.observations(), folder.resolve("slip.rnx"), (time, observed) -> {
            boolean slips =
                    !time.isBefore(slip) && observed.satellite().toString().equals("G18");
            EditedStation.lengthen(observed, 0, slips ? 0.214 : 0);
            return true;
        });

        assertThat(fullUpdates(station, station.observations(), seldom)).doesNotContain(slip.plusSeconds(30));
        assertThat(fullUpdates(station, slipped, seldom)).contains(slip.plusSeconds(30));
        assertThat(RealData.epochs(station.solve(slipped, seldom))).noneMatch(Truth.at(Simulated.SITE)::isWrongFix);
    }

    @Test
    void aHighRateIsUpdatedAtEveryEpochOnRequest() {
        Simulated station =
                Simulated.hours(0.5).every(5).move(905, 0, new Vec3(1, 0, 0)).in(folder);
        SolutionSettings each = RealData.DEFAULT.withUpdateSeconds(5);
        List<SessionSolution> sessions = station.solve(each).sessions();

        assertThat(fullUpdates(station, station.observations(), each)).hasSize(360);
        assertThat(sessions).hasSize(2);
        Truth.at(Simulated.SITE).assertOccupiedBy(sessions.get(0));
        Truth.at(Simulated.SITE).movedBy(1, 0, 0).assertOccupiedBy(sessions.get(1));
    }

    private static List<GpsTime> fullUpdates(Simulated station, Path file, SolutionSettings settings) {
        List<GpsTime> times = new ArrayList<>();
        Solver.solve(
                List.of(file),
                station.productsReadDirectly(),
                DataSettings.DEFAULT,
                List.of(settings),
                new SolverListener() {
                    @Override
                    public void residuals(int solution, List<Residual> residuals) {
                        residuals.stream().limit(1).forEach(residual -> times.add(residual.time()));
                    }
                });
        return times;
    }

    @NeedsOutside
    @ParameterizedTest
    @CsvSource({
        "2020-177, ESBC00DNK_R_20201770000_01D_30S_MO.crx.gz, 1",
        "2024-035, BOR100POL_R_20240350000_01D_30S_MO.crx.gz, 1.4",
        "2016-044, savo0440.16d.gz, 1",
        "2026-121, ECJ02_26050100_01H.obs.gz, 1"
    })
    void aRealStationEndsWhereTheFullRateDoes(String day, String file, double zenithSigmas) {
        List<Solution> both = RealData.solve(
                TestData.real("stations/" + day + "/" + file),
                "stations/" + day + "/products",
                0,
                List.of(RealData.DEFAULT, FULL_RATE));
        List<EpochSolution> spared = RealData.epochs(both.get(0));
        List<EpochSolution> full = RealData.epochs(both.get(1));

        assertThat(Truth.at(both.get(0).headline().last().positionMetres())
                        .sigmasOff(both.get(1).headline().last()))
                .isLessThan(0.15);
        assertThat(spared)
                .zipSatisfy(
                        full,
                        (own, other) -> assertThat(own.troposphere().zenithMetres())
                                .isCloseTo(
                                        other.troposphere().zenithMetres(),
                                        within(zenithSigmas
                                                * other.troposphere().zenithSigmaMetres())));
    }
}
