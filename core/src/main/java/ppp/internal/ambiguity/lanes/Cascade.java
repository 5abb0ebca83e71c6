package ppp.internal.ambiguity.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ppp.internal.ambiguity.search.DifferenceSet;
import ppp.internal.ambiguity.search.LaneEstimate;
import ppp.internal.ambiguity.search.LaneVariable;
import ppp.internal.ambiguity.search.NarrowLanes;
import ppp.internal.ambiguity.search.PartialFixing;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.gnss.LaneKind;
import ppp.internal.gnss.Satellite;
import ppp.internal.integers.IntegerPosterior;

/**
 * Fixes one epoch's extra-wide, wide and narrow lanes in turn, each given those before. A stage that leaves large
 * residuals on several satellites is undone, and ends the cascade.
 */
public final class Cascade {
    public static final int FEWEST_NARROW_LANES = 4;

    private static final double RESIDUAL_SIGMAS = 5;
    private static final double AGREEMENT_SIGMAS = 4;
    private static final int MOST_FAMILIES = 16;

    private final FloatEpoch epoch;
    private final LaneRounding rounding;
    private final Fixer fixer;
    private final LaneEstimate estimate;
    private final Set<Satellite> wideLaneFixed = new HashSet<>();
    private final List<LaneValue> lanes = new ArrayList<>();

    private final FixingPlan plan;
    private final Set<Satellite> excluded;
    private boolean failed;
    private Set<Satellite> misfits = Set.of();

    /** The variables are the epoch's own, and may be followed by others that are to be conditioned along. */
    Cascade(
            FloatEpoch epoch,
            List<LaneVariable> variables,
            LaneRounding rounding,
            FixingPlan plan,
            Set<Satellite> excluded) {
        this.excluded = excluded;
        this.epoch = epoch;
        this.rounding = rounding;
        this.plan = plan;
        fixer = plan.fixer();
        boolean needsAverages = plan.needsAverages() && !plan.roundsLanes();
        estimate = new LaneEstimate(epoch, variables, needsAverages ? MOST_FAMILIES : 0);
        if (needsAverages) {
            addAverages();
        }
        if (plan.roundsLanes()) {
            lanes.addAll(LaneValue.ofRounding(rounding, epoch));
        }
    }

    public static FixedEpoch resolve(FloatEpoch epoch, LaneRounding rounding, FixingPlan plan) {
        // Rows that hold the rounded lanes have already gained all that those can give.
        if (plan.level() == FixingLevel.OFF || (plan.level() == FixingLevel.WL && plan.rowsHoldLanes())) {
            return FixedEpoch.unchanged(epoch, plan.roundsLanes() ? LaneValue.ofRounding(rounding, epoch) : List.of());
        }
        return withoutMisfit(
                excluded -> new Cascade(epoch, LaneVariable.of(epoch), rounding, plan, excluded), cascade -> {
                    FixedEpoch wide = cascade.wideLanes();
                    return plan.level() == FixingLevel.FULL ? cascade.stage(LaneKind.NL, wide) : wide;
                });
    }

    /** An earlier epoch's fixes on the same arcs, without a search. Null if a lane is gone, or the phases no longer fit them. */
    public static @Nullable FixedEpoch again(FloatEpoch epoch, FixedEpoch before) {
        if (before.conditions().isEmpty()) {
            return FixedEpoch.unchanged(epoch, before.lanes());
        }
        LaneEstimate estimate = new LaneEstimate(epoch, LaneVariable.of(epoch), 0);
        for (LaneEstimate.Condition condition : before.conditions()) {
            LaneVariable lane = condition.lane().among(estimate.variables());
            LaneVariable pivot = condition.pivot().among(estimate.variables());
            if (lane == null || pivot == null) {
                return null;
            }
            estimate.fix(lane, pivot, condition.cycles());
        }
        estimate.widenReceiver(before.widening());
        return misfits(epoch, estimate).isEmpty() ? FixedEpoch.of(estimate, before.lanes()) : null;
    }

