package ppp.app.fetch;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import ppp.app.fetch.TransferFailure.Reason;

/**
 * How long the outcome of a search stands before the archives are asked again.
 *
 * @param better why each file failed that could have given a better line
 * @param lacking why each further file failed
 */
record Settlement(List<Set<Reason>> better, List<Set<Reason>> lacking) {
    /** By then the final products of a day have appeared, if they ever will. */
    static final int DAYS_UNTIL_FINAL = 30;

    /** By then a day's observations and rapid products have appeared. */
    private static final int DAYS_UNTIL_RAPID = 2;

    private static final Duration RECHECK_AFTER = Duration.ofHours(6);
    private static final Duration RECHECK_SOON_AFTER = Duration.ofHours(1);
    private static final Instant FOR_GOOD = Instant.parse("9999-01-01T00:00:00Z");

    /** A bad certificate may last for years, so another archive's clear answer counts beside it. */
    boolean mayHaveMissedABetterLine() {
        return better.stream()
                .anyMatch(reasons -> !isCertain(reasons) && !reasons.equals(Set.of(Reason.ABSENT, Reason.UNTRUSTED)));
    }

    /** For the search that this file stands for; {@code awaiting} if it lacks what comes soon after a day's end. */
    Instant until(Wanted file, boolean awaiting, Instant now) {
        boolean transferFailed = lacking.stream()
                .anyMatch(reasons -> reasons.contains(Reason.BROKEN) || reasons.equals(Set.of(Reason.UNREACHABLE)));
        if (transferFailed || mayHaveMissedABetterLine()) {
            return now;
        }
        long ageDays = ChronoUnit.DAYS.between(file.day(), LocalDate.ofInstant(now, ZoneOffset.UTC));
        if (ageDays <= DAYS_UNTIL_FINAL) {
            boolean soon = file.isProvisional() || (awaiting && ageDays <= DAYS_UNTIL_RAPID);
            return now.plus(soon ? RECHECK_SOON_AFTER : RECHECK_AFTER);
        }
        boolean certain = better.stream().allMatch(Settlement::isCertain)
                && lacking.stream().allMatch(Settlement::isCertain);
        return certain ? FOR_GOOD : now.plus(RECHECK_AFTER);
    }

    private static boolean isCertain(Set<Reason> reasons) {
        return reasons.stream().allMatch(reason -> reason == Reason.ABSENT);
    }
}
