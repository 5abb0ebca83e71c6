package ppp.internal.input.rinex;

import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Satellite;
import ppp.internal.input.text.DamagedRecord;
import ppp.internal.input.text.FileReport;
import ppp.internal.input.text.Line;
import ppp.internal.input.text.LineReader;

/** Decodes RINEX 2, 3 and 4 observation records. */
final class PlainDecoder extends EpochDecoder {
    private static final int FIELD = 16;
    private static final int RINEX2_FIELDS_PER_LINE = 5;
    private static final int RINEX2_NAMES_PER_LINE = 12;

    PlainDecoder(LineReader lines, EpochBuilder builder) {
        super(lines, builder);
    }

    @Override
    boolean atRestart() {
        return (rinex2 ? EpochLine.parse(lines, true) != null : lines.at(0) == '>') || atHeader();
    }

    @Override
    @Nullable
    ObservationEpoch next() {
        boolean skipping = false;
        boolean first = true;
        for (; lines.nextFilled(); first = false) {
            EpochLine line = EpochLine.parse(lines, rinex2);
            if (line == null && atHeader()) {
                lines.hold();
                return null;
            } else if (line == null) {
                if (!skipping && !lines.isLabelled("COMMENT")) {
                    lines.reportDamage();
                    lastEpochSuspect |= rinex2 && first && lines.isPoint(10);
                    skipping = true;
                }
            } else if (line.isEvent()) {
                readEvent(line);
                // RINEX 2 counts slip records by satellite, not by line.
                skipping = line.flag() == EpochLine.SLIP_RECORDS;
            } else {
                builder.startEpoch();
                if (rinex2 ? readRinex2(line.count()) : readRinex3(line.count())) {
                    return builder.endEpoch(line);
                }
                skipping = true;
            }
        }
        return null;
    }

    private boolean readRinex3(int count) {
        long epochLine = lines.lineNumber();
        for (int i = 0; i < count; i++) {
            if (!lines.nextFilled()) {
                lines.report.truncated();
                return false;
            }
            if (atRestart()) {
                lines.report.add(
                        FileReport.DAMAGED, "epochs hold fewer satellites than they announce", "line " + epochLine);
                lines.hold();
                break;
            }
            try {
                readRinex3Satellite();
            } catch (DamagedRecord e) {
                lines.reportDamage();
            }
        }
        return true;
    }

    private void readRinex3Satellite() {
        Satellite satellite = lines.satellite(0);
        SignalLayout layout = builder.layout(satellite, lines.systemLetter(0));
        if (satellite != null && layout != null) {
            SatelliteRecord record = builder.startSatellite(satellite, layout);
            readFields(record, 0, layout.columns, 3);
            builder.endSatellite(record);
        }
    }

    /** Records carry no names here, so an epoch with a line missing is lost whole. */
    private boolean readRinex2(int count) {
        long epochLine = lines.lineNumber();
        Line names = new Line(new byte[3 * count]);
        names.end = 3 * count;
        for (int i = 0; i < count; i++) {
            if (i > 0 && i % RINEX2_NAMES_PER_LINE == 0 && !nextRinex2Line(epochLine)) {
                return false;
            }
            for (int k = 0; k < 3; k++) {
                names.bytes[3 * i + k] = (byte) lines.at(32 + 3 * (i % RINEX2_NAMES_PER_LINE) + k);
            }
        }
        try {
            for (int i = 0; i < count; i++) {
                if (!readRinex2Satellite(
                        names.satellite(3 * i), names.systemLetter(3 * i), epochLine, i == count - 1)) {
                    return false;
                }
            }
            return true;
        } catch (DamagedRecord e) {
            lines.reportDamage(epochLine);
            return false;
        }
    }

    private boolean readRinex2Satellite(@Nullable Satellite satellite, char letter, long epochLine, boolean last) {
        SignalLayout layout = builder.layout(satellite, letter);
        SatelliteRecord record = satellite == null || layout == null ? null : builder.startSatellite(satellite, layout);
        int columns = builder.header().types(letter).size();
        for (int first = 0; first < columns; first += RINEX2_FIELDS_PER_LINE) {
            if (last && first > 0) {
                // Editors strip the empty lines with which a file's last record may end.
                if (!lines.next()) {
                    break;
                }
                lines.hold();
            }
            if (!nextRinex2Line(epochLine)) {
                return false;
            }
            try {
                if (record != null) {
                    readFields(record, first, Math.min(columns, first + RINEX2_FIELDS_PER_LINE), 0);
                }
            } catch (DamagedRecord e) {
                lines.reportDamage();
                record = null;
            }
        }
        if (record != null) {
            builder.endSatellite(record);
        }
        return true;
    }

    private boolean nextRinex2Line(long epochLine) {
        if (!lines.next()) {
            lines.report.truncated();
            return false;
        }
        if (atRestart()) {
            lines.reportDamage(epochLine);
            lines.hold();
            return false;
        }
        return true;
    }

    private void readFields(SatelliteRecord record, int from, int to, int margin) {
        SignalLayout layout = record.layout;
        record.overlong |= lines.length() > margin + (to - from) * FIELD;
        for (int column = from; column < to; column++) {
            int at = margin + (column - from) * FIELD;
            if (layout.targets[column] == 0 || lines.isBlank(at, at + 14)) {
                continue;
            }
            try {
                double value = lines.number(at, at + 14);
                // Only the place of the point shows that a line was shifted or cut.
                DamagedRecord.unless(value == 0 || (lines.isPoint(at + 10) && lines.isDigit(at + 13)));
                DamagedRecord.unless(Math.abs(value) < 1e10);
                record.put(column, value, lines.at(at + 14), lines.at(at + 15));

            } catch (DamagedRecord e) {
                if (!layout.strength[column]) {
                    throw e;
                }
                // An unreadable strength is not worth the satellite's codes and phases.
                lines.reportDamage();
            }
        }
    }
}
