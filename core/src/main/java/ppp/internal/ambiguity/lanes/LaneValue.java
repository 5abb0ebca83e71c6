package ppp.internal.ambiguity.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import ppp.internal.filter.FloatEpoch;
import ppp.internal.gnss.LaneKind;
import ppp.internal.gnss.Satellite;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.ScreenedSatellite;

/**
 * One satellite's lane against a pivot at one epoch. The pivot's own entry is zero.
 *
 * @param lane the index in the plan's lanes; -1 for the narrow lane
 * @param integer NaN if not fixed
 */
public record LaneValue(
        ScreenedSatellite satellite,
        int lane,
        LaneKind kind,
        Satellite pivot,
        double floatCycles,
        double sigmaCycles,
        double integer) {
    public boolean isFixed() {
        return !Double.isNaN(integer);
    }

    public LaneValue unfixed() {
        return new LaneValue(satellite, lane, kind, pivot, floatCycles, sigmaCycles, Double.NaN);
    }

    /**
     * The same lanes in the cycles of the file's own phases at an epoch, which still hold the slips that were bridged. Lanes
     * that are kept from an earlier epoch take up the slips since.
     */
    public static List<LaneValue> asObserved(List<LaneValue> values, ScreenedEpoch epoch) {
        if (epoch.satellites().stream()
                .allMatch(satellite -> Arrays.stream(satellite.slippedCycles()).allMatch(cycles -> cycles == 0))) {
            return values;
        }
        Map<Satellite, ScreenedSatellite> satellites = new HashMap<>();
        values.forEach(value -> satellites.put(value.satellite.satellite(), value.satellite));
        epoch.satellites().forEach(satellite -> satellites.put(satellite.satellite(), satellite));
        return values.stream()
                .map(value -> {
                    ScreenedSatellite own = Objects.requireNonNull(satellites.get(value.satellite.satellite()));
                    long cycles = value.slippedCycles(own)
                            - value.slippedCycles(Objects.requireNonNull(satellites.get(value.pivot)));
                    return new LaneValue(
                            own,
                            value.lane,
                            value.kind,
                            value.pivot,
                            value.floatCycles + cycles,
                            value.sigmaCycles,
                            value.integer + cycles);
                })
                .toList();
    }

    private long slippedCycles(ScreenedSatellite of) {
        long[] cycles = of.slippedCycles();
        return lane < 0
                ? cycles[0]
                : cycles[of.plan().lanes().get(lane).first()]
                        - cycles[of.plan().lanes().get(lane).second()];
    }

    public boolean isPivot() {
        return pivot.equals(satellite.satellite());
    }

    /** Whether the products have the biases that make it an integer. */
    public boolean isFixable() {
        return satellite.biases().isFixable(lane);
    }

    /** Every lane that has an average, as rounding left it. */
    public static List<LaneValue> ofRounding(LaneRounding rounding, FloatEpoch epoch) {
        List<LaneValue> values = new ArrayList<>();
        Map<Integer, List<ScreenedSatellite>> families = new TreeMap<>();
        for (FloatEpoch.Tracked tracked : epoch.satellites()) {
            ScreenedSatellite satellite = tracked.observed();
            for (int lane = 0; lane < satellite.plan().lanes().size(); lane++) {
                if (rounding.average(satellite.satellite(), lane) != null) {
                    families.computeIfAbsent(
                                    satellite.plan().constellation().ordinal() * 8 + lane, unused -> new ArrayList<>())
                            .add(satellite);
                }
            }
        }
        families.forEach((family, satellites) -> {
            int lane = family % 8;
            Function<ScreenedSatellite, LaneAverage> averageOf =
                    satellite -> Objects.requireNonNull(rounding.average(satellite.satellite(), lane));
            ScreenedSatellite pivot = Collections.min(
                    satellites,
                    Comparator.comparingDouble(
                            satellite -> averageOf.apply(satellite).variance()
                                    + (Double.isNaN(averageOf.apply(satellite).integer()) ? 1e3 : 0)));
            LaneAverage base = averageOf.apply(pivot);
            for (ScreenedSatellite satellite : satellites) {
                LaneAverage own = averageOf.apply(satellite);
                values.add(new LaneValue(
                        satellite,
                        lane,
                        satellite.plan().lanes().get(lane).kind(),
                        pivot.satellite(),
                        own.meanCycles() - base.meanCycles(),
                        own == base ? 0 : Math.sqrt(own.variance() + base.variance()),
                        own.integer() - base.integer()));
            }
        });
        return values;
    }
}
