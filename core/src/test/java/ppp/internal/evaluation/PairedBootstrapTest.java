package ppp.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;

class PairedBootstrapTest {
    private static final PairedBootstrap.Measure TIME = new PairedBootstrap.Time(Criterion.SPATIAL_5CM);

    private final Random random = new Random(7);

    @Test
    void pairingFindsASmallDifferenceAmongVeryUnequalSessions() {
        double[] slow = random.doubles(40, 100, 3000).toArray();
        double[] fast = IntStream.range(0, 40)
                .mapToDouble(i -> slow[i] - (i % 2 == 0 ? 20 : 40))
                .toArray();

        Difference difference = difference(sessions(fast), sessions(slow));

        // Student's interval is t(0.975, 39) s / sqrt(40) = 3.24 s to each side.
        assertThat(difference.value()).isCloseTo(-30, within(1e-9));
        assertThat(difference.low()).isCloseTo(-33.24, within(0.4));
        assertThat(difference.high()).isCloseTo(-26.76, within(0.4));
        assertThat(difference.isSignificant()).isTrue();
    }

    @Test
    void equalMethodsDifferInAboutOneTrialOfTwentyEvenWithFewSessions() {
        long significant = IntStream.range(0, 1000)
                .mapToObj(trial -> difference(
                        sessions(random.doubles(8, 0, 600).toArray()),
                        sessions(random.doubles(8, 0, 600).toArray())))
                .filter(Difference::isSignificant)
                .count();

        assertThat(significant).isBetween(30L, 80L);
    }

    @Test
    void theFiguresDependNeitherOnOrderNorOnOtherRows() {
        List<SessionResult> one = sessions(random.doubles(12, 0, 600).toArray());
        List<SessionResult> other = sessions(random.doubles(12, 0, 600).toArray());
        List<SessionResult> shuffled = new ArrayList<>(one);
        Collections.shuffle(shuffled, random);

        Difference among = PairedBootstrap.of(List.of(row("0", one), row("a", other), row("a", shuffled)))
                .get(2)
                .differences()
                .get(TIME)
                .reversed();

        Difference alone = difference(one, other);
        assertThat(among.low()).isCloseTo(alone.low(), within(1e-9));
        assertThat(among.high()).isCloseTo(alone.high(), within(1e-9));
    }

    @Test
    void onlyCommonSessionsCountAndFewGetNoInterval() {
        List<SessionResult> shorter = sessions(60, Double.NaN, 60);
        List<SessionResult> longer = sessions(30, 30, 30, 999, 999, 999, 999);

        Difference difference = difference(shorter, longer);

        assertThat(difference.value()).isCloseTo((30 + 3570 + 30) / 3.0, within(1e-9));
        assertThat(difference.bothReached()).isEqualTo(2);
        assertThat(difference.low()).isNaN();
        assertThat(difference.isSignificant()).isFalse();
    }

    /** Each session has a level of its own, as real ones have, so its epochs are not independent. */
    @ParameterizedTest
    @CsvSource({"RMS_UP, 1, 0, 0.12", "P68_UP, 1, 0, 0.12", "RMS_UP, 0.6, 0.9, 1", "P68_UP, 0.6, 0.9, 1"})
    void equalErrorsSeldomDifferAndSmallerOnesDo(ErrorFigure figure, double ratio, double least, double most) {
        List<SessionResult> sessions = sessions(new double[20]);
        List<PairedBootstrap.Row> rows = IntStream.range(0, 20)
                .mapToObj(i -> noisy(sessions, i % 2 == 0 ? ratio : 1))
                .toList();

        List<Difference> differences = PairedBootstrap.of(rows).stream()
                .filter(pair -> pair.first() % 2 == 0 && pair.second() % 2 == 1)
                .map(pair -> pair.differences().get(new PairedBootstrap.Errors(Window.ALL, figure)))
                .toList();

        assertThat(differences.get(0).value())
                .isCloseTo(
                        rows.get(0).errors().accuracy(Window.ALL).metres(figure)
                                - rows.get(1).errors().accuracy(Window.ALL).metres(figure),
                        within(1e-12));
        assertThat((double) differences.stream()
                                .filter(Difference::isSignificant)
                                .count()
                        / differences.size())
                .isBetween(least, most);
    }

    private PairedBootstrap.Row noisy(List<SessionResult> sessions, double metres) {
        long seed = random.nextLong();
        return new PairedBootstrap.Row(Map.of("a", sessions), true, ErrorPool.of(true, epochs -> {
            Random same = new Random(seed);
            for (SessionResult session : sessions) {
                double level = metres * same.nextDouble(0.5, 1.5);
                for (int i = 0; i < 40; i++) {
                    epochs.add(session, 30 * i, new Vec3(0, 0, level * same.nextGaussian()));
                }
            }
        }));
    }

    private static PairedBootstrap.Row row(String file, List<SessionResult> sessions) {
        return new PairedBootstrap.Row(Map.of(file, sessions), true, ErrorPool.EMPTY);
    }

    private static Difference difference(List<SessionResult> first, List<SessionResult> second) {
        return PairedBootstrap.of(List.of(row("a", first), row("a", second)))
                .get(0)
                .differences()
                .get(TIME);
    }

    /** Hourly ones; NaN for one that never converges. */
    private static List<SessionResult> sessions(double... seconds) {
        return IntStream.range(0, seconds.length)
                .mapToObj(i -> new SessionResult(
                        i,
                        new GpsTime(0).plusSeconds(3600.0 * i),
                        3600,
                        Vec3.ZERO,
                        Double.isNaN(seconds[i]) ? Map.of() : Map.of(Criterion.SPATIAL_5CM, seconds[i]),
                        null,
                        null,
                        12))
                .toList();
    }
}
