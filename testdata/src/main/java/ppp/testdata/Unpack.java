package ppp.testdata;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.orekit.data.DataSource;
import org.orekit.files.rinex.HatanakaCompressFilter;

/** Prints a gzipped Hatanaka file as plain RINEX 3, for programs that cannot read it. */
public final class Unpack {
    private Unpack() {}

    public static void main(String[] arguments) throws IOException {
        String compact;
        try (BufferedReader in = new BufferedReader(new InputStreamReader(
                new GZIPInputStream(new FileInputStream(arguments[0])), StandardCharsets.ISO_8859_1))) {
            // Orekit sizes its tables by this line, which may say 0.
            compact = in.lines()
                    .filter(line -> !line.contains("# OF SATELLITES"))
                    .collect(Collectors.joining("\n", "", "\n"));
        }
        // Orekit knows the format by the name alone.
        DataSource source = new DataSource("SITE00XXX_R_20000010000_01D_30S_MO.crx", () -> new StringReader(compact));
        try (Reader plain =
                new HatanakaCompressFilter().filter(source).getOpener().openReaderOnce()) {
            System.out.println(new BufferedReader(plain).lines().collect(Collectors.joining("\n")));
        }
    }
}
