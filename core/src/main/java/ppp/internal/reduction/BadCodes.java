package ppp.internal.reduction;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;

/**
 * Decides which satellites' codes are no measurements, and names them or their system. A passing outlier of tens of
 * metres on a strong signal stays, for the filter to reject while it keeps the phases.
 */
final class BadCodes {
    /** No receiver's delay and no ionosphere leaves this much on a band. */
    static final double ABSURD_RESIDUAL_METRES = 20_000;

    private static final double AT_ONCE_METRES = 1000;
    private static final double LASTING_MEDIANS = 10;
    private static final double LASTING_SHARE = 0.7;
    private static final double MEMORY_SECONDS = 180;

    /** How often a satellite's code has been far off of late. */
    private static final class History {
        long lastNanos;
        int count;
        double badShare;
        boolean seemedReflected;
    }

    private final History[] histories = new History[Satellite.INDEX_LIMIT];
    private final double maskSine;
    private final Warnings warnings;

    BadCodes(double maskDegrees, Warnings warnings) {
        maskSine = Math.sin(Math.toRadians(maskDegrees));
        this.warnings = warnings;
    }

    /** Which satellites to leave out of this epoch. */
    Predicate<Satellite> judge(GpsTime time, CodeSolution code) {
        Set<Satellite> bad = new HashSet<>();
        Set<Satellite> reflected = new HashSet<>();
        for (int i = 0; i < code.ranges().size(); i++) {
            Satellite satellite = code.ranges().get(i).satellite();
            double miss = code.missMetres()[i];
            boolean far = miss > CodeSolution.FAR_METRES && miss > LASTING_MEDIANS * code.scatterMetres(0.5);
            double share = remember(satellite, time, far);

            if (miss > AT_ONCE_METRES || share > LASTING_SHARE) {
                bad.add(satellite);
            } else if (staysReflected(code, i)) {
                reflected.add(satellite);
                warnings.add(
                        "signal-reflected",
                        "left out while their signals are weak and tens of metres too long, as reflections are",
                        satellite);
            }
        }
        Set<GnssSystem> badSystems = bad.isEmpty() ? Set.of() : report(bad, code);
        return satellite ->
                bad.contains(satellite) || reflected.contains(satellite) || badSystems.contains(satellite.system());
    }

    /** A reflection lasts, where the noise of a weak code does not. */
    private boolean staysReflected(CodeSolution code, int range) {
        History history = histories[code.ranges().get(range).satellite().index()];
        boolean before = history.seemedReflected;
        history.seemedReflected = code.isReflected(range);
        return before && history.seemedReflected;
    }

    private double remember(Satellite satellite, GpsTime time, boolean far) {
        if (histories[satellite.index()] == null) {
            histories[satellite.index()] = new History();
        }
        History history = histories[satellite.index()];
        double elapsedSeconds = (time.nanos() - history.lastNanos) / 1e9;
        double weight = Math.max(1.0 / ++history.count, Math.min(0.5, elapsedSeconds / MEMORY_SECONDS));
        history.lastNanos = time.nanos();
        history.badShare += weight * ((far ? 1 : 0) - history.badShare);
        return history.badShare;
    }

    /** Returns the systems of which too little is left to be trusted. */
    private Set<GnssSystem> report(Set<Satellite> bad, CodeSolution code) {
        Set<GnssSystem> systems = EnumSet.noneOf(GnssSystem.class);
        Vec3 up = code.positionMetres().unit();
        Map<GnssSystem, List<Satellite>> inView = code.ranges().stream()
                .filter(range -> up.dot(range.state()
                                .positionMetres()
                                .minus(code.positionMetres())
                                .unit())
                        > maskSine)
                .map(CodeRange::satellite)
                .collect(Collectors.groupingBy(Satellite::system, TreeMap::new, Collectors.toList()));
        inView.forEach((system, satellites) -> {
            List<Satellite> own = satellites.stream().filter(bad::contains).toList();
            if (own.size() >= 3 && 3 * own.size() > 2 * satellites.size()) {
                systems.add(system);
                warnings.add(
                        "system-codes-bad",
                        "left out while their codes contradict the other systems'; the receiver or the converter is"
                                + " at fault",
                        system.label());
            } else {
                own.forEach(satellite -> warnings.add(
                        "satellite-codes-bad",
                        "left out while their codes contradict the other satellites' by tens of metres or more",
                        satellite));
            }
        });
        return systems;
    }
}
