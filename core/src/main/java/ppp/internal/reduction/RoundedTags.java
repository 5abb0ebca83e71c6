package ppp.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Warnings;

/**
 * Takes up where {@link CheckedTags} ends: tags that are milliseconds off, as when a converter rounds them and leaves
 * the ranges. Each range then errs by its own rate times the offset, up to 0.8 m for a millisecond. Only the phases of
 * an hour or so show that, so one pass over the observations finds the offset, and a second one mends it.
 */
public final class RoundedTags {
    /** Four sigmas. */
    private static final double SIGNIFICANT_SQUARES = 16;

    /** A slow motion can mimic an offset, so a fit that leaves the antenna free must see two sigmas of it. */
    private static final double SUPPORTING_SQUARES = 4;

    /** The antenna counts as still unless that raises the mean square by this factor. */
    private static final double MOVING_FACTOR = 2.5;

    /** The errors of the models can mimic less. */
    private static final double LEAST_MILLIS = 0.099;

    /** What one pass found, for the next to mend. */
    public static final class Finding {
        public static final Finding NONE = new Finding(List.of(), "", 0);

        /** One for each stretch. */
        private final List<TagOffset> offsets;

        private final String diagnosis;
        /** 0 if the offsets are known exactly. */
        private final double doubtMillis;

        private Finding(List<TagOffset> offsets, String diagnosis, double doubtMillis) {
            this.offsets = offsets;
            this.diagnosis = diagnosis;
            this.doubtMillis = doubtMillis;
        }

        public boolean isEmpty() {
            return offsets.isEmpty();
        }
    }

    /**
     * Epochs that the phases connect. Between two stretches, the offset can change unseen.
     *
     * @param sharpest for an antenna that stands still, if that fits
     */
    private record Stretch(TagEvidence moving, TagEvidence sharpest, List<double[]> shapes) {
        boolean prefers(TagOffset offset, TagOffset other) {
            return sharpest.gain(offset, other) > SIGNIFICANT_SQUARES
                    && moving.gain(offset, other) > SUPPORTING_SQUARES
                    && shapes.stream()
                            .anyMatch(shape -> Math.abs(offset.millis(shape) - other.millis(shape)) > LEAST_MILLIS);
        }

        TagOffset offsetBeside(TagOffset common) {
            TagOffset own = common.shiftedToFit(sharpest);
            return prefers(own, common) ? own : common;
        }
    }

    private final Finding known;
    private final PhaseSteps steps = new PhaseSteps();
    private final TagFit movingFit = new TagFit(false);
    private final TagFit stillFit = new TagFit(true);
    private final List<Stretch> stretches = new ArrayList<>();
    private final List<double[]> shapes = new ArrayList<>();
    private int stretch = -1;
    private @Nullable GpsTime lastFitted;

    RoundedTags(Finding known) {
        this.known = known;
    }

    /** To be given each epoch in turn. */
    ReducedEpoch mended(ReducedEpoch epoch, double intervalSeconds) {
        if (!steps.follow(epoch, intervalSeconds)) {
            endStretch();
            stretch++;
        }
        if (!known.isEmpty()) {
            double seconds = known.offsets.get(stretch).millis(steps.shape()) / 1000;
            return epoch.with(epoch.satellites().stream()
                    .map(satellite -> mended(satellite, seconds))
                    .toList());
        }
        if (lastFitted == null
                || epoch.time().secondsSince(lastFitted) > TagFit.STEP_SECONDS - Reducer.TAG_TOLERANCE_SECONDS) {
            lastFitted = epoch.time();
            shapes.add(steps.shape());
            movingFit.add(epoch.site().positionMetres(), steps.arcs(), steps.shape());
            stillFit.add(epoch.site().positionMetres(), steps.arcs(), steps.shape());
        }
        return epoch;
    }

    private static ReducedSatellite mended(ReducedSatellite satellite, double seconds) {
        double metres = satellite.geometry().rangeRateMetresPerSecond() * seconds;
        return satellite.with(
                Arrays.stream(satellite.codeMetres()).map(code -> code - metres).toArray(),
                Arrays.stream(satellite.phaseMetres())
                        .map(phase -> phase - metres)
                        .toArray());
    }

    private void endStretch() {
        if (stretch >= 0) {
            TagEvidence moving = shapes.isEmpty() ? TagEvidence.NONE : movingFit.take();
            TagEvidence still = shapes.isEmpty() ? TagEvidence.NONE : stillFit.take();
            boolean stands = misfit(still) < MOVING_FACTOR * misfit(moving);
            stretches.add(new Stretch(moving, stands ? still : moving, List.copyOf(shapes)));
            shapes.clear();
        }
    }

    /** Reports what was mended or found, and returns what is left to mend. */
    Finding finish(Warnings warnings) {
        if (known.isEmpty()) {
            endStretch();
            Finding found = search();
            if (!found.isEmpty()) {
                warnings.add("time-tags-off", found.diagnosis + "; only a solution corrects that");
            }
            return found;
        }
        warnings.add("time-tags-mended", known.diagnosis + "; the ranges were corrected");
        if (known.doubtMillis > 0) {
            warnings.add(
                    "time-tags-uncertain",
                    "the error of the time tags is known only to " + Decimals.format(known.doubtMillis, 2)
                            + " ms, and each 0.01 ms can move a position by 6 mm");
        }
        return Finding.NONE;
    }

    /** One offset for all stretches or none, and another constant for those that contradict it. */
    private Finding search() {
        Stretch all = new Stretch(
                stretches.stream().map(Stretch::moving).reduce(TagEvidence.NONE, TagEvidence::plus),
                stretches.stream().map(Stretch::sharpest).reduce(TagEvidence.NONE, TagEvidence::plus),
                stretches.stream().flatMap(own -> own.shapes().stream()).toList());
        TagOffset common = TagOffset.best(all.sharpest(), steps.firstClockMillis());
        if (!all.prefers(common, TagOffset.NONE) || score(TagOffset.NONE) < score(common) + common.cost()) {
            common = TagOffset.NONE;
        }
        List<TagOffset> offsets = new ArrayList<>();
        DoubleSummaryStatistics millis = new DoubleSummaryStatistics();
        double doubtMillis = 0;
        for (Stretch own : stretches) {
            TagOffset offset = own.offsetBeside(common);
            offsets.add(offset);
            own.shapes().forEach(shape -> millis.accept(offset.millis(shape)));
            double sigma = (offset.equals(common) ? all : own).sharpest().sigmaMillis(offset.terms());
            doubtMillis = Math.max(doubtMillis, offset.isExactAt(sigma) ? 0 : sigma);
        }
        return millis.getMax() > LEAST_MILLIS || millis.getMin() < -LEAST_MILLIS
                ? new Finding(offsets, TagError.diagnosis(millis.getMin(), millis.getMax()), doubtMillis)
                : Finding.NONE;
    }

    /** The squares that a common offset leaves, with a price for each stretch that departs from it. */
    private double score(TagOffset common) {
        double score = 0;
        for (Stretch own : stretches) {
            TagOffset offset = own.offsetBeside(common);
            TagOffset best = TagOffset.best(own.sharpest(), steps.firstClockMillis());
            score += own.sharpest().gain(best, offset) + (offset.equals(common) ? 0 : SIGNIFICANT_SQUARES);
        }
        return score;
    }

    private double misfit(TagEvidence evidence) {
        return evidence.meanSquare(
                TagOffset.best(evidence, steps.firstClockMillis()).terms());
    }
}
