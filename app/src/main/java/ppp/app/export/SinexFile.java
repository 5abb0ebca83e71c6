package ppp.app.export;

import static ppp.app.export.Columns.text;
import static ppp.app.export.SinexText.block;
import static ppp.app.export.SinexText.epoch;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import ppp.app.output.StationResult;
import ppp.internal.evaluation.Occupation;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.products.Antenna;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Solution;

/** SINEX 2.02: each session's final position is one numbered solution of its site, with its covariance. */
final class SinexFile {
    private static final int MOST_SOLUTIONS = 9999;
    private static final String POINT = "  A";
    private static final int MODEL_COLUMNS = 16;
    private static final List<String> PARAMETERS = List.of("STAX", "STAY", "STAZ");

    private final List<String> epochs = new ArrayList<>();
    private final List<String> estimates = new ArrayList<>();
    private final List<String> covariances = new ArrayList<>();

    private SinexFile() {}

    static void write(StationResult result, Writer out) throws IOException {
        Solution solution = result.solution();
        if (solution.sessions().size() > MOST_SOLUTIONS) {
            throw new IOException("SINEX has room for " + MOST_SOLUTIONS + " sessions; choose a longer --session");
        }
        SinexSites sites = new SinexSites(result, 4);
        SinexFile file = new SinexFile();
        for (SessionSolution session : solution.sessions()) {
            file.add(sites.code(session) + POINT, session, solution.settings().mode());
        }
        out.write("%=SNX 2.02 " + SinexText.origin(solution, 2) + " P " + Columns.zeroPadded(file.estimates.size(), 5)
                + " 2 S\n");
        SinexText.fileReference(out, solution, "Marker coordinates in " + solution.frame() + ", epochs in GPS time");
        identify(result, sites, out);
        describeEquipment(result, sites, out);
        block(out, "SOLUTION/EPOCHS", "CODE PT SOLN T _DATA_START_ __DATA_END__ _MEAN_EPOCH_", file.epochs);
        block(
                out,
                "SOLUTION/ESTIMATE",
                "INDEX _TYPE_ CODE PT SOLN _REF_EPOCH__ UNIT S ___ESTIMATED_VALUE___ __STD_DEV__",
                file.estimates);
        block(
                out,
                "SOLUTION/MATRIX_ESTIMATE L COVA",
                "PARA1 PARA2 ____PARA2+0__________ ____PARA2+1__________ ____PARA2+2__________",
                file.covariances);
        out.write("%ENDSNX\n");
    }

    private static void identify(StationResult result, SinexSites sites, Writer out) throws IOException {
        List<String> lines = new ArrayList<>();
        for (SessionSolution session : sites.lastSessions()) {
            Site place = Site.at(session.last().positionMetres());
            lines.add(format(
                    "%s %s P %s %s %s %7.1f",
                    sites.code(session) + POINT,
                    SinexText.domes(session.station()),
                    text(result.marker(session), 22),
                    sexagesimal(SinexText.eastLongitudeDegrees(place)),
                    sexagesimal(Math.toDegrees(place.latitudeRadians())),
                    place.heightMetres()));
        }
        block(out, "SITE/ID", "CODE PT __DOMES__ T _STATION DESCRIPTION__ _LONGITUDE_ _LATITUDE__ HEIGHT_", lines);
    }