    /** Runs a cascade and, if one satellite alone makes it fail, another that leaves that satellite float. */
    static <T extends @Nullable Object> T withoutMisfit(
            Function<Set<Satellite>, Cascade> cascades, Function<Cascade, T> run) {
        Cascade first = cascades.apply(Set.of());
        T result = run.apply(first);
        return first.misfits.size() == 1 ? run.apply(cascades.apply(first.misfits)) : result;
    }

    /** The first two stages. */
    FixedEpoch wideLanes() {
        return stage(LaneKind.WL, stage(LaneKind.EWL, FixedEpoch.unchanged(epoch, List.of())));
    }

    LaneEstimate estimate() {
        return estimate;
    }

    boolean hasFailed() {
        return failed;
    }

    /** Brings in what the lanes' averages know, each family with an unknown receiver bias. */
    private void addAverages() {
        Map<Integer, Integer> biases = new HashMap<>();
        for (LaneVariable variable : estimate.variables()) {
            LaneAverage average =
                    variable.lane() == LaneVariable.NARROW ? null : rounding.average(variable.name(), variable.lane());
            if (average != null) {
                int bias = biases.computeIfAbsent(
                        variable.family(),
                        unused -> estimate.addUnknown(estimate.cycles(variable.index()) - average.meanCycles()));
                estimate.condition(variable.index(), bias, average.meanCycles(), average.variance());
            }
        }
        biases.values().forEach(estimate::settle);
    }

    /** The solution after this stage; the one before if it fails, or an earlier one did. */
    private FixedEpoch stage(LaneKind kind, FixedEpoch before) {
        boolean byAverages = plan.roundsLanes() && kind != LaneKind.NL;
        List<LaneVariable> all = estimate.bestFirst(estimate.variables().stream()
                .filter(variable -> variable.kind() == kind && variable.family() < LaneVariable.EPOCH_FAMILIES)
                .toList());
        List<LaneVariable> candidates = new ArrayList<>();
        for (LaneVariable variable : all) {
            if (!failed
                    && !isExcluded(variable)
                    && variable.observed().biases().isFixable(variable.lane())
                    && (kind != LaneKind.NL || wideLaneFixed.contains(variable.name()))) {
                candidates.add(variable);
            }
        }
        PartialFixing.Fix fix = byAverages
                ? rounded(candidates)
                : kind == LaneKind.NL ? narrowLanes(candidates) : PartialFixing.fix(estimate, candidates, 1, false);
        List<LaneValue> values = byAverages ? List.of() : values(all, fix);
        if (fix != null) {
            condition(fix, kind);
        }
        all.forEach(variable -> estimate.settle(variable.index()));
        failed |= fix != null && !residualsStaySmall();
        lanes.addAll(values);
        if (failed) {
            // Rounded lanes are listed from the start, and count as fixed no more than any that were undone.
            lanes.replaceAll(value -> value.kind().compareTo(kind) >= 0 ? value.unfixed() : value);
            return before.with(lanes);
        }

        return FixedEpoch.of(estimate, lanes);
    }

    /** Every fixer answers to the weights of all candidates: only lanes that are certain among those count as fixed. */
    private PartialFixing.@Nullable Fix narrowLanes(List<LaneVariable> candidates) {
        IntegerPosterior.Belief<DifferenceSet> belief = NarrowLanes.weigh(estimate, candidates, FEWEST_NARROW_LANES);
        if (belief == null) {
            return null;
        }
        if (fixer != Fixer.BIE) {
            return PartialFixing.fix(
                    estimate, NarrowLanes.certain(belief, candidates), FEWEST_NARROW_LANES, fixer == Fixer.ROUNDING);
        }
        estimate.widenReceiver(NarrowLanes.spread(belief, FEWEST_NARROW_LANES));
        return new PartialFixing.Fix(belief.set(), belief.cycles(), belief.integers(), belief.certain());
    }

