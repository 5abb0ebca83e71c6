package ppp.internal.ambiguity.lanes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.ambiguity.search.DifferenceSet;
import ppp.internal.ambiguity.search.LaneEstimate;
import ppp.internal.ambiguity.search.LaneVariable;
import ppp.internal.ambiguity.search.NarrowLanes;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.filter.states.EndedArcs;
import ppp.internal.filter.states.MainArc;
import ppp.internal.gnss.GpsTime;
import ppp.internal.integers.IntegerPosterior;

/**
 * The narrow lanes of all of a session's arcs, ended or not, fixed together. The best arcs are weighed first, and
 * the others in groups, each given the integers that are certain so far.
 *
 * @param narrowLanes how many differences are certain
 * @param trackedNarrowLanes how many of them are between arcs that the last epoch has
 */
public record SessionFix(FixedEpoch fixed, int narrowLanes, int trackedNarrowLanes) {
    /** A group that brings nothing is passed over, so many times. */
    private static final int MOST_BARREN_GROUPS = 2;

    /** Null if the last epoch's own lanes fail their checks, or too few arcs have a wide lane. */
    public static @Nullable SessionFix of(
            GpsTime time,
            FloatEpoch last,
            List<EndedArcs.Ambiguity> arcs,
            WideLaneLedger ledger,
            LaneRounding rounding,
            FixingPlan plan) {
        List<LaneVariable> variables = LaneVariable.of(last);
        int ofEpoch = variables.size();
        BitSet tracked = new BitSet();
        for (EndedArcs.Ambiguity ambiguity : arcs) {
            MainArc arc = ambiguity.arc();
            WideLaneLedger.Entry wide = ledger.of(arc);
            if (wide != null && wide.day().equals(arc.end().date())) {
                tracked.set(variables.size(), !arc.end().isBefore(time));
                variables.add(new LaneVariable(
                        variables.size(),
                        arc.last(),
                        LaneVariable.EPOCH_FAMILIES + wide.family(),
                        LaneVariable.NARROW,
                        ambiguity.states(),
                        ambiguity.factors(),
                        -arc.wideLaneShare() * wide.cycles(),
                        arc.cyclesPerMetre()));
            }
        }
        return Cascade.<@Nullable SessionFix>withoutMisfit(
                excluded -> new Cascade(last, variables, rounding, plan, excluded),
                cascade -> of(cascade, variables.subList(ofEpoch, variables.size()), tracked, plan));
    }

    private static @Nullable SessionFix of(Cascade cascade, List<LaneVariable> arcs, BitSet tracked, FixingPlan plan) {
        List<LaneValue> lanes = cascade.wideLanes().lanes();
        if (cascade.hasFailed()) {
            return null;
        }
        Groups groups = new Groups(cascade.estimate(), plan.fixer() == Fixer.BIE);
        groups.fix(
                arcs.stream().filter(variable -> !cascade.isExcluded(variable)).toList());
        if (!groups.used || !cascade.residualsStaySmall()) {
            return null;
        }
        List<LaneVariable> present = arcs.stream()
                .filter(arc -> tracked.get(arc.index()) && groups.certain.get(arc.index()))
                .toList();
        return new SessionFix(
                FixedEpoch.of(cascade.estimate(), lanes),
                groups.certain.cardinality() - groups.pivots.size(),
                present.size()
                        - (int) present.stream()
                                .map(LaneVariable::family)
                                .distinct()
                                .count());
    }

    /** Works through the arcs. */
    private static final class Groups {
        final LaneEstimate estimate;
        final boolean endsWithMean;

        /** The variables whose integers are certain, and their pivots. */
        final BitSet certain = new BitSet();

        final Map<Integer, LaneVariable> pivots = new LinkedHashMap<>();
        boolean used;

        Groups(LaneEstimate estimate, boolean endsWithMean) {
            this.estimate = estimate;
            this.endsWithMean = endsWithMean;
        }

        void fix(List<LaneVariable> all) {
            List<LaneVariable> waiting = estimate.bestFirst(all);
            for (int barren = 0; !waiting.isEmpty() && barren < MOST_BARREN_GROUPS; ) {
                // A pivot stays first in its family, so that every group's integers count from the same one.
                List<LaneVariable> group = new ArrayList<>(pivots.values());
                int taken = Math.min(waiting.size(), Math.max(NarrowLanes.MOST / 2, NarrowLanes.MOST - group.size()));
                group.addAll(waiting.subList(0, taken));
                int fewest = certain.isEmpty() ? Cascade.FEWEST_NARROW_LANES : 1;
                IntegerPosterior.Belief<DifferenceSet> belief = NarrowLanes.weigh(estimate, group, fewest);
                waiting.subList(0, taken).clear();
                boolean found = belief != null && take(belief, fewest, endsWithMean && waiting.isEmpty());
                barren += found ? 0 : 1;
            }
        }

        /** Conditions on the certain lanes, or on the mean of all. False if too few are certain. */
        private boolean take(IntegerPosterior.Belief<DifferenceSet> belief, int fewest, boolean mean) {
            DifferenceSet set = belief.set();
            boolean enough = IntStream.range(0, set.size())
                            .filter(i -> belief.certain()[i])
                            .count()
                    >= fewest;
            if (mean) {
                estimate.widenReceiver(NarrowLanes.spread(belief, fewest));
            }
            for (int i = 0; i < set.size(); i++) {
                LaneVariable member = set.members.get(i);
                LaneVariable pivot = set.pivots.get(i);
                boolean fixed = enough
                        && belief.certain()[i]
                        && pivots.getOrDefault(pivot.family(), pivot).index() == pivot.index();
                if (mean || fixed) {
                    estimate.fix(member, pivot, (mean ? belief.cycles() : belief.integers())[i]);
                    used = true;
                }
                if (fixed) {
                    pivots.putIfAbsent(pivot.family(), pivot);
                    certain.set(pivot.index());
                    certain.set(member.index());
                }
            }
            return enough;
        }
    }
}
