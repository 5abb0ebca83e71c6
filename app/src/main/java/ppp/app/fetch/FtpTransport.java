package ppp.app.fetch;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.SSLContext;
import org.apache.commons.io.IOUtils;
import org.apache.commons.net.ftp.FTP;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPReply;
import org.apache.commons.net.ftp.FTPSClient;
import ppp.app.fetch.TransferFailure.Reason;

/** Passive FTP and FTPS. Logging in is slow, so each server's connection is kept. */
final class FtpTransport implements AutoCloseable {
    private final Duration timeout;
    private final Map<String, FTPClient> clients = new HashMap<>();
    private final Set<String> refusedLogins = new HashSet<>();

    FtpTransport(Duration timeout) {
        this.timeout = timeout;
    }

    void copy(URI address, Path target) throws TransferFailure {
        String server = address.getScheme() + address.getRawAuthority();
        if (refusedLogins.contains(server)) {
            throw failure(FTPReply.NOT_LOGGED_IN);
        }
        FTPClient client = clients.remove(server);
        if (client == null || !isAlive(client)) {
            client = connect(address, server);
        }
        try (OutputStream out = Files.newOutputStream(target)) {
            boolean complete = client.retrieveFile(address.getPath(), out);
            clients.put(server, client);
            if (!complete) {
                throw failure(client.getReplyCode());
            }
        } catch (IOException e) {
            disconnect(client);
            throw new TransferFailure(Reason.BROKEN, e);
        }
    }

    @Override
    public void close() {
        clients.values().forEach(FtpTransport::disconnect);
        clients.clear();
    }

    private FTPClient connect(URI address, String server) throws TransferFailure {
        FTPClient client = address.getScheme().equals("ftps") ? secureClient(address) : new FTPClient();
        client.setConnectTimeout((int) timeout.toMillis());
        client.setDefaultTimeout((int) timeout.toMillis());
        client.setDataTimeout(timeout);
        client.setBufferSize(1 << 16);
        try {
            client.connect(address.getHost(), address.getPort() < 0 ? FTP.DEFAULT_PORT : address.getPort());
            String[] login = Objects.requireNonNullElse(address.getUserInfo(), "anonymous:anonymous@")
                    .split(":", 2);
            if (!FTPReply.isPositiveCompletion(client.getReplyCode())
                    || !client.login(login[0], login.length > 1 ? login[1] : "")) {
                int reply = client.getReplyCode();
                disconnect(client);
                if (reply != FTPReply.NOT_LOGGED_IN) {
                    throw new TransferFailure(Reason.UNREACHABLE, "FTP reply " + reply);
                }
                // Servers ban those who keep trying.
                refusedLogins.add(server);
                throw failure(reply);
            }
            if (client instanceof FTPSClient secure) {
                secure.execPBSZ(0);
                secure.execPROT("P");
            }
            client.setFileType(FTP.BINARY_FILE_TYPE);
            client.enterLocalPassiveMode();
            return client;
        } catch (IOException e) {
            disconnect(client);
            throw new TransferFailure(Reason.UNREACHABLE, e);
        }
    }

    private static FTPSClient secureClient(URI address) {
        try {
            // The library's own context would accept any certificate that has not expired.
            FTPSClient client =
                    new FTPSClient(address.getPort() == FTPSClient.DEFAULT_FTPS_PORT, SSLContext.getDefault());
            client.setEndpointCheckingEnabled(true);
            return client;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this Java has no TLS", e);
        }
    }

    private static TransferFailure failure(int code) {
        if (code == FTPReply.FILE_UNAVAILABLE) {
            return new TransferFailure(Reason.ABSENT, "FTP reply " + code);
        }
        if (code == FTPReply.NOT_LOGGED_IN) {
            return new TransferFailure(Reason.REFUSED, "needs a login (FTP reply " + code + ")");
        }
        return new TransferFailure(Reason.BROKEN, "FTP reply " + code);
    }

    private static boolean isAlive(FTPClient client) {
        try {
            client.noop();
            return true;
        } catch (IOException e) {
            disconnect(client);
            return false;
        }
    }

    private static void disconnect(FTPClient client) {
        IOUtils.closeQuietly(client::disconnect);
    }
}
