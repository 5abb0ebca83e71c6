package ppp.internal.solution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;

class EventPositionsTest {
    private static final GpsTime START = GpsTime.of(2024, 2, 4, 0, 0, 0);
    private static final Covariance3 CENTIMETRE = new Covariance3(1e-4, 0, 0, 1e-4, 0, 1e-4);

    /** 15 m/s on a circle of 15 m, which the chord of 0.2 s misses by 7.5 cm. */
    private static Vec3 onTurn(double seconds) {
        return new Vec3(6_378_137, 15 * Math.cos(seconds), 15 * Math.sin(seconds));
    }

    @Test
    void aTurnIsFollowedAndTheSigmaGrowsAwayFromTheEpochs() {
        List<EpochSolution> track = IntStream.range(0, 6)
                .mapToObj(i -> new EpochSolution(
                                START.plusSeconds(0.2 * i),
                                onTurn(0.2 * i),
                                CENTIMETRE,
                                null,
                                10,
                                FixStatus.FIXED,
                                0,
                                0,
                                0)
                        .movingAt(onTurn(0.2 * i).minus(onTurn(0.2 * (i - 1))).times(5)))
                .toList();

        List<Movement.Event> events = EventPositions.of(
                Stream.of(0.4, 0.43, 0.5).map(START::plusSeconds).toList(),
                List.of(),
                track,
                Mode.KINEMATIC,
                0.2,
                new Warnings());

        assertThat(events)
                .hasSize(3)
                .allSatisfy(event -> assertThat(event.positionMetres()
                                .minus(onTurn(event.time().secondsSince(START)))
                                .norm())
                        .isLessThan(0.003));
        assertThat(events.stream().map(event -> event.covariance().trace()).toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }
}
