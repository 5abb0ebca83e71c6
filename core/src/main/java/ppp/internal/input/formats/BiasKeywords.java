package ppp.internal.input.formats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import ppp.internal.gnss.Band;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.Signal;
import ppp.internal.input.text.LineReader;
import ppp.internal.input.text.TimeSystem;

/** What a Bias-SINEX file says outside its solution block. Orekit keeps none of it but the time system. */
public final class BiasKeywords {
    private final LineReader lines;
    private final String centre;
    private final Map<GnssSystem, List<Band>> clockBands = new EnumMap<>(GnssSystem.class);
    private final List<String> outputs = new ArrayList<>();
    private boolean offsetsApplied;
    private String antennaModel = "";
    private TimeSystem timeSystem = TimeSystem.GPS;

    /** Reads the file's first line, which stays the current one. */
    public BiasKeywords(LineReader lines) {
        this.lines = lines;
        lines.nextFilled();
        lines.skipWord();
        lines.skipWord();
        centre = ProductNames.centre(lines.nextWord());
    }

    public TimeSystem timeSystem() {
        return timeSystem;
    }

    /** Looks at the current line. */
    public void accept() {
        // GRG states the antenna model in a comment.
        lines.cursor =
                (lines.has(0, "* APC_MODEL ") && antennaModel.isEmpty()) || lines.has(0, "* ANTENNA_PHASE_CENTER_ON")
                        ? 1
                        : 0;
        switch (lines.nextWord()) {
            case "APC_MODEL" -> {
                String name = ProductNames.antennaModel(lines.nextWord());
                antennaModel = name.startsWith("NO") ? "" : name;
            }
            case "SATELLITE_ANTENNA_PCC_APPLIED_TO_MW_LC", "ANTENNA_PHASE_CENTER_ON_WIDE-LANE" ->
                offsetsApplied = lines.nextWord().equalsIgnoreCase("YES");
            case "OUTPUT" -> {
                if (outputs.isEmpty()) {
                    outputs.add(lines.text());
                }
            }
            case "TIME_SYSTEM" -> timeSystem = TimeSystem.named(lines.nextWord(), lines);
            case "SATELLITE_CLOCK_REFERENCE_OBSERVABLES" -> readClockBands();
            default -> {
                // Prose, or a keyword that changes no value.
            }
        }
    }

    private void readClockBands() {
        GnssSystem system = GnssSystem.ofLetter(lines.at(lines.skipWord()));
        if (system == null || !GnssSystem.SOLVABLE.contains(system)) {
            return;
        }
        List<Band> bands = new ArrayList<>();
        while (lines.hasWord()) {
            int column = lines.skipWord();
            Signal signal = BiasFile.signal(system, lines.at(column + 1), lines.at(column + 2));
            if (signal != null && !bands.contains(signal.band())) {
                bands.add(signal.band());
            }
        }
        if (!bands.isEmpty()) {
            clockBands.putIfAbsent(system, List.copyOf(bands));
        }
    }

    /** The file that has these records. */
    public BiasFile with(List<BiasFile.Absolute> absolute, List<BiasFile.Differential> differential) {
        return new BiasFile(
                lines.file,
                centre,
                antennaModel.isEmpty() && offsetsApplied ? "UNNAMED" : antennaModel,
                Collections.unmodifiableMap(clockBands),
                List.copyOf(absolute),
                List.copyOf(differential),
                LineRecognition.of(lines.file, centre, outputs));
    }
}
