package ppp.internal.gnss;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Weighs warnings against one result.
 *
 * @param sigmaMetres the result's vertical sigma, since what the model lacks goes mostly into the height
 * @param averagedSeconds how long the position was averaged; 0 unless it is static
 * @param downloading whether the user asked for all products, and so must hear of the one that is theirs to get
 */
public record WarningScale(double sigmaMetres, double averagedSeconds, boolean downloading) {
    /** For warnings that have no result beside them. */
    public static final WarningScale USUAL = new WarningScale(0.01, 0, false);

    private static final double SERIOUS_METRES = 0.1;
    private static final String OCEAN_LOADING = "no-ocean-loading";
    private static final double TIDE_SECONDS = 12.42 * 3600;

    /** How far each of these can move a result without the sigmas knowing. */
    private static final Map<String, Double> EFFECT_METRES = Map.ofEntries(
            Map.entry("receiver-moves", 10.0),
            Map.entry("antenna-height-missing", 2.0),
            Map.entry("antenna-height-odd", 5.0),
            Map.entry("broadcast-clocks", 2.0),
            Map.entry("frame-off-plate", 1.0),
            Map.entry("header-changed", 0.2),
            Map.entry(Warning.RECEIVER_ANTENNA_UNKNOWN, 0.15),
            Map.entry("predicted-products", 0.2),
            Map.entry("mixed-centres", 0.05),
            Map.entry("receiver-radome", 0.02),
            Map.entry(OCEAN_LOADING, 0.02),
            Map.entry("antenna-frame", 0.01),
            Map.entry("frame-approximate", 0.01),
            Map.entry("frame-changed", 0.01),
            Map.entry("no-pole-tide", 0.01),
            Map.entry("troposphere-fallback", 0.005),
            Map.entry("receiver-antenna-band", 0.003));

    /**
     * What ordinary data brings along, and what only costs observations, which the sigmas show. A code in no table
     * is taken for one that the user should act on, so that none is hidden by oversight.
     */
    private static final Set<String> ROUTINE = Set.of(
            "antenna-individual",
            "antenna-override",
            "archive-entry-repeated",
            "attitude-modelled",
            "bias-file-unused",
            "bias-not-finite",
            "clock-gap-bridged",
            "clock-jump",
            "code-bias-estimated",
            "code-outlier",
            "cycle-slip",
            "duplicate-epoch",
            "duplicate-record",
            "file-not-used",
            "glonass-channel-unknown",
            "glonass-channel-wrong",
            "receiver-clock-offset",
            "second-order-gap",
            "system-antennas-unknown",
            "ionosphere-without-biases",
            "lane-not-fixed",
            "midnight-restart",
            "observation-gap",
            "ocean-loading-off",
            "orbit-manoeuvre",
            "orbits-extrapolated",
            "phase-jump",
            "product-gap",
            "reference-gaps",
            "satellite-antenna-band",
            "satellite-geostationary",
            "satellite-unknown",
            "satellite-unused",
            "satellite-without-products",
            "signal-reflected",
            "signal-unknown",
            "signals-changed",
            "signals-unused",
            "single-band",
            "slip-records",
            "sparse-clocks",
            "system-not-supported",
            "yaw-manoeuvre");

    /** Things that the user can mend, though they move no result beyond its sigmas. They are shown last. */
    private static final Set<String> ADVICE = Set.of(
            "antenna-height-tall",
            "event-after-end",
            "events-unplaced",
            "false-slip-flags",
            "favourable-starts",
            "frame-epoch",
            "geoid-frame",
            "geoid-gap",
            "grid-datum",
            "half-cycle",
            "lanes-unused",
            "ocean-loading-cmc",
            "narrow-lanes-possible",
            "no-phase-biases",
            "other-product-line",
            "phase-sign",
            "phases-not-integer",
            "photos-unmatched",
            "satellite-codes-bad",
            "signal-codes-bad",
            "third-band-missing",
            "third-band-unbiased",
            "time-tags-repeated",
            "types-miscounted",
            "satellite-antenna-unknown",
            "session-short");

    public WarningSeverity severity(String code) {
        if (!EFFECT_METRES.containsKey(code)) {
            return ROUTINE.contains(code) ? WarningSeverity.NOTE : WarningSeverity.WARNING;
        }
        double metres = effectMetres(code);
        if (metres >= SERIOUS_METRES) {
            return metres > sigmaMetres ? WarningSeverity.SERIOUS : WarningSeverity.WARNING;
        }
        boolean shown = metres > sigmaMetres || (downloading && code.equals(OCEAN_LOADING));
        return shown ? WarningSeverity.WARNING : WarningSeverity.NOTE;
    }

    /** By severity and then by effect; equals keep their order. */
    public List<Warning> worstFirst(List<Warning> warnings) {
        return warnings.stream()
                .sorted(Comparator.<Warning, WarningSeverity>comparing(warning -> severity(warning.code()))
                        .thenComparingDouble(warning -> effectMetres(warning.code()))
                        .reversed())
                .toList();
    }

    private double effectMetres(String code) {
        // A fault of unknown size ranks above the small known ones.
        double metres =
                EFFECT_METRES.getOrDefault(code, ROUTINE.contains(code) || ADVICE.contains(code) ? 0 : SERIOUS_METRES);
        // The mean of a wave over a span falls as one over the span.
        return code.equals(OCEAN_LOADING) ? metres / Math.max(1, Math.PI * averagedSeconds / TIDE_SECONDS) : metres;
    }
}
