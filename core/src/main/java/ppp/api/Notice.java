package ppp.api;

import ppp.internal.gnss.Warning;
import ppp.internal.gnss.WarningSeverity;

/** Something that was left out or substituted. */
public final class Notice {
    private final Warning warning;
    private final WarningSeverity severity;

    Notice(Warning warning, WarningSeverity severity) {
        this.warning = warning;
        this.severity = severity;
    }

    /** As in {@code summary.json}, such as {@code "receiver-antenna-unknown"}. Later releases keep it. */
    public String code() {
        return warning.code();
    }

    /** {@code "note"}, {@code "warning"} or {@code "serious"}. */
    public String severity() {
        return severity.toString();
    }

    public String message() {
        return warning.message();
    }

    @Override
    public String toString() {
        return severity() + ": " + message();
    }
}
