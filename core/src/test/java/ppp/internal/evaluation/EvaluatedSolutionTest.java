package ppp.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.ambiguity.lanes.Fixer;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.LaneKind;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.catalog.InputReport;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.reduction.DataSettings;
import ppp.internal.solution.AmbiguityArc;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Evidence;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Movement;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;

class EvaluatedSolutionTest {
    private static final Site SITE = Site.atGeodetic(Math.toRadians(40), Math.toRadians(-105), 1650);
    private static final Reference REFERENCE = Reference.given(SITE.positionMetres(), "test");
    private static final GpsTime START = GpsTime.of(2023, 1, 1, 6, 0, 0);
    private static final Vec3 FAR = new Vec3(1, 0, 0);
    private static final double SIGMA_METRES = 0.02;

    @Test
    void errorsAreEastNorthUp() {
        Reference onEquator = Reference.given(new Vec3(0, 6_378_137, 0), "at 90 degrees east");
        EpochSolution epoch = epoch(0, new Vec3(-1, 6_378_140, 2), FixStatus.FLOAT);

        assertThat(onEquator.errorMetres(epoch).minus(new Vec3(1, 2, 3)).norm()).isLessThan(1e-8);
    }

    @Test
    void eachCriterionHasItsOwnLimits() {
        SessionSolution session = session(120, epoch -> {
            if (epoch < 2) {
                return new Vec3(0.25, 0.25, 0);
            } else if (epoch < 4) {
                return new Vec3(0, 0, -0.5);
            }
            return epoch < 30 ? new Vec3(0.03, 0.03, 0.03) : Vec3.ZERO;
        });

        assertThat(convergence(session))
                .containsOnly(
                        entry(Criterion.CUSTOM, 60.0),
                        entry(Criterion.H5_10_EPOCHS, 60.0),
                        entry(Criterion.H10_V20, 120.0),
                        entry(Criterion.SPATIAL_5CM, 900.0));
    }

    @Test
    void aRelapseResetsOnlyTheCriteriaThatHoldToTheEnd() {
        assertThat(convergence(session(120, epoch -> epoch == 100 ? FAR : Vec3.ZERO)))
                .containsOnly(
                        entry(Criterion.H5_10_EPOCHS, 0.0),
                        entry(Criterion.H10_V20, 0.0),
                        entry(Criterion.CUSTOM, 3030.0),
                        entry(Criterion.SPATIAL_5CM, 3030.0));
    }

    @ParameterizedTest
    @CsvSource({
        "H10_V20, 120, 80, true",
        "H10_V20, 120, 81, false",
        "H10_V20, 40, 1, false",
        "H10_V20, 39, 38, true",
        "H5_10_EPOCHS, 120, 110, true",
        "H5_10_EPOCHS, 120, 111, false",
        "SPATIAL_5CM, 120, 119, true"
    })
    void aHoldMustFitIntoTheSession(Criterion criterion, int epochs, int firstGood, boolean converges) {
        Map<Criterion, Double> seconds = convergence(session(epochs, epoch -> epoch < firstGood ? FAR : Vec3.ZERO));

        assertThat(seconds.get(criterion)).isEqualTo(converges ? (Double) (30.0 * firstGood) : null);
    }

    @Test
    void timesComeFromTheForwardFilterAndCountFromTheFirstObservation() {
        List<EpochSolution> forward =
                session(120, epoch -> epoch < 20 ? FAR : Vec3.ZERO).forward();
        List<EpochSolution> smoothed = session(120, epoch -> Vec3.ZERO).forward();
        SessionSolution session = new SessionSolution(
                0,
                0,
                new StationHeader("", "", "", "", Vec3.ZERO),
                START,
                3600,
                forward.subList(6, 120),
                smoothed,
                Evidence.NONE);

        EvaluatedSolution result = evaluate(FixingLevel.FULL, List.of(), session);

        assertThat(result.sessions().get(0).convergenceSeconds()).containsEntry(Criterion.SPATIAL_5CM, 600.0);
        assertThat(result.statistics().epochs().rmsMetres().norm()).isLessThan(1e-8);
    }

