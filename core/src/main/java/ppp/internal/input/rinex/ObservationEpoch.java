package ppp.internal.input.rinex;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;

/**
 * The observations of one instant.
 *
 * @param time the receiver's time tag on the GPS scale, not corrected for any recorded clock offset
 * @param header the header in force; the same instance until it changes
 * @param powerFailure whether the receiver restarted since the previous epoch
 * @param events those met since the previous epoch, in the order of the file
 */
public record ObservationEpoch(
        GpsTime time,
        StationHeader header,
        boolean powerFailure,
        List<SatelliteObservations> satellites,
        List<ObservationEvent> events) {
    /** An epoch that no event precedes. */
    public ObservationEpoch(
            GpsTime time, StationHeader header, boolean powerFailure, List<SatelliteObservations> satellites) {
        this(time, header, powerFailure, satellites, List.of());
    }

    public ObservationEpoch withEvents(List<ObservationEvent> others) {
        return events.isEmpty() && others.isEmpty()
                ? this
                : new ObservationEpoch(time, header, powerFailure, satellites, others);
    }

    public ObservationEpoch with(List<SatelliteObservations> others) {
        return new ObservationEpoch(time, header, powerFailure, others, events);
    }

    /** With another block of the same instant: some programs write one per system or band, and some archives keep a file for each. A system that repeats a value is a duplicate, and is reported. */
    public ObservationEpoch mergedWith(ObservationEpoch other, Warnings warnings) {
        Map<Satellite, SatelliteObservations> own = new LinkedHashMap<>();
        satellites.forEach(observed -> own.put(observed.satellite(), observed));
        Set<GnssSystem> repeated = EnumSet.noneOf(GnssSystem.class);
        List<SatelliteObservations> added = new ArrayList<>();
        for (SatelliteObservations observed : other.satellites) {
            SatelliteObservations known = own.get(observed.satellite());
            SatelliteObservations both = known == null ? observed : known.completedBy(observed);
            if (both == null) {
                repeated.add(observed.satellite().system());
            } else {
                added.add(both);
            }
        }
        added.stream()
                .filter(observed -> !repeated.contains(observed.satellite().system()))
                .forEach(observed -> own.put(observed.satellite(), observed));
        if (!repeated.isEmpty()) {
            warnings.add("duplicate-epoch", "epochs given more than once were used once", time);
        }
        Map<Satellite, Integer> channels = new TreeMap<>(other.header.glonassChannels());
        channels.putAll(header.glonassChannels());
        return new ObservationEpoch(
                time,
                channels.size() == header.glonassChannels().size() ? header : header.withChannels(channels),
                powerFailure || other.powerFailure,
                List.copyOf(own.values()),
                events);
    }
}
