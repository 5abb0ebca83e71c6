package ppp.internal.screening;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.corrections.ZenithDelay;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Site;
import ppp.internal.input.rinex.ObservationEvent;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.signals.Slots;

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

    ScreenedEpoch with(CodeNoise noise) {
        return new ScreenedEpoch(time, site, zenith, station, events, satellites, noise, intervalSeconds, clockMetres);
    }

    @Nullable
    ScreenedSatellite find(Satellite wanted) {
        for (ScreenedSatellite satellite : satellites) {
            if (satellite.satellite().index() == wanted.index()) {
                return satellite;
            }
        }
        return null;
    }

    /** How many satellites have two phases that go on from an earlier epoch. */
    public int linksWith(ScreenedEpoch earlier) {
        int links = 0;
        for (ScreenedSatellite now : satellites) {
            ScreenedSatellite before = earlier.find(now.satellite());
            links += before != null && now.pairSince(before) != Slots.NONE ? 1 : 0;
        }
        return links;
    }

    public boolean has(ObservationEvent.Kind kind) {
        return !events.isEmpty() && events.stream().anyMatch(event -> event.kind() == kind);
    }
}
