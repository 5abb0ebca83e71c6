package ppp.app.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.gnss.Decimals;

class TextFormsTest {
    @Test
    void decimalsAgreeWithTheSlowFormatter() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            double value =
                    Math.copySign(1 + random.nextDouble() * Math.pow(10, random.nextInt(7)), random.nextGaussian());
            int decimals = random.nextInt(6);
            assertThat(Decimals.format(value, decimals))
                    .isEqualTo(String.format(Locale.ROOT, "%." + decimals + "f", value));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-0.00001, 0.0000",
        "-0.0123, -0.0123",
        "0.99996, 1.0000",
        "NaN, ''",
        "-Infinity, ''",
        "1e20, 100000000000000000000.0000"
    })
    void decimalsAtTheEdges(double value, String expected) {
        assertThat(Decimals.format(value, 4)).isEqualTo(expected);
    }

    @Test
    void textFromFilesStaysTextInCsv() throws IOException {
        StringWriter out = new StringWriter();

        new CsvWriter(out)
                .text("=1+1")
                .text(" @SUM(A1)")
                .text("a,\"b\"")
                .text("a;-2")
                .text("ESBC")
                .metres(-1)
                .metres(Double.NaN)
                .endRow();

        assertThat(out).hasToString("'=1+1,' @SUM(A1),\"a,\"\"b\"\"\",\"a;'-2\",ESBC,-1.0000,\n");
    }

    @Test
    void jsonHasNoNaN() throws IOException {
        StringWriter out = new StringWriter();

        new JsonTree()
                .metres("a", Double.NaN)
                .put("b", Double.POSITIVE_INFINITY)
                .metres("c", 0.12345678)
                .writeTo(out);

        assertThat(out.toString()).isEqualToIgnoringWhitespace("{\"a\": null, \"b\": null, \"c\": 0.1235}");
    }

    @ParameterizedTest
    @CsvSource({
        "x/ESBC00DNK_R_20201770000_01D_30S_MO.crx.gz, ESBC00DNK_R_20201770000_01D_30S_MO",
        "wtzr1770.20d.Z, wtzr1770",
        "roof.v2.OBS.ZIP, roof.v2",
        "plain, plain",
        "...rnx, _.."
    })
    void aStemHasNoEndings(String file, String stem) {
        assertThat(StationName.stemOf(Path.of(file))).isEqualTo(stem);
    }
}
