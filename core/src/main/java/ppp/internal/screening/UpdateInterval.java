package ppp.internal.screening;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Vec3;

/**
 * An epoch at which the filter updates, and those that follow before the next such epoch.
 *
 * @param sinceLast how far the antenna moved since the previous interval's epoch; null if nothing shows that
 * @param velocityMetresPerSecond the antenna's mean velocity since the epoch just before; null if nothing shows it
 * @param slips those of all its epochs
 */
public record UpdateInterval(
        ScreenedEpoch epoch,
        @Nullable Displacement sinceLast,
        @Nullable Vec3 velocityMetresPerSecond,
        List<Intermediate> intermediates,
        List<Slip> slips) {

    /**
     * An epoch whose position follows from the interval's by the change of the phases.
     *
     * @param whole the epoch itself, where that was asked for
     */
    public record Intermediate(
            GpsTime time,
            Displacement displacement,
            @Nullable Vec3 velocityMetresPerSecond,
            @Nullable ScreenedEpoch whole) {}

    public UpdateInterval withoutIntermediates() {
        return with(epoch, List.of());
    }

    public UpdateInterval with(ScreenedEpoch other, List<Intermediate> others) {
        return new UpdateInterval(other, sinceLast, velocityMetresPerSecond, others, slips);
    }

    /** How many of its epochs are kept with their observations. */
    public int wholeEpochs() {
        return intermediates.isEmpty() || intermediates.get(0).whole() == null ? 1 : 1 + intermediates.size();
    }
}
