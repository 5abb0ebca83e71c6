package ppp.app.export;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import ppp.internal.engine.EpochSolution;
import ppp.internal.engine.Mode;
import ppp.internal.engine.SessionSolution;
import ppp.internal.engine.Solution;
import ppp.internal.gnss.Decimals;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

/** GeoJSON: a point for each session's final position and, unless the station is static, its track. */
final class GeoJsonFile {
    private final Solution solution;
    private final String station;
    private final JsonWriter json;

    private GeoJsonFile(Solution solution, String station, JsonWriter json) {
        this.solution = solution;
        this.station = station;
        this.json = json;
    }

    static void write(Solution solution, String station, Writer out) throws IOException {
        JsonWriter json = new JsonWriter(out);
        json.setHtmlSafe(true);
        GeoJsonFile file = new GeoJsonFile(solution, station, json);
        json.beginObject()
                .name("type")
                .value("FeatureCollection")
                .name("features")
                .beginArray();
        for (SessionSolution session : solution.sessions()) {
            file.point(session);
            if (solution.settings().mode() != Mode.STATIC) {
                file.track(session);
            }
        }
        json.endArray().endObject();
        out.write('\n');
    }

    private void point(SessionSolution session) throws IOException {
        EpochSolution last = session.last();
        Site site = Site.at(last.positionMetres());
        Vec3 sigmas = last.covariance().localSigmas(site);
        beginFeature(session);
        json.name("status").value(last.status().toString());
        json.name("sigma_east").jsonValue(Decimals.format(sigmas.x(), 4));
        json.name("sigma_north").jsonValue(Decimals.format(sigmas.y(), 4));
        json.name("sigma_up").jsonValue(Decimals.format(sigmas.z(), 4));
        beginGeometry("Point");
        position(site);
        json.endObject().endObject();
    }

    private void track(SessionSolution session) throws IOException {
        List<Site> part = new ArrayList<>();
        for (EpochSolution epoch : session.epochs()) {
            Site site = Site.at(epoch.positionMetres());
            // A line across the antimeridian would be drawn round the Earth.
            if (!part.isEmpty()
                    && Math.abs(site.longitudeRadians()
                                    - part.get(part.size() - 1).longitudeRadians())
                            > Math.PI) {
                line(session, part);
                part.clear();
            }
            part.add(site);
        }
        line(session, part);
    }

    private void line(SessionSolution session, List<Site> sites) throws IOException {
        if (sites.size() < 2) {
            return;
        }
        beginFeature(session);
        beginGeometry("LineString");
        json.beginArray();
        for (Site site : sites) {
            position(site);
        }
        json.endArray().endObject().endObject();
    }

    private void beginFeature(SessionSolution session) throws IOException {
        json.beginObject().name("type").value("Feature").name("properties").beginObject();
        json.name("station").value(station).name("frame").value(solution.frame());
        json.name("session").value(session.index());
        json.name("start").value(session.start().toString());
        json.name("end").value(session.last().time().toString());
    }

    private void beginGeometry(String type) throws IOException {
        json.endObject().name("geometry").beginObject().name("type").value(type).name("coordinates");
    }

    private void position(Site site) throws IOException {
        json.beginArray()
                .jsonValue(Decimals.format(Math.toDegrees(site.longitudeRadians()), 9))
                .jsonValue(Decimals.format(Math.toDegrees(site.latitudeRadians()), 9))
                .jsonValue(Decimals.format(site.heightMetres(), 4))
                .endArray();
    }
}
