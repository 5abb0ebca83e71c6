package ppp.internal.engine;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.Warnings;
import ppp.internal.motion.AntennaState;
import ppp.internal.motion.Episodes;
import ppp.internal.motion.MotionSearch;
import ppp.internal.noise.IntegerEvidence;
import ppp.internal.noise.NoiseCurve;
import ppp.internal.noise.NoiseLearning;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.UpdateInterval;

/**
 * The model of a span, fitted before any solution is made: how large its errors are, when the antenna moved, and whether
 * its phases are integers. No position and no ambiguity is part of it.
 *
 * @param floatOnly the constellations whose phases are not integers between satellites
 * @param converged whether the noise levels settled
 */
record ModelFit(NoiseCurve noise, List<AntennaState> antenna, Set<Constellation> floatOnly, boolean converged) {
    private static final int MOST_ROUNDS = 3;

    /** Noise and motion each hide the other, so they are fitted in turn. */
    static ModelFit of(List<UpdateInterval> intervals, NoiseLevels prior) {
        NoiseCurve start = NoiseCurve.USUAL.with(prior);
        List<ScreenedEpoch> epochs =
                intervals.stream().map(UpdateInterval::epoch).toList();
        Episodes episodes = new Episodes(intervals);
        NoiseLearning learning = new NoiseLearning(epochs, prior, episodes::before);
        MotionSearch search = new MotionSearch(epochs, episodes, learning.sample());
        NoiseLearning.Learned learned = learning.learn(search.drifting(start), episodes.ends());
        search.prune(learned.pass(), learned.curve());
        for (int round = 0; round < MOST_ROUNDS && search.extend(learned.pass(), learned.curve()); round++) {
            learned = learning.learn(search.drifting(start), episodes.ends());
            if (search.prune(learned.pass(), learned.curve())) {
                learned = learning.learn(search.drifting(start), episodes.ends());
                break;
            }
        }
        NoiseCurve noise = search.drifting(learning.withThirdBand(learned));
        ModelFit fit = new ModelFit(
                noise,
                episodes.states(),
                IntegerEvidence.floatOnly(
                        learning.sample().stream().mapToObj(epochs::get).toList(), noise.whole()),
                learned.converged());
        GapComparison.addMoves(fit.applyTo(intervals), fit.antenna());
        return fit;
    }

    List<ModelledInterval> applyTo(List<UpdateInterval> intervals) {
        return IntStream.range(0, intervals.size())
                .mapToObj(i -> applyTo(intervals.get(i), antenna.get(i), 1))
                .toList();
    }

    ModelledInterval applyTo(UpdateInterval interval, AntennaState state, double understatement) {
        return new ModelledInterval(
                IntegerEvidence.keptFloat(interval, floatOnly),
                noise.at(interval.epoch().time()),
                state,
                floatOnly,
                understatement,
                converged);
    }

    void report(Warnings warnings) {
        floatOnly.forEach(constellation -> warnings.add(
                "phases-not-integer",
                "no ambiguity is fixed where the phases are not integers between satellites, as from phones and some converters, or with biases that do not fit the signals",
                constellation.label()));
    }
}
