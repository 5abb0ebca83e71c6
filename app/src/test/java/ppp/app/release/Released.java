package ppp.app.release;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import ppp.testdata.TestData;

/** The files that each release wrote; the READMEs beside them say how. */
public final class Released {
    static final Path FOLDER = TestData.project("app/src/test/resources/release-0.1.0");

    /** The first release's folder has the inputs; the later ones hold only results. */
    static final List<Path> ALL =
            List.of(FOLDER, FOLDER.resolveSibling("release-bacc190"), FOLDER.resolveSibling("release-024de6f"));

    private Released() {}

    /** Copies the first release's files, so that a test may write among them. */
    public static void copyTo(Path folder) throws IOException {
        copy(FOLDER, folder);
    }

    static void copy(Path release, Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(release)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(release.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    static JsonObject json(Path file) throws IOException {
        return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    }
}
