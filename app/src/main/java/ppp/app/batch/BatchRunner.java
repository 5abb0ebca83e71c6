package ppp.app.batch;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.ParameterException;
import ppp.app.cli.Failure;
import ppp.app.cli.Log;
import ppp.app.cli.ProgressBar;
import ppp.app.cli.Terminal;
import ppp.app.output.AtomicFile;
import ppp.app.output.OutputException;
import ppp.app.output.StationName;
import ppp.app.output.StoredSummary;
import ppp.app.run.DataOptions;
import ppp.app.run.StationFiles;
import ppp.app.run.StationJob;
import ppp.internal.gnss.MissingProductsException;

/**
 * Solves a batch's files on several threads. A file's failure is recorded beside its results and stops nothing else.
 */
final class BatchRunner {
    private static final int FILES_PER_THREAD_AND_COLLECTION = 4;

    private final Recipe recipe;
    private final Catalogs catalogs;
    private final boolean redo;
    private final int threads;
    private final PrintWriter err;
    private final AtomicInteger solved = new AtomicInteger();
    private final AtomicInteger skipped = new AtomicInteger();
    private final AtomicInteger failed = new AtomicInteger();

    /** Counts of jobs, each one file in one row. */
    record Tally(int solved, int skipped, int failed) {
        @Override
        public String toString() {
            return solved + " solved, " + skipped + " already finished, " + failed + " failed";
        }
    }

    /** A file with the rows that it still needs. */
    private record Task(
            StationFiles station, Catalogs.Shared products, LocalDate day, Map<Row, StationJob.Target> targets) {}

    BatchRunner(Recipe recipe, Catalogs catalogs, boolean redo, int threads, PrintWriter err) {
        this.recipe = recipe;
        this.catalogs = catalogs;
        this.redo = redo;
        this.threads = threads;
        this.err = err;
    }

    Tally run(List<Path> files) {
        Queue<Task> tasks = tasks(files);
        int count = tasks.size();
        AtomicInteger ended = new AtomicInteger();
        DoubleAdder done = new DoubleAdder();
        try (ProgressBar bar = new ProgressBar(err, "Solving")) {
            drain(tasks, task -> {
                double[] reported = {0};
                DoubleConsumer progress = fraction -> {
                    done.add(fraction - reported[0]);
                    reported[0] = fraction;
                    bar.update(done.sum() / count);
                };
                String outcome = solve(task, progress);
                progress.accept(1);
                int number = ended.incrementAndGet();
                if (number % ((long) FILES_PER_THREAD_AND_COLLECTION * threads) == 0) {
                    // Left alone, the JVM lets finished stations fill its old generation, and the process grows with
                    // them.
                    System.gc();
                }
                bar.println(Terminal.printable("[" + number + "/" + count + "] "
                        + StationName.stemOf(task.station().leadingFile()) + ": " + outcome));
            });
        }
        return new Tally(solved.get(), skipped.get(), failed.get());
    }

    /** In the order of catalogs and days, since a catalog keeps only its latest days in memory. */
    private Queue<Task> tasks(List<Path> files) {
        Queue<Task> tasks = new ConcurrentLinkedQueue<>();
        AtomicInteger seen = new AtomicInteger();
        try (ProgressBar bar = new ProgressBar(err, "Preparing")) {
            drain(new ConcurrentLinkedQueue<>(files), file -> {
                try {
                    prepare(file).ifPresent(tasks::add);
                } catch (ParameterException wrongForEveryFile) {
                    throw wrongForEveryFile;
                } catch (RuntimeException | OutOfMemoryError e) {
                    String cause = causeOf(e, new StationFiles(List.of(file)));
                    recipe.rows().forEach(row -> recordFailure(file, row, cause));
                    bar.println(StationName.stemOf(file) + ": failed: " + cause);
                }
                bar.update((double) seen.incrementAndGet() / files.size());
            });
        }
        catalogs.release();
        return tasks.stream()
                .sorted(Comparator.<Task>comparingInt(task -> task.products().number())
                        .thenComparing(Task::day)
                        .thenComparing(task -> task.station().leadingFile()))
                .collect(Collectors.toCollection(ConcurrentLinkedQueue::new));
    }

