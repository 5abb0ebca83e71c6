package ppp.internal.combinations;

/**
 * One row of a model's matrix.
 *
 * @param carrier whether the row is as precise as a phase, and has float ambiguities
 * @param metresPerLaneCycle for a range whose lanes are fixed, what each lane's integer adds to it; else empty
 * @param label the observations in it, such as "L1C+L2W"
 */
public record ModelRow(Combination combination, boolean carrier, double[] metresPerLaneCycle, String label) {
    public boolean hasFixedLanes() {
        return metresPerLaneCycle.length > 0;
    }
}
