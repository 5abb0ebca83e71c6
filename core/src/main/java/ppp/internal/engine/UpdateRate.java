package ppp.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ppp.internal.combinations.UsableSignals;
import ppp.internal.gnss.GpsTime;
import ppp.internal.motion.AntennaState;
import ppp.internal.screening.Rates;
import ppp.internal.screening.ScreenedSatellite;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.FixStatus;
import ppp.internal.solution.Mode;
import ppp.internal.solution.SolutionSettings;

/**
 * Decides which signals of each epoch a filter takes in. The errors of codes and further bands last for minutes, so a
 * solution that has settled takes them that seldom, and between those full updates the ionosphere-free carrier alone.
 * That still gives each epoch its own position and zenith delay. Whatever happens brings a full update at once.
 * Leaving settled epochs out altogether would move the zenith delay by up to three sigmas.
 */
final class UpdateRate {

    /** A solution has settled once it has been fixed, or this sure in three dimensions, for an interval. */
    private static final double SETTLED_SIGMA_METRES = 0.025;

    private final SolutionSettings settings;
    private final double intervalSeconds;
    private List<ScreenedSatellite> satellites = List.of();
    private FixStatus status = FixStatus.FLOAT;
    private @Nullable GpsTime lastFull;
    private @Nullable GpsTime steadySince;

    UpdateRate(SolutionSettings settings) {
        this.settings = settings;
        intervalSeconds = settings.updateSeconds() > 0 ? settings.updateSeconds() : Rates.CODE_SECONDS;
    }

    UsableSignals choose(ModelledInterval at) {
        GpsTime time = at.epoch().time();
        boolean carrierOnly = settings.carrier()
                && steadySince != null
                && (settings.updateSeconds() > 0 || Rates.haveElapsed(intervalSeconds, steadySince, time))
                && lastFull != null
                && !Rates.haveElapsed(intervalSeconds, lastFull, time)
                && at.interval().sinceLast() != null
                && (settings.mode() != Mode.STATIC || at.antenna() == AntennaState.STATIC)
                && goOn(at.epoch().satellites());
        satellites = at.epoch().satellites();
        lastFull = carrierOnly ? lastFull : time;
        return carrierOnly ? UsableSignals.CARRIER : UsableSignals.ALL;
    }

    /** Whether no phase has come, gone or slipped. */
    private boolean goOn(List<ScreenedSatellite> now) {
        boolean same = now.size() == satellites.size();
        for (int i = 0; same && i < now.size(); i++) {
            ScreenedSatellite before = satellites.get(i);
            int phases = before.phaseSlots();
            same = now.get(i).satellite().equals(before.satellite())
                    && (Integer.bitCount(phases | now.get(i).phaseSlots()) < 2
                            || (now.get(i).phaseSlots() == phases && now.get(i).continues(before, phases)))
                    && !now.get(i).isOnAnotherDayThan(before);
        }
        return same;
    }

    /** Hears what came of an update; null if it gave no position. */
    void note(EpochSolver.@Nullable Result result) {
        if (result == null || !(settings.updateSeconds() > 0 || isSteady(result.solution()))) {
            steadySince = null;
        } else if (steadySince == null) {
            steadySince = result.solution().time();
        }
        lastFull = result == null || result.findings().restartsAny() ? null : lastFull;
        status = result == null ? FixStatus.FLOAT : result.solution().status();
    }

    private boolean isSteady(EpochSolution solution) {
        return solution.status() == FixStatus.FIXED
                || (status != FixStatus.FIXED && Math.sqrt(solution.covariance().trace()) < SETTLED_SIGMA_METRES);
    }
}
