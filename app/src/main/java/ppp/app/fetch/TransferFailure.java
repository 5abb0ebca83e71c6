package ppp.app.fetch;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Objects;

/** Why one address did not give a usable file. */
final class TransferFailure extends Exception {
    enum Reason {
        /** The archive says that it has no such file. */
        ABSENT,
        /** The archive wants a login, or sent a web page. */
        REFUSED,
        /** No connection could be made. */
        UNREACHABLE,
        /** The server failed, the transfer broke off, or what came cannot be parsed. */
        BROKEN
    }

    private final Reason reason;

    TransferFailure(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    TransferFailure(Reason reason, IOException cause) {
        super(describe(cause), cause);
        this.reason = reason;
    }

    Reason reason() {
        return reason;
    }

    /** Whether another attempt in a moment may do better. A server that never answers has had its time. */
    boolean mayPass() {
        boolean silent = getCause() instanceof SocketTimeoutException;
        return reason == Reason.BROKEN || (reason == Reason.UNREACHABLE && !silent);
    }

    private static String describe(IOException cause) {
        if (cause instanceof UnknownHostException) {
            return "unknown host";
        }
        return Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    }
}
