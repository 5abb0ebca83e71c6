package ppp.internal.input.rinex;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Carrier;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.text.DamagedRecord;
import ppp.internal.input.text.FileReport;
import ppp.internal.input.text.Limits;
import ppp.internal.input.text.Line;
import ppp.internal.input.text.LineReader;
import ppp.internal.input.text.TimeSystem;

/** What a RINEX observation header, and the header lines of later events, have said so far. */
public final class ObservationHeader {
    /** The key of RINEX 2's one list of types for all systems. */
    private static final char ALL_SYSTEMS = '*';

    public double version;

    /** Hatanaka's format version, or 0 for plain RINEX. */
    public int compactVersion;

    /** From version 3.1, the clock's line may also carry the picoseconds of the tag. */
    boolean compactPicoseconds;

    private final Map<Character, List<String>> types = new HashMap<>();
    private final Map<Character, Integer> announcedTypes = new HashMap<>();
    private final Map<String, Integer> scaleFactors = new HashMap<>();
    private final Map<Satellite, Integer> glonassChannels = new HashMap<>();
    private char continuedSystem = ALL_SYSTEMS;
    private int continuedFactor = 1;
    private TimeSystem timeSystem = TimeSystem.GPS;
    private int leapSeconds;
    private long announcedLastNanos = Long.MIN_VALUE;
    private String markerName = "";
    private String markerNumber = "";
    private String receiverType = "";
    private String antennaType = "";
    private String antennaSerial = "";
    private String receiverSerial = "";
    private String firmware = "";
    private @Nullable Vec3 antennaOffsetMetres;

    /**
     * A header that another parser has read. Its values are scaled already, and its times are on the GPS scale.
     *
     * @param types by the system's letter; RINEX 2 has one list
     */
    public static ObservationHeader of(
            double version, StationHeader station, boolean hasAntennaHeight, Map<Character, List<String>> types) {
        ObservationHeader header = new ObservationHeader();
        header.version = version;
        header.markerName = station.markerName();
        header.markerNumber = station.markerNumber();
        header.receiverType = station.receiverType();
        header.antennaType = inAntexColumns(station.antennaType());
        header.antennaOffsetMetres = hasAntennaHeight ? station.antennaOffsetMetres() : null;
        header.antennaSerial = station.antennaSerial();
        header.receiverSerial = station.receiverSerial();
        header.firmware = station.firmware();
        header.glonassChannels.putAll(station.glonassChannels());
        types.forEach((system, list) -> {
            char key = header.isRinex2() ? ALL_SYSTEMS : system;
            header.types.put(key, list);
            header.announcedTypes.put(key, list.size());
        });
        return header;
    }

    public static ObservationHeader read(LineReader lines) {
        ObservationHeader header = new ObservationHeader();
        while (lines.nextInHeader()) {
            header.accept(lines);
        }
        if (header.version == 0) {
            throw lines.refusal("the header lacks RINEX VERSION / TYPE");
        }
        header.checkTypes(lines);
        header.reportGaps(lines.report);
        return header;
    }

    void reportGaps(FileReport report) {
        if (antennaOffsetMetres == null) {
            report.add("antenna-height-missing", "the header gives no antenna height; zero stands in");
        }
    }

    /** Whether two readings of a header agree in all that gives the records their meaning. */
    public boolean agreesWith(ObservationHeader other) {
        return version == other.version
                && types.equals(other.types)
                && station().isSameStation(other.station())
                && antennaSerial.equals(other.antennaSerial)
                && announcedTypes.equals(other.announcedTypes)
                && glonassChannels.equals(other.glonassChannels);
    }

    public TimeSystem timeSystem() {
        return timeSystem;
    }

    /** Takes over the time of the last epoch, as another reading of the header announces it. */
    public void announceLastAs(ObservationHeader other) {
        GpsTime last = other.announcedLast();
        announcedLastNanos = last == null ? Long.MIN_VALUE : last.nanos();
    }

    static boolean startsAt(Line line) {
        return line.isLabelled("RINEX VERSION / TYPE") || line.isLabelled("CRINEX VERS   / TYPE");
    }

    public boolean isRinex2() {
        return version < 3;
    }

