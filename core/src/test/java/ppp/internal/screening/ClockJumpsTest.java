package ppp.internal.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.internal.gnss.Physics;
import ppp.internal.gnss.Warnings;
import ppp.internal.reduction.ReducedEpoch;

class ClockJumpsTest {
    private static final double MILLISECOND_METRES = Physics.LIGHT_METRES_PER_SECOND / 1000;

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.6, -2.5})
    void aDriftOfAnySpeedIsNoJumpAndHidesNone(double millisecondsPerEpoch, @TempDir Path folder) {
        List<ScreenedEpoch> epochs = EditedEpochs.simulated(folder);
        Warnings warnings = new Warnings();
        ClockJumps jumps = new ClockJumps(warnings);
        for (int i = 0; i < epochs.size(); i++) {
            ScreenedEpoch epoch = epochs.get(i);
            jumps.mended(
                    new ReducedEpoch(
                            epoch.time(),
                            epoch.site(),
                            epoch.zenith(),
                            MILLISECOND_METRES * (millisecondsPerEpoch * i + (i < 20 ? 0 : 1)),
                            false,
                            epoch.station(),
                            List.of(),
                            epoch.satellites().stream()
                                    .map(ScreenedSatellite::reduced)
                                    .toList()),
                    new SlipDetector(warnings));
        }

        assertThat(warnings.list())
                .singleElement()
                .satisfies(warning -> assertThat(warning.subjects())
                        .containsExactly(epochs.get(20).time().toString()));
    }
}
