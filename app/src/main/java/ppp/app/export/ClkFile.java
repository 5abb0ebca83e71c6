package ppp.app.export;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDateTime;
import java.util.Locale;
import ppp.app.cli.Terminal;
import ppp.app.cli.Version;
import ppp.app.output.StationResult;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.ClockOffset;
import ppp.internal.solution.SessionSolution;

/** The receiver's clock as a RINEX clock file, version 3.00. */
final class ClkFile {
    private ClkFile() {}

    static void write(StationResult result, Writer out) throws IOException {
        SessionSolution last = result.evaluated().lastSession();
        String name = new SinexSites(result, 4).code(last);
        Vec3 millimetres = last.last().positionMetres().times(1000);
        header(out, "     3.00           C                   M", "RINEX VERSION / TYPE");
        // The data's own end stands for the date, so that a repeated run writes the same.
        header(
                out,
                String.format(
                        Locale.ROOT,
                        "%-40s%2$tY%2$tm%2$td %2$tH%2$tM%2$tS GPS",
                        "ppp " + Version.number(),
                        last.last().time().toDateTime()),
                "PGM / RUN BY / DATE");
        header(out, "On the time scale of the satellite clocks that were used", "COMMENT");
        header(out, "   GPS", "TIME SYSTEM ID");
        header(out, "     1    AR", "# / TYPES OF DATA");
        header(out, SinexText.AGENCY + "  Precise Point Positioning", "ANALYSIS CENTER");
        header(out, "     1    " + Terminal.printable(result.solution().frame()), "# OF SOLN STA / TRF");
        header(
                out,
                String.format(
                        Locale.ROOT,
                        "%s %-20s%11.0f %11.0f %11.0f",
                        name,
                        SinexText.domes(last.station()),
                        millimetres.x(),
                        millimetres.y(),
                        millimetres.z()),
                "SOLN STA NAME / NUM");
        header(out, "", "END OF HEADER");
        for (StationResult.Entry entry : result.timeline()) {
            ClockOffset clock = entry.epoch().clock();
            LocalDateTime time = entry.epoch().time().toDateTime();
            if (clock.isKnown()) {
                out.write(String.format(
                        Locale.ROOT,
                        "AR %s %2$tY %2$tm %2$td %2$tH %2$tM%3$10.6f  2   %4$19.12E %5$19.12E\n",
                        name,
                        time,
                        time.getSecond() + Math.floorDiv(time.getNano(), 1000) / 1e6,
                        clock.nanoseconds() / 1e9,
                        clock.sigmaNanoseconds() / 1e9));
            }
        }
    }

    private static void header(Writer out, String content, String label) throws IOException {
        out.write(String.format(Locale.ROOT, "%-60.60s%s\n", content, label));
    }
}
