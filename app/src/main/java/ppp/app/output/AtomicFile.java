package ppp.app.output;

import java.nio.file.Path;
import java.util.List;

/** Writes a file that appears whole or not at all. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Replaces the file, creating its folder if need be; on failure the earlier file stays. */
    public static void write(Path file, Content content) {
        Path folder = file.getParent();
        try (StagedFiles staged = StagedFiles.inShared(folder == null ? Path.of(".") : folder)) {
            staged.write(String.valueOf(file.getFileName()), content);
            staged.commit(List.of());
        }
    }
}
