package ppp.app.fetch;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;

/** The files that improve a solution but belong to no product line. Their absence never fails a run. */
final class Extras {
    private static final int VMF3_STEP_HOURS = 6;

    private Extras() {}

    /** The table's extras for these days, in its order. */
    static List<Wanted> wanted(ArchiveTable table, SortedSet<LocalDate> days) {
        Set<Wanted> wanted = new LinkedHashSet<>();
        for (ArchiveTable.Entry entry : table.extras()) {
            List<LocalDate> served = days.stream().filter(entry::serves).toList();
            for (Product product : entry.fileNames().keySet()) {
                for (LocalDate day : served) {
                    wanted.addAll(files(product, entry.name(), product.isTimeless() ? served.get(0) : day));
                }
            }
        }
        return List.copyOf(wanted);
    }

    static void addTo(Selection selection, List<Wanted> extras, Supply supply) {
        List<Wanted> absent = new ArrayList<>();
        for (Wanted extra : extras) {
            if (!selection.add(extra, supply)) {
                absent.add(extra);
            }
        }
        if (!absent.isEmpty()) {
            selection
                    .notes()
                    .add("solutions will do without what no archive gave: "
                            + absent.stream().map(Extras::words).distinct().collect(Collectors.joining(", ")));
        }
    }

    /** VMF3 is interpolated in time, so a day ends with the next day's first grid. */
    private static List<Wanted> files(Product product, String name, LocalDate day) {
        if (product != Product.VMF3) {
            return List.of(new Wanted(product, name, day));
        }
        List<Wanted> grids = new ArrayList<>();
        for (int hour = 0; hour <= 24; hour += VMF3_STEP_HOURS) {
            grids.add(new Wanted(product, name, day.plusDays(hour / 24), hour % 24));
        }
        return grids;
    }

    private static String words(Wanted extra) {
        return switch (extra.product()) {
            case GPT3 -> "the GPT3 grid";
            case VMF3 -> "VMF3 grids";
            case OROGRAPHY -> "the heights of the VMF3 grid";
            case LOADING -> "the ocean loading collection " + extra.name();
            case TIDES -> "the ocean tide model";
            default -> "ionosphere maps";
        };
    }
}
