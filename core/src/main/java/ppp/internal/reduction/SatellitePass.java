package ppp.internal.reduction;

import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.products.Antenna;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.SatelliteProducts;
import ppp.internal.signals.SignalBiases;
import ppp.internal.signals.Slots;

/** What lasts from one of a satellite's epochs to the next: its model, its wind-up and the jumps at midnight. */
final class SatellitePass {
    private static final double MIDNIGHT_SIGMA_METRES = 0.005;

    /** A satellite that was last seen longer before has begun a new pass. */
    private static final double LONGEST_CROSSING_SECONDS = 1800;

    private final Warnings warnings;
    private SatelliteModel model;
    private @Nullable SatelliteModel yesterday;
    private GpsTime lastTime = new GpsTime(0);
    private double windUpCycles;

    /** The flags since the last epoch that was reduced. Those of an epoch without a position must not be lost with it. */
    private int lostLock;

    private ReducedSatellite.Datum datum = new ReducedSatellite.Datum(new double[Slots.MOST], 0);
    private @Nullable SignalBiases lastBiases;

    SatellitePass(SatelliteModel model, Warnings warnings) {
        this.model = model;
        this.warnings = warnings;
    }

    /** Takes up a change of day, of signals or of the receiver's antenna. */
    void follow(SatelliteProducts products, BandPlan plan, Antenna antenna, GpsTime time) {
        if (!model.serves(products, plan, antenna)) {
            yesterday = model.products().equals(products) ? null : model;
            model = new SatelliteModel(products, plan, antenna, time, warnings);
        }
    }

    @Nullable
    Transmission transmission(SatelliteObservations observed, GpsTime time) {
        Transmission sent = model.transmission(observed, time);
        lostLock |= sent == null ? Slots.NONE : sent.lostLock();
        return sent;
    }

    /** Null where the satellite cannot be modelled. */
    @Nullable
    RangeTerms terms(Transmission sent, Receiver receiver, double maskRadians) {
        RangeTerms terms = model.terms(sent, receiver, maskRadians, windUpCycles);
        windUpCycles = terms == null ? windUpCycles : terms.windUpCycles();
        return terms;
    }

    ReducedSatellite reduced(
            Transmission sent,
            RangeTerms terms,
            Receiver receiver,
            SignalLevel level,
            ReducedSatellite.Ionosphere ionosphere) {
        boolean continuous = crossMidnight(sent, receiver);
        lastTime = receiver.time();
        int restarted = followBiases(terms.biases(), sent.satellite());
        if (sent.state().predictionSigmaMetres() > 0
                || (sent.clock().predictionSigmaMetres() > 0
                        && !model.products().clock().isBroadcast())) {
            warnings.add(
                    "predicted-products",
                    "predicted orbits or clocks had to be used, which are decimetres worse than observed ones; solve"
                            + " again when later products are out",
                    receiver.time().date());
        }
        double[] codes = new double[sent.plan().size()];
        double[] phases = new double[codes.length];
        for (int slot = 0; slot < codes.length; slot++) {
            codes[slot] = sent.codeMetres()[slot] - terms.code(slot);
            phases[slot] = sent.phaseMetres()[slot] - terms.phase(slot);
            if (Math.abs(codes[slot]) > BadCodes.ABSURD_RESIDUAL_METRES) {
                codes[slot] = Double.NaN;
                warnings.add(
                        "signal-codes-bad",
                        "codes left out while they are kilometres from the range",
                        sent.satellite().system().label() + " "
                                + sent.plan().codes().get(slot).codeName());
            }
        }
        ReducedSatellite.Tracking tracking = new ReducedSatellite.Tracking(
                lostLock,
                sent.halfCycles(),
                continuous ? restarted : Slots.ALL,
                sent.dopplerMetresPerSecond() - terms.rangeRateMetresPerSecond(),
                terms.receiverClock(),
                level.noiseFactor(sent));
        lostLock = Slots.NONE;
        return new ReducedSatellite(
                sent.satellite(),
                terms.biases(),
                terms.geometry(receiver),
                new ReducedSatellite.ProductErrors(
                        sent.clock(),
                        Math.hypot(sent.state().sigmaMetres(), sent.state().predictionSigmaMetres())),
                codes,
                phases,
                sent.strength(),
                tracking,
                datum,
                ionosphere);
    }

    /**
     * Models midnight with both days' products, whether or not an epoch lies there: the difference is the jump. False if
     * that fails.
     */
    private boolean crossMidnight(Transmission today, Receiver receiver) {
        SatelliteModel old = yesterday;
        yesterday = null;
        if (old == null || receiver.time().secondsSince(lastTime) > LONGEST_CROSSING_SECONDS) {
            return old == null;
        }
        Receiver atMidnight = receiver.at(GpsTime.startOf(receiver.time().date()));
        Transmission sent = old.transmission(today.observed(), atMidnight.time());
        Transmission sentToday = model.transmission(today.observed(), atMidnight.time());
        RangeTerms before = sent == null ? null : old.terms(sent, atMidnight, 0, windUpCycles);
        RangeTerms terms = sentToday == null ? null : model.terms(sentToday, atMidnight, 0, windUpCycles);
        if (sent == null || before == null || terms == null || !sent.plan().equals(today.plan())) {
            warnings.add(
                    "midnight-restart",
                    "ambiguities restart at midnight, because the two days' products or signals do not meet there",
                    today.satellite() + " " + receiver.time().date());
            return false;
        }
        double[] metres = datum.phaseMetres().clone();
        for (int slot = 0; slot < sent.plan().size(); slot++) {
            metres[slot] += before.phase(slot) - terms.phase(slot);
        }
        datum = new ReducedSatellite.Datum(
                metres, datum.varianceM2() + sent.clock().varianceM2() + MIDNIGHT_SIGMA_METRES * MIDNIGHT_SIGMA_METRES);
        return true;
    }

    /** The slots whose phase bias has just begun, ended or started to follow a drift, and so has stepped. */
    @SuppressWarnings("ReferenceEquality")
    private int followBiases(SignalBiases biases, Satellite satellite) {
        SignalBiases old = lastBiases;
        lastBiases = biases;
        if (old == biases || (old != null && old.sameTrust(biases))) {
            return Slots.NONE;
        }
        reportCodeBiases(biases, satellite);
        return old == null || !old.plan().equals(biases.plan())
                ? Slots.NONE
                : (old.biasedPhases() ^ biases.biasedPhases()) | (old.driftingPhases() ^ biases.driftingPhases());
    }

    private void reportCodeBiases(SignalBiases biases, Satellite satellite) {
        for (int slot = 0; slot < biases.plan().size(); slot++) {
            if (!biases.codeBiases().get(slot).isKnown()) {
                warnings.add(
                        "code-bias-estimated",
                        "the products have no bias for " + satellite.system().label() + " "
                                + biases.plan().codes().get(slot).codeName()
                                + ", so it is estimated wherever that code is used",
                        satellite);
            }
        }
    }
}
