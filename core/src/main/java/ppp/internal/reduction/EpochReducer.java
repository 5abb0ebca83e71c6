package ppp.internal.reduction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.PendingEvents;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.SatelliteLookup;
import ppp.internal.signals.SatelliteProducts;
import ppp.internal.signals.SignalChoice;
import ppp.internal.signals.Slots;

/** Subtracts the model from one epoch's observations after another. */
final class EpochReducer {
    private final DataSettings settings;
    private final ReceiverModel station;
    private final SignalChoice signals;
    private final Warnings warnings;
    private final CodeSolver codeSolver = new CodeSolver();
    private final BadCodes badCodes;
    private final Map<Satellite, SatellitePass> passes = new HashMap<>();
    private final PendingEvents events = new PendingEvents();
    private final EpochTally tally;
    private boolean powerFailed;
    private @Nullable Explanation explanation;

    EpochReducer(
            DataSettings settings, ReceiverModel station, SignalChoice signals, EpochTally tally, Warnings warnings) {
        this.settings = settings;
        this.station = station;
        this.signals = signals;
        this.tally = tally;
        this.warnings = warnings;
        badCodes = new BadCodes(settings.elevationMaskDegrees(), warnings);
    }

    @Nullable
    Explanation explanation() {
        return explanation;
    }

    /** How high the codes that gave no place on Earth put the receiver; 0 if they put it nowhere. */
    double orbitHeightMetres() {
        return codeSolver.orbitHeightMetres();
    }

    /** Null if the epoch has no code solution; its events then pass to the next. */
    @Nullable
    ReducedEpoch reduce(ObservationEpoch epoch, SatelliteLookup day) {
        events.addAll(epoch.events());
        powerFailed |= epoch.powerFailure();
        List<Transmission> transmissions = day.products().hasOrbits() ? transmissions(epoch, day) : List.of();
        SignalLevel level = SignalLevel.of(transmissions);
        List<CodeRange> ranges = new ArrayList<>(transmissions.size());
        for (Transmission sent : transmissions) {
            CodeRange range = sent.range(level);
            if (range != null) {
                ranges.add(range);
            }
        }
        CodeSolution code = codeSolver.solve(epoch.time(), ranges);
        if (code == null) {
            tally.note(
                    epoch.time(),
                    transmissions.isEmpty()
                            ? EpochTally.Outcome.NO_PRODUCTS
                            : CodeSolver.areRedundant(ranges) ? EpochTally.Outcome.MISFIT : EpochTally.Outcome.TOO_FEW);
            return null;
        }
        Predicate<Satellite> bad = badCodes.judge(epoch.time(), code);
        tally.note(
                epoch.time(),
                code.rmsMetresWithout(bad) > CodeSolution.FAR_METRES
                        ? EpochTally.Outcome.POOR_FIT
                        : EpochTally.Outcome.REDUCED);
        transmissions.removeIf(sent -> bad.test(sent.satellite()));
        Receiver receiver = station.at(epoch.time(), code, day.products());
        ReducedEpoch reduced = new ReducedEpoch(
                epoch.time(),
                receiver.site(),
                receiver.zenith(),
                code.clockMetres(Constellation.GPS),
                powerFailed,
                station.header(),
                events.take(),
                satellites(transmissions, receiver, level));
        powerFailed = false;
        return reduced;
    }

    /** Of the satellites that have products and signals at this epoch. */
    private List<Transmission> transmissions(ObservationEpoch epoch, SatelliteLookup day) {
        station.follow(epoch.header(), day.products());
        List<Transmission> transmissions = new ArrayList<>(epoch.satellites().size());
        for (SatelliteObservations observed : epoch.satellites()) {
            SatelliteProducts products = day.of(observed.satellite(), epoch.time());
            BandPlan plan = products == null ? null : signals.plan(products);
            Transmission sent = products == null || plan == null
                    ? null
                    : pass(products, plan, epoch.time()).transmission(observed, epoch.time());
            if (sent != null) {
                transmissions.add(sent);
            }
        }
        return transmissions;
    }

    private SatellitePass pass(SatelliteProducts products, BandPlan plan, GpsTime time) {
        SatellitePass pass = passes.get(products.satellite());
        if (pass == null) {
            pass = new SatellitePass(new SatelliteModel(products, plan, station.antenna(), time, warnings), warnings);
            passes.put(products.satellite(), pass);
        }
        pass.follow(products, plan, station.antenna(), time);
        return pass;
    }

    private List<ReducedSatellite> satellites(List<Transmission> transmissions, Receiver receiver, SignalLevel level) {
        List<ReducedSatellite> satellites = new ArrayList<>(transmissions.size());
        for (Transmission sent : transmissions) {
            SatellitePass pass = Objects.requireNonNull(passes.get(sent.satellite()));
            RangeTerms terms = pass.terms(sent, receiver, Math.toRadians(settings.elevationMaskDegrees()));
            if (terms != null) {
                satellites.add(pass.reduced(
                        sent,
                        terms,
                        receiver,
                        level,
                        IonospherePrior.of(settings.ionosphere(), terms, receiver, warnings)));
                explainIfNearest(sent, terms, receiver);
            }
        }
        // One whose only code was absurd.
        satellites.removeIf(satellite -> satellite.codeSlots() == Slots.NONE);
        return satellites;
    }

    private void explainIfNearest(Transmission sent, RangeTerms terms, Receiver receiver) {
        DataSettings.Explain wanted = settings.explain();
        if (wanted != null && wanted.satellite().equals(sent.satellite())) {
            double nearestSeconds =
                    explanation == null ? 300 : Math.abs(explanation.time().secondsSince(wanted.time()));
            if (Math.abs(receiver.time().secondsSince(wanted.time())) < nearestSeconds) {
                explanation = terms.explained(sent, receiver);
            }
        }
    }
}
