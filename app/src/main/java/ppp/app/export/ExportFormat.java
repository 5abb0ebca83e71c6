package ppp.app.export;

import java.io.IOException;
import java.io.Writer;
import ppp.app.output.StationResult;
import ppp.internal.gnss.Names;

/** The formats of other programs that a run can also write. */
public enum ExportFormat {
    POS("solution.pos"),
    SINEX("solution.snx"),
    TRO("solution.tro"),
    GEOJSON("solution.geojson"),
    CLK("solution.clk"),
    KML("solution.kml"),
    GPX("solution.gpx");

    private final String fileName;

    ExportFormat(String fileName) {
        this.fileName = fileName;
    }

    public String fileName() {
        return fileName;
    }

    /** The writer must encode in UTF-8. */
    public void write(StationResult result, Writer out) throws IOException {
        switch (this) {
            case POS -> PosFile.write(result, out);
            case SINEX -> SinexFile.write(result, out);
            case TRO -> TroFile.write(result, out);
            case KML -> MapFile.writeKml(result, out);
            case GPX -> MapFile.writeGpx(result, out);
            case CLK -> ClkFile.write(result, out);
            case GEOJSON -> GeoJsonFile.write(result, out);
        }
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
