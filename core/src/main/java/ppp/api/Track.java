package ppp.api;

import java.util.List;
import ppp.internal.engine.Solution;
import ppp.internal.gnss.Warning;

/** A station's solution. */
public final class Track {
    private final String frame;
    private final List<Position> positions;
    private final List<String> warnings;

    Track(Solution solution) {
        frame = solution.frame();
        positions = solution.sessions().stream()
                .flatMap(session -> session.epochs().stream())
                .map(Position::new)
                .toList();
        warnings = solution.warnings().stream().map(Warning::message).toList();
    }

    /** The terrestrial frame of the orbits, and so of the positions. */
    public String frame() {
        return frame;
    }

    /** One per solved epoch, in order of time; empty if none could be solved. In static mode the last is the best. */
    public List<Position> positions() {
        return positions;
    }

    /** Everything that was left out or substituted, with the reason. */
    public List<String> warnings() {
        return warnings;
    }
}
