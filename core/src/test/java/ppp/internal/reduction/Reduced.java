package ppp.internal.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.ObservationFiles;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.ObservationSource;

/** The reduction of a span of observations that were changed on their way from the file. */
record Reduced(List<ReducedEpoch> epochs, List<Warning> warnings) {
    static Reduced of(
            Path file, ProductSource products, int skipped, int count, UnaryOperator<ObservationEpoch> change) {
        Warnings warnings = new Warnings();
        List<ReducedEpoch> epochs = new ArrayList<>();
        try (ObservationSource source = ObservationFiles.open(List.of(file), warnings)) {
            IntStream.range(0, skipped).forEach(unused -> source.next());
            Reducer reducer =
                    new Reducer(file, changed(source, count, change), products, DataSettings.DEFAULT, warnings);
            for (ReducedBlock block = reducer.next(); block != null; block = reducer.next()) {
                epochs.addAll(block.epochs());
            }
            reducer.finish();
        }
        return new Reduced(epochs, warnings.list());
    }

    static ObservationSource changed(ObservationSource source, int count, UnaryOperator<ObservationEpoch> change) {
        return new ObservationSource() {
            private int given;

            @Override
            public ObservationEpoch next() {
                ObservationEpoch epoch = given++ < count ? source.next() : null;
                return epoch == null ? null : change.apply(epoch);
            }

            @Override
            public double fractionRead() {
                return 0;
            }

            @Override
            public void close() {
                source.close();
            }
        };
    }

    static ObservationEpoch retagged(ObservationEpoch epoch, double seconds) {
        return new ObservationEpoch(epoch.time().plusSeconds(seconds), epoch.header(), false, epoch.satellites());
    }

    List<String> subjects(String code) {
        return warnings.stream()
                .filter(warning -> warning.code().equals(code))
                .flatMap(warning -> warning.subjects().stream())
                .toList();
    }

    Set<Satellite> satellites() {
        return epochs.stream()
                .flatMap(epoch -> epoch.satellites().stream())
                .map(ReducedSatellite::satellite)
                .collect(Collectors.toSet());
    }

    /** The largest distance from another reduction's code solutions, which must be of the same epochs. */
    double farthestFrom(Reduced other) {
        assertThat(epochs.stream().map(ReducedEpoch::time).toList())
                .isEqualTo(other.epochs.stream().map(ReducedEpoch::time).toList());
        return IntStream.range(0, epochs.size())
                .mapToDouble(i -> epochs.get(i)
                        .site()
                        .positionMetres()
                        .minus(other.epochs.get(i).site().positionMetres())
                        .norm())
                .max()
                .orElseThrow();
    }
}
