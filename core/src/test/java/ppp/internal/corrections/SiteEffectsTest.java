package ppp.internal.corrections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.formats.EarthRotationFile;
import ppp.internal.products.Products;

/** Each effect against a published value, or against its physics worked out another way. */
class SiteEffectsTest {
    @Test
    void solidTideIsTheTestCaseOfTheIersConventions() {
        Vec3 tide = new SolidTide()
                .displacementMetres(
                        GpsTime.of(2009, 4, 13, 0, 0, 15),
                        new Vec3(4_075_578.385, 931_852.890, 4_801_570.154),
                        new Vec3(137_859_926_952.015, 54_228_127_881.435, 23_509_422_341.696),
                        new Vec3(-179_996_231.920342, -312_468_450.131567, -169_288_918.592160));
        assertThat(tide.minus(new Vec3(0.0770042, 0.0630406, 0.0551657)).norm()).isLessThan(3e-4);
    }

    /** The coefficients of Onsala and the first three hours of the test case of the IERS program HARDISP. */
    @Test
    void oceanLoadingIsTheTestCaseOfTheIersConventions(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("sites.blq"), """
                $$ Ocean loading displacement
                $$ END HEADER
                  ONSA
                $$ ONSA,                      RADI TANG  lon/lat:   11.9264   57.3958    0.000
                  .00352 .00123 .00080 .00032 .00187 .00112 .00063 .00003 .00082 .00044 .00037
                  .00144 .00035 .00035 .00008 .00053 .00049 .00018 .00009 .00012 .00005 .00006
                  .00086 .00023 .00023 .00006 .00029 .00028 .00010 .00007 .00004 .00002 .00001
                   -64.7  -52.0  -96.2  -55.2  -58.8 -151.4  -65.6 -138.1    8.4    5.2    2.1
                    85.5  114.5   56.5  113.6   99.4   19.1   94.1  -10.4 -167.4 -170.0 -177.7
                   109.5  147.0   92.7  148.8   50.5  -55.1   36.4 -170.4  -15.0    2.3    5.2
                $$ END TABLE
                """);
        Warnings warnings = new Warnings();
        LocalDate day = LocalDate.of(2009, 6, 25);
        Products files = new Products(ProductCatalog.of(List.of(file)).forDay(day), day, warnings);
        Site site = Site.atGeodetic(Math.toRadians(57.3958), Math.toRadians(11.9264), 0);
        OceanTideLoading loading = OceanTideLoading.find(files, "ONSA00SWE", site, null, warnings);
        double[][] upSouthWest = {
            {0.003094, -0.001538, -0.000895}, {0.001812, -0.000950, -0.000193}, {0.000218, -0.000248, 0.000421}
        };
        for (int hour = 0; hour < upSouthWest.length; hour++) {
            Vec3 local = site.toLocal(
                    loading.displacementMetres(GpsTime.of(2009, 6, 25, 1 + hour, 11, 0), site.positionMetres()));
            assertThat(new double[] {local.z(), -local.y(), -local.x()})
                    .containsExactly(upSouthWest[hour], within(5e-5));
        }
        assertThat(OceanTideLoading.find(files, "ONSA", Site.atGeodetic(0.9, 0.2, 0), null, warnings))
                .as("a namesake elsewhere")
                .isNull();
    }

    /** From the change of the centrifugal potential, with the Love numbers of the conventions. */
    @Test
    void poleTideFollowsFromTheCentrifugalPotential() {
        // At the start of 2000 the secular pole stood at 0.0550 and 0.3205 seconds of arc.
        EarthRotationFile.Pole pole = new EarthRotationFile.Pole(51_544.5, 0.0550 + 0.2, 0.3205 - 0.15);
        Vec3 axis = new Vec3(Math.toRadians(0.2 / 3600), Math.toRadians(0.15 / 3600), 1).unit();
        double scale = Math.pow(Physics.EARTH_RATE_RADIANS_PER_SECOND * Physics.EARTH_RADIUS_METRES, 2) / 2 / 9.80;
        ToDoubleFunction<Vec3> height =
                up -> scale * (Math.pow(up.unit().z(), 2) - Math.pow(up.unit().dot(axis), 2));
        for (double[] place : new double[][] {{0.8, 0.3}, {-0.5, 2.4}, {0.2, -1.6}}) {
            Site site = Site.atGeodetic(place[0], place[1], 0);
            ToDoubleFunction<Vec3> slope =
                    along -> (height.applyAsDouble(site.up().plus(1e-3, along))
                                    - height.applyAsDouble(site.up().plus(-1e-3, along)))
                            / 2e-3;
            Vec3 expected = new Vec3(
                    0.0836 * slope.applyAsDouble(site.east()),
                    0.0836 * slope.applyAsDouble(site.north()),
                    0.6207 * height.applyAsDouble(site.up()));
            assertThat(expected.norm()).isGreaterThan(1e-3);
            assertThat(site.toLocal(PoleTide.displacementMetres(pole, site))
                            .minus(expected)
                            .norm())
                    .isLessThan(1e-4);
        }
    }

    @Test
    void theGridOfTidesIsWithinHalfAMillimetreOfTheModel() {
        Site site = Site.atGeodetic(0.1, 0.2, 0);
        SiteMotion motion = new SiteMotion(null, null);
        SolidTide plain = new SolidTide();
        for (int seconds = 0; seconds < 86_400; seconds += 450) {
            GpsTime time = GpsTime.of(2024, 4, 8, 0, 0, seconds);
            assertThat(motion.at(time, site)
                            .totalMetres()
                            .minus(plain.displacementMetres(time, site.positionMetres()))
                            .norm())
                    .isLessThan(5e-4);
        }
    }

    /** Meeus's examples 47.a and 25.a, and the eclipse of 8 April 2024 at its greatest. */
    @Test
    void sunAndMoonStandWhereTheAlmanacHasThem() {
        Vec3 moon = SunAndMoon.moonMetres(GpsTime.of(1992, 4, 12, 0, 0, -51.184));
        assertThat(moon.norm()).isCloseTo(368_409.7e3, within(400e3));
        assertThat(Math.toDegrees(Math.asin(moon.unit().z()))).isCloseTo(13.768, within(0.05));
        assertThat(Math.toDegrees(Math.asin(SunAndMoon.sunMetres(GpsTime.of(1992, 10, 13, 0, 0, -51.184))
                        .unit()
                        .z())))
                .isCloseTo(-7.785, within(0.01));
        GpsTime eclipse = GpsTime.of(2024, 4, 8, 18, 17, 38);
        Vec3 seenFrom = Site.atGeodetic(Math.toRadians(25.29), Math.toRadians(-104.14), 0)
                .positionMetres();
        double cos = SunAndMoon.moonMetres(eclipse)
                .minus(seenFrom)
                .unit()
                .dot(SunAndMoon.sunMetres(eclipse).minus(seenFrom).unit());
        assertThat(Math.toDegrees(Math.acos(cos))).isLessThan(0.05);
    }

    @Test
    void mappingIsTheTestCaseOfTheIersConventions() {
        Site site = Site.atGeodetic(0.6708665767, -1.393397187, 844.715);
        TroposphereMapping.Factors factors =
                globalMapping(site, GpsTime.of(2009, 8, 12, 0, 0, 0)).at(Math.cos(1.278564131), site.heightMetres());
        assertThat(factors.hydrostatic()).isCloseTo(3.4252455, within(3e-5));
        assertThat(factors.wet()).isCloseTo(3.4495891, within(3e-5));
    }

    /** Cold air lies lower, and maps further. */
    @Test
    void mappingIsLargestInWinterOnBothHemispheres() {
        for (int sign : new int[] {1, -1}) {
            Site site = Site.atGeodetic(sign * 0.7, 2.5, 0);
            double january = globalMapping(site, GpsTime.of(2024, 1, 28, 0, 0, 0))
                    .at(0.1, 0)
                    .hydrostatic();
            double july = globalMapping(site, GpsTime.of(2024, 7, 28, 0, 0, 0))
                    .at(0.1, 0)
                    .hydrostatic();
            assertThat(sign * (january - july)).isGreaterThan(0.003);
        }
    }

    /** A gradient is an atmosphere that leans, so its mapping is the derivative of the ordinary one. */
    @Test
    void gradientMappingIsThatOfALeaningAtmosphere() {
        TroposphereMapping mapping = globalMapping(Site.atGeodetic(0.8, 0, 0), GpsTime.of(2024, 4, 1, 0, 0, 0));
        for (double degrees : new double[] {10, 20, 45, 70}) {
            double elevation = Math.toRadians(degrees);
            double derivative = (mapping.at(Math.sin(elevation - 1e-4), 0).hydrostatic()
                            - mapping.at(Math.sin(elevation + 1e-4), 0).hydrostatic())
                    / 2e-4;
            assertThat(mapping.at(Math.sin(elevation), 0).gradient() / derivative)
                    .isCloseTo(1, within(0.03));
        }
    }

    private static TroposphereMapping globalMapping(Site site, GpsTime time) {
        return new StandardTroposphere().at(site, time).mapping();
    }
}
