package ppp.app.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import ppp.internal.evaluation.Criterion;
import ppp.internal.evaluation.Reference;
import ppp.internal.evaluation.SessionResult;
import ppp.internal.geodesy.Coordinates;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Names;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.AmbiguityArc;
import ppp.internal.solution.EpochSolution;
import ppp.internal.solution.Movement;
import ppp.internal.solution.Residual;
import ppp.internal.solution.SessionSolution;

/** The CSV files of a run. Columns may be added at the end, never renamed. */
public final class Tables {
    public static final String EPOCHS = "epochs.csv";
    public static final String SESSIONS = "sessions.csv";
    public static final String AMBIGUITIES = "ambiguities.csv";
    public static final String RESIDUALS = "residuals.csv";
    public static final String EVENTS = "events.csv";

    public static final List<String> SESSION_COLUMNS = columns(
            "station,file,model,session,start,end,length,epochs,x,y,z,east,north,up,sigma_east,sigma_north,sigma_up,"
                    + "status,3d_5cm,h10_v20,h5_10_epochs,custom,first_fix,first_wide_lane,reference,"
                    + "verdict,occupation," + CoordinateFields.COLUMNS + ",ar,fixer,variant,"
                    + CoordinateFields.GRID_COLUMNS + ",satellites," + Choices.LATER_COLUMNS);

    private static final List<String> EPOCH_COLUMNS =
            columns("time,session,x,y,z,east,north,up,sigma_east,sigma_north,sigma_up,ztd,satellites,status,"
                    + "fixed_ewl,fixed_wl,fixed_nl,in_motion," + CoordinateFields.COLUMNS
                    + ",forward_east,forward_north,forward_up,clock_ns,sigma_clock_ns," + CoordinateFields.GRID_COLUMNS
                    + ",velocity_east,velocity_north,velocity_up,zhd,zwd");
    private static final List<String> EVENT_COLUMNS = columns("time,x,y,z,sigma_east,sigma_north,sigma_up,status,"
            + CoordinateFields.COLUMNS + "," + CoordinateFields.GRID_COLUMNS + ",photo_number,photo_name");
    private static final List<String> AMBIGUITY_COLUMNS = columns(
            "session,satellite,kind,lane,pivot,start,end,float,sigma,integer,fixed_at,fixable,epochs,fixed_epochs,"
                    + "bridged_at");
    private static final List<String> RESIDUAL_COLUMNS =
            columns("time,satellite,observable,kind,residual,elevation,azimuth");
    private static final Vec3 UNKNOWN = new Vec3(Double.NaN, Double.NaN, Double.NaN);
    private static final int CYCLE_DECIMALS = 4;
    private static final int DEGREE_DECIMALS = 2;
    private static final int CLOCK_DECIMALS = 3;

    private Tables() {}

    public static void writeEpochs(StationResult result, Writer out) throws IOException {
        CsvWriter csv = new CsvWriter(out).header(EPOCH_COLUMNS);
        Reference reference = result.evaluated().reference();
        for (StationResult.Entry entry : result.timeline()) {
            EpochSolution epoch = entry.epoch();
            csv.plain(epoch.time())
                    .plain(entry.session().index())
                    .metres(epoch.positionMetres())
                    .metres(reference.offsetMetres(epoch))
                    .metres(reference.sigmasMetres(epoch))
                    .metres(epoch.troposphere().zenithMetres())
                    .plain(epoch.satellites())
                    .plain(epoch.status())
                    .plain(epoch.fixedEwl())
                    .plain(epoch.fixedWl())
                    .plain(epoch.fixedNl())
                    .plain(entry.inMotion());
            Coordinates coordinates = result.transformation().of(epoch.positionMetres(), epoch.time());
            CoordinateFields.cells(coordinates, csv)
                    .metres(reference.errorMetres(entry.forward()))
                    .number(epoch.clock().nanoseconds(), CLOCK_DECIMALS)
                    .number(epoch.clock().sigmaNanoseconds(), CLOCK_DECIMALS);
            Vec3 velocity = epoch.velocityMetresPerSecond();
            CoordinateFields.gridCells(coordinates, csv)
                    .metres(
                            velocity == null
                                    ? UNKNOWN
                                    : Site.at(epoch.positionMetres()).toLocal(velocity))
                    .metres(epoch.troposphere().hydrostaticMetres())
                    .metres(epoch.troposphere().wetMetres())
                    .endRow();
        }
    }

