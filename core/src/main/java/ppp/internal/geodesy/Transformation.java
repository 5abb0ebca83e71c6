package ppp.internal.geodesy;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;

/** Turns one solution's positions into the coordinates that were asked for. */
public final class Transformation {
    /** The frame of the IGS's third reprocessing has ITRF2014's origin and axes, and a scale of its own. */
    private static final Set<String> REPROCESSING_FRAMES = Set.of("IGSR3", "IGR3");

    private static final double MOST_GRID_DISTORTION = 0.005;

    private final CoordinateChoice choice;
    private final String orbitFrame;
    private final @Nullable Frame source;
    private final @Nullable Frame geoidFrame;
    private final Site home;
    private final Utm homeZone;

    /**
     * Prepares for positions in the frame that an orbit file names.
     *
     * @param homeMetres the main position, whose UTM zone a track keeps when it crosses the zone's edge
     */
    public Transformation(CoordinateChoice choice, String orbitFrame, Vec3 homeMetres) {
        this.choice = choice;
        this.orbitFrame = orbitFrame;
        source = sourceOf(orbitFrame);
        geoidFrame = geoidFrame(choice);
        home = Site.at(homeMetres);
        homeZone = new Utm(home);
    }

    /** The frame whose ellipsoidal heights the geoid takes; null for that of the coordinates. */
    private static @Nullable Frame geoidFrame(CoordinateChoice choice) {
        GeoidDatum datum =
                choice.geoid() == null ? GeoidDatum.UNNAMED : choice.geoid().datum();
        Frame own = datum.frame();
        boolean chosenByUser = own != null
                && !datum.isExact()
                && choice.frame() != null
                && choice.frame().plate() == own.plate();
        return chosenByUser ? null : own;
    }

    private static @Nullable Frame sourceOf(String orbitFrame) {
        return isReprocessed(orbitFrame)
                ? Frame.ITRF2014
                : Frame.ofOrbits(orbitFrame).orElse(null);
    }

    private static boolean isReprocessed(String orbitFrame) {
        return REPROCESSING_FRAMES.contains(orbitFrame.toUpperCase(Locale.ROOT));
    }

    public CoordinateChoice choice() {
        return choice;
    }

    /** False if a frame was asked for that cannot be reached from the orbits'; positions then stay in theirs. */
    public boolean isPossible() {
        return source != null || (choice.frame() == null && (geoidFrame == null || geoidFrame.plate() == null));
    }

    /** The coordinates of a position that held at this time. */
    public Coordinates of(Vec3 positionMetres, GpsTime time) {
        double year = Coordinates.yearOf(time);
        Frame target = choice.frame();
        String frame = orbitFrame;
        Site site;
        if (target != null && source != null) {
            site = Site.at(source.to(target, positionMetres, year));
            frame = target.toString();
        } else {
            site = Site.at(positionMetres);
        }
        CoordinateChoice.EpochChange change = choice.epochChange();
        if (change != null) {
            site = Site.at(site.positionMetres().plus(change.year() - year, site.toEarthFixed(change.metresPerYear())));
            year = change.year();
        }
        NationalGrid grid = choice.grid();
        return new Coordinates(
                frame,
                year,
                site,
                (homeZone.reaches(site) ? homeZone : new Utm(site)).project(site),
                orthometricHeightMetres(site, year),
                grid == null ? null : grid.project(site));
    }

    private double orthometricHeightMetres(Site chosen, double year) {
        GeoidGrid geoid = choice.geoid();
        Site site = geoidFrame == null || source == null
                ? chosen
                : Site.at(Objects.requireNonNullElse(choice.frame(), source)
                        .to(geoidFrame, chosen.positionMetres(), year));
        return geoid == null ? Double.NaN : site.heightMetres() - geoid.undulationMetres(site);
    }

    /** What to say if the frame has an official epoch, and the coordinates are not moved to it. */
    public Optional<String> officialEpochRemark() {
        Frame target = choice.frame();
        CoordinateChoice.EpochChange change = choice.epochChange();
        double year = target == null ? Double.NaN : target.officialEpochYear();
        return Double.isNaN(year) || (change != null && change.year() == year)
                ? Optional.empty()
                : Optional.of("these coordinates are not at " + year + ", the official epoch of " + target
                        + (target == Frame.NAD83_CSRS ? " unless your province has adopted another" : "") + "; --epoch "
                        + year + " with the marker's --velocity in that frame brings them there");
    }

    /** What makes the choice doubtful for these positions. */
    public List<Warning> warnings(Stream<Vec3> positionsMetres) {
        List<Vec3> positions = positionsMetres.toList();
        Warnings warnings = new Warnings();
        Frame target = choice.frame();
        Plate plate = target == null ? null : target.plate();
        if (plate != null && !plate.isNear(home)) {
            warnings.add(
                    "frame-off-plate",
                    target + " is fixed to " + plate.region() + ", far from this place, where its coordinates drift by"
                            + " centimetres a year; choose another --frame");
        }
        if (target != null && isReprocessed(orbitFrame)) {
            warnings.add(
                    "frame-approximate",
                    "the orbits' frame " + orbitFrame
                            + " is taken for ITRF2014, which can move the transformed height by a centimetre");
        }
        officialEpochRemark().ifPresent(remark -> warnings.add("frame-epoch", remark));
        NationalGrid grid = choice.grid();
        if (grid != null) {
            addGridWarnings(grid, positions, warnings);
        }
        GeoidGrid geoid = choice.geoid();
        if (geoid != null
                && positions.stream().anyMatch(position -> Double.isNaN(geoid.undulationMetres(Site.at(position))))) {
            warnings.add("geoid-gap", "positions that " + geoid + " does not cover have no orthometric height");
        }
        if (geoid != null && geoid.datum().frame() == null) {
            String named = geoid.datum().frameName();
            warnings.add(
                    "geoid-frame",
                    geoid
                            + (named.isEmpty()
                                    ? " names no frame"
                                    : " is for " + named + ", to which no transformation is known")
                            + ", so it is applied to the height in " + Objects.requireNonNullElse(target, orbitFrame)
                            + "; a grid that was made for another --frame gives heights up to a metre or two off");
        }
        return warnings.list();
    }

    private void addGridWarnings(NationalGrid grid, List<Vec3> positionsMetres, Warnings warnings) {
        Frame target = choice.frame();
        Frame meant = grid.frame();
        if ((meant == null ? null : meant.plate()) != (target == null ? null : target.plate())) {
            warnings.add(
                    "grid-frame",
                    grid + " is meant for " + Objects.requireNonNullElse(meant, "WGS 84") + ", and its coordinates in "
                            + target + " can differ from those by metres");
        }
        if (Math.abs(grid.project(home).scaleFactor() - 1) > MOST_GRID_DISTORTION) {
            warnings.add(
                    "grid-distorted",
                    grid.name() + " changes lengths here by over 0.5 %; check that it is this place's zone");
        }
        grid.datumRemark().ifPresent(remark -> warnings.add("grid-datum", remark));
        Path shifts = grid.datumGrid();
        if (shifts != null
                && positionsMetres.stream()
                        .anyMatch(position ->
                                Double.isNaN(grid.project(Site.at(position)).easting()))) {
            warnings.add(
                    "datum-grid-gap",
                    "positions that " + shifts.getFileName() + " does not cover have no coordinates on " + grid);
        }
    }
}
