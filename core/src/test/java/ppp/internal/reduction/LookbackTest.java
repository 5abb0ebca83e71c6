package ppp.internal.reduction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ppp.internal.gnss.GpsTime;

class LookbackTest {
    @Test
    void anHourAt20HzIsKeptAtItsSpacing() {
        GpsTime start = GpsTime.of(2025, 3, 1, 0, 0, 0);
        Lookback<GpsTime> lookback = new Lookback<>(true, time -> time, 3600, 1);
        lookback.evidenceFor(IntStream.range(0, 72_000)
                .mapToObj(i -> start.plusSeconds(i / 20.0))
                .toList());

        List<GpsTime> evidence = lookback.evidenceFor(List.of(start.plusSeconds(3600)));

        assertThat(evidence)
                .isEqualTo(IntStream.rangeClosed(0, 3600)
                        .mapToObj(start::plusSeconds)
                        .toList());
    }
}
