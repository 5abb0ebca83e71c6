package ppp.app.tools;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import ppp.app.output.StagedFiles;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.simulation.Scenario;
import ppp.internal.simulation.Simulator;

/** Puts a simulation's files into a folder, all of them or none. */
public final class SimulatedFolder {
    /** Mid-latitudes in eastern Asia, where all four systems are in view. */
    public static final String DEFAULT_SITE = "36,138,300";

    public static final String DEFAULT_START = "2025-03-01T00:00:00";

    private SimulatedFolder() {}

    /** Returns the true integers. */
    public static List<Simulator.TrueInteger> write(Scenario scenario, Path folder) {
        try (StagedFiles files = StagedFiles.in(folder)) {
            List<Simulator.TrueInteger> integers =
                    Simulator.write(scenario, (name, text) -> files.write(name, text::writeTo));
            files.commit(List.of());
            return integers;
        }
    }

    /** From X,Y,Z in metres, or latitude and longitude in degrees and height in metres. */
    public static Vec3 site(String text) {
        double[] numbers =
                Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
        if (numbers.length != 3) {
            throw new IllegalArgumentException("not three numbers");
        }
        boolean geodetic = Math.abs(numbers[0]) <= 90 && Math.abs(numbers[1]) <= 360 && Math.abs(numbers[2]) < 1e5;
        Site site = geodetic
                ? Site.atGeodetic(Math.toRadians(numbers[0]), Math.toRadians(numbers[1]), numbers[2])
                : Site.at(new Vec3(numbers[0], numbers[1], numbers[2]));
        if (!(site.heightMetres() > -1000 && site.heightMetres() < 20_000)) {
            throw new IllegalArgumentException("not on the Earth");
        }
        return site.positionMetres();
    }
}
