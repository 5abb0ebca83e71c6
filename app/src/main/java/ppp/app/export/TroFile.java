package ppp.app.export;

import static ppp.app.export.Columns.number;
import static ppp.app.export.Columns.text;
import static ppp.app.export.SinexText.block;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import ppp.internal.engine.EpochSolution;
import ppp.internal.engine.SessionSolution;
import ppp.internal.engine.Solution;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

/** SINEX TRO 2.00: the zenith delay and its gradients in millimetres, every five minutes. */
final class TroFile {
    private static final int SAMPLING_SECONDS = 300;

    private TroFile() {}

    static void write(Solution solution, String station, Writer out) throws IOException {
        String site = SinexText.siteCode(station, 9);
        out.write("%=TRO 2.00 " + SinexText.origin(solution, 4) + " P " + site.strip() + "\n");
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
                        keyword("TROPO PARAMETER NAMES", "TROTOT STDDEV TGNTOT TGETOT"),
                        keyword("TROPO PARAMETER UNITS", " 1e+03  1e+03  1e+03  1e+03"),
                        keyword("TROPO PARAMETER WIDTH", "     6      6      6      6")));
        Vec3 position = SinexText.last(solution).positionMetres();
        Site place = Site.at(position);
        StringBuilder id =
                new StringBuilder(site + "  A " + SinexText.domes(solution.station()) + " P " + text(station, 22));
        number(id, SinexText.eastLongitudeDegrees(place), 10, 6);
        number(id, Math.toDegrees(place.latitudeRadians()), 10, 6);
        number(id, place.heightMetres(), 9, 3);
        block(
                out,
                "SITE/ID",
                "STATION__ PT __DOMES__ T _STATION_DESCRIPTION__ _LONGITUDE _LATITUDE_ _HGT_ELI_",
                List.of(id.toString()));
        StringBuilder coordinates = new StringBuilder(site + "  A    1 P " + SinexText.span(solution, 4));
        for (double metres : new double[] {position.x(), position.y(), position.z()}) {
            number(coordinates, metres, 12, 3);
        }
        block(
                out,
                "SITE/COORDINATES",
                "STATION__ PT SOLN T __DATA_START__ __DATA_END____ __STA_X_____ __STA_Y_____ __STA_Z_____ SYSTEM REMRK",
                List.of(coordinates + " " + text(solution.frame(), 6) + " " + SinexText.AGENCY));
        block(out, "TROP/SOLUTION", "STATION__ ____EPOCH_____ TROTOT STDDEV TGNTOT TGETOT", delays(solution, site));
        out.write("%=ENDTRO\n");
    }

    /** The first epoch of each sampling interval. */
    private static List<String> delays(Solution solution, String site) {
        List<String> lines = new ArrayList<>();
        long written = -1;
        for (SessionSolution session : solution.sessions()) {
            for (EpochSolution epoch : session.epochs()) {
                long interval = epoch.time().plusSeconds(0.01).nanos() / (SAMPLING_SECONDS * GpsTime.NANOS_PER_SECOND);
                if (interval > written) {
                    written = interval;
                    EpochSolution.Troposphere delay = epoch.troposphere();
                    StringBuilder line = new StringBuilder(site + " " + SinexText.epoch(epoch.time(), 4));
                    number(line, 1000 * delay.zenithMetres(), 6, 1);
                    number(line, 1000 * delay.zenithSigmaMetres(), 6, 1);
                    number(line, 1000 * delay.northGradientMetres(), 6, 2);
                    lines.add(number(line, 1000 * delay.eastGradientMetres(), 6, 2)
                            .toString());
                }
            }
        }
        return lines;
    }

    private static String keyword(String name, String value) {
        return text(name, 29) + " " + value;
    }
}
