package ppp.app.export;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import ppp.app.output.Cells;
import ppp.app.output.CoordinateFields;
import ppp.app.output.JsonTree;
import ppp.app.output.StationResult;
import ppp.internal.geodesy.CoordinateChoice;
import ppp.internal.gnss.Site;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Mode;
import ppp.internal.solution.Movement;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Solution;

/** GeoJSON: a point for each session's final position and for each event, and lines where the antenna may have moved. */
final class GeoJsonFile {
    private final StationResult result;
    private final JsonWriter json;

    private GeoJsonFile(StationResult result, JsonWriter json) {
        this.result = result;
        this.json = json;
    }

    static void write(StationResult result, Writer out) throws IOException {
        JsonWriter json = new JsonWriter(out);
        json.setHtmlSafe(true);
        GeoJsonFile file = new GeoJsonFile(result, json);
        json.beginObject()
                .name("type")
                .value("FeatureCollection")
                .name("features")
                .beginArray();
        Solution solution = result.solution();
        for (SessionSolution session : solution.sessions()) {
            file.session(session);
            if (solution.settings().mode() != Mode.STATIC) {
                file.track(file.properties(session).put("kind", "track"), session.epochs());
            }
        }
        file.moves();
        for (Movement.Event event : solution.movement().events()) {
            file.event(event);
        }
        json.endArray().endObject();
        out.write('\n');
    }

    private void session(SessionSolution session) throws IOException {
        EpochSolution last = session.last();
        Site site = Site.at(last.positionMetres());
        point(
                properties(session)
                        .put("status", last.status())
                        .local("sigma_", last.covariance().localSigmas(site))
                        .put("kind", "session")
                        .put("occupation", session.occupation())
                        .put("verdict", result.level(session))
                        .put("transformed", CoordinateFields.json(result.coordinates(session))),
                site);
    }

    private void event(Movement.Event event) throws IOException {
        Site site = Site.at(event.positionMetres());
        point(
                properties(result.name().station())
                        .put("time", event.time())
                        .put("status", event.status())
                        .local("sigma_", event.covariance().localSigmas(site))
                        .put("kind", "event")
                        .put(
                                "transformed",
                                CoordinateFields.json(
                                        result.transformation().of(event.positionMetres(), event.time()))),
                site);
    }

    /** A line for each stretch in motion, from the epoch before it to the one after it. */
    private void moves() throws IOException {
        List<StationResult.Entry> all = result.timeline();
        int first = 0;
        for (int i = 0; i < all.size(); i++) {
            if (!all.get(i).inMotion()) {
                first = i;
            } else if (i + 1 == all.size() || !all.get(i + 1).inMotion()) {
                List<EpochSolution> epochs = all.subList(first, Math.min(all.size(), i + 2)).stream()
                        .map(StationResult.Entry::epoch)
                        .toList();
                track(
                        properties(result.name().station())
                                .put("start", epochs.get(0).time())
                                .put("end", epochs.get(epochs.size() - 1).time())
                                .put("kind", "move"),
                        epochs);
            }
        }
    }

    private void track(JsonTree properties, List<EpochSolution> epochs) throws IOException {
        int first = 0;
        for (int i = 1; i <= epochs.size(); i++) {
            // A line across the antimeridian would be drawn round the Earth.
            if (i == epochs.size()
                    || Math.abs(longitudeRadians(epochs.get(i)) - longitudeRadians(epochs.get(i - 1))) > Math.PI) {
                line(properties, epochs.subList(first, i));
                first = i;
            }
        }
    }

    private static double longitudeRadians(EpochSolution epoch) {
        return Math.atan2(epoch.positionMetres().y(), epoch.positionMetres().x());
    }

    private JsonTree properties(SessionSolution session) {
        return properties(result.marker(session))
                .put("session", session.index())
                .put("start", session.start())
                .put("end", session.last().time());
    }

    private JsonTree properties(String station) {
        return new JsonTree()
                .put("station", station)
                .put("frame", result.solution().frame());
    }

    private void point(JsonTree properties, Site site) throws IOException {
        beginFeature(properties, "Point");
        position(site);
        json.endObject().endObject();
    }

    private void line(JsonTree properties, List<EpochSolution> epochs) throws IOException {
        if (epochs.size() < 2) {
            return;
        }
        // They make the file ten times as long, so only those who asked for coordinates get them.
        if (!result.transformation().choice().equals(new CoordinateChoice(null, null, null))) {
            properties.put(
                    "transformed",
                    epochs.stream()
                            .map(epoch -> CoordinateFields.json(
                                    result.transformation().of(epoch.positionMetres(), epoch.time())))
                            .toList());
        }
        beginFeature(properties, "LineString");
        json.beginArray();
        for (EpochSolution epoch : epochs) {
            position(Site.at(epoch.positionMetres()));
        }
        json.endArray().endObject().endObject();
    }

    private void beginFeature(JsonTree properties, String geometry) throws IOException {
        properties.writeTo(json.beginObject().name("type").value("Feature").name("properties"));
        json.name("geometry").beginObject().name("type").value(geometry).name("coordinates");
    }

    private void position(Site site) throws IOException {
        json.beginArray()
                .jsonValue(Cells.degrees(site.longitudeRadians()))
                .jsonValue(Cells.degrees(site.latitudeRadians()))
                .jsonValue(Cells.metres(site.heightMetres()))
                .endArray();
    }
}
