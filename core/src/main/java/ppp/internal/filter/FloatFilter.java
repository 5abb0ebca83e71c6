package ppp.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.combinations.Model;
import ppp.internal.combinations.ModelMatrix;
import ppp.internal.combinations.UsableSignals;
import ppp.internal.filter.states.EndedArcs;
import ppp.internal.filter.states.Move;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.filter.states.StateEstimate;
import ppp.internal.filter.states.StateKind;
import ppp.internal.filter.states.States;
import ppp.internal.filter.states.StationNoise;
import ppp.internal.gnss.Gaps;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.VectorSums;
import ppp.internal.gnss.Warnings;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.Slots;

/**
 * The Kalman filter of every model, with float ambiguities.  An epoch is
 * {@link #predict}, {@link #test} and, if that finds it solvable, {@link #update}.
 */
public final class FloatFilter {
    /** The integers of a satellite that has no lane fixed. */
    static final double[] NOTHING_FIXED = new double[0];

    /** A satellite's states outlast a gap this long. */
    private static final double KEPT_SECONDS = 300;

    /** While no whitened innovation reaches this, the search for faults is spared. */
    private static final double SUSPICIOUS_SIGMAS = 3;

    private static final int FEWEST_DIFFERENCES = 3;

    private final ModelMatrix matrix;
    private final Warnings warnings;
    private final StationNoise noise;
    private final States states;
    private final Differences differences;
    private final FaultTreatment treatment;
    private final KalmanUpdate update = new KalmanUpdate();
    private final Map<Satellite, Contribution> latest = new LinkedHashMap<>();
    private final List<Contribution> present = new ArrayList<>();
    private final FilterJournal journal;
    private final boolean learning;
    private @Nullable ScreenedEpoch epoch;
    private boolean moved;

    public FloatFilter(ModelMatrix matrix, NoiseLevels levels, Warnings warnings) {
        this(matrix, levels, warnings, FilterJournal.NONE, false);
    }

    private FloatFilter(
            ModelMatrix matrix, NoiseLevels levels, Warnings warnings, FilterJournal journal, boolean learning) {
        this.matrix = matrix;
        this.warnings = warnings;
        this.journal = journal;
        this.learning = learning;
        noise = new StationNoise(levels);
        states = new States(noise, learning, journal);
        differences = new Differences(states.geometric(), states.bandwise());
        treatment = new FaultTreatment(
                learning ? FaultTreatment.Limits.LEARNING : FaultTreatment.Limits.SOLVING, states, warnings);
    }

    /** A filter that repeats a solution's pass for a smoother, and so reports nothing. */
    public static FloatFilter retraced(ModelMatrix matrix, NoiseLevels levels, FilterJournal journal) {
        return new FloatFilter(matrix, levels, new Warnings(), journal, false);
    }

    /** A small filter for learning the model. It must be given nothing but the main pair. */
    public static FloatFilter learning(NoiseLevels levels, FilterJournal journal) {
        return new FloatFilter(ModelMatrix.of(Model.DUAL_IF), levels, new Warnings(), journal, true);
    }

    /** Between two epochs: gives what brings the filter back here. It must not be keeping ended arcs. */
    public Runnable checkpoint() {
        List<Runnable> parts = new ArrayList<>(List.of(states.vector().checkpoint()));
        states.kinds().forEach(kind -> parts.add(kind.checkpoint()));
        Map<Satellite, Contribution> satellites = new LinkedHashMap<>(latest);
        ScreenedEpoch last = epoch;
        return () -> {
            parts.forEach(Runnable::run);
            latest.clear();
            latest.putAll(satellites);
            epoch = last;
        };
    }

    /** Where the velocity of a drift is among a learning filter's states. */
    public int[] driftIndices() {
        return states.drift().indices();
    }

    /** After the tests: where the position is among the states, and then each satellite's first ambiguity. */
    public int[] positionAndAmbiguityIndices() {
        return IntStream.concat(
                        IntStream.range(StateEstimate.POSITION, StateEstimate.ZENITH_DELAY),
                        differences.used().stream()
                                .mapToInt(satellite -> states.ambiguities().index(satellite.observed, 0))
                                .filter(index -> index >= 0))
                .toArray();
    }

    /** Holds a receiver that does not move at a known position. Call it before any epoch. */
    public void holdAt(Vec3 positionMetres, double sigmaMetres) {
        states.position().startAt(positionMetres, sigmaMetres * sigmaMetres);
    }

    /** For a track, and for finding moves: takes no more for the site's own errors than a calm site can have. */
    public void keepSiteCalm() {
        states.siteError().keepCalm();
    }

    /** Keeps the ambiguities of arcs that end, for {@link #arcs()}. */
    public void keepEndedArcs() {
        states.endedArcs().keep();
    }

    public List<EndedArcs.Ambiguity> arcs() {
        return states.endedArcs().all();
    }

    /** The states as they stand after epochs that gave no update. */
    public FloatEpoch withoutSatellites() {
        return new FloatEpoch(states.vector(), noise, states.position().metres(), List.of(), List.of());
    }

    public StationNoise noise() {
        return noise;
    }

    /** Multiplies the covariance of all states, as if all errors so far had been so much larger. */
    public void widen(double factor) {
        for (int i = 0; factor != 1 && i < states.vector().size(); i++) {
            VectorSums.scale(states.vector().covariances(i), states.vector().size(), factor);
        }
    }

    /** Moves every state on to an epoch. */
    public void predict(ScreenedEpoch next, NoiseLevels levels, Move move) {
        predict(next, levels, move, UsableSignals.ALL);
    }

