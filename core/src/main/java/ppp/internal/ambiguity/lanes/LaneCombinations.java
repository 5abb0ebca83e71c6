package ppp.internal.ambiguity.lanes;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.combinations.Combination;
import ppp.internal.combinations.Noise;
import ppp.internal.gnss.Constellation;
import ppp.internal.products.CodeBias;
import ppp.internal.screening.ScreenedEpoch;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.signals.BandPlan;
import ppp.internal.signals.Slots;

/**
 * How a constellation's lanes are formed, one for each of its plan's. All its satellites must use the same codes, or the
 * receiver's biases stay.
 */
public record LaneCombinations(BandPlan plan, List<Combination> lanes) {
    private static final int THREE = Slots.first(3);

    /**
     * Three codes keep the integer only if they have biases of one datum, so Melbourne-Wubbena stands in elsewhere.
     *
     * @param asked null takes three codes only where that costs no satellite, which rules out GPS
     */
    public static LaneCombinations of(BandPlan plan, ScreenedEpoch epoch, @Nullable LaneForm asked) {
        List<ScreenedSatellite> satellites = epoch.satellites().stream()
                .filter(satellite -> satellite.plan().equals(plan))
                .toList();
        List<ScreenedSatellite> biased = satellites.stream()
                .filter(LaneCombinations::hasThreeBiasedCodes)
                .toList();
        boolean forAll = plan.constellation() != Constellation.GPS && biased.size() == satellites.size();
        // Where a satellite's third phase has a bias too, its third code's is of the same datum.
        boolean forSome = biased.stream()
                        .filter(satellite -> Slots.has(satellite.biases().biasedPhases(), Slots.THIRD))
                        .count()
                >= 2;
        boolean threeCodes = asked == null ? forAll : asked == LaneForm.THREE_CODES && (forAll || forSome);
        Noise usual = Noise.uniform(plan.size(), 0.3, 0.002);
        return new LaneCombinations(
                plan,
                plan.lanes().stream()
                        .map(lane -> Combination.ofWideLane(plan.bands(), lane.first(), lane.second())
                                .cancelledBy(
                                        Combination.ofCodes(
                                                plan.bands(),
                                                threeCodes && Slots.hasAll(THREE, lane.slots()) ? THREE : lane.slots()),
                                        usual))
                        .toList());
    }

    public static boolean hasThreeBiasedCodes(ScreenedSatellite satellite) {
        return Slots.hasAll(satellite.codeSlots(), THREE)
                && satellite.biases().derivedPhases() == 0
                && satellite.biases().codeBiases().subList(0, 3).stream().allMatch(CodeBias::isKnown);
    }

    /** Whether another plan has the same signals. */
    public boolean serves(BandPlan other) {
        return plan.codes().equals(other.codes()) && plan.phases().equals(other.phases());
    }

    public LaneForm form(int lane) {
        long codes = Arrays.stream(lanes.get(lane).code())
                .filter(weight -> weight != 0)
                .count();
        return codes > 2 ? LaneForm.THREE_CODES : LaneForm.MW;
    }
}
