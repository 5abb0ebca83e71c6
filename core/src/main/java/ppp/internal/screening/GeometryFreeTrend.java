package ppp.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.RobustStatistics;
import ppp.internal.gnss.Satellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Slots;

/**
 * Follows each satellite's geometry-free phase from update to update: how fast it moves, and how much of that is
 * sudden. Behind a branch a receiver can gain or lose a cycle gradually, over a minute or two. No test between
 * neighbouring epochs sees that, but it stands out against the ionosphere's slow trend.
 */
final class GeometryFreeTrend {
    /** The trend is the median of so many rates. */
    private static final int TREND_UPDATES = 9;

    private static final double FORGOTTEN_SECONDS = 1800;

    /** What a calm ionosphere and ordinary multipath do in half a minute. */
    private static final double ORDINARY_METRES = 0.01;

    private static final class History {
        final double[] rates = new double[TREND_UPDATES];
        int count;
        double suddenMetres;
        ScreenedSatellite last;
        GpsTime time;

        History(ScreenedSatellite last, GpsTime time) {
            this.last = last;
            this.time = time;
        }
    }

    private final Map<Satellite, History> histories = new HashMap<>();

    /**
     * A slip stays, and a receiver's noise is taken back at the next update. The variance ratio {@code 1 + 2 rho} of
     * successive changes is 1 for the first and 0 for the second (Lo and MacKinlay, 1988). This sum over the recent
     * changes is negative while that ratio is under a half, and the noise is beyond a calm station's.
     */
    private double lastingM2;

    /** The epoch with each satellite's rate over the whole interval, and its scatter so far. */
    ScreenedEpoch watched(ScreenedEpoch epoch) {
        lastingM2 *= Math.exp(-Math.max(Rates.UPDATE_SECONDS, epoch.intervalSeconds()) / FORGOTTEN_SECONDS);
        List<ScreenedSatellite> satellites = new ArrayList<>(epoch.satellites().size());
        for (ScreenedSatellite now : epoch.satellites()) {
            History history = histories.get(now.satellite());
            if (history == null || epoch.time().secondsSince(history.time) > FORGOTTEN_SECONDS) {
                history = new History(now, epoch.time());
                histories.put(now.satellite(), history);
            } else {
                history.last = watched(now, history, epoch.time().secondsSince(history.time));
                history.time = epoch.time();
            }
            satellites.add(history.last);
        }
        return epoch.with(satellites, epoch.intervalSeconds());
    }

    /** An epoch between two updates, with each satellite's scatter as it stood at the first. */
    ScreenedEpoch between(ScreenedEpoch epoch) {
        List<ScreenedSatellite> satellites = new ArrayList<>(epoch.satellites().size());
        for (ScreenedSatellite now : epoch.satellites()) {
            History history = histories.get(now.satellite());
            satellites.add(now.withTrend(
                    now.ionosphereMetresPerSecond(), history == null ? 0 : history.last.geometryFreeScatterM2()));
        }
        return epoch.with(satellites, epoch.intervalSeconds());
    }

    private ScreenedSatellite watched(ScreenedSatellite now, History history, double seconds) {
        int pair = now.pairSince(history.last);
        if (pair == Slots.NONE) {
            return now.withTrend(Double.NaN, history.last.geometryFreeScatterM2());
        }
        BandPlan plan = now.plan();
        double rate = plan.phaseIonosphere(now.phaseChangesSince(history.last), pair) / seconds;
        history.rates[history.count++ % TREND_UPDATES] = rate;
        double[] known = Arrays.copyOf(history.rates, Math.min(history.count, TREND_UPDATES));
        double trend = known.length < 3 ? 0 : RobustStatistics.median(known);
        double spread = plan.carrier(Slots.highest(pair)).ionosphereFactor()
                - plan.carrier(Slots.lowest(pair)).ionosphereFactor();
        double suddenMetres = spread * (rate - trend) * seconds;
        // Until there is a trend, a fast ionosphere must not pass for scatter.
        double ordinaryMetres =
                ORDINARY_METRES * Math.max(1, seconds / Rates.UPDATE_SECONDS) * (known.length < 3 ? 4 : 1);
        if (known.length > 3) {
            lastingM2 += suddenMetres
                            * (suddenMetres + 4 * history.suddenMetres)
                            / Math.pow(now.geometry().noiseFactor(), 2)
                    + Math.pow(ordinaryMetres / 3, 2);
        }
        history.suddenMetres = suddenMetres;
        double scatter = lastingM2 < 0 ? 0 : Math.max(0, suddenMetres * suddenMetres - ordinaryMetres * ordinaryMetres);
        return now.withTrend(rate, history.last.geometryFreeScatterM2() + scatter);
    }
}
