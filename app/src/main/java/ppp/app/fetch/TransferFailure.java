package ppp.app.fetch;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Why one address did not give a usable file. */
final class TransferFailure extends Exception {
    enum Reason {
        /** The archive says that it has no such file. */
        ABSENT,
        /** The archive wants a login, forbids the transfer, or sent a web page. */
        REFUSED,
        /** No connection could be made. */
        UNREACHABLE,
        /** The server's certificate does not pass the checks. */
        UNTRUSTED,
        /** The server failed, the transfer broke off, or what came cannot be parsed. */
        BROKEN
    }

    private static final String TRUST_ADVICE =
            ". If your company's proxy signs it, import the company's certificate with"
                    + " 'keytool -importcert -file CERTIFICATE -keystore STORE', and set"
                    + " JAVA_OPTS='-Djavax.net.ssl.trustStore=STORE -Djavax.net.ssl.trustStorePassword=PASSWORD'";

    private final Reason reason;

    TransferFailure(Reason reason, String message) {
        this(reason, message, null);
    }

    TransferFailure(Reason reason, IOException cause) {
        this(reason, describe(cause), cause);
    }

    private TransferFailure(Reason reason, String message, @Nullable IOException cause) {
        super(message, cause);
        this.reason = reason;
    }

    /** A connection that failed, with words on the way that it took. */
    static TransferFailure onConnecting(IOException cause, String route) {
        boolean certificate = false;
        Throwable root = cause;
        for (Throwable inner = cause; inner != null; inner = inner.getCause()) {
            certificate |= inner instanceof CertificateException;
            root = inner;
        }
        return certificate
                ? new TransferFailure(Reason.UNTRUSTED, describe(root) + route, cause)
                : new TransferFailure(Reason.UNREACHABLE, describe(cause) + route, cause);
    }

    Reason reason() {
        return reason;
    }

    /** Whether the server never answered, which costs the whole timeout. */
    boolean isSilence() {
        return reason == Reason.UNREACHABLE && getCause() instanceof SocketTimeoutException;
    }

    /** Whether another attempt in a moment may do better. A server that never answers has had its time. */
    boolean mayPass() {
        return reason == Reason.BROKEN || (reason == Reason.UNREACHABLE && getCause() != null && !isSilence());
    }

    /** Whether the server's other files would fare no better. */
    boolean concernsTheServer() {
        return reason == Reason.UNREACHABLE || reason == Reason.UNTRUSTED;
    }

    /** What happened, as words that follow the server's name. */
    String predicate() {
        return switch (reason) {
            case ABSENT -> "does not have the file";
            case REFUSED -> String.valueOf(getMessage());
            case UNREACHABLE -> "cannot be reached: " + getMessage();
            case UNTRUSTED -> "is not used, because its certificate is not trusted: " + getMessage() + TRUST_ADVICE;
            case BROKEN -> "failed: " + getMessage();
        };
    }

    private static String describe(Throwable cause) {
        if (cause instanceof UnknownHostException) {
            return "unknown host";
        }
        return Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName())
                .strip();
    }
}
