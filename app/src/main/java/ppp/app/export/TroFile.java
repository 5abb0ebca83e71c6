package ppp.app.export;

import static ppp.app.export.Columns.number;
import static ppp.app.export.Columns.text;
import static ppp.app.export.SinexText.block;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import ppp.app.output.StationResult;
import ppp.internal.evaluation.Occupation;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Solution;

/** SINEX TRO 2.00: the zenith delay and its gradients in millimetres, every five minutes. */
final class TroFile {
    private static final int SAMPLING_SECONDS = 300;
    private static final String PARAMETERS = "TROTOT STDDEV TGNTOT STDDEV TGETOT STDDEV TRODRY TROWET";

    private TroFile() {}

    static void write(StationResult result, Writer out) throws IOException {
        Solution solution = result.solution();
        SinexSites sites = new SinexSites(result, 9);
        String contents = sites.lastSessions().size() == 1
                ? sites.code(result.evaluated().lastSession()).strip()
                : "MIX";
        out.write("%=TRO 2.00 " + SinexText.origin(solution, 4) + " P " + contents + "\n");
        SinexText.fileReference(out, solution, "Total zenith delays and gradients");
        block(
                out,
                "TROP/DESCRIPTION",
                "_________KEYWORD_____________ __VALUE(S)_______________________________________",
                List.of(
                        keyword("TROPO SAMPLING INTERVAL", String.valueOf(SAMPLING_SECONDS)),
                        keyword("TIME SYSTEM", "G"),
                        keyword(
                                "TROPO MODELING METHOD",
                                solution.settings().smooth() ? "KALMAN SMOOTHER" : "KALMAN FILTER"),
                        keyword("TROPO PARAMETER NAMES", PARAMETERS),
                        keyword("TROPO PARAMETER UNITS", " 1e+03" + "  1e+03".repeat(7)),
                        keyword("TROPO PARAMETER WIDTH", "     6" + "      6".repeat(7))));
        block(
                out,
                "SITE/ID",
                "STATION__ PT __DOMES__ T _STATION_DESCRIPTION__ _LONGITUDE _LATITUDE_ _HGT_ELI_",
                sites.lastSessions().stream()
                        .map(session -> identity(sites.code(session), result.marker(session), session))
                        .toList());
        block(
                out,
                "SITE/COORDINATES",
                "STATION__ PT SOLN T __DATA_START__ __DATA_END____ __STA_X_____ __STA_Y_____ __STA_Z_____ SYSTEM REMRK",
                sites.stays().stream()
                        .map(stay -> coordinates(sites.code(stay.result()), stay, solution.frame()))
                        .toList());
        block(out, "TROP/SOLUTION", "STATION__ ____EPOCH_____ " + PARAMETERS, delays(solution, sites));
        out.write("%=ENDTRO\n");
    }

    private static String identity(String site, String marker, SessionSolution session) {
        Site place = Site.at(session.last().positionMetres());
        StringBuilder line =
                new StringBuilder(site + "  A " + SinexText.domes(session.station()) + " P " + text(marker, 22));
        number(line, SinexText.eastLongitudeDegrees(place), 10, 6);
        number(line, Math.toDegrees(place.latitudeRadians()), 10, 6);
        return number(line, place.heightMetres(), 9, 3).toString();
    }

    private static String coordinates(String site, Occupation stay, String frame) {
        Vec3 position = stay.result().last().positionMetres();
        StringBuilder line =
                number(new StringBuilder(site + "  A"), stay.result().occupation() + 1, 4, 0);
        line.append(" P ").append(SinexText.span(stay, 4));
        for (double metres : new double[] {position.x(), position.y(), position.z()}) {
            number(line, metres, 12, 3);
        }
        return line + " " + text(frame, 6) + " " + SinexText.AGENCY;
    }

    /** The first epoch of each sampling interval. */
    private static List<String> delays(Solution solution, SinexSites sites) {
        List<String> lines = new ArrayList<>();
        long written = -1;
        for (SessionSolution session : solution.sessions()) {
            for (EpochSolution epoch : session.epochs()) {
                long interval = epoch.time().plusSeconds(0.01).nanos() / (SAMPLING_SECONDS * GpsTime.NANOS_PER_SECOND);
                if (interval > written) {
                    written = interval;
                    EpochSolution.Troposphere delay = epoch.troposphere();
                    StringBuilder line =
                            new StringBuilder(sites.code(session) + " " + SinexText.epoch(epoch.time(), 4));
                    number(line, 1000 * delay.zenithMetres(), 6, 1);
                    number(line, 1000 * delay.zenithSigmaMetres(), 6, 1);
                    number(line, 1000 * delay.northGradientMetres(), 6, 2);
                    number(line, 1000 * delay.northGradientSigmaMetres(), 6, 2);
                    number(line, 1000 * delay.eastGradientMetres(), 6, 2);
                    number(line, 1000 * delay.eastGradientSigmaMetres(), 6, 2);
                    number(line, 1000 * delay.hydrostaticMetres(), 6, 1);
                    number(line, 1000 * delay.wetMetres(), 6, 1);
                    lines.add(line.toString());
                }
            }
        }
        return lines;
    }

    private static String keyword(String name, String value) {
        return text(name, 29) + " " + value;
    }
}
