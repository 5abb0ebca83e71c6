package ppp.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrendTest {
    private static final double METRES_PER_YEAR = 0.02;

    /** Daily, with white and flicker noise of half a sigma each, an annual wave, a step, and an outlier a month. */
    private static List<Trend.Sample> series(Random random, double years, double sigmaMetres, double stepMetres) {
        double stepYears = years * (0.15 + 0.7 * random.nextDouble());
        double phase = random.nextDouble();
        // Processes that forget over 2, 8, 32, 128 and 512 days add up to flicker noise.
        double[] slow = random.doubles(5).map(unused -> random.nextGaussian()).toArray();
        List<Trend.Sample> samples = new ArrayList<>();
        for (double time = 0; time < years; time += 1 / 365.25) {
            double noise = random.nextGaussian();
            for (int i = 0; i < slow.length; i++) {
                double kept = Math.exp(-0.5 / Math.pow(4, i));
                slow[i] = kept * slow[i] + Math.sqrt(1 - kept * kept) * random.nextGaussian();
                noise += slow[i] / Math.sqrt(slow.length);
            }
            samples.add(new Trend.Sample(
                    time,
                    METRES_PER_YEAR * time
                            + sigmaMetres * (noise / 2 + Math.sin(2 * Math.PI * (time + phase)))
                            + (time > stepYears ? stepMetres : 0)
                            + (random.nextInt(30) == 0 ? 0.3 * random.nextDouble() : 0),
                    sigmaMetres));
        }
        return samples;
    }

    @ParameterizedTest
    @CsvSource({
        "3, 0.003, 0.02, 0.0007",
        "3, 0.003, -0.5, 0.0007",
        "3, 0.003, 0, 0.0005",
        "3, 0.008, 0.05, 0.002",
        "1, 0.003, 0.02, 0.003",
        "12, 0.003, 0.01, 0.00015"
    })
    void theRateIsFoundAndItsSigmaIsTrue(
            double years, double sigmaMetres, double stepMetres, double mostRmsMetresPerYear) {
        Random random = new Random(1);
        DescriptiveStatistics errors = new DescriptiveStatistics();
        DescriptiveStatistics ratios = new DescriptiveStatistics();
        int steps = 0;
        for (int i = 0; i < 20; i++) {
            Trend trend = Trend.of(series(random, years, sigmaMetres, stepMetres));
            errors.addValue(trend.metresPerYear() - METRES_PER_YEAR);
            ratios.addValue((trend.metresPerYear() - METRES_PER_YEAR) / trend.sigmaMetresPerYear());
            steps += trend.stepYears().size();
        }

        assertThat(errors.getQuadraticMean()).isLessThan(mostRmsMetresPerYear);
        assertThat(ratios.getQuadraticMean()).isBetween(0.6, 1.4);
        assertThat(steps).isCloseTo(stepMetres == 0 ? 0 : 20, within(2));
    }

    @Test
    void twoCampaignsRestOnTheirStatedSigmas() {
        Trend trend = Trend.of(List.of(new Trend.Sample(0, 1, 0.01), new Trend.Sample(2, 1.04, 0.01)));

        assertThat(trend.metresPerYear()).isCloseTo(0.02, within(1e-9));
        assertThat(trend.sigmaMetresPerYear()).isBetween(0.007, 0.02);
    }
}
