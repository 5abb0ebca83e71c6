package ppp.internal.combinations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.gnss.Band;
import ppp.internal.integers.Rounding;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Lane;

/** The published coefficients, and the corrected ones where the published are wrong. */
class CheckValuesTest {
    private static List<Band> bands(String names) {
        return Stream.of(names.split(" ", -1)).map(Band::valueOf).toList();
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    }

    private static Catalogue.Entry entry(String names, Noise noise, String kind, String name) {
        return new Catalogue(bands(names), noise)
                .entries().stream()
                        .filter(entry -> entry.kind().equals(kind)
                                && (name.isEmpty() || entry.name().equals(name)))
                        .findFirst()
                        .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "L1 L2 L5, 2.326944 -0.359646 -0.967299, 2.546",
        "J1 J6 J5, 2.269122 -0.024529 -1.244592, 2.588",
        "E1 E5A E5B, 2.314925 -0.836269 -0.478656, 2.507",
        "B1I B3I B2, 2.566439 -0.337510 -1.228930, 2.865",
        "G1A G2A G3, 2.359142 -0.404596 -0.954546, 2.577"
    })
    void tripleIonosphereFree(String names, String coefficients, double noiseFactor) {
        Noise unit = Noise.uniform(3, 1, 1);
        Combination combination = entry(names, unit, "triple-if", "").combination();
        assertThat(combination.phase()).containsExactly(numbers(coefficients), within(1e-6));
        assertThat(combination.sigmaMetres(unit)).isCloseTo(noiseFactor, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "L1 L2, 2.529802 -1.533226, 0.001509 0.001915, 2.968",
        "L1 L5, 2.250109 -1.252675, 0.001108 0.001458, 2.582",
        "E1 E5B, 2.408595 -1.411632, 0.001327 0.001709, 2.800",
        "B1I B3I, 2.917418 -1.922248, 0.002173 0.002657, 3.511"
    })
    void mixed(String names, String phases, String codes, double noiseFactor) {
        Noise noise = Noise.uniform(2, 100, 1);
        Combination combination = entry(names, noise, "mixed", "").combination();
        assertThat(combination.phase()).containsExactly(numbers(phases), within(1e-6));
        assertThat(combination.code()).containsExactly(numbers(codes), within(1e-6));
        assertThat(combination.sigmaMetres(noise)).isCloseTo(noiseFactor, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "L1 L2 L5, L2-L5, -0.01211 -0.44499 -0.54290, 0.289, 0.291",
        "L1 L2 L5, L1-L5, -0.52318 -0.26734 -0.20948, 0.250, 0.286",
        "L1 L2 L5, L1-L2, -0.59833 -0.24122 -0.16045, 0.266, 0.285",
        "E1 E5A E5B, E5b-E5a, -0.00435 -0.52751 -0.46814, 0.303, 0.303",
        "E1 E5A E5B, E1-E5a, -0.54448 -0.20871 -0.24681, 0.253, 0.286",
        "B1I B2 B3I, B3I-B2, -0.01994 -0.55258 -0.42748, 0.285, 0.289",
        "B1I B2 B3I, B1I-B2, -0.49720 -0.21869 -0.28411, 0.245, 0.285"
    })
    void lanesWithThreeCodes(String names, String lane, String codes, double sigmaMetres, double twoCodeSigmaMetres) {
        Noise noise = Noise.uniform(3, 0.4, 0.002);
        Combination combination = entry(names, noise, "all-code-lane", lane).combination();
        assertThat(combination.code()).containsExactly(numbers(codes), within(1e-5));
        assertThat(combination.sigmaMetres(noise)).isCloseTo(sigmaMetres, within(5e-4));
        assertThat(entry(names, noise, "melbourne-wubbena", lane).combination().sigmaMetres(noise))
                .isCloseTo(twoCodeSigmaMetres, within(5e-4));
    }

    private static double sigmaCycles(String lane, double codeMetres) {
        Noise noise = Noise.uniform(3, codeMetres, 0.002);
        Catalogue.Entry entry = entry("L1 L2 L5", noise, "all-code-lane", lane);
        return entry.combination().sigmaMetres(noise) / entry.wavelengthMetres();
    }

    @Test
    void roundingSuccess() {
        assertThat(Rounding.successRate(sigmaCycles("L1-L2", 0.4))).isCloseTo(0.895, within(5e-4));
        assertThat(Rounding.successRate(Math.sqrt(2) * sigmaCycles("L1-L2", 0.4)))
                .isCloseTo(0.748, within(5e-4));
        assertThat(Rounding.epochsNeeded(sigmaCycles("L1-L2", 1), 0.999)).isEqualTo(26);
        assertThat(Rounding.epochsNeeded(sigmaCycles("L1-L5", 1), 0.999)).isEqualTo(30);
    }

    @ParameterizedTest
    @CsvSource({
        "phase-only, -2.948718 3.948718, 0.110 0.172 0.114",
        "two-lanes-one-code, -2.927436 3.894746 0.032690, 0.110 0.171 0.114",
        "one-lane-two-codes, -1.103723 2.364566 -0.260843, 0.715 0.703 0.801",
        "optimal, -2.847680 3.893313 0.031927 -0.031596 -0.045964, 0.108 0.165 0.113",
        "nothing fixed, 2.326944 -0.359646 -0.967299, 0.764 0.752 0.860"
    })
    void rangesFromFixedLanes(String variant, String gpsWeights, String sigmasMetres) {
        Noise noise = Noise.uniform(3, 0.3, 0.001);
        Catalogue.Entry gps = entry("L1 L2 L5", noise, "wl-ewl", variant);
        double[] weights = DoubleStream.concat(
                        gps.lanes().values().stream().mapToDouble(weight -> weight),
                        Arrays.stream(gps.combination().code()).filter(weight -> weight != 0))
                .toArray();
        assertThat(weights).containsExactly(numbers(gpsWeights), within(1e-6));
        assertThat(Stream.of("L1 L2 L5", "E1 E5B E5A", "B1I B3I B2")
                        .mapToDouble(names -> entry(names, noise, "wl-ewl", variant)
                                .combination()
                                .sigmaMetres(noise))
                        .toArray())
                .containsExactly(numbers(sigmasMetres), within(6e-4));
    }

    @Test
    void thePhaseOnlyRangeOnTheRawPhases() {
        assertThat(entry("L1 L2 L5", Noise.uniform(3, 0.3, 0.001), "wl-ewl", "phase-only")
                        .combination()
                        .phase())
                .containsExactly(numbers("17.885 -84.706 67.821"), within(1e-3));
    }

    @Test
    void thePublishedRangesKeepIonosphere() {
        List<Band> gps = bands("L1 L2 L5");
        Combination extraWide = Combination.ofWideLane(gps, 1, 2);
        Combination wide = Combination.ofWideLane(gps, 0, 1);
        Combination widest = Combination.ofWideLane(gps, 0, 2);
        assertThat(Combination.sum(List.of(extraWide, wide, widest), numbers("4.753204 -1.185810 -2.567394"))
                        .ionosphere())
                .isCloseTo(3.2, within(0.05));
        List<Combination> terms = new ArrayList<>(List.of(extraWide));
        terms.addAll(Combination.ofCodes(gps, 0b101));
        assertThat(Combination.sum(terms, numbers("2.391088 0.000569 -1.391657"))
                        .ionosphere())
                .isCloseTo(1.6, within(0.05));
        assertThat(Combination.sum(List.of(wide, widest), numbers("24 -23")).ionosphere())
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void fourGalileoBandsWithWideLanesFixed() {
        List<Band> galileo = bands("E1 E5A E5B E6");
        List<Combination> terms = new ArrayList<>(Combination.ofCodes(galileo, 0b11));
        BandPlan.lanesOf(galileo)
                .forEach(lane -> terms.add(Combination.ofWideLane(galileo, lane.first(), lane.second())));
        Noise noise = Noise.uniform(4, 0.3, 0.003);
        assertThat(Combination.ionosphereFree(terms, noise).sigmaMetres(noise)).isCloseTo(0.193, within(1e-3));
        assertThat(BandPlan.lanesOf(galileo)).extracting(Lane::name).containsExactly("E1-E5a", "E5b-E5a", "E6-E5b");
    }
}
