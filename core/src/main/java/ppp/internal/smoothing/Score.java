package ppp.internal.smoothing;

import ppp.internal.gnss.VectorSums;

/**
 * What all observations say for jumps in some states at one point of a pass: the score {@code r} and its covariance
 * {@code N}. The likeliest jumps are {@code N^-1 r}, and {@code r' N^-1 r} is twice the logarithm of their likelihood
 * ratio. See de Jong and Penzer (1998), Diagnosing shocks in time series.
 */
public record Score(double[] values, double[][] covariance) {
    /** Twice the logarithm of the likelihood ratio of a jump in one state alone. */
    public double chiSquare(int index) {
        return covariance[index][index] > 0 ? values[index] * values[index] / covariance[index][index] : 0;
    }

    /** The score if one state had been free to jump, which leaves nothing to speak for that. */
    public Score freeing(int index) {
        Score rest = allowing(index, Double.POSITIVE_INFINITY);
        rest.values[index] = 0;
        return rest;
    }

    /**
     * The score if the pass had allowed a jump of this variance in one state. A negative variance takes back what the pass did allow.
     */
    public Score allowing(int index, double variance) {
        double[] own = covariance[index];
        double weight = 1 / (own[index] + 1 / variance);
        weight = Double.isFinite(weight) ? weight : 0;
        double[] rest = values.clone();
        VectorSums.addMultiple(rest, rest.length, own, -weight * values[index]);
        double[][] restCovariance = new double[rest.length][];
        for (int i = 0; i < rest.length; i++) {
            restCovariance[i] = covariance[i].clone();
            VectorSums.addMultiple(restCovariance[i], rest.length, own, -weight * own[i]);
        }
        return new Score(rest, restCovariance);
    }
}
