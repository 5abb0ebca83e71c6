package ppp.internal.evaluation;

/** A rule that says when a solution has converged. */
public enum Criterion {
    /** The 3D error stays under 5 cm to the end. */
    SPATIAL_5CM("3d_5cm"),
    /** Horizontal stays under 10 cm and vertical under 20 cm for 20 minutes. */
    H10_V20("h10_v20"),
    /** Horizontal stays under 5 cm for 10 epochs. */
    H5_10_EPOCHS("h5_10_epochs"),
    /** The user's {@link ErrorLimits} hold to the end. */
    CUSTOM("custom");

    private final String label;

    Criterion(String label) {
        this.label = label;
    }

    @Override
    public String toString() {
        return label;
    }
}
