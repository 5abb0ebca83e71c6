package ppp.app.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import ppp.internal.ambiguity.lanes.FixingLevel;
import ppp.internal.combinations.Model;
import ppp.internal.evaluation.ErrorLimits;
import ppp.internal.evaluation.EvaluatedSolution;
import ppp.internal.evaluation.Occupation;
import ppp.internal.evaluation.Reference;
import ppp.internal.geodesy.CoordinateChoice;
import ppp.internal.geodesy.Coordinates;
import ppp.internal.geodesy.GeoidGrid;
import ppp.internal.gnss.Covariance3;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.WarningScale;
import ppp.internal.input.catalog.FileReading;
import ppp.internal.input.catalog.LineTaken;
import ppp.internal.input.formats.IonosphereFile;
import ppp.internal.input.rinex.StationHeader;
import ppp.internal.reduction.DataSettings;
import ppp.internal.screening.Slip;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Evidence;
import ppp.internal.solution.RangeUse;
import ppp.internal.solution.SessionSolution;
import ppp.internal.solution.Slips;
import ppp.internal.solution.Solution;
import ppp.internal.solution.SolutionSettings;
import ppp.internal.verdict.TrackShares;

/**
 * The content of {@code summary.json}. It holds no time of day of the run, so a repeated run writes the same.
 *
 * @param files the names of the files that belong to this result
 * @param fingerprint of the inputs and settings of a batch job; null in a single run
 */
