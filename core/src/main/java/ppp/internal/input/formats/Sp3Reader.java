package ppp.internal.input.formats;

import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.text.DamagedRecord;
import ppp.internal.input.text.Line;
import ppp.internal.input.text.LineReader;
import ppp.internal.input.text.TimeSpan;
import ppp.internal.input.text.TimeSystem;

/** Reads SP3 a to d. The header's counts and satellite list are often wrong, so the records alone decide. */
public final class Sp3Reader {
    private static final long NO_EPOCH = Long.MIN_VALUE;

    private static final double ABSENT_CLOCK_MICROSECONDS = 999_999;

    private final LineReader lines;
    private final OrbitRecords records;
    private @Nullable TimeSystem timeSystem;

    private long epochNanos = NO_EPOCH;
    private boolean ended;

    private Sp3Reader(LineReader lines) {
        this.lines = lines;
        records = new OrbitRecords(lines.report);
    }

    static TimeSpan announcedSpan(LineReader lines) {
        try {
            lines.nextFilled();
            lines.cursor = 3;
            long first = lines.nextDateNanos();
            int epochs = lines.nextInteger();
            lines.nextFilled();
            double seconds = Math.max(1, epochs - 1) * lines.number(23, 38);
            DamagedRecord.unless(seconds > 0 && seconds < 1e9);
            return new TimeSpan(first, first + Math.round(seconds * 1e9));
        } catch (DamagedRecord e) {
            return TimeSpan.ALWAYS;
        }
    }

    static Product read(LineReader lines) {
        return new Sp3Reader(lines).read();
    }

    private Product read() {
        lines.nextFilled();
        String frame = lines.text(46, 51);
        String agency = lines.text(56, 60);
        while (lines.nextFilled()) {
            // Only another file's header counts after the end.
            if (ended && !startsFile(lines)) {
                continue;
            }
            try {
                ended = lines.has(0, "EOF");
                readLine();
            } catch (DamagedRecord e) {
                lines.reportDamage();
            }
        }
        if (!ended) {
            lines.report.truncated();
        }
        return Product.of(records.finish(agency, frame));
    }

    public static boolean startsFile(Line line) {
        return line.at(0) == '#' && line.isDigit(3) && line.isDigit(6);
    }

    private void readLine() {
        switch (lines.at(0)) {
            case 'P' -> readPosition();
            case '*' -> {
                epochNanos = NO_EPOCH;
                lines.cursor = 1;
                long nanos = lines.nextDateNanos();
                epochNanos = timeSystem == null ? nanos : timeSystem.toGps(nanos);
            }
            case '%' -> {
                if (timeSystem == null && lines.at(1) == 'c') {
                    timeSystem = TimeSystem.named(lines.text(9, 12), lines);
                }
            }
            case '/' -> records.addComment(lines.text());
            case 'V', 'E', '+', '#' -> {
                // Velocities, correlations and the header's lists are not needed.
            }
            default -> throw new DamagedRecord();
        }
    }

    private void readPosition() {
        Satellite satellite = lines.satellite(1);
        if (satellite == null || epochNanos == NO_EPOCH) {
            return;
        }
        Vec3 positionMetres = new Vec3(field(4) * 1000, field(18) * 1000, field(32) * 1000);
        records.add(
                satellite,
                epochNanos,
                positionMetres,
                lines.isBlank(46, 60) ? Double.NaN : field(46) * 1e-6,
                new OrbitRecords.Flags(lines.at(78) == 'M', lines.at(79) == 'P', lines.at(75) == 'P'));
    }

    private double field(int column) {
        double value = lines.number(column, column + 14);
        // Some centres write a seventh decimal; anything else is a shifted or cut line.
        boolean aligned = lines.isDigit(column + 13) && (lines.isPoint(column + 7) || lines.isPoint(column + 6));
        DamagedRecord.unless(aligned || value == 0 || value >= ABSENT_CLOCK_MICROSECONDS);
        return value;
    }
}
