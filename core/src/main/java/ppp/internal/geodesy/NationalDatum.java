package ppp.internal.geodesy;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The datum of a map grid, and how it is tied to a frame: a row of {@code datums.txt}.
 *
 * @param frame null for the orbits' own
 * @param definition the parameters or the files of its tie
 * @param remark what its realisation leaves uncertain; may be empty
 */
record NationalDatum(List<String> names, @Nullable Frame frame, Tie tie, String definition, String remark) {
    enum Tie {
        SAME,
        HELMERT,
        GRID,
        DEFORMATION
    }

    private static final List<NationalDatum> TABLE = Stream.concat(
                    EpsgRegistry.text("datums.txt")
                            .lines()
                            .filter(line -> !line.startsWith("#"))
                            .map(NationalDatum::parse),
                    Stream.of(Frame.values())
                            .map(frame -> new NationalDatum(List.of(frame.toString()), frame, Tie.SAME, "", "")))
            .toList();

    private static NationalDatum parse(String line) {
        String[] cells = line.split(" *\\| *", -1);
        return new NationalDatum(
                List.of(cells[0].split("; ", -1)),
                cells[1].isEmpty() ? null : Frame.named(cells[1]).orElseThrow(),
                Tie.valueOf(cells[2].toUpperCase(Locale.ROOT)),
                cells[3],
                cells[4]);
    }

    static Optional<NationalDatum> named(String name) {
        return find(name::equalsIgnoreCase);
    }

    /** Most grids are named "datum / projection", and a few like "SWEREF99 TM". */
    static Optional<NationalDatum> ofGrid(String gridName) {
        return find(
                name -> gridName.equals(name) || gridName.startsWith(name + (gridName.contains(" / ") ? " / " : " ")));
    }

    private static Optional<NationalDatum> find(Predicate<String> name) {
        return TABLE.stream()
                .filter(datum -> datum.names.stream().anyMatch(name))
                .findFirst();
    }

    /** Whether it is a frame under that frame's own name, or under its reference system's. */
    boolean isFrame() {
        String name = names.get(0);
        return frame == null
                || Frame.named(name).or(() -> Frame.realising(name)).isPresent();
    }

    @Override
    public String toString() {
        return names.get(0).replaceFirst("v\\d$", "");
    }
}