public record Summary(
        StationResult result,
        String programVersion,
        List<Path> observations,
        DataSettings data,
        List<String> files,
        @Nullable String fingerprint) {
    public static final String FILE = "summary.json";
    public static final int FORMAT_VERSION = 1;

    private static final int FACTOR_DECIMALS = 4;
    private static final int NOISE_DECIMALS = 5;

    public void writeTo(Writer out) throws IOException {
        Solution solution = result.solution();
        EvaluatedSolution evaluated = result.evaluated();
        Reference reference = evaluated.reference();
        WarningScale scale = result.warningScale();
        JsonTree signals = new JsonTree();
        new TreeMap<>(solution.signals()).forEach((system, names) -> signals.put(StatisticsJson.letter(system), names));
        JsonTree tree = new JsonTree()
                .put("format_version", FORMAT_VERSION)
                .put("program", "ppp " + programVersion)
                .put("station", station(solution.station()))
                .put("inputs", inputs())
                .put("settings", settings(solution.settings()))
                .put("signals", signals)
                .put(
                        "reference",
                        new JsonTree()
                                .cartesian(reference.positionMetres())
                                .put("source", reference.source())
                                .put("independent", reference.independent())
                                .put("kind", reference.kind()))
                .put("position", position(evaluated.last()))
                .put("statistics", StatisticsJson.of(evaluated.statistics(), solution.residualRms()))
                .put(
                        "warnings",
                        solution.warnings().stream()
                                .map(warning -> warning(warning, scale))
                                .toList())
                .put("files", files);
        if (fingerprint != null) {
            tree.put("fingerprint", fingerprint);
        }
        tree.put(
                        "verdict",
                        new JsonTree()
                                .put("level", result.verdict().level())
                                .put("reasons", result.verdict().reasons()))
                .put("transformed", transformed(result.coordinates()))
                .put("moved", solution.movement().moved())
                .put(
                        "occupations",
                        Occupation.of(solution).stream().map(this::occupation).toList())
                .put("evidence", evidence(solution.evidence()))
                .put("noise", noise(solution.evidence()))
                .put(
                        "readers",
                        solution.inputs().files().stream().map(Summary::reader).toList())
                .put(
                        "product_lines",
                        solution.inputs().lines().stream()
                                .map(Summary::productLine)
                                .toList())
                .put("range", range(solution))
                .put("drift", drift(solution.headline().evidence().driftMetresPerDay()))
                .put("slips", slips(solution.evidence().slips()))
                .put("track", track(TrackShares.of(solution)))
                .put("rounding", RoundingTable.json(solution.rounding()))
                .writeTo(out);
    }

    private JsonTree station(StationHeader header) {
        return new JsonTree()
                .put("name", result.name().station())
                .put("file", result.name().fileStem())
                .put("marker_name", header.markerName())
                .put("marker_number", header.markerNumber())
                .put("receiver", header.receiverType())
                .put("antenna", header.antennaType())
                .put("antenna_offset", new JsonTree().local("", header.antennaOffsetMetres()));
    }

    private JsonTree transformed(Coordinates coordinates) {
        GeoidGrid geoid = result.transformation().choice().geoid();
        String heights = geoid == null ? "" : geoid.heightSystem();
        return CoordinateFields.json(coordinates).put("height_system", heights.isEmpty() ? null : heights);
    }

    private JsonTree inputs() {
        IonosphereFile ionosphere = data.ionosphere();
        GeoidGrid geoid = result.transformation().choice().geoid();
        return new JsonTree()
                .put(
                        "observations",
                        observations.stream().map(Summary::absolute).toList())
                .put(
                        "products",
                        result.solution().products().stream()
                                .map(Summary::absolute)
                                .toList())
                .put("ionosphere", ionosphere == null ? null : absolute(ionosphere.file()))
                .put("geoid", geoid == null ? null : absolute(geoid.file()));
    }

    private JsonTree settings(SolutionSettings settings) {
        CoordinateChoice choice = result.transformation().choice();
        CoordinateChoice.EpochChange change = choice.epochChange();
        ErrorLimits limits = result.evaluated().customLimits();
        Choices choices = Choices.of(result.solution());
        Vec3 held = settings.heldMetres();
        return new JsonTree()
                .put("model", settings.model())
                .put("variant", settings.model() == Model.WL_EWL ? settings.variant() : null)
                .put("carrier", settings.carrier())
                .put("ar", settings.fixing())
                .put("fixer", settings.fixing() == FixingLevel.OFF ? null : settings.fixer())
                .put("mode", settings.mode())
                .put("smooth", settings.smooth())
                .put("session_seconds", settings.sessionSeconds() > 0 ? settings.sessionSeconds() : null)
                .put("systems", choices.systems().isEmpty() ? null : choices.systems())
                .put(
                        "signals",
                        data.signals().named().isEmpty() ? null : data.signals().named())
                .put("from", data.from())
                .put("to", data.to())
                .put("interval_seconds", data.intervalSeconds() > 0 ? data.intervalSeconds() : null)
                .put("elevation_mask_degrees", data.elevationMaskDegrees())
                .put("antenna", data.antennaType())
                .put("antenna_height", data.antennaHeightMetres())
                .put("strict", data.strict())
                .put(
                        "converged",
                        new JsonTree()
                                .put("horizontal", limits.horizontalMetres())
                                .put("vertical", limits.verticalMetres()))
                .put("frame", choice.frame())
                .put("epoch", change == null ? null : change.year())
                .put(
                        "velocity",
                        change == null
                                ? null
                                : new JsonTree()
                                        .put("east", change.metresPerYear().x())
                                        .put("north", change.metresPerYear().y())
                                        .put("up", change.metresPerYear().z()))
                .put("causal", data.causal())
                .put("update_interval_seconds", settings.updateSeconds() > 0 ? settings.updateSeconds() : null)
                .put("ocean_loading", data.oceanLoading())
                .put("crs", choice.grid())
                .put("bands", choices.bands())
                .put("lane_form", settings.laneForm())
                .put("hold", held == null ? null : List.of(held.x(), held.y(), held.z()));
    }

    private JsonTree position(EpochSolution last) {
        Site site = Site.at(last.positionMetres());
        Covariance3 covariance = last.covariance();
        return new JsonTree()
                .put("frame", result.solution().frame())
                .put("epoch", last.time())
                .put("status", last.status())
                .cartesian(last.positionMetres())
                .number("latitude", Math.toDegrees(site.latitudeRadians()), CoordinateFields.DEGREE_DECIMALS)
                .number("longitude", Math.toDegrees(site.longitudeRadians()), CoordinateFields.DEGREE_DECIMALS)
                .metres("height", site.heightMetres())
                .metres("sigma_x", Math.sqrt(covariance.xx()))
                .metres("sigma_y", Math.sqrt(covariance.yy()))
                .metres("sigma_z", Math.sqrt(covariance.zz()))
                .local("sigma_", covariance.localSigmas(site))
                .local("", result.evaluated().reference().errorMetres(last));
    }

    private JsonTree occupation(Occupation occupation) {
        SessionSolution session = occupation.result();
        return new JsonTree()
                .put("occupation", session.occupation())
                .put("marker_name", result.marker(session))
                .put("start", occupation.start())
                .put("end", occupation.end())
                .put("antenna", session.station().antennaType())
                .put(
                        "antenna_offset",
                        new JsonTree().local("", session.station().antennaOffsetMetres()))
                .put("verdict", result.level(session))
                .put("position", position(session.last()))
                .put("transformed", transformed(result.coordinates(session)));
    }

    private static JsonTree reader(FileReading reading) {
        return new JsonTree()
                .put("file", absolute(reading.file()))
                .put("reader", reading.reader())
                .put("reason", reading.reason());
    }

    private static JsonTree productLine(LineTaken taken) {
        return new JsonTree().put("day", taken.day()).put("line", taken.line()).put("reason", taken.reason());
    }

    private static JsonTree evidence(Evidence evidence) {
        return new JsonTree()
                .number("sigma_factor", evidence.sigmaFactor(), FACTOR_DECIMALS)
                .number("rejected_code_share", evidence.rejectedCodeShare(), FACTOR_DECIMALS)
                .number("rejected_phase_share", evidence.rejectedPhaseShare(), FACTOR_DECIMALS)
                .number("slips_per_satellite_hour", evidence.slipsPerSatelliteHour(), FACTOR_DECIMALS)
                .number("chi_square_per_degree", evidence.fit().chiSquarePerDegree(), FACTOR_DECIMALS)
                .put("fit_converged", evidence.fit().converged());
    }

    private static @Nullable JsonTree track(@Nullable TrackShares shares) {
        return shares == null
                ? null
                : new JsonTree()
                        .number("fixed_share", shares.fixed(), FACTOR_DECIMALS)
                        .number("good_share", shares.good(), FACTOR_DECIMALS)
                        .number("unreliable_share", shares.unreliable(), FACTOR_DECIMALS);
    }

    private static JsonTree slips(Slips slips) {
        return new JsonTree()
                .put("found", slips.found())
                .put("bridged", slips.bridged())
                .put("overruled", slips.overruled())
                .put("outages", slips.outages())
                .put("bridged_outages", slips.bridgedOutages())
                .put("list", slips.first().stream().map(Summary::slip).toList());
    }

    private static JsonTree slip(Slip slip) {
        return new JsonTree()
                .put("time", slip.time())
                .put("satellite", slip.satellite())
                .put("phases", slip.phases())
                .put("cause", slip.cause())
                .put("bridged", slip.isBridged())
                .put("cycles", slip.isBridged() ? slip.cyclesOfPhases() : null);
    }

    private static @Nullable JsonTree drift(Vec3 metresPerDay) {
        return metresPerDay.norm() == 0 ? null : new JsonTree().local("", metresPerDay);
    }

    private static @Nullable JsonTree range(Solution solution) {
        RangeUse range = solution.range();
        return range == null
                ? null
                : new JsonTree()
                        .put("variant", solution.settings().variant())
                        .number("lanes_used_share", range.lanesUsedShare(), FACTOR_DECIMALS)
                        .metres("sigma", range.sigmaMetres())
                        .metres("codes_sigma", range.codesSigmaMetres());
    }

    private static JsonTree noise(Evidence evidence) {
        JsonTree levels = new JsonTree();
        for (Evidence.Level level : evidence.noise()) {
            levels.put(
                    level.name(),
                    new JsonTree()
                            .number("learned", level.metres(), NOISE_DECIMALS)
                            .number("usual", level.usualMetres(), NOISE_DECIMALS)
                            .put("meaning", level.label()));
        }
        return levels;
    }

    private static JsonTree warning(Warning warning, WarningScale scale) {
        return new JsonTree()
                .put("code", warning.code())
                .put("message", warning.message())
                .put("subjects", warning.subjects())
                .put("severity", scale.severity(warning.code()));
    }

    private static Path absolute(Path file) {
        return file.toAbsolutePath().normalize();
    }
}