    StationHeader station() {
        Vec3 offset = antennaOffsetMetres == null ? Vec3.ZERO : antennaOffsetMetres;
        return new StationHeader(
                markerName,
                markerNumber,
                receiverType,
                antennaType,
                offset,
                Collections.unmodifiableMap(new TreeMap<>(glonassChannels)),
                antennaSerial,
                receiverSerial,
                firmware);
    }

    /** Empty for a system that the header does not announce. */
    List<String> types(char system) {
        return types.getOrDefault(isRinex2() ? ALL_SYSTEMS : system, List.of());
    }

    /** What is wrong if the header announces another number of types for a system than it lists; else null. */
    @Nullable
    String miscount(char system) {
        List<String> listed = types(system);
        int announced = announcedTypes.getOrDefault(isRinex2() ? ALL_SYSTEMS : system, 0);
        return listed.size() == announced
                ? null
                : "the header announces " + announced + " observation types but lists " + listed.size() + ": "
                        + String.join(" ", listed);
    }

    /** GLONASS only adds to the others, so a file is worth reading without it. */
    boolean canDoWithout(char system) {
        return system == 'R' && types.size() > 1;
    }

    int scaleFactor(char system, String type) {
        char key = isRinex2() ? ALL_SYSTEMS : system;
        return scaleFactors.getOrDefault(key + type, scaleFactors.getOrDefault(String.valueOf(key), 1));
    }

    GpsTime toGps(long nanos) {
        return new GpsTime(timeSystem.toGps(nanos, leapSeconds));
    }

    @Nullable
    GpsTime announcedLast() {
        return announcedLastNanos == Long.MIN_VALUE ? null : toGps(announcedLastNanos);
    }

    void checkTypes(LineReader lines) {
        if (types.values().stream().allMatch(List::isEmpty)) {
            throw lines.refusal("the header lists no observation types");
        }
    }

    void accept(LineReader line) {
        if (line.isLabelled("COMMENT")) {
            return;
        }
        try {
            acceptEssential(line);
        } catch (DamagedRecord e) {
            throw line.damagedBeyondUse("the header line " + line.text(60, 80));
        }
        try {
            acceptOptional(line);
        } catch (DamagedRecord e) {
            line.reportDamage();
        }
    }

    private void acceptEssential(LineReader line) {
        if (line.isLabelled("CRINEX VERS   / TYPE")) {
            double stated = line.nextNumber();
            compactVersion = (int) stated;
            compactPicoseconds = stated > 3;
            DamagedRecord.unless(compactVersion == 1 || compactVersion == 3);
        } else if (line.isLabelled("RINEX VERSION / TYPE")) {
            version = line.nextNumber();
            if (version < 1 || version >= 5) {
                throw line.refusal("RINEX version " + version + " is unknown; versions 2 to 4 are read");
            }
            if (line.at(40) == 'C' || line.at(40) == 'R') {
                timeSystem = TimeSystem.named(line.text(40, 41), line);
            }
        } else if (line.isLabelled("SYS / # / OBS TYPES")) {
            acceptTypes(line, line.at(0), 1);
        } else if (line.isLabelled("# / TYPES OF OBSERV")) {
            acceptTypes(line, ALL_SYSTEMS, 0);
        } else if (line.isLabelled("SYS / SCALE FACTOR")) {
            acceptScale(line, line.at(0), 1, 6, 10);
        } else if (line.isLabelled("OBS SCALE FACTOR")) {
            acceptScale(line, ALL_SYSTEMS, 0, 6, 12);
        } else if (line.isLabelled("ANTENNA: DELTA H/E/N")) {
            acceptAntennaOffset(line);
        } else if (line.isLabelled("TIME OF FIRST OBS")) {
            String name = line.text(44, 60).replaceAll("[^A-Za-z]", "");
            timeSystem = name.isEmpty() ? timeSystem : TimeSystem.named(name, line);
        }
    }

