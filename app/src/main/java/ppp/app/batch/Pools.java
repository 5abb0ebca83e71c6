package ppp.app.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ppp.app.output.BatchComparison;
import ppp.app.output.Choices;
import ppp.app.output.ComparedRow;
import ppp.app.output.PooledEpochs;
import ppp.app.output.RowLabel;
import ppp.app.output.StoredSummary;
import ppp.internal.evaluation.ErrorCurve;
import ppp.internal.evaluation.ErrorPool;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.solution.RoundingSuccess;

/** Gathers finished jobs into the rows of a comparison. It keeps a few numbers for each session, and no epochs. */
final class Pools {
    private record Member(StoredEpochs epochs, Choices choices, ComparedRow.Job job) {}

    private static final class Pool {
        final String key;
        final String model;
        final List<Member> members = new ArrayList<>();
        PooledEpochs epochs = PooledEpochs.NONE;
        List<RoundingSuccess> rounding = List.of();
        boolean causal = true;
        boolean timed = true;

        Pool(String key, String model) {
            this.key = key;
            this.model = model;
        }

        Choices choices() {
            return Choices.of(this::joined);
        }

        private String joined(String option) {
            return members.stream()
                    .map(member -> member.choices().get(option))
                    .filter(value -> !value.isEmpty())
                    .distinct()
                    .sorted()
                    .collect(Collectors.joining("/"));
        }

        /** The level is always shown, and the others where the row's name has them, which is where they were lists. */
        String text() {
            int end = key.contains(" (") ? key.indexOf(" (") : key.length();
            List<String> listed = List.of(key.substring(0, end).split(Row.SEPARATOR, -1));
            Choices choices = choices();
            return model
                    + Choices.OPTIONS.stream()
                            .filter(option -> option.equals("ar") || listed.contains(choices.get(option)))
                            .map(option -> " " + option + "=" + choices.get(option))
                            .collect(Collectors.joining())
                    + (causal ? " causal" : "")
                    + key.substring(end);
        }
    }

    private final Map<String, Pool> pools = new HashMap<>();
    private double samplingSeconds = Double.POSITIVE_INFINITY;
    private double longestSeconds;
    private int jobsWithoutCurve;

    void add(StoredResults.Result result, StoredSummary summary, StoredSessions stored, boolean ownReference) {
        Pool pool = pools.computeIfAbsent(result.row(), key -> new Pool(key, result.model()));
        ComparedRow.Job job =
                new ComparedRow.Job(summary.name(), Verdicts.cell(summary.verdict()), ownReference, stored.sessions());
        pool.members.add(
                new Member(new StoredEpochs(result.folder(), stored, summary.smoothed()), summary.choices(), job));
        pool.causal &= summary.causal();
        pool.timed &= !summary.singleEpochs();
        pool.rounding = RoundingSuccess.pooled(Stream.concat(pool.rounding.stream(), summary.rounding().stream()));
        pool.epochs = pool.epochs.plus(summary.statistics());
        samplingSeconds = Math.min(samplingSeconds, stored.samplingSeconds());
        for (SessionResult session : stored.sessions()) {
            longestSeconds = Math.max(longestSeconds, session.lengthSeconds());
        }
    }

    /** Reads every job's epochs, one row after the other. */
    BatchComparison compare() {
        List<String> texts = pools.values().stream().map(Pool::text).toList();
        List<ComparedRow> rows = new ArrayList<>();
        for (Pool pool : pools.values().stream()
                .sorted(Comparator.<Pool>comparingInt(own -> StoredResults.rank(own.model))
                        .thenComparing(own -> own.key))
                .toList()) {
            // A default level and the same one given with --ar are different settings under one label.
            String text = pool.text() + (Collections.frequency(texts, pool.text()) > 1 ? " [" + pool.key + "]" : "");
            ErrorCurve curve = new ErrorCurve(samplingSeconds, longestSeconds);
            for (Member member : pool.members) {
                jobsWithoutCurve += !pool.timed || member.epochs().addTo(curve) ? 0 : 1;
            }
            ErrorPool errors = ErrorPool.of(
                    pool.timed,
                    sink -> pool.members.forEach(member -> member.epochs().addTo(sink)));
            rows.add(ComparedRow.of(
                    new RowLabel(pool.key, text, pool.model, pool.choices()),
                    pool.members.stream().map(Member::job).toList(),
                    pool.timed,
                    pool.epochs,
                    errors,
                    curve.points(),
                    pool.rounding));
        }
        return new BatchComparison(rows);
    }

    /** How many jobs {@link #compare} had to leave out of the curves. */
    int jobsWithoutCurve() {
        return jobsWithoutCurve;
    }
}
