package ppp.internal.motion;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ppp.internal.filter.states.SiteError;
import ppp.internal.gnss.Vec3;
import ppp.internal.noise.ModelPass;
import ppp.internal.noise.NoiseCurve;
import ppp.internal.screening.ScreenedEpoch;

/** Applies the {@link Jump} test to every step of a span and to a steady drift, and keeps the episodes that pass it. */
public final class MotionSearch {
    /** To a pass in steps this long, a slow move is a jump. Of two such passes, one has most of the move in one step. */
    private static final long LONG_STEP_SECONDS = 600;

    private static final int MOST_ROUNDS = 12;

    private record Found(ModelPass.Step step, Jump jump) {}

    private final List<ScreenedEpoch> epochs;
    private final Episodes episodes;
    private final BitSet sample;
    private Vec3 driftMetresPerSecond = Vec3.ZERO;

    /** The sample is widened wherever a step that skips epochs seems to hold a move. */
    public MotionSearch(List<ScreenedEpoch> epochs, Episodes episodes, BitSet sample) {
        this.epochs = epochs;
        this.episodes = episodes;
        this.sample = sample;
    }

    public NoiseCurve drifting(NoiseCurve curve) {
        return curve.with(curve.whole().withDrift(driftMetresPerSecond));
    }

    /** Drops what the pass allowed for without need, so that occupations that agree become one. True if there was any. */
    public boolean prune(ModelPass pass, NoiseCurve noise) {

        boolean pruned = false;
        for (Episode episode : episodes.uncertain()) {
            Jump jump = pass.steps().stream()
                    .filter(step -> step.from() < episode.to() && episode.to() <= step.to())
                    .map(step -> Jump.of(step.score(), step.allowedM2()))
                    .findFirst()
                    .orElse(null);

            // Phases that plainly moved count, wherever the antenna ends.
            boolean plain = episode.to() > episode.from() + 1
                    && episode.chiSquare()
                            > Jump.PLAIN * Math.max(1, noise.whole().roughness());
            if (!plain && (jump == null || !jump.exceeds(Jump.PROOF))) {
                episodes.replace(episode, null);
                pruned = true;
            } else if (jump != null) {
                // Places that are too poorly known to differ do not agree either.
                boolean agree =
                        !jump.exceeds(Jump.HINT) && jump.metres().norm() + jump.sigmaMetres() < 2 * Jump.LEAST_METRES;
                episodes.replace(episode, episode.on(agree ? Episode.Ground.RETURNED : Episode.Ground.SUSPECTED));
            }
        }
        if (driftMetresPerSecond.norm() > 0) {
            Jump drift = drift(pass);
            boolean proved = drift.exceeds(Jump.PROOF);
            driftMetresPerSecond = proved ? drift.metres().times(1 / spanSeconds()) : Vec3.ZERO;
            pruned |= !proved;
        }
        return pruned;
    }

    /** As the jump that it makes over the whole span. */
    private Jump drift(ModelPass pass) {
        Jump velocity = Jump.of(pass.drift(), driftMetresPerSecond.dot(driftMetresPerSecond));
        return new Jump(
                velocity.metres().times(spanSeconds()),
                velocity.chiSquare(),
                velocity.sigmaMetres() * spanSeconds(),
                velocity.beatsFaults());
    }

    private double spanSeconds() {
        return epochs.get(epochs.size() - 1).time().secondsSince(epochs.get(0).time());
    }

    /**
     * Takes up the drift, or else the likeliest move within each occupation, and tests again: until a move is allowed
     * for, it shows at the steps around it too. True if anything was found.
     */
    public boolean extend(ModelPass learned, NoiseCurve noise) {
        List<ModelPass> coarse = coarsePasses(noise);
        // Where the site's errors can have hidden nothing, the learning's last pass spares a still antenna another.
        if (SiteError.isCalm(noise.whole())
                && episodes.ends().isEmpty()
                && !drift(learned).exceeds(Jump.HINT)
                && isStill(learned)
                && coarse.stream().allMatch(MotionSearch::isStill)) {
            return false;
        }
        boolean found = false;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            ModelPass fine = pass(sample, noise);
            Map<Integer, Found> best = new TreeMap<>();
            addBest(fine, best);
            (round == 0 ? coarse : coarsePasses(noise)).forEach(pass -> addBest(pass, best));
            Jump drift = drift(fine);
            double rival = best.values().stream()
                    .mapToDouble(own -> own.jump().chiSquare())
                    .max()
                    .orElse(0);
            int sampled = sample.cardinality();
            best.values()
                    .forEach(own -> sample.set(own.step().from(), own.step().to()));
            if (driftMetresPerSecond.norm() == 0 && drift.exceeds(Math.max(rival, Jump.PROOF))) {
                driftMetresPerSecond = drift.metres().times(1 / spanSeconds());
                return true;
            } else if (best.isEmpty()) {
                break;
            } else if (sample.cardinality() == sampled) {
                best.values().forEach(this::accept);
                found = true;
            }
        }
        return found;
    }

    /** With a margin, since the levels have changed a little since a learning pass. */
    private static boolean isStill(ModelPass pass) {
        return pass.steps().stream()
                .noneMatch(step -> Jump.of(step.score(), step.allowedM2()).isSignificant(Jump.PROOF / 2));
    }

    private void addBest(ModelPass pass, Map<Integer, Found> best) {
        for (ModelPass.Step step : pass.steps()) {
            Jump jump = Jump.of(step.score(), step.allowedM2());
            boolean beside = episodes.beside(step.from(), step.to()) != null;
            // A slow move's single step may be short; it is the whole episode that must be long enough.
            if (step.allowedM2() == 0 && jump.isSignificant(beside ? Jump.HINT : Jump.PROOF)) {
                best.merge(
                        episodes.countUpTo(step.from()),
                        new Found(step, jump),
                        (a, b) -> a.jump().chiSquare() >= b.jump().chiSquare() ? a : b);
            }
        }
    }

    private void accept(Found found) {
        Episode episode = new Episode(
                found.step().from(), found.step().to(), found.jump().metres().norm(), 0, Episode.Ground.SUSPECTED);
        Episode beside = episodes.beside(episode.from(), episode.to());
        episodes.add(beside == null ? episode : episode.reaching(beside));
    }

    private ModelPass pass(BitSet chosen, NoiseCurve noise) {
        BitSet all = episodes.ends();
        all.or(chosen);
        return new ModelPass(epochs, all, drifting(noise), true, episodes::before);
    }

    private List<ModelPass> coarsePasses(NoiseCurve noise) {
        return List.of(pass(longSteps(0), noise), pass(longSteps(LONG_STEP_SECONDS / 2), noise));
    }

    private BitSet longSteps(long offsetSeconds) {
        BitSet steps = new BitSet();
        long last = Long.MIN_VALUE;
        for (int i = 0; i < epochs.size(); i++) {
            long number =
                    (Math.round(epochs.get(i).time().secondsSince(epochs.get(0).time())) + offsetSeconds)
                            / LONG_STEP_SECONDS;
            steps.set(i, number != last || i + 1 == epochs.size());
            last = number;
        }
        return steps;
    }
}
