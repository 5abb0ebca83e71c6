package ppp.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warning;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.simulation.Simulated;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Slips;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.internal.verdict.Verdict;

/** A simulated vehicle at 1 Hz, which stands for two minutes and then drives. */
class SimulatedOutageTest {
    private static final double HOURS = 0.125;
    private static final SolutionSettings TRACK = RealData.DEFAULT.withMode(Mode.KINEMATIC);

    private static Simulated drive;
    private static ProductSource products;
    private static HeldEpochs clean;
    private static Solution undisturbed;

    @BeforeAll
    static void simulate(@TempDir Path folder) {
        drive = Simulated.hours(HOURS)
                .every(1)
                .signalStrength()
                .move(120, 330, new Vec3(2000, -1500, 30))
                .in(folder);
        products = drive.productsReadDirectly();
        clean = HeldEpochs.read(drive.observations(), Simulated.START, HOURS);
        undisturbed = solve(clean);
    }

    private static Solution solve(HeldEpochs observations) {
        return observations.solve(products, TRACK).get(0);
    }

    private static double seconds(GpsTime time) {
        return time.secondsSince(Simulated.START);
    }

    private static double metresApart(Solution one, Solution other) {
        return one.headline()
                .last()
                .positionMetres()
                .minus(other.headline().last().positionMetres())
                .norm();
    }

    private static List<String> codes(Solution solution) {
        return solution.warnings().stream().map(Warning::code).toList();
    }

