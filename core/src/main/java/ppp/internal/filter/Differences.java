package ppp.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.combinations.ModelRow;
import ppp.internal.combinations.UsableSignals;
import ppp.internal.filter.states.ErrorKind;
import ppp.internal.filter.states.SparseRow;
import ppp.internal.filter.states.StateKind;
import ppp.internal.filter.states.StationNoise;
import ppp.internal.signals.Slots;

/**
 * One epoch's rows: each satellite's signals minus those of a pivot of its constellation, combined as the model says.
 * Rows that share a satellite are correlated, and their covariance is kept in full.
 */
final class Differences implements KalmanUpdate.NoiseCovariance {
    /** A model's row for a satellite against a pivot. */
    record Difference(Contribution satellite, Contribution pivot, ModelRow row) {
        /** +1 for the satellite, -1 for the pivot, 0 for any other. */
        int sign(Contribution other) {
            return other == satellite ? 1 : other == pivot ? -1 : 0;
        }
    }

    private record Offer(Contribution satellite, UsableSignals signals) {
        UsableSignals lentTo(Offer other) {
            return satellite.choice.lent(signals.sharedWith(other.signals));
        }
    }

    /** By constellation; then the one that lends most signals, and of those the highest. */
    private static final Comparator<Offer> PIVOT_FIRST = (a, b) -> {
        int order = a.satellite().constellation().compareTo(b.satellite().constellation());
        order = order != 0
                ? order
                : Integer.compare(b.lentTo(b).count(), a.lentTo(a).count());
        return order != 0
                ? order
                : Double.compare(
                        b.satellite().observed.geometry().elevationRadians(),
                        a.satellite().observed.geometry().elevationRadians());
    };

    private final StateKind[] geometric;
    private final StateKind[] bandwise;
    private final List<Difference> differences = new ArrayList<>();
    private final List<SparseRow> pool = new ArrayList<>();
    private final List<Contribution> used = new ArrayList<>();

    Differences(List<StateKind> geometric, List<StateKind> bandwise) {
        this.geometric = geometric.toArray(new StateKind[0]);
        this.bandwise = bandwise.toArray(new StateKind[0]);
    }

    List<Difference> list() {
        return differences;
    }

    List<SparseRow> rows() {
        return pool.subList(0, differences.size());
    }

    /** The satellites that are in some row. */
    List<Contribution> used() {
        return used;
    }

    /** The indices of the rows that a satellite is in. */
    int[] rowsOf(Contribution satellite) {
        int[] rows = new int[differences.size()];
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
            if (differences.get(i).sign(satellite) != 0) {
                rows[count++] = i;
            }
        }
        return Arrays.copyOf(rows, count);
    }

    /** Satellites in use beyond one per constellation. */
    int independentSatellites() {
        int count = 0;
        for (int i = 1; i < used.size(); i++) {
            count += used.get(i).constellation() == used.get(i - 1).constellation() ? 1 : 0;
        }
        return count;
    }

    void form(List<Contribution> present) {
        differences.clear();
        used.clear();
        List<Offer> offers = new ArrayList<>(present.size());
        for (Contribution satellite : present) {
            satellite.usedPhases = satellite.restingPhases;
            offers.add(new Offer(satellite, satellite.usableSignals()));
        }
        offers.sort(PIVOT_FIRST);
        for (int i = 1; i < offers.size(); i++) {
            Offer own = offers.get(i);
            Offer pivot = pivot(offers, i);
            List<ModelRow> rows = pivot == null ? List.of() : own.satellite().rows(pivot.lentTo(own));
            if (pivot != null && !rows.isEmpty()) {
                if (!used.contains(pivot.satellite())) {
                    used.add(pivot.satellite());
                }
                used.add(own.satellite());
                for (ModelRow row : rows) {
                    add(new Difference(own.satellite(), pivot.satellite(), row));
                }
            }
        }
    }

    /** The best satellite before this one that shares the most with it: usually the constellation's first. */
    private static @Nullable Offer pivot(List<Offer> offers, int index) {
        Offer own = offers.get(index);
        Offer best = null;
        int most = 1;
        for (int i = 0; i < index && most < own.signals().count(); i++) {
            Offer other = offers.get(i);
            if (other.satellite().constellation() == own.satellite().constellation()) {
                int shared = own.signals().sharedWith(other.signals()).count();
                best = shared > most ? other : best;
                most = Math.max(most, shared);
            }
        }
        return best;
    }

    private void add(Difference difference) {
        if (pool.size() == differences.size()) {
            pool.add(new SparseRow());
        }
        int index = differences.size();
        SparseRow row = pool.get(index);
        differences.add(difference);
        ModelRow form = difference.row();
        double metres = difference.satellite().metres(form) - difference.pivot().metres(form);
        Difference before = index == 0 ? null : differences.get(index - 1);
        if (before != null
                && before.satellite() == difference.satellite()
                && before.row().geometry() == form.geometry()) {
            row.repeatGeometry(pool.get(index - 1), metres);
        } else {
            row.clear(0);
            addPartials(row, difference, geometric);
            row.endGeometry(metres);
        }
        addPartials(row, difference, bandwise);
        double[] phases = form.combination().phase();
        for (int slot = 0; !form.hasFixedLanes() && slot < phases.length; slot++) {
            int used = phases[slot] == 0 ? Slots.NONE : Slots.of(slot);
            difference.satellite().usedPhases |= used;
            difference.pivot().usedPhases |= used;
        }
    }

    private static void addPartials(SparseRow row, Difference difference, StateKind[] kinds) {
        for (StateKind kind : kinds) {
            kind.addPartials(row, difference.satellite().observed, difference.row(), 1);
            kind.addPartials(row, difference.pivot().observed, difference.row(), -1);
        }
    }

    /** Each satellite's code and phase, where every row is the main pair's ionosphere-free code or phase. */
    List<FilterJournal.Observation> observations(StationNoise noise) {
        List<FilterJournal.Observation> observations = new ArrayList<>();
        for (Contribution satellite : used) {
            int[] own = rowsOf(satellite);
            for (ErrorKind kind : List.of(ErrorKind.CODE_NOISE, ErrorKind.PHASE_NOISE)) {
                boolean phase = kind == ErrorKind.PHASE_NOISE;
                int[] rows = new int[own.length];
                int count = 0;
                for (int i : own) {
                    if (differences.get(i).row().carrier() == phase) {
                        rows[count++] = i;
                    }
                }
                // A code that was weighted down has its own size for a variance, which says nothing of its kind.
                if (count > 0 && (phase || satellite.doubtedCodes == Slots.NONE)) {
                    ModelRow row = differences.get(rows[0]).row();
                    observations.add(new FilterJournal.Observation(
                            kind,
                            noise.traits(satellite.observed),
                            satellite.covariance(row, row),
                            Arrays.copyOf(rows, count)));
                }
            }
        }
        return observations;
    }

    @Override
    public double between(int first, int second) {
        Difference a = differences.get(first);
        Difference b = differences.get(second);
        return shared(a, b, a.satellite()) - shared(a, b, a.pivot());
    }

    private static double shared(Difference a, Difference b, Contribution satellite) {
        int sign = b.sign(satellite);
        return sign == 0 ? 0 : sign * satellite.covariance(a.row(), b.row());
    }
}
