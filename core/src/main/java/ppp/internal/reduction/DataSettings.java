package ppp.internal.reduction;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.input.formats.IonosphereFile;
import ppp.internal.signals.SignalRequest;

/**
 * Which observations are used and how they are reduced; shared by all solutions of one pass over a file.
 *
 * @param systems empty for all that have products
 * @param from the first time used
 * @param to the first time no longer used
 * @param intervalSeconds 0 for every epoch
 * @param antennaType replaces the header's: model and, after blanks, the radome
 * @param strict whether an uncalibrated receiver antenna is an error
 * @param explain the satellite and time whose model is wanted term by term
 * @param causal whether nothing may be chosen or learned from observations later than the epoch that it is used at
 * @param oceanLoading false for what does not stand on the ground
 */
public record DataSettings(
        Set<GnssSystem> systems,
        SignalRequest signals,
        @Nullable GpsTime from,
        @Nullable GpsTime to,
        double intervalSeconds,
        double elevationMaskDegrees,
        @Nullable String antennaType,
        @Nullable Double antennaHeightMetres,
        boolean strict,
        @Nullable IonosphereFile ionosphere,
        @Nullable Explain explain,
        boolean causal,
        boolean oceanLoading) {
    public static final double DEFAULT_MASK_DEGREES = 7;
    public static final DataSettings DEFAULT = new DataSettings(
            Set.of(),
            new SignalRequest(List.of(), SignalRequest.ALL_BANDS),
            null,
            null,
            0,
            DEFAULT_MASK_DEGREES,
            null,
            null,
            false,
            null,
            null,
            false,
            true);

    public DataSettings causally() {
        return new DataSettings(
                systems,
                signals,
                from,
                to,
                intervalSeconds,
                elevationMaskDegrees,
                antennaType,
                antennaHeightMetres,
                strict,
                ionosphere,
                explain,
                true,
                oceanLoading);
    }

    public DataSettings with(
            Set<GnssSystem> chosen, @Nullable GpsTime first, @Nullable GpsTime end, @Nullable Double heightMetres) {
        return new DataSettings(
                chosen,
                signals,
                first,
                end,
                intervalSeconds,
                elevationMaskDegrees,
                antennaType,
                heightMetres,
                strict,
                ionosphere,
                explain,
                causal,
                oceanLoading);
    }

    /** A null type keeps the one that is set; a null height is the header's. */
    public DataSettings withAntenna(@Nullable String type, @Nullable Double heightMetres) {
        return new DataSettings(
                systems,
                signals,
                from,
                to,
                intervalSeconds,
                elevationMaskDegrees,
                type == null ? antennaType : type,
                heightMetres,
                strict,
                ionosphere,
                explain,
                causal,
                oceanLoading);
    }

    public DataSettings withMask(double degrees) {
        return new DataSettings(
                systems,
                signals,
                from,
                to,
                intervalSeconds,
                degrees,
                antennaType,
                antennaHeightMetres,
                strict,
                ionosphere,
                explain,
                causal,
                oceanLoading);
    }

    /** A satellite at the epoch nearest to a time. */
    public record Explain(Satellite satellite, GpsTime time) {}
}
