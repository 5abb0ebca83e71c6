package ppp.internal.ambiguity.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.LaneKind;
import ppp.internal.gnss.Satellite;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Lane;
import ppp.internal.signals.Slots;

/**
 * One lane of one satellite's arc, in cycles, as a sum of the filter's states.
 *
 * @param family the same for all variables that can be differenced against each other
 * @param lane the index in the plan's lanes; {@link #NARROW} for the first band's ambiguity
 * @param cyclesPerMetre what each slot's phase adds to it
 */
public record LaneVariable(
        int index,
        ScreenedSatellite observed,
        int family,
        int lane,
        int[] states,
        double[] factors,
        double offsetCycles,
        double[] cyclesPerMetre) {
    public static final int NARROW = -1;

    /** Families from here on are free for those of whole sessions. */
    public static final int EPOCH_FAMILIES = Constellation.values().length * Slots.MOST;

    public Satellite name() {
        return observed.satellite();
    }

    public LaneKind kind() {
        return lane == NARROW ? LaneKind.NL : observed.plan().lanes().get(lane).kind();
    }

    /** The same satellite's same lane at another epoch; null if it has none. */
    public @Nullable LaneVariable among(List<LaneVariable> others) {
        for (LaneVariable other : others) {
            if (other.family == family && other.name().index() == name().index()) {
                return other;
            }
        }
        return null;
    }

    /** Every lane whose ambiguities are in an epoch's rows, numbered from 0. */
    public static List<LaneVariable> of(FloatEpoch epoch) {
        List<LaneVariable> variables = new ArrayList<>();
        for (FloatEpoch.Tracked satellite : epoch.satellites()) {
            List<Lane> lanes = satellite.observed().plan().lanes();
            for (int i = 0; i < lanes.size(); i++) {
                Lane lane = lanes.get(i);
                if (satellite.ambiguities()[lane.first()] >= 0 && satellite.ambiguities()[lane.second()] >= 0) {
                    variables.add(of(variables.size(), satellite, i, lane.first(), lane.second()));
                    if (i == 0) {
                        variables.add(of(variables.size(), satellite, NARROW, 0));
                    }
                }
            }
        }
        return variables;
    }

    /** The first slot's ambiguity, less the second's if there is one. */
    private static LaneVariable of(int index, FloatEpoch.Tracked satellite, int lane, int... slots) {
        BandPlan plan = satellite.observed().plan();
        int[] states = new int[slots.length];
        double[] factors = new double[slots.length];
        double[] cyclesPerMetre = new double[plan.size()];
        for (int i = 0; i < slots.length; i++) {
            states[i] = satellite.ambiguities()[slots[i]];
            factors[i] = (i == 0 ? 1 : -1) / plan.carrier(slots[i]).wavelengthMetres();
            cyclesPerMetre[slots[i]] = factors[i];
        }
        int family = plan.constellation().ordinal() * Slots.MOST + lane + 1;
        return new LaneVariable(index, satellite.observed(), family, lane, states, factors, 0, cyclesPerMetre);
    }
}