    @Test
    void aSessionThatNeverConvergesCountsAsItsLength() {
        SessionStatistics statistics = evaluate(
                        FixingLevel.OFF,
                        List.of(),
                        session(120, epoch -> epoch < 4 ? FAR : Vec3.ZERO),
                        session(120, epoch -> epoch < 20 ? FAR : Vec3.ZERO),
                        session(120, epoch -> new Vec3(0.3, 0.4, -0.2)),
                        session(8, epoch -> new Vec3(0.4, 0, 0)))
                .statistics()
                .sessions();

        // The times are 120, 600, 3600 and 240 s; the last is short, but never converged.
        TimeStatistics times = statistics.convergence(Criterion.SPATIAL_5CM);
        assertThat(times.reached()).isEqualTo(2);
        assertThat(times.meanSeconds()).isEqualTo(1140);
        assertThat(times.medianSeconds()).isEqualTo(420);
        assertThat(times.percentile68Seconds()).isCloseTo(720, within(1e-6));
        assertThat(List.of(times.shareWithin2Minutes(), times.shareWithin5Minutes(), times.shareWithin10Minutes()))
                .containsExactly(0.25, 0.25, 0.5);
        assertThat(statistics.finalRmsMetres().minus(new Vec3(0.25, 0.2, 0.1)).norm())
                .isLessThan(1e-8);
        assertThat(statistics.worstFinalHorizontalMetres()).isCloseTo(0.5, within(1e-8));
        assertThat(statistics.worstFinalVerticalMetres()).isCloseTo(0.2, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"WL, 150", "FULL, 300"})
    void theFirstFixIsThatOfTheLevelInEffect(FixingLevel level, double seconds) {
        SessionResult result = evaluate(level, List.of(), session(20, epoch -> Vec3.ZERO))
                .sessions()
                .get(0);

        assertThat(result.firstFixSeconds()).isEqualTo(seconds);
        assertThat(result.firstWideLaneSeconds()).isEqualTo(150);
    }

    @Test
    void countsWrongFixesAndEpochsBeyondThreeSigmas() {
        SessionSolution session =
                session(20, epoch -> epoch < 12 ? new Vec3(0.09, -0.05, 0.059) : new Vec3(0, 0, -0.5));

        EpochStatistics epochs =
                evaluate(FixingLevel.FULL, List.of(), session).statistics().epochs();

        assertThat(List.of(
                        epochs.wideLane(),
                        epochs.fixed(),
                        epochs.errors().fixedOffHorizontally(),
                        epochs.sessionsEndingFixed()))
                .containsExactly(5, 10, 2, 1);
        assertThat(epochs.errors().wrongFixes()).isEqualTo(10);
        assertThat(epochs.errors().beyondThreeSigmas()).isEqualTo(20);
        assertThat(epochs.errors().rmsOverSigma().x()).isCloseTo(Math.sqrt(0.6) * 0.09 / SIGMA_METRES, within(1e-6));
        assertThat(epochs.errors().shareWithinThreeSigmas()).isEqualTo(new Vec3(0.4, 1, 0.6));
        assertThat(epochs.percentile68Metres().minus(new Vec3(0.09, 0.05, 0.5)).norm())
                .isLessThan(1e-8);
    }

    @Test
    void epochsThatATrackLacksStayOutOfTheStatistics() {
        SessionSolution driving = session(20, epoch -> new Vec3(100.0 * epoch, 0, 0));
        NavigableMap<GpsTime, Vec3> track = new TreeMap<>();
        for (EpochSolution epoch : driving.epochs().subList(4, 12)) {
            track.put(epoch.time().plusSeconds(-0.001), epoch.positionMetres().plus(-0.01, SITE.up()));
        }
        Reference reference = Reference.track(track, "test");

        EpochErrors errors = EpochErrors.of(driving.epochs(), reference);
        SessionResult result = SessionResult.of(driving, FixingLevel.FULL, reference, ErrorLimits.DEFAULT);

        assertThat(List.of(errors.count(), errors.fixed(), errors.wrongFixes())).containsExactly(8, 2, 0);
        assertThat(errors.rmsMetres().z()).isCloseTo(0.01, within(1e-6));
        assertThat(result.finalErrorMetres().z()).isCloseTo(0.01, within(1e-6));
        assertThat(result.convergenceSeconds()).containsEntry(Criterion.SPATIAL_5CM, 120.0);
        assertThat(reference.errorMetres(driving.last()).x()).isNaN();
    }

