package ppp.internal.input.formats;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataSource;
import org.orekit.models.earth.displacement.OceanLoadingCoefficients;
import org.orekit.models.earth.displacement.OceanLoadingCoefficientsBlqParser;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Site;
import ppp.internal.input.text.DamagedRecord;
import ppp.internal.input.text.FileReport;
import ppp.internal.input.text.Limits;
import ppp.internal.input.text.Line;
import ppp.internal.input.text.LineReader;

/** A BLQ file's sites. Orekit parses the one that is asked for, rewritten in the one layout that it accepts. */
public final class BlqIndex implements OceanLoadingFile {
    private static final int TIDES = 11;
    private static final int ROWS = 6;

    /** Longitude, latitude and height, then three rows of amplitudes and three of phases. */
    private record Entry(String name, double[] location, double[] table) {
        double metresFrom(Site site) {
            double eastRadians = Math.IEEEremainder(Math.toRadians(location[0]) - site.longitudeRadians(), 2 * Math.PI)
                    * Math.cos(site.latitudeRadians());
            return Physics.EARTH_RADIUS_METRES
                    * Math.hypot(eastRadians, Math.toRadians(location[1]) - site.latitudeRadians());
        }
    }

    private final Path file;
    private final List<Entry> sites = new ArrayList<>();
    private boolean centreOfMass;

    private BlqIndex(Path file) {
        this.file = file;
    }

    public static BlqIndex read(LineReader lines) {
        BlqIndex index = new BlqIndex(lines.file);
        Entry entry = null;
        int rows = 0;
        while (lines.nextFilled()) {
            // Blocks pasted from some viewers end each line with a dollar sign.
            if (lines.length() > 2 && lines.at(lines.length() - 1) == '$' && lines.at(lines.length() - 2) != '$') {
                lines.end--;
            }
            lines.hasWord();
            try {
                if (lines.has(lines.cursor, "$$")) {
                    index.centreOfMass |= index.sites.isEmpty() && lines.text().matches(".*CMC: *YES.*");
                    if (entry != null) {
                        readLocation(lines, entry.location);
                    }
                } else if (lines.length() < 4 * TIDES || Character.isLetter(lines.at(lines.cursor))) {
                    if (rows > 0 && entry != null) {
                        lines.reportDamage();
                    }
                    entry = new Entry(lines.text(), new double[] {Double.NaN, 0, 0}, new double[ROWS * TIDES]);
                    rows = 0;
                } else if (entry != null) {
                    readRow(lines, entry.table, rows++);
                    if (rows == ROWS) {
                        index.add(entry, lines);
                        entry = null;
                    }
                }
            } catch (DamagedRecord e) {
                lines.reportDamage();
                entry = null;
            }
        }
        if (entry != null && rows > 0) {
            lines.report.truncated();
        }
        if (index.sites.isEmpty()) {
            throw lines.refusal("holds no readable ocean loading site");
        }
        return index;
    }

    private void add(Entry entry, LineReader lines) {
        if (Double.isNaN(entry.location[0])) {
            lines.report.add(FileReport.DAMAGED, "sites without a lon/lat line were skipped", entry.name);
        } else {
            sites.add(entry);
            Limits.check(file, sites.size(), Limits.ENTRIES, "sites");
        }
    }

    private static void readLocation(Line line, double[] location) {
        for (int column = 0; column < line.length(); column++) {
            if (line.at(column) == 'l' && line.has(column, "lon/lat:")) {
                line.cursor = column + "lon/lat:".length();
                location[0] = line.nextNumber();
                location[1] = line.nextNumber();
                location[2] = line.hasWord() ? line.nextNumber() : 0;
                DamagedRecord.unless(Math.abs(location[0]) <= 360 && Math.abs(location[1]) <= 90);
            }
        }
    }

    private static void readRow(Line line, double[] table, int row) {
        for (int i = 0; i < TIDES; i++) {
            double value = line.nextNumber();
            DamagedRecord.unless(row < 3 ? value >= 0 && value < 1 : Math.abs(value) <= 360);
            table[row * TIDES + i] = value;
        }
        DamagedRecord.unless(!line.hasWord());
    }

    public int siteCount() {
        return sites.size();
    }

    @Override
    public Path file() {
        return file;
    }

    @Override
    public boolean includesCentreOfMass() {
        return centreOfMass;
    }

    /** One site's entry, from its six rows. */
    public static String text(String name, Site site, double[][] table) {
        StringBuilder text = new StringBuilder("  " + name + "\n$$ " + name + ",  RADI TANG  lon/lat:"
                + cell((Math.toDegrees(site.longitudeRadians()) + 360) % 360, 4, 10)
                + cell(Math.toDegrees(site.latitudeRadians()), 4, 10) + cell(site.heightMetres(), 3, 10));
        for (int row = 0; row < ROWS; row++) {
            text.append("\n ");
            for (double value : table[row]) {
                text.append(row < 3 ? " " + Decimals.format(value, 5).substring(1) : cell(value, 1, 7));
            }
        }
        return text.append('\n').toString();
    }

    private static String cell(double value, int decimals, int width) {
        String text = Decimals.format(value, decimals);
        return " ".repeat(Math.max(1, width - text.length())) + text;
    }

    @Override
    public @Nullable OceanLoadingCoefficients near(Site site, String markerName) {
        String code =
                markerName.strip().substring(0, Math.min(4, markerName.strip().length()));
        Entry entry = sites.stream()
                .filter(own -> own.metresFrom(site) < REACH_METRES)
                .min(Comparator.comparing(
                                (Entry own) -> !own.name.split(" ", 2)[0].equalsIgnoreCase(markerName.strip()))
                        .thenComparing(own -> !own.name.split(" ", 2)[0].equalsIgnoreCase(code))
                        .thenComparingDouble(own -> own.metresFrom(site)))
                .orElse(null);
        if (entry == null) {
            return null;
        }
        StringBuilder text = new StringBuilder("$$ " + entry.name.replace(',', ' ') + ", lon/lat:");
        for (double value : entry.location) {
            text.append(' ').append(value);
        }
        for (int i = 0; i < entry.table.length; i++) {
            text.append(i % TIDES == 0 ? '\n' : ' ').append(entry.table[i]);
        }
        DataSource.ReaderOpener opener = () -> new StringReader(text.toString());
        return new OceanLoadingCoefficientsBlqParser()
                .parse(new DataSource(file.toString(), opener))
                .get(0);
    }
}
