package ppp.app.cli;

/** The process's exit statuses. */
public final class ExitStatus {
    public static final int SOLVED = 0;
    /** No solution, a failed job or a result that could not be written. */
    public static final int FAILED = 1;

    public static final int WRONG_USAGE = 2;
    public static final int UNUSABLE_INPUT = 3;

    private ExitStatus() {}
}
