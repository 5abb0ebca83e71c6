package ppp.internal.input.orekit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orekit.files.sp3.SP3;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Satellite;
import ppp.internal.input.formats.Product;
import ppp.internal.input.formats.Sp3Reader;
import ppp.internal.input.text.LineReader;
import ppp.internal.input.text.TimeSystem;

/**
 * Gives Orekit an SP3 file's header and the positions of the systems needed. It keeps all times: the noise of such coarse clocks
 * shows only over a day, and a prediction's age counts from the last observed record.
 */
final class OrbitFilter extends ProductFilter {

    private static final double START_SECONDS = 0.4;
    private static final double SECONDS_PER_RECORD = 15e-6;

    /** Orekit goes by words here, so a blank field would shift the frame and the agency. */
    private static final Pattern FIRST_LINE =
            Pattern.compile("#[a-d][PV].{28} [ \\d]{7} .{5} (?! ).{4}\\S .{2}\\S(?: .{0,3}\\S)?");

    private static final Pattern EPOCH = Pattern.compile("\\*  (?:19|20)\\d\\d(?: +\\d+){4} +[\\d.]+");

    /** Some centres write a seventh decimal. */
    private static final String FIELD = "(?:[ \\d-]{7}\\.\\d{6}|[ \\d-]{6}\\.\\d{7})";

    private static final Pattern POSITION = Pattern.compile("P.{3}" + FIELD + "{3}(?:" + FIELD + ".*)?");

    private final List<String> kept = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private int records;
    private @Nullable Product product;

    OrbitFilter(Path file) {
        super(file);
    }

    @Override
    void scan(LineReader lines, Need need, double mostSeconds) {
        while (lines.nextFilled() && lines.at(0) != '*') {
            if (lines.has(0, "%c") && !kept.get(kept.size() - 1).startsWith("%c")) {
                Refusal.ifUtc(TimeSystem.named(lines.text(9, 12), lines));
            }
            kept.add(lines.verbatim());
        }
        lines.hold();
        int epochs = scanRecords(lines, need, mostSeconds);
        boolean ended = lines.has(0, "EOF");
        while (ended && lines.nextFilled()) {
            ended = !Sp3Reader.startsFile(lines);
        }
        if (!ended) {
            throw new Refusal("it does not end with EOF");
        }
        if (records == 0) {
            throw new Refusal(Refusal.NOT_NEEDED);
        }
        kept.add("EOF");
        // Version d has no limits on satellites and comments. Orekit refuses GRG's TRACK, and a wrong count of epochs.
        String first = OrekitText.overwritten(Refusal.unlessLike(FIRST_LINE, kept.get(0)), 0, "#dP");
        kept.set(0, OrekitText.withCount(OrekitText.overwritten(first, 40, "ORBIT"), 32, 39, epochs));
    }

    /** Returns the number of epochs kept. */
    private int scanRecords(LineReader lines, Need need, double mostSeconds) {
        Set<GnssSystem> systems = need.systems();
        String waiting = null;
        int epochs = 0;
        while (lines.nextFilled() && !lines.has(0, "EOF")) {
            Satellite satellite = lines.at(0) == 'P' ? lines.satellite(1) : null;
            if (lines.at(0) == '*') {
                waiting = Refusal.unlessLike(EPOCH, lines.verbatim());
            } else if ("PVE".indexOf(lines.at(0)) < 0) {
                throw Refusal.irregular(lines.verbatim());
            } else if (satellite != null && systems.contains(satellite.system())) {
                if (waiting != null) {
                    kept.add(waiting);
                    epochs++;
                }
                waiting = null;
                kept.add(Refusal.unlessLike(POSITION, lines.verbatim()));
                names.add(lines.text(1, 4));
                records++;
            }
            if (extraSeconds(need.satellites()) > mostSeconds) {
                throw new Refusal(Refusal.TOO_SLOW);
            }
        }
        return epochs;
    }

    @Override
    public double extraSeconds(Set<Satellite> satellites) {
        return START_SECONDS + SECONDS_PER_RECORD * records;
    }

    @Override
    List<String> lines(Set<Satellite> satellites) {
        return kept;
    }

    @Override
    Product parse(Set<Satellite> satellites) {
        if (product == null) {
            SP3 orbits = OrekitOrbits.parse(report.file, kept);
            if (!names.stream().allMatch(orbits::containsSatellite)) {
                throw new Refusal("Orekit drops the satellites that its header does not list");
            }
            product = Product.of(OrekitOrbits.of(orbits, report));
            kept.clear();
        }
        return product;
    }
}
