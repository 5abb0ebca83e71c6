package ppp.internal.input.rinex;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Signal;
import ppp.internal.input.text.Limits;

/**
 * Where each column of one system's observation records goes. Values are divided by their scale factor. Phase shifts
 * are not applied, because the values already contain them.
 */
final class SignalLayout {
    private static final int CHECKED_RECORDS = 100;

    final List<Signal> signals;
    final int columns;

    /** Per column, a bit for each signal that takes its value; none for a column that is not needed. */
    final long[] targets;

    final boolean[] phase;
    final boolean[] strength;
    final boolean[] doppler;
    final double[] divisors;

    /** A bit for each signal that has a column of strengths. */
    final long withStrength;

    final int[] neededColumns;

    /** What is wrong with the header's count of types; null if nothing is. */
    final @Nullable String miscount;

    /** How many more records must bear out the header's list, where its count is wrong. */
    int recordsToCheck;

    /** The code and phase types that belong to no known band. */
    final List<String> unknownTypes = new ArrayList<>();

    /** The lists in {@code shared} are reused, so that files with the same signals give the same instance. */
    SignalLayout(Path file, ObservationHeader header, GnssSystem system, Map<List<Signal>, List<Signal>> shared) {
        List<String> types = header.types(system.letter());
        columns = types.size();
        miscount = header.miscount(system.letter());
        recordsToCheck = miscount == null ? 0 : CHECKED_RECORDS;
        targets = new long[columns];
        phase = new boolean[columns];
        strength = new boolean[columns];
        doppler = new boolean[columns];
        divisors = new double[columns];
        List<Signal> found = new ArrayList<>();
        for (int column = 0; column < columns; column++) {
            String type = types.get(column);
            if (type.isEmpty() || "CLP".indexOf(type.charAt(0)) < 0) {
                continue;
            }
            phase[column] = type.charAt(0) == 'L';
            divisors[column] = header.scaleFactor(system.letter(), type);
            Band band = band(header, system, type);
            if (band == null) {
                // RINEX 2 has one list for all systems, so most types are foreign to each.
                if (!header.isRinex2() || type.length() != 2 || !Character.isDigit(type.charAt(1))) {
                    unknownTypes.add(system.letter() + " " + type);
                }
                continue;
            }
            String attributes = type.length() == 3 ? type.substring(2) : impliedAttributes(band, type, types);
            for (int i = 0; i < attributes.length(); i++) {
                Signal signal = new Signal(band, attributes.charAt(i));
                if (!found.contains(signal)) {
                    found.add(signal);
                    Limits.check(file, found.size(), Limits.SIGNALS_PER_SYSTEM, "signals of one system");
                }
                targets[column] |= 1L << found.indexOf(signal);
            }
        }
        List<Signal> list = List.copyOf(found);
        List<Signal> earlier = shared.size() < Limits.ENTRIES ? shared.putIfAbsent(list, list) : null;
        signals = earlier == null ? list : earlier;
        withStrength = place("S", strength, header, system);
        place("D", doppler, header, system);
        neededColumns = IntStream.range(0, columns)
                .filter(column -> targets[column] != 0)
                .toArray();
    }

    /**
     * A strength or a Doppler makes no signal of its own. In RINEX 2 it serves all the signals of its band. Returns the
     * signals that have one.
     */
    private long place(String kind, boolean[] ofKind, ObservationHeader header, GnssSystem system) {
        List<String> types = header.types(system.letter());
        long served = 0;
        for (int column = 0; column < columns; column++) {
            String type = types.get(column);
            if (!type.startsWith(kind)) {
                continue;
            }
            ofKind[column] = true;
            divisors[column] = header.scaleFactor(system.letter(), type);
            Band band = band(header, system, type);
            for (int i = 0; i < signals.size(); i++) {
                Signal signal = signals.get(i);
                if (signal.band() == band && (type.length() == 2 || type.charAt(2) == signal.attribute())) {
                    targets[column] |= 1L << i;
                }
            }
            served |= targets[column];
        }
        return served;
    }

    private static @Nullable Band band(ObservationHeader header, GnssSystem system, String type) {
        if (type.length() < 2 || type.length() > 3) {
            return null;
        }
        char attribute = type.length() == 3 ? type.charAt(2) : 'X';
        if (attribute < 'A' || attribute > 'Z') {
            return null;
        }
        if (system == GnssSystem.BEIDOU && type.charAt(1) == '1') {
            // RINEX 3.02 numbered B1I as band 1, which has been B1C since 3.04.
            boolean hasBand2 = false;
            for (String other : header.types('C')) {
                hasBand2 |= other.startsWith("2", 1);
            }
            if (attribute == 'I' || attribute == 'Q' || (attribute == 'X' && header.version < 3.035 && !hasBand2)) {
                return Band.B1I;
            }
        }
        return Band.of(system, type.charAt(1));
    }

    /** RINEX 2 names no tracking mode, and its one phase per band goes with each of that band's codes. */
    private static String impliedAttributes(Band band, String type, List<String> types) {
        String civil = band == Band.L1 || band == Band.J1 || band.hasChannels() ? "C" : "X";
        String military = band.hasChannels() ? "P" : "W";
        if (band != Band.L1 && band != Band.L2 && !band.hasChannels()) {
            return civil;
        }
        if (type.charAt(0) != 'L') {
            return type.charAt(0) == 'P' ? military : civil;
        }
        String precise = types.contains("P" + band.rinexDigit()) ? military : "";
        return precise.isEmpty() || types.contains("C" + band.rinexDigit()) ? civil + precise : precise;
    }
}
