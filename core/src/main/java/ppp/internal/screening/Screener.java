package ppp.internal.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.rinex.ObservationEvent;
import ppp.internal.reduction.Lookback;
import ppp.internal.reduction.ReducedBlock;
import ppp.internal.reduction.ReducedEpoch;

/** Screens one block of a station's epochs after another: clock jumps, noise, slips, and the epochs to update at. */
public final class Screener {
    private static final double CAUSAL_NOISE_SECONDS = 3600;

    private final Lookback<ReducedEpoch> lookback;
    private final ClockJumps clockJumps;
    private final SlipDetector slips;
    private final Thinning thinning;

    /** For one session, without the epochs between the updates. */
    public Screener(Warnings warnings) {
        this(warnings, time -> 0, false, false);
    }

    /**
     * For any solutions.
     *
     * @param sessionNumber changes wherever some solution starts a session, which needs an update
     * @param keepIntermediates whether the epochs between the updates are wanted whole
     */
    public Screener(
            Warnings warnings, ToLongFunction<GpsTime> sessionNumber, boolean keepIntermediates, boolean causal) {
        lookback = new Lookback<>(causal, ReducedEpoch::time, CAUSAL_NOISE_SECONDS);
        thinning = new Thinning(sessionNumber, keepIntermediates, causal);
        clockJumps = new ClockJumps(warnings);
        slips = new SlipDetector(warnings);
    }

    public ScreenedBlock screen(ReducedBlock block) {
        List<ReducedEpoch> mended = new ArrayList<>(block.epochs().size());
        block.epochs().forEach(epoch -> mended.add(clockJumps.mended(epoch)));
        double interval = block.intervalSeconds();
        CodeNoise noise = new CodeNoise(lookback.evidenceFor(mended), interval);
        List<ScreenedEpoch> screened = new ArrayList<>(mended.size());
        for (ReducedEpoch epoch : mended) {
            screened.add(new ScreenedEpoch(
                    epoch.time(),
                    epoch.site(),
                    epoch.zenith(),
                    epoch.station(),
                    epoch.events(),
                    slips.screen(epoch, noise, interval),
                    noise,
                    interval,
                    epoch.clockMetres()));
        }
        List<GpsTime> events = mended.stream()
                .flatMap(epoch -> epoch.events().stream())
                .filter(event -> event.kind() == ObservationEvent.Kind.EXTERNAL)
                .map(ObservationEvent::time)
                .filter(Objects::nonNull)
                .toList();
        return new ScreenedBlock(
                thinning.intervals(screened), block.observed(), events, interval, block.fractionRead());
    }
}
