package ppp.internal.evaluation;

/** The epochs of a session that an accuracy is taken over. */
public enum Window {
    ALL("epochs", "All epochs"),
    /** As Geng et al. have it. */
    FIRST_10_MIN("first_10_min", "First 10 minutes"),
    /** From {@link Criterion#SPATIAL_5CM} on, as Deo and El-Mowafy have it. A session that never converges has none. */
    AFTER_CONVERGENCE("after_convergence", "After convergence"),
    /** As the paper on CNES's biases has it. Unlike the last, it does not choose epochs by their errors. */
    AFTER_30_MIN("after_30_min", "After 30 minutes");

    /** Convergence times are stored to a hundredth of a minute. */
    private static final double STORED_ROUNDING_SECONDS = 0.31;

    private final String key;
    private final String title;

    Window(String key, String title) {
        this.key = key;
        this.title = title;
    }

    boolean holds(SessionResult session, double elapsedSeconds) {
        return switch (this) {
            case ALL -> true;
            case FIRST_10_MIN -> elapsedSeconds < 10 * 60 - Convergence.JITTER_SECONDS;
            case AFTER_30_MIN -> elapsedSeconds > 30 * 60 - Convergence.JITTER_SECONDS;
            case AFTER_CONVERGENCE ->
                elapsedSeconds
                        > session.convergenceSeconds().getOrDefault(Criterion.SPATIAL_5CM, Double.POSITIVE_INFINITY)
                                - STORED_ROUNDING_SECONDS;
        };
    }

    public String title() {
        return title;
    }

    @Override
    public String toString() {
        return key;
    }
}
