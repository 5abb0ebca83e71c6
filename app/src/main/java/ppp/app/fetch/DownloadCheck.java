package ppp.app.fetch;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;
import ppp.app.fetch.TransferFailure.Reason;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ObservationFiles;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.catalog.ProductFiles;
import ppp.internal.input.formats.ProductCheck;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.input.text.FileKind;
import ppp.internal.input.text.FileReport;
import ppp.internal.input.text.LineReader;

/** Lets into the cache only what the readers take, whole, as the kind of product asked for. */
final class DownloadCheck {
    private DownloadCheck() {}

    static void verify(Path file, Wanted wanted) throws TransferFailure {
        try {
            if (isWebPage(file)) {
                throw new TransferFailure(Reason.REFUSED, "sends a web page in place of the file, perhaps to log in");
            }
            if (wanted.product() == Product.STATIONS) {
                if (StationNames.listedIn(file).isEmpty()) {
                    throw new TransferFailure(Reason.BROKEN, "it lists no nine-character names");
                }
                return;
            }
            // One faulty site or record must not cost a collection or a station's day, and a file that is still growing
            // may lack its last line.
            boolean mayBeFlawed = wanted.product() == Product.LOADING
                    || wanted.product() == Product.OBSERVATIONS
                    || wanted.isGrowing();
            FileKind kind = mayBeFlawed ? kindOf(file) : ProductCheck.parse(file);
            if (kind != expected(wanted.product())) {
                throw new TransferFailure(Reason.BROKEN, "it holds " + kind.label());
            }
            if (!coversItsDay(file, wanted)) {
                throw new TransferFailure(Reason.BROKEN, "it holds no data for " + wanted.day());
            }
        } catch (InputException e) {
            throw new TransferFailure(
                    Reason.BROKEN, String.valueOf(e.getMessage()).replace(file + ": ", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static FileKind kindOf(Path file) {
        try (LineReader lines = new LineReader(file, new Warnings())) {
            return lines.kind();
        }
    }

    private static boolean coversItsDay(Path file, Wanted wanted) {
        Supplier<ProductFiles> day = () -> ProductCatalog.of(List.of(file)).forDay(wanted.day());
        return switch (wanted.product()) {
            case ORBITS -> !day.get().orbits().isEmpty();
            case CLOCKS -> !day.get().clocks().isEmpty();
            case BIASES -> !day.get().biases().isEmpty();
            case ATTITUDE -> !day.get().attitudes().isEmpty();
            case LOADING -> !day.get().oceanLoading().isEmpty();
            case TIDES -> !day.get().atmosphere().oceanTides().isEmpty();
            case VMF3 ->
                day.get().atmosphere().vmfGrids().stream()
                        .anyMatch(grid ->
                                grid.time().toDateTime().equals(wanted.day().atTime(wanted.hour(), 0)));
            case IONOSPHERE -> !day.get().atmosphere().ionosphere().isEmpty();
            case OBSERVATIONS -> isObservedOn(file, wanted.day());
            case COORDINATES, WEEKLY -> NetworkSolution.of(file).covers(wanted.day());
            case ROTATION, ANTENNAS, GPT3, OROGRAPHY, STATIONS -> true;
        };
    }

    /** Reads to the end, where a cut shows. */
    private static boolean isObservedOn(Path file, LocalDate day) {
        Warnings warnings = new Warnings();
        boolean observed = false;
        try (ObservationSource source = ObservationFiles.open(List.of(file), warnings)) {
            for (ObservationEpoch epoch = source.next(); epoch != null; epoch = source.next()) {
                // The day before often ends with this day's first epoch.
                observed |= epoch.time().date().equals(day)
                        && epoch.time().plusSeconds(-1).date().equals(day);
            }
        }
        if (warnings.list().stream().anyMatch(warning -> warning.code().equals(FileReport.TRUNCATED))) {
            throw new InputException(file, "is cut short");
        }
        return observed;
    }

    private static FileKind expected(Product product) {
        return switch (product) {
            case ORBITS -> FileKind.ORBITS;
            case CLOCKS -> FileKind.CLOCKS;
            case BIASES -> FileKind.BIASES;
            case ATTITUDE -> FileKind.ATTITUDE;
            case ROTATION -> FileKind.EARTH_ROTATION;
            case ANTENNAS -> FileKind.ANTENNAS;
            case LOADING -> FileKind.OCEAN_LOADING;
            case TIDES -> FileKind.OCEAN_TIDES;
            case IONOSPHERE -> FileKind.IONOSPHERE;
            case GPT3 -> FileKind.GPT3;
            case VMF3 -> FileKind.VMF3;
            case OROGRAPHY -> FileKind.OROGRAPHY;
            case OBSERVATIONS -> FileKind.OBSERVATIONS;
            case COORDINATES, WEEKLY -> FileKind.COORDINATES;
            case STATIONS -> FileKind.UNKNOWN;
        };
    }

    private static boolean isWebPage(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(256), StandardCharsets.UTF_8)
                    .replace('\uFEFF', ' ')
                    .stripLeading()
                    .startsWith("<");
        }
    }
}
