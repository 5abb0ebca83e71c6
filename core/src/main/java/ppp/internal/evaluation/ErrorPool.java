package ppp.internal.evaluation;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ppp.internal.gnss.Vec3;

/**
 * The accuracy of many sessions together. It keeps no epochs, only histograms and a few sums for each session, from
 * which a figure follows for any selection of the sessions.
 *
 * <p>For an RMS the sum is that of the squares. For a percentile it counts the epochs within the pooled percentile q. If
 * that is the share F of all epochs and F' of a selection's, the selection's percentile is the pooled one at 68 % + F -
 * F', to first order. This is the linearisation behind Woodruff's interval for a median.
 */
public final class ErrorPool {
    private static final Window[] WINDOWS = Window.values();
    private static final ErrorFigure[] FIGURES = ErrorFigure.values();

    /** Each window has a sum for each figure, and then its number of epochs. */
    static final int SUMS = WINDOWS.length * (FIGURES.length + 1);

    private static final double[] NO_SUMS = new double[SUMS];

    public static final ErrorPool EMPTY = of(true, epochs -> {});

    /** Takes the errors of epochs, east, north and up. */
    @FunctionalInterface
    public interface Epochs {
        void add(SessionResult session, double elapsedSeconds, Vec3 errorMetres);
    }

    private final IdentityHashMap<SessionResult, double[]> bySession = new IdentityHashMap<>();
    private final double[] totals = new double[SUMS];
    private final ErrorHistogram[] histograms =
            Stream.generate(ErrorHistogram::new).limit(SUMS).toArray(ErrorHistogram[]::new);
    private final double[] percentileMetres = new double[SUMS];
    private final Window[] windows;

    private ErrorPool(Window... windows) {
        this.windows = windows;
    }

    /**
     * The source is asked twice for the same epochs, since the sums need the percentiles.
     *
     * @param timed false for single epochs, to which the time since a session's start means nothing
     */
    public static ErrorPool of(boolean timed, Consumer<Epochs> source) {
        ErrorPool pool = timed ? new ErrorPool(WINDOWS) : new ErrorPool(Window.ALL);
        source.accept(pool::count);
        Arrays.setAll(pool.percentileMetres, i -> pool.histograms[i].percentileMetres(Samples.ONE_SIGMA_PERCENTILE));
        source.accept(pool::sum);
        return pool;
    }

    private void count(SessionResult session, double elapsedSeconds, Vec3 errorMetres) {
        for (Window window : windows) {
            for (ErrorFigure figure : FIGURES) {
                if (!figure.isRms() && window.holds(session, elapsedSeconds)) {
                    histograms[index(window, figure)].add(figure.sizeOf(errorMetres));
                }
            }
        }
    }

    private void sum(SessionResult session, double elapsedSeconds, Vec3 errorMetres) {
        double[] sums = bySession.computeIfAbsent(session, unused -> new double[SUMS]);
        for (Window window : windows) {
            if (window.holds(session, elapsedSeconds)) {
                sums[countIndex(window)]++;
                totals[countIndex(window)]++;
                for (ErrorFigure figure : FIGURES) {
                    int i = index(window, figure);
                    double size = figure.sizeOf(errorMetres);
                    double term = figure.isRms() ? size * size : size <= percentileMetres[i] ? 1 : 0;
                    sums[i] += term;
                    totals[i] += term;
                }
            }
        }
    }

    /** Of all sessions. */
    public Accuracy accuracy(Window window) {
        return accuracy(window, totals);
    }

    /** Of some of the sessions, for which only the RMS is exact. */
    public Accuracy accuracy(Window window, List<SessionResult> sessions) {
        double[] sums = new double[SUMS];
        for (SessionResult session : sessions) {
            double[] own = sums(session);
            Arrays.setAll(sums, i -> sums[i] + own[i]);
        }
        return accuracy(window, sums);
    }

    private Accuracy accuracy(Window window, double[] sums) {
        return Accuracy.of((long) epochs(window, sums), figure -> metres(window, figure, sums));
    }

    double[] sums(SessionResult session) {
        return bySession.getOrDefault(session, NO_SUMS);
    }

    static double epochs(Window window, double[] sums) {
        return sums[countIndex(window)];
    }

    /** From the added {@link #sums} of any sessions; NaN if they have no epoch in the window. */
    double metres(Window window, ErrorFigure figure, double[] sums) {
        int i = index(window, figure);
        double mean = sums[i] / epochs(window, sums);
        if (figure.isRms() || Double.isNaN(mean)) {
            return Math.sqrt(mean);
        }
        double percent = Samples.ONE_SIGMA_PERCENTILE + 100 * (totals[i] / epochs(window, totals) - mean);
        return histograms[i].percentileMetres(Math.max(0, Math.min(100, percent)));
    }

    private static int index(Window window, ErrorFigure figure) {
        return window.ordinal() * (FIGURES.length + 1) + figure.ordinal();
    }

    private static int countIndex(Window window) {
        return window.ordinal() * (FIGURES.length + 1) + FIGURES.length;
    }
}