    /** The lanes that rounding has fixed, as far as the float solution does not contradict them. */
    private PartialFixing.@Nullable Fix rounded(List<LaneVariable> candidates) {
        List<LaneVariable> fixed = new ArrayList<>(candidates);
        fixed.removeIf(variable -> Double.isNaN(roundedInteger(variable)));
        while (true) {
            DifferenceSet set = new DifferenceSet(estimate, fixed);
            double[] integers = new double[set.size()];
            LaneVariable worst = null;
            for (int i = 0; i < integers.length; i++) {
                integers[i] = roundedInteger(set.members.get(i)) - roundedInteger(set.pivots.get(i));
                worst = Math.abs(integers[i] - set.floats[i]) > AGREEMENT_SIGMAS * Math.sqrt(set.covariance[i][i])
                        ? set.members.get(i)
                        : worst;
            }
            if (worst == null) {
                return integers.length == 0 ? null : PartialFixing.Fix.of(set, integers);
            }
            LaneVariable contradicted = worst;
            fixed.removeIf(variable -> variable.index() == contradicted.index());
            lanes.replaceAll(value -> value.lane() == contradicted.lane()
                            && value.satellite().satellite().equals(contradicted.name())
                    ? value.unfixed()
                    : value);
        }
    }

    private double roundedInteger(LaneVariable variable) {
        LaneAverage average = rounding.average(variable.name(), variable.lane());
        return average == null ? Double.NaN : average.integer();
    }

    private void condition(PartialFixing.Fix fix, LaneKind kind) {

        for (int i = 0; i < fix.set().size(); i++) {
            LaneVariable member = fix.set().members.get(i);
            LaneVariable pivot = fix.set().pivots.get(i);
            estimate.fix(member, pivot, fix.cycles()[i]);

            if (kind == LaneKind.WL) {
                wideLaneFixed.add(member.name());
                wideLaneFixed.add(pivot.name());
            }
        }
    }

    boolean isExcluded(LaneVariable variable) {
        return excluded.contains(variable.name());
    }

    boolean residualsStaySmall() {
        misfits = misfits(epoch, estimate);
        misfits.removeAll(excluded);
        return misfits.isEmpty();
    }

    private static Set<Satellite> misfits(FloatEpoch epoch, LaneEstimate estimate) {
        Set<Satellite> misfits = new HashSet<>();
        double[] change = estimate.stateChange();
        for (FloatEpoch.RowResidual residual : epoch.residuals()) {
            if (residual.row().carrier() && residual.sigmasAfter(change) > RESIDUAL_SIGMAS) {
                misfits.add(residual.satellite().satellite());
            }
        }
        return misfits;
    }

    /** Each lane against the pivot of its family's fix, or else against its best member. */
    private List<LaneValue> values(List<LaneVariable> bestFirst, PartialFixing.@Nullable Fix fix) {
        Map<Integer, LaneVariable> pivots = new HashMap<>();
        double[] integers = new double[estimate.variables().size()];
        Arrays.fill(integers, Double.NaN);
        for (int i = 0; fix != null && i < fix.set().size(); i++) {
            LaneVariable pivot = fix.set().pivots.get(i);
            pivots.put(pivot.family(), pivot);
            if (fix.certain()[i]) {
                integers[pivot.index()] = 0;
                integers[fix.set().members.get(i).index()] = fix.integers()[i];
            }
        }
        List<LaneValue> values = new ArrayList<>();
        for (LaneVariable own : bestFirst) {
            LaneVariable pivot = Objects.requireNonNullElse(pivots.putIfAbsent(own.family(), own), own);
            double variance = estimate.covariance(own.index(), pivot.index(), own.index(), pivot.index());
            values.add(new LaneValue(
                    own.observed(),
                    own.lane(),
                    own.kind(),
                    pivot.name(),
                    estimate.cycles(own.index()) - estimate.cycles(pivot.index()),
                    Math.sqrt(Math.max(0, variance)),
                    integers[own.index()]));
        }
        return values;
    }
}
