package ppp.internal.filter.states;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ppp.internal.combinations.ModelRow;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.Slots;

/**
 * The ionosphere-free ambiguities of arcs that have ended. They are in no row, but later data still improves them, so
 * that all of a session's arcs can be fixed together. Dropping them would save 6 % of the time at most.
 */
public final class EndedArcs implements StateKind {
    /** A shorter arc adds next to nothing. */
    private static final double SHORTEST_SECONDS = 120;

    /** About a day of three systems. Beyond it the shortest arcs go. */
    private static final int MOST = 160;

    /** An arc's ionosphere-free ambiguity in narrow-lane cycles, as a sum of states. */
    public record Ambiguity(MainArc arc, int[] states, double[] factors) {}

    private final KalmanState state;
    private final StationNoise noise;
    private final Ambiguities ambiguities;
    private final Map<Satellite, MainArc> open = new LinkedHashMap<>();
    private final List<MainArc> ended = new ArrayList<>();
    private boolean keeping;

    /** It must come before the ambiguities among the kinds, to see them before they restart. */
    EndedArcs(KalmanState state, StationNoise noise, Ambiguities ambiguities) {
        this.state = state;
        this.noise = noise;
        this.ambiguities = ambiguities;
    }

    public void keep() {
        keeping = true;
    }

    /** The arc of a satellite that is in an update. */
    public MainArc extend(ScreenedSatellite satellite, GpsTime time) {
        MainArc arc = open.computeIfAbsent(satellite.satellite(), unused -> new MainArc(satellite, time));
        arc.slippedM2 += Ambiguities.gradualSlipVariance(arc.last, satellite, noise);
        arc.last = satellite;
        arc.end = time;
        return arc;
    }

    @Override
    public void predict(Step step) {
        if (!step.now().continues(step.before(), Slots.MAIN_PAIR)) {
            restart(step.before(), Slots.MAIN_PAIR);
        }
    }

    @Override
    public void restart(ScreenedSatellite satellite, int slots) {
        MainArc arc = Slots.hasAny(slots, Slots.MAIN_PAIR) ? open.remove(satellite.satellite()) : null;
        Ambiguity ambiguity = arc == null || !keeping || arc.seconds() < SHORTEST_SECONDS ? null : whileOpen(arc);
        if (arc != null && ambiguity != null) {
            state.start(arc.kept, 0, 0);
            for (int i = 0; i < ambiguity.states().length; i++) {
                state.add(arc.kept, ambiguity.states()[i], ambiguity.factors()[i]);
            }
            ended.add(arc);
            if (ended.size() > MOST) {
                MainArc shortest = Collections.min(ended, Comparator.comparingDouble(MainArc::seconds));
                ended.remove(shortest);
                state.remove(shortest.kept);
            }
        }
    }

    private @Nullable Ambiguity whileOpen(MainArc arc) {
        int[] states = {ambiguities.index(arc.last, 0), ambiguities.index(arc.last, 1)};
        return states[0] < 0 || states[1] < 0 || !arc.last.biases().narrowLaneFixable()
                ? null
                : new Ambiguity(arc, states, arc.cyclesPerMetre());
    }

    @Override
    public void addPartials(SparseRow row, ScreenedSatellite satellite, ModelRow form, int sign) {}

    /** Of every arc, open or ended, whose narrow lane can be fixed. */
    public List<Ambiguity> all() {
        List<Ambiguity> all = new ArrayList<>();
        open.values().stream().map(this::whileOpen).filter(Objects::nonNull).forEach(all::add);
        ended.forEach(arc -> all.add(new Ambiguity(arc, new int[] {arc.kept.index}, new double[] {1})));
        return all;
    }

    /** Forgets every arc. */
    public void clear() {
        ended.forEach(arc -> state.remove(arc.kept));
        ended.clear();
        open.clear();
    }
}
