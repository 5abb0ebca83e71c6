package ppp.internal.evaluation;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.Solution;

/**
 * The errors of one window's epochs.
 *
 * @param count the epochs that have a reference point; without any, the figures are NaN
 */
public record Accuracy(long count, Map<ErrorFigure, Double> figures) {
    static Accuracy of(long count, ToDoubleFunction<ErrorFigure> metres) {
        Map<ErrorFigure, Double> figures = new EnumMap<>(ErrorFigure.class);
        Stream.of(ErrorFigure.values()).forEach(figure -> figures.put(figure, metres.applyAsDouble(figure)));
        return new Accuracy(count, figures);
    }

    /** Exactly, from one solution's reported epochs. The results are those of its sessions. */
    static Accuracy of(Window window, Solution solution, List<SessionResult> results, Reference reference) {
        List<Vec3> errors = solution.sessions().stream()
                .flatMap(session -> session.epochs().stream()
                        .filter(epoch -> window.holds(
                                results.get(session.index()), epoch.time().secondsSince(session.start()))))
                .map(reference::errorMetres)
                .filter(error -> !Double.isNaN(error.x()))
                .toList();
        return of(errors.size(), figure -> {
            double[] sizes = errors.stream().mapToDouble(figure::sizeOf).toArray();
            return figure.isRms() ? Samples.rms(sizes) : Samples.percentile(sizes, Samples.ONE_SIGMA_PERCENTILE);
        });
    }

    public double metres(ErrorFigure figure) {
        return Objects.requireNonNull(figures.get(figure));
    }
}
