package ppp.app.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import ppp.internal.evaluation.Accuracy;
import ppp.internal.evaluation.Difference;
import ppp.internal.evaluation.ErrorFigure;
import ppp.internal.evaluation.LaneStatistics;
import ppp.internal.evaluation.PairedBootstrap;
import ppp.internal.evaluation.SessionStatistics;
import ppp.internal.evaluation.Statistics;
import ppp.internal.evaluation.TimeStatistics;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.Vec3;

/** Figures as table cells, so that the terminal and the reports show the same. */
public enum Cells {
    /** ASCII only, which every console can show. */
    TERMINAL("-"),
    PAGE("–");

    private final String dash;

    Cells(String dash) {
        this.dash = dash;
    }

    public static String metres(double value) {
        return Decimals.format(value, CsvWriter.METRE_DECIMALS);
    }

    public static String degrees(double radians) {
        return Decimals.format(Math.toDegrees(radians), CoordinateFields.DEGREE_DECIMALS);
    }

    public static String minutes(double seconds) {
        return Decimals.format(seconds / 60, 1);
    }

    /** A share from 0 to 1 in per cent; a dash for a share of nothing. */
    private String percent(double share) {
        return Double.isNaN(share) ? dash : Decimals.format(100 * share, 0) + " %";
    }

    /** The leading cells, and then the RMS of the final errors east, north and up, or dashes where there are none. */
    public String[] finalErrors(SessionStatistics statistics, String... leading) {
        Vec3 rms = statistics.finalRmsMetres();
        Stream<String> errors =
                Stream.of(rms.x(), rms.y(), rms.z()).map(value -> statistics.hasFinalErrors() ? metres(value) : dash);
        return Stream.concat(Stream.of(leading), errors).toArray(String[]::new);
    }

    /** The wrongly fixed epochs among the fixed ones, and the share of all that lie beyond three sigmas. */
    public List<String> trust(PooledEpochs epochs) {
        double wrong = epochs.knownWrongFixes();
        double beyond = epochs.beyondThreeSigmasShare();
        return List.of(
                Double.isNaN(wrong) || epochs.fixed() == 0
                        ? dash
                        : Decimals.format(wrong, 0) + " of " + Decimals.format(epochs.fixed(), 0),
                Double.isNaN(beyond) ? dash : Decimals.format(100 * beyond, 1) + " %");
    }

    /** In minutes or metres with its sign, and its interval; dashes for what there are too few sessions for. */
    public List<String> difference(Difference difference, PairedBootstrap.Measure measure) {
        DoubleFunction<String> signed = value -> (Math.abs(value) < 1e-6 ? "" : value < 0 ? "-" : "+")
                + (measure instanceof PairedBootstrap.Time ? minutes(Math.abs(value)) : metres(Math.abs(value)));
        return List.of(
                Double.isNaN(difference.value()) ? dash : signed.apply(difference.value()),
                Double.isNaN(difference.low())
                        ? dash
                        : signed.apply(difference.low()) + " to " + signed.apply(difference.high()));
    }

    /** A figure's heading; the first of each kind names it. */
    public static String heading(ErrorFigure figure) {
        return switch (figure) {
            case RMS_EAST -> "RMS east";
            case P68_EAST -> "68 % east";
            case RMS_NORTH, P68_NORTH -> "north";
            case RMS_UP, P68_UP -> "up";
            case RMS_3D, P68_3D -> "3D";
        };
    }

    /** Every figure in metres, or dashes where there are no epochs. */
    public List<String> accuracy(Accuracy accuracy) {
        return accuracy.figures().values().stream()
                .map(value -> Double.isNaN(value) ? dash : metres(value))
                .toList();
    }

    /** The label, mean, median, 68th percentile, the shares within 2, 5 and 10 minutes, and the sessions reached. */
    public String[] times(String label, TimeStatistics times) {
        return new String[] {
            label,
            minutes(times.meanSeconds()),
            minutes(times.medianSeconds()),
            minutes(times.percentile68Seconds()),
            percent(times.shareWithin2Minutes()),
            percent(times.shareWithin5Minutes()),
            percent(times.shareWithin10Minutes()),
            times.reached() + " of " + times.sessions()
        };
    }

    /**
     * A row for each kind of lane that has arcs: its name, the epochs with a fix, the share of the satellites' time
     * that is fixed, the long arcs fixed, those fixed at once and within 10 minutes, and the arcs without biases.
     */
    public List<String[]> fixing(String indent, Statistics statistics) {
        List<String[]> rows = new ArrayList<>();
        statistics.lanes().forEach((kind, lane) -> {
            LaneStatistics.Arcs all = lane.all().arcs();
            LaneStatistics.Arcs arcs = lane.all().longArcs();
            if (all.count() > 0) {
                rows.add(new String[] {
                    indent + kind,
                    percent((double) lane.epochsWithFix() / statistics.epochs().count()),
                    percent(lane.all().timeShare()),
                    arcs.fixable() == 0 ? dash : arcs.fixed() + " of " + arcs.fixable(),
                    percent((double) arcs.fixedAtFirstEpoch() / arcs.fixable()),
                    percent((double) arcs.fixedWithin10Minutes() / arcs.fixable()),
                    String.valueOf(all.count() - all.fixable())
                });
            }
        });
        return rows;
    }
}
