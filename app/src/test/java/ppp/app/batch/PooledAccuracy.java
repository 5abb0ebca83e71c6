package ppp.app.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** Computes a batch's pooled accuracy anew from its jobs' tables, as a user's script would. */
public final class PooledAccuracy {
    private static final List<String> AXES = List.of("east", "north", "up");

    private PooledAccuracy() {}

    /** Holds every row of the batch's {@code comparison.json} to that, and returns how many figures were compared. */
    public static int assertMatchesEpochs(Path batch) throws IOException {
        int compared = 0;
        JsonObject rows = JsonParser.parseString(Files.readString(batch.resolve("comparison.json")))
                .getAsJsonObject()
                .getAsJsonObject("models");
        for (String row : rows.keySet()) {
            Map<String, List<CSVRecord>> windows = new HashMap<>();
            for (Path file : ObservationList.entries(batch)) {
                if (Files.isDirectory(file)) {
                    addEpochs(file.resolve(row), windows);
                }
            }
            for (Map.Entry<String, List<CSVRecord>> window : windows.entrySet()) {
                JsonObject pooled = rows.getAsJsonObject(row).getAsJsonObject(window.getKey());
                assertThat(pooled.get("compared").getAsInt())
                        .as("%s %s", row, window.getKey())
                        .isEqualTo(window.getValue().size());
                for (String axis : AXES) {
                    double[] sizes = window.getValue().stream()
                            .mapToDouble(epoch -> Math.abs(Double.parseDouble(epoch.get(axis))))
                            .toArray();
                    double rms = Math.sqrt(Arrays.stream(sizes)
                            .map(size -> size * size)
                            .average()
                            .orElseThrow());
                    double p68 = new Percentile()
                            .withEstimationType(Percentile.EstimationType.R_7)
                            .evaluate(sizes, 68);
                    // The file rounds to a tenth of a millimetre.
                    assertThat(pooled.get("rms_" + axis).getAsDouble()).as(row).isCloseTo(rms, within(0.51e-4));
                    assertThat(pooled.get("p68_" + axis).getAsDouble())
                            .as(row)
                            .isCloseTo(p68, within(0.005 * p68 + 0.51e-4));
                    compared += 2;
                }
            }
        }
        return compared;
    }

    private static void addEpochs(Path job, Map<String, List<CSVRecord>> windows) throws IOException {
        boolean timed = !Files.readString(job.resolve("summary.json")).contains("\"single-epoch\"");
        List<CSVRecord> sessions = StoredSessions.records(job);
        for (CSVRecord epoch : CSVParser.parse(Files.readString(job.resolve("epochs.csv")), StoredSessions.FORMAT)) {
            CSVRecord session = sessions.get(Integer.parseInt(epoch.get("session")));
            double minutes =
                    Duration.between(LocalDateTime.parse(session.get("start")), LocalDateTime.parse(epoch.get("time")))
                                    .toSeconds()
                            / 60.0;
            String converged = session.get("3d_5cm");
            Map.of(
                            "epochs", true,
                            "first_10_min", timed && minutes < 10,
                            "after_30_min", timed && minutes >= 30,
                            "after_convergence",
                                    timed && !converged.isEmpty() && minutes >= Double.parseDouble(converged))
                    .forEach((window, holds) -> {
                        if (holds) {
                            windows.computeIfAbsent(window, unused -> new ArrayList<>())
                                    .add(epoch);
                        }
                    });
        }
    }
}
