package ppp.internal.motion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.internal.filter.states.Move;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.rinex.ObservationEvent;
import ppp.internal.screening.Displacement;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.UpdateInterval;

/** The episodes of a span in order of time, and the occupations between them. */
public final class Episodes {
    /** A shorter halt is part of the movement, unless the file announces it. */
    static final double SHORTEST_HALT_SECONDS = 59;

    private static final double BESIDE_SECONDS = 300;

    /** Further apart than code solutions can be at one place. */
    private static final double FAR_METRES = 300;

    /** So much is allowed beyond a rough size, which must hold back no true move. */
    private static final double ALLOWANCE_METRES = 0.3;

    private final List<ScreenedEpoch> epochs;
    private final NavigableMap<Integer, Episode> byEnd = new TreeMap<>();
    private final BitSet announced = new BitSet();

    /** Begins with what the file announces, and with every step at which the phases do not show a still antenna. */
    public Episodes(List<UpdateInterval> intervals) {
        epochs = intervals.stream().map(UpdateInterval::epoch).toList();
        followEvents();
        for (int i = 1; i < intervals.size(); i++) {
            if (isSuspect(intervals.get(i))) {
                add(new Episode(i - 1, i, Episode.Ground.SUSPECTED));
            }
        }
        byEnd.replaceAll((end, episode) -> measured(episode, intervals));
    }

    static boolean isSuspect(UpdateInterval interval) {
        Displacement step = interval.sinceLast();
        return step == null || Jump.of(step.metres(), step.covariance()).exceeds(Jump.HINT);
    }

    /** Spliced files repeat their header as a new occupation, so that alone counts only with a new name. */
    static boolean isRenamed(ScreenedEpoch before, ScreenedEpoch now) {
        return now.has(ObservationEvent.Kind.NEW_OCCUPATION)
                && !now.station().markerName().equals(before.station().markerName());
    }

    private void followEvents() {
        int left = -1;
        for (int i = 1; i < epochs.size(); i++) {
            left = left < 0 && epochs.get(i).has(ObservationEvent.Kind.START_MOVING) ? i - 1 : left;
            if (epochs.get(i).has(ObservationEvent.Kind.NEW_OCCUPATION)) {
                announced.set(i);
                if (left >= 0 || isRenamed(epochs.get(i - 1), epochs.get(i))) {
                    add(new Episode(left >= 0 ? left : i - 1, i, Episode.Ground.CERTAIN));
                }
                left = -1;
            }
        }
        // A move that is never said to end is left to the phases, once it has begun.
        if (left >= 0) {
            add(new Episode(left, left + 1, Episode.Ground.CERTAIN));
        }
    }

    private Episode measured(Episode episode, List<UpdateInterval> intervals) {
        Vec3 total = Vec3.ZERO;
        double chiSquare = 0;
        for (int i = episode.from() + 1; i <= episode.to(); i++) {
            Displacement step = intervals.get(i).sinceLast();
            total = total.plus(
                    step != null
                            ? step.metres()
                            : epochs.get(i)
                                    .site()
                                    .positionMetres()
                                    .minus(epochs.get(i - 1).site().positionMetres()));
            chiSquare += step == null ? 0 : step.covariance().squaredSigmas(step.metres());
        }

        return new Episode(
                episode.from(),
                episode.to(),
                total.norm(),
                chiSquare,
                total.norm() > FAR_METRES ? Episode.Ground.CERTAIN : episode.ground());
    }

    /** Adds an episode, joined with those that no occupation parts it from. */
    void add(Episode added) {
        Episode joined = added;
        for (Episode other : neighbours(added.from(), added.to())) {
            byEnd.remove(other.to());
            joined = joined.joinedWith(other);
        }
        byEnd.put(joined.to(), joined);
    }

    /** A small move that lies this near is taken as part of the same slow one; null if there is none. */
    @Nullable
    Episode beside(int from, int to) {
        return Stream.of(byEnd.floorEntry(from), byEnd.higherEntry(to))
                .filter(Objects::nonNull)
                .map(Map.Entry::getValue)
                .filter(other -> secondsBetween(Math.min(to, other.to()), Math.max(from, other.from()))
                        < (other.metres() < Jump.PLAIN_METRES ? BESIDE_SECONDS : SHORTEST_HALT_SECONDS))
                .findFirst()
                .orElse(null);
    }

    private double secondsBetween(int first, int last) {
        return epochs.get(last).time().secondsSince(epochs.get(first).time());
    }

    private List<Episode> neighbours(int from, int to) {
        Integer before = byEnd.floorKey(from);
        return byEnd.tailMap(before == null ? from : before, true).values().stream()
                .takeWhile(other -> other.from() < to || !isOccupation(to, other.from()))
                .filter(other -> from < other.to() || !isOccupation(other.to(), from))
                .toList();
    }

    private boolean isOccupation(int first, int last) {
        return !announced.get(first, last + 1).isEmpty() || secondsBetween(first, last) >= SHORTEST_HALT_SECONDS;
    }

    List<Episode> uncertain() {
        return byEnd.values().stream()
                .filter(episode -> episode.ground() != Episode.Ground.CERTAIN)
                .toList();
    }

    void replace(Episode episode, @Nullable Episode other) {
        byEnd.compute(episode.to(), (end, old) -> other);
    }

    /** How many episodes have ended by an epoch. */
    int countUpTo(int epoch) {
        return byEnd.headMap(epoch, true).size();
    }

    /** The epochs at which episodes begin and end, which a pass must have. */
    public BitSet ends() {
        BitSet ends = new BitSet();
        for (Episode episode : byEnd.values()) {
            ends.set(episode.from());
            ends.set(episode.to());
        }
        return ends;
    }

    /** What a pass is to allow before an epoch. */
    public Move before(int epoch) {
        Map.Entry<Integer, Episode> next = byEnd.ceilingEntry(epoch);
        if (next == null || next.getValue().from() >= epoch) {
            return Move.NONE;
        }
        Episode episode = next.getValue();
        return epoch < episode.to()
                ? Move.UNDER_WAY
                : episode.ground() == Episode.Ground.CERTAIN
                        ? Move.TO_ANYWHERE
                        : new Move(false, Math.pow(episode.metres() + ALLOWANCE_METRES, 2));
    }

    /** What the antenna does at each epoch. */
    public List<AntennaState> states() {
        int last = epochs.size() - 1;

        AntennaState[] states = new AntennaState[epochs.size()];
        Arrays.fill(states, AntennaState.STATIC);
        for (Episode episode : byEnd.values()) {
            states[episode.to()] =
                    episode.ground() == Episode.Ground.RETURNED ? AntennaState.STATIC : AntennaState.NEW_OCCUPATION;
            Arrays.fill(
                    states,
                    isOccupation(0, episode.from()) ? episode.from() + 1 : 0,
                    isOccupation(episode.to(), last) ? episode.to() : last + 1,
                    AntennaState.KINEMATIC);
        }
        return Arrays.asList(states);
    }
}
