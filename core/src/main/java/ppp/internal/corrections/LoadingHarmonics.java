package ppp.internal.corrections;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.formats.OceanTideFile;

/**
 * A site's ocean loading from the tides' spherical harmonics. The load that changes the Earth's potential also moves
 * the ground (Farrell, 1972; IERS Conventions 2010, sections 6.3 and 7.1.2). With the load Love numbers h, l and k:
 *
 * <pre>
 * A = (C+ + C-) - i (S+ + S-)    B = (S+ - S-) + i (C+ - C-)
 * V_n = R / (1 + k_n) sum_m P_nm(sin lat) (A cos m lon + B sin m lon)
 * up = sum h_n V_n    north = sum l_n dV_n/dlat    east = sum l_n dV_n/dlon / cos lat
 * </pre>
 */
final class LoadingHarmonics {
    private static final int DEGREE = OceanTideFile.MOST_DEGREE;
    private static final double RADIUS_METRES = 6_378_136.3;

    /** From Doodson's argument to the phase of a BLQ file, for each tide. */
    private static final double[] PHASE_DEGREES = {0, 0, 0, 0, 90, -90, -90, -90, 0, 0, 0};

    /** The table has no degree 1, so FES2004's motion of the centre of mass stands for it: x, y and z, each in phase and across. */
    private static final double[][] CENTRE_MILLIMETRES = {
        {-1.353, 0.817, 1.159, 0.228, -1.244, -1.434},
        {-0.506, -0.311, -0.036, 0.285, -0.147, -0.567},
        {-0.242, 0.199, 0.276, -0.143, -0.291, -0.289},
        {-0.110, -0.013, -0.014, 0.123, -0.115, -0.155},
        {-1.817, -0.901, -0.890, -1.802, -1.095, 4.443},
        {-1.381, -0.249, -0.879, -0.660, -0.149, 2.949},
        {-0.604, -0.306, -0.287, -0.583, -0.353, 1.478},
        {-0.255, -0.025, -0.205, -0.039, 0.057, 0.459},
        {-0.221, 0.415, -0.102, 0.082, -0.506, -0.073},
        {0.047, 0.184, -0.007, 0.013, -0.279, 0.021},
        {0.137, 0.039, -0.024, 0.002, -0.148, 0.007}
    };

    /** By degree from 1: the degree, h, l and k. */
    private static final double[][] LOVE = loveNumbers();

    private LoadingHarmonics() {}

    private static double[][] loveNumbers() {
        try (InputStream in =
                Objects.requireNonNull(LoadingHarmonics.class.getResourceAsStream("load-love-numbers.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> Stream.of(line.strip().split(" +", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A BLQ file's six rows: amplitudes in metres up, west and south, and then their lags in degrees. */
    static double[][] table(OceanTideFile model, Site site) {
        double[][] weights = weights(site);
        double[][] table = new double[6][PHASE_DEGREES.length];
        List<Vec3> axes = List.of(site.up(), site.east().times(-1), site.north().times(-1));
        for (int tide = 0; tide < PHASE_DEGREES.length; tide++) {
            double[] centre = CENTRE_MILLIMETRES[tide];
            for (int row = 0; row < 3; row++) {
                Complex shift = new Complex(
                        axes.get(row).dot(new Vec3(centre[0], centre[2], centre[4])),
                        -axes.get(row).dot(new Vec3(centre[1], centre[3], centre[5])));
                Complex motion = sum(model.coefficients()[tide], weights[row])
                        .multiply(new Complex(0, -Math.toRadians(PHASE_DEGREES[tide])).exp())
                        .subtract(shift.multiply(LOVE[0][row == 0 ? 1 : 2] / 1000));
                table[row][tide] = motion.norm();
                table[row + 3][tide] = -Math.toDegrees(motion.getArgument());
            }
        }
        return table;
    }

    private static Complex sum(double[] tide, double[] weights) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < tide.length; i += 4) {
            real += weights[i] * (tide[i] + tide[i + 2]) + weights[i + 1] * (tide[i + 1] - tide[i + 3]);
            imaginary += weights[i + 1] * (tide[i] - tide[i + 2]) - weights[i] * (tide[i + 1] + tide[i + 3]);
        }
        return new Complex(real, imaginary);
    }

    /** For up, west and south: what each A and each B adds, at the index of its C+ and the next. */
    private static double[][] weights(Site site) {
        Vec3 unit = site.positionMetres().unit();
        double cos = Math.max(1e-9, Math.hypot(unit.x(), unit.y()));
        double[][] legendre = legendre(unit.z(), cos);
        double[][] weights = new double[3][OceanTideFile.index(DEGREE + 1, 0)];
        for (int m = 0; m <= DEGREE; m++) {
            double cosine = Math.cos(m * site.longitudeRadians());
            double sine = Math.sin(m * site.longitudeRadians());
            for (int n = Math.max(2, m); n <= DEGREE; n++) {
                double[] love = LOVE[n - 1];
                double scale = RADIUS_METRES / (1 + love[3]);
                double slope = (Math.sqrt((n * n - m * m) * (2.0 * n + 1) / (2 * n - 1)) * legendre[n - 1][m]
                                - n * unit.z() * legendre[n][m])
                        / cos;
                double up = scale * love[1] * legendre[n][m];
                double west = scale * love[2] * legendre[n][m] * m / cos;
                double south = -scale * love[2] * slope;
                int at = OceanTideFile.index(n, m);
                weights[0][at] = up * cosine;
                weights[0][at + 1] = up * sine;
                weights[1][at] = west * sine;
                weights[1][at + 1] = -west * cosine;
                weights[2][at] = south * cosine;
                weights[2][at + 1] = south * sine;
            }
        }
        return weights;
    }

    /** Fully normalised, by degree and order (Holmes and Featherstone, 2002). */
    private static double[][] legendre(double sin, double cos) {
        double[][] values = new double[DEGREE + 1][DEGREE + 1];
        values[0][0] = 1;
        for (int n = 1; n <= DEGREE; n++) {
            values[n][n] = cos * Math.sqrt(n == 1 ? 3 : (2.0 * n + 1) / (2 * n)) * values[n - 1][n - 1];
            for (int m = 0; m < n; m++) {
                double before =
                        m == n - 1 ? 0 : Math.sqrt((n + m - 1.0) * (n - m - 1) / (2 * n - 3)) * values[n - 2][m];
                values[n][m] = Math.sqrt((2.0 * n + 1) / (n * n - m * m))
                        * (Math.sqrt(2.0 * n - 1) * sin * values[n - 1][m] - before);
            }
        }
        return values;
    }
}
