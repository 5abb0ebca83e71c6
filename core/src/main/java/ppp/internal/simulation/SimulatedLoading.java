package ppp.internal.simulation;

import java.util.List;
import ppp.internal.gnss.Site;
import ppp.internal.input.formats.BlqIndex;

/** A BLQ file which says that no tide loads the simulated sites, so that a run need not ask for one. */
final class SimulatedLoading {
    private static final int TIDES = 11;

    private SimulatedLoading() {}

    static String text(List<SimulatedStation> stations) {
        StringBuilder text = new StringBuilder("$$ Ocean loading displacement\n$$ SIMULATED: none\n$$ END HEADER\n");
        for (SimulatedStation station : stations) {
            text.append(BlqIndex.text(station.name(), Site.at(station.startMetres()), new double[6][TIDES]));
        }
        return text.append("$$ END TABLE\n").toString();
    }
}
