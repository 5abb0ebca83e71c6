package ppp.internal.reduction;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Carrier;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ProductFiles;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.products.Clock;
import ppp.internal.products.Orbit;
import ppp.internal.products.Products;

/**
 * Finds the time at which an epoch's codes fit the orbits. Satellites move along the line of sight by hundreds of
 * metres a second, each at its own rate, so the codes tell the time to a hundredth of a second.
 */
final class TimeProbe {
    private static final double C = Physics.LIGHT_METRES_PER_SECOND;
    private static final int MOST_ITERATIONS = 25;
    private static final double CONVERGED_SECONDS = 0.002;
    private static final double LONGEST_STEP_SECONDS = 1800;
    private static final double WELL_APART_HZ = 200e6;
    private static final int KEPT_DAYS = 3;

    /** One day's orbits and clocks; none of its warnings count, because the day may be a wrong guess. */
    private static final class Day {
        final Products products;
        final Map<Satellite, Optional<Orbit>> orbits = new HashMap<>();
        final Map<Satellite, Optional<Clock>> clocks = new HashMap<>();

        Day(ProductSource source, LocalDate date) {
            ProductFiles files = source.forDay(date);
            // Without the run's own use of them, which would record the day.
            products = new Products(
                    new ProductFiles(
                            files.orbits(),
                            files.clocks(),
                            files.biases(),
                            List.of(),
                            List.of(),
                            List.of(),
                            List.of(),
                            List.of()),
                    date,
                    new Warnings());
        }
    }

    private final ProductSource source;
    private final Map<LocalDate, Day> days = new HashMap<>();

    TimeProbe(ProductSource source) {
        this.source = source;
    }

    /** The solution if the epoch's tag is early by so many seconds; null if there is none. */
    @Nullable
    CodeSolution solve(ObservationEpoch epoch, double shiftSeconds) {
        return CodeSolver.search(ranges(epoch, shiftSeconds), Vec3.ZERO, 0);
    }

    /** The shifts within some twenty minutes of a guess that suit all satellites, or one constellation's. */
    List<Double> shiftsNear(ObservationEpoch epoch, double guessSeconds) {
        List<CodeRange> all = ranges(epoch, guessSeconds);
        return Stream.concat(Stream.of(all), CodeSolver.byConstellation(all).stream())
                .map(group -> group.stream().map(CodeRange::satellite).collect(Collectors.toSet()))
                .distinct()
                .map(satellites -> shift(epoch, guessSeconds, satellites))
                .filter(seconds -> !seconds.isNaN())
                .toList();
    }

    /** Gauss-Newton on position, clocks and time. */
    private double shift(ObservationEpoch epoch, double guessSeconds, Set<Satellite> satellites) {
        double seconds = guessSeconds;
        Vec3 position = Vec3.ZERO;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            List<CodeRange> ranges = ranges(epoch, seconds).stream()
                    .filter(range -> satellites.contains(range.satellite()))
                    .toList();
            List<RangeFit.Row> rows = CodeRange.rowsAt(ranges, position);
            double[] rates = new double[rows.size()];
            Arrays.setAll(
                    rates,
                    i -> -rows.get(i).gradient().dot(ranges.get(i).state().velocityMetresPerSecond()));
            TimedFit timed = TimedFit.of(rows, rates);
            RangeFit fit = RangeFit.of(rows);
            if (timed == null || fit == null) {
                return Double.NaN;
            }
            // The position comes first: from the Earth's centre, the rates tell nothing.
            double step = iteration < 3 ? 0 : timed.seconds();
            if (!(Math.abs(seconds + step - guessSeconds) < LONGEST_STEP_SECONDS)) {
                return Double.NaN;
            }
            seconds += step;
            position = position.plus(iteration < 3 ? fit.shiftMetres() : timed.shiftMetres());
            if (iteration > 3 && Math.abs(step) < CONVERGED_SECONDS) {
                return seconds;
            }
        }
        return Double.NaN;
    }

    List<CodeRange> ranges(ObservationEpoch epoch, double shiftSeconds) {
        GpsTime tag = epoch.time().plusSeconds(shiftSeconds);
        List<CodeRange> ranges = new ArrayList<>();
        for (SatelliteObservations observed : epoch.satellites()) {
            CodeRange range = range(observed, tag);
            if (range != null) {
                ranges.add(range);
            }
        }
        return ranges;
    }

    private @Nullable CodeRange range(SatelliteObservations observed, GpsTime tag) {
        int first = 0;
        while (first < observed.signals().size() && Double.isNaN(observed.codeMetres()[first])) {
            first++;
        }
        if (first == observed.signals().size()) {
            return null;
        }
        Satellite satellite = observed.satellite();
        double code = observed.codeMetres()[first];
        GpsTime sent = tag.plusSeconds(-code / C);
        // A day's products reach back over the light time, so its first epoch needs no other day's.
        Day day = day(sent.plusSeconds(0.5).date());
        Clock.Value clock = day.clocks
                .computeIfAbsent(satellite, unused -> Optional.ofNullable(day.products.clock(satellite)))
                .map(known -> known.at(sent))
                .orElse(null);
        Orbit.State state = day.orbits
                .computeIfAbsent(satellite, unused -> Optional.ofNullable(day.products.orbit(satellite)))
                .map(known -> known.at(sent, clock == null ? 0 : -clock.seconds()))
                .orElse(null);
        return clock == null || state == null
                ? null
                : CodeRange.of(
                        satellite,
                        Constellation.newestOf(satellite.system()),
                        state,
                        clock,
                        ionosphereFree(observed, first),
                        observed.phaseCycles()[first] * carrier(observed, first).wavelengthMetres());
    }

    /** A lone code stays as it is. */
    private static double ionosphereFree(SatelliteObservations observed, int first) {
        double[] codes = observed.codeMetres();
        Carrier one = carrier(observed, first);
        for (int i = first + 1; i < codes.length; i++) {
            Carrier other = carrier(observed, i);
            if (!Double.isNaN(codes[i]) && Math.abs(one.frequencyHz() - other.frequencyHz()) > WELL_APART_HZ) {
                return codes[first]
                        + (codes[first] - codes[i]) / (other.ionosphereFactor() / one.ionosphereFactor() - 1);
            }
        }
        return codes[first];
    }

    private static Carrier carrier(SatelliteObservations observed, int column) {
        return observed.signals().get(column).band().centre();
    }

    private Day day(LocalDate date) {
        if (days.size() >= KEPT_DAYS && !days.containsKey(date)) {
            days.clear();
        }
        return days.computeIfAbsent(date, unused -> new Day(source, date));
    }
}
