package ppp.internal.screening;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.RobustStatistics;
import ppp.internal.gnss.Satellite;
import ppp.internal.reduction.ReducedSatellite;

/**
 * How well a delay and its rate predict the delay some time later. The same prediction is tried on the arcs of
 * the last minutes, so its error grows by itself at noon and in a storm.
 */
final class IonospherePredictability {
    private static final double SAMPLE_SECONDS = 5;
    private static final double MEMORY_SECONDS = 600;
    private static final double KEPT_SECONDS = 3 * MEMORY_SECONDS;

    /** At the zenith after half a minute. It grows as an integrated random walk does, with the power 1.5 of the time. */
    private static final double USUAL_METRES = 0.004;

    private static final double USUAL_SECONDS = 30;
    private static final double USUAL_METRES_PER_SECOND = 0.001;

    /** The usual error counts as so many trials against the station's, and the station's against a satellite's own. */
    private static final double PRIOR_TRIALS = 3;

    private static final double LEAST_TRIALS = 0.5;

    /** Of the satellites' errors. A few of them have slips in it. */
    private static final double STATION_QUANTILE = 0.65;

    private record Sample(CarriedDelay delay, double noiseFactor) {}

    /** A weighted sum of squared errors at the zenith, and the number of independent trials that it is worth. */
    private record Trials(double sumM2, double count) {

        double meanM2(double priorM2) {
            return (sumM2 + PRIOR_TRIALS * priorM2) / (count + PRIOR_TRIALS);
        }
    }

    private record Prediction(GpsTime from, GpsTime to, boolean withRate) {}

    private final Map<Satellite, List<Sample>> samples = new TreeMap<>();
    private final Map<Prediction, Double> stationM2 = new HashMap<>();

    void add(ScreenedSatellite satellite, CarriedDelay delay) {
        stationM2.clear();
        List<Sample> own = samples.computeIfAbsent(satellite.satellite(), unused -> new ArrayList<>());
        if (own.isEmpty()
                || delay.time().secondsSince(own.get(own.size() - 1).delay().time()) > 0.9 * SAMPLE_SECONDS) {
            own.add(new Sample(delay, satellite.geometry().noiseFactor()));
            while (delay.time().secondsSince(own.get(0).delay().time()) > KEPT_SECONDS) {
                own.remove(0);
            }
        }
    }

    /** The variance of what a delay predicts for a later time. */
    double errorM2(ReducedSatellite satellite, CarriedDelay from, GpsTime to) {
        Prediction prediction = new Prediction(from.time(), to, from.hasRate());
        double station = stationM2.computeIfAbsent(prediction, this::ofStation);
        Trials own = trials(samples.getOrDefault(satellite.satellite(), List.of()), prediction);
        return Math.pow(satellite.geometry().noiseFactor(), 2) * own.meanM2(station);
    }

    private double ofStation(Prediction prediction) {
        double seconds = Math.max(SAMPLE_SECONDS, prediction.to().secondsSince(prediction.from()));
        double usualM2 = USUAL_METRES * USUAL_METRES * Math.pow(Math.max(1, seconds / USUAL_SECONDS), 3)
                + (prediction.withRate() ? 0 : Math.pow(USUAL_METRES_PER_SECOND * seconds, 2));
        List<Trials> all = samples.values().stream()
                .map(own -> trials(own, prediction))
                .filter(own -> own.count() > LEAST_TRIALS)
                .toList();
        if (all.isEmpty()) {
            return usualM2;
        }
        double typicalM2 = RobustStatistics.quantile(
                all.stream().mapToDouble(own -> own.sumM2() / own.count()).toArray(), STATION_QUANTILE);
        double count = all.stream().mapToDouble(Trials::count).sum();
        return new Trials(count * typicalM2, count).meanM2(usualM2);
    }

    private static Trials trials(List<Sample> samples, Prediction prediction) {
        double seconds = prediction.to().secondsSince(prediction.from());
        double sumM2 = 0;
        double count = 0;
        for (int i = 0, j = 1; j < samples.size(); ) {
            CarriedDelay start = samples.get(i).delay();
            CarriedDelay end = samples.get(j).delay();
            double spanSeconds = end.time().secondsSince(start.time());
            if (spanSeconds < 0.9 * seconds) {
                j++;
                continue;
            }
            boolean alike = start.hasRate() || !prediction.withRate() || end.varianceM2() != start.varianceM2();
            if (alike
                    && end.predictions() == start.predictions()
                    && spanSeconds < 2 * Math.max(seconds, SAMPLE_SECONDS)) {
                double missMetres = end.metres()
                        - start.metres()
                        - (prediction.withRate() ? start.expectedChangeMetres(end.time()) : 0);
                double stepSeconds =
                        Math.min(spanSeconds, samples.get(i + 1).delay().time().secondsSince(start.time()));
                double weight = Math.exp(-Math.abs(prediction.from().secondsSince(end.time())) / MEMORY_SECONDS)
                        * stepSeconds
                        / Math.max(spanSeconds, USUAL_SECONDS);
                sumM2 += weight * Math.pow(missMetres / samples.get(j).noiseFactor(), 2);
                count += weight;
            }
            j = Math.max(j, ++i + 1);
        }
        return new Trials(sumM2, count);
    }
}
