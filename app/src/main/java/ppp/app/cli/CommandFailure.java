package ppp.app.cli;

/** Ends a command with a message for the user and an exit status. */
public final class CommandFailure extends RuntimeException {
    private final int status;

    public CommandFailure(int status, String message) {
        super(message);
        this.status = status;
    }

    public CommandFailure(int status, String message, Throwable origin) {
        super(message, origin);
        this.status = status;
    }

    int status() {
        return status;
    }
}
