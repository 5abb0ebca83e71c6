package ppp.internal.gnss;

import java.time.LocalDate;
import java.time.LocalDateTime;

/** An instant of GPS time, counted from 1980-01-06T00:00:00. */
public record GpsTime(long nanos) implements Comparable<GpsTime> {
    public static final long NANOS_PER_SECOND = 1_000_000_000L;
    public static final long NANOS_PER_DAY = 86_400 * NANOS_PER_SECOND;

    /** The Julian year of velocities. */
    public static final double SECONDS_PER_YEAR = 365.25 * 86_400;

    private static final long ORIGIN_EPOCH_DAY = 3657;

    /** From a calendar date and time of day, both in GPS time. */
    public static GpsTime of(int year, int month, int day, int hour, int minute, double seconds) {
        return startOf(LocalDate.of(year, month, day))
                .plusSeconds(hour * 3600.0 + minute * 60.0)
                .plusSeconds(seconds);
    }

    public static GpsTime of(LocalDateTime time) {
        return new GpsTime(
                startOf(time.toLocalDate()).nanos + time.toLocalTime().toNanoOfDay());
    }

    public static GpsTime startOf(LocalDate date) {
        return new GpsTime((date.toEpochDay() - ORIGIN_EPOCH_DAY) * NANOS_PER_DAY);
    }

    public GpsTime plusSeconds(double seconds) {
        return new GpsTime(nanos + Math.round(seconds * NANOS_PER_SECOND));
    }

    public double secondsSince(GpsTime other) {
        return (nanos - other.nanos) / 1e9;
    }

    public boolean isBefore(GpsTime other) {
        return nanos < other.nanos;
    }

    public LocalDate date() {
        return LocalDate.ofEpochDay(Math.floorDiv(nanos, NANOS_PER_DAY) + ORIGIN_EPOCH_DAY);
    }

    public double secondOfDay() {
        return Math.floorMod(nanos, NANOS_PER_DAY) / 1e9;
    }

    public double modifiedJulianDate() {
        return 44_244 + (double) nanos / NANOS_PER_DAY;
    }

    public LocalDateTime toDateTime() {
        return date().atStartOfDay().plusNanos(Math.floorMod(nanos, NANOS_PER_DAY));
    }

    @Override
    public int compareTo(GpsTime other) {
        return Long.compare(nanos, other.nanos);
    }

    /** ISO 8601, always with seconds, and with a fraction only where there is one. */
    @Override
    public String toString() {
        return toDateTime() + (nanos % (60 * NANOS_PER_SECOND) == 0 ? ":00" : "");
    }
}