    private static List<EpochSolution> between(Solution solution, double fromSeconds, double toSeconds) {
        return RealData.epochs(solution).stream()
                .filter(epoch -> seconds(epoch.time()) >= fromSeconds && seconds(epoch.time()) < toSeconds)
                .toList();
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void everyModelKeepsItsFloatSolutionThroughBridges(Model model) {
        SolutionSettings settings =
                SolutionSettings.of(model).withMode(Mode.KINEMATIC).withFixing(FixingLevel.OFF, null);

        Solution bridged = Outages.every(clean, 97, 100, 8)
                .observations()
                .solve(products, settings)
                .get(0);

        assertThat(bridged.evidence().slips().bridgedOutages()).isEqualTo(4);
        assertThat(metresApart(bridged, clean.solve(products, settings).get(0))).isLessThan(0.05);
    }

    @Test
    void satellitesThatComeBackOneByOneAreBridgedToo() {
        GpsTime from = Simulated.START.plusSeconds(295);
        Outages outage = new Outages(clean, List.of(new Outages.Outage(from, from.plusSeconds(5))), 5);

        Solution solution = solve(outage.observations());

        Slips slips = solution.evidence().slips();
        assertThat(slips.outages()).isEqualTo(1);
        assertThat(slips.bridged()).isGreaterThan(15);

        assertThat(outage.wronglyBridged(slips)).isEmpty();
        assertThat(metresApart(solution, undisturbed)).isLessThan(0.02);
        assertThat(solution.ambiguities()).anyMatch(arc -> arc.bridgedAt().size() == 1 && seconds(arc.start()) == 0);
    }

    @Test
    void aTrackHasItsVelocity() {
        for (EpochSolution epoch : between(undisturbed, 1, 450)) {
            Vec3 truth = drive.truthAt(epoch.time())
                    .positionMetres()
                    .minus(drive.truthAt(epoch.time().plusSeconds(-1)).positionMetres());
            assertThat(epoch.velocityMetresPerSecond().minus(truth).norm())
                    .as("at %s", epoch.time())
                    .isLessThan(0.05);
        }
        assertThat(RealData.epochs(undisturbed).get(0).velocityMetresPerSecond())
                .isNull();
    }

    @Test
    void dopplersCarryTheTrackWhereThePhasesAreMissing() {
        Map<Satellite, Map<Long, double[]>> phases = new HashMap<>();
        clean.epochs()
                .forEach(epoch -> epoch.satellites()
                        .forEach(observed -> phases.computeIfAbsent(observed.satellite(), unused -> new HashMap<>())
                                .put(Math.round(seconds(epoch.time())), observed.phaseCycles())));
        HeldEpochs edited = clean.edited((time, observed) -> {
            long second = Math.round(seconds(time));
            double[] before = phases.get(observed.satellite()).get(second - 1);
            double[] after = phases.get(observed.satellite()).get(second + 1);
            double[] dopplers = new double[observed.signals().size()];
            Arrays.setAll(dopplers, i -> before == null || after == null ? Double.NaN : (before[i] - after[i]) / 2);
            double[] kept = observed.phaseCycles().clone();
            Arrays.setAll(kept, i -> second >= 305 && second < 315 ? Double.NaN : kept[i]);
            return new SatelliteObservations(
                    observed.satellite(),
                    observed.signals(),
                    observed.codeMetres(),
                    kept,
                    observed.lossOfLock(),
                    observed.strength(),
                    0,
                    dopplers);
        });

        List<EpochSolution> carried = between(solve(edited), 305, 315);

        assertThat(carried)
                .hasSize(10)
                .allSatisfy(epoch -> assertThat(drive.errorMetres(epoch)).isLessThan(0.15));
    }

    @Test
    void aSatelliteServesFromItsSecondEpochOn() {
        Satellite late = undisturbed.ambiguities().get(0).satellite();

        Solution solution = solve(clean.edited(
                (time, observed) -> observed.satellite().equals(late) && seconds(time) < 305 ? null : observed));

        List<EpochSolution> epochs = between(solution, 304, 308);
        int before = epochs.get(0).satellites();
        assertThat(epochs)
                .extracting(EpochSolution::satellites)
                .containsExactly(before, before, before + 1, before + 1);
        assertThat(between(solution, 300, 330))
                .allSatisfy(epoch -> assertThat(drive.errorMetres(epoch)).isLessThan(0.1));
    }

    @Test
    void aSystemThatIsLoggedOffTheBeatIsUsedWheneverItIsThere() {
        Solution solution = solve(clean.edited((time, observed) ->
                observed.satellite().system() == GnssSystem.GALILEO && Math.round(seconds(time)) % 5 != 2
                        ? null
                        : observed));

        int gps = between(solution, 301, 302).get(0).satellites();
        assertThat(between(solution, 300, 360))
                .filteredOn(epoch -> epoch.satellites() > gps + 3)
                .hasSize(12);
    }

    @Test
    void falseFlagsAreNamedAndChangeNothing() {
        Solution solution = solve(clean.edited((time, observed) -> observed.flagged(0b10)));

        assertThat(codes(solution)).contains("false-slip-flags");
        assertThat(codes(undisturbed)).doesNotContain("false-slip-flags");
        assertThat(metresApart(solution, undisturbed)).isLessThan(0.02);
    }

    @Test
    void halfCyclesServeAFloatSolution() {
        Solution solution = solve(clean.edited((time, observed) -> {
            double[] phases = observed.phaseCycles().clone();
            Arrays.setAll(
                    phases,
                    i -> phases[i] + (i > 0 ? 0.5 * (observed.satellite().index() % 2) : 0));
            return new SatelliteObservations(
                    observed.satellite(),
                    observed.signals(),
                    observed.codeMetres(),
                    phases,
                    observed.lossOfLock(),
                    observed.strength(),
                    ~1L,
                    observed.dopplerHz());
        }));

        assertThat(RealData.epochs(solution)).hasSize(450).allMatch(epoch -> epoch.status() == FixStatus.FLOAT);
        assertThat(drive.errorMetres(solution.headline().last())).isLessThan(0.5);
        assertThat(codes(solution)).contains("half-cycle").doesNotContain("no-phase-biases", "lane-not-fixed");
    }

    /** Every phase restarts with any fraction, at the times given. */
    private static Solution restarting(IntPredicate second) {
        SplittableRandom random = new SplittableRandom(1);
        Map<Satellite, double[]> offsets = new HashMap<>();
        return solve(clean.edited((time, observed) -> {
            boolean restarts = second.test((int) Math.round(seconds(time)));
            double[] own = offsets.computeIfAbsent(
                    observed.satellite(),
                    unused -> new double[observed.signals().size()]);
            Arrays.setAll(own, i -> restarts ? random.nextDouble(-20, 20) : own[i]);
            double[] phases = new double[own.length];
            Arrays.setAll(phases, i -> observed.phaseCycles()[i] + own[i]);
            return observed.with(observed.codeMetres(), phases).flagged(restarts ? -1 : 0);
        }));
    }

    @Test
    void theVerdictTellsPowerSavingFromOutages() {
        Solution saving = restarting(second -> second > 60);
        Solution broken = restarting(second -> second == 200 || second == 340);

        assertThat(String.join(" ", Verdict.of(saving).reasons()))
                .contains("saves power")
                .doesNotContain("trees", "bridge");
        assertThat(String.join(" ", Verdict.of(broken).reasons()))
                .contains("All signals were lost 2 times")
                .doesNotContain("trees", "saves power");
        assertThat(broken.evidence().slips().bridgedOutages()).isZero();
    }

    @Test
    void aWeakSignalThatIsTooLongIsLeftOutWithItsPhase() {
        Satellite hidden = undisturbed.ambiguities().get(0).satellite();

        Solution solution = solve(clean.edited((time, observed) -> {
            if (!observed.satellite().equals(hidden)) {
                return observed;
            }
            double[] weak = new double[observed.signals().size()];
            Arrays.fill(weak, 28);
            SatelliteObservations echo = new SatelliteObservations(
                    hidden,
                    observed.signals(),
                    observed.codeMetres().clone(),
                    observed.phaseCycles().clone(),
                    0,
                    weak,
                    0,
                    observed.dopplerHz());
            EditedStation.lengthen(echo, 60 + 0.01 * seconds(time), 60 + 0.01 * seconds(time));
            return echo;
        }));

        assertThat(solution.ambiguities()).noneMatch(arc -> arc.satellite().equals(hidden) && seconds(arc.end()) > 30);
        assertThat(codes(solution)).contains("signal-reflected");
        assertThat(drive.errorMetres(solution.headline().last())).isLessThan(0.1);
    }
}