    public static void writeSessions(StationResult result, Writer out) throws IOException {
        CsvWriter csv = new CsvWriter(out).header(SESSION_COLUMNS);
        Reference reference = result.evaluated().reference();
        Choices choices = Choices.of(result.solution());
        for (SessionSolution session : result.solution().sessions()) {
            SessionResult outcome = result.evaluated().sessions().get(session.index());
            csv.text(result.marker(session))
                    .text(result.name().fileStem())
                    .plain(result.solution().settings().model())
                    .plain(session.index())
                    .plain(session.start())
                    .plain(session.last().time())
                    .minutes(session.lengthSeconds())
                    .plain(session.epochs().size())
                    .metres(session.last().positionMetres())
                    .metres(outcome.finalErrorMetres())
                    .metres(reference.sigmasMetres(session.last()))
                    .plain(session.last().status());
            for (Criterion criterion : Criterion.values()) {
                csv.minutes(outcome.convergenceSeconds().get(criterion));
            }
            csv.minutes(outcome.firstFixSeconds())
                    .minutes(outcome.firstWideLaneSeconds())
                    .plain(reference.kind())
                    .plain(result.level(session))
                    .plain(session.occupation());
            CoordinateFields.cells(result.coordinates(session), csv);
            choices.addTo(csv);
            CoordinateFields.gridCells(result.coordinates(session), csv).number(outcome.satellites(), 1);
            choices.addLaterTo(csv).endRow();
        }
    }

    public static void writeEvents(StationResult result, Writer out) throws IOException {
        CsvWriter csv = new CsvWriter(out).header(EVENT_COLUMNS);
        for (Movement.Event event : result.solution().movement().events()) {
            csv.plain(event.time())
                    .metres(event.positionMetres())
                    .metres(event.covariance().localSigmas(Site.at(event.positionMetres())))
                    .plain(event.status());
            Coordinates coordinates = result.transformation().of(event.positionMetres(), event.time());
            CoordinateFields.gridCells(coordinates, CoordinateFields.cells(coordinates, csv))
                    .plain(event.number())
                    .text(event.name())
                    .endRow();
        }
    }

    public static void writeAmbiguities(List<AmbiguityArc> arcs, Writer out) throws IOException {
        CsvWriter csv = new CsvWriter(out).header(AMBIGUITY_COLUMNS);
        for (AmbiguityArc arc : arcs) {
            csv.plain(arc.session())
                    .plain(arc.satellite())
                    .plain(Names.of(arc.kind()))
                    .plain(arc.lane())
                    .plain(arc.pivot())
                    .plain(arc.start())
                    .plain(arc.end())
                    .number(arc.floatCycles(), CYCLE_DECIMALS)
                    .number(arc.sigmaCycles(), CYCLE_DECIMALS)
                    .plain(arc.integer())
                    .plain(arc.fixedAt())
                    .plain(arc.fixable())
                    .plain(arc.epochs())
                    .plain(arc.fixedEpochs())
                    .plain(arc.bridgedAt().stream().map(GpsTime::toString).collect(Collectors.joining(" ")))
                    .endRow();
        }
    }

    public static void writeResidualHeader(Writer out) throws IOException {
        new CsvWriter(out).header(RESIDUAL_COLUMNS);
    }

    /** Adds the rows of one epoch. */
    public static void writeResiduals(List<Residual> residuals, Writer out) throws IOException {
        CsvWriter csv = new CsvWriter(out);
        String time = residuals.isEmpty() ? "" : residuals.get(0).time().toString();
        for (Residual residual : residuals) {
            csv.plain(time)
                    .plain(residual.satellite())
                    .text(residual.observable())
                    .plain(residual.phase() ? "phase" : "code")
                    .metres(residual.metres())
                    .number(residual.elevationDegrees(), DEGREE_DECIMALS)
                    .number(residual.azimuthDegrees(), DEGREE_DECIMALS)
                    .endRow();
        }
    }

    private static List<String> columns(String names) {
        return List.of(names.split(",", -1));
    }
}
