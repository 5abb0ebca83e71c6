package ppp.internal.input.formats;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.text.DamagedRecord;
import ppp.internal.input.text.FileReport;
import ppp.internal.input.text.Limits;
import ppp.internal.input.text.Line;
import ppp.internal.input.text.LineReader;
import ppp.internal.input.text.Unpacker;

/**
 * An ANTEX file as a list of its entries, each parsed when first asked for. The text of satellite entries is kept;
 * that of a receiver antenna, nine tenths of a full file, is fetched from the file again.
 */
public final class AntexIndex implements AntennaFile {
    private static final int LARGEST_ENTRY_BYTES = 16 << 20;
    private static final byte[] NOT_KEPT = {};

    private static final class Entry {
        String type = "";
        String svn = "";
        String model = "";
        long validFromNanos = Long.MIN_VALUE;
        long validUntilNanos = Long.MAX_VALUE;
        long firstLine;
        long offset;
        int length;
        byte[] text = NOT_KEPT;

        @Nullable
        Map<String, AntennaPattern> patterns;

        @Nullable
        SatelliteEntry parsed;
    }

    private final Path file;
    private final Map<Satellite, List<Entry>> satellites = new TreeMap<>();
    private final Map<String, Entry> receivers = new HashMap<>();
    private int entries;
    private long keptBytes;

    private AntexIndex(Path file) {
        this.file = file;
    }

    static AntexIndex read(LineReader lines) {
        while (lines.nextInHeader()) {
            refuseLaterVersion(lines);
            if (lines.isLabelled("PCV TYPE / REFANT") && lines.at(0) == 'R') {
                throw lines.refusal("holds relative calibrations; precise products need absolute ones");
            }
        }
        AntexIndex index = new AntexIndex(lines.file);
        while (lines.nextFilled()) {
            if (lines.isLabelled("TYPE / SERIAL NO")) {
                try {
                    index.readEntry(lines);
                } catch (DamagedRecord e) {
                    lines.reportDamage();
                }
            } else if (!lines.isTerminated() && !lines.isLabelled("END OF ANTENNA")) {
                lines.report.truncated();
            }
        }
        if (index.satellites.isEmpty() && index.receivers.isEmpty()) {
            throw lines.refusal("holds no complete antenna entry");
        }
        return index;
    }

    /** Version 2 has another layout, whose entries would pass for damaged or absent ones. */
    private static void refuseLaterVersion(LineReader lines) {
        if (lines.text().contains("ANTEX VERSION")) {
            String version = lines.nextWord();
            if (version.matches("([2-9]|[1-9]\\d)([.,]\\d*)?")) {
                throw lines.refusal(
                        "is ANTEX version " + version + ", which cannot be read; use a file in version 1.4");
            }
        }
    }

    private void readEntry(LineReader lines) {
        Limits.check(file, ++entries, Limits.ENTRIES, "antennas");
        Entry entry = new Entry();
        entry.type = lines.text(0, 20);
        entry.svn = lines.text(40, 50);
        entry.firstLine = lines.lineNumber();
        entry.offset = lines.offset();
        String serial = lines.text(20, 40);
        boolean isSatellite = serial.length() == 3 && Character.isLetter(lines.at(20)) && lines.isDigit(22);
        Satellite satellite = isSatellite ? lines.satellite(20) : null;
        String receiver = receiverKey(lines);
        ByteArrayOutputStream text = satellite == null ? null : new ByteArrayOutputStream();
        if (!readToEnd(lines, entry, text)) {
            return;
        }
        if (satellite != null && text != null) {
            entry.text = text.toByteArray();
            satellites.putIfAbsent(satellite, new ArrayList<>());
            Objects.requireNonNull(satellites.get(satellite)).add(entry);
        } else if (!isSatellite) {
            receivers.putIfAbsent(serial.isEmpty() ? receiver : receiver + ' ' + plainSerial(serial), entry);
        }
    }

