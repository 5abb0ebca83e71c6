package ppp.internal.simulation;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDateTime;
import java.util.List;
import ppp.internal.gnss.GpsTime;

/** A thin shell whose content follows the Sun, and its IONEX map. */
record SimulatedIonosphere(double peakTecUnits) {
    static final double SHELL_RADIUS_METRES = 6_821_000;

    private static final int UNITS_PER_TEC_UNIT = 100;
    /** What rounding and the grid leave of the truth. */
    private static final double RMS_TEC_UNITS = 0.02;

    double verticalTecUnits(GpsTime time, double latitudeRadians, double longitudeRadians) {
        double afternoon = 2 * Math.PI * (time.secondOfDay() / 86_400 - 14.0 / 24) + longitudeRadians;
        return peakTecUnits * (0.25 + 0.375 * Math.cos(latitudeRadians) * (1 + Math.cos(afternoon)));
    }

    void writeMap(GpsTime start, GpsTime end, Writer out) throws IOException {
        GpsTime first = GpsTime.startOf(start.date()).plusSeconds(Math.floor(start.secondOfDay() / 3600) * 3600);
        int maps = (int) Math.ceil(end.secondsSince(first) / 3600) + 1;
        Columns text = new Columns(out);
        text.header("     1.0            IONOSPHERE MAPS     GNSS", "IONEX VERSION / TYPE");
        text.header("ppp simulate", "PGM / RUN BY / DATE");
        text.header(epoch(first), "EPOCH OF FIRST MAP");
        text.header(epoch(first.plusSeconds(3600.0 * (maps - 1))), "EPOCH OF LAST MAP");
        text.header("  3600", "INTERVAL");
        text.header(Columns.format("%6d", maps), "# OF MAPS IN FILE");
        text.header("  COSZ", "MAPPING FUNCTION");
        text.header("  6371.0", "BASE RADIUS");
        text.header("     2", "MAP DIMENSION");
        text.header("   450.0 450.0   0.0", "HGT1 / HGT2 / DHGT");
        text.header("    87.5 -87.5  -2.5", "LAT1 / LAT2 / DLAT");
        text.header("  -180.0 180.0   5.0", "LON1 / LON2 / DLON");
        text.header("    -2", "EXPONENT");
        text.header("", "END OF HEADER");
        for (String kind : List.of("TEC", "RMS")) {
            for (int map = 0; map < maps; map++) {
                text.header(Columns.format("%6d", map + 1), "START OF " + kind + " MAP");
                writeGrid(text, first.plusSeconds(3600.0 * map), kind.equals("RMS"));
                text.header(Columns.format("%6d", map + 1), "END OF " + kind + " MAP");
            }
        }
        text.header("", "END OF FILE");
    }

    private void writeGrid(Columns text, GpsTime time, boolean rms) throws IOException {
        text.header(epoch(time), "EPOCH OF CURRENT MAP");
        for (int row = 0; row <= 70; row++) {
            double latitude = 87.5 - 2.5 * row;
            text.header(Columns.format("  %6.1f-180.0 180.0   5.0 450.0", latitude), "LAT/LON1/LON2/DLON/H");
            for (int column = 0; column <= 72; column++) {
                text.number(
                        UNITS_PER_TEC_UNIT
                                * (rms
                                        ? RMS_TEC_UNITS
                                        : verticalTecUnits(
                                                time, Math.toRadians(latitude), Math.toRadians(5.0 * column - 180))),
                        5,
                        0);
                if (column % 16 == 15 || column == 72) {
                    text.endLine();
                }
            }
        }
    }

    private static String epoch(GpsTime time) {
        LocalDateTime at = time.toDateTime();
        return Columns.format(
                "%6d%6d%6d%6d     0     0", at.getYear(), at.getMonthValue(), at.getDayOfMonth(), at.getHour());
    }
}
