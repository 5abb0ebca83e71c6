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

    /** An hour of faster epochs would fill the memory, and show no more of the noise. */
    private static final double CAUSAL_SPACING_SECONDS = 1;

    private final double spacingSeconds;

    private final Lookback<ReducedEpoch> asGiven;
    private final Lookback<ReducedEpoch> asScreened;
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
        spacingSeconds = causal ? CAUSAL_SPACING_SECONDS : 0;
        asGiven = new Lookback<>(causal, ReducedEpoch::time, CAUSAL_NOISE_SECONDS, spacingSeconds);
        asScreened = new Lookback<>(causal, ReducedEpoch::time, CAUSAL_NOISE_SECONDS, spacingSeconds);
        thinning = new Thinning(sessionNumber, keepIntermediates, causal);
        clockJumps = new ClockJumps(warnings);
        slips = new SlipDetector(warnings);
    }

    public ScreenedBlock screen(ReducedBlock block) {
        double interval = block.intervalSeconds();
        // Slips are sought with the noise that the unflagged phases show, and the noise is then measured on the arcs.
        CodeNoise rough = new CodeNoise(asGiven.evidenceFor(block.epochs()), Math.max(interval, spacingSeconds), false);
        List<ReducedEpoch> mended = new ArrayList<>(block.epochs().size());
        List<SlipDetector.Result> screened = new ArrayList<>(block.epochs().size());
        for (ReducedEpoch epoch : block.epochs()) {
            SlipDetector.Result result = slips.screen(clockJumps.mended(epoch, slips), rough, interval);
            screened.add(result);
            mended.add(epoch.with(result.epoch().satellites().stream()
                    .map(ScreenedSatellite::reduced)
                    .toList()));
        }
        CodeNoise noise = new CodeNoise(asScreened.evidenceFor(mended), Math.max(interval, spacingSeconds), true);
        screened.replaceAll(
                own -> new SlipDetector.Result(own.epoch().with(noise), own.step(), own.slips(), own.waits()));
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
