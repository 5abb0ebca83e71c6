package ppp.internal.input.orekit;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.formats.Product;
import ppp.internal.input.text.FileKind;
import ppp.internal.input.text.FileReport;
import ppp.internal.input.text.LineReader;

/**
 * The lines of a product file that Orekit is to read: its header with a few repairs, and the records the
 * systems needed. A filter looks at names, times and the layout of lines, and decodes no value. Nothing of Orekit is
 * loaded before {@link #read}. Not thread-safe.
 */
public abstract class ProductFilter {
    private final Warnings found = new Warnings();

    final FileReport report;

    ProductFilter(Path file) {
        report = new FileReport(file, found);
    }

    public static boolean reads(FileKind kind) {
        return kind == FileKind.ORBITS || kind == FileKind.CLOCKS || kind == FileKind.BIASES;
    }

    /**
     * Goes through a file. The result serves every need of the same span and systems.
     *
     * @param mostSeconds the look ends early where Orekit would plainly take longer than this
     * @throws Refusal if the file is not for Orekit
     */
    public static ProductFilter of(Path file, FileKind kind, Need need, double mostSeconds) {
        ProductFilter filter = switch (kind) {
            case ORBITS -> new OrbitFilter(file);
            case CLOCKS -> new ClockFilter(file);
            default -> new BiasFilter(file);
        };
        return Refusal.guard(() -> {
            try (LineReader lines = new LineReader(file, filter.found)) {
                lines.expect(kind);
                filter.scan(lines, need, mostSeconds);
                lines.finish();
            }
            Refusal.ifDamaged(filter.found);
            return filter;
        });
    }

    /** The product, from Orekit's objects. Throws {@link Refusal} if Orekit fails at it. */
    public final Product read(Set<Satellite> satellites) {
        return Refusal.guard(() -> parse(satellites));
    }

    /** What was left out, once the file has been read. */
    public final List<Warning> warnings() {
        return found.list();
    }

    /** About how much longer than the direct reader Orekit would take, in a fresh JVM. */
    public abstract double extraSeconds(Set<Satellite> satellites);

    abstract void scan(LineReader lines, Need need, double mostSeconds);

    /** What Orekit is given for a run that sees these satellites. Only before {@link #read}. */
    abstract List<String> lines(Set<Satellite> satellites);

    abstract Product parse(Set<Satellite> satellites);
}
