package ppp.internal.products;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ppp.internal.combinations.Model;
import ppp.internal.engine.Solver;
import ppp.internal.engine.SolverListener;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.catalog.CatalogOptions;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.catalog.ReaderChoice;
import ppp.internal.reduction.Selected;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** BOR1 with products of several lines and ages side by side. */
@NeedsOutside
class MixedFolderTest extends MixedFolderChecks {
    private static final Vec3 REFERENCE = new Vec3(3738358.133, 1148174.009, 5021815.934);
    private static final String STATION = "stations/2024-035/BOR100POL_R_20240350000_01D_30S_MO.crx.gz";
    private static final String FINALS = "stations/2024-035/products";
    private static final String ANTENNAS = FINALS + "/antennas.atx.gz";
    private static final String EARLIER = "cases/ultra-rapid/COD0OPSULT_20240340600_02D_15M_ORB.SP3.gz";
    private static final String LATER = "cases/ultra-rapid/COD0OPSULT_20240341800_02D_15M_ORB.SP3.gz";

    MixedFolderTest() {
        super(REFERENCE, 0.015, 0.03);
    }

    private static Solution solve(
            String observations, int fromHour, int toHour, double sessionSeconds, String... products) {
        SolutionSettings usual = SolutionSettings.of(Model.UNCOMBINED);
        GpsTime midnight = GpsTime.of(2024, 2, 4, 0, 0, 0);
        return Solver.solve(
                        List.of(TestData.real(observations)),
                        ProductCatalog.of(
                                Stream.of(products).map(TestData::real).toList(),
                                new CatalogOptions(ReaderChoice.DIRECT, "")),
                        Selected.span(midnight.plusSeconds(3600.0 * fromHour), midnight.plusSeconds(3600.0 * toHour)),
                        List.of(usual.withSessionSeconds(sessionSeconds)),
                        SolverListener.NONE)
                .get(0);
    }

    @Override
    Solution solve(Given... products) {
        return solve(
                STATION,
                9,
                12,
                0,
                Stream.of(products)
                        .map(given -> switch (given) {
                            case FINALS -> FINALS;
                            case ANTENNAS -> ANTENNAS;
                            case EARLIER -> EARLIER;
                            case LATER -> LATER;
                        })
                        .toArray(String[]::new));
    }

    @Test
    void aSecondLineOfTheSameCentreChangesNothing() {
        assertTheSecondLineIsPassedOver(
                solve(STATION, 2, 10, 3600, "cases/second-line", FINALS),
                solve(STATION, 2, 10, 3600, FINALS),
                "COD0OPSFIN");
    }

    @Test
    void galileosPilotSignalsFixWithGrgsBiases() {
        Solution hours = solve("cases/galileo-pilot-signals.rnx.gz", 0, 24, 3600, "stations/2024-035/products-grg");

        assertThat(hours.sessions())
                .hasSize(8)
                .filteredOn(hour -> hour.last().status() == FixStatus.FIXED)
                .hasSizeGreaterThanOrEqualTo(7);
        assertNoWrongFix(hours);
    }
}
