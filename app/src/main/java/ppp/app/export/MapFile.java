package ppp.app.export;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import ppp.app.cli.Terminal;
import ppp.app.output.Cells;
import ppp.app.output.StationResult;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.input.text.TimeSystem;
import ppp.internal.solution.Mode;

/**
 * KML 2.2 and GPX 1.1: a point for each session and event, and the track. Both formats mean heights above the geoid,
 * so without one they get none.
 */
final class MapFile {
    private record Place(String name, GpsTime time, Vec3 positionMetres) {}

    private interface Body {
        void write(MapFile file) throws XMLStreamException;
    }

    private final StationResult result;
    private final XMLStreamWriter xml;

    private MapFile(StationResult result, XMLStreamWriter xml) {
        this.result = result;
        this.xml = xml;
    }

    static void writeKml(StationResult result, Writer out) throws IOException {
        write(result, out, "kml", "http://www.opengis.net/kml/2.2", MapFile::kml);
    }

    static void writeGpx(StationResult result, Writer out) throws IOException {
        write(result, out, "gpx", "http://www.topografix.com/GPX/1/1", MapFile::gpx);
    }

    private static void write(StationResult result, Writer out, String root, String namespace, Body body)
            throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement(root);
            xml.writeDefaultNamespace(namespace);
            body.write(new MapFile(result, xml));
            xml.writeEndDocument();
            xml.flush();
            out.write('\n');
        } catch (XMLStreamException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    private void kml() throws XMLStreamException {
        xml.writeStartElement("Document");
        for (Place point : points()) {
            placemark(point.name(), "Point", List.of(point));
        }
        List<Place> track = track();
        if (track.size() > 1) {
            placemark(result.name().station(), "LineString", track);
        }
    }

    private void placemark(String name, String geometry, List<Place> places) throws XMLStreamException {
        boolean heights = places.stream().noneMatch(place -> Double.isNaN(heightMetres(place)));
        xml.writeStartElement("Placemark");
        element("name", name);
        xml.writeStartElement(geometry);
        element("altitudeMode", heights ? "absolute" : "clampToGround");
        xml.writeStartElement("coordinates");
        for (Place place : places) {
            Site site = Site.at(place.positionMetres());
            xml.writeCharacters(Cells.degrees(site.longitudeRadians()) + "," + Cells.degrees(site.latitudeRadians())
                    + (heights ? "," + Cells.metres(heightMetres(place)) : "") + "\n");
        }
        xml.writeEndElement();
        xml.writeEndElement();
        xml.writeEndElement();
    }

    private void gpx() throws XMLStreamException {
        xml.writeAttribute("version", "1.1");
        xml.writeAttribute("creator", "ppp");
        for (Place point : points()) {
            waypoint("wpt", point);
        }
        List<Place> track = track();
        if (!track.isEmpty()) {
            xml.writeStartElement("trk");
            element("name", result.name().station());
            xml.writeStartElement("trkseg");
            for (Place place : track) {
                waypoint("trkpt", place);
            }
        }
    }

    private void waypoint(String tag, Place place) throws XMLStreamException {
        Site site = Site.at(place.positionMetres());
        xml.writeStartElement(tag);
        xml.writeAttribute("lat", Cells.degrees(site.latitudeRadians()));
        xml.writeAttribute("lon", Cells.degrees(site.longitudeRadians()));
        double heightMetres = heightMetres(place);
        if (!Double.isNaN(heightMetres)) {
            element("ele", Cells.metres(heightMetres));
        }
        long nanos = place.time().nanos();
        element("time", new GpsTime(nanos - (TimeSystem.UTC.toGps(nanos) - nanos)) + "Z");
        if (!place.name().isEmpty()) {
            element("name", place.name());
        }
        xml.writeEndElement();
        xml.writeCharacters("\n");
    }

    private List<Place> points() {
        return Stream.concat(
                        result.solution().sessions().stream()
                                .map(session -> new Place(
                                        result.marker(session),
                                        result.timeOf(session),
                                        session.last().positionMetres())),
                        result.solution().movement().events().stream()
                                .map(event -> new Place(
                                        event.name().isEmpty()
                                                ? String.valueOf(Objects.<Object>requireNonNullElse(
                                                        event.number(), event.time()))
                                                : event.name(),
                                        event.time(),
                                        event.positionMetres())))
                .toList();
    }

    /** Empty for a static antenna that never moved. */
    private List<Place> track() {
        boolean moving = result.solution().settings().mode() != Mode.STATIC;
        return result.timeline().stream()
                .filter(entry -> moving || entry.inMotion())
                .map(entry -> new Place("", entry.epoch().time(), entry.epoch().positionMetres()))
                .toList();
    }

    private double heightMetres(Place place) {
        return result.transformation().of(place.positionMetres(), place.time()).orthometricHeightMetres();
    }

    private void element(String tag, String text) throws XMLStreamException {
        xml.writeStartElement(tag);
        xml.writeCharacters(Terminal.printable(text));
        xml.writeEndElement();
    }
}
