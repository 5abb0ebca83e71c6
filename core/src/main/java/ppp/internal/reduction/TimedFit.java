package ppp.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Vec3;

/**
 * A {@link RangeFit} with one more unknown, the error of the time tag, whose partial is each range's rate.
 *
 * @param seconds what must be added to the tag
 */
record TimedFit(double seconds, Vec3 shiftMetres, double[] residualMetres, int redundancy) {
    /** Null if the rows do not determine the time. */
    static @Nullable TimedFit of(List<RangeFit.Row> rows, double[] ratesMetresPerSecond) {
        List<RangeFit.Row> rates = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            RangeFit.Row row = rows.get(i);
            rates.add(new RangeFit.Row(row.constellation(), row.gradient(), ratesMetresPerSecond[i], row.weight()));
        }
        RangeFit fit = RangeFit.of(rows);
        RangeFit perSecond = RangeFit.of(rates);
        if (fit == null || perSecond == null || fit.redundancy() < 1) {
            return null;
        }
        // Only the part of the rates that no position and clock can mimic tells the time.
        double product = 0;
        double square = 0;
        for (int i = 0; i < rows.size(); i++) {
            double rate = perSecond.residualMetres()[i];
            product += rows.get(i).weight() * rate * fit.residualMetres()[i];
            square += rows.get(i).weight() * rate * rate;
        }
        double seconds = product / square;
        double[] residuals = new double[rows.size()];
        Arrays.setAll(
                residuals, i -> fit.residualMetres()[i] - seconds * perSecond.residualMetres()[i]);
        return new TimedFit(
                seconds, fit.shiftMetres().plus(-seconds, perSecond.shiftMetres()), residuals, fit.redundancy() - 1);
    }
}
