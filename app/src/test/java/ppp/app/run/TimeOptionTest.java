package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.gnss.GpsTime;

class TimeOptionTest {
    @ParameterizedTest
    @CsvSource({
        "12:00, 2020-06-25T00:00, 2020-06-25T23:59, 2020-06-25T12:00:00",
        "24:00, 2020-06-25T00:00, 2020-06-25T23:59, 2020-06-26T00:00:00",
        "0:00, 2020-06-25T00:01, 2020-06-27T23:59, 2020-06-25T00:00:00",
        "01:00:30, 2020-06-25T22:00, 2020-06-26T02:00, 2020-06-26T01:00:30",
        "21:00, 2020-06-25T22:00, 2020-06-26T02:00, 2020-06-25T21:00:00",
        "00:00, 2020-06-25T00:01, 2020-06-26T00:00, 2020-06-25T00:00:00",
        "06:00, 2020-06-24T23:59:42, 2020-06-25T23:59:12, 2020-06-25T06:00:00",
        "2021-01-02, 2020-06-25T00:00, 2020-06-25T23:59, 2021-01-02T00:00:00",
        "2021-01-02 03:04:05.5, 2020-06-25T00:00, 2020-06-25T23:59, 2021-01-02T03:04:05.500"
    })
    void aTimeOfDayFallsOnTheObservations(String text, LocalDateTime first, LocalDateTime last, String expected) {
        assertThat(TimeOption.parse(text).resolve(() -> GpsTime.of(first), () -> GpsTime.of(last)))
                .hasToString(expected);
    }
}