    @Test
    void countsArcsByLaneAndSystem() {
        List<AmbiguityArc> arcs = List.of(
                arc("E11", LaneKind.WL, 0.0, true),
                arc("E12", LaneKind.WL, 600.0, true),
                arc("G05", LaneKind.WL, 630.0, true),
                arc("G06", LaneKind.WL, null, true),
                arc("G07", LaneKind.WL, null, false),
                arc("E11", LaneKind.EWL, 0.0, true));

        LaneStatistics lanes = evaluate(FixingLevel.WL, arcs, session(20, epoch -> Vec3.ZERO))
                .statistics()
                .lane(LaneKind.WL);

        assertThat(lanes.epochsWithFix()).isEqualTo(15);
        assertThat(lanes.all().arcs()).isEqualTo(new LaneStatistics.Arcs(5, 4, 3, 1, 2));
        assertThat(lanes.bySystem().get(GnssSystem.GPS).arcs()).isEqualTo(new LaneStatistics.Arcs(3, 2, 1, 0, 0));
    }

    @Test
    void scrapsOfArcsHardlyLowerTheSharesThatAreShown() {
        List<AmbiguityArc> arcs = new ArrayList<>(Collections.nCopies(6, arc("G06", LaneKind.WL, null, true, 2)));
        arcs.add(arc("G05", LaneKind.WL, 30.0, true, 177));
        arcs.add(arc("G07", LaneKind.WL, 0.0, true, 11));
        arcs.add(arc("G08", LaneKind.WL, null, false, 100));

        LaneStatistics.Tracking tracking = LaneStatistics.Tracking.of(arcs);

        assertThat(tracking.arcs()).isEqualTo(new LaneStatistics.Arcs(9, 8, 2, 1, 2));
        assertThat(tracking.longArcs()).isEqualTo(new LaneStatistics.Arcs(3, 2, 2, 1, 2));
        assertThat(tracking.timeShare()).isEqualTo(187 / 200.0);
    }

    private static Map<Criterion, Double> convergence(SessionSolution session) {
        return Convergence.seconds(session, REFERENCE, ErrorLimits.DEFAULT);
    }

    /** Epochs at 30 s: five float ones, five with wide lanes, and the rest fixed. */
    private static SessionSolution session(int count, IntFunction<Vec3> error) {
        List<EpochSolution> epochs = IntStream.range(0, count)
                .mapToObj(i -> epoch(
                        i,
                        SITE.positionMetres().plus(SITE.toEarthFixed(error.apply(i))),
                        FixStatus.values()[Math.min(2, i / 5)]))
                .toList();
        return new SessionSolution(
                0, 0, new StationHeader("", "", "", "", Vec3.ZERO), START, 30.0 * count, epochs, epochs, Evidence.NONE);
    }

    private static EpochSolution epoch(int index, Vec3 position, FixStatus status) {
        double variance = SIGMA_METRES * SIGMA_METRES;
        return new EpochSolution(
                START.plusSeconds(30.0 * index),
                position,
                new Covariance3(variance, 0, 0, variance, 0, variance),
                new EpochSolution.Troposphere(2.4, 0.01, 0, 0, 0, 0, 2.3),
                12,
                status,
                0,
                status == FixStatus.FLOAT ? 0 : 8,
                status == FixStatus.FIXED ? 8 : 0);
    }

    private static AmbiguityArc arc(String satellite, LaneKind kind, Double fixedAfterSeconds, boolean fixable) {
        return arc(satellite, kind, fixedAfterSeconds, fixable, 121);
    }

    private static AmbiguityArc arc(
            String satellite, LaneKind kind, Double fixedAfterSeconds, boolean fixable, int epochs) {
        GpsTime fixedAt = fixedAfterSeconds == null ? null : START.plusSeconds(fixedAfterSeconds);
        Satellite name = Satellite.parse(satellite);
        return new AmbiguityArc(
                0,
                name,
                kind,
                "lane",
                name,
                START,
                START.plusSeconds(30.0 * (epochs - 1)),
                0,
                0.1,
                fixedAt == null ? null : 0L,
                fixedAt,
                fixable,
                epochs,
                fixedAt == null ? 0 : epochs - (int) (fixedAfterSeconds / 30),
                List.of());
    }

    private static EvaluatedSolution evaluate(FixingLevel level, List<AmbiguityArc> arcs, SessionSolution... sessions) {
        Solution solution = new Solution(
                new StationHeader("TEST", "", "", "", Vec3.ZERO),
                SolutionSettings.of(Model.UNCOMBINED).withFixing(level, Fixer.LAMBDA),
                "IGS20",
                List.of(),
                Map.of(),
                List.of(sessions),
                arcs,
                List.of(),
                List.of(),
                null,
                Movement.NONE,
                Evidence.NONE,
                DataSettings.DEFAULT,
                List.of(),
                null,
                new InputReport(List.of(), List.of()),
                List.of());
        return EvaluatedSolution.of(solution, REFERENCE, ErrorLimits.DEFAULT);
    }
}
