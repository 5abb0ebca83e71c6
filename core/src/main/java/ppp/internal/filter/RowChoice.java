package ppp.internal.filter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ppp.internal.combinations.Model;
import ppp.internal.combinations.ModelMatrix;
import ppp.internal.combinations.ModelRow;
import ppp.internal.combinations.Noise;
import ppp.internal.combinations.UsableSignals;
import ppp.internal.filter.states.CodeBiases;
import ppp.internal.filter.states.ErrorKind;
import ppp.internal.filter.states.LastingPhaseError;
import ppp.internal.filter.states.Multipath;
import ppp.internal.filter.states.NoiseLevels;
import ppp.internal.screening.CodeNoise;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.SignalBiases;
import ppp.internal.signals.Slots;

/** A model's rows for one satellite, kept for as long as what their coefficients rest on stays the same. */
final class RowChoice {

    /** The weights of a combination are chosen for a typical satellite, over a few independent epochs. */
    private static final double EPOCHS_AVERAGED = 5;

    private final ModelMatrix matrix;
    private final SignalBiases biases;
    private final CodeNoise codeNoise;
    private final NoiseLevels levels;
    private final Noise averaged;
    private final Noise typical;
    private final Map<Integer, List<ModelRow>> rows = new HashMap<>();

    RowChoice(ModelMatrix matrix, ScreenedSatellite satellite, CodeNoise codeNoise, NoiseLevels levels) {
        this.matrix = matrix;
        biases = satellite.biases();
        this.codeNoise = codeNoise;
        this.levels = levels;
        double thirdBandFactor = levels.factor(
                ErrorKind.THIRD_BAND,
                new NoiseLevels.Traits(0, 0, satellite.plan().constellation(), satellite.satellite()));
        averaged = typicalNoise(thirdBandFactor, EPOCHS_AVERAGED);
        typical = typicalNoise(thirdBandFactor, 1);
    }

    @SuppressWarnings("ReferenceEquality")
    boolean serves(SignalBiases now, CodeNoise noise, NoiseLevels learned) {
        return noise == codeNoise && learned == levels && (now == biases || now.sameTrust(biases));
    }

    List<ModelRow> rows(UsableSignals usable) {
        return rows(matrix, usable.key(), usable);
    }

    UsableSignals lent(UsableSignals signals) {
        return matrix.lent(biases, signals);
    }

    /** The ionosphere-free carrier alone, whatever the model. */
    List<ModelRow> carrier(UsableSignals usable) {
        return rows(ModelMatrix.of(Model.DUAL_IF), -usable.key(), usable);
    }

    private List<ModelRow> rows(ModelMatrix of, int key, UsableSignals usable) {
        List<ModelRow> known = rows.get(key);
        if (known == null) {
            known = of.rows(biases, usable, averaged);
            rows.put(key, known);
        }
        return known;
    }

    double typicalSigmaMetres(ModelRow row) {
        return row.combination().sigmaMetres(typical);
    }

    /** Of the model's range from all codes, with no lane fixed. */
    double codesSigmaMetres() {
        return typicalSigmaMetres(
                rows(new UsableSignals(Slots.first(biases.plan().size()), Slots.NONE, Slots.NONE))
                        .get(0));
    }

    /** Over several epochs, the errors that last weigh more against those that average out. */
    private Noise typicalNoise(double thirdBandFactor, double epochs) {
        BandPlan plan = biases.plan();
        double phaseSigmaMetres = Math.hypot(
                WhiteNoise.PHASE_AT_ZENITH_METRES * Math.sqrt(levels.factor(ErrorKind.PHASE_NOISE)),
                Multipath.AT_ZENITH_METRES * Math.sqrt(levels.factor(ErrorKind.MULTIPATH)) / 3);
        Noise noise = Noise.uniform(plan.size(), 0, NoiseLevels.TYPICAL_NOISE_FACTOR * phaseSigmaMetres);
        for (int slot = 0; slot < plan.size(); slot++) {
            double code = NoiseLevels.TYPICAL_NOISE_FACTOR
                    * codeNoise.sigmaMetres(plan.constellation(), plan.bands().get(slot));
            double bias = CodeBiases.sigmaMetres(biases.codeBiases().get(slot));
            noise.codeVariance()[slot] = code * code + epochs * bias * bias;
            noise.phaseVariance()[slot] += epochs
                    * LastingPhaseError.variance(biases, slot, NoiseLevels.TYPICAL_NOISE_FACTOR, thirdBandFactor);
        }
        return noise;
    }
}
