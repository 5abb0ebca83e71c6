package ppp.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well1024a;
import ppp.internal.gnss.GpsTime;

/**
 * Compares the convergence times and the accuracy of several ways of solving, pair by pair over the sessions that both have.
 *
 * <p>The n sessions are drawn with replacement, and the interval lies between the quantiles a and 1 - a of the mean
 * difference, where a = Phi(sqrt(n / (n - 1)) t(0.025, n - 1)). With a = 0.025 it would be too narrow for few sessions.
 * This is the expanded percentile interval of Hesterberg (2014), "What Teachers Should Know about the Bootstrap",
 * arXiv:1411.5279.
 */
public final class PairedBootstrap {
    public static final int RESAMPLES = 2000;
    public static final long SEED = 1;

    /** Fewer all point the same way by chance more often than once in twenty. */
    public static final int FEWEST_SESSIONS = 6;

    private static final double TAIL = 0.025;

    /** Half of the last digit that the files have. */
    private static final double NEGLIGIBLE_METRES = 5e-5;

    private static final Criterion[] CRITERIA = Criterion.values();
    private static final List<Measure> MEASURES = Stream.<Measure>concat(
                    Stream.of(CRITERIA).map(Time::new),
                    Stream.of(Window.values())
                            .flatMap(window ->
                                    Stream.of(ErrorFigure.values()).map(figure -> new Errors(window, figure))))
            .toList();

    /**
     * One way of solving.
     *
     * @param sessions by observation file
     * @param timed false where there is no convergence to time
     */
    public record Row(Map<String, List<SessionResult>> sessions, boolean timed, ErrorPool errors) {}

    /** What two rows can differ in. */
    public sealed interface Measure {
        /** From the added terms of so many of a row's sessions. */
        double of(Row row, double[] sums, int sessions);

        boolean isReached(Row row, SessionResult session);
    }

    /** The mean time to converge, in which a session that never does counts as its length. */
    public record Time(Criterion criterion) implements Measure {
        @Override
        public double of(Row row, double[] sums, int sessions) {
            return row.timed() ? sums[ErrorPool.SUMS + criterion.ordinal()] / sessions : Double.NaN;
        }

        @Override
        public boolean isReached(Row row, SessionResult session) {
            return row.timed() && session.convergenceSeconds().containsKey(criterion);
        }
    }

    /** A figure of the pooled epochs. */
    public record Errors(Window window, ErrorFigure figure) implements Measure {
        @Override
        public double of(Row row, double[] sums, int sessions) {
            return row.errors().metres(window, figure, sums);
        }

        @Override
        public boolean isReached(Row row, SessionResult session) {
            return ErrorPool.epochs(window, row.errors().sums(session)) > 0;
        }
    }

    /**
     * The first row's figures minus the second's.
     *
     * @param first an index among the rows, below {@code second}
     * @param sessions how many both have, with a reference
     */
    public record Pair(int first, int second, int sessions, Map<Measure, Difference> differences) {}

    private record Key(String file, GpsTime start, double lengthSeconds) {
        static final Comparator<Key> ORDER =
                Comparator.comparing(Key::file).thenComparing(Key::start).thenComparingDouble(Key::lengthSeconds);
    }

    /** One row's figure: that of the sessions, that of each resample, and the sessions that got there. */
    private record Estimate(double value, double[] resampled, BitSet reached) {}

    private PairedBootstrap() {}

    /** Every pair of rows. A pair's figures depend neither on the order of files and sessions nor on the other rows. */
    public static List<Pair> of(List<Row> rows) {
        List<SessionResult[]> table = bySession(rows);
        // Pairs with the same sessions, which is usually all, share each row's resampled means.
        Map<BitSet, List<int[]>> bySessions = new HashMap<>();
        for (int first = 0; first < rows.size(); first++) {
            for (int second = first + 1; second < rows.size(); second++) {
                BitSet common = new BitSet();
                for (int i = 0; i < table.size(); i++) {
                    common.set(i, table.get(i)[first] != null && table.get(i)[second] != null);
                }
                bySessions.computeIfAbsent(common, unused -> new ArrayList<>()).add(new int[] {first, second});
            }
        }
        List<Pair> pairs = new ArrayList<>();
        bySessions.forEach((common, members) -> {
            Map<Integer, List<Estimate>> estimates = new HashMap<>();
            for (int[] pair : members) {
                List<List<Estimate>> both = IntStream.of(pair)
                        .mapToObj(row -> estimates.computeIfAbsent(
                                row,
                                unused -> estimates(
                                        rows.get(row),
                                        common.stream()
                                                .mapToObj(i -> table.get(i)[row])
                                                .toList())))
                        .toList();
                Map<Measure, Difference> differences = new HashMap<>();
                for (int m = 0; m < MEASURES.size(); m++) {
                    Measure measure = MEASURES.get(m);
                    differences.put(
                            measure,
                            difference(measure, both.get(0).get(m), both.get(1).get(m), common.cardinality()));
                }
                pairs.add(new Pair(pair[0], pair[1], common.cardinality(), differences));
            }
        });
        pairs.sort(Comparator.comparingInt(Pair::first).thenComparingInt(Pair::second));
        return pairs;
    }

