package ppp.internal.combinations;

import java.util.Arrays;

/** The variances of independent codes and phases, band by band, in square metres. */
public record Noise(double[] codeVariance, double[] phaseVariance) {
    public static Noise uniform(int bands, double codeSigmaMetres, double phaseSigmaMetres) {
        Noise noise = new Noise(new double[bands], new double[bands]);
        Arrays.fill(noise.codeVariance, codeSigmaMetres * codeSigmaMetres);
        Arrays.fill(noise.phaseVariance, phaseSigmaMetres * phaseSigmaMetres);
        return noise;
    }
}
