package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ppp.app.Ppp;
import ppp.internal.ambiguity.lanes.Fixer;
import ppp.internal.combinations.Model;
import ppp.internal.solution.Mode;

/** Damage that leaves valid numbers gets past every reader. {@code -Dppp.runs=N} sets how many cases are tried. */
class DamagedRunTest {
    private static final List<String> FILES =
            List.of("S001.rnx", "S001.rnx", "ORB.SP3", "CLK.CLK", "OSB.BIA", "antennas.atx");

    @TempDir
    private Path folder;

    @Test
    void aRunEndsInAResultOrANamedError() throws IOException {
        Path data = folder.resolve("data");
        Path out = folder.resolve("out");
        Ppp.run("simulate", "--duration", "4m", "--systems", "GEC", "--out", data)
                .expect(0);
        int solved = 0;
        int runs = Integer.getInteger("ppp.runs", 120);
        for (int seed = 0; seed < runs; seed++) {
            Random random = new Random(31L * seed * seed + seed);
            Path file = find(data, FILES.get(seed % FILES.size()));
            byte[] sound = Files.readAllBytes(file);
            Files.write(file, withOtherDigits(sound, random));
            Ppp run = Ppp.run(
                    "run",
                    data.resolve("S001.rnx"),
                    "--model",
                    pick(Model.values(), random),
                    "--mode",
                    pick(Mode.values(), random),
                    "--fixer",
                    pick(Fixer.values(), random),
                    "--ar",
                    "full",
                    "--residuals",
                    "--out",
                    out);
            Files.write(file, sound);
            assertThat(run.status()).as("case %d: %s", seed, run.err()).isIn(0, 1, 3);
            assertThat(run.err() + run.out()).as("case %d", seed).doesNotContain("Exception", "internal error", "NaN");
            if (run.status() == 0) {
                solved++;
                // The sixteen cells before the last two need a geoid, a reference, a pair of codes, a grid or a track.
                assertThat(Files.readString(out.resolve("epochs.csv"))
                                .replaceAll("(?m)(,[-.\\d]*){16}((?:,[-.\\d]+){2})$", "$2"))
                        .as("case %d", seed)
                        .doesNotContain(",,", "NaN");
                assertThat(Files.readString(out.resolve("summary.json")))
                        .as("case %d", seed)
                        .doesNotContain("NaN", "Infinity");
            } else {
                assertThat(run.err()).as("case %d", seed).contains(data.toString());
            }
        }
        assertThat(solved).isGreaterThan(runs / 2);
    }

    private static <T> T pick(T[] choices, Random random) {
        return choices[random.nextInt(choices.length)];
    }

    private static Path find(Path data, String ending) throws IOException {
        try (Stream<Path> files = Files.list(data)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** Changes from one digit in ten to one in a hundred thousand. */
    private static byte[] withOtherDigits(byte[] sound, Random random) {
        byte[] bytes = sound.clone();
        double share = Math.pow(10, -1 - 4 * random.nextDouble());
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] >= '0' && bytes[i] <= '9' && random.nextDouble() < share) {
                bytes[i] = (byte) ('0' + random.nextInt(10));
            }
        }
        return bytes;
    }
}
