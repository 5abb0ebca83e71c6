package ppp.internal.signals;

import java.util.ArrayList;
import java.util.List;
import ppp.internal.corrections.AntennaCorrection;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Signal;
import ppp.internal.gnss.Vec3;
import ppp.internal.products.Antenna;
import ppp.internal.products.Block;
import ppp.internal.products.CodeBias;
import ppp.internal.products.SystemBiases;

/**
 * A satellite's biases on the signals of a plan, and how far each band can be trusted. Masks have a bit per slot.
 *
 * @param phaseBiasMetres zero where none is known
 * @param biasedPhases slots whose phase bias is known, so that their ambiguity is an integer
 * @param derivedPhases slots whose phase bias is derived from a neighbouring band's
 * @param driftingPhases slots that drift against the clocks with no bias to follow them
 * @param uncalibratedPhases slots on which an antenna borrows another frequency's pattern
 * @param fixableLanes a bit per lane of the plan
 * @param separatesIonosphere whether the codes hold the true ionosphere
 */
public record SignalBiases(
        BandPlan plan,
        Block block,
        List<CodeBias> codeBiases,
        double[] phaseBiasMetres,
        int biasedPhases,
        int derivedPhases,
        int driftingPhases,
        int uncalibratedPhases,
        int fixableLanes,
        boolean narrowLaneFixable,
        boolean separatesIonosphere) {

    public static SignalBiases of(SatelliteProducts products, BandPlan plan, int uncalibratedPhases, GpsTime time) {
        Satellite satellite = products.satellite();
        SystemBiases biases = products.biases();
        List<CodeBias> codes = new ArrayList<>();
        double[] phases = new double[plan.size()];
        int biased = 0;
        int derived = 0;
        int drifting = 0;
        for (int slot = 0; slot < plan.size(); slot++) {
            Band band = plan.bands().get(slot);
            CodeBias code = biases.code(satellite, plan.codes().get(slot), time);
            codes.add(band.hasChannels() ? new CodeBias(code.metres(), CodeBias.Source.CHANNEL) : code);
            double metres = biases.phaseMetres(satellite, plan.codes().get(slot), time);
            biased |= Double.isNaN(metres) ? Slots.NONE : Slots.of(slot);
            phases[slot] = Double.isNaN(metres) ? 0 : metres;
            if (band == Band.E5B && Double.isNaN(metres)) {
                int e5a = plan.bands().indexOf(Band.E5A);
                Signal e5aSignal = e5a >= 0 ? plan.codes().get(e5a) : biases.clockSignal(satellite, 1, time);
                double e5aPhase =
                        e5aSignal.band() == Band.E5A ? biases.phaseMetres(satellite, e5aSignal, time) : Double.NaN;
                CodeBias e5aCode = biases.code(satellite, e5aSignal, time);
                double antenna = biases.perFrequencyOffsets() ? e5bAntennaExcessMetres(products.antenna()) : 0;
                phases[slot] = e5bPhaseBias(
                                Double.isNaN(e5aPhase) ? 0 : e5aPhase,
                                e5aCode.metres(),
                                codes.get(slot).metres() + antenna)
                        - antenna;
                biased |= Double.isNaN(e5aPhase) ? Slots.NONE : Slots.of(slot);
                derived |= Slots.of(slot);
            }
            boolean drifts =
                    products.block().hasDriftingBand() && !biases.clockBands().contains(band);
            drifting |= drifts && !biases.followsDrift(satellite, band, time) ? Slots.of(slot) : Slots.NONE;
        }
        int lanes = 0;
        for (int i = 0; i < plan.lanes().size(); i++) {
            Lane lane = plan.lanes().get(i);
            boolean naturallyInteger =
                    Slots.has(derived, lane.first()) && plan.bands().get(lane.second()) == Band.E5A;
            lanes |= naturallyInteger || Slots.hasAll(biased & ~drifting, lane.slots()) ? 1 << i : 0;
        }
        return new SignalBiases(
                plan,
                products.block(),
                codes,
                phases,
                biased,
                derived,
                drifting,
                uncalibratedPhases,
                lanes,
                Slots.hasAll(biased & ~drifting, Slots.MAIN_PAIR) && biases.allowsNarrowLanes(),
                biases.separatesIonosphere(satellite, time));
    }

    /**
     * The E5b-E5a lane is an integer as it is observed, so the corrections to its Melbourne-Wubbena must sum to zero.
     */
    public static double e5bPhaseBias(double e5aPhaseMetres, double e5aCodeMetres, double e5bCodeMetres) {
        double a = Band.E5A.centre().frequencyHz();
        double b = Band.E5B.centre().frequencyHz();
        return (a * e5aPhaseMetres + (b - a) * (b * e5bCodeMetres + a * e5aCodeMetres) / (a + b)) / b;
    }

    /** The same biases for phases that are no integers. */
    public SignalBiases unfixable() {
        return unfixable(Slots.ALL);
    }

    /** The same where only the phases of these slots are no integers. */
    public SignalBiases unfixable(int slots) {
        int lanes = fixableLanes;
        for (int i = 0; i < plan.lanes().size(); i++) {
            lanes &= Slots.hasAny(slots, plan.lanes().get(i).slots()) ? ~(1 << i) : -1;
        }
        return new SignalBiases(
                plan,
                block,
                codeBiases,
                phaseBiasMetres,
                biasedPhases,
                derivedPhases,
                driftingPhases,
                uncalibratedPhases,
                lanes,
                narrowLaneFixable && !Slots.hasAny(slots, Slots.MAIN_PAIR),
                separatesIonosphere);
    }

    /** Whether this differs from another only in the values of its biases. */
    public boolean sameTrust(SignalBiases other) {
        for (int slot = 0; slot < Math.min(codeBiases.size(), other.codeBiases.size()); slot++) {
            if (codeBiases.get(slot).source() != other.codeBiases.get(slot).source()) {
                return false;
            }
        }
        return plan.equals(other.plan)
                && biasedPhases == other.biasedPhases
                && driftingPhases == other.driftingPhases
                && uncalibratedPhases == other.uncalibratedPhases;
    }

    /** Whether a lane of the plan, or the narrow lane for -1, has the biases that make it an integer. */
    public boolean isFixable(int lane) {
        return lane < 0 ? narrowLaneFixable : (fixableLanes >> lane & 1) != 0;
    }

    /** The slots whose code has a bias of unknown metres. */
    public int unbiasedCodes() {
        int slots = 0;
        for (int slot = 0; slot < codeBiases.size(); slot++) {
            slots |= codeBiases.get(slot).source() == CodeBias.Source.UNKNOWN ? Slots.of(slot) : Slots.NONE;
        }
        return slots;
    }

    /** What the satellite's antenna adds to E5b beyond E5a, at the typical nadir angle of nine degrees. */
    private static double e5bAntennaExcessMetres(Antenna antenna) {
        AntennaCorrection.Direction typical =
                AntennaCorrection.Direction.of(new Vec3(0, 0, Math.cos(Math.toRadians(9))));
        AntennaCorrection b = AntennaCorrection.of(antenna.on(Band.E5B).pattern(), typical);
        AntennaCorrection a = AntennaCorrection.of(antenna.on(Band.E5A).pattern(), typical);
        return b.offsetMetres() + b.variationMetres() - a.offsetMetres() - a.variationMetres();
    }
}
