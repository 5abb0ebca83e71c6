package ppp.app.fetch;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import ppp.app.fetch.TransferFailure.Reason;

/** Brings single files into the cache, trying each address in turn. Its user holds the cache's lock. */
final class Downloader implements AutoCloseable {
    private final ArchiveTable table;
    private final ProductCache cache;
    private final Patience patience;
    private final PrintWriter log;
    private final HttpTransport http;
    private final FtpTransport ftp;
    private final Set<String> unreachableServers = new HashSet<>();
    private final Set<String> reported = new HashSet<>();
    private final Map<Wanted, Set<Reason>> failures = new HashMap<>();

    Downloader(ArchiveTable table, ProductCache cache, Patience patience, PrintWriter log) {
        this.table = table;
        this.cache = cache;
        this.patience = patience;
        this.log = log;
        http = new HttpTransport(patience.timeout());
        ftp = new FtpTransport(patience.timeout());
    }

    /** The file in the cache, or nothing if no archive gave it. A file that failed is not asked for twice. */
    Optional<Path> download(Wanted wanted) {
        if (failures.containsKey(wanted)) {
            return Optional.empty();
        }
        Set<Reason> reasons = EnumSet.noneOf(Reason.class);
        for (URI address : table.addresses(wanted)) {
            if (unreachableServers.contains(Addresses.server(address))) {
                reasons.add(Reason.UNREACHABLE);
                continue;
            }
            try {
                Path file = withRetries(address, wanted);
                say("downloaded " + Addresses.shown(address));
                return Optional.of(file);
            } catch (TransferFailure failure) {
                reasons.add(failure.reason());
                report(address, failure);
            }
        }
        failures.put(wanted, reasons);
        return Optional.empty();
    }

    /** Why the addresses of this file failed; empty if it was not asked for, or came. */
    Set<Reason> failures(Wanted wanted) {
        return failures.getOrDefault(wanted, Set.of());
    }

    @Override
    public void close() {
        ftp.close();
        cache.clearIncoming();
    }

    private Path withRetries(URI address, Wanted wanted) throws TransferFailure {
        Duration pause = patience.firstPause();
        for (int attempt = 1; ; attempt++) {
            try {
                Path file = cache.incoming(Addresses.fileName(address));
                if (address.getScheme().startsWith("http")) {
                    http.copy(address, file);
                } else {
                    ftp.copy(address, file);
                }
                DownloadCheck.verify(file, wanted);
                return cache.store(wanted, file);
            } catch (TransferFailure failure) {
                if (!failure.mayPass() || attempt == patience.attempts()) {
                    throw failure;
                }
                sleep(pause);
                pause = pause.multipliedBy(2);
            }
        }
    }

    private void report(URI address, TransferFailure failure) {
        String server = Addresses.server(address);
        switch (failure.reason()) {
            case UNREACHABLE -> {
                unreachableServers.add(server);
                say("warning: " + server + " cannot be reached: " + failure.getMessage());
            }
            case REFUSED -> say("warning: " + server + " " + failure.getMessage());
            case BROKEN -> say("warning: " + Addresses.shown(address) + " failed: " + failure.getMessage());
            case ABSENT -> {}
        }
    }

    private void say(String message) {
        if (reported.add(message)) {
            log.println(message);
            log.flush();
        }
    }

    private static void sleep(Duration pause) {
        try {
            Thread.sleep(pause.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the download was interrupted");
        }
    }
}
