package ppp.internal.input.catalog;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.orekit.Need;
import ppp.internal.input.orekit.OrekitEpochs;
import ppp.internal.input.orekit.Refusal;
import ppp.internal.input.rinex.ObservationReader;
import ppp.internal.input.rinex.ObservationSelection;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.input.text.LineReader;
import ppp.internal.input.text.TimeSpan;

/** One run's observations and products, each through the reader that was chosen. For one thread. */
public final class RunInput implements ProductSource, ProductUse {
    /** Needs are rounded outwards to this, so that stations with like hours share a reading. */
    private static final long ROUNDING_NANOS = 60 * GpsTime.NANOS_PER_SECOND;

    private final Observations observations;
    private final ProductSource products;
    private final Set<GnssSystem> systems;
    private final TimeSpan asked;
    private final ReaderChoice reader;
    private final Map<Path, FileReading> readings = new HashMap<>();
    private final Map<LocalDate, LineTaken> lines = new TreeMap<>();
    private boolean wholeDays;
    private @Nullable Extent extent;
    private @Nullable Extent exactExtent;
    private @Nullable String unopened = Refusal.NOT_NEEDED;

    /**
     * Reads nothing yet.
     *
     * @param systems empty for all
     * @param to the first time no longer used
     */
    public RunInput(
            Observations observations,
            ProductSource products,
            Set<GnssSystem> systems,
            @Nullable GpsTime from,
            @Nullable GpsTime to) {
        this.observations = observations;
        this.products = products;
        this.systems = systems;
        asked = new TimeSpan(
                from == null ? Long.MIN_VALUE : from.nanos(), to == null ? Long.MAX_VALUE : to.nanos() - 1);
        reader = products.options().reader();
    }

    /** Has products read for whole days, so that the clocks' noise does not depend on where the observations end. */
    public void needWholeDays() {
        wholeDays = true;
    }

    /** The epochs of the span asked for, and perhaps others. */
    public ObservationSource open(Warnings warnings) {
        ObservationSelection selection = ObservationSelection.of(systems, warnings);
        if (observations.isParsed()) {
            unopened = null;
            return observations.open(selection);
        }
        if (asked.lastNanos() < Long.MAX_VALUE) {
            observations.names().forEach(RunInput::verifyChecksum);
        }
        String objection = reader.objection(reader == ReaderChoice.AUTO ? extent().extraSeconds() : 0);
        if (objection != null) {
            unopened = objection;
            return observations.open(selection);
        }
        return new JoinedObservations(observations.names(), selection, file -> throughOrekit(file, selection));
    }

    /** It lies at the file's end, which this run will not reach. */
    private static void verifyChecksum(Path file) {
        try (LineReader lines = new LineReader(file, new Warnings())) {
            lines.finish();
        }
    }

    private ObservationReader throughOrekit(Path file, ObservationSelection selection) {
        try {
            ObservationReader opened = OrekitEpochs.open(file, asked, selection);
            readings.put(file, new FileReading(file, null));
            return opened;
        } catch (Refusal refusal) {
            readings.put(file, new FileReading(file, refusal.reason()));
            return new ObservationReader(file, selection);
        }
    }

    @Override
    public ProductFiles forDay(LocalDate day) {
        Part part = products.forDay(day, reader == ReaderChoice.DIRECT ? Need.ALL : need(day));
        for (FileReading reading : part.readings()) {
            // An orbit file is also offered to the days around its own, which need nothing of it.
            readings.merge(
                    reading.file(),
                    reading,
                    (earlier, later) -> Refusal.NOT_NEEDED.equals(earlier.reason()) ? later : earlier);
        }
        return part.files().withUse(this);
    }

    @Override
    public CatalogOptions options() {
        return products.options();
    }

    @Override
    public ProductSource whole() {
        return products;
    }

    @Override
    public String centre() {
        return products.options().centre();
    }

    @Override
    public boolean wantsThirdBand() {
        return products.options().thirdBand();
    }

    @Override
    public TimeSpan span() {
        return exactExtent().span();
    }

    @Override
    public Set<GnssSystem> systems() {
        return new Need(asked, exactExtent().satellites()).systems();
    }

    @Override
    public void took(LineTaken line) {
        lines.put(line.day(), line);
    }

    /** Once the run is over. */
    public InputReport report(List<Path> usedProducts) {
        List<FileReading> files = new ArrayList<>();
        for (Path file : observations.names()) {
            files.add(readings.getOrDefault(file, new FileReading(file, unopened)));
        }
        for (Path file : usedProducts) {
            files.add(readings.getOrDefault(file, new FileReading(file, FileReading.OTHER_FORMAT)));
        }
        return new InputReport(List.copyOf(files), List.copyOf(lines.values()));
    }

    private Need need(LocalDate day) {
        TimeSpan whole = TimeSpan.ofDay(day);
        if (wholeDays) {
            return new Need(whole, Need.ALL.satellites());
        }
        if (extent().span().isEmpty()
                || extent().span().widened(Need.MARGIN_NANOS).within(whole).isEmpty()) {
            return new Need(whole, Set.of());
        }
        // On a day that only mended tags can reach, this is its start or its end.
        TimeSpan span = new TimeSpan(
                clamped(extent().span().firstNanos(), whole),
                clamped(extent().span().lastNanos(), whole));
        return new Need(
                new TimeSpan(
                        span.firstNanos() / ROUNDING_NANOS * ROUNDING_NANOS,
                        Math.min(whole.lastNanos(), (span.lastNanos() / ROUNDING_NANOS + 1) * ROUNDING_NANOS)),
                extent().satellites());
    }

    private static long clamped(long nanos, TimeSpan span) {
        return Math.max(span.firstNanos(), Math.min(span.lastNanos(), nanos));
    }

    private Extent exactExtent() {
        if (exactExtent == null) {
            exactExtent = extent != null && extent.exact() ? extent : look(true);
        }
        return exactExtent;
    }

    private Extent extent() {
        if (extent == null) {
            extent = look(false);
        }
        return extent;
    }

    private Extent look(boolean whole) {
        try {
            return Extent.of(observations, systems, asked, whole);
        } catch (InputException e) {
            // The run meets the same fault in its own time, if it reads that far.
            return new Extent(asked, Need.ALL.satellites(), 0, true);
        }
    }
}
