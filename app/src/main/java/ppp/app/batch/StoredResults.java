package ppp.app.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import ppp.app.cli.Terminal;
import ppp.app.output.BatchFolder;
import ppp.app.output.StoredSummary;
import ppp.app.output.Summary;
import ppp.internal.combinations.Model;

/** The results in batch folders, and the planned jobs that have none. */
record StoredResults(List<Result> finished, List<Missing> missing) {
    /**
     * A finished job.
     *
     * @param row its row's name, followed by the batch folder where that name was used with different settings
     * @param point its name in the field book; empty without one
     */
    record Result(Path folder, String fileStem, String model, String row, String point) {}

    /** A job that failed or has not run. */
    record Missing(String fileStem, String model, String row, String cause) {
        @Override
        public String toString() {
            return Terminal.printable(fileStem + " " + row + ": " + cause);
        }
    }

    private record Key(String fileStem, String model, String settings) {
        Setup setup() {
            return new Setup(model, settings);
        }
    }

    /** What the jobs of one row share, whatever their folders are called. */
    private record Setup(String model, String settings) {}

    private record Found(Path batch, Path folder, String name, String point) {}

    private static final Comparator<Key> BY_FILE_AND_MODEL = Comparator.comparing(Key::fileStem)
            .thenComparing(key -> rank(key.model()))
            .thenComparing(Key::model);
    private static final Comparator<Key> ORDER = BY_FILE_AND_MODEL.thenComparing(Key::settings);

    /**
     * Looks through folders, each with its plan. A job found in several counts once.
     *
     * @param plannedOnly whether to leave out what earlier batches left in a folder
     */
    static StoredResults in(Map<Path, Plan> batches, boolean plannedOnly) {
        Map<Key, Found> found = new TreeMap<>(ORDER);
        Map<Key, String> causes = new TreeMap<>(ORDER);
        Map<Setup, String> names = new HashMap<>();
        batches.forEach((batch, plan) -> {
            Set<Path> planned = new HashSet<>();
            for (Plan.Job job : plan.jobs()) {
                Path folder = BatchFolder.result(batch, job.fileStem(), job.row());
                Key key = new Key(job.fileStem(), job.model(), Fingerprints.settingsPart(job.fingerprint()));
                planned.add(folder);
                names.putIfAbsent(key.setup(), job.row());
                Optional<String> failure = failure(BatchFolder.failure(batch, job.fileStem(), job.row()));
                if (failure.isPresent()) {
                    causes.put(key, failure.get());
                } else if (isFinished(folder, job.fingerprint())) {
                    found.putIfAbsent(key, new Found(batch, folder, job.row(), job.point()));
                } else {
                    causes.putIfAbsent(key, "not finished");
                }
            }
            for (Path folder : plannedOnly ? List.<Path>of() : resultFolders(batch)) {
                if (!planned.contains(folder)) {
                    Key key = keyOf(folder);
                    String name = String.valueOf(folder.getFileName());
                    boolean ofList = name.startsWith(key.model() + Row.SEPARATOR);
                    found.putIfAbsent(key, new Found(batch, folder, ofList ? name : key.model(), ""));
                }
            }
        });
        causes.keySet().removeAll(found.keySet());
        names.putAll(rowNames(found));
        Function<Key, String> rowOf = key -> Objects.requireNonNull(names.get(key.setup()));
        Comparator<Key> order = BY_FILE_AND_MODEL.thenComparing(rowOf);
        return new StoredResults(
                found.entrySet().stream()
                        .sorted(Map.Entry.comparingByKey(order))
                        .map(job -> new Result(
                                job.getValue().folder(),
                                job.getKey().fileStem(),
                                job.getKey().model(),
                                rowOf.apply(job.getKey()),
                                job.getValue().point()))
                        .toList(),
                causes.entrySet().stream()
                        .sorted(Map.Entry.comparingByKey(order))
                        .map(job -> new Missing(
                                job.getKey().fileStem(),
                                job.getKey().model(),
                                rowOf.apply(job.getKey()),
                                job.getValue()))
                        .toList());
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

    /** Each row is named after its first job. */
    private static Map<Setup, String> rowNames(Map<Key, Found> found) {
        Map<Setup, Found> firsts = new LinkedHashMap<>();
        found.forEach((key, place) -> firsts.putIfAbsent(key.setup(), place));
        List<String> plain = firsts.values().stream().map(Found::name).toList();
        Map<Setup, String> names = new HashMap<>();
        Map<String, Integer> uses = new HashMap<>();
        firsts.forEach((setup, place) -> {
            String placed = place.name() + " (" + place.batch() + ")";
            String numbered =
                    place.name() + " (" + place.batch() + ", " + uses.merge(place.name(), 1, Integer::sum) + ")";
            boolean alone = Collections.frequency(plain, place.name()) == 1;
            names.put(setup, alone ? place.name() : names.containsValue(placed) ? numbered : placed);
        });
        return names;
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
            ObservationList.entries(folder).stream()
                    .filter(Files::isDirectory)
                    .forEach(entry -> collectResults(entry, depth - 1, results));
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