    private void acceptOptional(LineReader line) {
        if (line.isLabelled("MARKER NAME")) {
            String text = line.text();
            markerName = text.substring(0, Math.max(0, text.lastIndexOf("MARKER NAME")))
                    .strip();
        } else if (line.isLabelled("MARKER NUMBER")) {
            markerNumber = line.text(0, 20);
        } else if (line.isLabelled("REC # / TYPE / VERS")) {
            receiverSerial = line.text(0, 20);
            receiverType = line.text(20, 40);
            firmware = line.text(40, 60);
        } else if (line.isLabelled("ANT # / TYPE")) {
            antennaSerial = line.text(0, 20);
            antennaType = inAntexColumns(line.text(20, 40));
        } else if (line.isLabelled("GLONASS SLOT / FRQ #")) {
            acceptChannels(line);
        } else if (line.isLabelled("LEAP SECONDS") && !line.isBlank(0, 6)) {
            int stated = line.nextInteger();
            DamagedRecord.unless(stated < 100);
            leapSeconds = stated;
        } else if (line.isLabelled("TIME OF LAST OBS") && !line.isBlank(0, 43)) {
            announcedLastNanos = line.nextDateNanos();
        } else if (line.isLabelled("WAVELENGTH FACT L1/2") && (line.at(5) == '2' || line.at(11) == '2')) {
            line.report.add("half-cycle", "the receiver's phases have half-cycle ambiguities, which cannot be fixed");
        }
    }

    /** A channel that is missing here is found from the data, so an unreadable entry is just passed over. */
    private void acceptChannels(Line line) {
        for (int at = 0; at < 55; at++) {
            if (line.at(at) != 'R') {
                continue;
            }
            try {
                int slot = line.integer(at + 1, at + 3);
                int channel = line.integer(at + 3, at + 6);
                if (slot > 0 && channel >= Carrier.LOWEST_CHANNEL && channel <= Carrier.HIGHEST_CHANNEL) {
                    glonassChannels.put(new Satellite(GnssSystem.GLONASS, slot), channel);
                }
            } catch (DamagedRecord unreadable) {
                at += 2;
            }
        }
    }

    private void acceptTypes(LineReader line, char system, int countColumn) {
        if (!line.isBlank(0, 6)) {
            continuedSystem = system;
            announcedTypes.put(system, line.integer(countColumn, 6));
            types.put(system, new ArrayList<>());
        }
        List<String> list = types.get(continuedSystem);
        if (list == null) {
            throw new DamagedRecord();
        }
        line.cursor = 6;
        while (line.hasWord() && line.cursor < 60 && !line.has(line.cursor, "SYS /") && line.at(line.cursor) != '#') {
            list.add(line.text(line.skipWord(), Math.min(60, line.cursor)));
        }
        Limits.check(line.file, list.size(), Limits.OBSERVATION_TYPES, "observation types");
    }

    private void acceptScale(LineReader line, char system, int factorFrom, int factorTo, int typesFrom) {
        if (!line.isBlank(0, factorTo)) {
            continuedSystem = system;
            continuedFactor = line.integer(factorFrom, factorTo);
            DamagedRecord.unless(continuedFactor > 0);
            if (line.isBlank(typesFrom, 60)) {
                scaleFactors.put(String.valueOf(system), continuedFactor);
            }
        }
        line.cursor = typesFrom;
        while (line.hasWord() && line.cursor < 60) {
            scaleFactors.put(continuedSystem + line.text(line.skipWord(), Math.min(60, line.cursor)), continuedFactor);
        }
        Limits.check(line.file, scaleFactors.size(), Limits.ENTRIES, "scale factors");
    }

    // By words, because people edit this line by hand.
    private void acceptAntennaOffset(Line line) {
        double[] upEastNorth = new double[3];
        int count = 0;
        while (count < 3 && line.hasWord() && !line.has(line.cursor, "ANTENNA")) {
            upEastNorth[count] = line.nextNumber();
            DamagedRecord.unless(Math.abs(upEastNorth[count++]) < 10_000);
        }
        if (count > 0) {
            antennaOffsetMetres = new Vec3(upEastNorth[1], upEastNorth[2], upEastNorth[0]);
        }
    }

    /** Moves a radome that was typed after a single blank to its columns. */
    private static String inAntexColumns(String type) {
        int radome = type.length() - 4;
        if (radome < 2 || type.lastIndexOf(' ') != radome - 1) {
            return type;
        }
        String model = type.substring(0, radome).strip();
        return model + " ".repeat(16 - model.length()) + type.substring(radome);
    }
}
