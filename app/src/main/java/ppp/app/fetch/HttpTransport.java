package ppp.app.fetch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.PasswordAuthentication;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ppp.app.fetch.TransferFailure.Reason;

/** HTTP and HTTPS, through HttpURLConnection because it can time out on a body that stalls. */
final class HttpTransport {
    private static final int MOST_REDIRECTS = 8;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    private final int timeoutMillis;
    private final Proxies proxies;

    HttpTransport(Duration timeout, Proxies proxies) {
        // Java would keep a proxy's password from HTTPS tunnels. It reads this once, before its first connection.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        this.proxies = proxies;
        timeoutMillis = (int) timeout.toMillis();
    }

    void copy(URI start, OutputStream target) throws TransferFailure {
        URI address = start;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            // The password goes to the server that it was given for, and to no other.
            boolean sameServer = Addresses.server(address).equals(Addresses.server(start));
            HttpURLConnection connection = connect(address, sameServer ? start.getUserInfo() : null);
            try {
                int status = status(connection);
                if (status == HttpURLConnection.HTTP_OK) {
                    save(connection, target);
                    return;
                }
                if (!REDIRECTS.contains(status)) {
                    throw failure(status);
                }
                address = redirected(address, connection.getHeaderField("Location"));
            } catch (IOException e) {
                throw new TransferFailure(Reason.BROKEN, e);
            } finally {
                connection.disconnect();
            }
        }
        throw new TransferFailure(Reason.REFUSED, "redirects without end, as a login service does");
    }

    private HttpURLConnection connect(URI address, @Nullable String login) throws TransferFailure {
        Optional<Proxies.Route> route = proxies.route(address);
        try {
            HttpURLConnection connection = (HttpURLConnection)
                    (route.isPresent()
                            ? address.toURL().openConnection(route.get().proxy())
                            : address.toURL().openConnection());
            route.map(Proxies.Route::login).map(ProxyLogin::new).ifPresent(connection::setAuthenticator);
            connection.setConnectTimeout(timeoutMillis);
            connection.setReadTimeout(timeoutMillis);
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("User-Agent", "ppp");
            connection.setRequestProperty("Accept", "*/*");
            if (login != null) {
                connection.setRequestProperty(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)));
            }
            connection.connect();
            return connection;
        } catch (IOException e) {
            throw TransferFailure.onConnecting(
                    e, route.map(Proxies.Route::suffix).orElse(""));
        }
    }

    private static int status(HttpURLConnection connection) throws IOException, TransferFailure {
        try {
            return connection.getResponseCode();
        } catch (SocketTimeoutException silence) {
            throw TransferFailure.onConnecting(silence, "");
        }
    }

    private static void save(HttpURLConnection connection, OutputStream target) throws IOException {
        try (InputStream body = connection.getInputStream()) {
            long bytes = body.transferTo(target);
            if (bytes < connection.getContentLengthLong()) {
                throw new IOException("cut after " + bytes + " of " + connection.getContentLengthLong() + " bytes");
            }
        }
    }

    private static URI redirected(URI from, @Nullable String location) throws TransferFailure {
        try {
            URI to = from.resolve(new URI(Objects.requireNonNullElse(location, "")));
            if (to.getHost() != null
                    && ("https".equals(to.getScheme()) || from.getScheme().equals(to.getScheme()))) {
                return to;
            }
        } catch (URISyntaxException e) {
            throw new TransferFailure(Reason.REFUSED, "redirects to a malformed address");
        }
        throw new TransferFailure(Reason.REFUSED, "redirects to another protocol than HTTPS");
    }

    private static TransferFailure failure(int status) {
        String answer = "HTTP status " + status;
        return switch (status) {
            case 404, 410 -> new TransferFailure(Reason.ABSENT, answer);
            case 407 -> new TransferFailure(Reason.UNREACHABLE, "the proxy needs a login (" + answer + ")");
            case 401, 403 -> new TransferFailure(Reason.REFUSED, "needs a login (" + answer + ")");
            case 408, 429 -> new TransferFailure(Reason.BROKEN, answer);
            default -> new TransferFailure(status >= 500 ? Reason.BROKEN : Reason.REFUSED, answer);
        };
    }

    /** Gives the password to the proxy alone, and once: Java would repeat a wrong one until the account is locked. */
    private static final class ProxyLogin extends Authenticator {
        private final String[] login;
        private boolean given;

        ProxyLogin(String login) {
            this.login = login.split(":", 2);
        }

        @Override
        protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            if (given || getRequestorType() != RequestorType.PROXY) {
                return null;
            }
            given = true;
            return new PasswordAuthentication(login[0], (login.length > 1 ? login[1] : "").toCharArray());
        }
    }
}