    private static void describeEquipment(StationResult result, SinexSites sites, Writer out) throws IOException {
        List<String> receivers = new ArrayList<>();
        List<String> antennas = new ArrayList<>();
        Map<String, String> phaseCentres = new LinkedHashMap<>();
        List<String> eccentricities = new ArrayList<>();
        for (Occupation stay : sites.stays()) {
            StationHeader header = stay.result().station();
            Vec3 offset = header.antennaOffsetMetres();
            String period = sites.code(stay.result()) + POINT + " ---- P " + SinexText.span(stay, 2) + " ";
            String antenna = antenna(header.antennaType()) + " " + equipment(header.antennaSerial(), 5);
            receivers.add(period + equipment(header.receiverType(), 20) + " " + equipment(header.receiverSerial(), 5)
                    + " " + equipment(header.firmware(), 11));
            antennas.add(period + antenna);
            phaseCentres.computeIfAbsent(
                    antenna, name -> name + phaseCentres(result.antennas().apply(header)));
            eccentricities.add(format("%sUNE %8.4f %8.4f %8.4f", period, offset.z(), offset.y(), offset.x()));
        }
        String periodColumns = "CODE PT SOLN T _DATA_START_ __DATA_END__ ";
        block(out, "SITE/RECEIVER", periodColumns + "___RECEIVER_TYPE____ _S/N_ _FIRMWARE__", receivers);
        block(out, "SITE/ANTENNA", periodColumns + "____ANTENNA_TYPE____ _S/N_", antennas);
        block(
                out,
                "SITE/GPS_PHASE_CENTER",
                "____ANTENNA_TYPE____ _S/N_ _L1_U_ _L1_N_ _L1_E_ _L2_U_ _L2_N_ _L2_E_ __MODEL___",
                List.copyOf(phaseCentres.values()));
        block(out, "SITE/ECCENTRICITY", periodColumns + "REF __DX_U__ __DX_N__ __DX_E__", eccentricities);
    }

    /** The offsets that were applied, which are zero for an antenna without a calibration. */
    private static String phaseCentres(Antenna antenna) {
        StringBuilder fields = new StringBuilder();
        for (Band band : List.of(Band.L1, Band.L2)) {
            Vec3 offset = antenna.on(band).pattern().offsetMetres();
            for (double metres : new double[] {offset.z(), offset.y(), offset.x()}) {
                // Six columns hold a negative number only without its leading zero.
                fields.append(' ').append(text(Decimals.format(metres, 4).replace("-0.", "-."), 6));
            }
        }
        return fields + " ----------";
    }

    /** The model, and the radome in the last four columns, wherever the user typed it. */
    private static String antenna(String type) {
        String name = type.strip();
        int blank = name.lastIndexOf(' ');
        return blank < 0 || name.length() - blank != 5
                ? equipment(
                        name.isEmpty() || name.length() > MODEL_COLUMNS ? name : text(name, MODEL_COLUMNS) + "NONE", 20)
                : text(name.substring(0, blank), MODEL_COLUMNS) + text(name.substring(blank + 1), 4);
    }

    private void add(String site, SessionSolution session, Mode mode) {
        EpochSolution last = session.last();
        // A moving marker's position holds for one epoch only.
        GpsTime start = mode == Mode.STATIC ? session.start() : last.time();
        String mean = epoch(start.plusSeconds(last.time().secondsSince(start) / 2), 2);
        String solution = format("%s %4d", site, epochs.size() + 1);
        epochs.add(solution + " P " + epoch(start, 2) + " " + epoch(last.time(), 2) + " " + mean);
        Vec3 position = last.positionMetres();
        Covariance3 c = last.covariance();
        double[] values = {position.x(), position.y(), position.z()};
        double[][] lower = {{c.xx()}, {c.xy(), c.yy()}, {c.xz(), c.yz(), c.zz()}};
        int first = estimates.size() + 1;
        for (int i = 0; i < values.length; i++) {
            estimates.add(format(
                    "%5d %-6s %s %s m    2 %21.14E %11.5E",
                    first + i, PARAMETERS.get(i), solution, mean, values[i], Math.sqrt(lower[i][i])));
            StringBuilder row = new StringBuilder(format("%5d %5d", first + i, first));
            for (double covariance : lower[i]) {
                row.append(format(" %21.14E", covariance));
            }
            covariances.add(row.toString());
        }
    }

    private static String equipment(String name, int width) {
        return text(name.isBlank() ? "-".repeat(width) : name, width);
    }

    private static String sexagesimal(double degrees) {
        long tenths = Math.round(Math.abs(degrees) * 36_000);
        return format(
                "%3s %2d %4.1f", (degrees < 0 ? "-" : "") + tenths / 36_000, tenths / 600 % 60, tenths % 600 / 10.0);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
