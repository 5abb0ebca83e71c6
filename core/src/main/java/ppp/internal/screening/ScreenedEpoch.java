package ppp.internal.screening;

import java.util.List;
import ppp.internal.corrections.ZenithDelay;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.input.rinex.ObservationEvent;
import ppp.internal.input.rinex.StationHeader;

/**
 * An epoch ready for any model.
 *
 * @param site the marker's position from the code solution, at which the observations are linearised
 * @param intervalSeconds the usual time between epochs here
 * @param clockMetres the receiver's clock that was taken out of the first constellation's observations
 */
public record ScreenedEpoch(
        GpsTime time,
        Site site,
        ZenithDelay zenith,
        StationHeader station,
        List<ObservationEvent> events,
        List<ScreenedSatellite> satellites,
        CodeNoise codeNoise,
        double intervalSeconds,
        double clockMetres) {

    public ScreenedEpoch with(List<ScreenedSatellite> others, double interval) {
        return new ScreenedEpoch(time, site, zenith, station, events, others, codeNoise, interval, clockMetres);
    }

    public boolean has(ObservationEvent.Kind kind) {
        return !events.isEmpty() && events.stream().anyMatch(event -> event.kind() == kind);
    }
}
