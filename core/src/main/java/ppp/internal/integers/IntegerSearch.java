package ppp.internal.integers;

import java.util.ArrayList;
import java.util.List;
import ppp.internal.gnss.VectorSums;

/**
 * Integer least squares by the LAMBDA method (Teunissen, 1995): an integer transformation that decorrelates, then a
 * depth-first search in a shrinking ellipsoid. Orekit's solver gives neither the conditional variances, which the
 * success rate needs, nor a bound on its work.
 */
public final class IntegerSearch {
    /** About a millisecond. A search that needs more has no clear winner anyway. */
    static final int MOST_STEPS = 20_000;

    /** An integer vector and its squared distance from the float one, in the metric of the covariance. */
    public record Candidate(double[] integers, double distance) {
        /** The variances may be this much too small before a distance counts against a candidate. */
        private static final double VARIANCE_ALLOWANCE = 1.5;

        /** A chi-square test at about 0.1 %. */
        public boolean agreesWithFloat() {
            return distance < VARIANCE_ALLOWANCE * (integers.length + 3.1 * Math.sqrt(2.0 * integers.length) + 5);
        }
    }

    private final int size;
    /** The covariance is {@code L D L'}, with D the variances of each value given those before it. */
    private final double[][] lower;

    private final double[] variances;
    private final double[] floats;
    private final double[] offsets;
    /** Row k is the original vector that a unit of the k-th transformed value stands for. */
    private final double[][] basis;

    private final boolean definite;

    public IntegerSearch(double[] floatCycles, double[][] covariance) {
        size = floatCycles.length;
        lower = new double[size][size];
        basis = new double[size][size];
        variances = new double[size];
        floats = new double[size];
        offsets = new double[size];
        for (int i = 0; i < size; i++) {
            offsets[i] = Math.rint(floatCycles[i]);
            floats[i] = floatCycles[i] - offsets[i];
            basis[i][i] = 1;
        }
        definite = factor(covariance);
        if (definite) {
            decorrelate();
        }
    }

    private boolean factor(double[][] covariance) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = covariance[i][j];
                for (int k = 0; k < j; k++) {
                    sum -= lower[i][k] * lower[j][k] * variances[k];
                }
                if (j < i) {
                    lower[i][j] = sum / variances[j];
                } else if (sum > 0) {
                    variances[i] = sum;
                    lower[i][i] = 1;
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    private void decorrelate() {
        int k = 1;
        while (k < size) {
            subtract(k, k - 1);
            double link = lower[k][k - 1];
            double first = variances[k] + link * link * variances[k - 1];
            if (first < 0.99 * variances[k - 1]) {
                swap(k, link, first);
                k = Math.max(1, k - 1);
            } else {
                for (int j = k - 2; j >= 0; j--) {
                    subtract(k, j);
                }
                k++;
            }
        }
    }

    /** Takes from value k the whole multiple of value j that leaves them least correlated. */
    private void subtract(int k, int j) {
        double multiple = Math.rint(lower[k][j]);
        if (multiple != 0) {
            VectorSums.addMultiple(lower[k], j + 1, lower[j], -multiple);
            VectorSums.addMultiple(basis[j], size, basis[k], multiple);
            floats[k] -= multiple * floats[j];
        }
    }

    private void swap(int k, double link, double firstVariance) {
        double newLink = link * variances[k - 1] / firstVariance;
        variances[k] *= variances[k - 1] / firstVariance;
        variances[k - 1] = firstVariance;
        double[] row = lower[k];
        lower[k] = lower[k - 1];
        lower[k - 1] = row;
        lower[k - 1][k - 1] = 1;
        lower[k - 1][k] = 0;
        lower[k][k - 1] = newLink;
        lower[k][k] = 1;
        for (int i = k + 1; i < size; i++) {
            double onFirst = lower[i][k - 1];
            double onSecond = lower[i][k];
            lower[i][k] = onFirst - onSecond * link;
            lower[i][k - 1] = onSecond + newLink * lower[i][k];
        }
        row = basis[k];
        basis[k] = basis[k - 1];
        basis[k - 1] = row;
        double value = floats[k];
        floats[k] = floats[k - 1];
        floats[k - 1] = value;
    }

    /** The success rate of rounding the decorrelated values in turn, which the search can only better. */
    public double successRate() {
        double rate = definite ? 1 : 0;
        for (int i = 0; i < size && rate > 0.01; i++) {
            rate *= Rounding.successRate(Math.sqrt(variances[i]));
        }
        return rate;
    }

    /** The decorrelated values rounded one after another, each given those before. */
    public Candidate rounded() {
        double[] integers = new double[size];
        double[] misses = new double[size];
        double distance = 0;
        for (int level = 0; level < size; level++) {
            double centre = centre(level, misses);
            integers[level] = Math.rint(centre);
            misses[level] = centre - integers[level];
            distance += misses[level] * misses[level] / variances[level];
        }
        return original(new Candidate(integers, distance));
    }

    private double centre(int level, double[] misses) {
        double centre = floats[level];
        for (int j = 0; j < level; j++) {
            centre -= lower[level][j] * misses[j];
        }
        return centre;
    }

    /** The nearest vectors, nearest first, but none more than {@code span} beyond it; empty if the work ran out. */
    public List<Candidate> nearest(int count, double span) {
        List<Candidate> found = new ArrayList<>();
        double[] integers = new double[size];
        double[] centres = new double[size];
        double[] steps = new double[size];
        double[] misses = new double[size];
        double[] above = new double[size];
        double radius = Double.POSITIVE_INFINITY;
        int level = 0;
        boolean entering = true;
        for (int step = 0; definite && step < MOST_STEPS; step++) {
            if (entering) {
                centres[level] = centre(level, misses);
                integers[level] = Math.rint(centres[level]);
                steps[level] = centres[level] >= integers[level] ? 1 : -1;
            } else {
                // Zigzag outwards from the centre.
                integers[level] += steps[level];
                steps[level] = -steps[level] - Math.signum(steps[level]);
            }
            misses[level] = centres[level] - integers[level];
            double distance = above[level] + misses[level] * misses[level] / variances[level];
            entering = distance < radius && level < size - 1;
            if (entering) {
                above[++level] = distance;
            } else if (distance < radius) {
                radius = keep(found, new Candidate(integers.clone(), distance), count, span);
            } else if (level-- == 0) {
                found.replaceAll(this::original);
                return found;
            }
        }
        return List.of();
    }

    /** Files a candidate in order, and returns the distance beyond which no other is wanted. */
    private static double keep(List<Candidate> found, Candidate candidate, int count, double span) {
        int at = found.size();
        while (at > 0 && found.get(at - 1).distance() > candidate.distance()) {
            at--;
        }
        found.add(at, candidate);
        double limit = found.get(0).distance() + span;
        while (found.size() > count || found.get(found.size() - 1).distance() > limit) {
            found.remove(found.size() - 1);
        }
        return found.size() == count ? found.get(count - 1).distance() : limit;
    }

    private Candidate original(Candidate transformed) {
        double[] integers = offsets.clone();
        VectorSums.addMultiples(integers, size, basis, transformed.integers(), size);
        return new Candidate(integers, transformed.distance());
    }
}
