package ppp.internal.reduction;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.internal.corrections.Gpt3;
import ppp.internal.corrections.InterpolatedTroposphere;
import ppp.internal.corrections.OceanTideLoading;
import ppp.internal.corrections.SiteMotion;
import ppp.internal.corrections.StandardTroposphere;
import ppp.internal.corrections.SunAndMoon;
import ppp.internal.corrections.Troposphere;
import ppp.internal.corrections.Vmf3;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.formats.EarthRotationFile;
import ppp.internal.input.formats.Gpt3File;
import ppp.internal.input.formats.OceanLoadingFile;
import ppp.internal.input.formats.OrographyFile;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.products.Antenna;
import ppp.internal.products.Products;

/** The receiver's side of the model: its antenna, the tides under it and the air above it. */
final class ReceiverModel {
    /** A tripod or a pole is no taller, so more is mostly a height in centimetres. */
    private static final double TALLEST_METRES = 5;

    /** A permanent station may stand on a mast. As centimetres, this would be too low for a tripod. */
    private static final double TALLEST_MAST_METRES = 20;

    private final Path file;
    private final DataSettings settings;
    private final @Nullable Path loadingCache;
    private final Warnings warnings;
    private @Nullable StationHeader stated;
    private @Nullable Products products;
    private StationHeader header = new StationHeader("", "", "", "", Vec3.ZERO);
    private Antenna antenna = Antenna.UNKNOWN;
    private @Nullable SiteMotion motion;
    private Vec3 motionPlaceMetres = Vec3.ZERO;
    private Troposphere troposphere = new StandardTroposphere();

    ReceiverModel(Path file, DataSettings settings, @Nullable Path loadingCache, Warnings warnings) {
        this.loadingCache = loadingCache;
        this.file = file;
        this.settings = settings;
        this.warnings = warnings;
    }

    /** The header in force, with the user's overrides. */
    StationHeader header() {
        return header;
    }

    Antenna antenna() {
        return antenna;
    }

    /** Takes up a change of header or of day. */
    @SuppressWarnings("ReferenceEquality")
    void follow(StationHeader given, Products dayProducts) {
        if (given == stated && dayProducts == products) {
            return;
        }
        String type = Objects.requireNonNullElse(settings.antennaType(), given.antennaType());
        Vec3 offset = given.antennaOffsetMetres();
        double heightMetres = Objects.requireNonNullElse(settings.antennaHeightMetres(), offset.z());
        if (!type.equals(given.antennaType()) || heightMetres != offset.z()) {
            warnings.add(
                    "antenna-override",
                    "the header's antenna '" + given.antennaType() + "' at " + offset.z() + " m is replaced by '" + type
                            + "' at " + heightMetres + " m, as asked");
        }
        if (heightMetres < 0 || heightMetres > TALLEST_METRES) {
            boolean mast =
                    settings.antennaHeightMetres() == null && heightMetres > 0 && heightMetres <= TALLEST_MAST_METRES;
            warnings.add(
                    mast ? "antenna-height-tall" : "antenna-height-odd",
                    "the antenna height of " + heightMetres + " m, from "
                            + (settings.antennaHeightMetres() == null ? "the header" : "--antenna-height") + ", is "
                            + (heightMetres < 0 ? "negative" : "above 5 m")
                            + "; any error in it is in the height in full");
        }
        if (dayProducts != products
                || !type.equals(header.antennaType())
                || !given.antennaSerial().equals(header.antennaSerial())) {
            antenna = calibrated(type, given.antennaSerial(), dayProducts);
        }
        if (dayProducts != products) {
            motion = null;
            troposphere = troposphere(dayProducts);
        }
        header = new StationHeader(
                given.markerName(),
                given.markerNumber(),
                given.receiverType(),
                type,
                new Vec3(offset.x(), offset.y(), heightMetres),
                Map.of(),
                given.antennaSerial(),
                given.receiverSerial(),
                given.firmware());
        stated = given;
        products = dayProducts;
    }

    private Antenna calibrated(String type, String serial, Products dayProducts) {
        Antenna found = type.isBlank() ? null : dayProducts.antennas().receiver(type, serial, warnings);
        if (found != null) {
            return found;
        }
        List<String> nearest =
                type.isBlank() ? List.of() : dayProducts.antennas().nearest(type);
        String cause = (type.isBlank()
                        ? "the receiver antenna is unknown: the header names none"
                        : "the receiver antenna '" + type.strip() + "' is unknown: it is not in the antenna files")
                + ", so heights may be off by 10 cm; name it with --antenna, or add its calibration"
                + (nearest.isEmpty() ? "" : ". The nearest names are " + String.join(", ", nearest));
        if (settings.strict()) {
            throw new InputException(file, cause);
        }
        warnings.add(Warning.RECEIVER_ANTENNA_UNKNOWN, cause);
        return Antenna.UNKNOWN;
    }

    Receiver at(GpsTime time, CodeSolution code, Products dayProducts) {
        Site site = Site.at(code.positionMetres());
        if (motion == null || site.positionMetres().minus(motionPlaceMetres).norm() > OceanLoadingFile.REACH_METRES) {
            // The places along a track are not worth keeping.
            motion = siteMotion(site, dayProducts, motion == null ? loadingCache : null);
            motionPlaceMetres = site.positionMetres();
        }
        Troposphere.Air air = troposphere.at(site, time);
        // The code solution stands for the marker: any point within metres serves for linearising.
        return new Receiver(
                time,
                site,
                code,
                site.toEarthFixed(header.antennaOffsetMetres()),
                motion.at(time, site),
                air.zenith(),
                air.mapping(),
                settings.ionosphere() != null ? settings.ionosphere() : dayProducts.ionosphere(),
                SunAndMoon.sunMetres(time).unit());
    }

    /** The best model that the products allow. */
    private Troposphere troposphere(Products dayProducts) {
        Gpt3File climate = dayProducts.gpt3();
        Troposphere model = climate == null ? new StandardTroposphere() : new Gpt3(climate);
        if (!dayProducts.vmfGrids().isEmpty()) {
            // GPT3's nodes and their heights are those of the VMF3 grid with the same step.
            List<OrographyFile> heights = Stream.concat(
                            dayProducts.orography().stream(),
                            Stream.ofNullable(climate).map(Gpt3File::orography))
                    .toList();
            model = new Vmf3(dayProducts.vmfGrids(), heights, model, warnings);
        }
        return model instanceof StandardTroposphere ? model : new InterpolatedTroposphere(model);
    }

    private SiteMotion siteMotion(Site site, Products dayProducts, @Nullable Path cache) {
        String name = header.markerName().isBlank() ? String.valueOf(file.getFileName()) : header.markerName();
        OceanTideLoading ocean =
                settings.oceanLoading() ? OceanTideLoading.find(dayProducts, name, site, cache, warnings) : null;
        if (!settings.oceanLoading()) {
            warnings.add("ocean-loading-off", "ocean loading is left out, as asked");
        } else if (ocean == null) {
            warnings.add(
                    "no-ocean-loading",
                    "ocean loading is not applied, because there is no tide model and no BLQ file has this place; near coasts it reaches centimetres. --download gets the model, or add fes2004_Cnm-Snm.dat or a BLQ file from http://barre.oso.chalmers.se/loading/l.php with --products");
        }
        EarthRotationFile.Pole pole = dayProducts.pole();
        if (pole == null) {
            warnings.add(
                    "no-pole-tide",
                    "the pole tide is not applied, because no ERP file covers the day; it reaches a centimetre");
        }
        return new SiteMotion(ocean, pole);
    }
}
