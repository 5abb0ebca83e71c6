package ppp.internal.corrections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.gnss.BodyAxes;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.catalog.ProductFiles;
import ppp.internal.input.formats.AntennaFile;
import ppp.internal.products.Block;
import ppp.internal.products.Orbit;
import ppp.internal.products.Products;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

class AttitudeTest {
    /** Where our laws give an attitude, it is the one that CODE computed with its own program. */
    @Test
    @NeedsOutside
    void yawLawsAgreeWithPublishedAttitude() {
        LocalDate day = LocalDate.of(2022, 4, 10);
        List<Path> files = Stream.of(
                        "formats/cod22050.sp3.gz",
                        "formats/cod22050.obx.gz",
                        "stations/2023-001/products/antennas.atx.gz")
                .map(TestData::real)
                .toList();
        ProductFiles read = ProductCatalog.of(files).forDay(day);
        Products products = new Products(read, day, new Warnings());
        Map<Block, Double> worstDegrees = new EnumMap<>(Block.class);
        Map<Block, Double> largestTurnDegrees = new EnumMap<>(Block.class);
        for (Satellite satellite : read.attitudes().get(0).tracks().keySet()) {
            AntennaFile.SatelliteEntry entry = products.antennas().satellite(satellite, GpsTime.startOf(day));
            Orbit orbit = products.orbit(satellite);
            // The antenna file has no GLONASS, whose turning satellites of that day all follow Block M's law.
            Block block = satellite.system() == GnssSystem.GLONASS
                    ? Block.GLONASS_M
                    : entry == null ? null : Block.of(entry.block());
            for (int seconds = 0; block != null && orbit != null && seconds < 86_400; seconds += 900) {
                GpsTime time = GpsTime.startOf(day).plusSeconds(seconds);
                Orbit.State state = orbit.at(time, 0);
                Vec3 sun = SunAndMoon.sunMetres(time).unit();
                BodyAxes ours = state == null || block == Block.GEOSTATIONARY ? null : YawLaw.axes(block, state, sun);
                Vec3 published = products.attitude(satellite).xAxis(time);
                if (ours != null && published != null) {
                    worstDegrees.merge(block, degrees(ours.x(), published), Math::max);
                    largestTurnDegrees.merge(
                            block,
                            degrees(ours.x(), YawLaw.withXTowards(sun, state).x()),
                            Math::max);
                }
            }
        }
        assertThat(worstDegrees)
                .hasSizeGreaterThanOrEqualTo(6)
                .allSatisfy((block, degrees) ->
                        assertThat(degrees).as("%s", block).isLessThan(block == Block.GLONASS_M ? 4 : 1.5));
        assertThat(largestTurnDegrees.get(Block.GPS_IIF)).isGreaterThan(20);
        assertThat(largestTurnDegrees.get(Block.GLONASS_M)).isGreaterThan(80);
    }

    private static double degrees(Vec3 first, Vec3 second) {
        return Math.toDegrees(Math.acos(Math.min(1, first.dot(second))));
    }

    private static Orbit.State circular(double angle, double radiusMetres) {
        Vec3 position = new Vec3(radiusMetres, 0, 0).rotatedAboutZ(angle);
        double rate = Math.sqrt(Physics.EARTH_GM_M3_PER_S2 / Math.pow(radiusMetres, 3))
                - Physics.EARTH_RATE_RADIANS_PER_SECOND;
        return new Orbit.State(position, new Vec3(-position.y(), position.x(), 0).times(rate), 0);
    }

    /** The published limits of each block's yaw rate, in degrees per second. */
    @ParameterizedTest
    @CsvSource({
        "GPS_IIR, 26560e3, 0.2",
        "GPS_IIF, 26560e3, 0.11",
        "GLONASS_M, 25510e3, 0.25",
        "GALILEO_IOV, 29600e3, 0.21",
        "GALILEO_FOC, 29600e3, 0.11",
        "BEIDOU_3_CAST, 27906e3, 0.18",
        "BEIDOU_3_SECM, 27906e3, 0.16",
        "BEIDOU_3_IGSO, 42164e3, 0.1"
    })
    void noSatelliteTurnsFasterThanItCan(Block block, double radiusMetres, double limit) {
        Vec3 sun = new Vec3(Math.cos(Math.toRadians(0.6)), 0, Math.sin(Math.toRadians(0.6)));
        double stepSeconds = 30;
        double step = stepSeconds * Math.sqrt(Physics.EARTH_GM_M3_PER_S2 / Math.pow(radiusMetres, 3));
        double fastest = 0;
        for (double angle = 0; angle < 2 * Math.PI; angle += step) {
            Vec3 before =
                    YawLaw.axes(block, circular(angle, radiusMetres), sun).x().rotatedAboutZ(step);
            fastest = Math.max(
                    fastest,
                    degrees(
                                    before,
                                    YawLaw.axes(block, circular(angle + step, radiusMetres), sun)
                                            .x())
                            / stepSeconds);
        }
        assertThat(fastest).isBetween(limit / 2, limit * 1.01);
    }

