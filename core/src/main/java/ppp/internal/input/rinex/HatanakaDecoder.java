package ppp.internal.input.rinex;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Satellite;
import ppp.internal.input.text.DamagedRecord;
import ppp.internal.input.text.FileReport;
import ppp.internal.input.text.Limits;
import ppp.internal.input.text.Line;
import ppp.internal.input.text.LineReader;

/**
 * Decodes Compact RINEX 1 and 3. Text comes as changes to the previous epoch's, and values as differences along
 * arcs, so damage costs a satellite its arcs, or the file its epochs, until they are started afresh.
 */
final class HatanakaDecoder extends EpochDecoder {
    private static final int MAX_ORDER = 9;
    private static final int STRIDE = MAX_ORDER + 1;
    private static final Pattern CLOCK_AND_PICOSECONDS = Pattern.compile("\\S*( [\\d &]{1,5})? *");

    /** One satellite's differences, for the columns that are needed. */
    private static final class Arcs {
        final long[] differences;

        /** The order reached so far; negative where no arc runs. */
        final int[] orders;

        final int[] finalOrders;

        /** Two for each column: the loss-of-lock indicator and the strength. */
        final byte[] flags;

        long lastEpoch;
        boolean broken;

        Arcs(int columns) {
            differences = new long[columns * STRIDE];
            orders = new int[columns];
            finalOrders = new int[columns];
            flags = new byte[2 * columns];
            Arrays.fill(orders, -1);
            Arrays.fill(flags, (byte) ' ');
        }
    }

    private final Line epochText = new Line(new byte[Limits.LINE_BYTES]);
    private final @Nullable Arcs[] arcs = new Arcs[Satellite.INDEX_LIMIT];
    private long epoch;
    private boolean inStep;
    private boolean lossReported;

    HatanakaDecoder(LineReader lines, EpochBuilder builder) {
        super(lines, builder);
    }

    @Override
    boolean atRestart() {
        return lines.at(0) == (rinex2 ? '&' : '>') || atHeader();
    }

    @Override
    @Nullable
    ObservationEpoch next() {
        while (lines.next()) {
            if (atHeader()) {
                lines.hold();
                return null;
            }
            boolean restart = atRestart();
            if (restart) {
                epochText.end = 0;
                epoch++;
            } else if (lines.at(0) == '&' || (!inStep && lines.length() == 0)) {
                // Version 3 reserves lines that start with an ampersand.
                continue;
            } else if (!inStep) {
                loseStep(false);
                continue;
            }
            ObservationEpoch decoded = readEpochOrEvent(restart);
            if (decoded != null) {
                return decoded;
            }
        }
        return null;
    }

    private @Nullable ObservationEpoch readEpochOrEvent(boolean restart) {
        boolean unchanged = lines.length() == 0;
        applyChanges();
        EpochLine line = EpochLine.parse(epochText, rinex2);
        if (line != null && line.isEvent() && restart) {
            readEvent(line);
            inStep = false;
            return null;
        }
        if (line == null || line.isEvent()) {
            loseStep(!restart && lines.isTerminated());
            return null;
        }
        // The receiver clock's line: one number or nothing.
        if (!(unchanged ? skipClockAfterEmptyLine() : nextRecord())) {
            return null;
        }
        if (!unchanged && !isClockLine()) {
            loseStep(!restart);
            return null;
        }
        inStep = true;
        lossReported = false;
        epoch++;
        builder.startEpoch();
        try {
            return readSatellites(line.count()) ? builder.endEpoch(line) : null;
        } catch (DamagedRecord e) {
            loseStep(false);
            return null;
        }
    }

    /** An empty epoch line repeats the epoch, pads the end of the file, or is a clock line met out of step. */
    private boolean skipClockAfterEmptyLine() {
        long emptyLine = lines.lineNumber();
        if (!lines.nextFilled()) {
            return false;
        }
        long distance = lines.lineNumber() - emptyLine;
        if (atRestart()) {
            lines.hold();
            return false;
        }
        if (distance == 2) {
            lines.hold();
            return true;
        }
        if (distance == 1 && isClockLine()) {
            return true;
        }
        loseStep(true);
        return false;
    }

    private boolean isClockLine() {
        // The picoseconds are five columns of changes to the previous ones, and too little to matter.
        return builder.header().compactPicoseconds
                ? CLOCK_AND_PICOSECONDS.matcher(lines.verbatim()).matches()
                : lines.skipWord() == 0 && !lines.hasWord();
    }

    private boolean readSatellites(int count) {
        int names = rinex2 ? 32 : 41;
        for (int i = 0; i < count; i++) {
            Satellite satellite = epochText.satellite(names + 3 * i);
            if (!nextRecord()) {
                return false;
            }
            SignalLayout layout = builder.layout(satellite, epochText.systemLetter(names + 3 * i));
            if (!lines.isTerminated()) {
                // A difference that lost its last digits looks like any other.
                lines.report.truncated();
            } else if (satellite != null && layout != null) {
                readSatellite(satellite, layout);
            }
        }
        return true;
    }

