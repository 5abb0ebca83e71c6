package ppp.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ppp.app.cli.Spreadsheet;
import ppp.internal.gnss.GpsTime;
import ppp.internal.gnss.Site;
import ppp.internal.gnss.Vec3;

class TrackFileTest {
    private static final GpsTime TIME = GpsTime.of(2021, 9, 22, 6, 30, 0.5);
    private static final Vec3 PLACE =
            Site.atGeodetic(Math.toRadians(-0.5), Math.toRadians(-70.25), 100).positionMetres();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,session,x,y,z,status\n2021-09-22T06:30:00.500,0,$X,$Y,$Z,float",
                "time,x,y,z\n22.09.2021 06:30:00.5,$X,$Y,$Z",
                "time,x,y,z\n22/09/2021 06:30:00.5,$X,$Y,$Z",
                "time,x,y,z\n9/22/2021 6:30:00.5 AM,$X,$Y,$Z",
                "time,x,y,z\n22-Sep-21 06:30:00.5,$X,$Y,$Z",
                "time;x;y;z\nSeptember 22, 2021 06:30:00.5;$X;$Y;$Z",
                "date,time,x,y,z\n2021-09-22,06:30:00.5,$X,$Y,$Z",
                "time,x,y,z\n44461.27083912,$X,$Y,$Z",
                "Drive\r\nTime;X (m);Y (m);Z (m)\r\n2021-09-22 6:30:00,5;$X;$Y;$Z\r\n",
                "%  GPST  x-ecef(m) y-ecef(m) z-ecef(m) Q ns\n2021/09/22 06:30:00.500 $X $Y $Z 1 9\n"
                        + "2021/09/22 06:30:01.500 $X $Y $Z 2 9\n",
                "%  GPST  x-ecef(m) y-ecef(m) z-ecef(m) Q ns\n2176 282600.500 $X $Y $Z 1 9",
                "%  UTC ,latitude(deg),longitude(deg),height(m),Q\n2021/09/22 06:29:42.500, -0.5, -70.25, 100.0, 1",
                "%  JST  latitude(d'\") longitude(d'\") height(m) Q\n2021/09/22 15:29:42.5 -0 30 00.0 -70 15 00.0 100 1"
            })
    void everyFormGivesTheSamePoint(String text) throws IOException {
        NavigableMap<GpsTime, Vec3> track = read(text);

        assertThat(track).containsOnlyKeys(TIME);
        assertThat(track.get(TIME).minus(PLACE).norm()).isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,x,y,z~01/02/2021 06:30,$X,$Y,$Z | line 2: the date in '01/02/2021 06:30' can be read in more than one way",
                "time,x,y,z~2021-09-22 06:30,$X,$Y,$Z~2021-09-22 06:30,$Y,$X,$Z | line 3: 2021-09-22T06:30:00 is listed twice",
                "time,x,y,z~45717.003131,$X,$Y,$Z | line 2: the time '45717.003131' is no whole second",
                "time,x,y,z~2021-09-22 06:30,35,139,40 | line 2: the position is not an Earth-centred",
                "% GPST x-ecef(m)~2176 282600 $X $Y $Z 2 | no position has quality 1",
                "% GPST x-ecef(m)~2176 282600 $X $Y | line 2: the line ends before the quality",
                "% GPST e-baseline(m)~2176 282600 1 2 3 1 | line 1: baselines are no positions",
                "% (lat/lon/height=WGS84/geodetic)~% GPST latitude(deg) | line 1: the datum must be WGS84 and the heights"
            })
    void namesTheLineAndTheFault(String text, String fault) {
        assertThatThrownBy(() -> read(text.replace('~', '\n'))).hasMessageContaining("track.txt: " + fault);
    }

    @ParameterizedTest
    @CsvSource({"45717.003125, 270", "45717.003472, 300", "45717.00347, 300", "45717.25, 21600", "45717, 0"})
    void aSpreadsheetsDateMayHaveFewDecimals(String days, int secondOfDay) throws IOException {
        assertThat(read("time,x,y,z\n" + days + ",$X,$Y,$Z"))
                .containsOnlyKeys(GpsTime.of(2025, 3, 1, 0, 0, secondOfDay));
    }

    private NavigableMap<GpsTime, Vec3> read(String text) throws IOException {
        Path file = Files.writeString(
                folder.resolve("track.txt"),
                text.replace("$X", "" + PLACE.x()).replace("$Y", "" + PLACE.y()).replace("$Z", "" + PLACE.z()));
        return TrackFile.read(file, Spreadsheet.open(file));
    }
}
