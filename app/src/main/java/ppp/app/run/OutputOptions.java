package ppp.app.run;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import ppp.app.export.ExportFormat;

/** The options of {@code run} and {@code batch} that ask for further files. */
public final class OutputOptions {
    @Option(names = "--residuals", description = "Also write each observation's residual to residuals.csv.")
    private boolean residuals;

    @Option(
            names = "--export",
            paramLabel = "FORMAT",
            split = ",",
            description = "Also write these formats of other programs: ${COMPLETION-CANDIDATES}.")
    private List<ExportFormat> exports = new ArrayList<>();

    /** The files of each result beyond those that are always written. */
    public record Extras(boolean residuals, boolean report, List<ExportFormat> exports) {}

    public Extras extras(boolean report) {
        return new Extras(
                residuals, report, exports.stream().distinct().sorted().toList());
    }
}