    private boolean nextRecord() {
        if (!lines.next()) {
            lines.report.truncated();
            return false;
        }
        if (atRestart()) {
            loseStep(false);
            lines.hold();
            return false;
        }
        return true;
    }

    private void loseStep(boolean suspectLastEpoch) {
        if (!lines.isTerminated()) {
            lines.report.truncated();
        } else if (!lossReported) {
            lines.report.add(
                    FileReport.DAMAGED,
                    "Hatanaka data is damaged, and was skipped up to its next restart or its end",
                    "line " + lines.lineNumber());
        }
        lastEpochSuspect |= suspectLastEpoch && !lossReported;
        lossReported = true;
        inStep = false;
    }

    private void applyChanges() {
        for (int i = 0; i < lines.length(); i++) {
            byte change = lines.bytes[lines.start + i];
            if (change != ' ' || i >= epochText.end) {
                epochText.bytes[i] = change == '&' ? (byte) ' ' : change;
            }
        }
        epochText.end = Math.max(epochText.end, lines.length());
    }

    private void readSatellite(Satellite satellite, SignalLayout layout) {
        Arcs state = arcs[satellite.index()];
        if (state == null || state.lastEpoch != epoch - 1 || state.orders.length != layout.columns) {
            state = new Arcs(layout.columns);
            arcs[satellite.index()] = state;
        }
        state.lastEpoch = epoch;
        try {
            int flagsFrom = readDifferences(state, layout);
            builder.checkList(layout, satellite, lines.end - flagsFrom <= state.flags.length);
            readFlags(state, flagsFrom);
            SatelliteRecord record = builder.startSatellite(satellite, layout);
            for (int column = 0; column < layout.columns; column++) {
                if (state.orders[column] >= 0) {
                    long thousandths = state.differences[column * STRIDE];
                    // Beyond these, a value would not have fitted RINEX's columns.
                    DamagedRecord.unless(thousandths > -1_000_000_000_000L && thousandths < 10_000_000_000_000L);
                    record.put(column, thousandths / 1000.0, state.flags[2 * column], state.flags[2 * column + 1]);

                } else if (rinex2) {
                    state.flags[2 * column] = ' ';
                    state.flags[2 * column + 1] = ' ';
                }
            }
            builder.endSatellite(record);
        } catch (DamagedRecord e) {
            lines.report.add(
                    FileReport.DAMAGED,
                    "Hatanaka records are damaged, and their satellites were skipped until their arcs restart",
                    "line " + lines.lineNumber() + " (" + satellite + ")");
            Arrays.fill(state.orders, -1);
            Arrays.fill(state.flags, (byte) ' ');
            state.broken = true;
        }
    }

    /** Returns the index at which the line's flags start. */
    private int readDifferences(Arcs state, SignalLayout layout) {
        byte[] text = lines.bytes;
        int end = lines.end;
        int i = lines.start;
        for (int column = 0; column < layout.columns; column++, i++) {
            if (i >= end || text[i] == ' ') {
                state.orders[column] = -1;
            } else if (layout.targets[column] != 0) {
                i = readDifference(state, column, text, i, end);
            } else {
                while (i < end && text[i] != ' ') {
                    i++;
                }
            }
        }
        return i;
    }

    private static int readDifference(Arcs state, int column, byte[] text, int from, int end) {
        int i = from;
        int order = state.orders[column];
        if (i + 1 < end && text[i + 1] == '&') {
            state.finalOrders[column] = text[i] - '0';
            DamagedRecord.unless(text[i] >= '0' && text[i] <= '0' + MAX_ORDER);
            order = 0;
            i += 2;
        } else if (order < 0) {
            DamagedRecord.unless(state.broken);
        } else if (order < state.finalOrders[column]) {
            order++;
        }
        boolean negative = i < end && text[i] == '-';
        int first = negative ? ++i : i;
        long value = 0;
        for (; i < end; i++) {
            int digit = text[i] - '0';
            if (digit < 0 || digit > 9) {
                break;
            }
            value = value * 10 + digit;
        }
        if (i == first || i - first > 16 || (i < end && text[i] != ' ')) {
            throw new DamagedRecord();
        }
        state.orders[column] = order;
        if (order >= 0) {
            long[] differences = state.differences;
            int base = column * STRIDE;
            differences[base + order] = negative ? -value : value;
            for (int k = base + order; k > base; k--) {
                differences[k - 1] += differences[k];
            }
        }
        return i;
    }

    private void readFlags(Arcs state, int from) {
        DamagedRecord.unless(lines.end - from <= state.flags.length);
        for (int i = from; i < lines.end; i++) {
            byte change = lines.bytes[i];
            if (change != ' ') {
                state.flags[i - from] = change == '&' ? (byte) ' ' : change;
            }
        }
    }
}
