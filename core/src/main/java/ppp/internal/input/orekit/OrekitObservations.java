package ppp.internal.input.orekit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.jspecify.annotations.Nullable;
import org.orekit.files.rinex.observation.GlonassSatelliteChannel;
import org.orekit.files.rinex.observation.ObservationData;
import org.orekit.files.rinex.observation.ObservationDataSet;
import org.orekit.files.rinex.observation.RinexObservation;
import org.orekit.files.rinex.observation.RinexObservationHeader;
import org.orekit.gnss.ObservationType;
import org.orekit.gnss.SatInSystem;
import org.orekit.gnss.SatelliteSystem;
import ppp.internal.gnss.Carrier;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.rinex.ObservationHeader;
import ppp.internal.input.rinex.ObservationReader;
import ppp.internal.input.rinex.ObservationSelection;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.input.rinex.ParsedEpoch;
import ppp.internal.input.rinex.ParsedEpochs;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.input.text.Satellites;

/** Orekit's RINEX observations as our records. */
public final class OrekitObservations {

    private OrekitObservations() {}

    /** From an object that the caller has parsed. The name stands for the object in messages. */
    public static ObservationSource open(Path name, RinexObservation observations, ObservationSelection selection) {
        return new ObservationReader(
                name, header(observations.getHeader()), ParsedEpochs.of(epochs(observations)), selection);
    }

    static List<ParsedEpoch> epochs(RinexObservation observations) {
        RinexObservationHeader header = observations.getHeader();
        Map<Long, List<ObservationDataSet>> epochs = new TreeMap<>();
        for (ObservationDataSet set : observations.getObservationDataSets()) {
            // Orekit takes a recorded clock offset off the time, but not off the codes and phases.
            boolean shifted = !header.getClockOffsetApplied() && Double.isFinite(set.getRcvrClkOffset());
            long tag = OrekitText.gpsNanos(set.getDate().shiftedBy(shifted ? set.getRcvrClkOffset() : 0));
            epochs.computeIfAbsent(tag, time -> new ArrayList<>()).add(set);
        }
        return epochs.entrySet().stream().map(OrekitObservations::epoch).toList();
    }

    private static ParsedEpoch epoch(Map.Entry<Long, List<ObservationDataSet>> sets) {
        List<ParsedEpoch.Columns> records = new ArrayList<>();
        for (ObservationDataSet set : sets.getValue()) {
            SatInSystem satellite = set.getSatellite();
            List<ObservationData> columns = set.getObservationData();
            // In a mixed RINEX 2 file, a GPS satellite may go without its letter.
            char system = satellite.getSystem() == SatelliteSystem.MIXED
                    ? 'G'
                    : satellite.getSystem().getKey();
            double[] values = new double[columns.size()];
            byte[] lossOfLock = new byte[values.length];
            byte[] strength = new byte[values.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = columns.get(i).getValue();
                lossOfLock[i] = (byte) columns.get(i).getLossOfLockIndicator();
                strength[i] = (byte) columns.get(i).getSignalStrength();
            }
            records.add(
                    new ParsedEpoch.Columns(system, satellite.getTwoDigitsRinexPRN(), values, lossOfLock, strength));
        }
        return new ParsedEpoch(
                new GpsTime(sets.getKey()), sets.getValue().get(0).getEventFlag() == 1, records);
    }

    static ObservationHeader header(RinexObservationHeader header) {
        boolean hasHeight = Double.isFinite(header.getAntennaHeight());
        Vector2D across =
                header.getEccentricities() == null || header.getEccentricities().isNaN()
                        ? Vector2D.ZERO
                        : header.getEccentricities();
        Map<Satellite, Integer> channels = new TreeMap<>();
        for (GlonassSatelliteChannel channel : header.getGlonassChannels()) {
            Satellite satellite =
                    Satellites.solvable('R', channel.getSatellite().getPRN());
            if (satellite != null
                    && channel.getK() >= Carrier.LOWEST_CHANNEL
                    && channel.getK() <= Carrier.HIGHEST_CHANNEL) {
                channels.put(satellite, channel.getK());
            }
        }
        Map<Character, List<String>> types = new HashMap<>();
        header.getTypeObs()
                .forEach((system, list) -> types.put(
                        system.getKey(),
                        list.stream().map(ObservationType::getName).toList()));
        StationHeader station = new StationHeader(
                text(header.getMarkerName()),
                text(header.getMarkerNumber()),
                text(header.getReceiverType()),
                text(header.getAntennaType()),
                hasHeight ? new Vec3(across.getX(), across.getY(), header.getAntennaHeight()) : Vec3.ZERO,
                channels,
                text(header.getAntennaNumber()),
                text(header.getReceiverNumber()),
                text(header.getReceiverVersion()));
        return ObservationHeader.of(header.getFormatVersion(), station, hasHeight, types);
    }

    private static String text(@Nullable String field) {
        return Objects.requireNonNullElse(field, "").strip();
    }
}
