package ppp.internal.corrections;

import ppp.internal.gnss.Site;

/**
 * The zenith delays of a standard atmosphere: Saastamoinen's hydrostatic delay, and a wet delay for the filter to
 * improve on.
 */
public record ZenithDelay(double hydrostaticMetres, double wetMetres, double hydrostaticPerMetre, double wetPerMetre) {
    private static final double SEA_LEVEL_HECTOPASCALS = 1013.25;
    private static final double LAPSE_PER_METRE = 2.2557e-5;
    private static final double PRESSURE_EXPONENT = 5.2568;
    private static final double WET_SCALE_HEIGHT_METRES = 2000;

    public static ZenithDelay at(Site site) {
        double height = Math.max(-1000, Math.min(40_000, site.heightMetres()));
        double base = 1 - LAPSE_PER_METRE * height;
        double cos2 = Math.cos(2 * site.latitudeRadians());
        double hydrostatic = 0.0022768
                * SEA_LEVEL_HECTOPASCALS
                * Math.pow(base, PRESSURE_EXPONENT)
                / (1 - 0.00266 * cos2 - 2.8e-7 * height);
        // From 26 cm at the equator to 4 cm at the poles.
        double wet = (0.15 + 0.11 * cos2) * Math.exp(-height / WET_SCALE_HEIGHT_METRES);
        return new ZenithDelay(
                hydrostatic,
                wet,
                -hydrostatic * PRESSURE_EXPONENT * LAPSE_PER_METRE / base,
                -wet / WET_SCALE_HEIGHT_METRES);
    }

    public double totalMetres(double heightChangeMetres) {
        return hydrostaticMetres + wetMetres + (hydrostaticPerMetre + wetPerMetre) * heightChangeMetres;
    }
}
