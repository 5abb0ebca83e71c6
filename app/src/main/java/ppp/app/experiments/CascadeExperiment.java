package ppp.app.experiments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import ppp.app.output.TextTable;
import ppp.app.tools.SimulatedFolder;
import ppp.internal.ambiguity.lanes.LaneValue;
import ppp.internal.combinations.Model;
import ppp.internal.engine.SolverListener;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.LaneKind;
import ppp.internal.gnss.Satellite;
import ppp.internal.reduction.DataSettings;
import ppp.internal.signals.SignalRequest;
import ppp.internal.simulation.Scenario;
import ppp.internal.simulation.Simulator;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SolutionSettings;

/** Holds the cascade's narrow-lane fixes against the true integers: four systems, multipath, hourly restarts. */
final class CascadeExperiment implements SolverListener {
    private static final double HOUR_SECONDS = 3600;

    /**
     * What one set of bands achieved.
     *
     * @param firstFixSeconds per hour, the first epoch marked fixed whose integers were all true; an hour if none was
     */
    record Outcome(double[] firstFixSeconds, long fixes, long wrongFixes) {
        double medianSeconds() {
            double[] sorted = Arrays.stream(firstFixSeconds).sorted().toArray();
            return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        }

        double meanSeconds() {
            return Arrays.stream(firstFixSeconds).average().orElse(Double.NaN);
        }
    }

    private final Map<String, NavigableMap<GpsTime, Long>> truth = new HashMap<>();
    private final GpsTime start;
    private final double[] firstFixSeconds;
    private long fixes;
    private long wrongFixes;

    private CascadeExperiment(List<Simulator.TrueInteger> integers, GpsTime start, int hours) {
        this.start = start;
        integers.forEach(
                integer -> truth.computeIfAbsent(integer.satellite() + " " + integer.band(), unused -> new TreeMap<>())
                        .put(integer.from(), integer.cycles()));
        firstFixSeconds = new double[hours];
        Arrays.fill(firstFixSeconds, HOUR_SECONDS);
    }

    /** The outcomes of the same data with two bands per system, with three, and with all. */
    static List<Outcome> run(int hours, Mode mode, long seed) throws IOException {
        Scenario scenario = SimulatedFolder.oneStation(
                SimulatedFolder.site(SimulatedFolder.DEFAULT_SITE),
                hours,
                30,
                Set.copyOf(GnssSystem.FIXABLE),
                Scenario.Errors.USUAL,
                DataSettings.DEFAULT_MASK_DEGREES,
                seed);
        List<Outcome> outcomes = new ArrayList<>();
        try (Laboratory lab = new Laboratory(scenario)) {
            for (int bands : new int[] {2, 3, SignalRequest.ALL_BANDS}) {
                CascadeExperiment judge = new CascadeExperiment(lab.integers(), scenario.start(), hours);
                lab.solve(
                        lab.data(bands, false),
                        List.of(SolutionSettings.of(Model.UNCOMBINED)
                                .withMode(mode)
                                .withSessionSeconds(HOUR_SECONDS)),
                        judge);
                outcomes.add(new Outcome(judge.firstFixSeconds, judge.fixes, judge.wrongFixes));
            }
        }
        return outcomes;
    }

    static TextTable table(int hours, long seed) throws IOException {
        TextTable table =
                new TextTable(1, "Bands", "First right fix, median min", "mean", "Narrow lanes fixed", "Wrong");
        List<Outcome> outcomes = run(hours, Mode.KINEMATIC, seed);
        for (int i = 0; i < outcomes.size(); i++) {
            Outcome outcome = outcomes.get(i);
            table.row(
                    List.of("two", "three", "all").get(i),
                    Decimals.format(outcome.medianSeconds() / 60, 2),
                    Decimals.format(outcome.meanSeconds() / 60, 2),
                    Long.toString(outcome.fixes()),
                    Long.toString(outcome.wrongFixes()));
        }
        return table;
    }

    @Override
    public void lanes(int solution, EpochSolution epoch, List<LaneValue> lanes) {
        long wrongBefore = wrongFixes;
        for (LaneValue value : lanes) {
            if (value.kind() == LaneKind.NL && value.isFixed() && !value.isPivot()) {
                Band band = value.satellite().plan().bands().get(0);
                fixes++;
                wrongFixes += value.integer()
                                == integer(value.satellite().satellite(), band, epoch.time())
                                        - integer(value.pivot(), band, epoch.time())
                        ? 0
                        : 1;
            }
        }
        double seconds = epoch.time().secondsSince(start);
        int hour = (int) (seconds / HOUR_SECONDS);
        if (epoch.status() == FixStatus.FIXED && wrongFixes == wrongBefore) {
            firstFixSeconds[hour] = Math.min(firstFixSeconds[hour], seconds % HOUR_SECONDS);
        }
    }

    private long integer(Satellite satellite, Band band, GpsTime time) {
        return Objects.requireNonNull(truth.get(satellite + " " + band))
                .floorEntry(time)
                .getValue();
    }
}
