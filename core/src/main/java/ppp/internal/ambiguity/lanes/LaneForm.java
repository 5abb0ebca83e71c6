package ppp.internal.ambiguity.lanes;

import ppp.internal.gnss.Names;

/** Which codes take the geometry and the ionosphere out of a wide-lane phase before it is averaged. */
public enum LaneForm {
    /** Melbourne-Wubbena: the codes of the lane's own two bands. */
    MW,
    /** The least-noise sum of three codes, of Deo and El-Mowafy's paper on wide-lane PPP. */
    THREE_CODES;

    @Override
    public String toString() {
        return Names.of(this);
    }
}
