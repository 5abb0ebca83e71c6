package ppp.internal.combinations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Signal;
import ppp.internal.products.Block;
import ppp.internal.products.CodeBias;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.SignalBiases;

class CombinationProperties {
    /** Every set of two or more bands of one system, in any order. */
    @Provide
    Arbitrary<List<Band>> bandSets() {
        return Arbitraries.of(
                        GnssSystem.GPS, GnssSystem.GALILEO, GnssSystem.BEIDOU, GnssSystem.QZSS, GnssSystem.GLONASS)
                .flatMap(system -> {
                    List<Band> bands = Stream.of(Band.values())
                            .filter(band -> band.system() == system && !band.hasChannels())
                            .toList();
                    return Arbitraries.of(bands)
                            .list()
                            .uniqueElements()
                            .ofMinSize(2)
                            .ofMaxSize(bands.size());
                });
    }

    @Property(seed = "1", tries = 400)
    void eachCombinationKeepsOrRemovesGeometryAsItClaims(
            @ForAll("bandSets") List<Band> bands, @ForAll @DoubleRange(min = 0.05, max = 3) double codeMetres) {
        for (Catalogue.Entry entry : new Catalogue(bands, Noise.uniform(bands.size(), codeMetres, 0.002)).entries()) {
            assertThat(entry.combination().geometry())
                    .as(entry.name())
                    .isCloseTo(entry.roundable() ? 0 : 1, within(1e-6));
            assertThat(entry.combination().ionosphere()).as(entry.name()).isCloseTo(0, within(1e-6));
        }
    }

    @Property(seed = "2", tries = 2000)
    void everyModelsRowsAreFreeOfIonosphereAndUseOnlyWhatIsThere(
            @ForAll Constellation constellation,
            @ForAll Model model,
            @ForAll Variant variant,
            @ForAll @IntRange(max = 31) int codes,
            @ForAll @IntRange(max = 31) int phases,
            @ForAll @IntRange(max = 3) int lanes) {
        BandPlan plan = plan(constellation);
        int all = (1 << plan.size()) - 1;
        int tracked = (phases
                        | ((lanes & 1) == 0 ? 0 : plan.lanes().get(0).slots())
                        | ((lanes & 2) == 0 || plan.size() < 3
                                ? 0
                                : plan.lanes().get(1).slots()))
                & all;
        List<ModelRow> rows = new ModelMatrix(model, variant, true, true)
                .rows(
                        biases(plan, 0),
                        new UsableSignals(codes & all, tracked, lanes & (all >> 1)),
                        Noise.uniform(plan.size(), 0.3, 0.003));
        for (ModelRow row : rows) {
            for (int slot = 0; slot < plan.size(); slot++) {
                assertThat(row.combination().code()[slot] == 0 || (codes >> slot & 1) != 0)
                        .isTrue();
                assertThat(row.combination().phase()[slot] == 0 || (tracked >> slot & 1) != 0)
                        .isTrue();
            }
            boolean difference = model == Model.MIXED
                    && row.label().contains("L")
                    && row.label().contains("C");
            assertThat(row.combination().geometry()).isCloseTo(difference ? 0 : 1, within(1e-7));
            assertThat(model == Model.UNCOMBINED || Math.abs(row.combination().ionosphere()) < 1e-7)
                    .isTrue();
        }
        assertThat(rows.size())
                .isGreaterThanOrEqualTo(Integer.bitCount(codes & all) > 1 && Integer.bitCount(tracked) > 1 ? 2 : 0);
    }

    @Property(seed = "3", tries = 20)
    void theTripleCarrierKeepsItsCoefficientsWhateverIsLearnedAndTakesNoUncalibratedBand(
            @ForAll @DoubleRange(min = 0.1, max = 10) double thirdBandFactor) {
        BandPlan plan = plan(Constellation.GALILEO);
        Noise noise = Noise.uniform(plan.size(), 0.3, 0.003);
        noise.phaseVariance()[2] *= thirdBandFactor;
        IntFunction<double[]> carrier = uncalibrated -> ModelMatrix.of(Model.TRIPLE_IF)
                .rows(biases(plan, uncalibrated), new UsableSignals(0, 0b111, 0), noise)
                .get(0)
                .combination()
                .phase();

        assertThat(carrier.apply(0)).containsExactly(new double[] {2.314925, -0.836269, -0.478656, 0}, within(1e-6));
        assertThat(carrier.apply(0b111)).containsExactly(new double[] {2.260604, -1.260604, 0, 0}, within(1e-6));
        // Nor does the satellite bring that band into the others' rows as their pivot, unless they need it for a pair.
        ModelMatrix matrix = ModelMatrix.of(Model.TRIPLE_IF);
        assertThat(matrix.lent(biases(plan, 0b100), new UsableSignals(0, 0b111, 0))
                        .phases())
                .isEqualTo(0b011);
        assertThat(matrix.lent(biases(plan, 0b100), new UsableSignals(0, 0b101, 0))
                        .phases())
                .isEqualTo(0b101);
    }

    private static BandPlan plan(Constellation constellation) {
        List<Signal> signals = constellation.bands().stream()
                .map(band -> new Signal(band, 'X'))
                .toList();
        return BandPlan.of(constellation, signals, signals);
    }

    private static SignalBiases biases(BandPlan plan, int uncalibratedPhases) {
        int all = (1 << plan.size()) - 1;
        return new SignalBiases(
                plan,
                Block.OTHER,
                Collections.nCopies(plan.size(), new CodeBias(0, CodeBias.Source.PRODUCT)),
                new double[plan.size()],
                all,
                0,
                0,
                uncalibratedPhases,
                all,
                true,
                true);
    }
}
