package ppp.internal.filter;

import java.util.Arrays;
import java.util.List;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.Slots;

/**
 * What the filter's tests made of one epoch's observations.
 *
 * @param solvable whether enough is left for an update
 * @param faults only the satellites on which something was found
 * @param chiSquare of what passed the tests
 */
public record Findings(boolean solvable, List<Faulty> faults, ChiSquare chiSquare) {
    public static final Findings NONE = new Findings(true, List.of(), ChiSquare.NONE);

    /** The slots of a satellite whose codes or phases were weighted down or left out, and those that restart. */
    public record Faulty(ScreenedSatellite satellite, int codes, int phases, int restartedPhases) {}

    public boolean restartsAny() {
        return faults.stream().anyMatch(fault -> fault.restartedPhases() != Slots.NONE);
    }

    /** One of the epoch's satellites, with NaN for the codes that are doubted or left out. */
    public ScreenedSatellite withoutFaultyCodes(ScreenedSatellite satellite) {
        for (Faulty fault : faults) {
            if (fault.codes() != Slots.NONE && fault.satellite().satellite().equals(satellite.satellite())) {
                double[] codes = new double[satellite.plan().size()];
                Arrays.setAll(
                        codes,
                        slot -> Slots.has(fault.codes(), slot)
                                ? Double.NaN
                                : satellite.codeMetres()[slot]);
                return satellite.with(satellite.reduced().with(codes, satellite.phaseMetres()));
            }
        }
        return satellite;
    }
}
