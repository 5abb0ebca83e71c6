package ppp.internal.geodesy;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.internal.geodesy.Helmert.Parameters;
import ppp.internal.gnss.Vec3;

/** The terrestrial frames, each by its published transformation from another. All lead back to ITRF2020. */
public enum Frame {
    ITRF2020("ITRF2020", null, Helmert.IDENTITY, null),
    // The IERS's table of transformations from ITRF2020.
    ITRF2014(
            "ITRF2014",
            ITRF2020,
            new Helmert(
                    2015, new Parameters(-1.4, -0.9, 1.4, -0.42, 0, 0, 0), new Parameters(0, -0.1, 0.2, 0, 0, 0, 0)),
            null),
    ITRF2008(
            "ITRF2008",
            ITRF2020,
            new Helmert(
                    2015, new Parameters(0.2, 1.0, 3.3, -0.29, 0, 0, 0), new Parameters(0, -0.1, 0.1, 0.03, 0, 0, 0)),
            null),
    ITRF2005(
            "ITRF2005",
            ITRF2020,
            new Helmert(
                    2015, new Parameters(2.7, 0.1, -1.4, 0.65, 0, 0, 0), new Parameters(0.3, -0.1, 0.1, 0.03, 0, 0, 0)),
            null),
    ITRF2000(
            "ITRF2000",
            ITRF2020,
            new Helmert(
                    2015, new Parameters(-0.2, 0.8, -34.2, 2.25, 0, 0, 0), new Parameters(0.1, 0, -1.7, 0.11, 0, 0, 0)),
            null),
    // EUREF Technical Note 1.
    ETRF2020(
            "ETRF2020",
            ITRF2020,
            new Helmert(1989, Parameters.ZERO, new Parameters(0, 0, 0, 0, 0.086, 0.519, -0.753)),
            Plate.EURASIAN),
    ETRF2014(
            "ETRF2014",
            ITRF2014,
            new Helmert(1989, Parameters.ZERO, new Parameters(0, 0, 0, 0, 0.085, 0.531, -0.770)),
            Plate.EURASIAN),
    ETRF2000(
            "ETRF2000",
            ITRF2000,
            new Helmert(
                    1989, new Parameters(54, 51, -48, 0, 0, 0, 0), new Parameters(0, 0, 0, 0, 0.081, 0.490, -0.792)),
            Plate.EURASIAN),
    // The United States and Canada have adopted the same parameters.
    NAD83_2011(
            "NAD83(2011)",
            ITRF2008,
            new Helmert(
                    1997,
                    new Parameters(993.43, -1903.31, -526.55, 1.71504, -25.91467, -9.42645, -11.59935),
                    new Parameters(0.79, -0.60, -1.34, -0.10201, -0.06667, 0.75744, 0.05133)),
            Plate.NORTH_AMERICAN),
    NAD83_CSRS("NAD83(CSRS)", NAD83_2011, Helmert.IDENTITY, Plate.NORTH_AMERICAN),
    // Geoscience Australia's plate motion model, whose rotations are published with the opposite sign.
    GDA2020(
            "GDA2020",
            ITRF2014,
            new Helmert(2020, Parameters.ZERO, new Parameters(0, 0, 0, 0, -1.50379, -1.18346, -1.20716)),
            Plate.AUSTRALIAN);

    /** IGS20, IGb14, IGc20, ITR14 and so on: the five columns of an SP3 header. */
    private static final Pattern ORBIT_LABEL = Pattern.compile("(?:IG[SA-D]|ITR|ITRF(?:20)?)(\\d\\d)");

    private final String label;
    private final @Nullable Frame parent;

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
    private final Helmert fromParent;

    private final @Nullable Plate plate;

    Frame(String label, @Nullable Frame parent, Helmert fromParent, @Nullable Plate plate) {
        this.label = label;
        this.parent = parent;
        this.fromParent = fromParent;
        this.plate = plate;
    }

    /** By its name, in any case and with any punctuation, since shells dislike brackets. */
    public static Optional<Frame> named(String name) {
        return Stream.of(values())
                .filter(frame -> plain(frame.label).equals(plain(name)))
                .findFirst();
    }

    /** The usual realisation of a reference system, or the ITRF that an IGS frame is aligned to. */
    public static Optional<Frame> realising(String name) {
        return switch (plain(name)) {
            case "ETRS89" -> Optional.of(ETRF2000);
            case "NAD83" -> Optional.of(NAD83_2011);
            default -> ofOrbits(name);
        };
    }

    /** The epoch at which official coordinates hold; NaN where the frame has none, or each country its own. */
    double officialEpochYear() {
        return switch (this) {
            case NAD83_2011, NAD83_CSRS -> 2010;
            case GDA2020 -> 2020;
            default -> Double.NaN;
        };
    }

    /** The ITRF that an orbit file's frame is aligned to. */
    static Optional<Frame> ofOrbits(String label) {
        Matcher year = ORBIT_LABEL.matcher(plain(label));
        return year.matches() ? named("ITRF20" + year.group(1)) : Optional.empty();
    }

    /** A position of this frame in another, both at the same time. */
    Vec3 to(Frame target, Vec3 positionMetres, double year) {
        return positionMetres
                .plus(target.shiftFromItrf2020(positionMetres, year))
                .minus(shiftFromItrf2020(positionMetres, year));
    }

    /** Null for a global frame. */
    @Nullable
    Plate plate() {
        return plate;
    }

    @Override
    public String toString() {
        return label;
    }

    private Vec3 shiftFromItrf2020(Vec3 positionMetres, double year) {
        Vec3 own = fromParent.shiftMetres(positionMetres, year);
        return parent == null ? own : own.plus(parent.shiftFromItrf2020(positionMetres, year));
    }

    private static String plain(String name) {
        return name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
    }
}
