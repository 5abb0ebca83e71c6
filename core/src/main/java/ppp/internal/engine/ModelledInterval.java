package ppp.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.gnss.Constellation;
import ppp.internal.motion.AntennaState;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.UpdateInterval;

/**
 * An update interval with the model that it is solved with.
 *
 * @param floatOnly the constellations whose phases are not integers between satellites
 * @param understatement by what factor a causal model has just found its variances so far too small; else 1
 * @param converged whether the fit of the noise levels did
 */
public record ModelledInterval(
        UpdateInterval interval,
        NoiseLevels noise,
        AntennaState antenna,
        Set<Constellation> floatOnly,
        double understatement,
        boolean converged) {
    /** Each of its epochs as an interval of its own. The intermediate epochs must have been kept whole.
     *
     * @param beforeMove whether the antenna leaves at some time before the next interval */
    public List<ModelledInterval> apart(boolean beforeMove) {
        List<ModelledInterval> apart = new ArrayList<>(List.of(new ModelledInterval(
                new UpdateInterval(epoch(), null, interval.velocityMetresPerSecond(), List.of(), interval.slips()),
                noise,
                antenna,
                floatOnly,
                understatement,
                converged)));
        AntennaState later =
                antenna == AntennaState.KINEMATIC || beforeMove ? AntennaState.KINEMATIC : AntennaState.STATIC;
        for (UpdateInterval.Intermediate intermediate : interval.intermediates()) {
            ScreenedEpoch whole = Objects.requireNonNull(intermediate.whole());

            apart.add(new ModelledInterval(
                    new UpdateInterval(whole, null, intermediate.velocityMetresPerSecond(), List.of(), List.of()),
                    noise,
                    later,
                    floatOnly,
                    1,
                    converged));
        }
        return apart;
    }

    public ScreenedEpoch epoch() {
        return interval.epoch();
    }
}
