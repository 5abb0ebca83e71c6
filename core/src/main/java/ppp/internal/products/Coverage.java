package ppp.internal.products;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import ppp.internal.input.formats.ClockFile;
import ppp.internal.input.formats.OrbitFile;
import ppp.internal.input.text.TimeSpan;

/**
 * The time that an orbit or clock file covers.
 *
 * @param observed the part before its predictions
 */
record Coverage(TimeSpan all, TimeSpan observed) {
    static Coverage of(OrbitFile file) {
        Builder builder = new Builder();
        for (OrbitFile.Track track : file.tracks().values()) {
            builder.add(track.gpsNanos(), track.orbitAgeSeconds());
        }
        return builder.build();
    }

    /** Of the clocks within an orbit file. Broadcast ones count as predictions, which they are. */
    static Coverage ofClocks(OrbitFile file) {
        Builder builder = new Builder();
        for (OrbitFile.Track track : file.tracks().values()) {
            ClockFile.Track clocks = track.clocks();
            builder.add(clocks.gpsNanos(), clocks.ageSeconds());
        }
        Coverage coverage = builder.build();
        return file.hasOnlyBroadcastClocks() ? new Coverage(coverage.all, new TimeSpan(0, -1)) : coverage;
    }

    static Coverage of(ClockFile file) {
        Builder builder = new Builder();
        for (ClockFile.Track track : file.tracks().values()) {
            builder.add(track.gpsNanos(), track.ageSeconds());
        }
        return builder.build();
    }

    /** How long this file runs within a span: 0 if it only touches it, and less if it lies outside. */
    long overlapNanos(TimeSpan span) {
        TimeSpan common = all.within(span);
        return common.isEmpty() ? -1 : common.lastNanos() - common.firstNanos();
    }

    /** How much of a span none of these covers. */
    static long missingNanos(List<TimeSpan> covered, TimeSpan span) {
        List<TimeSpan> ordered = new ArrayList<>(covered);
        ordered.sort(Comparator.comparingLong(TimeSpan::firstNanos));
        long missing = 0;
        long reached = span.firstNanos();
        for (TimeSpan one : ordered) {
            TimeSpan part = one.within(span);
            if (!part.isEmpty()) {
                missing += Math.max(0, part.firstNanos() - reached);
                reached = Math.max(reached, part.lastNanos());
            }
        }
        return missing + span.lastNanos() - reached;
    }

    private static final class Builder {
        private long first = Long.MAX_VALUE;
        private long last = Long.MIN_VALUE;
        private long lastObserved = Long.MIN_VALUE;

        void add(long[] nanos, double[] ages) {
            if (nanos.length > 0) {
                first = Math.min(first, nanos[0]);
                last = Math.max(last, nanos[nanos.length - 1]);
                int observed = new DayNodes.Series(nanos, ages).observedCount();
                lastObserved = observed > 0 ? Math.max(lastObserved, nanos[observed - 1]) : lastObserved;
            }
        }

        Coverage build() {
            return new Coverage(new TimeSpan(first, last), new TimeSpan(first, lastObserved));
        }
    }
}
