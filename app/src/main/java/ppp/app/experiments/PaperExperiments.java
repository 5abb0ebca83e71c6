package ppp.app.experiments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import ppp.app.output.Cells;
import ppp.app.output.TextTable;
import ppp.app.tools.SimulatedFolder;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.combinations.Catalogue;
import ppp.internal.combinations.Model;
import ppp.internal.combinations.Noise;
import ppp.internal.combinations.Variant;
import ppp.internal.engine.SolverListener;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.EvaluatedSolution;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.evaluation.TimeStatistics;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Vec3;
import ppp.internal.integers.Rounding;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.SignalRequest;
import ppp.internal.simulation.Scenario;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SolutionSettings;

/** The experiments of the two papers by Deo and El-Mowafy, on GPS alone and with white noise, as they have it. */
final class PaperExperiments {
    private static final Vec3 HOBART = SimulatedFolder.site("-42.8,147.4,40");
    private static final Vec3 ALICE_SPRINGS = SimulatedFolder.site("-23.7,133.9,600");
    private static final Set<GnssSystem> GPS = Set.of(GnssSystem.GPS);
    private static final double MASK_DEGREES = 10;
    private static final int LONG_ARC_EPOCHS = 100;

    private PaperExperiments() {}

    static TextTable floatModels(int hours, long seed) throws IOException {
        TextTable table =
                new TextTable(1, "Model", "Solutions", "Converged", "3d_5cm mean, min", "median", "Published mean");
        List<SolutionSettings> settings = Stream.of(Model.DUAL_IF, Model.TRIPLE_IF, Model.MIXED, Model.UNCOMBINED)
                .map(model -> SolutionSettings.of(model)
                        .withFixing(FixingLevel.OFF, null)
                        .withSessionSeconds(3600))
                .toList();
        try (Laboratory lab = new Laboratory(SimulatedFolder.oneStation(
                HOBART, hours, 15, GPS, Scenario.Errors.white(0.4, 0.01), MASK_DEGREES, seed))) {
            List<EvaluatedSolution> results =
                    new ArrayList<>(lab.solve(lab.data(SignalRequest.ALL_BANDS, false), settings, SolverListener.NONE));
            results.addAll(
                    lab.solve(lab.data(SignalRequest.ALL_BANDS, true), settings.subList(3, 4), SolverListener.NONE));
            for (int i = 0; i < results.size(); i++) {
                SessionStatistics sessions = results.get(i).statistics().sessions();
                TimeStatistics times =
                        Objects.requireNonNull(sessions.convergence().get(Criterion.SPATIAL_5CM));
                table.row(
                        i < settings.size() ? settings.get(i).model().toString() : "uncombined, ionosphere given",
                        Integer.toString(sessions.count()),
                        Integer.toString(times.reached()),
                        Cells.minutes(times.meanSeconds()),
                        Cells.minutes(times.medianSeconds()),
                        i < settings.size()
                                ? Published.FLOAT_MODELS.get(i).values().get(0)
                                : Published.IONOSPHERE_GIVEN_MINUTES);
            }
        }
        return table;
    }

    /** Each epoch is rounded alone and undifferenced, and counts as right if it is nearest to its whole arc's value. */
    static TextTable rounding(int hours, long seed) throws IOException {
        TextTable table = new TextTable(2, "Lane", "Form", "Epochs", "Rounded right, %", "By the formula, %");
        Noise noise = Noise.uniform(3, 0.4, 0.002);
        List<Catalogue.Entry> lanes = new Catalogue(Constellation.GPS.bands(), noise)
                .entries().stream()
                        .filter(Catalogue.Entry::roundable)
                        .sorted(Comparator.comparing(Catalogue.Entry::name))
                        .toList();
        Map<List<Integer>, List<ScreenedSatellite>> arcs = new HashMap<>();
        try (Laboratory lab = new Laboratory(SimulatedFolder.oneStation(
                ALICE_SPRINGS, hours, 30, GPS, Scenario.Errors.white(0.4, 0.01), MASK_DEGREES, seed))) {
            lab.reduce(satellite -> arcs.computeIfAbsent(
                            Arrays.stream(satellite.arcs()).boxed().toList(), unused -> new ArrayList<>())
                    .add(satellite));
        }
        arcs.values().removeIf(arc -> arc.size() < LONG_ARC_EPOCHS);
        for (Catalogue.Entry lane : lanes) {
            long epochs = 0;
            long right = 0;
            for (List<ScreenedSatellite> arc : arcs.values()) {
                double[] cycles = arc.stream()
                        .mapToDouble(satellite -> lane.combination().of(satellite.codeMetres(), satellite.phaseMetres())
                                / lane.wavelengthMetres())
                        .filter(Double::isFinite)
                        .toArray();
                double mean = Arrays.stream(cycles).average().orElse(0);
                epochs += cycles.length;
                right += Arrays.stream(cycles)
                        .filter(value -> Math.abs(value - mean) < 0.5)
                        .count();
            }
            table.row(
                    lane.name(),
                    lane.kind().equals("all-code-lane") ? "three codes" : "Melbourne-Wubbena",
                    Long.toString(epochs),
                    Decimals.format(100.0 * right / epochs, 1),
                    Decimals.format(
                            100 * Rounding.successRate(lane.combination().sigmaMetres(noise) / lane.wavelengthMetres()),
                            1));
        }
        return table;
    }

    static TextTable rangeVariants(int hours, long seed) throws IOException {
        TextTable table = new TextTable(2, "Phase noise, cycles", "Variant", "RMS east, m", "north", "up");
        List<SolutionSettings> settings = new ArrayList<>();
        for (Variant variant : Variant.values()) {
            settings.add(
                    SolutionSettings.of(Model.WL_EWL).withRange(variant, false).withMode(Mode.KINEMATIC));
        }
        settings.add(settings.get(0).withFixing(FixingLevel.OFF, null));
        for (double phaseCycles : new double[] {0.005, 0.03}) {
            try (Laboratory lab = new Laboratory(SimulatedFolder.oneStation(
                    ALICE_SPRINGS, hours, 30, GPS, Scenario.Errors.white(0.3, phaseCycles), MASK_DEGREES, seed))) {
                for (EvaluatedSolution result :
                        lab.solve(lab.data(SignalRequest.ALL_BANDS, false), settings, SolverListener.NONE)) {
                    SolutionSettings used = result.solution().settings();
                    Vec3 rms = result.statistics().epochs().rmsMetres();
                    table.row(
                            Double.toString(phaseCycles),
                            used.fixing() == FixingLevel.OFF
                                    ? "codes alone"
                                    : used.variant().toString(),
                            Decimals.format(rms.x(), 2),
                            Decimals.format(rms.y(), 2),
                            Decimals.format(rms.z(), 2));
                }
            }
        }
        return table;
    }
}
