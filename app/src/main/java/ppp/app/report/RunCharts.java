package ppp.app.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ppp.app.output.JsonTree;
import ppp.app.output.StationResult;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.EvaluatedSolution;
import ppp.internal.evaluation.Occupation;
import ppp.internal.evaluation.Reference;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.AmbiguityArc;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Residual;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Solution;

/** The data behind a run's charts, thinned so that a report's size hardly depends on the sampling rate. */
final class RunCharts {
    static final int MOST_EPOCHS = 3000;
    static final int MOST_CURVES = 72;
    private static final int MOST_CURVE_POINTS = 240;
    private static final int MOST_RESIDUALS = 4000;
    private static final int MOST_TRACK_POINTS = 120;

    private final StationResult station;
    private final EvaluatedSolution result;
    private final Solution solution;
    private final GpsTime origin;
    private final List<GnssSystem> systems;
    private final ChartData data = new ChartData();
    private final JsonWriter json = data.json();

    private record Point(EpochSolution epoch, boolean restart, Vec3 error, Vec3 sigmas) {}

    private RunCharts(StationResult station) {
        this.station = station;
        result = station.evaluated();
        solution = result.solution();
        origin = solution.sessions().get(0).start();
        systems = new ArrayList<>(new TreeSet<>(solution.signals().keySet()));
    }

    /** Whether the result is a track, or the antenna went anywhere that a plot could show. */
    static boolean hasTrack(StationResult result) {
        Reference.Kind kind = result.evaluated().reference().kind();
        return result.solution().settings().mode() != Mode.STATIC
                || result.solution().movement().moved()
                || kind == Reference.Kind.NONE
                || kind == Reference.Kind.TRACK;
    }

    static CharSequence of(StationResult result) throws IOException {
        RunCharts charts = new RunCharts(result);
        charts.write();
        return charts.data.text();
    }

    private void write() throws IOException {
        json.beginObject();
        json.name("origin").value(origin.toDateTime().toInstant(ZoneOffset.UTC).toEpochMilli() / 1000.0);
        json.name("systems").beginArray();
        for (GnssSystem system : systems) {
            json.value(system.label());
        }
        json.endArray();
        data.column(
                "converged",
                result.sessions(),
                1,
                session -> seconds(session.start())
                        + session.convergenceSeconds().getOrDefault(Criterion.H10_V20, Double.NaN));
        epochs();
        if (solution.sessions().size() > 1 && result.hasErrors()) {
            overlay();
        }
        if (hasTrack(station)) {
            track();
        }
        sky();
        json.name("residuals").beginObject();
        residuals("phase", true);
        residuals("code", false);
        json.endObject();
        arcs();
        json.endObject();
    }

    private void epochs() throws IOException {
        List<Point> points = points();
        json.name("epochs").beginObject();
        data.column("time", points, 2, point -> seconds(point.epoch.time()));
        data.column("restart", points, 0, point -> point.restart ? 1 : 0);
        data.column("status", points, 0, point -> point.epoch.status().ordinal());
        data.column("east", points, 4, point -> point.error.x());
        data.column("north", points, 4, point -> point.error.y());
        data.column("up", points, 4, point -> point.error.z());
        data.column("sigma_east", points, 4, point -> point.sigmas.x());
        data.column("sigma_north", points, 4, point -> point.sigmas.y());
        data.column("sigma_up", points, 4, point -> point.sigmas.z());
        data.column("ztd", points, 4, point -> point.epoch.troposphere().zenithMetres());
        data.column(
                "gradient_north", points, 5, point -> point.epoch.troposphere().northGradientMetres());
        data.column(
                "gradient_east", points, 5, point -> point.epoch.troposphere().eastGradientMetres());
        data.column("satellites", points, 0, point -> point.epoch.satellites());
        data.column("fixed_ewl", points, 0, point -> point.epoch.fixedEwl());
        data.column("fixed_wl", points, 0, point -> point.epoch.fixedWl());
        data.column("fixed_nl", points, 0, point -> point.epoch.fixedNl());
        json.endObject();
    }

    /** Of each stretch that is thinned to one point, the worst epoch stays: an outlier must not vanish. */
    private List<Point> points() {
        Reference reference = result.reference();
        int stride = (result.statistics().epochs().count() + MOST_EPOCHS - 1) / MOST_EPOCHS;
        List<Point> points = new ArrayList<>();
        for (SessionSolution session : solution.sessions()) {
            List<EpochSolution> epochs = session.epochs();
            for (int first = 0; first < epochs.size(); first += stride) {
                EpochSolution worst = epochs.get(first);
                Vec3 error = reference.errorMetres(worst);
                for (int i = first + 1; i < Math.min(first + stride, epochs.size()); i++) {
                    Vec3 other = reference.errorMetres(epochs.get(i));
                    if (isWorse(epochs.get(i), other, worst, error)) {
                        worst = epochs.get(i);
                        error = other;
                    }
                }
                points.add(new Point(worst, first == 0, error, reference.sigmasMetres(worst)));
            }
        }
        return points;
    }

    /** By their errors, or by their sigmas where neither has one. */
    private static boolean isWorse(EpochSolution epoch, Vec3 error, EpochSolution other, Vec3 otherError) {
        if (Double.isNaN(otherError.x())) {
            return !Double.isNaN(error.x()) || varianceM2(epoch) > varianceM2(other);
        }
        return error.norm() > otherError.norm();
    }

    private static double varianceM2(EpochSolution epoch) {
        return epoch.covariance().xx()
                + epoch.covariance().yy()
                + epoch.covariance().zz();
    }