    private boolean readToEnd(LineReader lines, Entry entry, @Nullable ByteArrayOutputStream text) {
        do {
            Limits.check(file, lines.offset() - entry.offset, LARGEST_ENTRY_BYTES, "bytes in one antenna entry");
            if (text != null) {
                text.write(lines.bytes, lines.start, lines.length());
                text.write('\n');
                keptBytes += lines.length() + 1;
                Limits.check(file, keptBytes, Limits.SATELLITE_ANTENNA_BYTES, "bytes of satellite antennas");
            }
            if (lines.length() == 0 || lines.isDigit(lines.length() - 1)) {
                continue;
            }
            if (lines.isLabelled("END OF ANTENNA")) {
                entry.length = (int) (lines.offset() - entry.offset) + lines.length();
                return true;
            } else if (lines.isLabelled("VALID FROM")) {
                entry.validFromNanos = lines.nextDateNanos();
            } else if (lines.isLabelled("VALID UNTIL")) {
                entry.validUntilNanos = lines.nextDateNanos();
            } else if (lines.isLabelled("SINEX CODE")) {
                entry.model = ProductNames.antennaModel(lines.text(0, 10));
            } else if (lines.isLabelled("START OF ANTENNA")) {
                throw new DamagedRecord();
            }
        } while (lines.next());
        lines.report.truncated();
        return false;
    }

    private static String receiverKey(Line line) {
        return receiverKey(line.text(0, 16), line.text(16, 20));
    }

    private static String receiverKey(String model, String radome) {
        return (model.strip() + ' ' + (radome.isBlank() ? "NONE" : radome.strip())).toUpperCase(Locale.ROOT);
    }

    @Override
    public Path file() {
        return file;
    }

    @Override
    public synchronized @Nullable SatelliteEntry satellite(Satellite satellite, GpsTime time) {
        Entry latest = null;
        for (Entry entry : satellites.getOrDefault(satellite, List.of())) {
            boolean valid = entry.validFromNanos <= time.nanos() && time.nanos() <= entry.validUntilNanos;
            if (valid && (latest == null || entry.validFromNanos > latest.validFromNanos)) {
                latest = entry;
            }
        }
        if (latest != null && latest.parsed == null) {
            latest.parsed = new SatelliteEntry(latest.type, latest.svn, latest.model, parseSatellite(latest));
        }
        return latest == null ? null : latest.parsed;
    }

    @Override
    public Map<String, AntennaPattern> receiver(String model, String radome) {
        String key = receiverKey(model, radome);
        return patterns(key, receivers.get(key));
    }

    @Override
    public Map<String, AntennaPattern> individual(String model, String radome, String serial) {
        String key = receiverKey(model, radome);
        // EUREF's files give only a serial number's last five characters.
        String lastFive = serial.substring(Math.max(0, serial.length() - 5));
        return patterns(
                key,
                receivers.getOrDefault(
                        key + ' ' + plainSerial(serial), receivers.get(key + ' ' + plainSerial(lastFive))));
    }

    private static String plainSerial(String serial) {
        return serial.strip().toUpperCase(Locale.ROOT).replaceFirst("^0+(?=.)", "");
    }

    @Override
    public Set<String> receiverNames() {
        return Collections.unmodifiableSet(receivers.keySet());
    }

    private synchronized Map<String, AntennaPattern> patterns(String key, @Nullable Entry entry) {
        if (entry == null) {
            return Map.of();
        }
        if (entry.patterns == null) {
            try (Unpacker source = new Unpacker(file, new FileReport(file, new Warnings()));
                    LineReader lines =
                            new LineReader(file, source.slice(entry.offset, entry.length), entry.firstLine)) {
                if (!lines.next() || !receiverKey(lines).equals(key)) {
                    throw lines.refusal("changed while it was in use");
                }
                entry.patterns = AntexPatterns.read(lines, false);
            }
        }
        return entry.patterns;
    }

    public Set<Satellite> satellites() {
        return satellites.keySet();
    }

    public int receiverCount() {
        return receivers.size();
    }

    /** Parses every entry of the file in one pass, and reports those that are damaged. */
    public void verify(Warnings warnings) {
        try (LineReader lines = new LineReader(file, warnings)) {
            while (lines.nextFilled()) {
                if (lines.isLabelled("TYPE / SERIAL NO") && !AntexPatterns.isSound(lines)) {
                    lines.reportDamage();
                }
            }
        }
    }

    private Map<String, AntennaPattern> parseSatellite(Entry entry) {
        try (LineReader lines = new LineReader(file, entry.text, entry.firstLine)) {
            return AntexPatterns.read(lines, true);
        }
    }
}
