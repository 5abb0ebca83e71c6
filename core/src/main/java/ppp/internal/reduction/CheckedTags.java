package ppp.internal.reduction;

import java.nio.file.Path;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.ObservationEvent;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.input.rinex.SatelliteObservations;

/**
 * A station's epochs with time tags that the orbits confirm. It checks every half hour, and wherever the tags or the
 * codes jump. A receiver clock that is far off is taken out, tags off by whole seconds are mended, and worse ones are
 * refused with a diagnosis. What is too small for the codes to show is left to {@link RoundedTags}.
 */
final class CheckedTags implements ObservationSource {
    private static final double C = Physics.LIGHT_METRES_PER_SECOND;
    /** Less of a receiver's clock stays in the tags, as RINEX intends. */
    private static final double LARGE_CLOCK_SECONDS = 0.05;

    private static final double SCATTER_SHARE = 0.75;
    private static final double GOOD_SCATTER_METRES = 8;
    private static final double BETTER_FACTOR = 5;
    private static final double WHOLE_WITHIN_SECONDS = 0.1;
    private static final int EAGER_CHECKS = 20;
    private static final double CONFIRMED_FOR_SECONDS = 1800;
    private static final double CHECK_AGAIN_SECONDS = 60;
    /** The wide search reads whole days of products, so a few poor epochs do not start it. */
    private static final Set<Integer> WIDE_SEARCH_AFTER_FAILURES = Set.of(4, 15);

    private static final double SPAN_MARGIN_SECONDS = 60;

    private final Path file;
    private final ObservationSource source;
    private final DataSettings settings;
    private final Warnings warnings;
    private final TimeProbe probe;
    private final TimeProbe wideProbe;
    private double shiftSeconds;
    private double clockSeconds;
    private boolean confirmed;
    private int failedChecks;
    private GpsTime lastCheck = new GpsTime(0);
    private GpsTime lastTag = new GpsTime(0);
    private GpsTime lastGiven = new GpsTime(Long.MIN_VALUE);
    private double lastStepSeconds;
    private double lastCodeSeconds;

    CheckedTags(Path file, ObservationSource source, ProductSource products, DataSettings settings, Warnings warnings) {
        this.file = file;
        this.source = source;
        this.settings = settings;
        this.warnings = warnings;
        probe = new TimeProbe(products);
        wideProbe = new TimeProbe(products.whole());
    }

    @Override
    public @Nullable ObservationEpoch next() {
        for (ObservationEpoch epoch = source.next(); epoch != null; epoch = source.next()) {
            confirmed &= !jumps(epoch) && epoch.time().secondsSince(lastCheck) < CONFIRMED_FOR_SECONDS;
            boolean due = failedChecks < EAGER_CHECKS || epoch.time().secondsSince(lastCheck) >= CHECK_AGAIN_SECONDS;
            if (!confirmed && due && isWanted(epoch.time())) {
                lastCheck = epoch.time();
                confirmed = check(epoch);
                failedChecks = confirmed ? 0 : failedChecks + 1;
            }
            ObservationEpoch mended = shiftSeconds == 0 && clockSeconds == 0 ? epoch : mended(epoch);
            if (lastGiven.isBefore(mended.time())) {
                lastGiven = mended.time();
                return mended;
            }
            warnings.add("time-tags-repeated", "epochs left out, because their mended tags repeat", epoch.time());
        }
        return null;
    }

    private boolean isWanted(GpsTime time) {
        return (settings.from() == null || time.secondsSince(settings.from()) > -SPAN_MARGIN_SECONDS)
                && (settings.to() == null || time.isBefore(settings.to()));
    }

    private boolean jumps(ObservationEpoch epoch) {
        double stepSeconds = epoch.time().secondsSince(lastTag);
        double codeSeconds = shortestCodeMetres(epoch) / C;
        boolean jumps = Math.abs(stepSeconds - lastStepSeconds) > LARGE_CLOCK_SECONDS
                || Math.abs(codeSeconds - lastCodeSeconds) > LARGE_CLOCK_SECONDS;
        lastTag = epoch.time();
        lastStepSeconds = stepSeconds;
        lastCodeSeconds = codeSeconds;
        return jumps;
    }

    private static double shortestCodeMetres(ObservationEpoch epoch) {
        double shortest = Double.MAX_VALUE;
        for (SatelliteObservations observed : epoch.satellites()) {
            for (double metres : observed.codeMetres()) {
                shortest = metres < shortest ? metres : shortest;
            }
        }
        return shortest;
    }

