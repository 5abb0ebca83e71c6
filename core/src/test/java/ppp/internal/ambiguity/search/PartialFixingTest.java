package ppp.internal.ambiguity.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.filter.states.KalmanStateTest;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.filter.states.StateEstimate;
import ppp.internal.filter.states.StationNoise;
import ppp.internal.gnss.Vec3;
import ppp.internal.integers.IntegerPosterior;
import ppp.internal.screening.EditedEpochs;
import ppp.internal.screening.ScreenedSatellite;

/** The choice and the weighing of integers, on lanes of one family with independent errors. */
class PartialFixingTest {
    private static ScreenedSatellite satellite;

    @BeforeAll
    static void simulate(@TempDir Path folder) {
        satellite = EditedEpochs.simulated(folder).get(0).satellites().get(0);
    }

    /** The first lane is the pivot, at zero. */
    private static LaneEstimate lanes(double[] cycles, double[] sigmas) {
        int first = StateEstimate.RECEIVER_STATES;
        double[][] covariance = new double[first + cycles.length][first + cycles.length];
        List<LaneVariable> variables = new ArrayList<>();
        for (int i = 0; i < cycles.length; i++) {
            covariance[first + i][first + i] = sigmas[i] * sigmas[i];
            variables.add(new LaneVariable(
                    i,
                    satellite,
                    0,
                    LaneVariable.NARROW,
                    new int[] {first + i},
                    new double[] {1},
                    cycles[i] - first - i,
                    new double[0]));
        }
        FloatEpoch epoch = new FloatEpoch(
                KalmanStateTest.stateOf(covariance),
                new StationNoise(NoiseLevels.USUAL),
                Vec3.ZERO,
                List.of(),
                List.of());
        return new LaneEstimate(epoch, variables, 0);
    }

    private static LaneEstimate lanes(double sigma, double... cycles) {
        double[] sigmas = new double[cycles.length];
        Arrays.fill(sigmas, sigma);
        return lanes(cycles, sigmas);
    }

    private static IntegerPosterior.Belief<DifferenceSet> belief(LaneEstimate estimate) {
        return IntegerPosterior.of(new DifferenceSet(estimate, estimate.variables()));
    }

    @Test
    void anImpreciseLaneIsLeftOut() {
        LaneEstimate estimate =
                lanes(new double[] {0, 3.02, -1.97, 7.01, 4.4}, new double[] {0.04, 0.04, 0.04, 0.04, 0.6});

        assertThat(PartialFixing.fix(estimate, estimate.variables(), 3, false).integers())
                .containsExactly(3, -2, 7);
        assertThat(PartialFixing.fix(estimate, estimate.variables(), 4, false)).isNull();
    }

    @Test
    void aPreciseLaneFarFromAnIntegerIsLeftOut() {
        LaneEstimate estimate = lanes(0.04, 0, 3.02, 5.4, -1.97, 7.01);

        assertThat(PartialFixing.fix(estimate, estimate.variables(), 3, false).integers())
                .containsExactly(3, -2, 7);
    }

    @Test
    void manyPreciseLanesAreCertainButForTheBiasedOne() {
        IntegerPosterior.Belief<DifferenceSet> belief = belief(lanes(0.04, 0, 1.02, 2.97, 5.4, 4.01, -3.03, 0.02, 8));

        assertThat(belief.certain()).containsExactly(true, true, false, true, true, true, true);
        assertThat(belief.cycles()[0]).isCloseTo(1, within(0.005));
        assertThat(belief.cycles()[2]).isCloseTo(5.4, within(0.02));
    }

    @Test
    void oneLaneNearAnIntegerMayBeChance() {
        assertThat(belief(lanes(0.14, 0, 2.05)).certain()).containsExactly(false);
    }

    @Test
    void lanesThatFitNoIntegersKeepTheirFloatValuesAndSpread() {
        IntegerPosterior.Belief<DifferenceSet> belief =
                belief(lanes(0.02, 0, 1.37, 2.81, 5.52, 4.24, -3.33, 0.12, 8.6));

        assertThat(belief.certain()).doesNotContain(true);
        assertThat(belief.cycles()[0]).isCloseTo(1.37, within(0.01));
        assertThat(belief.covariance()[0][0]).isGreaterThanOrEqualTo(0.99 * 2 * 0.02 * 0.02);
    }

    @Test
    void aValueHalfwayGetsTheMeanOfBothIntegers() {
        IntegerPosterior.Belief<DifferenceSet> belief = belief(
                lanes(new double[] {0, 1, 2, 3, 4, 5, 6.5}, new double[] {0.02, 0.02, 0.02, 0.02, 0.02, 0.02, 0.4}));

        assertThat(belief.cycles()[5]).isCloseTo(6.5, within(0.01));
        assertThat(belief.covariance()[5][5]).isBetween(0.2, 0.4);
    }
}
