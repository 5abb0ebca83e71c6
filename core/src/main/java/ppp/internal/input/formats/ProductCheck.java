package ppp.internal.input.formats;

import java.nio.file.Path;
import java.util.List;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.text.FileKind;
import ppp.internal.input.text.FileReport;
import ppp.internal.input.text.LineReader;

/** Tells a sound product file from a failed download. */
public final class ProductCheck {
    private ProductCheck() {}

    /**
     * Reads a product file whole.
     *
     * @throws InputException if it is damaged, cut short, a web page or no product at all
     */
    public static FileKind parse(Path file) {
        Warnings warnings = new Warnings();
        try (LineReader lines = new LineReader(file, warnings)) {
            FileKind kind = lines.kind();
            Object content = Product.read(kind, lines).content();
            if (content instanceof AntexIndex antennas) {
                antennas.verify(warnings);
            } else if (content instanceof OceanTideFile model) {
                model.coefficients();
            }
            refuseDamage(file, warnings);
            return kind;
        }
    }

    /** Reads one orbit file, which must be whole and sound. */
    public static OrbitFile orbits(Path file) {
        return (OrbitFile) readSound(file, FileKind.ORBITS);
    }

    /** The content of a file that must be of this kind, whole and sound. */
    static Object readSound(Path file, FileKind kind) {
        Warnings warnings = new Warnings();
        try (LineReader lines = new LineReader(file, warnings)) {
            lines.expect(kind);
            Object content = Product.read(kind, lines).content();
            refuseDamage(file, warnings);
            return content;
        }
    }

    private static void refuseDamage(Path file, Warnings warnings) {
        List<Warning> found = warnings.list();
        for (Warning warning : found) {
            if (warning.code().equals(FileReport.TRUNCATED)) {
                throw new InputException(file, "is cut short");
            }
        }
        for (Warning warning : found) {
            if (warning.code().equals(FileReport.DAMAGED)) {
                throw new InputException(
                        file, "is damaged at " + warning.subjects().get(0));
            }
        }
    }
}
