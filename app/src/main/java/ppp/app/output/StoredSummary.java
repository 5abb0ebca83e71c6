package ppp.app.output;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.WarningScale;
import ppp.internal.gnss.WarningSeverity;
import ppp.internal.signals.SignalRequest;
import ppp.internal.solution.Mode;
import ppp.internal.solution.RoundingSuccess;
import ppp.internal.verdict.Verdict;

/**
 * What later commands need of a {@code summary.json} on disk.
 *
 * @param fingerprint empty unless a batch wrote it
 * @param sessionSeconds 0 for one session
 * @param frame the orbits'
 * @param settings as JSON text, for comparing
 * @param statistics by dotted path; NaN where the file has null
 * @param warnings a message for each code
 * @param notes the codes among them that need no attention
 * @param verdict null in a result of the first release, which gave none
 */
public record StoredSummary(
        StationName name,
        String model,
        Choices choices,
        boolean smoothed,
        boolean causal,
        boolean isStatic,
        boolean singleEpochs,
        double sessionSeconds,
        String frame,
        String settings,
        boolean independentReference,
        List<String> files,
        String fingerprint,
        Map<String, Double> statistics,
        Map<String, String> warnings,
        Set<String> notes,
        Verdict.@Nullable Level verdict,
        List<String> verdictReasons,
        List<RoundingSuccess> rounding) {

    /** Reads the summary of the result in a folder. */
    public static StoredSummary read(Path folder) {
        Path file = folder.resolve(Summary.FILE);
        try {
            JsonObject root = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
            int version = member(root, "format_version").getAsInt();
            if (version > Summary.FORMAT_VERSION) {
                throw new InputException(file, "format version " + version + " needs a newer release of ppp");
            }
            return of(root);
        } catch (IOException e) {
            throw new InputException(file, "cannot read: " + OutputException.causeOf(e), e);
        } catch (JsonParseException
                | IllegalStateException
                | UnsupportedOperationException
                | IllegalArgumentException e) {
            throw new InputException(file, "damaged, or not the summary of a run", e);
        }
    }

    /** Empty if the folder holds no readable summary. */
    public static Optional<StoredSummary> find(Path folder) {
        try {
            return Files.isRegularFile(folder.resolve(Summary.FILE)) ? Optional.of(read(folder)) : Optional.empty();
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    private static StoredSummary of(JsonObject root) {
        List<String> files = new ArrayList<>();
        for (JsonElement element : member(root, "files").getAsJsonArray()) {
            files.add(fileName(element));
        }
        Map<String, Double> statistics = new LinkedHashMap<>();
        collect("", member(root, "statistics").getAsJsonObject(), statistics);
        Map<String, String> warnings = new LinkedHashMap<>();
        Set<String> notes = new HashSet<>();
        for (JsonElement warning : member(root, "warnings").getAsJsonArray()) {
            String code = member(warning, "code").getAsString();
            warnings.putIfAbsent(code, member(warning, "message").getAsString());
            JsonElement stated = warning.getAsJsonObject().get("severity");
            String severity = stated == null ? WarningScale.USUAL.severity(code).toString() : stated.getAsString();
            if (severity.equals(WarningSeverity.NOTE.toString())) {
                notes.add(code);
            }
        }
        JsonElement verdict = root.get("verdict");
        JsonObject settings = member(root, "settings").getAsJsonObject();
        return new StoredSummary(
                new StationName(
                        member(member(root, "station"), "name").getAsString(),
                        member(member(root, "station"), "file").getAsString()),
                member(settings, "model").getAsString(),
                Choices.of(option -> settings.has(Choices.key(option))
                        ? text(settings, Choices.key(option))
                        : option.equals("bands") ? SignalRequest.spelled(SignalRequest.ALL_BANDS) : ""),
                member(settings, "smooth").getAsBoolean(),
                settings.has("causal") && settings.get("causal").getAsBoolean(),
                text(settings, "mode").equals(Mode.STATIC.toString()),
                text(settings, "mode").equals(Mode.SINGLE_EPOCH.toString()),
                member(settings, "session_seconds").isJsonNull()
                        ? 0
                        : member(settings, "session_seconds").getAsDouble(),
                text(member(root, "position").getAsJsonObject(), "frame"),
                settings.toString(),
                member(member(root, "reference"), "independent").getAsBoolean(),
                files,
                root.has("fingerprint") ? root.get("fingerprint").getAsString() : "",
                statistics,
                warnings,
                notes,
                verdict == null
                        ? null
                        : Verdict.Level.valueOf(
                                member(verdict, "level").getAsString().toUpperCase(Locale.ROOT)),
                verdict == null
                        ? List.of()
                        : member(verdict, "reasons").getAsJsonArray().asList().stream()
                                .map(JsonElement::getAsString)
                                .toList(),
                root.has("rounding")
                        ? root.get("rounding").getAsJsonArray().asList().stream()
                                .map(RoundingTable::read)
                                .toList()
                        : List.of());
    }

    private static String text(JsonObject object, String key) {
        JsonElement value = member(object, key);
        return value.isJsonNull() ? "" : value.getAsString();
    }

    private static void collect(String prefix, JsonObject object, Map<String, Double> numbers) {
        for (Map.Entry<String, JsonElement> member : object.entrySet()) {
            JsonElement value = member.getValue();
            if (value.isJsonObject()) {
                collect(prefix + member.getKey() + ".", value.getAsJsonObject(), numbers);
            } else if (value.isJsonNull()) {
                numbers.put(prefix + member.getKey(), Double.NaN);
            } else if (value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber()) {
                numbers.put(prefix + member.getKey(), value.getAsDouble());
            }
        }
    }

    /** A name that cannot lead out of its folder, since later commands read and delete by it. */
    public static String fileName(JsonElement element) {
        String name = element.getAsString();
        if (name.isEmpty()
                || name.startsWith(".")
                || name.indexOf(0) >= 0
                || name.contains("/")
                || name.contains(File.separator)) {
            throw new JsonParseException("not a file name: " + name);
        }
        return name;
    }

    /** A member that must be there. */
    public static JsonElement member(JsonElement object, String key) {
        JsonElement member = object.getAsJsonObject().get(key);
        if (member == null) {
            throw new JsonParseException("no key " + key);
        }
        return member;
    }
}
