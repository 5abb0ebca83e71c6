package ppp.app.fetch;

import java.time.Duration;

/** How long a download waits: for a silent server, and before its second attempt. Each later pause is twice as long. */
record Patience(Duration timeout, Duration firstPause, int attempts) {
    static final Patience DEFAULT = new Patience(Duration.ofSeconds(30), Duration.ofSeconds(1), 3);
}
