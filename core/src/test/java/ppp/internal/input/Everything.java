package ppp.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.CatalogOptions;
import ppp.internal.input.catalog.Loads;
import ppp.internal.input.catalog.Observations;
import ppp.internal.input.catalog.ProductCatalog;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.input.catalog.ReaderChoice;
import ppp.internal.input.catalog.RunInput;
import ppp.internal.input.formats.AntennaFile;
import ppp.internal.input.formats.AntennaPattern;
import ppp.internal.input.formats.AttitudeFile;
import ppp.internal.input.formats.BiasFile;
import ppp.internal.input.formats.ClockFile;
import ppp.internal.input.formats.EarthRotationFile;
import ppp.internal.input.formats.IonosphereFile;
import ppp.internal.input.formats.OceanLoadingFile;
import ppp.internal.input.formats.OrbitFile;
import ppp.internal.input.formats.SinexCoordinates;
import ppp.internal.input.rinex.ObservationEpoch;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.input.rinex.SatelliteObservations;
import ppp.internal.input.text.FileKind;

/** All that the readers give for a fixture, as text, so that two readings can be compared. */
public final class Everything {
    private static final GpsTime NOON = Rinex.START.plusSeconds(43_200);

    private final StringBuilder text = new StringBuilder();

    private Everything() {}

    /** Also checks what the records promise: increasing times, and finite values where none may be absent. */
    public static String in(Path file, Warnings warnings) {
        return in(file, warnings, ReaderChoice.DIRECT);
    }

    public static String in(Path file, Warnings warnings, ReaderChoice reader) {
        Everything all = new Everything();
        if (FileKind.of(file) == FileKind.OBSERVATIONS) {
            ProductSource none = ProductCatalog.of(List.of(), new CatalogOptions(reader, ""));
            List<ObservationEpoch> epochs = new ArrayList<>();
            try (ObservationSource source =
                    new RunInput(Observations.inFiles(List.of(file)), none, Set.of(), null, null).open(warnings)) {
                for (ObservationEpoch epoch = source.next(); epoch != null; epoch = source.next()) {
                    epochs.add(epoch);
                }
            }
            all.observations(epochs);
        } else {
            all.product(Loads.whole(file, reader, warnings));
        }
        return all.text.toString();
    }

    private void observations(List<ObservationEpoch> epochs) {
        times(epochs.stream().mapToLong(epoch -> epoch.time().nanos()).toArray());
        for (ObservationEpoch epoch : epochs) {
            text.append(epoch.header()).append(epoch.events()).append(epoch.powerFailure());
            finite(epoch.header().antennaOffsetMetres());
            for (SatelliteObservations one : epoch.satellites()) {
                text.append(one.satellite()).append(one.signals()).append(one.lossOfLock());
                optional(one.codeMetres());
                optional(one.phaseCycles());
                optional(one.strength());
            }
        }
    }

    private void product(Object content) {
        if (content instanceof OrbitFile orbits) {
            text.append(orbits.centre()
                    + orbits.frame()
                    + orbits.antennaModel()
                    + orbits.line()
                    + orbits.tracks().keySet());
            for (OrbitFile.Track track : orbits.tracks().values()) {
                times(track.gpsNanos());
                finite(track.xyzMetres());
                optional(Arrays.stream(track.clockSeconds())
                        .map(seconds -> Math.rint(seconds * 1e15))
                        .toArray());
                optional(track.orbitAgeSeconds());
                optional(track.clockAgeSeconds());
            }
        } else if (content instanceof ClockFile clocks) {
            text.append(clocks.centre()
                    + clocks.line()
                    + clocks.antennaModel()
                    + clocks.tracks().keySet());
            clocks.wideLaneBiases().forEach(bias -> finite(bias.cycles()));
            for (ClockFile.Track track : clocks.tracks().values()) {
                times(track.gpsNanos());
                finite(track.clockSeconds());
            }
        } else if (content instanceof BiasFile biases) {
            text.append(biases.antennaModel() + biases.clockBands());
            for (BiasFile.Absolute bias : biases.absolute().stream()
                    .sorted(Comparator.comparing(Everything::nameOf))
                    .toList()) {
                text.append(nameOf(bias));
                // The readers convert units in another order, which may change the last bit.
                finite((float) bias.metres(), bias.slopeMetresPerSecond());
            }
            for (BiasFile.Differential bias : biases.differential().stream()
                    .sorted(Comparator.comparing(BiasFile.Differential::satellite)
                            .thenComparing(BiasFile.Differential.ORDER)
                            .thenComparing(BiasFile.Differential::start))
                    .toList()) {
                text.append(List.of(bias.satellite(), bias.first(), bias.second(), bias.start(), bias.end()));
                finite((float) bias.metres());
            }
        } else if (content instanceof AttitudeFile attitude) {
            for (AttitudeFile.Track track : attitude.tracks().values()) {
                times(track.gpsNanos());
                finite(track.quaternions());
            }
        } else if (content instanceof EarthRotationFile rotation) {
            rotation.poles().forEach(pole -> finite(pole.modifiedJulianDate(), pole.xArcSeconds(), pole.yArcSeconds()));
        } else {
            lookUps(content);
        }
    }

    private static String nameOf(BiasFile.Absolute bias) {
        return List.of(bias.satellite(), bias.signal(), bias.phase(), bias.start(), bias.end())
                .toString();
    }

    private void lookUps(Object content) {
        if (content instanceof AntennaFile antennas) {
            AntennaFile.SatelliteEntry entry = antennas.satellite(Satellite.parse("G01"), NOON);
            patterns(entry == null ? Map.of() : entry.patterns());
            patterns(antennas.receiver("TEST_ANT", "DOME"));
        } else if (content instanceof OceanLoadingFile loading) {
            var site = loading.near(Site.atGeodetic(Math.toRadians(52), Math.toRadians(17), 0), "TEST");
            finite(site == null ? 0 : site.getZenithAmplitude(2, 1), site == null ? 0 : site.getSouthPhase(0, 0));
        } else if (content instanceof IonosphereFile maps) {
            finite(maps.shellRadiusMetres());
            optional(
                    maps.verticalContent(Rinex.START.plusSeconds(3600), 0.3, 0.4),
                    maps.verticalContent(Rinex.START, -1.5, -3.1));
        } else {
            Vec3 position = ((SinexCoordinates) content).position("TEST", NOON);
            finite(position == null ? Vec3.ZERO : position);
        }
    }

    private void patterns(Map<String, AntennaPattern> patterns) {
        patterns.forEach((code, pattern) -> {
            text.append(code);
            finite(pattern.offsetMetres());
            finite(pattern.variationMetres(0.1, -1), pattern.variationMetres(2, 7));
        });
    }

    private void times(long[] nanos) {
        assertThat(nanos).isSorted().doesNotHaveDuplicates();
        text.append(Arrays.toString(nanos));
    }

    private void finite(Vec3 vector) {
        finite(vector.x(), vector.y(), vector.z());
    }

    private void finite(double... values) {
        assertThat(Arrays.stream(values).allMatch(Double::isFinite)).isTrue();
        optional(values);
    }

    private void optional(double... values) {
        assertThat(Arrays.stream(values).noneMatch(Double::isInfinite)).isTrue();
        text.append(Arrays.toString(values));
    }
}