    /** A static session stands as its final position, since its convergence is no movement. */
    private void track() throws IOException {
        Site end = Site.at(result.last().positionMetres());
        Function<Vec3, Vec3> offset = position -> end.toLocal(position.minus(end.positionMetres()));
        List<EpochSolution> epochs = ChartData.thinned(
                station.timeline().stream()
                        .filter(entry -> entry.inMotion() || solution.settings().mode() != Mode.STATIC)
                        .map(StationResult.Entry::epoch)
                        .toList(),
                MOST_EPOCHS);
        json.name("track").beginObject();
        data.column(
                "east", epochs, 3, epoch -> offset.apply(epoch.positionMetres()).x());
        data.column(
                "north",
                epochs,
                3,
                epoch -> offset.apply(epoch.positionMetres()).y());
        data.column("status", epochs, 0, epoch -> epoch.status().ordinal());
        json.name("marks").beginArray();
        for (Occupation occupation : Occupation.of(solution)) {
            Vec3 place = offset.apply(occupation.result().last().positionMetres());
            new JsonTree()
                    .put("name", station.marker(occupation.result()))
                    .local("", place)
                    .writeTo(json);
        }
        json.endArray().endObject();
    }

    /** The forward filter's errors of each session, on one grid of elapsed time. */
    private void overlay() throws IOException {
        List<SessionSolution> sessions = ChartData.thinned(solution.sessions(), MOST_CURVES);
        double longestSeconds = 0;
        double samplingSeconds = Double.MAX_VALUE;
        for (SessionSolution session : sessions) {
            longestSeconds = Math.max(longestSeconds, session.lengthSeconds());
            samplingSeconds = Math.min(
                    samplingSeconds, session.lengthSeconds() / session.forward().size());
        }
        double stepSeconds = Math.max(1e-3, Math.max(samplingSeconds, longestSeconds / MOST_CURVE_POINTS));
        json.name("overlay").beginObject().name("step").value(stepSeconds);
        for (boolean vertical : new boolean[] {false, true}) {
            json.name(vertical ? "vertical" : "horizontal").beginArray();
            for (SessionSolution session : sessions) {
                double[] curve = new double[Math.max(1, (int) Math.round(longestSeconds / stepSeconds))];
                Arrays.fill(curve, Double.NaN);
                for (EpochSolution epoch : session.forward()) {
                    int step = (int) (epoch.time().secondsSince(session.start()) / stepSeconds + 0.01);
                    if (step < curve.length && Double.isNaN(curve[step])) {
                        Vec3 error = result.reference().errorMetres(epoch);
                        curve[step] = vertical ? Math.abs(error.z()) : Reference.horizontal(error);
                    }
                }
                data.numbers(curve, 4);
            }
            json.endArray();
        }
        json.endObject();
    }

    private void sky() throws IOException {
        Map<Satellite, List<Residual>> tracks = new HashMap<>();
        Residual previous = null;
        for (Residual residual : solution.residualSamples()) {
            if (previous == null
                    || !previous.satellite().equals(residual.satellite())
                    || previous.time().nanos() != residual.time().nanos()) {
                List<Residual> track = tracks.computeIfAbsent(residual.satellite(), key -> new ArrayList<>());
                if (track.isEmpty() || track.get(track.size() - 1).time().isBefore(residual.time())) {
                    track.add(residual);
                }
            }
            previous = residual;
        }
        json.name("sky").beginArray();
        for (Map.Entry<Satellite, List<Residual>> track : new TreeMap<>(tracks).entrySet()) {
            List<Residual> points = ChartData.thinned(track.getValue(), MOST_TRACK_POINTS);
            json.beginObject().name("satellite").value(track.getKey().toString());
            json.name("system").value(systems.indexOf(track.getKey().system()));
            data.column("elevation", points, 1, Residual::elevationDegrees);
            data.column("azimuth", points, 1, Residual::azimuthDegrees);
            json.endObject();
        }
        json.endArray();
    }

    private void residuals(String name, boolean phase) throws IOException {
        List<Residual> all = new ArrayList<>();
        for (Residual residual : solution.residualSamples()) {
            if (residual.phase() == phase) {
                all.add(residual);
            }
        }
        List<Residual> shown = ChartData.thinned(all, MOST_RESIDUALS);
        json.name(name).beginObject();
        data.column("elevation", shown, 1, Residual::elevationDegrees);
        data.column("metres", shown, 4, Residual::metres);
        data.column(
                "system",
                shown,
                0,
                residual -> systems.indexOf(residual.satellite().system()));
        json.endObject();
    }

    private void arcs() throws IOException {
        Map<Satellite, List<AmbiguityArc>> bySatellite = new TreeMap<>();
        for (AmbiguityArc arc : solution.ambiguities()) {
            bySatellite
                    .computeIfAbsent(arc.satellite(), key -> new ArrayList<>())
                    .add(arc);
        }
        json.name("arcs").beginArray();
        for (Map.Entry<Satellite, List<AmbiguityArc>> entry : bySatellite.entrySet()) {
            List<AmbiguityArc> arcs = entry.getValue();
            json.beginObject().name("satellite").value(entry.getKey().toString());
            data.column("kind", arcs, 0, arc -> arc.kind().ordinal());
            data.column("fixable", arcs, 0, arc -> arc.fixable() ? 1 : 0);
            data.column("start", arcs, 0, arc -> seconds(arc.start()));
            data.column("end", arcs, 0, arc -> seconds(arc.end()));
            data.column("fixed", arcs, 0, arc -> seconds(arc.fixedAt()));
            json.endObject();
        }
        json.endArray();
    }

    private double seconds(@Nullable GpsTime time) {
        return time == null ? Double.NaN : time.secondsSince(origin);
    }
}
