package ppp.internal.gnss;

/**
 * The loops in which the filter spends its time. OpenBLAS halves the covariance update, but takes about as long to load as
 * that saves, and needs 20 MB for each platform.
 */
public final class VectorSums {
    private VectorSums() {}

    /** Adds {@code factors[k] * sources[k]} for each k below {@code count} to the first {@code length} values. */
    public static void addMultiples(double[] target, int length, double[][] sources, double[] factors, int count) {
        addMultiples(target, length, sources, factors, 0, count);
    }

    /** The same for each k from {@code first} on. */
    public static void addMultiples(
            double[] target, int length, double[][] sources, double[] factors, int first, int count) {
        int k = first;
        // Four at a time, so that the target is loaded and stored a quarter as often.
        for (; k + 4 <= count; k += 4) {
            addFour(
                    target,
                    length,
                    sources[k],
                    factors[k],
                    sources[k + 1],
                    factors[k + 1],
                    sources[k + 2],
                    factors[k + 2],
                    sources[k + 3],
                    factors[k + 3]);
        }
        for (; k < count; k++) {
            addMultiple(target, length, sources[k], factors[k]);
        }
    }

    private static void addFour(
            double[] target,
            int length,
            double[] a,
            double fa,
            double[] b,
            double fb,
            double[] c,
            double fc,
            double[] d,
            double fd) {
        for (int j = 0; j < length; j++) {
            target[j] += (fa * a[j] + fb * b[j]) + (fc * c[j] + fd * d[j]);
        }
    }

    public static void addMultiple(double[] target, int length, double[] source, double factor) {
        for (int j = 0; j < length; j++) {
            target[j] += factor * source[j];
        }
    }

    /** In four sums, because the compiler may not reorder one, and each addition would wait for the last. */
    public static double dot(double[] first, double[] second, int length) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int j = 0;
        for (; j + 4 <= length; j += 4) {
            a += first[j] * second[j];
            b += first[j + 1] * second[j + 1];
            c += first[j + 2] * second[j + 2];
            d += first[j + 3] * second[j + 3];
        }
        for (; j < length; j++) {
            a += first[j] * second[j];
        }
        return (a + b) + (c + d);
    }

    /** Copies the lower triangle of a square into the upper, four columns at a time, which share a line of the cache. */
    public static void mirror(double[][] rows, int size) {
        int i = 0;
        for (; i + 4 <= size; i += 4) {
            mirrorFour(rows, i);
            for (int k = i + 1; k < i + 4; k++) {
                mirrorOne(rows, k, i);
            }
        }
        for (; i < size; i++) {
            mirrorOne(rows, i, 0);
        }
    }

    private static void mirrorFour(double[][] rows, int i) {
        double[] a = rows[i];
        double[] b = rows[i + 1];
        double[] c = rows[i + 2];
        double[] d = rows[i + 3];
        for (int j = 0; j < i; j++) {
            double[] target = rows[j];
            target[i] = a[j];
            target[i + 1] = b[j];
            target[i + 2] = c[j];
            target[i + 3] = d[j];
        }
    }

    private static void mirrorOne(double[][] rows, int i, int first) {
        for (int j = first; j < i; j++) {
            rows[j][i] = rows[i][j];
        }
    }

    public static void scale(double[] target, int length, double factor) {
        for (int j = 0; j < length; j++) {
            target[j] *= factor;
        }
    }
}
