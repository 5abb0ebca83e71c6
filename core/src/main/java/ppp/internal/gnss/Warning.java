package ppp.internal.gnss;

import java.util.List;

/**
 * Something left out, replaced or repaired.
 *
 * @param code a stable name for scripts, such as {@code receiver-antenna-unknown}
 * @param reason what happened and why
 * @param subjects the satellites, signals or lines concerned; possibly only the first of them
 * @param omittedSubjects how many more subjects there were
 */
public record Warning(String code, String reason, List<String> subjects, int omittedSubjects) {
    /** The code of the warning that heights may be off by a decimetre. */
    public static final String RECEIVER_ANTENNA_UNKNOWN = "receiver-antenna-unknown";

    /** The reason and its subjects on one line. */
    public String message() {
        String more = omittedSubjects == 0 ? "" : " and " + omittedSubjects + " more";
        return subjects.isEmpty() ? reason : reason + ": " + String.join(", ", subjects) + more;
    }
}
