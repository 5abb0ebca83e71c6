package ppp.app.tools;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import ppp.app.output.StagedFiles;
import ppp.internal.gnss.GnssSystem;
import ppp.internal.gnss.GpsTime;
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

    /** One station from the default start, on nominal orbits, with biases published for every band. */
    public static Scenario oneStation(
            Vec3 siteMetres,
            double hours,
            double intervalSeconds,
            Set<GnssSystem> systems,
            Scenario.Errors errors,
            double maskDegrees,
            long seed) {
        return new Scenario(
                GpsTime.of(LocalDateTime.parse(DEFAULT_START)),
                hours * 3600,
                intervalSeconds,
                systems,
                Scenario.network(siteMetres, 1, seed),
                errors,
                Scenario.PublishedBiases.ALL,
                null,
                maskDegrees,
                seed);
    }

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
