package ppp.internal.engine;

import java.util.Comparator;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Warnings;
import ppp.internal.products.Clock;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SolutionSettings;

/**
 * Notices sessions that start where sparse clocks have a value. The clocks are right there and wander between, so such
 * sessions converge far sooner than a user's, who starts at any time.
 */
final class StartLog {
    /** Clocks this dense are as good between their values. */
    private static final double DENSE_SECONDS = 30;

    private long lastSession = Long.MIN_VALUE;
    private int starts;
    private int onAValue;
    private double byChance;
    private double stepSeconds;

    void add(long session, ScreenedEpoch epoch) {
        if (session == lastSession || epoch.satellites().isEmpty()) {
            return;
        }
        lastSession = session;
        starts++;
        // The median, since a single satellite's clock may have a gap.
        Clock.Value clock = epoch.satellites().stream()
                .map(satellite -> satellite.reduced().productErrors().clock())
                .sorted(Comparator.comparingLong(value -> value.afterNanos() - value.beforeNanos()))
                .toList()
                .get(epoch.satellites().size() / 2);
        GpsTime before = new GpsTime(clock.beforeNanos());
        double step = new GpsTime(clock.afterNanos()).secondsSince(before);
        if (step > DENSE_SECONDS) {
            stepSeconds = step;
            byChance += Math.max(DENSE_SECONDS, epoch.intervalSeconds()) / step;
            onAValue +=
                    Math.abs(Math.IEEEremainder(epoch.time().secondsSince(before), step)) < DENSE_SECONDS / 2 ? 1 : 0;
        }
    }

    /** Only where convergence is studied, which is in sessions of a set length. */
    void warn(SolutionSettings settings, Warnings warnings) {
        if (settings.sessionSeconds() > 0
                && settings.mode() != Mode.SINGLE_EPOCH
                && onAValue > Math.max(1.5 * byChance, starts / 5.0)) {
            warnings.add(
                    "favourable-starts",
                    onAValue + " of " + starts + " sessions start on a value of clocks that are "
                            + Math.round(stepSeconds)
                            + " s apart, which shortens convergence; use 30 s clocks, or spread the starts with --session "
                            + Math.round(settings.sessionSeconds() + DENSE_SECONDS) + "s");
        }
    }
}
