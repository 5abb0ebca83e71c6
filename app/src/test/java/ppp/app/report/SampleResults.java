package ppp.app.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import ppp.app.output.StationName;
import ppp.app.output.StationResult;
import ppp.internal.ambiguity.lanes.Fixer;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.combinations.Model;
import ppp.internal.evaluation.ErrorLimits;
import ppp.internal.evaluation.EvaluatedSolution;
import ppp.internal.evaluation.Reference;
import ppp.internal.geodesy.CoordinateChoice;
import ppp.internal.geodesy.Transformation;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.LaneKind;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warning;
import ppp.internal.input.catalog.InputReport;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.products.Antenna;
import ppp.internal.reduction.DataSettings;
import ppp.internal.solution.AmbiguityArc;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Evidence;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Movement;
import ppp.internal.solution.RangeUse;
import ppp.internal.solution.Residual;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Slips;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.internal.verdict.Verdict;

/** Results made up for the writers' tests: sessions that close in on a place, and are fixed after ten minutes. */
public final class SampleResults {
    /** South and west, where signs go wrong. */
    public static final Site PLACE = Site.atGeodetic(Math.toRadians(-0.5), Math.toRadians(-70.25), 123.4567);

    public static final GpsTime START = GpsTime.of(2024, 2, 4, 22, 0, 0);
    public static final Covariance3 COVARIANCE = new Covariance3(9e-6, -2e-6, 1e-6, 16e-6, 3e-6, 4e-6);

    private SampleResults() {}

    /** Hourly sessions. The text stands wherever an input file's text can. */
    public static StationResult of(Mode mode, int sessionCount, int intervalSeconds, String text) {
        return of(mode, sessionCount, intervalSeconds, text, text);
    }

    public static StationResult of(Mode mode, int sessionCount, int intervalSeconds, String text, String name) {
        StationHeader header = new StationHeader(
                name, "12345M001", text, text, new Vec3(0.01, 0.02, 1.5), Map.of(), "1441031", "5429R", "5.45");
        List<SessionSolution> sessions = new ArrayList<>();
        List<AmbiguityArc> arcs = new ArrayList<>();
        List<Residual> residuals = new ArrayList<>();
        for (int index = 0; index < sessionCount; index++) {
            GpsTime start = START.plusSeconds(3600.0 * index);
            List<EpochSolution> epochs = new ArrayList<>();
            for (int second = 0; second < 3600; second += intervalSeconds) {
                epochs.add(epoch(start.plusSeconds(second), second, index));
            }
            sessions.add(new SessionSolution(index, 0, header, start, 3600, epochs, epochs, Evidence.NONE));
            for (String id : List.of("G05", "E11")) {
                Satellite satellite = Satellite.parse(id);
                arcs.add(new AmbiguityArc(
                        index,
                        satellite,
                        LaneKind.WL,
                        text,
                        satellite,
                        start,
                        start.plusSeconds(3000),
                        1.02,
                        0.02,
                        1L,
                        start.plusSeconds(120),
                        true,
                        101,
                        97,
                        List.of()));
                residuals.add(new Residual(start, satellite, text, true, 0.003, 20 + index, 10 * satellite.prn()));
                residuals.add(new Residual(start, satellite, text, false, -0.3, 20 + index, 10 * satellite.prn()));
            }
        }
        return result(mode, sessions, arcs, residuals, Movement.NONE, text);
    }

    /** Ten minutes on each marker, 8 m apart to the east, with an epoch in motion before each and one event. */
    public static StationResult survey(String... markers) {
        List<SessionSolution> sessions = new ArrayList<>();
        List<EpochSolution> inMotion = new ArrayList<>();
        for (int index = 0; index < markers.length; index++) {
            GpsTime start = START.plusSeconds(660.0 * index);
            List<EpochSolution> epochs = new ArrayList<>();
            for (int second = 0; second < 600; second += 30) {
                epochs.add(epoch(start.plusSeconds(second), new Vec3(8.0 * index, 0, 0), true));
            }
            inMotion.add(epoch(start.plusSeconds(-30), new Vec3(8.0 * index - 4, 1, 0), false));
            StationHeader header =
                    new StationHeader(markers[index], "", "", "TRM59800.00 SCIS", new Vec3(0, 0, 1 + index));
            sessions.add(new SessionSolution(index, index, header, start, 600, epochs, epochs, Evidence.NONE));
        }
        Movement.Event event =
                new Movement.Event(START.plusSeconds(12.345), PLACE.positionMetres(), COVARIANCE, FixStatus.FIXED);
        return result(
                Mode.STATIC, sessions, List.of(), List.of(), new Movement(true, inMotion, List.of(event)), "IGS20");
    }

    private static StationResult result(
            Mode mode,
            List<SessionSolution> sessions,
            List<AmbiguityArc> arcs,
            List<Residual> residuals,
            Movement movement,
            String text) {
        StationHeader header = sessions.get(0).station();
        Solution solution = new Solution(
                header,
                SolutionSettings.of(Model.UNCOMBINED)
                        .withFixing(FixingLevel.FULL, Fixer.LAMBDA)
                        .withMode(mode),
                text,
                List.of(Path.of("orbits.sp3")),
                Map.of(GnssSystem.GPS, List.of(text), GnssSystem.GALILEO, List.of("C1C", "L1C")),
                sessions,
                arcs,
                List.of(new Solution.ResidualRms(GnssSystem.GPS, true, 1, 24, 0.003)),
                residuals,
                null,
                movement,
                new Evidence(
                        List.of(new Evidence.Level("walk", text, 0.0123, 0.005)),
                        1,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        Vec3.ZERO,
                        Slips.NONE,
                        Evidence.Fit.NONE),
                DataSettings.DEFAULT,
                List.of(),
                new RangeUse(0.4, 0.31, 0.52),
                new InputReport(List.of(), List.of()),
                List.of(
                        new Warning(Warning.RECEIVER_ANTENNA_UNKNOWN, "no calibration", List.of(text), 0),
                        new Warning("slips", text, Collections.nCopies(30, text), 12)));
        return new StationResult(
                EvaluatedSolution.of(solution, Reference.given(PLACE.positionMetres(), text), ErrorLimits.DEFAULT),
                new StationName(header.markerName(), "file"),
                Verdict.of(solution),
                solution.warningScale(false),
                new Transformation(new CoordinateChoice(null, null, null), text, PLACE.positionMetres()),
                type -> Antenna.UNKNOWN);
    }

    private static EpochSolution epoch(GpsTime time, int second, int session) {
        boolean fixed = second >= 600;
        double metres = fixed ? 0 : (1 + 0.2 * session) * Math.exp(-second / 150.0);
        return epoch(time, new Vec3(0.5, -0.3, 1).times(metres), fixed);
    }

    private static EpochSolution epoch(GpsTime time, Vec3 offsetMetres, boolean fixed) {
        return new EpochSolution(
                time,
                PLACE.positionMetres().plus(PLACE.toEarthFixed(offsetMetres)),
                COVARIANCE,
                new EpochSolution.Troposphere(2.4123, 0.0021, 0.00051, -0.00032, 0.0002, 0.0003, 2.3001),
                14,
                fixed ? FixStatus.FIXED : FixStatus.FLOAT,
                0,
                12,
                fixed ? 11 : 0);
    }
}