    /** False if the epoch does not tell. */
    private boolean check(ObservationEpoch epoch) {
        CodeSolution present = probe.solve(epoch, shiftSeconds);
        double scatter = present == null ? Double.POSITIVE_INFINITY : present.scatterMetres(SCATTER_SHARE);
        if (scatter > GOOD_SCATTER_METRES) {
            TagError error = search(probe, epoch, DoubleStream.of(0, TagError.leapSeconds(epoch.time())), scatter);
            if (error == null && present == null && WIDE_SEARCH_AFTER_FAILURES.contains(failedChecks)) {
                error = search(wideProbe, epoch, DoubleStream.concat(DoubleStream.of(0), farGuesses()), scatter);
            }
            if (error != null) {
                adopt(error);
                present = probe.solve(epoch, shiftSeconds);
            }
        }
        if (present == null) {
            return false;
        }
        double seconds = present.clockMetres(Constellation.GPS) / C;
        if (Math.abs(seconds - clockSeconds) > LARGE_CLOCK_SECONDS) {
            clockSeconds = Math.rint(100 * seconds) / 100;
            warnings.add(
                    "receiver-clock-offset",
                    "the receiver's clock is far off, so the times given are the tags less that offset",
                    Decimals.format(clockSeconds, 2) + " s from " + epoch.time());
        }
        return present.redundancy() >= 2;
    }

    /** Every half hour that a time zone may add, the days around, and a rollover of the GPS week. */
    private static DoubleStream farGuesses() {
        return DoubleStream.concat(
                DoubleStream.concat(
                                IntStream.rangeClosed(1, 28).mapToDouble(i -> 1800.0 * i),
                                DoubleStream.of(1, 2, 3, 7).map(days -> 86_400 * days))
                        .flatMap(seconds -> DoubleStream.of(seconds, -seconds)),
                DoubleStream.of(TagError.ROLLOVER_SECONDS));
    }

    /** A shift at which the codes fit well, and far better than they do now. */
    private static @Nullable TagError search(
            TimeProbe probe, ObservationEpoch epoch, DoubleStream guesses, double presentScatterMetres) {
        for (double guess : guesses.toArray()) {
            for (double found : probe.shiftsNear(epoch, guess)) {
                boolean whole = Math.abs(found - Math.rint(found)) < WHOLE_WITHIN_SECONDS;
                double seconds = whole ? Math.rint(found) : Math.rint(100 * found) / 100;
                CodeSolution solution = probe.solve(epoch, seconds);
                // A free shift can explain one bad satellite among few.
                if (solution != null
                        && solution.redundancy() >= (whole ? 2 : 4)
                        && solution.scatterMetres(SCATTER_SHARE)
                                < Math.min(CodeSolution.FAR_METRES, presentScatterMetres / BETTER_FACTOR)) {
                    return new TagError(epoch.time(), seconds);
                }
            }
        }
        return null;
    }

    private void adopt(TagError error) {
        if (!error.canBeMended()) {
            throw new InputException(file, error.refusal());
        }
        shiftSeconds = error.seconds();
        warnings.add(
                "time-tags-mended",
                shiftSeconds == 0
                        ? "the time tags are right again"
                        : error.diagnosis() + "; they were corrected, and all times given are GPS time",
                "from the tag " + error.tag());
    }

    /** Taking the same time out of the tag and the observations leaves every transmission where it was. */
    private ObservationEpoch mended(ObservationEpoch epoch) {
        double seconds = shiftSeconds - clockSeconds;
        return new ObservationEpoch(
                epoch.time().plusSeconds(seconds),
                epoch.header(),
                epoch.powerFailure(),
                clockSeconds == 0
                        ? epoch.satellites()
                        : epoch.satellites().stream().map(this::withoutClock).toList(),
                epoch.events().stream()
                        .map(event -> new ObservationEvent(
                                event.kind(),
                                event.time() == null ? null : event.time().plusSeconds(seconds)))
                        .toList());
    }

    private SatelliteObservations withoutClock(SatelliteObservations observed) {
        double[] codes = observed.codeMetres().clone();
        double[] phases = observed.phaseCycles().clone();
        for (int i = 0; i < codes.length; i++) {
            codes[i] -= C * clockSeconds;
            // What this leaves on a GLONASS channel is constant, and goes into the ambiguity.
            phases[i] -= observed.signals().get(i).band().centre().frequencyHz() * clockSeconds;
        }
        return observed.with(codes, phases);
    }

    @Override
    public double fractionRead() {
        return source.fractionRead();
    }

    @Override
    public void close() {
        source.close();
    }
}
