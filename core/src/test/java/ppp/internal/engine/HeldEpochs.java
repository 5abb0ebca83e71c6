package ppp.internal.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.function.BiFunction;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ObservationFiles;
import ppp.internal.input.catalog.Observations;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.ObservationSelection;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.reduction.DataSettings;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;

/** Observations in memory, to be edited and solved without a file. */
record HeldEpochs(Path name, List<ObservationEpoch> epochs) implements Observations {
    static HeldEpochs read(Path file, GpsTime from, double hours) {
        List<ObservationEpoch> epochs = new ArrayList<>();
        try (ObservationSource source = ObservationFiles.open(List.of(file), new Warnings())) {
            for (ObservationEpoch epoch = source.next();
                    epoch != null && epoch.time().secondsSince(from) < 3600 * hours;
                    epoch = source.next()) {
                if (!epoch.time().isBefore(from)) {
                    epochs.add(epoch);
                }
            }
        }
        return new HeldEpochs(file, epochs);
    }

    /** With each satellite's observations replaced, or dropped where the edit gives null. An empty epoch goes. */
    HeldEpochs edited(BiFunction<GpsTime, SatelliteObservations, SatelliteObservations> edit) {
        return new HeldEpochs(
                name,
                epochs.stream()
                        .map(epoch -> epoch.with(epoch.satellites().stream()
                                .map(observed -> edit.apply(epoch.time(), observed))
                                .filter(Objects::nonNull)
                                .toList()))
                        .filter(epoch -> !epoch.satellites().isEmpty())
                        .toList());
    }

    List<Solution> solve(ProductSource products, SolutionSettings... settings) {
        return Solver.solve(this, products, DataSettings.DEFAULT, List.of(settings), SolverListener.NONE);
    }

    @Override
    public List<Path> names() {
        return List.of(name);
    }

    @Override
    public boolean isParsed() {
        return false;
    }

    @Override
    public ObservationSource open(ObservationSelection selection) {
        ListIterator<ObservationEpoch> rest = epochs.listIterator();
        return new ObservationSource() {
            @Override
            public ObservationEpoch next() {
                return rest.hasNext() ? rest.next() : null;
            }

            @Override
            public double fractionRead() {
                return (double) rest.nextIndex() / epochs.size();
            }

            @Override
            public void close() {}
        };
    }
}
