package ppp.app.fetch;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ppp.app.fetch.TransferFailure.Reason;

/** HTTP and HTTPS, through HttpURLConnection because it can time out on a body that stalls. */
final class HttpTransport {
    private static final int MOST_REDIRECTS = 8;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    private final int timeoutMillis;

    HttpTransport(Duration timeout) {
        timeoutMillis = (int) timeout.toMillis();
    }

    void copy(URI start, Path target) throws TransferFailure {
        URI address = start;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            // The password goes to the server that it was given for, and to no other.
            boolean sameServer = Addresses.server(address).equals(Addresses.server(start));
            HttpURLConnection connection = connect(address, sameServer ? start.getUserInfo() : null);
            try {
                int status = connection.getResponseCode();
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
        try {
            HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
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
            throw new TransferFailure(Reason.UNREACHABLE, e);
        }
    }

    private static void save(HttpURLConnection connection, Path target) throws IOException {
        try (InputStream body = connection.getInputStream()) {
            long bytes = Files.copy(body, target, StandardCopyOption.REPLACE_EXISTING);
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
            case 401, 403, 407 -> new TransferFailure(Reason.REFUSED, "needs a login (" + answer + ")");
            case 408, 429 -> new TransferFailure(Reason.BROKEN, answer);
            default -> new TransferFailure(status >= 500 ? Reason.BROKEN : Reason.REFUSED, answer);
        };
    }
}
