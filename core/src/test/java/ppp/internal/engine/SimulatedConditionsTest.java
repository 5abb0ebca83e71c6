package ppp.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.internal.simulation.Simulated;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Solution;

/** Conditions that the simulator makes from physics of its own, and the error model must learn. */
class SimulatedConditionsTest {
    @TempDir
    private Path folder;

    private void assertTrueSigmas(Simulated station, double leastShare) {
        Truth truth = new Truth(station.truthAt(Simulated.START));
        for (Mode mode : List.of(Mode.STATIC, Mode.KINEMATIC)) {
            Solution solution = station.solve(RealData.DEFAULT.withMode(mode).withSessionSeconds(1800));
            List<EpochSolution> epochs = RealData.epochs(solution);

            assertThat(solution.movement().moved()).isFalse();
            assertThat(epochs).noneMatch(truth::isWrongFix);
            assertThat(1 - truth.shareBeyondThreeSigmas(epochs)).isGreaterThan(leastShare);
        }
    }

    @Test
    void coarseClocksAtAHighRate() {
        assertTrueSigmas(Simulated.hours(1).every(2).clocksEvery(300).in(folder), 0.98);
    }

    @Test
    void severeWeather() {
        assertTrueSigmas(Simulated.hours(3).weather(0.02, 0.003).in(folder), 0.98);
    }

    /** Its echoes make the loops lose cycles unnoticed. */
    @Test
    void aForest() {
        assertTrueSigmas(Simulated.hours(2).every(5).foliage(4).signalStrength().in(folder), 0.88);
    }
}