    private Optional<Task> prepare(Path file) {
        StationFiles station = new StationFiles(List.of(file));
        Fingerprints.Days days = recipe.rows().stream()
                .flatMap(row -> StoredSummary.find(recipe.resultFolder(file, row))
                        .flatMap(summary -> Fingerprints.days(summary.fingerprint(), recipe.fingerprint(file, row)))
                        .stream())
                .findFirst()
                .orElseGet(() -> new Fingerprints.Days(
                        station.first().date(), station.last().date()));
        Catalogs.Shared products = catalogs.of(station);
        String productsPart = Fingerprints.productsPart(days, products.catalog());
        Map<Row, StationJob.Target> targets = new LinkedHashMap<>();
        for (Row row : recipe.rows()) {
            String fingerprint = recipe.fingerprint(file, row) + productsPart;
            Path folder = recipe.resultFolder(file, row);
            recipe.failureFile(file, row).toFile().delete();
            if (!redo && StoredResults.isFinished(folder, fingerprint)) {
                skipped.incrementAndGet();
            } else {
                targets.put(row, new StationJob.Target(row.settings(), folder, fingerprint));
            }
        }
        return targets.isEmpty() ? Optional.empty() : Optional.of(new Task(station, products, days.first(), targets));
    }

    /** Returns how it went, in a few words. Rows of the same signals share one pass over the file. */
    private String solve(Task task, DoubleConsumer progress) {
        Map<DataOptions.SignalSet, List<Row>> passes = task.targets().keySet().stream()
                .collect(Collectors.groupingBy(Row::signals, LinkedHashMap::new, Collectors.toList()));
        Map<Row, String> causes = new LinkedHashMap<>();
        Function<DataOptions.SignalSet, StationJob> jobs = null;
        int done = 0;
        for (List<Row> rows : passes.values()) {
            int before = done++;
            try {
                jobs = jobs != null
                        ? jobs
                        : recipe.jobs(task.station(), task.products().catalog());
                List<StationJob.Outcome> outcomes = jobs.apply(rows.get(0).signals())
                        .run(
                                rows.stream().map(task.targets()::get).toList(),
                                fraction -> progress.accept((before + fraction) / passes.size()));
                for (int i = 0; i < rows.size(); i++) {
                    if (outcomes.get(i) instanceof StationJob.Outcome.Unsolved unsolved) {
                        causes.put(rows.get(i), unsolved.message());
                    }
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                String cause = causeOf(e, task.station());
                rows.forEach(row -> causes.put(row, cause));
            }
        }
        solved.addAndGet(task.targets().size() - causes.size());
        causes.forEach((row, cause) -> recordFailure(task.station().leadingFile(), row, cause));
        return causes.values().stream()
                .findFirst()
                .map(cause -> "failed: " + cause)
                .orElse("solved");
    }

    private String causeOf(Throwable thrown, StationFiles station) {
        Log.debug(station.leadingFile() + " failed", thrown);
        String message = Failure.of(thrown).message();
        return thrown instanceof MissingProductsException ? message + catalogs.advice(station) : message;
    }

    private void recordFailure(Path file, Row row, String cause) {
        failed.incrementAndGet();
        try {
            AtomicFile.write(recipe.failureFile(file, row), out -> out.write(cause + "\n"));
        } catch (OutputException e) {
            // A full disk fails this too; the cause is printed, and the job still counts as unfinished.
            Log.debug("The failure could not be recorded", e);
        }
    }

    private <T> void drain(Queue<T> queue, Consumer<T> action) {
        Runnable worker = () -> {
            for (T item = queue.poll(); item != null; item = queue.poll()) {
                action.accept(item);
            }
        };
        CompletableFuture<?>[] workers = new CompletableFuture<?>[Math.min(threads, queue.size())];
        for (int i = 0; i < workers.length; i++) {
            String name = "batch-" + (i + 1);
            workers[i] = CompletableFuture.runAsync(worker, job -> new Thread(job, name).start());
        }
        CompletableFuture.allOf(workers).join();
    }
}
