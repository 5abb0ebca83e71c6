package ppp.app.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ppp.app.Ppp;
import ppp.app.SmallStation;
import ppp.internal.gnss.Vec3;

/** A run that ended well, and what it wrote. */
record Solved(Ppp command, Path out) {
    static final String ESBC_PRODUCTS = "stations/2020-177/products";

    static Solved in(Path folder, Object... arguments) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        return new Solved(
                Ppp.run("run", List.of(arguments), "--no-report", "--out", out).expect(0), out);
    }

    List<String> column(String name) throws IOException {
        return SmallStation.column(out.resolve("epochs.csv"), name);
    }

    double[] numbers(String name) throws IOException {
        return column(name).stream().mapToDouble(Double::parseDouble).toArray();
    }

    long fixedEpochs() throws IOException {
        return column("status").stream().filter("fixed"::equals).count();
    }

    Vec3 last() throws IOException {
        int row = column("x").size() - 1;
        return new Vec3(
                Double.parseDouble(column("x").get(row)),
                Double.parseDouble(column("y").get(row)),
                Double.parseDouble(column("z").get(row)));
    }

    double metresFrom(Solved other) throws IOException {
        return last().minus(other.last()).norm();
    }

    String summary() throws IOException {
        return Files.readString(out.resolve("summary.json"));
    }
}
