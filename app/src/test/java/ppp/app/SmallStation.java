package ppp.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import ppp.internal.gnss.Vec3;
import ppp.testdata.TestData;

/** A station with little data and small products, which starts at midnight and is sampled at 30 s. */
public record SmallStation(String name, Path observations, Path products, Vec3 position) {
    public static SmallStation get() {
        return new SmallStation(
                "3034",
                TestData.real("stations/2026-021/30340210.26o.gz"),
                TestData.real("stations/2026-021/products"),
                new Vec3(-3959400.625, 3385704.496, 3667523.132));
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
}
