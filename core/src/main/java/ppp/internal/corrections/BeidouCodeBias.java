package ppp.internal.corrections;

import ppp.internal.gnss.Band;
import ppp.internal.products.Block;

/** The elevation-dependent error of BeiDou-2's codes, from Wanninger and Beer (2015). */
public final class BeidouCodeBias {
    // Corrections to add to the code, in metres, every 10 degrees from the horizon; B1I, B2I, B3I.
    private static final double[][] IGSO = {
        {-0.55, -0.40, -0.34, -0.23, -0.15, -0.04, 0.09, 0.19, 0.27, 0.35},
        {-0.71, -0.36, -0.33, -0.19, -0.14, -0.03, 0.08, 0.17, 0.24, 0.33},
        {-0.27, -0.23, -0.21, -0.15, -0.11, -0.04, 0.05, 0.14, 0.19, 0.32}
    };
    private static final double[][] MEO = {
        {-0.47, -0.38, -0.32, -0.23, -0.11, 0.06, 0.34, 0.69, 0.97, 1.05},
        {-0.40, -0.31, -0.26, -0.18, -0.06, 0.09, 0.28, 0.48, 0.64, 0.69},
        {-0.22, -0.15, -0.13, -0.10, -0.04, 0.05, 0.14, 0.27, 0.36, 0.47}
    };

    private BeidouCodeBias() {}

    /** What the code holds in excess; zero for other blocks. */
    public static double metres(Block block, Band band, double elevationRadians) {
        if (block != Block.BEIDOU_2_IGSO && block != Block.BEIDOU_2_MEO) {
            return 0;
        }
        double[] table = (block == Block.BEIDOU_2_MEO ? MEO : IGSO)[band == Band.B1I ? 0 : band == Band.B2 ? 1 : 2];
        double position = Math.max(0, Math.toDegrees(elevationRadians) / 10);
        int i = Math.min(table.length - 2, (int) position);
        return -(table[i] + (table[i + 1] - table[i]) * (position - i));
    }
}
