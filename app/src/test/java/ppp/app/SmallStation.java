package ppp.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import ppp.internal.gnss.Vec3;

/** A simulated quarter of an hour, which starts at midnight and is sampled at 30 s. */
public record SmallStation(String name, Path observations, Path products, Vec3 position) {
    public static SmallStation simulateIn(Path folder) throws IOException {
        Path products = folder.resolve("products");
        Ppp.run("simulate", "--duration", "15m", "--out", products).expect(0);
        Path truth = products.resolve("truth.csv");
        String name = column(truth, "station").get(0);
        return new SmallStation(
                name,
                Files.move(products.resolve(name + ".rnx"), folder.resolve(name + ".rnx")),
                products,
                new Vec3(first(truth, "x"), first(truth, "y"), first(truth, "z")));
    }

    public String coordinates() {
        return position.x() + "," + position.y() + "," + position.z();
    }

    public Path copyTo(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.copy(observations, file);
    }

    /** The cells of one column of a CSV file. */
    public static List<String> column(Path file, String name) throws IOException {
        try (CSVParser parser = CSVParser.parse(
                Files.readString(file), CSVFormat.DEFAULT.builder().setHeader().get())) {
            return parser.stream().map(row -> row.get(name)).toList();
        }
    }

    private static double first(Path file, String column) throws IOException {
        return Double.parseDouble(column(file, column).get(0));
    }
}
