package ppp.app.regression;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.app.Ppp;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

/** Fixed wide lanes against none, in kinematic sessions of ten minutes. The figures are in docs/validation.md. */
@NeedsOutside
class WideLaneGainTest {
    private static final Path REFERENCES = TestData.project("testdata/regression/references.csv");

    private enum Station {
        WTZR("2020-177/WTZR00DEU_R_20201770000_01D_30S_MO_120epoch.rnx.gz", "08:00"),
        ESBC("2020-177/ESBC00DNK_R_20201770000_01D_30S_MO.crx.gz", "08:00"),
        BOR1("2024-035/BOR100POL_R_20240350000_01D_30S_MO.crx.gz", "08:00"),
        GSI_3034("2026-021/30340210.26o.gz", "02:00"),
        ROSR("2025-001/ROSR01TUW_R_20250010000_02H_05S_MO.crx.gz", "01:45");

        private final String file;
        private final String end;

        Station(String file, String end) {
            this.file = file;
            this.end = end;
        }

        List<Object> arguments(String products) {
            Path observations = TestData.real("stations/" + file);
            return List.of(
                    List.of(observations, "--products", observations.resolveSibling(products)),
                    List.of("--to", end, "--reader", "direct"),
                    this == ROSR ? List.of() : List.of("--reference", REFERENCES));
        }
    }

    @TempDir
    private Path folder;

    /** The limits are on the RMS with {@code --ar wl} over that with {@code --ar off}, and hold for both models. */
    @ParameterizedTest
    @CsvSource({
        // station, products, whose third-band biases, session, 3D, horizontal, share beyond three sigmas, least use of
        // lanes
        "WTZR, products, , 10m, 1.03, 0.98, 0.05, 0.25",
        "WTZR, products, ESBC, 10m, 0.85, 0.85, 0.017, 0.38",
        "ESBC, products, , 10m, 1.02, 1.01, 0.01, 0.06",
        "ESBC, products, ESBC, 10m, 0.97, 0.9, 0.005, 0.47",
        "BOR1, products, , 10m, 0.92, 0.86, 0.005, 0.27",
        "BOR1, products, BOR1, 10m, 0.78, 0.72, 0.012, 0.49",
        "GSI_3034, products, , 10m, 1.03, 1.02, 0.025, 0.16",
        "GSI_3034, products, GSI_3034, 10m, 0.8, 0.81, 0.017, 0.63",
        "ROSR, products, , 10m, 1.03, 1.03, 0.005, 0",
        "ROSR, products-rap, , 10m, 0.72, 0.67, 0.005, 0.43",
        // With clocks five minutes apart, half a minute more spreads the starts between their values.
        "BOR1, products, , 630s, 0.92, 0.87, 0.005, 0.27",
        "BOR1, products, BOR1, 630s, 0.77, 0.72, 0.008, 0.49",
        "ROSR, products, , 630s, 1.03, 1.03, 0.008, 0",
        "ROSR, products-rap, , 630s, 0.71, 0.6, 0.005, 0.43"
    })
    void theLanesDoNoHarmAndHelpWhereTheyHaveBiases(
            Station station,
            String products,
            Station biased,
            String session,
            double spatial,
            double horizontal,
            double beyond,
            double used)
            throws IOException {
        List<Object> inputs = new ArrayList<>(station.arguments(products));
        if (biased != null) {
            Path biases = folder.resolve("third.bia");
            Ppp.run("biases", biased.arguments(products), "--only-missing", "--out", biases)
                    .expect(0);
            inputs.add("--products=" + biases);
        }

        Ppp.run(
                        "batch",
                        inputs,
                        List.of("--model", "wl-ewl,uncombined", "--ar", "off,wl"),
                        List.of("--mode", "kinematic", "--session", session, "--out", folder.resolve("batch")))
                .expect(0);

        for (String model : List.of("wl-ewl", "uncombined")) {
            JsonObject off = epochs(model + "_off");
            JsonObject fixed = epochs(model + "_wl");
            assertThat(rms(fixed, "east", "north", "up") / rms(off, "east", "north", "up"))
                    .as(model)
                    .isLessThan(spatial);
            assertThat(rms(fixed, "east", "north") / rms(off, "east", "north"))
                    .as(model)
                    .isLessThan(horizontal);
            assertThat(fixed.get("beyond_3_sigma_share").getAsDouble())
                    .as(model)
                    .isLessThanOrEqualTo(beyond);
        }
        assertThat(summary("wl-ewl_wl")
                        .getAsJsonObject("range")
                        .get("lanes_used_share")
                        .getAsDouble())
                .isGreaterThanOrEqualTo(used);
    }

    private JsonObject summary(String row) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            Path file = files.filter(path -> path.endsWith(Path.of(row, "summary.json")))
                    .findFirst()
                    .orElseThrow();
            return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
        }
    }

    private JsonObject epochs(String row) throws IOException {
        return summary(row).getAsJsonObject("statistics").getAsJsonObject("epochs");
    }

    private static double rms(JsonObject epochs, String... axes) {
        return Math.sqrt(Stream.of(axes)
                .mapToDouble(axis -> Math.pow(epochs.get("rms_" + axis).getAsDouble(), 2))
                .sum());
    }
}
