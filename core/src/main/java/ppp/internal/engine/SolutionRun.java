package ppp.internal.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ppp.internal.ambiguity.lanes.Cascade;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.ambiguity.lanes.FixingPlan;
import ppp.internal.combinations.Model;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.TimeRanges;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.InputReport;
import ppp.internal.motion.AntennaState;
import ppp.internal.reduction.DataSettings;
import ppp.internal.reduction.Reducer;
import ppp.internal.solution.AmbiguityArc;
import ppp.internal.solution.Movement;
import ppp.internal.solution.Residual;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;

/** Builds one solution from the reduced epochs, restarting at each session's start. */
final class SolutionRun {

    private final SolutionSettings settings;
    private final boolean causal;
    private final int index;
    private final SolverListener listener;
    private final Warnings warnings = new Warnings();
    private final ArcLog arcs = new ArcLog(warnings);
    private final ResidualLog residuals = new ResidualLog();
    private final TimeRanges unsolved = new TimeRanges(
            warnings, "epochs-unfiltered", "epochs left out, because too few satellites have what the model needs");
    private final EvidenceLog evidence = new EvidenceLog();
    private final RangeLog ranges = new RangeLog();
    private final RoundingLog rounding;
    private final StartLog starts = new StartLog();
    private final DataSettings data;
    private final Sessions sessions;
    private final SessionGrid grid;
    private final Set<Satellite> offered = new HashSet<>();
    private @Nullable Span span;
    private long spanNumber;
    private boolean narrowLanesPossible;

    SolutionRun(SolutionSettings settings, DataSettings data, int index, SolverListener listener) {
        this.settings = settings;
        this.index = index;
        this.listener = listener;
        sessions = new Sessions(settings.mode(), warnings);
        grid = new SessionGrid(settings.sessionSeconds(), data.from());
        causal = data.causal();
        this.data = data;
        rounding = new RoundingLog(settings, warnings);
    }

    void add(ModelSource.Block block) {
        sessions.note(block);
        int next = 0;
        for (GpsTime time : block.screened().observed()) {
            Span current = spanAt(time);
            current.reach(time, block.screened().intervalSeconds());
            if (next < block.intervals().size()
                    && block.intervals().get(next).epoch().time().nanos() == time.nanos()) {
                ModelledInterval interval = block.intervals().get(next++);
                boolean beforeMove = !causal
                        && next < block.intervals().size()
                        && block.intervals().get(next).antenna() != AntennaState.STATIC;
                for (ModelledInterval at :
                        settings.updatesAtEveryEpoch() ? interval.apart(beforeMove) : List.of(interval)) {
                    solve(current, at);
                }
            }
        }
    }

    private Span spanAt(GpsTime time) {
        long number = grid.numberAt(time);
        if (span == null || number != spanNumber) {
            closeSpan();
            span = new Span(settings, causal, time, warnings);
            spanNumber = number;
        }
        return span;
    }

    private void solve(Span current, ModelledInterval at) {
        EpochSolver.Result result = current.solve(at);
        GpsTime time = at.epoch().time();
        unsolved.note(time, result == null);
        at.interval().intermediates().forEach(intermediate -> unsolved.note(intermediate.time(), result == null));
        at.epoch().satellites().forEach(satellite -> offered.add(satellite.satellite()));
        EvidenceLog ofSession = current.evidence();
        evidence.addSlips(at.interval());
        if (ofSession != null) {
            ofSession.addSlips(at.interval());
        }
        if (result != null) {
            narrowLanesPossible = narrowLanesPossible
                    || at.epoch().satellites().stream()
                                    .filter(satellite -> satellite.biases().narrowLaneFixable())
                                    .count()
                            > Cascade.FEWEST_NARROW_LANES;
            List<Residual> own = result.taken().hasCodes() ? residuals.add(time, result.floating()) : List.of();
            evidence.add(at, result, own);

            if (ofSession != null) {
                ofSession.add(at, result, own);
            }
            if (settings.model() == Model.WL_EWL) {
                ranges.add(result.floating());
            }
            arcs.add(sessions.count() + current.stayNumber(), at, result);
            rounding.add(spanNumber, at.epoch(), result.floating());
            starts.add(spanNumber, at.epoch());
            listener.lanes(index, result.solution(), result.lanes());
            listener.residuals(index, own);
        }
        arcs.addSlips(at.interval().slips());
    }

    private void closeSpan() {
        if (span != null) {
            sessions.add(span.finish());
        }
        span = null;
    }

    Solution finish(Reducer.Summary summary, InputReport inputs, List<Warning> dataWarnings) {
        closeSpan();
        unsolved.finish();
        Movement movement = sessions.finish();
        evidence.warnOfUnusablePhases(warnings);
        starts.warn(settings, warnings);
        warnings.addAll(dataWarnings);
        offered.stream()
                .filter(satellite -> !residuals.used(satellite))
                .sorted()
                .forEach(satellite -> warnings.add(
                        "satellite-unused",
                        "left out, because they lack a band that the model needs or a second satellite of their constellation",
                        satellite));
        List<AmbiguityArc> ambiguities = arcs.finish();
        FixingPlan plan = settings.fixingPlan();
        if (plan.level() != FixingLevel.OFF && !arcs.warnIfNothingFixable()) {
            ranges.warnIfUnused(warnings);
        }
        if (settings.fixing() == null && plan.level() == FixingLevel.WL && settings.carrier() && narrowLanesPossible) {
            warnings.add(
                    "narrow-lanes-possible",
                    "these products also allow narrow lanes to be fixed: add --ar full for centimetres within minutes");
        }
        FixingLevel level = settings.fixing() != null || plan.rowsHoldLanes() ? plan.level() : arcs.allowed();
        return new Solution(
                summary.station(),
                settings.withFixing(level, plan.fixer()),
                summary.frame(),
                summary.products(),
                residuals.usedOf(summary.signals()),
                sessions.list(),
                ambiguities,
                residuals.rms(),
                residuals.samples(),
                summary.explanation(),
                movement,
                evidence.finish(),
                data,
                rounding.finish(),
                ranges.finish(),
                inputs,
                warnings.list());
    }
}
