package ppp.internal.corrections;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.orekit.models.earth.displacement.OceanLoadingCoefficients;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Site;
import ppp.internal.input.formats.BlqIndex;
import ppp.internal.input.formats.OceanTideFile;
import ppp.internal.input.text.Archive;
import ppp.internal.input.text.LineReader;

/** A site's coefficients from a tide model. They may be kept as a BLQ file, which spares later runs the model. */
final class ComputedLoading {
    /** Sites are rounded to this. The model shows nothing smaller than two degrees. */
    private static final double CELL_DEGREES = 0.05;

    private ComputedLoading() {}

    static OceanLoadingCoefficients at(Site site, OceanTideFile model, @Nullable Path cache) {
        long row = Math.round(Math.toDegrees(site.latitudeRadians()) / CELL_DEGREES);
        long column = Math.round(Math.toDegrees(site.longitudeRadians()) / CELL_DEGREES);
        Site cell = Site.atGeodetic(Math.toRadians(row * CELL_DEGREES), Math.toRadians(column * CELL_DEGREES), 0);
        Path file = cache == null
                ? null
                : cache.resolve(model.file().getFileName() + "-"
                                + Archive.onDisk(model.file()).toFile().length())
                        .resolve(row + "_" + column + ".blq");
        OceanLoadingCoefficients kept = file == null ? null : kept(file, cell);
        if (kept != null) {
            return kept;
        }
        byte[] text = BlqIndex.text("COMPUTED", cell, LoadingHarmonics.table(model, cell))
                .getBytes(StandardCharsets.US_ASCII);
        if (file != null) {
            keep(text, file);
        }
        return Objects.requireNonNull(parsed(model.file(), text, cell));
    }

    private static @Nullable OceanLoadingCoefficients kept(Path file, Site cell) {
        try {
            return parsed(file, Files.readAllBytes(file), cell);
        } catch (IOException | InputException absentOrDamaged) {
            return null;
        }
    }

    private static @Nullable OceanLoadingCoefficients parsed(Path name, byte[] text, Site cell) {
        try (LineReader lines = new LineReader(name, text, 1)) {
            return BlqIndex.read(lines).near(cell, "");
        }
    }

    private static void keep(byte[] text, Path file) {
        try {
            Path folder = Files.createDirectories(Objects.requireNonNull(file.getParent()));
            Files.move(
                    Files.write(folder.resolve("." + UUID.randomUUID()), text), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException unwritable) {
            // The next run computes them again, to the same values.
        }
    }
}
