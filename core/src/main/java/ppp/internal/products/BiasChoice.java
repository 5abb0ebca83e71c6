package ppp.internal.products;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.formats.BiasFile;
import ppp.internal.input.formats.ClockFile;

/** Chooses one source of biases for a system: biases of different lines do not share a datum. */
final class BiasChoice {
    /** Since this day, the IGS refers BeiDou-3's clocks to these bands (IGS Mail 8662). */
    private static final LocalDate BEIDOU_3_CHANGE = LocalDate.of(2026, 2, 8);

    private static final List<Band> BEIDOU_3_BANDS = List.of(Band.B1C, Band.B2A);

    private final List<BiasFile> files;
    private final Candidate line;
    private final GpsTime dayStart;
    private final Set<Path> used;
    private final Warnings warnings;

    BiasChoice(List<BiasFile> files, Candidate line, GpsTime dayStart, Set<Path> used, Warnings warnings) {
        this.files = files;
        this.line = line;
        this.dayStart = dayStart;
        this.used = used;
        this.warnings = warnings;
    }

    SystemBiases of(Constellation constellation) {
        GnssSystem system = constellation.system();
        List<ClockFile.WideLaneBias> header = line.clocks().stream()
                .flatMap(file -> file.wideLaneBiases().stream())
                .filter(bias -> bias.satellite().system() == system)
                .toList();
        List<BiasFile> candidates = files.stream()
                .filter(file -> !records(file, system).isEmpty())
                .sorted(Comparator.comparingInt(this::rank))
                .toList();
        List<BiasFile.Absolute> absolute = new ArrayList<>();
        BiasFile best = null;
        for (BiasFile file : candidates) {
            boolean yieldsToHeader = !header.isEmpty() && !matchesClocks(file);
            if (!yieldsToHeader
                    && (best == null
                            || (rank(file) == rank(best)
                                    && file.line().key().equals(best.line().key())))) {
                best = best == null ? file : best;
                absolute.addAll(records(file, system));
                used.add(file.file());
            } else {
                warnings.add(
                        "bias-file-unused",
                        "biases left out, because others fit these clocks better",
                        file.file().getFileName());
            }
        }
        BiasTable table = new BiasTable(absolute);
        boolean fromTable = table.hasPhases() || header.isEmpty();
        if (!fromTable) {
            // The header's biases go with uncorrected clock signals, which absolute code biases would upset.
            table = new BiasTable(List.of());
        }
        boolean matches = !fromTable || best == null || matchesClocks(best);
        if (best != null && !matches && table.hasPhases()) {
            warnings.add(
                    "mixed-centres",
                    "the biases are from " + best.line() + " and the clocks from " + line.clockLine()
                            + ", so no narrow lane is fixed");
        }
        boolean perFrequency = fromTable
                && (best == null || !table.hasPhases() || !best.antennaModel().isEmpty());
        return new SystemBiases(
                clockBands(constellation, absolute),
                table,
                fromTable ? List.of() : header,
                differences(system),
                perFrequency,
                matches && line.isOneLine());
    }

    /** Our own, then those that fit the clocks; in each, phase biases first, and the very line before a likely one. */
    private int rank(BiasFile file) {
        int origin = file.centre().equals(Products.OWN_CENTRE) ? 0 : matchesClocks(file) ? 4 : 8;
        return origin
                + (file.absolute().stream().anyMatch(BiasFile.Absolute::phase) ? 0 : 2)
                + (file.line().key().equals(line.clockLine().key()) ? 0 : 1);
    }

    private boolean matchesClocks(BiasFile file) {
        return file.centre().equals(Products.OWN_CENTRE)
                || (line.isOneLine() ? line.goesWith(file) : file.line().fits(line.clockLine()));
    }

    private List<BiasFile.Absolute> records(BiasFile file, GnssSystem system) {
        return file.absolute().stream()
                .filter(bias -> bias.satellite().system() == system && inDay(bias.start(), bias.end()))
                .toList();
    }

    private List<BiasFile.Differential> differences(GnssSystem system) {
        List<BiasFile> ordered = new ArrayList<>(files);
        ordered.sort(Comparator.comparing(file -> !matchesClocks(file)));
        for (BiasFile file : ordered) {
            List<BiasFile.Differential> found = file.differential().stream()
                    .filter(bias -> bias.satellite().system() == system && inDay(bias.start(), bias.end()))
                    // Chains of differences need not close, so their order must not be the reader's.
                    .sorted(BiasFile.Differential.ORDER)
                    .toList();
            if (!found.isEmpty()) {
                used.add(file.file());
                return found;
            }
        }
        return List.of();
    }

    private boolean inDay(GpsTime start, GpsTime end) {
        return start.secondsSince(dayStart) < 86_400 && dayStart.isBefore(end);
    }

    private List<Band> clockBands(Constellation constellation, List<BiasFile.Absolute> taken) {
        List<Band> independent = constellation.bands();
        for (BiasFile file : files) {
            List<Band> stated = file.clockBands().getOrDefault(constellation.system(), List.of()).stream()
                    .distinct()
                    .toList();
            if (matchesClocks(file) && stated.size() == 2 && independent.containsAll(stated)) {
                return stated;
            }
        }
        // A centre that still gives phase biases only for the old bands has not followed the change.
        List<Band> biased = taken.stream()
                .filter(BiasFile.Absolute::phase)
                .map(bias -> bias.signal().band())
                .distinct()
                .toList();
        boolean changed = constellation == Constellation.BEIDOU_3
                && !dayStart.date().isBefore(BEIDOU_3_CHANGE)
                && (biased.isEmpty() || biased.containsAll(BEIDOU_3_BANDS));
        return changed ? BEIDOU_3_BANDS : independent.subList(0, 2);
    }
}
