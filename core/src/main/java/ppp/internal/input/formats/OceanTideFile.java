package ppp.internal.input.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.text.DamagedRecord;
import ppp.internal.input.text.LineReader;

/**
 * What each ocean tide adds to the Earth's normalised potential coefficients, in the IERS's layout. It is parsed only when
 * a site needs it. Orekit's reader gives these numbers only summed for an instant, and not tide by tide.
 */
public final class OceanTideFile {
    /** In the order of a BLQ file's columns. */
    public static final List<String> TIDES = List.of("M2", "S2", "N2", "K2", "K1", "O1", "P1", "Q1", "Mf", "Mm", "Ssa");

    public static final int MOST_DEGREE = 100;

    /** The long-period tides end here. */
    private static final int LEAST_DEGREE = 50;

    private static final Pattern UNIT = Pattern.compile("unit *= *10\\^(-\\d\\d?)");

    private final Path file;
    private double @Nullable [][] coefficients;

    OceanTideFile(Path file) {
        this.file = file;
    }

    public Path file() {
        return file;
    }

    /** Where C+ of a degree and order is among a tide's coefficients. S+, C- and S- follow it. */
    public static int index(int degree, int order) {
        return 2 * degree * (degree + 1) + 4 * order;
    }

    /** By tide. Throws {@link InputException} if the file is damaged. */
    public synchronized double[][] coefficients() {
        if (coefficients == null) {
            try (LineReader lines = new LineReader(file, new Warnings())) {
                coefficients = read(lines);
            }
        }
        return coefficients;
    }

    private static double[][] read(LineReader lines) {
        Matcher unit = UNIT.matcher(lines.nextFilled() ? lines.text() : "");
        if (!unit.find()) {
            throw lines.refusal("its first line does not give the coefficients' unit");
        }
        double scale = Math.pow(10, Integer.parseInt(unit.group(1)));
        double[][] values = new double[TIDES.size()][index(MOST_DEGREE + 1, 0)];
        int[] counts = new int[values.length];
        int[] degrees = new int[values.length];
        while (lines.nextFilled()) {
            boolean isRecord = lines.isDigit(lines.skipWord());
            int tide = isRecord ? TIDES.indexOf(lines.nextWord()) : -1;
            try {
                int degree = tide < 0 ? Integer.MAX_VALUE : lines.nextInteger();
                if (degree <= MOST_DEGREE) {
                    int order = lines.nextInteger();
                    DamagedRecord.unless(order >= 0 && order <= degree);
                    for (int i = 0; i < 4; i++) {
                        values[tide][index(degree, order) + i] = scale * lines.nextNumber();
                    }
                    counts[tide] += degree > 1 ? 1 : 0;
                    degrees[tide] = Math.max(degrees[tide], degree);
                }
            } catch (DamagedRecord e) {
                throw lines.damagedBeyondUse("a tide's record");
            }
        }
        for (int tide = 0; tide < counts.length; tide++) {
            if (degrees[tide] < LEAST_DEGREE || 4 * counts[tide] != index(degrees[tide] + 1, 0) - index(2, 0)) {
                throw lines.refusal("is cut short, or lacks coefficients of the tide " + TIDES.get(tide));
            }
        }
        return values;
    }
}
