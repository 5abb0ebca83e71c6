package ppp.internal.screening;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;

/**
 * An epoch at which the filter updates, and those that follow before the next such epoch.
 *
 * @param sinceLast how far the antenna moved since the previous interval's epoch; null if the phases do not say
 */
public record UpdateInterval(ScreenedEpoch epoch, @Nullable Displacement sinceLast, List<Intermediate> intermediates) {
    /** The length of an interval, where the sampling is faster. */
    public static final long SECONDS = 30;

    /**
     * An epoch whose position follows from the interval's by the change of the phases.
     *
     * @param whole the epoch itself, where that was asked for
     */
    public record Intermediate(
            GpsTime time,
            Displacement displacement,
            @Nullable ScreenedEpoch whole) {}

    public UpdateInterval withoutIntermediates() {
        return new UpdateInterval(epoch, sinceLast, List.of());
    }

    /** How many of its epochs are kept with their observations. */
    public int wholeEpochs() {
        return intermediates.isEmpty() || intermediates.get(0).whole() == null ? 1 : 1 + intermediates.size();
    }
}
