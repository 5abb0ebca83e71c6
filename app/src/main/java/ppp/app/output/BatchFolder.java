package ppp.app.output;

import java.nio.file.Path;

/** The names inside a batch's folder. */
public final class BatchFolder {
    /** The jobs of the latest batch; its presence marks the folder as a batch's. */
    public static final String PLAN = "batch.json";

    public static final String COMPARISON = "comparison.json";
    public static final String CONVERGENCE = "convergence.csv";
    public static final String SERIES = "series.csv";
    public static final String POINTS = "points.csv";
    public static final String JUNIT = "junit.xml";

    private BatchFolder() {}

    public static Path result(Path batch, String fileStem, String row) {
        return batch.resolve(fileStem).resolve(row);
    }

    /** A line of text on why the job failed, present until it succeeds. */
    public static Path failure(Path batch, String fileStem, String row) {
        return batch.resolve(fileStem).resolve(row + ".failed");
    }
}
