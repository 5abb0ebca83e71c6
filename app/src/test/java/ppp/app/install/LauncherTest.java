package ppp.app.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ppp.testdata.NeedsOutside;
import ppp.testdata.TestData;

class LauncherTest {
    @TempDir
    private Path folder;

    /** The jar is not built yet, so Java is only asked for its encoding of file names. */
    @ParameterizedTest
    @CsvSource({"xx_YY.UTF-8, ''", "C.UTF-8, xx_YY.UTF-8", "C, ''"})
    @NeedsOutside("sh")
    void fileNamesMayHaveAccentsWhateverTheLocale(String language, String time) throws Exception {
        Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
        Files.writeString(
                java,
                "#!/bin/sh\nexec '" + Path.of(System.getProperty("java.home"), "bin", "java")
                        + "' -XshowSettings:properties -version\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();

        Programs.Outcome outcome = Programs.run(
                folder,
                Map.of(
                        "JAVA_HOME",
                        folder.toString(),
                        "PPP_CDS",
                        "off",
                        "LC_ALL",
                        "",
                        "LC_CTYPE",
                        "",
                        "LANG",
                        language,
                        "LC_TIME",
                        time),
                List.of(
                        Programs.find("sh"),
                        TestData.project("app/src/dist/bin/ppp")
                                .toAbsolutePath()
                                .toString()));

        assertThat(outcome.err()).contains("sun.jnu.encoding = UTF-8");
    }
}
