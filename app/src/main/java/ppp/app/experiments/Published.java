package ppp.app.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ppp.app.output.RoundingTable;

/** The figures that the four papers print, with components in the order east, north, up. */
final class Published {
    /**
     * A line of a table.
     *
     * @param row the name of the batch's row that repeats it
     * @param figures parted by blanks, in the order of the table's columns
     */
    record Line(String row, String label, String figures) {
        List<String> values() {
            return figures.isEmpty() ? List.of() : List.of(figures.split(" ", -1));
        }

        /** The label, and each of our figures with the published one in brackets. A dash stands for one that we lack. */
        List<String> beside(List<String> ours) {
            List<String> published = values();
            List<String> cells = new ArrayList<>(List.of(label));
            for (int i = 0; i < Math.max(ours.size(), published.size()); i++) {
                cells.add((i < ours.size() && !ours.get(i).isEmpty() ? ours.get(i) : "-")
                        + (i < published.size() ? " (" + published.get(i) + ")" : ""));
            }
            return cells;
        }
    }

    /** Deo and El-Mowafy on float models, table 5: mean minutes to converge, and the RMS in metres after that. */
    static final List<Line> FLOAT_MODELS = List.of(
            new Line("dual-if", "dual-if", "29.5 0.014 0.005 0.020"),
            new Line("triple-if", "triple-if", "26.3 0.014 0.005 0.019"),
            new Line("mixed", "mixed", "26.8 0.013 0.005 0.019"),
            new Line("uncombined", "uncombined", "27.0 0.014 0.005 0.019"));

    static final String IONOSPHERE_GIVEN_MINUTES = "9.4";

    /** Deo and El-Mowafy on wide lanes, table 4, as lines of a {@link RoundingTable}. */
    static final List<List<String>> ROUNDING = Stream.of(
                    "GPS L1-L2,mw,,83.5,93.1,96.8,98.3,99.8,100.0,100.0",
                    "GPS L1-L2,three-codes,,88.9,95.3,97.8,99.3,99.3,100.0,100.0",
                    "GPS L1-L5,mw,,80.1,89.2,93.9,96.6,97.6,98.6,99.6",
                    "GPS L1-L5,three-codes,,86.0,94.2,97.4,98.9,99.1,99.8,100.0",
                    "GPS L2-L5,both,,100.0,100.0,100.0,100.0,100.0,100.0,100.0")
            .map(line -> List.of(("published," + line).split(",", -1)))
            .toList();

    /**
     * The same paper's table 6, at 0.005 cycle: the RMS in metres. Li et al.'s range is {@code phase-only}, and its
     * east is printed as 1.171 beside a standard deviation of 0.171.
     */
    static final List<Line> RANGES = List.of(
            new Line("wl-ewl_off_phase-only", "codes alone", ""),
            new Line("wl-ewl_wl_one-lane-two-codes_mw", "one-lane-two-codes", "0.55 0.62 1.53"),
            new Line("wl-ewl_wl_phase-only_mw", "phase-only", "0.17 0.19 0.48"));

    /** Geng et al., table 3: mean minutes to converge, and the RMS in metres of the first ten. */
    static final List<Line> WIDE_LANES_FIXED = List.of(
            new Line("uncombined_off_2", "two bands, float", "17.5 0.24 0.18 0.47"),
            new Line("uncombined_off_3", "three bands, float", "16.6 0.23 0.18 0.43"),
            new Line("uncombined_wl_3", "three bands, wide lanes fixed", "14.5 0.12 0.08 0.27"));

    /** Their table 4 and figure 7: mean minutes to the first fix, and the per cent within 2 and within 10. */
    static final List<Line> NARROW_LANES_FIXED = List.of(
            new Line("uncombined_full_2", "two bands", "9.2 26.4 69.1"),
            new Line("uncombined_full_3", "three bands", "6.1 48.1 78.4"));

    /** The paper on CNES's biases, tables 2 and 3: mean minutes to converge, and the 68th percentile in metres. */
    static final List<Line> KINEMATIC = List.of(
            new Line("uncombined_off", "float", "35.1 0.0263 0.0137 0.0448"),
            new Line("uncombined_full", "fixed", "29.2 0.0098 0.0116 0.0444"));

    /** Its table 4: the 68th percentile in metres. */
    static final List<Line> SINGLE_EPOCHS = List.of(
            new Line("uncombined_off", "float", "0.37 0.37 1.11"),
            new Line("uncombined_wl", "wide lanes fixed", "0.31 0.32 1.27"));

    private Published() {}
}
