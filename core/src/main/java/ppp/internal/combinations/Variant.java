package ppp.internal.combinations;

import ppp.internal.gnss.Names;

/** The terms of the {@code wl-ewl} range. */
public enum Variant {
    OPTIMAL,
    PHASE_ONLY,
    TWO_LANES_ONE_CODE,
    ONE_LANE_TWO_CODES;

    @Override
    public String toString() {
        return Names.of(this);
    }
}
