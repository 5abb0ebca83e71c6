package ppp.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Signal;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.screening.Slip;
import ppp.internal.signals.Slots;
import ppp.internal.solution.Slips;

/** Puts losses of lock into a station's observations. Each phase comes back flagged, and with a new integer. */
final class Outages {
    private static final int LARGEST_JUMP = 50;

    /** Nothing is tracked from one time until just before another. */
    record Outage(GpsTime from, GpsTime to) {}

    private record Phase(Satellite satellite, Signal signal) {}

    private final List<Outage> outages;
    private final double raggedSeconds;
    private final Map<Phase, Long> offsets = new HashMap<>();
    private final Map<Phase, Integer> passed = new HashMap<>();
    private final Map<Phase, NavigableMap<GpsTime, Long>> jumps = new HashMap<>();
    private final HeldEpochs broken;

    /** Each phase is lost up to {@code raggedSeconds} earlier, and found up to as much later. */
    Outages(HeldEpochs clean, List<Outage> outages, double raggedSeconds) {
        this.outages = outages;
        this.raggedSeconds = raggedSeconds;
        broken = clean.edited(this::edited);
    }

    static Outages every(HeldEpochs clean, double firstSeconds, double periodSeconds, double seconds) {
        GpsTime end = clean.epochs().get(clean.epochs().size() - 1).time();
        return new Outages(
                clean,
                Stream.iterate(
                                clean.epochs().get(0).time().plusSeconds(firstSeconds),
                                time -> time.plusSeconds(seconds).isBefore(end),
                                time -> time.plusSeconds(periodSeconds))
                        .map(time -> new Outage(time, time.plusSeconds(seconds)))
                        .toList(),
                0);
    }

    HeldEpochs observations() {
        return broken;
    }

    /** The slips of outages that were bridged with other cycles than were put in, each with its errors. */
    List<String> wronglyBridged(Slips slips) {
        List<String> wrong = new ArrayList<>();
        for (Slip slip : slips.first()) {
            if (slip.isBridged() && slip.outage() != null) {
                List<Long> errors = IntStream.range(0, slip.plan().size())
                        .filter(slot -> Slots.has(slip.slots(), slot))
                        .mapToObj(slot -> slip.cycles()[slot] - putIn(slip, slot))
                        .toList();
                if (errors.stream().anyMatch(cycles -> cycles != 0)) {
                    wrong.add(slip.time() + " " + slip.satellite() + " " + errors);
                }
            }
        }
        return wrong;
    }

    private long putIn(Slip slip, int slot) {
        Map.Entry<GpsTime, Long> jump = jumps.getOrDefault(
                        new Phase(slip.satellite(), slip.plan().phases().get(slot)), new TreeMap<>())
                .floorEntry(slip.time());
        return jump == null ? 0 : jump.getValue();
    }

    private SatelliteObservations edited(GpsTime time, SatelliteObservations observed) {
        if (outages.stream().anyMatch(outage -> !time.isBefore(outage.from()) && time.isBefore(outage.to()))) {
            return null;
        }
        double[] phases = observed.phaseCycles().clone();
        long flags = 0;
        for (int i = 0; i < phases.length; i++) {
            Phase phase = new Phase(observed.satellite(), observed.signals().get(i));
            for (int k = passed.getOrDefault(phase, 0); k < outages.size() && !Double.isNaN(phases[i]); k++) {
                SplittableRandom random = new SplittableRandom(Objects.hash(
                        outages.get(k).from().nanos(),
                        phase.satellite().index(),
                        phase.signal().phaseName()));
                if (time.isBefore(outages.get(k).from().plusSeconds(-raggedSeconds * random.nextDouble()))) {
                    break;
                }
                if (time.isBefore(outages.get(k).to().plusSeconds(raggedSeconds * random.nextDouble()))) {
                    phases[i] = Double.NaN;
                } else {
                    long jump = random.nextInt(-LARGEST_JUMP, LARGEST_JUMP + 1);
                    jumps.computeIfAbsent(phase, unused -> new TreeMap<>()).merge(time, jump, Long::sum);
                    offsets.merge(phase, jump, Long::sum);
                    flags |= 1L << i;
                    passed.put(phase, k + 1);
                }
            }
            phases[i] += offsets.getOrDefault(phase, 0L);
        }
        return observed.with(observed.codeMetres(), phases).flagged(flags);
    }
}
