package ppp.internal.signals;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.formats.AntennaFile;
import ppp.internal.products.Antenna;
import ppp.internal.products.Attitude;
import ppp.internal.products.Block;
import ppp.internal.products.Clock;
import ppp.internal.products.Orbit;
import ppp.internal.products.Products;

/** Finds each satellite's products for one day, and reports the satellites that must be left out. */
public final class SatelliteLookup {
    private static final double DENSE_CLOCK_SECONDS = 60;

    private final Products products;
    private final Warnings warnings;
    private final Map<Satellite, Optional<SatelliteProducts>> found = new HashMap<>();
    private boolean lackedAntenna;

    public SatelliteLookup(Products products, Warnings warnings) {
        this.products = products;
        this.warnings = warnings;
    }

    public Products products() {
        return products;
    }

    public boolean foundAny() {
        return found.values().stream().anyMatch(Optional::isPresent);
    }

    /** Whether a satellite was left out for want of an antenna calibration alone. */
    public boolean lackedAntenna() {
        return lackedAntenna;
    }

    @Nullable
    public SatelliteProducts of(Satellite satellite, GpsTime time) {
        Optional<SatelliteProducts> known = found.get(satellite);
        if (known == null) {
            known = Optional.ofNullable(find(satellite, time));
            found.put(satellite, known);
        }
        return known.orElse(null);
    }

    private boolean hasAntennas(GnssSystem system, GpsTime time) {
        return IntStream.range(1, Satellite.NUMBERS)
                .anyMatch(prn -> products.antennas().satellite(new Satellite(system, prn), time) != null);
    }

    /** CODE made its older multi-GNSS line with M14.ATX and M20.ATX, whatever frame the headers name. */
    private boolean usesCodesOwnAntennas() {
        List<String> names = products.usedFiles().stream()
                .map(file -> String.valueOf(file.getFileName()).toUpperCase(Locale.ROOT))
                .toList();
        return names.stream().anyMatch(name -> name.matches("M(14|20)\\.ATX.*"))
                && names.stream().anyMatch(name -> name.matches("(COD0MGX|COM\\d{5}\\.).*"));
    }

    private @Nullable SatelliteProducts find(Satellite satellite, GpsTime time) {
        Orbit orbit = products.orbit(satellite);
        Clock clock = products.clock(satellite);
        if (orbit == null || clock == null) {
            warnings.add(
                    "satellite-without-products",
                    "left out, because the products have no " + (orbit == null ? "orbit" : "clock") + " for them",
                    satellite);
            return null;
        }
        AntennaFile.SatelliteEntry entry = products.antennas().satellite(satellite, time);
        if (entry == null || entry.patterns().isEmpty()) {
            lackedAntenna = true;
            if (hasAntennas(satellite.system(), time)) {
                warnings.add(
                        "satellite-antenna-unknown", "left out, because the antenna files do not have them", satellite);
            } else {
                warnings.add(
                        "system-antennas-unknown",
                        "left out, because the antenna files have none of their satellites",
                        satellite.system().label());
            }
            return null;
        }
        Block block = Block.of(entry.block());
        if (block == Block.GEOSTATIONARY) {
            warnings.add(
                    "satellite-geostationary",
                    "left out, because geostationary orbits are only known to decimetres",
                    satellite);
            return null;
        }
        String wanted = Products.frameOf(products.antennaModel());
        String given = Products.frameOf(entry.model());
        if (wanted.matches("IGS\\d\\d")
                && given.matches("IGS\\d\\d")
                && !wanted.equals(given)
                && !usesCodesOwnAntennas()) {
            warnings.add(
                    "antenna-frame",
                    "the clocks were made with " + wanted + " antennas, but these calibrations are " + given
                            + ", which can move heights by a centimetre and mislead narrow-lane fixes",
                    satellite.system().label());
        }
        Path broadcast = products.broadcastClocks();
        if (broadcast != null) {
            warnings.add(
                    "broadcast-clocks",
                    "the clocks in " + broadcast.getFileName()
                            + " are broadcast ones, which are decimetres worse than precise ones and allow no fixing; add a clock file, or take another line");
        } else if (clock.stepSeconds() > DENSE_CLOCK_SECONDS && clock.stepSeconds() < 86_400) {
            warnings.add(
                    "sparse-clocks",
                    "the clocks are " + Math.round(clock.stepSeconds())
                            + " s apart, so they are interpolated and weighted down; 30 s clocks converge sooner");
        }
        Attitude attitude = products.attitude(satellite);
        if (attitude == null && products.hasAttitudeFile()) {
            warnings.add(
                    "attitude-modelled",
                    "the attitude file does not have them, so their block's yaw law stands in",
                    satellite);
        }
        return new SatelliteProducts(
                satellite,
                block,
                block.constellation(satellite.system()),
                orbit,
                clock,
                new Antenna(entry.patterns()),
                attitude,
                products.biases(block.constellation(satellite.system())));
    }
}
