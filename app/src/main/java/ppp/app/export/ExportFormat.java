package ppp.app.export;

import java.io.IOException;
import java.io.Writer;
import ppp.internal.evaluation.EvaluatedSolution;
import ppp.internal.gnss.Names;

/** The formats of other programs that a run can also write. */
public enum ExportFormat {
    POS("solution.pos"),
    SINEX("solution.snx"),
    TRO("solution.tro"),
    GEOJSON("solution.geojson");

    private final String fileName;

    ExportFormat(String fileName) {
        this.fileName = fileName;
    }

    public String fileName() {
        return fileName;
    }

    /** Writes the result of the station with this name. The writer must encode in UTF-8. */
    public void write(EvaluatedSolution result, String station, Writer out) throws IOException {
        switch (this) {
            case POS -> PosFile.write(result.solution(), station, out);
            case SINEX -> SinexFile.write(result.solution(), station, out);
            case TRO -> TroFile.write(result.solution(), station, out);
            case GEOJSON -> GeoJsonFile.write(result.solution(), station, out);
        }
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