    /** For each session, in a fixed order, its result in each row; null where a row has none. */
    private static List<SessionResult[]> bySession(List<Row> rows) {
        Map<Key, SessionResult[]> table = new TreeMap<>(Key.ORDER);
        for (int row = 0; row < rows.size(); row++) {
            for (Map.Entry<String, List<SessionResult>> file :
                    rows.get(row).sessions().entrySet()) {
                for (SessionResult session : file.getValue()) {
                    if (session.compared()) {
                        Key key = new Key(file.getKey(), session.start(), session.lengthSeconds());
                        table.computeIfAbsent(key, unused -> new SessionResult[rows.size()])[row] = session;
                    }
                }
            }
        }
        return List.copyOf(table.values());
    }

    /** By measure. The seed is the same for every row, so each resample holds the same sessions in all. */
    private static List<Estimate> estimates(Row row, List<SessionResult> sessions) {
        int count = sessions.size();
        double[][] terms = sessions.stream().map(session -> terms(row, session)).toArray(double[][]::new);
        double[][] resampled = new double[RESAMPLES][];
        RandomGenerator random = new Well1024a(SEED);
        int[] draws = new int[count];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            Arrays.fill(draws, 0);
            for (int i = 0; i < count; i++) {
                draws[random.nextInt(count)]++;
            }
            resampled[resample] = sums(terms, draws);
        }
        Arrays.fill(draws, 1);
        double[] sums = sums(terms, draws);
        List<Estimate> estimates = new ArrayList<>();
        for (Measure measure : MEASURES) {
            BitSet reached = new BitSet();
            for (int i = 0; i < count; i++) {
                reached.set(i, measure.isReached(row, sessions.get(i)));
            }
            double value = measure.of(row, sums, count);
            double[] values = new double[Double.isNaN(value) ? 0 : RESAMPLES];
            Arrays.setAll(values, i -> measure.of(row, resampled[i], count));
            estimates.add(new Estimate(value, values, reached));
        }
        return estimates;
    }

    /** What a session adds to every figure: the sums of its errors, and then its seconds to each criterion. */
    private static double[] terms(Row row, SessionResult session) {
        double[] terms = Arrays.copyOf(row.errors().sums(session), ErrorPool.SUMS + CRITERIA.length);
        for (Criterion criterion : CRITERIA) {
            terms[ErrorPool.SUMS + criterion.ordinal()] =
                    session.convergenceSeconds().getOrDefault(criterion, session.lengthSeconds());
        }
        return terms;
    }

    private static double[] sums(double[][] terms, int[] draws) {
        double[] sums = new double[ErrorPool.SUMS + CRITERIA.length];
        for (int session = 0; session < terms.length; session++) {
            double[] own = terms[session];
            double times = draws[session];
            if (times > 0) {
                for (int i = 0; i < sums.length; i++) {
                    sums[i] += times * own[i];
                }
            }
        }
        return sums;
    }

    private static Difference difference(Measure measure, Estimate first, Estimate second, int common) {
        double value = first.value() - second.value();
        int bothReached =
                (int) first.reached().stream().filter(second.reached()::get).count();
        // Every session has a time, but only those with epochs in a window have its errors.
        int sessions = measure instanceof Time ? common : bothReached;
        if (sessions < FEWEST_SESSIONS || Double.isNaN(value)) {
            return new Difference(value, Double.NaN, Double.NaN, false, bothReached);
        }
        double[] resampled = IntStream.range(0, RESAMPLES)
                .mapToDouble(i -> first.resampled()[i] - second.resampled()[i])
                .filter(Double::isFinite)
                .toArray();
        double student = new TDistribution(sessions - 1.0).inverseCumulativeProbability(TAIL);
        double percent =
                100 * new NormalDistribution().cumulativeProbability(Math.sqrt(sessions / (sessions - 1.0)) * student);
        double low = Samples.percentile(resampled, percent);
        double high = Samples.percentile(resampled, 100 - percent);
        double negligible = measure instanceof Time ? Convergence.JITTER_SECONDS : NEGLIGIBLE_METRES;
        return new Difference(value, low, high, low > negligible || high < -negligible, bothReached);
    }
}
