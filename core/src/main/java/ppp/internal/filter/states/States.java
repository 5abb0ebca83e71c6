package ppp.internal.filter.states;

import java.util.List;
import java.util.stream.Stream;

/** The filter's unknowns. A new kind of state is one more file, and one more entry in a list. */
public final class States {
    private final KalmanState vector;
    private final MarkerPosition position;
    private final SiteError siteError;
    private final Drift drift;
    private final WetDelay wetDelay;
    private final RangeError rangeError;
    private final Multipath multipath;
    private final CommonError clock;
    private final CodeBiases codeBiases;
    private final Ambiguities ambiguities;
    private final EndedArcs endedArcs;
    private final LastingPhaseError phaseErrors;
    private final List<StateKind> geometric;
    private final List<StateKind> bandwise;
    private final List<StateKind> kinds;

    /**
     * The states before any epoch.
     *
     * @param mainPairOnly whether every row is the main pair's ionosphere-free code or phase, so that the first band's
     *     states can stand for both
     */
    public States(StationNoise noise, boolean mainPairOnly, StateJournal journal) {
        vector = new KalmanState(journal);
        position = new MarkerPosition(vector);
        drift = new Drift(vector, noise, position, mainPairOnly);
        wetDelay = new WetDelay(vector, noise);
        siteError = new SiteError(vector, noise);
        rangeError = new RangeError(vector, noise);
        multipath = new Multipath(vector, noise);
        clock = new ClockInterpolation(vector, noise);
        codeBiases = new CodeBiases(vector, noise, mainPairOnly);
        ambiguities = new Ambiguities(vector, noise, mainPairOnly);
        endedArcs = new EndedArcs(vector, noise, ambiguities);
        phaseErrors = new LastingPhaseError(vector, noise);
        geometric = List.of(
                position, wetDelay, siteError, drift, rangeError, multipath, clock, new PredictionError(vector, noise));
        bandwise = List.of(
                new SlantIonosphere(vector),
                codeBiases,
                new CodeDelays(vector, noise, mainPairOnly),
                new BandPatterns(vector),
                endedArcs,
                ambiguities,
                phaseErrors);
        kinds = Stream.concat(geometric.stream(), bandwise.stream()).toList();
    }

    public List<StateKind> kinds() {
        return kinds;
    }

    /** The kinds that are alike on all of a satellite's signals. */
    public List<StateKind> geometric() {
        return geometric;
    }

    public List<StateKind> bandwise() {
        return bandwise;
    }

    public KalmanState vector() {
        return vector;
    }

    public MarkerPosition position() {
        return position;
    }

    public SiteError siteError() {
        return siteError;
    }

    public Drift drift() {
        return drift;
    }

    public WetDelay wetDelay() {
        return wetDelay;
    }

    public RangeError rangeError() {
        return rangeError;
    }

    public Multipath multipath() {
        return multipath;
    }

    public CommonError clock() {
        return clock;
    }

    public CodeBiases codeBiases() {
        return codeBiases;
    }

    public Ambiguities ambiguities() {
        return ambiguities;
    }

    public EndedArcs endedArcs() {
        return endedArcs;
    }

    public LastingPhaseError phaseErrors() {
        return phaseErrors;
    }
}
