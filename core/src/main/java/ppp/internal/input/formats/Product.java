package ppp.internal.input.formats;

import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;
import ppp.internal.input.text.FileKind;
import ppp.internal.input.text.LineReader;
import ppp.internal.input.text.TimeSpan;

/** What was read from a product file, and the time it covers. */
public record Product(Object content, TimeSpan span) {

    public static Product of(OrbitFile file) {
        return spanning(file, file.tracks().values().stream().flatMapToLong(track -> ends(track.gpsNanos())));
    }

    public static Product of(ClockFile file) {
        return spanning(file, file.tracks().values().stream().flatMapToLong(track -> ends(track.gpsNanos())));
    }

    public static Product of(BiasFile file) {
        return spanning(
                file,
                LongStream.concat(
                        file.absolute().stream()
                                .flatMapToLong(bias -> LongStream.of(
                                        bias.start().nanos(), bias.end().nanos())),
                        file.differential().stream()
                                .flatMapToLong(bias -> LongStream.of(
                                        bias.start().nanos(), bias.end().nanos()))));
    }

    private static LongStream ends(long[] nanos) {
        return LongStream.of(nanos[0], nanos[nanos.length - 1]);
    }

    private static Product spanning(Object content, LongStream nanos) {
        LongSummaryStatistics all = nanos.summaryStatistics();
        return new Product(content, new TimeSpan(all.getMin(), all.getMax()));
    }

    /** Reads a file of the given kind from its start. */
    public static Product read(FileKind kind, LineReader lines) {
        Product product = switch (kind) {
            case ORBITS -> Sp3Reader.read(lines);
            case CLOCKS -> ClockReader.read(lines);
            case BIASES -> BiasReader.read(lines);
            case ANTENNAS -> new Product(AntexIndex.read(lines), TimeSpan.ALWAYS);
            case ATTITUDE -> OrbexReader.read(lines);
            case EARTH_ROTATION -> ErpReader.read(lines);
            case OCEAN_LOADING -> new Product(BlqIndex.read(lines), TimeSpan.ALWAYS);
            case OCEAN_TIDES -> new Product(new OceanTideFile(lines.file), TimeSpan.ALWAYS);
            case IONOSPHERE -> IonexReader.read(lines);
            case GPT3 -> Gpt3File.read(lines);
            case VMF3 -> VmfFile.read(lines);
            case OROGRAPHY -> OrographyFile.read(lines);
            case COORDINATES -> SinexCoordinates.read(lines);
            default -> throw lines.wrongKind("a product");
        };
        // The tide model is read only when it is needed.
        if (kind != FileKind.OCEAN_TIDES) {
            lines.finish();
        }
        return product;
    }

    /** The span that the start of a file promises. The file may hold less, or more. */
    public static TimeSpan announcedSpan(FileKind kind, LineReader lines) {
        return switch (kind) {
            case ORBITS -> Sp3Reader.announcedSpan(lines);
            case CLOCKS -> ClockReader.announcedSpan(lines);
            case BIASES -> BiasReader.announcedSpan(lines);
            case ATTITUDE -> OrbexReader.announcedSpan(lines);
            case EARTH_ROTATION -> ErpReader.announcedSpan(lines);
            case IONOSPHERE -> IonexReader.announcedSpan(lines);
            case VMF3 -> VmfFile.announcedSpan(lines);
            default -> TimeSpan.ALWAYS;
        };
    }
}
