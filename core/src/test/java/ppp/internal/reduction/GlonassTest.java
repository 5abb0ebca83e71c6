package ppp.internal.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.internal.combinations.Model;
import ppp.internal.engine.Solver;
import ppp.internal.engine.SolverListener;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.simulation.Simulated;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

class GlonassTest {
    private static final DataSettings ALONE = Selected.systems(Set.of(GnssSystem.GLONASS));
    private static final Vec3 ESBC = new Vec3(3582104.766, 532590.179, 5232755.139);
    private static ProductSource products;

    private static Path observations() {
        return TestData.real("stations/2020-177/ESBC00DNK_R_20201770000_01D_30S_MO.crx.gz");
    }

    private static ProductSource products() {
        if (products == null) {
            products = ProductCatalog.of(
                    List.of(TestData.real("stations/2020-177/products"), TestData.real("stations/2020-177/extra")));
        }
        return products;
    }

    @AfterAll
    static void forgetProducts() {
        products = null;
    }

    private static Reduced withChannels(
            Path file, ProductSource products, int epochs, UnaryOperator<Map<Satellite, Integer>> change) {
        Map<StationHeader, StationHeader> headers = new HashMap<>();
        return Reduced.of(
                file,
                products,
                0,
                epochs,
                epoch -> new ObservationEpoch(
                        epoch.time(),
                        headers.computeIfAbsent(
                                epoch.header(),
                                header -> new StationHeader(
                                        header.markerName(),
                                        header.markerNumber(),
                                        header.receiverType(),
                                        header.antennaType(),
                                        header.antennaOffsetMetres(),
                                        change.apply(header.glonassChannels()),
                                        "",
                                        "",
                                        "")),
                        false,
                        epoch.satellites()));
    }

    private static Map<Satellite, Integer> channels(Reduced reduced) {
        return reduced.epochs().stream()
                .flatMap(epoch -> epoch.satellites().stream())
                .filter(satellite -> satellite.satellite().system() == GnssSystem.GLONASS)
                .collect(Collectors.toMap(
                        ReducedSatellite::satellite,
                        satellite -> satellite.plan().carrier(0).channel(),
                        (first, later) -> later));
    }

    @Test
    @NeedsOutside
    void aDayOfGlonassAloneEndsOnTheMark() {
        EpochSolution last = Solver.solve(
                        List.of(observations()),
                        products(),
                        ALONE,
                        List.of(SolutionSettings.of(Model.UNCOMBINED)),
                        SolverListener.NONE)
                .get(0)
                .sessions()
                .get(0)
                .last();
        Vec3 error = Site.at(ESBC).toLocal(last.positionMetres().minus(ESBC));
        assertThat(Math.hypot(error.x(), error.y())).isLessThan(0.008);
        assertThat(Math.abs(error.z())).isLessThan(0.015);
        assertThat(last.status()).isEqualTo(FixStatus.FLOAT);
    }

    @Test
    @NeedsOutside
    void theObservationsShowTheChannelsThatTheHeaderOmitsOrMistakes() {
        // R19 rises at the hour's end, and is not yet tracked on both bands.
        assertChannelsAreMeasured(observations(), products(), "R02", -4, Set.of(Satellite.parse("R19")));
    }

    @Test
    void simulatedObservationsShowTheirChannelsToo(@TempDir Path folder) {
        Simulated station =
                Simulated.hours(1).systems(GnssSystem.GPS, GnssSystem.GLONASS).in(folder);

        assertChannelsAreMeasured(station.observations(), station.productsReadDirectly(), "R06", -4, Set.of());
    }

    private static void assertChannelsAreMeasured(
            Path file, ProductSource products, String name, int channel, Set<Satellite> unmeasurable) {
        Satellite satellite = Satellite.parse(name);
        Reduced stated = withChannels(file, products, 120, channels -> channels);
        assertThat(channels(stated)).hasSizeGreaterThan(7).containsEntry(satellite, channel);
        assertThat(stated.subjects("glonass-channel-wrong")).isEmpty();
        Map<Satellite, Integer> measurable = channels(stated);
        measurable.keySet().removeAll(unmeasurable);
        Reduced silent = withChannels(file, products, 120, channels -> Map.of());
        assertThat(channels(silent)).isEqualTo(measurable);
        assertThat(withChannels(file, products, 2, channels -> Map.of()).subjects("glonass-channel-unknown"))
                .contains(name);
        Reduced mistaken = withChannels(file, products, 120, channels -> Map.of(satellite, channel + 1));
        assertThat(channels(mistaken)).isEqualTo(measurable);
        assertThat(mistaken.subjects("glonass-channel-wrong"))
                .containsExactly(name + " on " + channel + ", not " + (channel + 1));
    }

    @Test
    void everyModelSolvesSimulatedGlonassAndFixesNone(@TempDir Path folder) {
        Simulated station = Simulated.hours(3).systems(GnssSystem.GLONASS).in(folder);
        List<SolutionSettings> models =
                Stream.of(Model.values()).map(SolutionSettings::of).toList();
        List<Solution> solutions = Solver.solve(
                List.of(station.observations()), station.products(), DataSettings.DEFAULT, models, SolverListener.NONE);
        for (int i = 0; i < models.size(); i++) {
            EpochSolution last = solutions.get(i).sessions().get(0).last();
            assertThat(station.errorMetres(last))
                    .as("%s", models.get(i).model())
                    .isLessThan(0.03);
            assertThat(last.status()).isEqualTo(FixStatus.FLOAT);
        }
    }
}
