package ppp.internal.reduction;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Signal;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.input.rinex.SatelliteObservations;

/**
 * A station's epochs with phases that grow as the range does, as RINEX defines them. Some converters write the opposite
 * sign, for all signals or for some. Each signal's sign is found from how its phases change to the next epoch, against
 * the codes.
 */
final class SignedPhases implements ObservationSource {
    /** A range that changes by less tells nothing through the noise of its code. */
    private static final double LEAST_CHANGE_METRES = 10;

    private static final double TOLERATED_SHARE = 0.3;

    /** So many satellites can overturn what was found before. */
    private static final int OVERTURNING_VOTES = 3;

    /** The signs of one system's signals. */
    private static final class Signs {
        final List<Signal> signals;
        final int[] upright;
        final int[] reversed;
        long known;
        long negated;

        Signs(List<Signal> signals) {
            this.signals = signals;
            upright = new int[signals.size()];
            reversed = new int[upright.length];
        }
    }

    private final ObservationSource source;
    private final Warnings warnings;
    private final IdentityHashMap<List<Signal>, Signs> signs = new IdentityHashMap<>();
    private final @Nullable SatelliteObservations[] later = new SatelliteObservations[Satellite.INDEX_LIMIT];
    private @Nullable ObservationEpoch ahead;
    private boolean started;

    SignedPhases(ObservationSource source, Warnings warnings) {
        this.source = source;
        this.warnings = warnings;
    }

    @Override
    public @Nullable ObservationEpoch next() {
        ObservationEpoch epoch = started ? ahead : source.next();
        started = true;
        ahead = epoch == null ? null : source.next();
        if (epoch == null) {
            return null;
        }
        if (ahead != null) {
            Arrays.fill(later, null);
            ahead.satellites().forEach(observed -> later[observed.satellite().index()] = observed);
            epoch.satellites().forEach(this::vote);
        }
        boolean anyNegated = false;
        for (Signs own : signs.values()) {
            decide(own);
            anyNegated |= own.negated != 0;
        }
        return anyNegated
                ? epoch.with(epoch.satellites().stream().map(this::mended).toList())
                : epoch;
    }

    private void vote(SatelliteObservations now) {
        SatelliteObservations then = later[now.satellite().index()];
        if (then == null || !then.signals().equals(now.signals())) {
            return;
        }
        double rangeMetres = Double.NaN;
        for (int i = 0; i < now.signals().size() && Double.isNaN(rangeMetres); i++) {
            rangeMetres = then.codeMetres()[i] - now.codeMetres()[i];
        }
        Signs own = signs.computeIfAbsent(now.signals(), Signs::new);
        for (int i = 0; i < now.signals().size() && Math.abs(rangeMetres) > LEAST_CHANGE_METRES; i++) {
            double ratio = (then.phaseCycles()[i] - now.phaseCycles()[i])
                    * now.signals().get(i).band().centre().wavelengthMetres()
                    / rangeMetres;
            own.upright[i] += Math.abs(ratio - 1) < TOLERATED_SHARE ? 1 : 0;
            own.reversed[i] += Math.abs(ratio + 1) < TOLERATED_SHARE ? 1 : 0;
        }
    }

    private void decide(Signs own) {
        for (int i = 0; i < own.signals.size(); i++) {
            long bit = 1L << i;
            int lead = own.reversed[i] - own.upright[i];
            if (Math.abs(lead) >= ((own.known & bit) == 0 ? 1 : OVERTURNING_VOTES)) {
                if (lead > 0 && (own.negated & bit) == 0) {
                    Signal signal = own.signals.get(i);
                    warnings.add(
                            "phase-sign",
                            "phases that shrink as the range grows have the wrong sign, which was reversed; check the converter",
                            signal.band().system().label() + " " + signal.phaseName());
                }
                own.known |= bit;
                own.negated = lead > 0 ? own.negated | bit : own.negated & ~bit;
            }
            own.upright[i] = 0;
            own.reversed[i] = 0;
        }
    }

    private SatelliteObservations mended(SatelliteObservations observed) {
        long negated = signs.computeIfAbsent(observed.signals(), Signs::new).negated;
        double[] phases = new double[observed.signals().size()];
        Arrays.setAll(phases, i -> (negated >> i & 1) == 0 ? observed.phaseCycles()[i] : -observed.phaseCycles()[i]);
        return observed.with(observed.codeMetres(), phases);
    }

    @Override
    public double fractionRead() {
        return source.fractionRead();
    }

    @Override
    public void close() {
        source.close();
    }
}
