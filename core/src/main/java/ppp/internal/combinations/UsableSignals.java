package ppp.internal.combinations;

import ppp.internal.signals.Slots;

/**
 * What a satellite offers at an epoch: masks of the slots with a code, of those with a phase, and of the fixed lanes.
 */
public record UsableSignals(int codes, int phases, int lanes) {
    public static final UsableSignals ALL = new UsableSignals(Slots.ALL, Slots.ALL, Slots.ALL);
    public static final UsableSignals MAIN_PAIR = new UsableSignals(Slots.MAIN_PAIR, Slots.MAIN_PAIR, Slots.NONE);
    public static final UsableSignals MAIN_PHASES = new UsableSignals(Slots.NONE, Slots.MAIN_PAIR, Slots.NONE);

    /** What a filter takes between two full updates, of which it forms the ionosphere-free carrier alone. */
    public static final UsableSignals CARRIER = new UsableSignals(Slots.NONE, Slots.ALL, Slots.NONE);

    public boolean hasCodes() {
        return codes != Slots.NONE;
    }

    public UsableSignals sharedWith(UsableSignals other) {
        return new UsableSignals(codes & other.codes, phases & other.phases, lanes & other.lanes);
    }

    public int count() {
        return Integer.bitCount(codes) + Integer.bitCount(phases) + Integer.bitCount(lanes);
    }

    /** All three masks in one number. */
    public int key() {
        return codes | phases << 8 | lanes << 16;
    }
}
