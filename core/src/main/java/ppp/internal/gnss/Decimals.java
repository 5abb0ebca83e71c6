package ppp.internal.gnss;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers with a fixed count of decimals and a point, in every locale and without {@code String.format}'s cost. */
public final class Decimals {
    private static final long[] SCALES = {
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000L
    };
    private static final double LARGEST_SCALED = 1e18;

    private Decimals() {}

    /** Empty for NaN and infinities; at most ten decimals. */
    public static String format(double value, int decimals) {
        return append(new StringBuilder(), value, decimals).toString();
    }

    /** Appends what {@link #format} returns. */
    public static StringBuilder append(StringBuilder out, double value, int decimals) {
        if (!Double.isFinite(value)) {
            return out;
        }
        long scale = SCALES[decimals];
        double scaled = Math.abs(value) * scale;
        if (scaled >= LARGEST_SCALED) {
            return out.append(BigDecimal.valueOf(value)
                    .setScale(decimals, RoundingMode.HALF_UP)
                    .toPlainString());
        }
        long units = Math.round(scaled);
        if (value < 0 && units != 0) {
            out.append('-');
        }
        out.append(units / scale);
        if (decimals > 0) {
            // The leading 1 keeps the fraction's zeros, and then gives its place to the point.
            int point = out.length();
            out.append(scale + units % scale).setCharAt(point, '.');
        }
        return out;
    }
}
