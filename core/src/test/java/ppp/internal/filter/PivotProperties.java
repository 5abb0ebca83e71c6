package ppp.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import ppp.internal.combinations.Model;
import ppp.internal.combinations.ModelMatrix;
import ppp.internal.filter.states.Move;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.reduction.ReducedSatellite;
import ppp.internal.screening.ScreenedBlock;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.simulation.Scenario;
import ppp.internal.simulation.Simulated;

class PivotProperties {
    private static Path folder;
    private static ScreenedBlock block;

    @BeforeContainer
    static void simulate() throws IOException {
        folder = Files.createTempDirectory("pivots");
        // Without a drift every satellite offers the same bands, and so has the same rows.
        block = Simulated.in(
                        folder,
                        Simulated.scenario(
                                Simulated.START,
                                0.1,
                                Set.copyOf(GnssSystem.SOLVABLE),
                                Scenario.network(Simulated.SITE, 1, 1),
                                Scenario.Errors.white(0.2, 0.005),
                                Scenario.PublishedBiases.ALL))
                .reduce()
                .get(0);
    }

    @AfterContainer
    static void cleanUp() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }

    /** The highest satellite is the pivot, so elevations that differ by a hair choose it and change nothing else. */
    private static ScreenedEpoch withPivotsDrawn(ScreenedEpoch epoch, SplittableRandom random) {
        List<ScreenedSatellite> satellites = new ArrayList<>();
        for (ScreenedSatellite satellite : epoch.satellites()) {
            ReducedSatellite r = satellite.reduced();
            ReducedSatellite.Geometry g = r.geometry();
            ReducedSatellite.Geometry drawn = new ReducedSatellite.Geometry(
                    g.rangeGradient(),
                    1 + 1e-9 * random.nextDouble(),
                    g.azimuthRadians(),
                    g.noiseFactor(),
                    g.wetMapping(),
                    g.northMapping(),
                    g.eastMapping(),
                    g.rangeRateMetresPerSecond());
            satellites.add(satellite.with(new ReducedSatellite(
                    r.satellite(),
                    r.biases(),
                    drawn,
                    r.productErrors(),
                    r.codeMetres(),
                    r.phaseMetres(),
                    r.strength(),
                    r.tracking(),
                    r.datum(),
                    r.ionosphere())));
        }
        return epoch.with(satellites, epoch.intervalSeconds());
    }

    private static Vec3 solve(Model model, boolean moving, long seed) {
        FloatFilter filter = new FloatFilter(ModelMatrix.of(model), NoiseLevels.USUAL, new Warnings());
        SplittableRandom random = new SplittableRandom(seed);
        Vec3 last = null;
        for (ScreenedEpoch epoch : block.epochs()) {
            filter.predict(withPivotsDrawn(epoch, random), NoiseLevels.USUAL, moving ? Move.TO_ANYWHERE : Move.NONE);
            assertThat(filter.test().solvable()).isTrue();
            last = filter.update().positionMetres();
        }
        return last;
    }

    /** The pivots are drawn anew at every epoch. */
    @Property(seed = "3", tries = 40)
    void aSolutionDoesNotDependOnThePivot(@ForAll Model model, @ForAll boolean moving, @ForAll long seed) {
        Vec3 first = solve(model, moving, seed);
        Vec3 drawn = solve(model, moving, seed + 1);

        assertThat(drawn.minus(first).norm()).isLessThan(1e-4);
        assertThat(first.minus(Simulated.SITE).norm()).isLessThan(0.5);
    }
}
