package ppp.internal.input.catalog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.ObservationEvent;
import ppp.internal.input.rinex.ObservationReader;
import ppp.internal.input.rinex.ObservationSelection;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.input.rinex.PendingEvents;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.input.text.FileReport;

/** Merges a station's files in time. Only those that overlap the current epoch are open. */
final class JoinedObservations implements ObservationSource {
    private static final class Part implements Comparable<Part> {
        final Path file;
        final long firstNanos;

        @Nullable
        ObservationReader reader;

        @Nullable
        ObservationEpoch epoch;

        Part(Path file, long firstNanos) {
            this.file = file;
            this.firstNanos = firstNanos;
        }

        long nanos() {
            return epoch == null ? Long.MAX_VALUE : epoch.time().nanos();
        }

        // By name too, so that the order in which files were given decides nothing.
        @Override
        public int compareTo(Part other) {
            int order = Long.compare(firstNanos, other.firstNanos);
            return order != 0 ? order : file.compareTo(other.file);
        }
    }

    private final ObservationSelection selection;
    private final Function<Path, ObservationReader> readers;
    private final List<Part> parts = new ArrayList<>();
    private final List<Part> open = new ArrayList<>();
    private final PendingEvents events = new PendingEvents();
    private int started;
    private @Nullable StationHeader station;
    private volatile double fractionRead;

    JoinedObservations(List<Path> files, ObservationSelection selection) {
        this(files, selection, file -> new ObservationReader(file, selection));
    }

    JoinedObservations(List<Path> files, ObservationSelection selection, Function<Path, ObservationReader> readers) {
        this.selection = selection;
        this.readers = readers;
        if (files.size() == 1) {
            parts.add(new Part(files.get(0), Long.MIN_VALUE));
        } else {
            survey(files);
        }
        try {
            startDueParts();
        } catch (InputException e) {
            close();
            throw e;
        }
        if (open.isEmpty()) {
            throw withoutEpochs(files.get(0));
        }
    }

    /** Reads the file again, to name the cause. */
    static InputException withoutEpochs(Path file) {
        Warnings causes = new Warnings();
        try (ObservationReader reader = new ObservationReader(file, ObservationSelection.of(Set.of(), causes))) {
            reader.next();
        }
        for (Warning cause : causes.list()) {
            if (cause.code().equals(FileReport.DAMAGED)) {
                return new InputException(
                        file,
                        "holds no readable epoch; the damage starts at "
                                + cause.subjects().get(0));
            } else if (cause.code().equals(FileReport.TRUNCATED)) {
                return new InputException(file, "is cut short before its first complete epoch");
            }
        }
        return new InputException(file, "holds no epochs");
    }

    private void survey(List<Path> files) {
        String site = "";
        Path siteFile = files.get(0);
        for (Path file : files) {
            try (ObservationReader reader = new ObservationReader(file, ObservationSelection.timesOnly())) {
                ObservationEpoch first = reader.next();
                if (first == null) {
                    new FileReport(file, selection.warnings()).add("file-unusable", "holds no readable epoch");
                    continue;
                }
                String name = first.header().markerName();
                if (site.isEmpty()) {
                    site = name;
                    siteFile = file;
                } else if (!name.isEmpty()
                        && !name.equalsIgnoreCase(site)
                        && !name.regionMatches(true, 0, site, 0, 4)) {
                    throw new InputException(
                            file,
                            "is of station " + name + ", but " + siteFile + " is of " + site
                                    + "; they cannot be joined, and 'ppp batch --session 0' solves each on its own");
                }
                parts.add(new Part(file, first.time().nanos()));
            }
        }
        Collections.sort(parts);
    }

    @Override
    public synchronized @Nullable ObservationEpoch next() {
        startDueParts();
        long nanos = earliestNanos();
        ObservationEpoch merged = null;
        double openFractions = 0;
        List<ObservationEvent> trailing = new ArrayList<>();
        for (int i = 0; i < open.size(); i++) {
            Part part = open.get(i);
            ObservationReader reader = Objects.requireNonNull(part.reader);
            if (part.epoch != null && part.nanos() == nanos) {
                merged = merged == null ? part.epoch : merged.mergedWith(part.epoch, selection.warnings());
                events.addAll(part.epoch.events());
                part.epoch = reader.next();
            }
            if (part.epoch == null) {
                trailing.addAll(reader.trailingEvents());
                reader.close();
                part.reader = null;
                open.remove(i--);
            } else {
                openFractions += reader.fractionRead();
            }
        }
        fractionRead = (started - open.size() + openFractions) / parts.size();
        List<ObservationEvent> due = events.take();
        // Those after a file's last epoch go to the next file's first.
        events.addAll(trailing);
        if (open.isEmpty() && started == parts.size()) {
            for (ObservationEvent event : events.take()) {
                selection.warnings().add("event-after-end", "events after the last epoch were left out", event);
            }
        }
        return merged == null ? null : withSharedHeader(merged.withEvents(due));
    }

    @Override
    public double fractionRead() {
        return fractionRead;
    }

    @Override
    public synchronized void close() {
        for (Part part : open) {
            Objects.requireNonNull(part.reader).close();
        }
        open.clear();
        started = parts.size();
    }

    private long earliestNanos() {
        long nanos = Long.MAX_VALUE;
        for (Part part : open) {
            nanos = Math.min(nanos, part.nanos());
        }
        return nanos;
    }

    private void startDueParts() {
        while (started < parts.size() && parts.get(started).firstNanos <= earliestNanos()) {
            Part part = parts.get(started++);
            ObservationReader reader = readers.apply(part.file);
            part.reader = reader;
            open.add(part);
            part.epoch = reader.next();
            if (part.epoch == null) {
                reader.close();
                open.remove(part);
            }
        }
    }

    private ObservationEpoch withSharedHeader(ObservationEpoch epoch) {
        StationHeader header = epoch.header();
        if (station != null && station.isSameStation(header)) {
            // Another antenna of the same type matters only to an individual calibration.
            station = station.antennaSerial().equals(header.antennaSerial()) ? station : header;
            // Each of a station's files may list other satellites.
            if (!station.glonassChannels()
                    .entrySet()
                    .containsAll(header.glonassChannels().entrySet())) {
                Map<Satellite, Integer> channels = new TreeMap<>(station.glonassChannels());
                channels.putAll(header.glonassChannels());
                station = station.withChannels(channels);
            }
            return new ObservationEpoch(
                    epoch.time(), station, epoch.powerFailure(), epoch.satellites(), epoch.events());
        }
        if (station != null && !startsOccupation(epoch)) {
            selection
                    .warnings()
                    .add("header-changed", "the marker, receiver, antenna or its height changes", epoch.time());
        }
        station = header;
        return epoch;
    }

    private static boolean startsOccupation(ObservationEpoch epoch) {
        return epoch.events().stream().anyMatch(event -> event.kind() == ObservationEvent.Kind.NEW_OCCUPATION);
    }
}
