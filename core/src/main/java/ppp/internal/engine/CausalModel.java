package ppp.internal.engine;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ppp.internal.filter.states.ErrorKind;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.gnss.Constellation;
import ppp.internal.gnss.Warnings;
import ppp.internal.motion.AntennaState;
import ppp.internal.motion.CausalMotion;
import ppp.internal.noise.NoiseCurve;
import ppp.internal.products.Block;
import ppp.internal.screening.ScreenedBlock;
import ppp.internal.screening.UpdateInterval;

/** Gives each epoch a model that rests on no later one. It is fitted anew every quarter of an hour. */
final class CausalModel implements ModelSource {
    /** Twelve hours at 30 s, in which most satellites have been seen. */
    private static final int WINDOW_EPOCHS = 1440;

    /** The first fit comes after so many updates. The steps between fits double, up to the second number. */
    private static final int FIRST_FIT_EPOCHS = 4;

    private static final int MOST_EPOCHS_BETWEEN_FITS = 30;

    private final Warnings warnings;
    private final Consumer<Block> consumer;
    private final CausalMotion motion = new CausalMotion();
    private final List<UpdateInterval> window = new ArrayList<>();
    private ModelFit fit = new ModelFit(NoiseCurve.USUAL, List.of(), Set.of(), true);
    private int count;
    private int nextFit = FIRST_FIT_EPOCHS;
    private int sinceMove;

    CausalModel(Warnings warnings, Consumer<Block> consumer) {
        this.warnings = warnings;
        this.consumer = consumer;
    }

    @Override
    public void add(ScreenedBlock block) {
        List<ModelledInterval> modelled = new ArrayList<>();
        for (UpdateInterval interval : block.intervals()) {
            window.add(interval.withoutIntermediates());
            AntennaState state = motion.next(interval, fit.noise());
            sinceMove = state == AntennaState.STATIC ? sinceMove + 1 : 0;
            NoiseLevels believed = fit.noise().whole();
            if (++count == nextFit) {
                nextFit += Math.min(count, MOST_EPOCHS_BETWEEN_FITS);
                if (refitFindsMove()) {
                    state = motion.arrive(interval);
                    sinceMove = 0;
                }
            }
            modelled.add(fit.applyTo(
                    interval, state, understatement(believed, fit.noise().whole())));
        }
        consumer.accept(new Block(block, modelled));
    }

    /** By how much the variances so far were too small, as the mean over the errors that set a position's. */
    private static double understatement(NoiseLevels believed, NoiseLevels found) {
        return Math.max(
                1,
                Stream.of(ErrorKind.MULTIPATH, ErrorKind.RANGE, ErrorKind.CODE_NOISE)
                        .mapToDouble(kind -> found.factor(kind) / Math.max(1, believed.factor(kind)))
                        .average()
                        .orElseThrow());
    }

    /** The rows are given by now, but a move that came too late to be followed must still be told. */
    @Override
    public void finish() {
        if (!window.isEmpty()) {
            refitFindsMove();
        }
    }

    private boolean refitFindsMove() {
        window.subList(0, Math.max(0, window.size() - WINDOW_EPOCHS)).clear();
        ModelFit next = ModelFit.of(window, NoiseLevels.USUAL);
        next.report(warnings);
        // Phases that were no integers do not become so when the evidence leaves the window.
        Set<Constellation> floatOnly = EnumSet.noneOf(Constellation.class);
        floatOnly.addAll(fit.floatOnly());
        floatOnly.addAll(next.floatOnly());
        fit = new ModelFit(next.noise(), next.antenna(), floatOnly, next.converged());
        for (int i = Math.max(1, window.size() - sinceMove); i < window.size(); i++) {
            if (fit.antenna().get(i) != AntennaState.STATIC && fit.antenna().get(i - 1) == AntennaState.STATIC) {
                warnings.add(
                        "move-found-late",
                        "a move was found only from later data, so with --causal the positions just after it are wrong",
                        window.get(i).epoch().time());
                return true;
            }
        }
        return false;
    }
}
