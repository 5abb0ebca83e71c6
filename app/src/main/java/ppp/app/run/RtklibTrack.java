package ppp.app.run;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.InputException;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.text.TimeSystem;

/** Reads the fixed positions of an RTKLIB solution file, in any of its forms of time and absolute coordinates. */
final class RtklibTrack {
    private static final Pattern COLUMN_HEADER =
            Pattern.compile("^[ \\t]*%\\s*(GPST|UTC|JST)[\\s,;]+(x-ecef|latitude|e-baseline).*", Pattern.MULTILINE);
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\s,;]+");
    private static final int QUALITY_FIXED = 1;
    private static final int WORST_QUALITY = 7;
    private static final double JST_AHEAD_SECONDS = 9 * 3600;
    private static final double WEEK_SECONDS = 7 * 86_400;

    private final String timeSystem;
    private final boolean cartesian;
    private final int wordsPerAngle;
    private final Pattern separator;

    private RtklibTrack(Matcher header) {
        timeSystem = header.group(1);
        cartesian = header.group(2).equals("x-ecef");
        wordsPerAngle = header.group().contains("latitude(d'") ? 3 : 1;
        separator = header.group().contains(",") || header.group().contains(";") ? ANY_SEPARATOR : BLANKS;
    }

    static boolean isOne(String text) {
        return COLUMN_HEADER.matcher(text).find();
    }

    static void read(Path file, String text, Map<GpsTime, Vec3> track) {
        RtklibTrack form = null;
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next().replace('\u00a0', ' ').strip();
            number++;
            try {
                if (line.startsWith("%")) {
                    refuseOtherCoordinates(line);
                    Matcher header = COLUMN_HEADER.matcher(line);
                    form = header.matches() ? new RtklibTrack(header) : form;
                } else if (form != null && !line.isEmpty()) {
                    form.add(line, track);
                }
            } catch (IllegalArgumentException e) {
                throw new InputException(file, "line " + number + ": " + e.getMessage(), e);
            }
        }
        if (track.isEmpty()) {
            throw new InputException(file, "no position has quality 1 (fixed), and only those serve as a reference");
        }
    }

    private static void refuseOtherCoordinates(String comment) {
        if (comment.contains("-baseline")) {
            throw new IllegalArgumentException("baselines are no positions; have RTKLIB write X/Y/Z or latitudes");
        } else if (comment.contains("height=") && !comment.contains("height=WGS84/ellipsoidal")) {
            throw new IllegalArgumentException("the datum must be WGS84 and the heights ellipsoidal");
        }
    }

    private void add(String line, Map<GpsTime, Vec3> track) {
        String[] words = separator.split(line, -1);
        int height = 2 + 2 * wordsPerAngle;
        if (words.length <= height + 1) {
            throw new IllegalArgumentException("the line ends before the quality");
        }
        double quality = number(words[height + 1]);
        if (quality != Math.rint(quality) || quality < 0 || quality > WORST_QUALITY) {
            throw new IllegalArgumentException(
                    "the quality is '" + words[height + 1] + "'; the columns do not fit the header");
        }
        if (quality == QUALITY_FIXED) {
            Vec3 position = cartesian
                    ? new Vec3(number(words[2]), number(words[3]), number(words[4]))
                    : Site.atGeodetic(
                                    radians(words, 2, 90),
                                    radians(words, 2 + wordsPerAngle, 360),
                                    number(words[height]))
                            .positionMetres();
            TrackFile.add(time(words[0], words[1]), position, track);
        }
    }

    private GpsTime time(String dateOrWeek, String timeOrSecond) {
        GpsTime stated = timeOrSecond.contains(":")
                ? new TrackTimes().read(dateOrWeek + " " + timeOrSecond)
                : new GpsTime(0).plusSeconds(number(dateOrWeek) * WEEK_SECONDS).plusSeconds(number(timeOrSecond));
        if (timeSystem.equals("GPST")) {
            return stated;
        }
        GpsTime utc = stated.plusSeconds(timeSystem.equals("JST") ? -JST_AHEAD_SECONDS : 0);
        return new GpsTime(TimeSystem.UTC.toGps(utc.nanos()));
    }

    private double radians(String[] words, int first, double mostDegrees) {
        double degrees = 0;
        for (int i = wordsPerAngle - 1; i >= 0; i--) {
            degrees = degrees / 60 + Math.abs(number(words[first + i]));
        }
        if (degrees > mostDegrees) {
            throw new IllegalArgumentException("'" + words[first] + "' is beyond " + (int) mostDegrees + " degrees");
        }
        // The sign is taken from the text, since "-0 30 00" lies south too.
        return Math.toRadians(words[first].startsWith("-") ? -degrees : degrees);
    }

    private static double number(String word) {
        try {
            return new BigDecimal(word.replace(',', '.')).doubleValue();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + word + "' is not a number", e);
        }
    }
}
