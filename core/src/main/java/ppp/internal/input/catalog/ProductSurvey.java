package ppp.internal.input.catalog;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Signal;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.formats.AntexIndex;
import ppp.internal.input.formats.AttitudeFile;
import ppp.internal.input.formats.BiasFile;
import ppp.internal.input.formats.BlqIndex;
import ppp.internal.input.formats.ClockFile;
import ppp.internal.input.formats.EarthRotationFile;
import ppp.internal.input.formats.Gpt3File;
import ppp.internal.input.formats.IonosphereMaps;
import ppp.internal.input.formats.OceanTideFile;
import ppp.internal.input.formats.OrbitFile;
import ppp.internal.input.formats.OrographyFile;
import ppp.internal.input.formats.SinexCoordinates;
import ppp.internal.input.formats.VmfFile;

/** Lists what a product holds. */
final class ProductSurvey {
    private final Map<String, Object> details = new LinkedHashMap<>();
    private int epochs;

    ProductSurvey(Object content, Warnings warnings) {
        if (content instanceof OrbitFile orbits) {
            details.put("centre", orbits.centre());
            details.put("frame", orbits.frame());
            details.put("antenna_model", orbits.antennaModel());
            tracks(orbits.tracks(), OrbitFile.Track::gpsNanos);
        } else if (content instanceof ClockFile clocks) {
            details.put("centre", clocks.centre());
            details.put("antenna_model", clocks.antennaModel());
            tracks(clocks.tracks(), ClockFile.Track::gpsNanos);
            details.put(
                    "wide_lane_biases", names(clocks.wideLaneBiases().stream().map(ClockFile.WideLaneBias::satellite)));
        } else if (content instanceof BiasFile biases) {
            biases(biases);
        } else if (content instanceof AttitudeFile attitude) {
            details.put("centre", attitude.centre());
            tracks(attitude.tracks(), AttitudeFile.Track::gpsNanos);
        } else if (content instanceof AntexIndex antennas) {
            antennas.verify(warnings);
            details.put("satellites", names(antennas.satellites().stream()));
            details.put("receiver_antennas", antennas.receiverCount());
        } else if (content instanceof EarthRotationFile rotation) {
            epochs = rotation.poles().size();
        } else if (content instanceof BlqIndex loading) {
            details.put("sites", loading.siteCount());
        } else if (content instanceof OceanTideFile model) {
            details.put("tides", model.coefficients().length);
        } else if (content instanceof IonosphereMaps maps) {
            instants(maps.content().keySet().stream().mapToLong(Long::longValue).toArray());
            details.put("shell_radius_metres", maps.shellRadiusMetres());
            details.put("rms_maps", maps.rms().size());
        } else if (content instanceof Gpt3File grid) {
            details.put("grid_points", grid.nodeLines().size());
        } else if (content instanceof VmfFile grid) {
            epochs = 1;
            details.put("grid_points", grid.nodes().size());
        } else if (content instanceof OrographyFile grid) {
            details.put("grid_points", grid.heightMetres().length);
        } else if (content instanceof SinexCoordinates coordinates) {
            details.put("sites", coordinates.siteCount());
        }
    }

    int epochs() {
        return epochs;
    }

    Map<String, Object> details() {
        return details;
    }

    private <T> void tracks(Map<Satellite, T> tracks, Function<T, long[]> nanos) {
        Set<Long> all = new TreeSet<>();
        for (T track : tracks.values()) {
            Arrays.stream(nanos.apply(track)).forEach(all::add);
        }
        instants(all.stream().mapToLong(Long::longValue).toArray());
        details.put("satellites", names(tracks.keySet().stream()));
        details.put(
                "satellites_incomplete",
                names(tracks.entrySet().stream()
                        .filter(entry -> nanos.apply(entry.getValue()).length < epochs)
                        .map(Map.Entry::getKey)));
    }

    private void instants(long[] nanos) {
        epochs = nanos.length;
        Sampling.describe(nanos, details);
    }

    private void biases(BiasFile file) {
        Map<Signal, Set<Satellite>> codes = new TreeMap<>(Signal.ORDER);
        Map<Signal, Set<Satellite>> phases = new TreeMap<>(Signal.ORDER);
        Map<String, Set<Satellite>> pairs = new TreeMap<>();
        Set<Satellite> satellites = new HashSet<>();
        Set<GpsTime> starts = new TreeSet<>();
        for (BiasFile.Absolute bias : file.absolute()) {
            (bias.phase() ? phases : codes)
                    .computeIfAbsent(bias.signal(), signal -> new HashSet<>())
                    .add(bias.satellite());
            satellites.add(bias.satellite());
            starts.add(bias.start());
        }
        for (BiasFile.Differential bias : file.differential()) {
            pairs.computeIfAbsent(bias.first() + "-" + bias.second(), pair -> new HashSet<>())
                    .add(bias.satellite());
            satellites.add(bias.satellite());
            starts.add(bias.start());
        }
        epochs = starts.size();
        details.put("centre", file.centre());
        details.put("antenna_model", file.antennaModel());
        details.put("satellites", names(satellites.stream()));
        details.put("code_biases", satelliteCounts(codes));
        details.put("phase_biases", satelliteCounts(phases));
        details.put("differential_biases", satelliteCounts(pairs));
    }

    private static Map<String, Integer> satelliteCounts(Map<?, Set<Satellite>> coverage) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        coverage.forEach((signal, satellites) -> counts.put(signal.toString(), satellites.size()));
        return counts;
    }

    private static List<String> names(Stream<Satellite> satellites) {
        return satellites.distinct().sorted().map(Satellite::toString).toList();
    }
}
