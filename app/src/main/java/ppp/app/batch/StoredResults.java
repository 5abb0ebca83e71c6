package ppp.app.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import ppp.app.cli.Terminal;
import ppp.app.output.BatchFolder;
import ppp.app.output.OutputException;
import ppp.app.output.StoredSummary;
import ppp.app.output.Summary;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.InputException;

/** The results in batch folders, and the planned jobs that have none. */
record StoredResults(List<Result> finished, List<Missing> missing) {
    /**
     * A finished job.
     *
     * @param label its model, followed by the batch folder where that model was run with different settings
     */
    record Result(Path folder, String fileStem, String model, String label) {}

    /** A job that failed or has not run. */
    record Missing(String fileStem, String model, String cause) {
        @Override
        public String toString() {
            return Terminal.printable(fileStem + " " + model + ": " + cause);
        }
    }

    private record Key(String fileStem, String model, String settings) {}

    private record Found(Path batch, Path folder) {}

    private static final Comparator<Key> ORDER = Comparator.comparing(Key::fileStem)
            .thenComparing(key -> rank(key.model()))
            .thenComparing(Key::model)
            .thenComparing(Key::settings);

    /**
     * Looks through folders, each with its plan. A job found in several counts once.
     *
     * @param plannedOnly whether to leave out what earlier batches left in a folder
     */
    static StoredResults in(Map<Path, Plan> batches, boolean plannedOnly) {
        Map<Key, Found> found = new TreeMap<>(ORDER);
        Map<Key, String> causes = new TreeMap<>(ORDER);
        batches.forEach((batch, plan) -> {
            Set<Path> planned = new HashSet<>();
            for (Plan.Job job : plan.jobs()) {
                Path folder = BatchFolder.result(batch, job.fileStem(), job.model());
                Key key = new Key(job.fileStem(), job.model(), Fingerprints.settingsPart(job.fingerprint()));
                planned.add(folder);
                Optional<String> failure = failure(BatchFolder.failure(batch, job.fileStem(), job.model()));
                if (failure.isPresent()) {
                    causes.put(key, failure.get());
                } else if (isFinished(folder, job.fingerprint())) {
                    found.putIfAbsent(key, new Found(batch, folder));
                } else {
                    causes.putIfAbsent(key, "not finished");
                }
            }
            for (Path folder : plannedOnly ? List.<Path>of() : resultFolders(batch)) {
                if (!planned.contains(folder)) {
                    found.putIfAbsent(keyOf(folder), new Found(batch, folder));
                }
            }
        });
        causes.keySet().removeAll(found.keySet());
        List<Missing> missing = new ArrayList<>();
        causes.forEach((key, cause) -> missing.add(new Missing(key.fileStem(), key.model(), cause)));
        return new StoredResults(labelled(found), missing);
    }

    /** Whether a folder holds the whole result of the job whose fingerprint begins so. */
    static boolean isFinished(Path folder, String fingerprint) {
        return StoredSummary.find(folder)
                .filter(summary -> summary.fingerprint().startsWith(fingerprint))
                .filter(summary -> summary.files().stream().allMatch(name -> Files.isRegularFile(folder.resolve(name))))
                .isPresent();
    }

    /** Models sort as the command line lists them, and those of a later release come last. */
    static int rank(String model) {
        for (Model known : Model.values()) {
            if (known.toString().equals(model)) {
                return known.ordinal();
            }
        }
        return Model.values().length;
    }

    private static Key keyOf(Path folder) {
        StoredSummary summary = StoredSummary.read(folder);
        String settings =
                summary.fingerprint().isEmpty() ? summary.settings() : Fingerprints.settingsPart(summary.fingerprint());
        return new Key(summary.name().fileStem(), summary.model(), settings);
    }

    private static List<Result> labelled(Map<Key, Found> found) {
        Map<String, Map<String, String>> labels = new HashMap<>();
        found.forEach((key, place) -> {
            Map<String, String> bySettings = labels.computeIfAbsent(key.model(), model -> new HashMap<>());
            String label = key.model() + " (" + place.batch() + ")";
            String numbered = key.model() + " (" + place.batch() + ", " + (bySettings.size() + 1) + ")";
            bySettings.putIfAbsent(key.settings(), bySettings.containsValue(label) ? numbered : label);
        });
        List<Result> results = new ArrayList<>();
        found.forEach((key, place) -> {
            Map<String, String> bySettings = labels.getOrDefault(key.model(), Map.of());
            String label = bySettings.size() == 1 ? key.model() : bySettings.getOrDefault(key.settings(), key.model());
            results.add(new Result(place.folder(), key.fileStem(), key.model(), label));
        });
        return results;
    }

    private static List<Path> resultFolders(Path batch) {
        List<Path> folders = new ArrayList<>();
        collectResults(batch, 2, folders);
        return folders;
    }

    private static void collectResults(Path folder, int depth, List<Path> results) {
        if (Files.isRegularFile(folder.resolve(Summary.FILE))) {
            results.add(folder);
        } else if (depth > 0) {
            try (Stream<Path> entries = Files.list(folder)) {
                entries.filter(entry -> Files.isDirectory(entry)
                                && !String.valueOf(entry.getFileName()).startsWith("."))
                        .sorted()
                        .forEach(entry -> collectResults(entry, depth - 1, results));
            } catch (IOException e) {
                throw new InputException(folder, "cannot read: " + OutputException.causeOf(e), e);
            }
        }
    }

    private static Optional<String> failure(Path file) {
        try {
            return Files.exists(file) ? Optional.of(Files.readString(file).strip()) : Optional.empty();
        } catch (IOException e) {
            return Optional.of("failed");
        }
    }
}
