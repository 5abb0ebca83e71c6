package ppp.app.batch;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ppp.app.output.AtomicFile;
import ppp.app.output.BatchFolder;
import ppp.app.output.JsonTree;
import ppp.app.output.OutputException;
import ppp.app.output.StoredSummary;
import ppp.internal.gnss.InputException;

/**
 * The jobs that a batch set out to do, stored as {@code batch.json}. It lets a later merge tell a finished job from one
 * that was killed or left an older result behind.
 */
record Plan(List<Job> jobs) {
    private static final int FORMAT_VERSION = 1;

    /**
     * One file in one row.
     *
     * @param fingerprint how that of an up-to-date result begins
     * @param row the name of its folder
     * @param point its name in the field book; empty without one
     */
    record Job(String fileStem, String model, String fingerprint, String row, String point) {}

    void write(Path folder) {
        List<JsonTree> trees = jobs.stream()
                .map(job -> new JsonTree()
                        .put("file", job.fileStem())
                        .put("model", job.model())
                        .put("fingerprint", job.fingerprint())
                        .put("row", job.row())
                        .put("point", job.point().isEmpty() ? null : job.point()))
                .toList();
        AtomicFile.write(
                folder.resolve(BatchFolder.PLAN),
                new JsonTree().put("format_version", FORMAT_VERSION).put("jobs", trees)::writeTo);
    }

    /** Without jobs if the folder has no plan. */
    static Plan read(Path folder) {
        Path file = folder.resolve(BatchFolder.PLAN);
        if (!Files.exists(file)) {
            return new Plan(List.of());
        }
        try {
            JsonObject root = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
            int version = StoredSummary.member(root, "format_version").getAsInt();
            if (version > FORMAT_VERSION) {
                throw new InputException(file, "format version " + version + " needs a newer release of ppp");
            }
            List<Job> jobs = new ArrayList<>();
            for (JsonElement job : StoredSummary.member(root, "jobs").getAsJsonArray()) {
                jobs.add(new Job(
                        StoredSummary.fileName(StoredSummary.member(job, "file")),
                        StoredSummary.fileName(StoredSummary.member(job, "model")),
                        StoredSummary.member(job, "fingerprint").getAsString(),
                        // A plan without this key has one row for each model.
                        StoredSummary.fileName(
                                StoredSummary.member(job, job.getAsJsonObject().has("row") ? "row" : "model")),
                        job.getAsJsonObject().get("point") instanceof JsonPrimitive point ? point.getAsString() : ""));
            }
            return new Plan(jobs);
        } catch (IOException e) {
            throw new InputException(file, "cannot read: " + OutputException.causeOf(e), e);
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException | NumberFormatException e) {
            throw new InputException(file, "damaged, or not the plan of a batch", e);
        }
    }
}