    @Test
    void aManoeuvreWithoutAModelLeavesTheSatelliteOut() {
        Vec3 sun = new Vec3(1, 0, 0.01).unit();
        assertThat(YawLaw.axes(Block.GPS_III, circular(0.05, 26_560e3), sun)).isNull();
        assertThat(YawLaw.axes(Block.GALILEO_FOC, circular(0.05, 29_600e3), new Vec3(1, 0, 0.005).unit()))
                .as("either way round")
                .isNull();
        assertThat(YawLaw.axes(Block.GPS_III, circular(1, 26_560e3), sun)).isNotNull();
    }

    @Test
    void aTurnOfTheSatelliteIsACycleOfWindUp() {
        Site site = Site.atGeodetic(0.5, 1, 0);
        double first = Double.NaN;
        double cycles = 0;
        for (int degrees = 0; degrees <= 360; degrees += 30) {
            Vec3 x = site.north()
                    .times(Math.cos(Math.toRadians(degrees)))
                    .plus(Math.sin(Math.toRadians(degrees)), site.east());
            Vec3 z = site.up().times(-1);
            cycles = WindUp.cycles(new BodyAxes(x, z.cross(x), z), site, site.up(), cycles);
            first = degrees == 0 ? cycles : first;
        }
        assertThat(first).isCloseTo(0, within(1e-9));
        assertThat(cycles).isCloseTo(-1, within(1e-9));
    }

    /** Between the steps of this file, a straight line leaves GLONASS's law by tens of degrees. */
    @Test
    @NeedsOutside
    void aCoarseFileFollowsTheLawBetweenItsSteps() {
        LocalDate day = LocalDate.of(2022, 4, 10);
        ProductFiles read = ProductCatalog.of(
                        List.of(TestData.real("formats/cod22050.sp3.gz"), TestData.real("formats/cod22050.obx.gz")))
                .forDay(day);
        Products products = new Products(read, day, new Warnings());
        double straightDegrees = 0;
        double guidedDegrees = 0;
        double atStepsDegrees = 0;
        for (Satellite satellite : read.attitudes().get(0).tracks().keySet()) {
            Orbit orbit = products.orbit(satellite);
            SatelliteAttitude attitude = new SatelliteAttitude(Block.GLONASS_M, orbit, products.attitude(satellite));
            for (int seconds = 0;
                    satellite.system() == GnssSystem.GLONASS && orbit != null && seconds < 84_000;
                    seconds += 60) {
                GpsTime time = GpsTime.startOf(day).plusSeconds(seconds);
                Orbit.State state = orbit.at(time, 0);
                Vec3 sun = SunAndMoon.sunMetres(time).unit();
                BodyAxes law = state == null ? null : YawLaw.axes(Block.GLONASS_M, state, sun);
                Vec3 straight = products.attitude(satellite).xAxis(time);
                BodyAxes guided = law == null || straight == null ? null : attitude.axes(time, state, sun);
                if (guided != null) {
                    straightDegrees = Math.max(
                            straightDegrees,
                            degrees(
                                    law.x(),
                                    YawLaw.withXTowards(straight, state).x()));
                    guidedDegrees = Math.max(guidedDegrees, degrees(law.x(), guided.x()));
                    atStepsDegrees = Math.max(atStepsDegrees, seconds % 900 == 0 ? degrees(straight, guided.x()) : 0);
                }
            }
        }

        assertThat(straightDegrees).isGreaterThan(40);
        assertThat(guidedDegrees).isLessThan(4);
        assertThat(atStepsDegrees).isLessThan(0.1);
    }
}
