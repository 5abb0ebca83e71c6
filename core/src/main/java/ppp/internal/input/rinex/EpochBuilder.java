package ppp.internal.input.rinex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Satellite;
import ppp.internal.input.text.DamagedRecord;
import ppp.internal.input.text.FileReport;
import ppp.internal.input.text.Limits;

/** Gathers the values that a decoder finds into epochs, and reports what it leaves out. */
final class EpochBuilder {
    final FileReport report;

    private final ObservationSelection selection;

    private final @Nullable SignalLayout[] layouts = new SignalLayout[26];
    private final boolean[] decided = new boolean[26];
    private final long[] lastEpoch = new long[Satellite.INDEX_LIMIT];
    private final List<ObservationEvent> events = new ArrayList<>();

    /** The first {@link #complete} of these are the current epoch's. */
    private final List<SatelliteRecord> records = new ArrayList<>();

    private ObservationHeader header;
    private StationHeader station;
    private int complete;
    private long epoch;
    private int eventCount;

    EpochBuilder(FileReport report, ObservationHeader header, ObservationSelection selection) {
        this.report = report;
        this.header = header;
        this.selection = selection;

        station = header.station();
    }

    ObservationHeader header() {
        return header;
    }

    void use(ObservationHeader changed) {
        header = changed;
        station = changed.station();
        Arrays.fill(decided, false);
    }

    /** The layout of a satellite's record, or null if it is to be skipped. */
    @Nullable
    SignalLayout layout(@Nullable Satellite satellite, char letter) {
        if (selection.census() != null) {
            selection.census().count(satellite, header.types(letter).size(), header.compactVersion > 0);
        }
        int index = letter - 'A';
        if (!decided[index]) {
            layouts[index] = decide(letter);
            decided[index] = true;
        }
        if (satellite == null && layouts[index] != null) {
            report.add("satellite-unknown", "observations without a satellite number were left out", letter + "00");
            return null;
        }
        return layouts[index];
    }

    private @Nullable SignalLayout decide(char letter) {
        GnssSystem system = GnssSystem.ofLetter(letter);
        if (!selection.includes(system)) {
            return null;
        }
        if (system == null || !GnssSystem.SOLVABLE.contains(system)) {
            String name = system == null ? "system " + letter : system.label();
            selection.warnings().add("system-not-supported", "observations of unsupported systems were left out", name);
            return null;
        }
        if (header.types(letter).isEmpty() || (header.isRinex2() && system == GnssSystem.BEIDOU)) {
            report.add("signal-unknown", "left out, because the header does not define its signals", system.label());
            return null;
        }
        SignalLayout layout = new SignalLayout(report.file, header, system, selection.signalLists());
        if (layout.miscount != null) {
            report.add("types-miscounted", layout.miscount + "; the list was taken");
        }
        for (String type : layout.unknownTypes) {
            selection.warnings().add("signal-unknown", "observations on unknown bands were left out", type);
        }
        return layout;
    }

    void startEpoch() {
        complete = 0;
        epoch++;
    }

    /** An empty record, which counts once it has been given to {@link #endSatellite}. */
    SatelliteRecord startSatellite(Satellite satellite, SignalLayout layout) {
        if (complete == records.size()) {
            records.add(new SatelliteRecord(satellite, layout));
        }
        SatelliteRecord record = records.get(complete);
        record.reset(satellite, layout);
        return record;
    }

    /** A type too few or too many puts every later value under a wrong name, so a miscounted list must fit the records. */
    void checkList(SignalLayout layout, Satellite satellite, boolean fits) {
        if (layout.recordsToCheck == 0 || fits) {
            return;
        }
        String cause = layout.miscount + "; the records do not fit that list";
        char letter = satellite.system().letter();
        if (!header.canDoWithout(letter)) {
            throw new InputException(report.file, cause);
        }
        report.add(
                "signal-unknown",
                "left out, because " + cause,
                satellite.system().label());
        layouts[letter - 'A'] = null;
    }

    void endSatellite(SatelliteRecord record) {
        if (record.layout.recordsToCheck > 0) {
            checkList(record.layout, record.satellite, record.fitsItsColumns());
            record.layout.recordsToCheck--;
        }
        int index = record.satellite.index();
        DamagedRecord.unless(lastEpoch[index] != epoch);
        lastEpoch[index] = epoch;
        complete++;
    }

    ObservationEpoch endEpoch(EpochLine line) {
        GpsTime time = header.toGps(line.nanos());
        List<SatelliteObservations> satellites = new ArrayList<>(complete);
        for (int i = 0; i < complete; i++) {
            SatelliteRecord record = records.get(i);
            boolean dropped = layouts[record.satellite.system().letter() - 'A'] == null;
            SatelliteObservations observations = dropped ? null : SignalSorter.sort(record);
            if (observations != null) {
                satellites.add(observations);
            }
        }
        return new ObservationEpoch(time, station, line.flag() == 1, satellites, takeEvents());
    }

    void addEvent(ObservationEvent.Kind kind, long nanos) {
        events.add(new ObservationEvent(kind, nanos == EpochLine.UNDATED ? null : header.toGps(nanos)));
        Limits.check(report.file, ++eventCount, Limits.EVENTS, "events");
    }

    /** The events since the last epoch that was built. */
    List<ObservationEvent> takeEvents() {
        List<ObservationEvent> taken = List.copyOf(events);
        events.clear();
        return taken;
    }
}
