package ppp.internal.input.rinex;

import java.util.Collections;
import java.util.Map;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;

/**
 * What an observation file says about its station. Absent text is empty. The approximate position is left out on
 * purpose: no solution may trust it.
 *
 * @param antennaType model and radome in ANTEX's 20 columns, without trailing blanks
 * @param antennaOffsetMetres from the marker to the antenna reference point: east, north, up
 * @param glonassChannels the frequency channel of each GLONASS satellite that the header lists
 */
public record StationHeader(
        String markerName,
        String markerNumber,
        String receiverType,
        String antennaType,
        Vec3 antennaOffsetMetres,
        Map<Satellite, Integer> glonassChannels,
        String antennaSerial,
        String receiverSerial,
        String firmware) {

    /** A header that gives neither GLONASS channels nor serial numbers. */
    public StationHeader(
            String markerName, String markerNumber, String receiverType, String antennaType, Vec3 antennaOffsetMetres) {
        this(markerName, markerNumber, receiverType, antennaType, antennaOffsetMetres, Map.of(), "", "", "");
    }

    public StationHeader withChannels(Map<Satellite, Integer> channels) {
        return new StationHeader(
                markerName,
                markerNumber,
                receiverType,
                antennaType,
                antennaOffsetMetres,
                Collections.unmodifiableMap(channels),
                antennaSerial,
                receiverSerial,
                firmware);
    }

    /** Whether all but the channels, the serial numbers and the firmware are equal. A record's own equals costs tens of milliseconds when first called. */
    public boolean isSameStation(StationHeader other) {
        return markerName.equals(other.markerName)
                && markerNumber.equals(other.markerNumber)
                && receiverType.equals(other.receiverType)
                && antennaType.equals(other.antennaType)
                && antennaOffsetMetres.minus(other.antennaOffsetMetres).norm() < 1e-9;
    }
}
