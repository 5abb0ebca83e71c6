package ppp.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.io.FileUtils;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;
import ppp.internal.simulation.Scenario;
import ppp.internal.simulation.Simulated;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Solution;

class OutageProperties {
    private static final double HOURS = 0.5;

    /** The usual errors. A slip of the simulator's own within an outage would add to the cycles that were put in. */
    private static final Scenario.Errors WITHOUT_SLIPS =
            new Scenario.Errors(0.12, 0.005, 0.1, 0.001, true, 0, 30, 0.05);

    /** Of 2 to 200 s, at several rates, with one or two systems, coarse clocks, and satellites that come back one by one. */
    @Property(seed = "28", tries = 10, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void noSlipIsBridgedWrongly(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Path folder = Files.createTempDirectory("outages");
        try {
            Simulated station = Simulated.hours(HOURS)
                    .seed(seed)
                    .errors(WITHOUT_SLIPS)
                    .every(new int[] {2, 5, 30}[random.nextInt(3)])
                    .systems(
                            random.nextInt(3) == 0
                                    ? new GnssSystem[] {GnssSystem.GPS}
                                    : Simulated.GPS_AND_GALILEO.toArray(GnssSystem[]::new))
                    .clocksEvery(random.nextBoolean() ? 30 : 300)
                    .move(600, 900, new Vec3(random.nextDouble(-900, 900), random.nextDouble(-900, 900), 20))
                    .in(folder);
            List<Outages.Outage> times = new ArrayList<>();
            for (double seconds = random.nextDouble(60, 200);
                    seconds < 3600 * HOURS - 240;
                    seconds += random.nextDouble(60, 200)) {
                GpsTime from = Simulated.START.plusSeconds(seconds);
                seconds += 2 * Math.pow(100, random.nextDouble());
                times.add(new Outages.Outage(from, Simulated.START.plusSeconds(seconds)));
            }
            Outages outages = new Outages(
                    HeldEpochs.read(station.observations(), Simulated.START, HOURS), times, 4 * random.nextInt(2));

            Solution solution = outages.observations()
                    .solve(station.productsReadDirectly(), RealData.DEFAULT.withMode(Mode.KINEMATIC))
                    .get(0);

            assertThat(solution.evidence().slips().bridged()).isGreaterThan(10);
            assertThat(outages.wronglyBridged(solution.evidence().slips())).isEmpty();
            assertThat(RealData.epochs(solution))
                    .noneMatch(epoch -> new Truth(station.truthAt(epoch.time())).isWrongFix(epoch));
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }
}
