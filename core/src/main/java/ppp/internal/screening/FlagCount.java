package ppp.internal.screening;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ppp.internal.gnss.Warnings;

/** Names the signals whose flags the phases contradict time and again. A few false flags are ordinary caution. */
final class FlagCount {
    private static final int FEWEST_FALSE = 20;

    /** Per signal, by how many its false flags lead the true ones. */
    private final Map<String, Integer> leads = new HashMap<>();

    void add(List<Slip> slips, Warnings warnings) {
        for (Slip slip : slips) {
            for (String phase : slip.cause() == Slip.Cause.FLAG ? slip.phases() : List.<String>of()) {
                String signal = slip.satellite().system().label() + " " + phase;
                if (leads.merge(signal, slip.isFalseAlarm() ? 1 : -1, (lead, one) -> Math.max(0, lead + one))
                        >= FEWEST_FALSE) {
                    warnings.add(
                            "false-slip-flags",
                            "the receiver or the converter flags slips that the phases contradict; those flags were overruled",
                            signal);
                }
            }
        }
    }
}
