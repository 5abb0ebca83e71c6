package ppp.internal.products;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Names;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.formats.AntennaFile;
import ppp.internal.input.formats.AntennaPattern;

/**
 * Finds antennas in the ANTEX files at hand; the first file that has one serves.
 *
 * @param release that of the clocks
 */
public record Antennas(List<AntennaFile> files, AntennaRelease release) {
    private static final int MODEL_COLUMNS = 16;
    private static final int GPS_NUMBERS = 32;
    private static final int MOST_TYPOS = 2;
    private static final int SHORTEST_PART = 4;
    private static final int SUGGESTIONS = 3;
    private static final String NO_RADOME = "NONE";

    /** Puts first the files of the antenna model that the clocks were made with, then those of its frame. */
    static Antennas bestFirst(List<AntennaFile> files, String model, String frame, GpsTime time) {
        List<AntennaFile> ordered = new ArrayList<>(files);
        if (files.size() > 1 && !model.isEmpty()) {
            ordered.sort(Comparator.comparingInt(file -> misfit(file, model, time)));
        }
        // Products that name no model were made with the frame of their orbits.
        return new Antennas(
                List.copyOf(ordered), AntennaRelease.ofProducts(model.isEmpty() ? frame : model, time.date()));
    }

    private static int misfit(AntennaFile file, String model, GpsTime time) {
        String name = String.valueOf(file.file().getFileName()).toUpperCase(Locale.ROOT);
        String frame = Products.frameOf(model);
        if (name.startsWith(frame)) {
            return name.startsWith(model + ".") ? 0 : 1;
        }
        for (int prn = 1; prn <= GPS_NUMBERS; prn++) {
            AntennaFile.SatelliteEntry entry = file.satellite(new Satellite(GnssSystem.GPS, prn), time);
            if (entry != null) {
                return entry.model().startsWith(frame) ? 2 : 4;
            }
        }
        return 3;
    }

    /** An entry of a release that contradicts the clocks is the last resort. */
    public AntennaFile.@Nullable SatelliteEntry satellite(Satellite satellite, GpsTime time) {
        AntennaFile.SatelliteEntry contradicting = null;
        for (AntennaFile file : files) {
            AntennaFile.SatelliteEntry entry = file.satellite(satellite, time);
            if (entry != null && !contradictsClocks(entry)) {
                return entry;
            }
            contradicting = contradicting == null ? entry : contradicting;
        }
        return contradicting;
    }

    /** Warns if this satellite's calibration and its clock are from opposite sides of the change that replaced it. */
    public void checkRelease(Satellite satellite, Constellation constellation, GpsTime time, Warnings warnings) {
        boolean replaced = constellation == Constellation.BEIDOU_3 || constellation == Constellation.QZSS;
        AntennaFile.SatelliteEntry entry = replaced ? satellite(satellite, time) : null;
        if (entry != null && contradictsClocks(entry)) {
            boolean older = release == AntennaRelease.BEFORE_CHANGE;
            warnings.add(
                    "antenna-release",
                    "the BeiDou-3 and QZSS antenna offsets were replaced on " + AntennaRelease.CHANGE_DAY
                            + ", and the clocks were made with the "
                            + (older ? "old" : "new") + " ones, but these calibrations are " + entry.model()
                            + ", which can shift the position and mislead fixes; add "
                            + (older ? AntennaRelease.LAST_BEFORE_CHANGE : "the latest igs20") + ".atx to the products",
                    constellation.label());
        }
    }

    private boolean contradictsClocks(AntennaFile.SatelliteEntry entry) {
        return release.contradicts(AntennaRelease.of(entry.model()));
    }

    private record Type(String model, String radome) {
        static Type of(String type) {
            String text = type.strip().toUpperCase(Locale.ROOT);
            int blank = text.lastIndexOf(' ');
            int split = blank >= 0 ? blank : Math.min(text.length(), MODEL_COLUMNS);
            return new Type(
                    text.substring(0, split).strip(),
                    text.substring(split).isBlank()
                            ? NO_RADOME
                            : text.substring(split).strip());
        }
    }

    /** The very antenna, else its type's mean, else the same model without its radome; else null. The first and last are reported. */
    public @Nullable Antenna receiver(String type, String serial, Warnings warnings) {
        Type named = Type.of(type);
        String model = named.model();
        String radome = named.radome();
        for (AntennaFile file : serial.isBlank() ? List.<AntennaFile>of() : files) {
            Map<String, AntennaPattern> patterns = file.individual(model, radome, serial);
            if (!patterns.isEmpty()) {
                warnings.add(
                        "antenna-individual",
                        "the antenna " + model + " " + radome + " with serial number " + serial
                                + " has its own calibration in " + file.file().getFileName() + ", which is used");
                return new Antenna(patterns);
            }
        }
        Antenna exact = find(model, radome);
        if (exact != null) {
            return exact;
        }
        Antenna bare = find(model, NO_RADOME);
        if (bare != null) {
            warnings.add(
                    "receiver-radome",
                    "the antenna files lack " + model + " with radome " + radome
                            + "; its calibration without a radome stands in");
        }
        return bare;
    }

    /** What the files have that an unknown type may have been meant for, the nearest first. */
    public List<String> nearest(String type) {
        Type named = Type.of(type);
        String model = plain(named.model());
        String whole = plain(type);
        ToIntFunction<String> distance = name -> {
            String[] words = name.split(" ", -1);
            String known = plain(words[0]);
            int ofModel = Math.min(Names.distance(model, known), Names.distance(whole, known + words[1]));
            // A name without its maker or its last digits is nearly right too.
            return Math.min(ofModel, model.length() >= SHORTEST_PART && known.contains(model) ? MOST_TYPOS : ofModel);
        };
        return files.stream()
                .flatMap(file -> file.receiverNames().stream())
                .distinct()
                .filter(name -> distance.applyAsInt(name) <= MOST_TYPOS)
                .sorted(Comparator.comparingInt(distance)
                        .thenComparing(name -> !name.contains(" " + named.radome()))
                        .thenComparing(Comparator.naturalOrder()))
                .limit(SUGGESTIONS)
                .map(name -> name.replaceFirst("^(\\S+ \\S+)", "'$1'")
                        .replaceFirst("' (.+)", "' with serial number $1 in the header"))
                .toList();
    }

    private static String plain(String name) {
        return name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
    }

    private @Nullable Antenna find(String model, String radome) {
        for (AntennaFile file : files) {
            Map<String, AntennaPattern> patterns = file.receiver(model, radome);
            if (!patterns.isEmpty()) {
                return new Antenna(patterns);
            }
        }
        return null;
    }
}
