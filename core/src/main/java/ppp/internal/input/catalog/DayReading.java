package ppp.internal.input.catalog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.formats.AntennaFile;
import ppp.internal.input.formats.AttitudeFile;
import ppp.internal.input.formats.BiasFile;
import ppp.internal.input.formats.ClockFile;
import ppp.internal.input.formats.EarthRotationFile;
import ppp.internal.input.formats.Gpt3File;
import ppp.internal.input.formats.IonosphereMaps;
import ppp.internal.input.formats.OceanLoadingFile;
import ppp.internal.input.formats.OceanTideFile;
import ppp.internal.input.formats.OrbitFile;
import ppp.internal.input.formats.OrographyFile;
import ppp.internal.input.formats.VmfFile;
import ppp.internal.input.orekit.Need;
import ppp.internal.input.text.FileKind;

/** Reads the files of one day side by side. */
final class DayReading implements Runnable {
    private final Map<ProductLoad, FutureTask<ProductLoad.Read>> tasks = new LinkedHashMap<>();

    DayReading(List<ProductLoad> loads, Need need, ReaderChoice reader) {
        loads.forEach(load -> tasks.put(load, new FutureTask<>(() -> load.read(need, reader))));
    }

    /** Reads what no other thread has begun; clocks first, as they take longest. */
    @Override
    public void run() {
        tasks.forEach((load, task) -> {
            if (load.item.kind() == FileKind.CLOCKS) {
                task.run();
            }
        });
        tasks.values().forEach(FutureTask::run);
    }

    /** What the files hold for the day that starts at this instant, with the warnings of their listing. */
    ProductSource.Part read(long startNanos, List<Warning> listed) {
        int threads = Math.min(tasks.size(), Runtime.getRuntime().availableProcessors());
        for (int i = 1; i < threads; i++) {
            Thread helper = new Thread(this, "product-reader");
            helper.setDaemon(true);
            helper.start();
        }
        run();
        Warnings warnings = new Warnings();
        warnings.addAll(listed);
        List<Object> contents = new ArrayList<>();
        List<FileReading> readings = new ArrayList<>();
        tasks.forEach((load, task) -> {
            try {
                ProductLoad.Read read = await(task, load.item.file());
                boolean holdsDay =
                        ProductListing.concerns(load.item.kind(), read.product().span(), startNanos);
                if (holdsDay) {
                    contents.add(read.product().content());
                    readings.add(read.reading());
                }
                // It may have been cut short of this day.
                if (holdsDay || ProductListing.concerns(load.item.kind(), load.item.announced(), startNanos)) {
                    warnings.addAll(read.warnings());
                }
            } catch (InputException e) {
                if (load.item.named()) {
                    throw e;
                }
                warnings.add(ProductFiles.UNUSABLE, String.valueOf(e.getMessage()));
            }
        });
        return new ProductSource.Part(sorted(contents, warnings.list()), readings);
    }

    private static ProductLoad.Read await(FutureTask<ProductLoad.Read> task, Path file) {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while reading " + file);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    private static ProductFiles sorted(List<Object> contents, List<Warning> warnings) {
        return new ProductFiles(
                all(contents, OrbitFile.class),
                all(contents, ClockFile.class),
                all(contents, BiasFile.class),
                all(contents, AntennaFile.class),
                all(contents, AttitudeFile.class),
                all(contents, EarthRotationFile.class),
                all(contents, OceanLoadingFile.class),
                warnings,
                new AtmosphereFiles(
                        all(contents, Gpt3File.class),
                        all(contents, VmfFile.class),
                        all(contents, OrographyFile.class),
                        all(contents, IonosphereMaps.class),
                        all(contents, OceanTideFile.class)),
                ProductUse.ANY);
    }

    private static <T> List<T> all(List<Object> contents, Class<T> type) {
        return contents.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
