package ppp.app.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ppp.app.output.OutputException;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warnings;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.EventPositions;
import ppp.internal.solution.Movement;
import ppp.internal.solution.Solution;

/** The photos of {@code --events}, which take the place of the observation file's own events. */
public final class Flight {
    /** The last number of a name, as in DJI_0012.JPG, 100_0003_0012.JPG and DJI_20240204101500_0012_V.JPG. */
    private static final Pattern PHOTO = Pattern.compile("(?i)(?!\\.).*?(?<!\\d)(\\d{1,9})\\D*\\.jpe?g");

    private final List<EventFile.Mark> marks;
    private final Map<Integer, String> photos;

    Flight(Path events, @Nullable Path photoFolder) {
        marks = EventFile.read(events);
        photos = photoFolder == null ? Map.of() : photosIn(photoFolder);
        if (photoFolder != null
                && marks.stream()
                                .map(EventFile.Mark::number)
                                .filter(Objects::nonNull)
                                .distinct()
                                .count()
                        < marks.size()) {
            throw new InputException(events, "--photos needs a number of its own for each event");
        }
    }

    private static Map<Integer, String> photosIn(Path folder) {
        Map<Integer, String> photos = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (String name : files.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList()) {
                Matcher photo = PHOTO.matcher(name);
                String other = photo.matches() ? photos.put(Integer.valueOf(photo.group(1)), name) : null;
                if (other != null) {
                    throw new InputException(
                            folder,
                            other + " and " + name
                                    + " have the same number; keep one flight and one camera to a folder");
                }
            }
        } catch (IOException e) {
            throw new InputException(folder, "cannot list the photos: " + OutputException.causeOf(e), e);
        }
        if (photos.isEmpty()) {
            throw new InputException(folder, "no JPEG photo with a number in its name");
        }
        return photos;
    }

    /**
     * The photos that lie on the track, in order of time; the others are reported.
     *
     * @param phaseCentreMetres east, north and up from the marker
     */
    List<Movement.Event> place(Solution solution, Vec3 phaseCentreMetres, Warnings warnings) {
        Map<GpsTime, Movement.Event> markers = new HashMap<>();
        EventPositions.of(
                        marks.stream().map(EventFile.Mark::time).toList(),
                        solution.sessions(),
                        solution.movement().inMotion(),
                        solution.settings().mode(),
                        intervalSeconds(solution),
                        warnings)
                .forEach(event -> markers.put(event.time(), event));
        Map<Integer, String> unmatched = new TreeMap<>(photos);
        List<Movement.Event> events = new ArrayList<>();
        for (EventFile.Mark mark : marks) {
            String photo = mark.number() == null ? null : unmatched.remove(mark.number());
            if (photo == null && !photos.isEmpty()) {
                warnings.add(
                        "photos-unmatched", "events without a photo of their number", String.valueOf(mark.number()));
            }
            Movement.Event marker = markers.get(mark.time());
            if (marker != null) {
                Vec3 camera = mark.cameraMetres();
                Vec3 offset = camera == null
                        ? Vec3.ZERO
                        : Site.at(marker.positionMetres()).toEarthFixed(phaseCentreMetres.plus(camera));
                events.add(new Movement.Event(
                        mark.time(),
                        marker.positionMetres().plus(offset),
                        marker.covariance(),
                        marker.status(),
                        mark.number(),
                        photo == null ? mark.name() : photo));
            }
        }
        unmatched
                .values()
                .forEach(name -> warnings.add("photos-unmatched", "photos without an event of their number", name));
        events.sort(Comparator.comparing(Movement.Event::time));
        return events;
    }

    /** The median time from epoch to epoch. */
    private static double intervalSeconds(Solution solution) {
        List<GpsTime> times = Stream.concat(
                        solution.sessions().stream().flatMap(session -> session.epochs().stream()),
                        solution.movement().inMotion().stream())
                .map(EpochSolution::time)
                .sorted()
                .toList();
        return IntStream.range(1, times.size())
                .mapToDouble(i -> times.get(i).secondsSince(times.get(i - 1)))
                .sorted()
                .skip((times.size() - 1) / 2)
                .findFirst()
                .orElse(0);
    }
}
