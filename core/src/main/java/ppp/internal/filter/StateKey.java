package ppp.internal.filter;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Satellite;

/** The name of one of the filter's unknowns. */
public record StateKey(
        Kind kind, @Nullable Satellite satellite, @Nullable Band band) {
    /** The first six belong to the receiver, and are the filter's first states in this order. */
    public enum Kind {
        X,
        Y,
        Z,
        WET_DELAY,
        NORTH_GRADIENT,
        EAST_GRADIENT,
        /** The slant delay on L1. */
        IONOSPHERE,
        /** What orbit, clock, troposphere and multipath leave on all of a satellite's signals for a while. */
        RANGE_ERROR,
        AMBIGUITY,
        CODE_BIAS,
        /** The lasting error of a phase whose integer has been taken out. */
        PHASE_ERROR
    }

    /** How many states belong to the receiver. */
    public static final int RECEIVER_STATES = 6;

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StateKey key
                && key.kind == kind
                && key.band == band
                && Objects.equals(key.satellite, satellite);
    }

    @Override
    public int hashCode() {
        return ((satellite == null ? 0 : satellite.index()) * 23 + (band == null ? 0 : band.ordinal())) * 11
                + kind.ordinal();
    }
}
