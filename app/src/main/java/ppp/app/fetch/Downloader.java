package ppp.app.fetch;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.apache.commons.io.output.ProxyOutputStream;
import ppp.app.cli.ProgressBar;
import ppp.app.fetch.TransferFailure.Reason;
import ppp.internal.gnss.Decimals;

/** Brings single files into the cache, trying each address in turn. Its user holds the cache's lock. */
final class Downloader implements AutoCloseable {
    /** A server that does not answer costs the whole timeout, so later commands leave it alone for a while. */
    private static final Duration SILENCE_LASTS = Duration.ofMinutes(15);

    private final ArchiveTable table;
    private final Clock clock;
    private final Proxies proxies;
    private final ProductCache cache;
    private final Patience patience;
    private final PrintWriter log;
    private final HttpTransport http;
    private final FtpTransport ftp;
    private final ArchiveRecord answers = new ArchiveRecord();
    private final Map<String, Reason> unusableServers = new HashMap<>();
    private final Map<Wanted, Path> downloaded = new HashMap<>();
    private final Set<String> reported = new HashSet<>();
    private final Map<Wanted, Set<Reason>> failures = new HashMap<>();
    private final Set<Wanted> checked = new HashSet<>();
    private boolean askingSilentServers;

    Downloader(
            ArchiveTable table, ProductCache cache, Patience patience, Proxies proxies, Clock clock, PrintWriter log) {
        this.clock = clock;
        this.proxies = proxies;
        this.table = table;
        this.cache = cache;
        this.patience = patience;
        this.log = log;
        http = new HttpTransport(patience.timeout(), proxies);
        ftp = new FtpTransport(patience.timeout());
    }

    /** Has it ask even the servers that lately did not answer. */
    void askSilentServers() {
        askingSilentServers = true;
    }

    /** The file in the cache, or nothing if no archive gave it. No file is asked for twice. */
    Optional<Path> download(Wanted wanted) {
        if (failures.containsKey(wanted) || downloaded.containsKey(wanted)) {
            return Optional.ofNullable(downloaded.get(wanted));
        }
        if (cache.isReadOnly()) {
            say("note: the cache is read-only, so nothing is downloaded");
            return Optional.empty();
        }
        Set<Reason> reasons = EnumSet.noneOf(Reason.class);
        for (URI address : table.addresses(wanted)) {
            Reason unusable = unusableServers.get(Addresses.server(address));
            if (unusable != null) {
                reasons.add(unusable);
                continue;
            }
            try {
                Path file = withRetries(address, wanted);
                say("downloaded " + Addresses.shown(address));
                answers.sent(address);
                downloaded.put(wanted, file);
                return Optional.of(file);
            } catch (TransferFailure failure) {
                reasons.add(failure.reason());
                report(address, failure);
            }
        }
        failures.put(wanted, reasons);
        return Optional.empty();
    }

    /** Drops a file from the cache, unless it has only just come. */
    void dropEarlierCopy(Wanted wanted) {
        if (!downloaded.containsKey(wanted)) {
            cache.remove(wanted);
        }
    }

    /** Drops a cached file that would no longer pass as a download, and says whether it did. Each is checked once. */
    boolean dropIfDamaged(Wanted wanted) {
        Path file = downloaded.containsKey(wanted) ? null : cache.find(wanted).orElse(null);
        try {
            if (file != null && checked.add(wanted)) {
                DownloadCheck.verify(file, wanted);
            }
            return false;
        } catch (TransferFailure failure) {
            say("warning: " + file + " is damaged and " + (cache.isReadOnly() ? "cannot be" : "was") + " removed: "
                    + failure.getMessage());
            cache.remove(wanted);
            return true;
        }
    }

    /** The servers of this file that gave no clear answer, each with what happened; empty if all said that it is absent. */
    List<String> troubles(Wanted wanted) {
        return failures(wanted).stream().allMatch(Reason.ABSENT::equals)
                ? List.of()
                : table.addresses(wanted).stream()
                        .flatMap(address -> answers.trouble(address).stream())
                        .distinct()
                        .toList();
    }

    /** For a search that has come short, which in a read-only cache is no archive's fault. */
    void explainShortfall() {
        cache.requireWritable();
        sayAnswers();
    }

    /** Why the addresses of this file failed; empty if it was not asked for, or came. */
    Set<Reason> failures(Wanted wanted) {
        return failures.getOrDefault(wanted, Set.of());
    }

    /** Tells what happened at each archive, if any was asked since it was last told. */
    private void sayAnswers() {
        if (!answers.lines().isEmpty() && reported.add(answers.lines().toString())) {
            log.println("what each archive answered:");
            answers.lines().forEach(answer -> log.println("  " + answer));
        }
    }

    @Override
    public void close() {
        ftp.close();
        cache.clearIncoming();
    }

    private Path withRetries(URI address, Wanted wanted) throws TransferFailure {
        if (!askingSilentServers && cache.isSilent(route(address), clock.instant())) {
            throw new TransferFailure(
                    Reason.UNREACHABLE,
                    "it did not answer less than " + SILENCE_LASTS.toMinutes()
                            + " minutes ago; 'ppp fetch --refresh' asks it again");
        }
        Duration pause = patience.firstPause();
        for (int attempt = 1; ; attempt++) {
            try {
                Path file = cache.incoming(Addresses.fileName(address));
                copy(address, file);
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

    private void copy(URI address, Path file) throws TransferFailure {
        try (ProgressBar bar = new ProgressBar(log, Addresses.fileName(address));
                OutputStream target = showing(cache.open(file), bar)) {
            if (address.getScheme().startsWith("http")) {
                http.copy(address, target);
            } else {
                ftp.copy(address, target);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static OutputStream showing(OutputStream file, ProgressBar bar) {
        return new ProxyOutputStream(file) {
            private long bytes;

            @Override
            protected void afterWrite(int count) {
                bytes += count;
                bar.show(Decimals.format(bytes / 1e6, 1) + " MB");
            }
        };
    }

    /** Through another proxy, a server may well answer. */
    private String route(URI address) {
        return Addresses.server(address) + proxies.settingsFor(address);
    }

    private void report(URI address, TransferFailure failure) {
        if (failure.isSilence()) {
            cache.noteSilence(route(address), clock.instant().plus(SILENCE_LASTS));
        }
        answers.failed(address, failure);
        if (failure.concernsTheServer()) {
            unusableServers.put(Addresses.server(address), failure.reason());
        }
        if (failure.reason() != Reason.ABSENT) {
            String subject = failure.reason() == Reason.BROKEN ? Addresses.shown(address) : Addresses.server(address);
            say("warning: " + subject + " " + failure.predicate());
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
