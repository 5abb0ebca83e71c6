package ppp.internal.input.formats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.text.DamagedRecord;
import ppp.internal.input.text.FileReport;

/** Gathers an SP3 file's records, from whichever reader, and judges them. */
public final class OrbitRecords {
    /** Position, clock, and 1 or 0 for whether each of the two is predicted. */
    private static final int WIDTH = 6;

    private static final double ABSENT_METRES = 999_999_000;
    private static final double ABSENT_CLOCK_SECONDS = 0.999_999;

    /** What the last columns of a record say. */
    public record Flags(boolean manoeuvre, boolean orbitPredicted, boolean clockPredicted) {}

    private final FileReport report;
    private final Series.Table table;
    private final double[] values = new double[WIDTH];
    private final List<String> title = new ArrayList<>();
    private String antennaModel = "";
    private boolean broadcastAnnounced;
    private int records;
    private int predictedRecords;

    public OrbitRecords(FileReport report) {
        this.report = report;
        table = new Series.Table(report, WIDTH);
    }

    public void addComment(String comment) {
        if (title.size() < LineRecognition.TITLE_LINES) {
            title.add(comment);
        }
        broadcastAnnounced |= BroadcastClocks.areAnnouncedBy(comment);
        int at = comment.indexOf("PCV:");
        String model = at < 0 ? "" : comment.substring(at + 4).split(" ", 2)[0];
        antennaModel = model.isEmpty() ? antennaModel : ProductNames.antennaModel(model);
    }

    /**
     * Passes over a position that is marked as absent.
     *
     * @throws DamagedRecord for one at which no satellite can be
     */
    public void add(Satellite satellite, long gpsNanos, Vec3 positionMetres, double clockSeconds, Flags flags) {
        double radiusMetres = positionMetres.norm();
        if (radiusMetres == 0 || Math.abs(positionMetres.x()) >= ABSENT_METRES) {
            return;
        }
        DamagedRecord.unless(radiusMetres > 1e7 && radiusMetres < 1e8);
        if (flags.manoeuvre()) {
            report.add("orbit-manoeuvre", "positions flagged as a manoeuvre were left out", satellite);
            return;
        }
        values[0] = positionMetres.x();
        values[1] = positionMetres.y();
        values[2] = positionMetres.z();
        values[3] = clockSeconds == 0 || Math.abs(clockSeconds) >= ABSENT_CLOCK_SECONDS ? Double.NaN : clockSeconds;
        values[4] = flags.orbitPredicted() ? 1 : 0;
        values[5] = flags.clockPredicted() ? 1 : 0;
        table.add(satellite, gpsNanos, values);
        records++;
        predictedRecords += flags.orbitPredicted() || flags.clockPredicted() ? 1 : 0;
    }

    public OrbitFile finish(String agency, String frame) {
        List<Series> all = table.finish("orbits");
        String centre = ProductNames.centre(agency);
        ProductLine line = LineRecognition.of(report.file, centre, title);
        if (predictedRecords > records / 4 && !line.isReissued()) {
            line = line.asUltraRapid();
        }
        long unflaggedPredictionNanos = line.predictedFromNanos(Series.span(all).firstNanos());
        Map<Satellite, OrbitFile.Track> tracks = new LinkedHashMap<>();
        for (Series series : all) {
            tracks.put(series.satellite, track(series, unflaggedPredictionNanos));
        }
        return new OrbitFile(
                report.file,
                centre,
                frame,
                antennaModel,
                Collections.unmodifiableMap(tracks),
                line,
                broadcastSystems(tracks));
    }

    /** A centre estimates a system's clocks or does not. Galileo's messages follow each other too fast to show pieces. */
    private Set<GnssSystem> broadcastSystems(Map<Satellite, OrbitFile.Track> tracks) {
        Map<GnssSystem, Integer> leads = new EnumMap<>(GnssSystem.class);
        tracks.forEach((satellite, track) -> leads.merge(
                satellite.system(), BroadcastClocks.isPiecewiseStraight(track.clocks()) ? 1 : -1, Integer::sum));
        // Whoever has no GPS clocks of their own has none at all.
        boolean all = broadcastAnnounced || leads.getOrDefault(GnssSystem.GPS, 0) > 0;
        leads.values().removeIf(lead -> !all && lead <= 0);
        return Set.copyOf(leads.keySet());
    }

    private OrbitFile.Track track(Series series, long unflaggedPredictionNanos) {
        long[] nanos = series.nanos();
        double[] unflagged = PredictionAges.from(nanos, unflaggedPredictionNanos);
        return new OrbitFile.Track(
                nanos,
                series.values(0, 3),
                series.values(3, 1),
                predictedRecords == 0 ? unflagged : flagged(nanos, series.values(4, 1)),
                predictedRecords == 0 ? unflagged : flagged(nanos, series.values(5, 1)));
    }

    private static double[] flagged(long[] nanos, double[] flags) {
        return PredictionAges.of(nanos, i -> flags[i] != 0);
    }
}
