package ppp.app.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagedFilesTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeEarlierResult() throws IOException {
        for (String name : List.of("a", "b", "extra", "notes")) {
            Files.writeString(folder.resolve(name), "old");
        }
    }

    @Test
    void replacesTheEarlierResultAndLeavesOtherFiles() throws IOException {
        try (StagedFiles files = StagedFiles.in(folder)) {
            files.write("a", out -> out.write("ne"));
            files.write("b", out -> out.write("new"));
            files.write("a", out -> out.write("w"));
            assertThat(folder.resolve("a")).hasContent("old");
            files.commit(List.of("a", "b", "extra"));
        }

        assertThat(contents()).containsExactly("a=new", "b=new", "notes=old");
    }

    @Test
    void aFullDiskKeepsTheEarlierResult() throws IOException {
        assertThatThrownBy(() -> {
                    try (StagedFiles files = StagedFiles.in(folder)) {
                        files.write("a", out -> out.write("new"));
                        files.write("b", out -> {
                            throw new IOException("No space left on device");
                        });
                    }
                })
                .hasMessage(folder.resolve("b") + ": cannot write: No space left on device");

        assertThat(contents()).containsExactly("a=old", "b=old", "extra=old", "notes=old");
    }

    @Test
    void aRenameThatFailsBringsTheEarlierResultBack() throws IOException {
        try (StagedFiles files = StagedFiles.in(folder);
                Stream<Path> entries = Files.list(folder)) {
            files.write("a", out -> out.write("new"));
            files.write("b", out -> out.write("new"));
            Files.delete(
                    entries.filter(Files::isDirectory).findAny().orElseThrow().resolve("b"));
            assertThatThrownBy(() -> files.commit(List.of("extra"))).isInstanceOf(OutputException.class);
        }

        assertThat(contents()).containsExactly("a=old", "b=old", "extra=old", "notes=old");
    }

    @Test
    void leavesNoFolderWhereNothingWasCommitted() {
        try (StagedFiles files = StagedFiles.in(folder.resolve("fresh"))) {
            files.write("a", out -> out.write("new"));
        }

        assertThat(folder.resolve("fresh")).doesNotExist();
    }

    @Test
    void clearsWhatAKilledProcessLeftButNotWhatALiveOneWrites() throws IOException {
        Path dead = Files.createDirectory(folder.resolve(".ppp-staging-" + Integer.MAX_VALUE + "-1"));
        Files.writeString(dead.resolve("a"), "half");
        Path live = Files.createDirectory(
                folder.resolve(".ppp-staging-" + ProcessHandle.current().pid() + "-1"));

        AtomicFile.write(folder.resolve("a"), out -> out.write("new"));
        assertThat(dead).as("may be a shard's on another machine").exists();
        StagedFiles.in(folder).close();

        assertThat(dead).doesNotExist();
        assertThat(live).exists();
        assertThat(folder.resolve("a")).hasContent("new");
    }

    @Test
    void aFreeLockOrAnOldDateShowsThatALiveNumberIsAnothers() throws IOException {
        String prefix = ".ppp-staging-" + ProcessHandle.current().pid();
        Files.createFile(Files.createDirectory(folder.resolve(prefix + "-1")).resolve(".lock"));
        Path old = Files.createDirectory(folder.resolve(prefix + "-2"));
        assertThat(old.toFile().setLastModified(1000)).isTrue();
        Path interrupted = Files.createDirectories(folder.resolve(prefix + "-3/.earlier"));
        Files.createFile(interrupted.resolveSibling(".lock"));

        try (StagedFiles files = StagedFiles.in(folder)) {
            files.write("a", out -> out.write("void"));
            StagedFiles.in(folder).close();
            files.rewrite("a", out -> out.write("new"));
            assertThat(interrupted).exists();
            files.commit(List.of());
        }

        assertThat(contents()).containsExactly("a=new", "b=old", "extra=old", "notes=old");
    }

    private List<String> contents() throws IOException {
        List<String> contents = new ArrayList<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path file : entries.sorted().toList()) {
                contents.add(file.getFileName() + "=" + Files.readString(file));
            }
        }
        return contents;
    }
}
