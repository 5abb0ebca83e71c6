package ppp.internal.products;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What makes one product line better than another that covers the same time, among a folder's files as in the archives.
 * Each merit outweighs all later ones together. Among equals, final products come before rapid ones.
 */
public enum LineMerit {
    PHASE_BIASES("it has matching phase biases"),
    /** Counts only if a model wants it, and is not worth predicted or streamed products. */
    THIRD_BAND("it has phase biases on a third band"),
    FINAL_OR_RAPID("final and rapid products come before near-real-time and ultra-rapid ones"),
    /** The clocks within an orbit file are minutes apart. */
    CLOCK_FILE("it has a clock file");

    /** Follows "because". */
    final String reason;

    LineMerit(String reason) {
        this.reason = reason;
    }

    /** Every set of merits that a line can have, for a search that stops at the first line it finds. */
    public static List<Set<LineMerit>> bestFirst() {
        List<Set<LineMerit>> sets = new ArrayList<>();
        int count = values().length;
        for (int lacking = 0; lacking < 1 << count; lacking++) {
            Set<LineMerit> set = EnumSet.noneOf(LineMerit.class);
            for (int i = 0; i < count; i++) {
                if ((lacking >> (count - 1 - i) & 1) == 0) {
                    set.add(values()[i]);
                }
            }
            if (!set.contains(THIRD_BAND) || set.containsAll(Set.of(PHASE_BIASES, FINAL_OR_RAPID))) {
                sets.add(set);
            }
        }
        return sets;
    }
}
