package ppp.internal.input.formats;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Satellite;

/**
 * An SP3 file.
 *
 * @param centre the analysis centre's three letters, in upper case, such as GRG or COD; empty if unknown
 * @param antennaModel the ANTEX model named in the comments, such as IGS20_2290; empty if none
 * @param broadcastClocks the systems whose clocks are only those of the navigation message
 */
public record OrbitFile(
        Path file,
        String centre,
        String frame,
        String antennaModel,
        Map<Satellite, Track> tracks,
        ProductLine line,
        Set<GnssSystem> broadcastClocks)
        implements LineProduct {

    /** Whether none of its clocks is precise. */
    public boolean hasOnlyBroadcastClocks() {
        return !broadcastClocks.isEmpty()
                && tracks.keySet().stream().allMatch(satellite -> broadcastClocks.contains(satellite.system()));
    }

    /**
     * A satellite's valid positions in increasing time; bad or absent ones are left out.
     *
     * @param xyzMetres three values per epoch
     * @param clockSeconds NaN where absent
     * @param orbitAgeSeconds see {@link PredictionAges#of}, as for the clocks
     */
    public record Track(
            long[] gpsNanos,
            double[] xyzMetres,
            double[] clockSeconds,
            double[] orbitAgeSeconds,
            double[] clockAgeSeconds) {
        /** The clocks that are present. */
        public ClockFile.Track clocks() {
            int[] valid = IntStream.range(0, gpsNanos.length)
                    .filter(i -> !Double.isNaN(clockSeconds[i]))
                    .toArray();
            return new ClockFile.Track(
                    Arrays.stream(valid).mapToLong(i -> gpsNanos[i]).toArray(),
                    Arrays.stream(valid).mapToDouble(i -> clockSeconds[i]).toArray(),
                    clockAgeSeconds.length == 0
                            ? clockAgeSeconds
                            : Arrays.stream(valid)
                                    .mapToDouble(i -> clockAgeSeconds[i])
                                    .toArray());
        }
    }
}
