package ppp.internal.gnss;

/** Constants of the IERS conventions and WGS 84. */
public final class Physics {
    public static final double LIGHT_METRES_PER_SECOND = 299_792_458.0;
    public static final double EARTH_RATE_RADIANS_PER_SECOND = 7.2921151467e-5;
    public static final double EARTH_GM_M3_PER_S2 = 3.986004418e14;
    public static final double EARTH_RADIUS_METRES = 6_378_137.0;
    public static final double EARTH_FLATTENING = 1 / 298.257223563;

    private Physics() {}
}