    /** The same for an update that takes only some of the signals. */
    public void predict(ScreenedEpoch next, NoiseLevels levels, Move move, UsableSignals taken) {
        double seconds = epoch == null ? 0 : Math.abs(next.time().secondsSince(epoch.time()));
        epoch = next;
        moved = move.freesPosition();
        noise.follow(next, levels);
        states.position().follow(move);
        for (StateKind kind : states.kinds()) {
            kind.predict(next, seconds);
        }
        present.clear();
        for (ScreenedSatellite observed : next.satellites()) {
            present.add(predict(observed, next, taken));
        }

        for (Iterator<Contribution> all = latest.values().iterator(); all.hasNext(); ) {
            Contribution satellite = all.next();
            double absentSeconds = Math.abs(next.time().secondsSince(satellite.time));
            if (absentSeconds > KEPT_SECONDS && Gaps.isGap(absentSeconds, next.intervalSeconds())) {
                forget(satellite.observed);
                all.remove();
            }
        }
    }

    private Contribution predict(ScreenedSatellite observed, ScreenedEpoch next, UsableSignals taken) {
        Contribution before = latest.get(observed.satellite());
        if (before != null && !observed.plan().continues(before.observed.plan())) {
            forget(before.observed);
            before = null;
        }
        StateKind.Step step = before == null
                ? null
                : new StateKind.Step(before.observed, observed, before.time, next.time(), taken.hasCodes());
        for (StateKind kind : states.kinds()) {
            if (step != null) {
                kind.predict(step);
            }
            kind.prepare(observed);
        }
        RowChoice choice = before != null && before.choice.serves(observed.biases(), next.codeNoise(), noise.levels())
                ? before.choice
                : new RowChoice(matrix, observed, next.codeNoise(), noise.levels());
        GpsTime lastCodes = before == null ? null : before.codesTime;
        double seconds = lastCodes == null
                ? Double.POSITIVE_INFINITY
                : Math.abs(next.time().secondsSince(lastCodes));
        Contribution now =
                new Contribution(observed, next.time(), choice, WhiteNoise.of(observed, seconds, noise), taken);
        now.codesTime = learning || taken.hasCodes() ? next.time() : lastCodes;
        if (before != null) {
            now.doubtedBefore = before.doubtedPhases & ~before.restartedPhases;
            now.laneCycles = before.lanesGoingOn(observed);
            now.restingPhases = taken.hasCodes() ? Slots.NONE : before.usedPhases & observed.phaseSlots();
        }
        latest.put(observed.satellite(), now);
        return now;
    }

    private void forget(ScreenedSatellite satellite) {
        states.kinds().forEach(kind -> kind.restart(satellite, Slots.ALL));
        states.vector().removeAll(satellite.satellite());
    }

    /** Takes up the integers of each satellite's lanes, NaN where float, for rows that hold them. True if any is new. */
    public boolean holdLanes(Map<Satellite, double[]> integers) {
        boolean changed = false;
        for (Contribution satellite : present) {
            double[] cycles = integers.getOrDefault(satellite.observed.satellite(), NOTHING_FIXED);
            for (int lane = 0; lane < satellite.laneCycles.length; lane++) {
                double held = satellite.laneCycles[lane];
                // The lasting errors have absorbed part of an integer that now proves wrong.
                if (!Double.isNaN(held) && (lane >= cycles.length || cycles[lane] != held)) {
                    states.phaseErrors().restart(satellite.observed, Slots.ALL);
                }
            }
            changed |= !Arrays.equals(cycles, satellite.laneCycles);
            satellite.laneCycles = cycles;
        }
        return changed;
    }

    /** Tests the epoch's observations against the prediction, and treats the faulty ones, the worst first. */
    public Findings test() {
        while (prepare()) {
            FaultSearch.Fault fault = update.largestWhitenedInnovation() > SUSPICIOUS_SIGMAS
                    ? FaultSearch.worst(differences, update, treatment.leastSigmas())
                    : null;

            if (fault == null) {
                return findings(true);
            }
            treatment.treat(fault);
        }
        return findings(false);
    }

    private boolean prepare() {
        differences.form(present);
        if (differences.independentSatellites() < FEWEST_DIFFERENCES) {
            return false;
        }
        if (!update.prepare(states.vector(), differences.rows(), differences)) {
            // Left as they are, the states would fail every later epoch too.
            warnings.add(
                    "filter-restart",
                    "the filter lost its precision, and all ambiguities restart",
                    Objects.requireNonNull(epoch).time());
            states.endedArcs().clear();
            latest.keySet().forEach(states.vector()::removeAll);
            present.forEach(satellite -> satellite.restartedPhases = Slots.ALL);
            return false;
        }
        return true;
    }

    private Findings findings(boolean solvable) {
        List<Findings.Faulty> faults = new ArrayList<>();
        for (Contribution satellite : present) {
            int codes = satellite.rejectedCodes | satellite.doubtedCodes;
            int phases = satellite.restartedPhases | satellite.doubtedPhases;
            if ((codes | phases) != Slots.NONE) {
                faults.add(new Findings.Faulty(satellite.observed, codes, phases, satellite.restartedPhases));
            }
        }
        return new Findings(solvable, faults, solvable ? update.chiSquare() : ChiSquare.NONE);
    }

    /** Takes in the observations that passed the tests. */
    public FloatEpoch update() {
        ScreenedEpoch now = Objects.requireNonNull(epoch);
        if (journal.isListening()) {
            journal.updated(
                    differences.rows(), update.weighted(), learning ? differences.observations(noise) : List.of());
        }
        double[] change = update.apply(states.vector());
        if (moved) {
            Site site = now.site();
            double aboveMetres = site.up().dot(states.position().metres().minus(site.positionMetres()));
            states.wetDelay()
                    .followHeight(
                            site.heightMetres() + aboveMetres, states.position().sigmaMetres());
        }
        return FloatEpoch.of(states, noise, differences, change);
    }
}
