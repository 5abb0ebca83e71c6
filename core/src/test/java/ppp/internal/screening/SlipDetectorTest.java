package ppp.internal.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.gnss.Satellite;
import ppp.internal.gnss.Warnings;
import ppp.internal.reduction.ReducedEpoch;
import ppp.internal.signals.Slots;

class SlipDetectorTest {
    private static final int FAULTY = 10;
    private static List<ScreenedEpoch> clean;
    private static Satellite target;

    @BeforeAll
    static void simulate(@TempDir Path folder) {
        clean = EditedEpochs.simulated(folder);
        target = EditedEpochs.highest(clean);
    }

    /** The target at each epoch, screened again after the edit. */
    private static List<ScreenedSatellite> screened(BiFunction<Integer, ScreenedEpoch, ScreenedEpoch> edit) {
        SlipDetector detector = new SlipDetector(new Warnings());
        GeometryFreeTrend watch = new GeometryFreeTrend();
        List<ScreenedSatellite> track = new ArrayList<>();
        for (int i = 0; i < clean.size(); i++) {
            ScreenedEpoch epoch = edit.apply(i, clean.get(i));
            ReducedEpoch reduced = new ReducedEpoch(
                    epoch.time(),
                    epoch.site(),
                    epoch.zenith(),
                    0,
                    false,
                    epoch.station(),
                    List.of(),
                    epoch.satellites().stream().map(ScreenedSatellite::reduced).toList());
            track.add(EditedEpochs.find(
                    watch.watched(
                            detector.screen(reduced, epoch.codeNoise(), 30).epoch()),
                    target));
        }
        return track;
    }

    private static List<Integer> breaks(List<ScreenedSatellite> track, int slot) {
        return IntStream.range(1, track.size())
                .filter(i -> track.get(i).arcs()[slot] != track.get(i - 1).arcs()[slot])
                .boxed()
                .toList();
    }

    @Test
    void aCleanPassIsOneCalmArc() {
        List<ScreenedSatellite> track = screened((i, epoch) -> epoch);

        assertThat(breaks(track, 0)).isEmpty();
        assertThat(track.get(track.size() - 1).geometryFreeScatterM2()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "0, 1, 0", "-3, 2, 0", "0, 0, 1", "1, 1, 1"})
    void aSlipOfWholeCyclesIsTakenOut(long first, long second, long third) {
        List<ScreenedSatellite> track = screened((i, epoch) -> i < FAULTY
                ? epoch
                : EditedEpochs.added(epoch, target, new double[0], new double[] {first, second, third}));

        ScreenedSatellite last = track.get(track.size() - 1);
        assertThat(last.arcs()).isEqualTo(track.get(0).arcs());
        assertThat(last.slippedCycles()).startsWith(first, second, third);
        assertThat(last.phaseMetres())
                .containsExactly(
                        EditedEpochs.find(clean.get(clean.size() - 1), target).phaseMetres(), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1.5, 0", "0, 0.6", "-3.3, 2"})
    void anyOtherJumpOnTheMainPairEndsBothArcs(double first, double second) {
        List<ScreenedSatellite> track = screened((i, epoch) ->
                i < FAULTY ? epoch : EditedEpochs.added(epoch, target, new double[0], new double[] {first, second}));

        assertThat(breaks(track, 0)).containsExactly(FAULTY);
        assertThat(breaks(track, 1)).containsExactly(FAULTY);
    }

    @Test
    void suchAJumpOnTheThirdBandEndsItsArcAlone() {
        List<ScreenedSatellite> track = screened((i, epoch) ->
                i < FAULTY ? epoch : EditedEpochs.added(epoch, target, new double[0], new double[] {0, 0, 1.5}));

        assertThat(breaks(track, 0)).isEmpty();
        assertThat(breaks(track, 2)).containsExactly(FAULTY);
    }

    @Test
    void oneBadCodeIsLeftOutAndBreaksNothing() {
        List<ScreenedSatellite> track = screened((i, epoch) ->
                i != FAULTY ? epoch : EditedEpochs.added(epoch, target, new double[] {20}, new double[0]));

        assertThat(breaks(track, 0)).isEmpty();
        assertThat(track.get(FAULTY).codeSlots()).isEqualTo(Slots.NONE);
        assertThat(track.get(FAULTY + 1).codeSlots()).isNotEqualTo(Slots.NONE);
    }

    @Test
    void aCycleGainedGraduallyShowsAsScatter() {
        double[] gained = {0.15, 0.4, 0.7, 0.9, 1};
        List<ScreenedSatellite> track = screened((i, epoch) -> i < FAULTY
                ? epoch
                : EditedEpochs.added(epoch, target, new double[0], new double[] {gained[Math.min(i - FAULTY, 4)]}));

        assertThat(breaks(track, 0)).isEmpty();
        assertThat(Math.sqrt(track.get(track.size() - 1).geometryFreeScatterM2()))
                .isBetween(0.07, 0.1);
    }
}
