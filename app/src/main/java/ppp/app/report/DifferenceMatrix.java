package ppp.app.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ppp.app.output.BatchComparison;
import ppp.app.output.Cells;
import ppp.app.output.ComparedRow;
import ppp.internal.evaluation.Difference;
import ppp.internal.evaluation.ErrorFigure;
import ppp.internal.evaluation.PairedBootstrap;
import ppp.internal.evaluation.Window;

/** Tables of differences between rows, each with its interval and coloured if that leaves out zero. */
final class DifferenceMatrix {
    private DifferenceMatrix() {}

    /** Every row against every other; the columns bear the rows' numbers. */
    static void write(BatchComparison comparison, PairedBootstrap.Measure measure, Page page) throws IOException {
        List<ComparedRow> rows = comparison.byLevel();
        List<String> header = new ArrayList<>(List.of("Row minus column"));
        List<List<Page.Cell>> lines = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            header.add(String.valueOf(i + 1));
            List<Page.Cell> cells = new ArrayList<>();
            cells.add(new Page.Cell((i + 1) + ". " + rows.get(i).label().text(), "", ""));
            for (int j = 0; j < rows.size(); j++) {
                cells.add(
                        i == j
                                ? new Page.Cell("", "", "")
                                : cell(comparison.difference(rows.get(i), rows.get(j), measure), measure));
            }
            lines.add(cells);
        }
        page.matrix(header, lines);
    }

    /** The main pairs of rows in every figure of a window. */
    static void write(BatchComparison comparison, Window window, Page page) throws IOException {
        List<List<Page.Cell>> lines = new ArrayList<>();
        for (BatchComparison.Contrast pair : comparison.contrasts()) {
            List<Page.Cell> cells = new ArrayList<>();
            cells.add(new Page.Cell(
                    pair.row().label().text(), "minus " + pair.base().label().text(), ""));
            for (ErrorFigure figure : ErrorFigure.values()) {
                PairedBootstrap.Measure measure = new PairedBootstrap.Errors(window, figure);
                cells.add(cell(comparison.difference(pair.row(), pair.base(), measure), measure));
            }
            lines.add(cells);
        }
        page.matrix(
                Stream.concat(
                                Stream.of("Differences, m"),
                                Stream.of(ErrorFigure.values()).map(Cells::heading))
                        .toList(),
                lines);
    }

    private static Page.Cell cell(Difference difference, PairedBootstrap.Measure measure) {
        List<String> texts = Cells.PAGE.difference(difference, measure);
        String style = difference.value() < 0 ? "faster" : "slower";
        return new Page.Cell(texts.get(0), texts.get(1), difference.isSignificant() ? style : "");
    }
}
