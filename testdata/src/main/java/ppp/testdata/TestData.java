package ppp.testdata;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Where tests find the project's own files and the real data, which the project does not ship. */
public final class TestData {
    private TestData() {}

    /** A path below the root of the checkout. */
    public static Path project(String relative) {
        return Path.of(System.getProperty("ppp.root", "..")).resolve(relative).normalize();
    }

    /** A path below the real-data folder. Without the folder the test is skipped, or fails where it is required. */
    public static Path real(String relative) {
        String folder = System.getProperty("ppp.data", "");
        if (folder.isBlank()) {
            String message = "no real data: name the folder that holds stations/ and formats/ with -Dppp.data=DIR";
            Assertions.assertFalse(Boolean.getBoolean("ppp.data.required"), message);
            System.err.println("Skipped, " + message);
            Assumptions.abort(message);
        }
        Path path = project(folder).resolve(relative);
        Assertions.assertTrue(Files.exists(path), "real data is missing: " + path);
        return path;
    }
}
