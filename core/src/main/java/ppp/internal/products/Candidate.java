package ppp.internal.products;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.input.formats.BiasFile;
import ppp.internal.input.formats.ClockFile;
import ppp.internal.input.formats.LineProduct;
import ppp.internal.input.formats.OrbitFile;
import ppp.internal.input.formats.ProductLine;
import ppp.internal.input.text.TimeSpan;

/**
 * Orbits and clocks that could serve a day together.
 *
 * @param clocks empty where those within the orbit files serve
 * @param clockLine that of the clock files, or of the orbits without any
 */
record Candidate(ProductLine line, List<OrbitFile> orbits, ProductLine clockLine, List<ClockFile> clocks) {
    /** Files end up to one step before midnight. */
    private static final long TOLERANCE_NANOS = 900 * GpsTime.NANOS_PER_SECOND;

    boolean isOneLine() {
        return line.fits(clockLine);
    }

    /** An ultra-rapid clock file often holds only the observed half of what its orbit file holds. */
    boolean usesOrbitClocks() {
        return clocks.isEmpty() || (line.isReissued() && isOneLine());
    }

    boolean hasOnlyBroadcastClocks() {
        return clocks.isEmpty() && !orbits.isEmpty() && orbits.get(0).hasOnlyBroadcastClocks();
    }

    /** Whether a file was made with these orbits and clocks, as far as can be told. */
    boolean goesWith(LineProduct file) {
        return file.line().fits(clockLine) && file.line().fits(line);
    }

    boolean hasPhaseBiases(List<BiasFile> biases, TimeSpan day, Set<GnssSystem> systems) {
        return isOneLine()
                && (clocks.stream().anyMatch(file -> !file.wideLaneBiases().isEmpty())
                        || phaseBiases(biases, day, systems).findAny().isPresent());
    }

    /** Whether some satellite has phase biases on three bands. That is not worth predicted or streamed products. */
    boolean hasThirdBand(List<BiasFile> biases, TimeSpan day, Set<GnssSystem> systems) {
        return isOneLine()
                && !line.isReissued()
                && phaseBiases(biases, day, systems)
                        .collect(Collectors.groupingBy(
                                BiasFile.Absolute::satellite,
                                Collectors.mapping(bias -> bias.signal().band(), Collectors.toSet())))
                        .values()
                        .stream()
                        .anyMatch(bands -> bands.size() >= 3);
    }

    private Stream<BiasFile.Absolute> phaseBiases(List<BiasFile> biases, TimeSpan day, Set<GnssSystem> systems) {
        return biases.stream()
                .filter(this::goesWith)
                .flatMap(file -> file.absolute().stream())
                .filter(bias -> bias.phase()
                        && systems.contains(bias.satellite().system())
                        && day.overlaps(bias.start().nanos(), bias.end().nanos()));
    }

    /** How much of a span lacks orbits or clocks; 0 if no more than a file's last step is missing. */
    long missingNanos(TimeSpan span, boolean observedOnly) {
        List<Coverage> ofClocks = Stream.concat(
                        clocks.stream().map(Coverage::of),
                        orbits.stream().filter(file -> usesOrbitClocks()).map(Coverage::ofClocks))
                .toList();
        return Math.max(
                missingNanos(orbits.stream().map(Coverage::of).toList(), span, observedOnly),
                missingNanos(ofClocks, span, observedOnly));
    }

    private static long missingNanos(List<Coverage> files, TimeSpan span, boolean observedOnly) {
        List<TimeSpan> covered = new ArrayList<>();
        for (Coverage file : files) {
            TimeSpan part = observedOnly ? file.observed() : file.all();
            if (!part.isEmpty()) {
                covered.add(new TimeSpan(part.firstNanos(), part.lastNanos() + TOLERANCE_NANOS));
            }
        }
        return Coverage.missingNanos(covered, span);
    }

    long satellites(Set<GnssSystem> systems) {
        return orbits.get(0).tracks().keySet().stream()
                .filter(satellite -> systems.contains(satellite.system()))
                .count();
    }

    long latestStartNanos() {
        return Coverage.of(orbits.get(0)).all().firstNanos();
    }
}
